rfaudit_suite(workbook rfaudit_extractors PkgConfig::LIBZIP PkgConfig::PUGIXML)
