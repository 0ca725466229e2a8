// Reads a made PDF back as one string, to be compared with what was drawn.
#pragma once

#include <boost/test/unit_test.hpp>
#include <string>

#include "extractors/ocr/image.hpp"
#include "extractors/ocr/program.hpp"
#include "extractors/pdf/made_pdf.hpp"
#include "extractors/pdf/read_pdf.hpp"

namespace made {

// A table as "[a|b/c|d]", with "<2x1>" after a cell that spans two rows.
inline std::string sketch(const rfaudit::Table& table) {
    std::string chars = "[";
    int row = 0;
    for (const rfaudit::Cell& cell : table.cells) {
        if (&cell != table.cells.data()) chars += cell.row == row ? "|" : " / ";
        row = cell.row;
        chars += cell.text.chars;
        if (cell.rows > 1 || cell.columns > 1) chars += fmt::format("<{}x{}>", cell.rows, cell.columns);
    }
    return chars + "]";
}

// Without blank lines.
inline std::string sketch(const rfaudit::Page& page) {
    std::string chars;
    for (const rfaudit::Block& block : page.blocks) {
        const auto* text = std::get_if<rfaudit::Text>(&block);
        const std::string part = text != nullptr ? text->chars : sketch(std::get<rfaudit::Table>(block));
        chars += chars.empty() || part.empty() ? part : "\n" + part;
    }
    return chars;
}

inline rfaudit::Document read(const Pdf& pdf) {
    return rfaudit::read_pdf(pdf.bytes(), {.ocr = false});
}

inline std::string seen(const Pdf& pdf) {
    return sketch(read(pdf).pages.at(0));
}

inline std::string seen(const std::string& content) {
    return seen(Pdf{content});
}

// The first page as poppler draws it.
inline rfaudit::ocr::Image rendered(const std::string& pdf, int dots_per_inch) {
    const auto file = rfaudit::ocr::run_program(
        {"pdftoppm", "-gray", "-cropbox", "-l", "1", "-r", std::to_string(dots_per_inch), "-"}, pdf);
    return rfaudit::ocr::Image::from_pgm(file).value();
}

// The file as the qpdf program saves it with these options.
inline std::string resaved(const std::string& pdf, std::vector<std::string> options) {
    options.insert(options.begin(), {"qpdf", "/dev/stdin", "-"});
    return rfaudit::ocr::run_program(options, pdf);
}

}  // namespace made
