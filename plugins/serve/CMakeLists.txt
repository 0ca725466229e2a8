# rfaudit-serve, the workbench's server, with its page and the description of its routes built in.
pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd)
find_package(Threads REQUIRED)

function(embed variable)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(all "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND all "${text}")
  endforeach()
  set(${variable} "${all}" PARENT_SCOPE)
endfunction()

embed(page_markup page/workbench.html)
embed(page_style page/workbench.css)
embed(page_script page/base.js page/files.js page/pages.js page/findings.js page/inspector.js page/templates.js
      page/main.js)
embed(openapi_text ${PROJECT_SOURCE_DIR}/docs/openapi.json)
configure_file(embedded.cpp.in embedded.cpp @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(rfaudit-serve ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
target_link_libraries(rfaudit-serve PRIVATE rfaudit_plugins nlohmann_json::nlohmann_json OpenSSL::Crypto
                                            PkgConfig::LIBZIP PkgConfig::MICROHTTPD Threads::Threads)
target_link_options(rfaudit-serve PRIVATE LINKER:--as-needed)
set_target_properties(rfaudit-serve PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(rfaudit-serve rfaudit-worker)

# Beside the worker, which it looks for in its own folder. The command finds both relative to itself.
install(TARGETS rfaudit-serve DESTINATION ${CMAKE_INSTALL_LIBDIR}/rfaudit)
