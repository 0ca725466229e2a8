# Each test_*.py drives a real host, or the build itself, as a user would.
# The system's Python, since only it sees LibreOffice's bridge (python3-uno).
find_program(HOST_PYTHON python3 HINTS /usr/bin REQUIRED)

add_executable(c_example ${PROJECT_SOURCE_DIR}/plugins/capi/examples/audit.c)
add_executable(c_contract contract.c)
add_executable(c_surroundings surroundings.c)
set_target_properties(c_example c_contract c_surroundings PROPERTIES C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
foreach(program c_example c_contract c_surroundings)
  target_compile_options(${program} PRIVATE -pedantic)
  target_link_libraries(${program} PRIVATE rfaudit_library)
  if(RFAUDIT_SANITIZE) # the library needs the C++ part of the sanitizers' runtime
    set_target_properties(${program} PROPERTIES LINKER_LANGUAGE CXX)
  endif()
endforeach()

add_test(NAME hosts.c_contract COMMAND c_contract ${PROJECT_SOURCE_DIR}/testdata/sensor-mpe.pdf)
set_tests_properties(hosts.c_contract PROPERTIES LABELS hosts)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "hosts.\\1" name ${script})
  add_test(NAME ${name} COMMAND ${HOST_PYTHON} -B -m unittest --verbose ${script}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS hosts ENVIRONMENT
                       "RFAUDIT_BUILD=${PROJECT_BINARY_DIR};LD_LIBRARY_PATH=${PROJECT_BINARY_DIR}")
endforeach()
