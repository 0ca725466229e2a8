// Words with boxes become lines of text, with their spacing, superscripts and subscripts.
#pragma once

#include <vector>

#include "extractors/layout/drawn_page.hpp"

namespace rfaudit {

using WordList = std::vector<const Word*>;

struct WordLine {
    WordList words;  // from left to right
    float baseline = 0;
    float size = 0;
};

// From top to bottom.
std::vector<WordLine> lines_of(WordList words);

// Adds a line to a text, after a '\n' if that has one already. `number` goes into the spans.
void append_line(Text& text, const WordLine& line, int number);

}  // namespace rfaudit
