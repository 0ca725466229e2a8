rfaudit_suite(ocr rfaudit_extractors)
