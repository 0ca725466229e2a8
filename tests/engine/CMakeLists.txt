rfaudit_suite(engine rfaudit_engine)
target_compile_definitions(engine_tests PRIVATE RFAUDIT_VALUES="${CMAKE_CURRENT_SOURCE_DIR}/published-values.csv")
