rfaudit_suite(docx rfaudit_extractors PkgConfig::LIBZIP)
