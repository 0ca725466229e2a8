rfaudit_suite(records rfaudit_extractors)
target_compile_definitions(records_tests PRIVATE RFAUDIT_CASES="${PROJECT_SOURCE_DIR}/testdata/cases"
                                                 RFAUDIT_ROOT="${PROJECT_SOURCE_DIR}")
