rfaudit_suite(pdf rfaudit_extractors PkgConfig::PDF_SUPPORT)
