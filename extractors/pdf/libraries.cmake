pkg_check_modules(PODOFO REQUIRED IMPORTED_TARGET GLOBAL libpodofo)
pkg_check_modules(PDF_SUPPORT REQUIRED IMPORTED_TARGET GLOBAL freetype2 libcrypto libdeflate libjpeg libutf8proc zlib)
target_link_libraries(rfaudit_extractors PRIVATE PkgConfig::PODOFO PkgConfig::PDF_SUPPORT ${CMAKE_DL_LIBS})

# libqpdf is loaded when a file needs repair: linked in, it and GnuTLS would double every run's start-up time.
find_package(qpdf REQUIRED)
get_target_property(qpdf_build qpdf::libqpdf IMPORTED_CONFIGURATIONS)
list(GET qpdf_build 0 qpdf_build)
get_target_property(qpdf_soname qpdf::libqpdf IMPORTED_SONAME_${qpdf_build})
set_source_files_properties(pdf/repair.cpp PROPERTIES COMPILE_DEFINITIONS RFAUDIT_QPDF_SONAME="${qpdf_soname}")

set(RFAUDIT_POPPLER_DATA /usr/share/poppler CACHE PATH "Where poppler-data keeps Adobe's character collections")
set_source_files_properties(pdf/collections.cpp PROPERTIES COMPILE_DEFINITIONS
                            RFAUDIT_POPPLER_DATA="${RFAUDIT_POPPLER_DATA}")
