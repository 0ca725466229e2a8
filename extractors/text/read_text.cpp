#include "extractors/text/read_text.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <string>

#include "extractors/flow/pages.hpp"
#include "extractors/html/read_html.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/decode.hpp"
#include "extractors/text/delimited.hpp"
#include "extractors/text/lifted_exponents.hpp"
#include "extractors/text/typed_text.hpp"

namespace rfaudit {
namespace {

// Each word takes some forty bytes in the page model.
constexpr limits::Limit text_bytes{32 * limits::mebibyte, "of text"};

// A form feed does not end a line of the file, so the next page goes on with the same line number.
std::vector<SourceLine> lines_of(std::string_view page, int& number) {
    std::vector<SourceLine> lines;
    while (!page.empty()) {
        limits::enforce(limits::page_marks, lines.size());
        const std::size_t end = page.find('\n');
        lines.push_back({page.substr(0, end), number});
        limits::enforce(limits::page_marks, lines.back().chars.size());
        if (end == std::string_view::npos) break;
        page.remove_prefix(end + 1);
        ++number;
    }
    return lines;
}

// The first HTML table in a text, with the tags around it; empty if there is none. One that is never closed ends at a
// blank line.
std::string_view find_html_table(std::string_view chars) {
    if (chars.find("<t") == std::string_view::npos && chars.find("<T") == std::string_view::npos) return {};
    static const RE2 opening(R"((?i)((?:<(?:html|body|div|center|figure)\b[^<>]*>\s*)*)<table\b[^<>]*>\s*<[tc!])");
    static const RE2 table_tag(R"((?i)<(/?)table\b[^<>]*>(?:\s*</(?:html|body|div|center|figure)>)*)");
    re2::StringPiece start;
    if (!RE2::PartialMatch({chars.data(), chars.size()}, opening, &start)) return {};
    chars.remove_prefix(static_cast<std::size_t>(start.data() - chars.data()));
    re2::StringPiece rest(chars.data(), chars.size());
    int depth = 0;
    for (std::string slash; RE2::FindAndConsume(&rest, table_tag, &slash);) {
        depth += slash.empty() ? 1 : -1;
        if (depth == 0) return chars.substr(0, chars.size() - rest.size());
    }
    return chars.substr(0, chars.find("\n\n"));
}

// Converters from PDF to Markdown write HTML where a table has spanning cells.
void read_page(std::string_view chars, int& number, const ReadOptions& options, Document& document) {
    for (auto table = find_html_table(chars); !table.empty(); table = find_html_table(chars)) {
        const auto before = static_cast<std::size_t>(table.data() - chars.data());
        read_lines(lines_of(chars.substr(0, before), number), document.pages.back().blocks);
        flow::set_on_pages(html::read_markup(table, number), options, document, flow::Spans::uncertain);
        number += static_cast<int>(std::ranges::count(table, '\n'));
        chars.remove_prefix(before + table.size());
    }
    read_lines(lines_of(chars, number), document.pages.back().blocks);
    lower_exponents(document.pages.back().blocks);
}

}  // namespace

Document read_text(std::string_view bytes, const ReadOptions& options) {
    limits::enforce(text_bytes, bytes.size());
    const Decoded decoded = decode(bytes);
    Document document{.format = Format::text};
    if (!decoded.guessed.empty()) {
        document.notices.push_back({.key = "file.encoding-guessed", .detail = decoded.guessed, .warning = true});
    }
    if (const auto content = html::read_page(decoded.text)) {
        flow::set_on_pages(*content, options, document);
        return document;
    }
    const std::string text = plain_characters(decoded.text);
    int number = 1;
    if (text.find('\f') == std::string::npos) {
        const std::vector<SourceLine> lines = lines_of(text, number);
        if (const auto delimiter = csv_delimiter(lines)) {
            read_csv(lines, *delimiter, document.pages.emplace_back(Page{.number = 1}).blocks);
            return document;
        }
    }
    number = 1;
    for (std::string_view rest = text; document.pages.empty() || !trimmed(rest).empty();) {
        limits::enforce(limits::pages, document.pages.size() + 1);
        const std::string_view chars = rest.substr(0, rest.find('\f'));
        rest.remove_prefix(std::min(chars.size() + 1, rest.size()));
        document.pages.push_back({.number = static_cast<int>(document.pages.size()) + 1});
        read_page(chars, number, options, document);
    }
    return document;
}

}  // namespace rfaudit
