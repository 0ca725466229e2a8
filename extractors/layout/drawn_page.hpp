// A page as a PDF or a scan gives it: words with boxes, and ruling lines.
#pragma once

#include <string>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

struct Word {
    std::string text;
    Box box;  // with the text upright
    float baseline = 0;
    float size = 0;  // of the font, in points
    float confidence = 1;
};

struct DrawnPage {
    std::vector<Word> words;
    std::vector<Box> rulings;  // thin, horizontal or vertical
};

// The lines and ruled tables of a page, in reading order.
std::vector<Block> lay_out(const DrawnPage& page);

}  // namespace rfaudit
