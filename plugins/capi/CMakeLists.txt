# librfaudit.so, the plugin library, and the files by which other builds find it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rfaudit_library SHARED ${sources})
find_package(nlohmann_json REQUIRED)
target_link_libraries(rfaudit_library PRIVATE rfaudit_plugins nlohmann_json::nlohmann_json)
target_include_directories(rfaudit_library INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                                     $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
add_dependencies(rfaudit_library rfaudit-worker)

# --as-needed keeps the parsers' libraries out of the host: only the worker calls them.
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(rfaudit_library PRIVATE LINKER:--version-script=${exports},--as-needed)
if(NOT RFAUDIT_SANITIZE) # whose runtime comes with the program
  target_link_options(rfaudit_library PRIVATE LINKER:--no-undefined)
endif()
set_target_properties(
  rfaudit_library
  PROPERTIES OUTPUT_NAME rfaudit
             EXPORT_NAME rfaudit
             VERSION ${PROJECT_VERSION}
             SOVERSION 1
             LINK_DEPENDS ${exports}
             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

install(TARGETS rfaudit_library EXPORT rfaudit)
# The library looks for its worker here, relative to itself.
install(TARGETS rfaudit-worker DESTINATION ${CMAKE_INSTALL_LIBDIR}/rfaudit)
install(FILES rfaudit.h TYPE INCLUDE)
install(FILES examples/audit.c examples/audit.py examples/CMakeLists.txt DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rfaudit)
write_basic_package_version_file(rfaudit-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT rfaudit NAMESPACE rfaudit:: FILE rfaudit-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rfaudit-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(rfaudit.pc.in rfaudit.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rfaudit.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
