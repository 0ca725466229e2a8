rfaudit_suite(odt rfaudit_extractors PkgConfig::LIBZIP)
