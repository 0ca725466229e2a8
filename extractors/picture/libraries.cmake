# Leptonica, which tesseract needs anyway, is loaded when a picture is named: it brings a library for every format.
pkg_check_modules(LEPTONICA REQUIRED lept)
find_library(LEPTONICA_LIBRARY NAMES ${LEPTONICA_LIBRARIES} HINTS ${LEPTONICA_LIBRARY_DIRS} REQUIRED)
file(REAL_PATH ${LEPTONICA_LIBRARY} leptonica_file)
string(REGEX MATCH "[^/]*\\.so\\.[0-9]+" leptonica_soname ${leptonica_file})
set_source_files_properties(picture/as_pdf.cpp PROPERTIES COMPILE_DEFINITIONS
                                                          RFAUDIT_LEPTONICA_SONAME="${leptonica_soname}")
