cmake_minimum_required(VERSION 3.25)
project(rfaudit VERSION 1.0.0 DESCRIPTION "Audits the arithmetic in RF-exposure reports" LANGUAGES C CXX)

option(RFAUDIT_TESTS "Build the tests" ON)
option(RFAUDIT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/toolchain.cmake)
include(cmake/layer.cmake)
find_package(PkgConfig REQUIRED)

add_subdirectory(engine)
add_subdirectory(extractors)
add_subdirectory(plugins)
include(cmake/hosts.cmake)

if(RFAUDIT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
