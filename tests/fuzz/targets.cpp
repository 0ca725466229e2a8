#include "fuzz/targets.hpp"

#include <stdexcept>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/layout/tidy.hpp"
#include "extractors/pdf/characters.hpp"
#include "extractors/pdf/cmap.hpp"
#include "extractors/pdf/interpreter.hpp"
#include "extractors/pdf/made_pdf.hpp"
#include "extractors/pdf/read_page.hpp"
#include "extractors/text/read_text.hpp"

namespace rfaudit::fuzz {
namespace {

void require(bool holds, const char* invariant) {
    if (!holds) throw std::logic_error(invariant);
}

void check_text(const Text& text) {
    std::uint32_t reached = 0;
    for (const Span& span : text.spans) {
        require(span.begin >= reached && span.end >= span.begin && span.end <= text.chars.size(), "spans are in order");
        reached = span.end;
    }
}

void check_table(const Table& table) {
    for (const Cell& cell : table.cells) {
        require(cell.row >= 0 && cell.rows > 0 && cell.row + cell.rows <= table.rows && cell.column >= 0 &&
                    cell.columns > 0 && cell.column + cell.columns <= table.columns,
                "cells lie within their table");
    }
}

void tidy_and_check(Document document) {
    tidy(document);
    for (const Page& page : document.pages) {
        for (const Block& block : page.blocks) {
            visit_texts(block, check_text);
            if (const auto* table = std::get_if<Table>(&block)) check_table(*table);
        }
    }
}

// A page with one resource of each kind, for the content to name.
std::string host_file() {
    return made::Pdf{.font = "<</Subtype/Type0/Encoding/UniGB-UTF16-H/DescendantFonts[<</W[1 95 500]>>]>>",
                     .resources =
                         "/XObject<</X 5 0 R/I 6 0 R>>/ExtGState<</A<</ca 0.3/BM/Multiply>>>>/Properties<</L 7 0 R>>"
                         "/ColorSpace<</S[/Separation/All]>>",
                     .objects = {made::stream(made::text(0, 0, "1.5"), "/Subtype/Form/BBox[0 0 99 99]"),
                                 made::stream("x", "/Subtype/Image"), "<</Type/OCG>>"},
                     .catalog_entries = "/OCProperties<</D<</OFF[7 0 R]>>>>"}
        .bytes();
}

void content_stream(std::string_view input) {
    static const std::string bytes = host_file();
    try {
        const pdf::File file(bytes, {});
        pdf::Painter painter(file);
        pdf::Letterheads letterheads;
        tidy_and_check({Format::pdf, {pdf::read_page(painter.paint(file.pages()[0], input), 1, letterheads).page}});
    } catch (const ReadError&) {
        return;
    }
}

void cmap(std::string_view input) {
    try {
        const pdf::CMap map(input);
        constexpr std::size_t most_codes = 64;
        for (std::string_view rest = input.substr(0, most_codes); !rest.empty(); rest.remove_prefix(1)) {
            const std::size_t length = map.code_length(rest);
            require(length <= rest.size(), "a code lies within its string");
            const std::uint32_t code = pdf::code_of(rest.substr(0, length > 0 ? length : 1));
            const std::string text =
                pdf::readable(map.text_of(map.cid_of(code).value_or(code)).value_or(U""), pdf::Face::text);
            require(text.find_first_of(std::string_view("\0\n\x1B", 3)) == std::string::npos, "text has no controls");
        }
    } catch (const ReadError&) {
        return;
    }
}

void text_layout(std::string_view input) {
    try {
        tidy_and_check(read_text(input));
    } catch (const ReadError&) {
        return;
    }
}

}  // namespace

std::vector<Target> targets() {
    return {{"content_stream", content_stream}, {"cmap", cmap}, {"text_layout", text_layout}};
}

}  // namespace rfaudit::fuzz
