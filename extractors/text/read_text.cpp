#include "extractors/text/read_text.hpp"

#include <algorithm>
#include <string>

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

}  // namespace

Document read_text(std::string_view bytes) {
    limits::enforce(text_bytes, bytes.size());
    const Decoded decoded = decode(bytes);
    Document document{.format = Format::text};
    if (!decoded.guessed.empty()) {
        document.notices.push_back({.key = "file.encoding-guessed", .detail = decoded.guessed, .warning = true});
    }
    const std::string text = plain_characters(decoded.text);
    const bool is_one_page = text.find('\f') == std::string::npos;
    int number = 1;
    for (std::string_view rest = text; document.pages.empty() || !trimmed(rest).empty();) {
        limits::enforce(limits::pages, document.pages.size() + 1);
        const std::string_view chars = rest.substr(0, rest.find('\f'));
        rest.remove_prefix(std::min(chars.size() + 1, rest.size()));
        Page page{.number = static_cast<int>(document.pages.size()) + 1};
        const std::vector<SourceLine> lines = lines_of(chars, number);
        if (const auto delimiter = is_one_page ? csv_delimiter(lines) : std::nullopt) {
            read_csv(lines, *delimiter, page.blocks);
        } else {
            read_lines(lines, page.blocks);
            lower_exponents(page.blocks);
        }
        document.pages.push_back(std::move(page));
    }
    return document;
}

}  // namespace rfaudit
