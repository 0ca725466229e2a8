# What `cmake --install` adds to the integrations' own files, and the Debian package that `cpack` makes of it all.
# No installed file holds the prefix, so the tree can be moved.
configure_file(rfaudit.1.in rfaudit.1 @ONLY)

install(TARGETS rfaudit)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rfaudit.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES rfaudit.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME rfaudit)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/rules DESTINATION ${CMAKE_INSTALL_DATADIR}/rfaudit)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC PATTERN *.py EXCLUDE)

if(NOT CPACK_PACKAGE_CONTACT)
  # A Debian package must name a maintainer; without a git history, pass one.
  execute_process(COMMAND git log -1 "--format=%an <%ae>" WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                  OUTPUT_VARIABLE CPACK_PACKAGE_CONTACT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                                WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_DESCRIPTION
    "Reads RF-exposure reports in PDF, Word or text, recomputes their numbers, and\n\
checks their conclusions. Includes the C library, the LibreOffice extension\n\
and the paperless-ngx hook.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(runtime_list ${PROJECT_SOURCE_DIR}/packages/runtime.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${runtime_list})
# Libraries in that list are loaded on demand, where dpkg-shlibdeps cannot see them.
file(STRINGS ${runtime_list} libraries REGEX "^lib")
list(JOIN libraries ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
file(STRINGS ${runtime_list} programs REGEX "^[a-z0-9]")
list(FILTER programs EXCLUDE REGEX "^lib")
list(JOIN programs ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, libreoffice-calc, libreoffice-writer, python3, python3-uno")
include(CPack)
