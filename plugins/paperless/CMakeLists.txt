# The paperless-ngx hook, side by side with the module that it imports.
configure_file(post-consume ${PROJECT_BINARY_DIR}/paperless/post-consume COPYONLY)
configure_file(${command_module} ${PROJECT_BINARY_DIR}/paperless/ COPYONLY)

install(PROGRAMS post-consume DESTINATION ${CMAKE_INSTALL_DATADIR}/rfaudit/paperless)
install(FILES ${command_module} DESTINATION ${CMAKE_INSTALL_DATADIR}/rfaudit/paperless)
