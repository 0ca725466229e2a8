# rfaudit.oxt, the LibreOffice extension: a zip archive of this folder and the module that runs the command.
configure_file(description.xml.in description.xml @ONLY)
file(GLOB modules CONFIGURE_DEPENDS pythonpath/rfaudit_writer/*.py)
file(GLOB top CONFIGURE_DEPENDS *.xcu *.py)
list(APPEND top ${CMAKE_CURRENT_BINARY_DIR}/description.xml)
set(manifest ${CMAKE_CURRENT_SOURCE_DIR}/META-INF/manifest.xml)
set(oxt ${PROJECT_BINARY_DIR}/rfaudit.oxt)

add_custom_command(
  OUTPUT ${oxt}
  COMMAND ${CMAKE_COMMAND} -E rm -rf oxt
  COMMAND ${CMAKE_COMMAND} -E make_directory oxt/META-INF oxt/pythonpath/rfaudit_writer
  COMMAND ${CMAKE_COMMAND} -E copy ${top} oxt
  COMMAND ${CMAKE_COMMAND} -E copy ${manifest} oxt/META-INF
  COMMAND ${CMAKE_COMMAND} -E copy ${command_module} oxt/pythonpath
  COMMAND ${CMAKE_COMMAND} -E copy ${modules} oxt/pythonpath/rfaudit_writer
  COMMAND ${CMAKE_COMMAND} -E chdir oxt ${CMAKE_COMMAND} -E tar cf ${oxt} --format=zip
          META-INF pythonpath Addons.xcu ProtocolHandler.xcu component.py description.xml
  DEPENDS ${top} ${manifest} ${command_module} ${modules}
  VERBATIM)
add_custom_target(oxt ALL DEPENDS ${oxt})

install(FILES ${oxt} DESTINATION ${CMAKE_INSTALL_DATADIR}/rfaudit)
