pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(PUGIXML REQUIRED IMPORTED_TARGET GLOBAL pugixml)
target_link_libraries(rfaudit_extractors PRIVATE PkgConfig::LIBZIP PkgConfig::PUGIXML)
