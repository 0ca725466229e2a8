rfaudit_suite(records rfaudit_extractors)
target_compile_definitions(records_tests PRIVATE RFAUDIT_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
