# The integrations with other programs, and installation.
include(GNUInstallDirs)
set(command_module ${PROJECT_SOURCE_DIR}/plugins/scripting/rfaudit_command.py)

add_subdirectory(plugins/capi)
add_subdirectory(plugins/libreoffice)
add_subdirectory(plugins/paperless)
add_subdirectory(packaging)
