// A table as ranges of plain text, whether it was ruled, aligned or pieced together from running text.
#pragma once

#include "extractors/records/labels.hpp"

namespace rfaudit {

struct GridCell {
    Range range;
    std::vector<Numeral> numerals;
    bool is_numeric = false;  // holds values, and next to no words
};

class Grid {
  public:
    Grid(const PlainText& text, std::size_t rows, std::size_t columns)
        : text_(&text), rows_(rows), columns_(columns), slots_(rows * columns, none) {}

    void add(Range range, std::size_t row, std::size_t column, std::size_t row_span, std::size_t column_span,
             const Reader& reader);
    [[nodiscard]] Grid transposed() const;
    [[nodiscard]] Grid from_row(std::size_t first) const;
    // A row whose cells each hold the same number of lines of values is that many rows.
    [[nodiscard]] Grid unstacked(const Reader& reader) const;

    [[nodiscard]] const PlainText& text() const { return *text_; }
    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    // Null where it is empty; a spanning cell is at each position that it covers.
    [[nodiscard]] const GridCell* at(std::size_t row, std::size_t column) const {
        const std::size_t slot = slots_[row * columns_ + column];
        return slot == none ? nullptr : &cells_[slot];
    }
    // The distinct cells of a row, each with its first column.
    [[nodiscard]] std::vector<std::pair<std::size_t, const GridCell*>> row(std::size_t row) const;
    [[nodiscard]] std::string_view text_of(const GridCell& cell) const { return (*text_)[cell.range]; }
    [[nodiscard]] bool has_values(std::size_t row) const;

  private:
    static constexpr std::size_t none = std::string::npos;

    [[nodiscard]] bool is_like_its_neighbour(std::size_t row) const;

    const PlainText* text_;
    std::size_t rows_;
    std::size_t columns_;
    std::vector<std::size_t> slots_;
    std::vector<GridCell> cells_;
};

enum class GridKind {
    rows,        // a record a row
    columns,     // a record a column
    key_values,  // running text in cells
    unlabelled,  // values under no header
};

// Whether it has the formulas, the figures or the axis of a regulation's table.
bool quotes_regulation(const Grid& grid, const Reader& reader);

// Whether its header has a word of another test.
bool names_other_test(const Grid& grid, const Reader& reader);

GridKind kind_of(const Grid& grid, const Reader& reader);

// The report's own table, where it is drawn so close under a quoted one that the two have become one.
std::optional<Grid> after_quotation(const Grid& grid, const Reader& reader);

// Whether it has rows of decimals, and somewhere a unit of power or of exposure.
bool holds_radio_figures(const Grid& grid, const Reader& reader);

// What the text before a table says about it.
struct Preamble {
    std::string caption;
    std::vector<std::string> tags;
    std::vector<std::string> section_tags;
    std::vector<std::string> bands;
    bool quotes = false;  // as in Record
    bool foreign = false;
};

// A column's header, and what follows from it for each of its cells.
struct Column {
    Label label;
    Label caption;                    // "H-field (A/m)" above a table whose headers only name positions
    std::vector<Reading> constants;   // "at 20 cm"
    std::vector<const Unit*> levels;  // that the caption names, and that no number would be guessed in

    int series = 0;
};

// Appends a record for each row of values. `columns` holds the header in force: that of the table's previous part on
// entry, if it has one, and the last that was read on return. Gives the number of header rows at the top.
std::size_t read_rows(const Grid& grid, std::vector<Column>& columns, const Preamble& surroundings, Reader& reader);

// The readings of one cell.
std::vector<Reading> read_cell(const Grid& grid, const GridCell& cell, const Column& column, const Reader& reader);

// What "Pass", or "Yes" under "SAR test required", says.
Stated verdict_in(std::string_view cell, const Label& header, const Vocabulary& vocabulary);

}  // namespace rfaudit
