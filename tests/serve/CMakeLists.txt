# Each test_*.py starts the server on a free port of the loopback address, with a data folder of its own.
find_program(HOST_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(module ${script} NAME_WE)
  string(REPLACE "test_" "serve." name ${module})
  add_test(NAME ${name} COMMAND ${HOST_PYTHON} -B -m unittest --verbose ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS serve ENVIRONMENT RFAUDIT_BUILD=${PROJECT_BINARY_DIR})
endforeach()
