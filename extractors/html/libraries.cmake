pkg_check_modules(GUMBO REQUIRED IMPORTED_TARGET GLOBAL gumbo)
target_link_libraries(rfaudit_extractors PRIVATE PkgConfig::GUMBO)
