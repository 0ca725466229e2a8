find_package(Boost REQUIRED COMPONENTS unit_test_framework)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Boost::unit_test_framework)
target_compile_definitions(test_main PUBLIC RFAUDIT_TESTDATA="${PROJECT_SOURCE_DIR}/testdata")
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
# Optimising test bodies costs far more time than running them does.
add_compile_options(-O0)

# One Boost.Test program from every source under the calling folder.
function(rfaudit_suite name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_tests)
  set_tests_properties(${name} PROPERTIES LABELS unit)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt extractors/*/CMakeLists.txt)
foreach(suite IN LISTS suites)
  get_filename_component(folder ${suite} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
