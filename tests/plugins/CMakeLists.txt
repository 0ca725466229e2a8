rfaudit_suite(plugins rfaudit_inspection)
add_dependencies(plugins_tests rfaudit-worker)
target_compile_definitions(plugins_tests PRIVATE RFAUDIT_WORKER_PATH="$<TARGET_FILE:rfaudit-worker>")
