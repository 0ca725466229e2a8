// Tells from its pixels alone, in milliseconds, what a picture holds: OCR takes a hundred times as long.
#pragma once

#include <vector>

#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// Letters on one line with no wide gap among them: a line of prose, or of a cell.
struct Phrase {
    Area area;
    int marks = 0;     // letters, or runs of them that touch
    int decimals = 0;  // points or commas set tight between two marks shaped like digits
};

struct Survey {
    enum class Kind {
        no_print,  // a photograph, a plot, a drawing, a logo or nothing
        words,     // lines of print with no sign of a calculation
        figures,   // decimal numbers in lines of print, or a list of keys and values
        table,     // three columns or more, ruled or not
    };

    Kind kind = Kind::no_print;
    int decimals = 0;
    int letter_height = 0;
    std::vector<std::vector<Phrase>> rows;  // from the top, and from the left in each
};

// The image is upright, with letters of five pixels or more.
Survey survey_of(const Image& image);

// The lines that say what a picture is about, set close together at the size that OCR reads best: its first lines,
// those that open each later part, or those of prose with the most decimals.
Image headings_of(const Image& image, const Survey& survey);

}  // namespace rfaudit::ocr
