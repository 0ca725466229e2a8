#include "fuzz/targets.hpp"

#include <array>
#include <stdexcept>

#include "engine/application/application.hpp"
#include "engine/expression/expression.hpp"
#include "engine/model/printed_number.hpp"
#include "engine/verdict/check.hpp"
#include "extractors/docx/made_zip.hpp"
#include "extractors/docx/read_docx.hpp"
#include "extractors/exhibits/read_exhibit.hpp"
#include "extractors/flow/pages.hpp"
#include "extractors/html/read_html.hpp"
#include "extractors/layout/drawn_page.hpp"
#include "extractors/layout/tidy.hpp"
#include "extractors/odt/read_odt.hpp"
#include "extractors/pdf/attachments.hpp"
#include "extractors/pdf/characters.hpp"
#include "extractors/pdf/cmap.hpp"
#include "extractors/pdf/made_pdf.hpp"
#include "extractors/pdf/painter.hpp"
#include "extractors/pdf/read_page.hpp"
#include "extractors/records/read_report.hpp"
#include "extractors/text/read_text.hpp"
#include "extractors/workbook/number_format.hpp"
#include "extractors/workbook/read_workbook.hpp"
#include "fuzz/pdf_targets.hpp"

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
        tidy_and_check(read_text(input, {.ocr = false}));
    } catch (const ReadError&) {
        return;
    }
}

void html(std::string_view input) {
    // Past the guess at an encoding, which takes far longer than the parser and has a target of its own.
    std::string markup(input);
    std::erase_if(markup, [](char byte) { return byte == 0 || static_cast<unsigned char>(byte) >= 0x80; });
    try {
        Document document;
        flow::set_on_pages(rfaudit::html::read_markup(markup), {.ocr = false}, document);
        tidy_and_check(std::move(document));
    } catch (const ReadError&) {
        return;
    }
}

test::Parts parts_in(std::string_view input) {
    test::Parts parts{{"mimetype", ""}};
    for (std::size_t at = input.find("== "); at < input.size();) {
        const std::size_t name_end = std::min(input.find('\n', at), input.size());
        const std::size_t end = std::min(input.find("\n== ", name_end), input.size());
        parts[std::string(input.substr(at + 3, name_end - at - 3))] = input.substr(name_end, end - name_end);
        at = end + 1;
    }
    return parts;
}

// The input is the files of an office document, each after a line "== NAME".
template <Document (*Read)(std::string_view, const ReadOptions&)>
void office(std::string_view input) {
    try {
        tidy_and_check(Read(test::zipped(parts_in(input)), {.ocr = false}));
    } catch (const ReadError&) {
        return;
    }
}

void number_format(std::string_view input) {
    const workbook::NumberFormat format(input);
    for (const double value : {0.0, 0.5, -1.005, 9.9999e-7, 2437.0, -1.7e308, 5e-324}) {
        require(format.shown(value).size() < 2000, "a displayed number is of bounded length");
    }
}

// The input is the files of an archive, each after a line "== NAME"; or else the archive itself.
void archive(std::string_view input) {
    constexpr std::size_t allowed = 8 * Allowance::least_cost;
    const std::string bytes = input.starts_with("== ") ? test::zipped(parts_in(input)) : std::string(input);
    kind_of(bytes);
    try {
        Allowance allowance(allowed);
        std::size_t unpacked = 0;
        for (const InnerFile& file : files_in_zip(bytes, "password", allowance)) {
            require(('/' + file.name + '/').find("/../") == std::string::npos && file.name[0] != '/',
                    "names stay inside");
            unpacked += file.bytes.size();
        }
        require(unpacked <= allowed, "no more is unpacked than is allowed");
    } catch (const ReadError&) {
        return;
    }
}

// The input is the entries of a PDF's catalog.
void attachments(std::string_view input) {
    const made::Pdf file{.objects = {made::stream("a report"), made::stream("damaged", "/Filter/FlateDecode"),
                                     "<</F(a.txt)/EF<</F 5 0 R>>>>", "<</Kids[8 0 R]/Names[(a)7 0 R]>>"},
                         .catalog_entries = std::string(input)};
    try {
        Allowance allowance(4 * Allowance::least_cost);
        for (const InnerFile& attached : pdf::attachments_of(file.bytes(), {}, allowance)) {
            require(!attached.name.empty(), "an attachment has a name");
        }
    } catch (const ReadError&) {
        return;
    }
}

void check_audit(const Audit& audit) {
    const bool is_clean = audit.verdict == Verdict::consistent || audit.verdict == Verdict::nothing_to_check;
    require(!is_clean || audit.gaps.empty(), "a report with an unread part is not clean");
    for (const Claim& claim : audit.claims) {
        require(!is_clean || claim.status != Status::wrong, "a report with a wrong number is not clean");
        require(claim.status == Status::unverifiable || claim.recomputed, "a judged number was recomputed");
    }
}

void report(std::string_view input) {
    static const Rulebook rules = load_rulebook();
    try {
        Document document = read_text(input);
        tidy(document);
        Report read = read_report(document, rules);
        const Audit audit = check(read, rules);
        check_audit(audit);
        // As an exposure report, held against itself as the kind of exhibit that it looks like.
        const Exhibit other = read_exhibit(document, false, rules);
        const Exhibit exposure{ExhibitKind::exposure, {}, other.plans, {}, std::move(read)};
        const Audit none;
        for (const Mismatch& finding :
             compare_exhibits({{"a", &exposure, &audit}, {"b", &other, &none}}, rules).findings)
            require(finding.places.size() == 2, "a mismatch cites two places");
    } catch (const ReadError&) {
        return;
    }
}

void number(std::string_view input) {
    const auto printed = parse_number(input);
    if (!printed) return;
    require(std::isfinite(printed->value) && printed->last_place > 0, "a number is finite, and has a last place");
    require(!format_beside(printed->value, *printed).empty(), "a number can be shown beside itself");
    const auto again = parse_number(format_number(printed->value, 6));
    const double error = again ? std::abs(again->value - printed->value) : 0;
    require(error <= 1e-5 * std::abs(printed->value) + 1e-300, "a formatted number reads back as itself");
}

void work_through(const Node& root) {
    const std::array members{Estimate{2, 1.5, 2.5}, Estimate::exactly(0)};
    const std::array<std::span<const Estimate>, 1> bindings{members};
    const Estimate result = evaluate(root, bindings);
    require(!result.is_finite() || result.low <= result.high, "an interval's ends are in order");
    const auto show = [](std::size_t, std::size_t, const Unit*) { return Working{"2"}; };
    require(!render(root, show, members.size()).text.empty(), "an expression has a working");
}

// "x" is a bare number, "p" a power, and "t" a table.
Names formula_names() {
    static const std::array units{Unit{"mW", "mW", "mW", "power"}, Unit{"dBm", "dBm", "dBm", "power", 1, 10}};
    static const LookupTable table{"t", {1, 2}, {1, 3}, {{1, 2}, {3, 4}}};
    return {
        .variable =
            [](std::string_view name, Names::Variable& variable) {
                variable = {0, name == "p" ? "power" : ""};
                return name == "p" || name == "x";
            },
        .unit = [](std::string_view name) { return name == "mW"    ? units.data()
                                                   : name == "dBm" ? &units[1]
                                                                   : nullptr; },
        .table = [](std::string_view name) { return name == "t" ? &table : nullptr; }};
}

// As a rule's formula after "=", else as a report's printed arithmetic.
void expression(std::string_view input) {
    try {
        work_through(input.starts_with('=') ? parse_formula(input.substr(1), formula_names()).root
                                            : parse_printed(input));
    } catch (const ExpressionError&) {
        return;
    }
}

}  // namespace

std::vector<Target> targets() {
    return {{"content_stream", content_stream},
            {"cmap", cmap},
            {"annotation", annotation},
            {"image", image},
            {"text_layout", text_layout},
            {"tags", tags},
            {"html", html},
            {"docx", office<read_docx>},
            {"odt", office<read_odt>},
            {"xlsx", office<read_xlsx>},
            {"ods", office<read_ods>},
            {"number_format", number_format},
            {"archive", archive},
            {"attachments", attachments},
            {"report", report},
            {"number", number},
            {"expression", expression}};
}

}  // namespace rfaudit::fuzz
