// The page model in which all input formats meet: pages of text lines and tables, in reading order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "engine/model/place.hpp"

namespace rfaudit {

// Where the bytes [begin, end) of a Text stand: a word, or a part of one.
struct Span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    Box box;               // with the text upright; in plain text, one unit is a character or a line
    int line = 0;          // as in Place
    float confidence = 1;  // below 1 only from OCR
};

// One line, or the content of one cell with '\n' between its lines. UTF-8, as printed. One space parts words, and two
// or more mark a wide gap. Raised text is in Unicode superscripts ("cm²", "10⁻⁷") or, where those lack a character,
// "^(...)"; lowered text is joined on plainly ("Pth").
struct Text {
    std::string chars;
    std::vector<Span> spans;  // in order
};

// A spanning cell is listed once, at its top left position.
struct Cell {
    Text text;
    int row = 0;
    int column = 0;
    int rows = 1;
    int columns = 1;
};

struct Table {
    int rows = 0;
    int columns = 0;
    std::vector<Cell> cells;  // by row, then column; empty ones may be left out
    // For a table inferred from aligned gaps, the lines that it was made from. In such a table an empty cell may be
    // part of a span.
    std::vector<Text> lines;
    // It opens a page and has the columns of the table that ended the page before, whose header it may repeat.
    bool continues = false;
};

// A Text with no characters is a blank line or a paragraph break.
using Block = std::variant<Text, Table>;

// Something that a reviewer should know about the file: "messages.<key>" in the packs words it.
struct Notice {
    std::string key;     // "file.repaired", "file.hidden-text"; also the finding's rule id
    std::string detail;  // fills {detail}
    bool warning = false;
    Place place;
};

struct Page {
    int number = 0;
    float width = 0;  // with the text upright; 0 where the format has no geometry on paper (text, Word)
    float height = 0;
    int quarter_turns = 0;  // clockwise, from upright text to the page as a viewer shows it
    std::vector<Block> blocks;
    bool scanned = false;  // read by OCR
    // Set where the page, or a part of it that could hold a calculation, was not read: the key of a message
    // ("page.undecodable", "page.needs-ocr") and its {detail}.
    std::string fault;
    std::string fault_detail;
    std::string sheet;  // its name, in a workbook; such a page is measured in columns and rows
};

enum class Format { pdf, text, docx };

struct Document {
    Format format = Format::text;
    std::vector<Page> pages;
    std::vector<Notice> notices;
    std::vector<Notice> gaps;  // single places that could not be read; they count if the report has a calculation
};

// The box around the bytes [begin, end), interpolated where they are only a part of a span.
Box box_of(const Text& text, std::size_t begin, std::size_t end);

// The line of the byte at `offset`, or of the nearest word; 0 if the text has no spans.
int line_of(const Text& text, std::size_t offset);

// The lowest confidence among the bytes [begin, end).
float confidence_of(const Text& text, std::size_t begin, std::size_t end);

// A box with the text upright, turned to the page as a viewer shows it.
Box as_shown(const Page& page, Box box);

// Where a box lands when its page, of the given size, is turned clockwise.
Box turned(Box box, float width, float height, int quarter_turns);

// The file cannot be read at all. what() gives the cause and, where there is one, the remedy; not the file's name.
class ReadError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

}  // namespace rfaudit
