rfaudit_suite(ocr rfaudit_extractors PkgConfig::PDF_SUPPORT)
