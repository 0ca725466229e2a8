add_library(fuzz_targets OBJECT pdf_targets.cpp targets.cpp)
target_include_directories(fuzz_targets PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fuzz_targets PUBLIC rfaudit_extractors PkgConfig::LIBZIP)

add_executable(fuzz_replay_tests replay_test.cpp)
target_compile_definitions(fuzz_replay_tests PRIVATE FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/inputs")
target_link_libraries(fuzz_replay_tests PRIVATE test_main fuzz_targets)
add_test(NAME fuzz_replay COMMAND fuzz_replay_tests)
set_tests_properties(fuzz_replay PROPERTIES LABELS unit)

# run.sh in this folder sets up a build with these flags.
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
