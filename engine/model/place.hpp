// Where something is printed, so that a reviewer can find it in seconds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

namespace rfaudit {

// A rectangle in points, measured from the top left corner of the page.
struct Box {
    float left = 0;
    float top = 0;
    float right = 0;
    float bottom = 0;

    [[nodiscard]] float width() const { return right - left; }
    [[nodiscard]] float height() const { return bottom - top; }
    [[nodiscard]] Box united(const Box& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }
    bool operator==(const Box&) const = default;
};

// A cell of one of the report's tables as read; all count from 0.
struct CellAddress {
    int table = 0;
    int row = 0;
    int column = 0;
    bool operator==(const CellAddress&) const = default;
};

// The printed line or row around a number; the number is text.substr(begin, length).
struct Excerpt {
    std::string text;
    std::size_t begin = 0;
    std::size_t length = 0;
    std::string row;  // what the row calls itself ("802.11b"); empty in prose
};

// A cell of a workbook, as its user would name it.
struct SheetCell {
    std::string sheet;
    std::string cell;  // "H5"; empty for the sheet as a whole
};

struct Place {
    int page = 0;            // from 1; 0 where the thing is printed nowhere
    int line = 0;            // from 1: of the file in text, of the page in a PDF, the paragraph in Word
    std::optional<Box> box;  // PDF only: on the page as a viewer shows it (crop box, after /Rotate)
    std::optional<CellAddress> cell;
    Excerpt excerpt;
    std::optional<SheetCell> workbook;  // there, `page` counts the sheets and `line` the rows
};

}  // namespace rfaudit
