// Asks the tesseract program what a picture says.
#pragma once

#include <string_view>
#include <vector>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// The words of a picture that is one column of lines, in pixels. Throws ProgramMissing and ProgramFailed.
std::vector<Word> recognise(const Image& image);

// The words in tesseract's tab-separated output, with its usual confusions in numbers and units mended.
std::vector<Word> words_from_tsv(std::string_view tsv);

// How many quarter turns clockwise make the print upright; 0 if tesseract cannot tell.
int turns_to_upright(const Image& image);

}  // namespace rfaudit::ocr
