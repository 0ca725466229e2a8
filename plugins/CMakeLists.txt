# The audit pipeline, the command line, output formats and host integrations.
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

# The review page's style sheet and script, as string constants.
set(assets ${CMAKE_CURRENT_SOURCE_DIR}/formats/html/review.css ${CMAKE_CURRENT_SOURCE_DIR}/formats/html/review.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
file(READ formats/html/review.css review_css)
file(READ formats/html/review.js review_js)
configure_file(formats/html/assets.cpp.in review_assets.cpp @ONLY)

# What a host process runs. It parses no document.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS pipeline/*.cpp formats/*.cpp)
rfaudit_layer(plugins ${sources} ${CMAKE_CURRENT_BINARY_DIR}/review_assets.cpp)
target_link_libraries(rfaudit_plugins PUBLIC rfaudit_extractors
                      PRIVATE nlohmann_json::nlohmann_json OpenSSL::Crypto PkgConfig::UTF8PROC ${CMAKE_DL_LIBS})
set_source_files_properties(pipeline/outcome.cpp PROPERTIES COMPILE_DEFINITIONS RFAUDIT_VERSION="${PROJECT_VERSION}")

# What a worker process runs.
file(GLOB sources CONFIGURE_DEPENDS worker/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(rfaudit_inspection STATIC ${sources})
target_link_libraries(rfaudit_inspection PUBLIC rfaudit_plugins PRIVATE nlohmann_json::nlohmann_json)

add_executable(rfaudit-worker worker/main.cpp)
target_link_libraries(rfaudit-worker PRIVATE rfaudit_inspection)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(rfaudit ${sources})
target_link_libraries(rfaudit PRIVATE rfaudit_inspection CLI11::CLI11)

# The sanitizers have a heap of their own, and the library leaves its host's alone.
if(NOT RFAUDIT_SANITIZE)
  find_library(MIMALLOC mimalloc REQUIRED)
  add_library(rfaudit_heap OBJECT heap/new.cpp)
  target_link_libraries(rfaudit_heap PUBLIC ${MIMALLOC})
  target_link_libraries(rfaudit PRIVATE rfaudit_heap)
  target_link_libraries(rfaudit-worker PRIVATE rfaudit_heap)
endif()
include(GNUInstallDirs)
file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(cli/serve.cpp PROPERTIES COMPILE_DEFINITIONS RFAUDIT_LIBRARIES="${libraries}")
add_subdirectory(serve)

set_target_properties(rfaudit rfaudit-worker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
