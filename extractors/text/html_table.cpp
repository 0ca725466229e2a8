// The HTML tables that PDF-to-Markdown converters write where a table has spanning cells. Their markup is seldom
// well-formed XML, so tags are taken one by one.
#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <string>

#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/delimited.hpp"
#include "extractors/text/typed_text.hpp"
#include "extractors/text/utf8.hpp"

namespace rfaudit {
namespace {

std::string lower_case(std::string chars) {
    for (char& byte : chars) byte = is_upper(byte) ? static_cast<char>(byte - 'A' + 'a') : byte;
    return chars;
}

char32_t entity(const std::string& name) {
    static const RE2 decimal(R"(#(\d{1,5}))");
    static const RE2 hexadecimal(R"(#[xX]([0-9a-fA-F]{1,4}))");
    unsigned code = 0;
    if (RE2::FullMatch(name, decimal, &code) || RE2::FullMatch(name, hexadecimal, RE2::Hex(&code))) return code;
    constexpr std::array<std::pair<std::string_view, char32_t>, 16> named{{{"lt", '<'},
                                                                           {"gt", '>'},
                                                                           {"amp", '&'},
                                                                           {"quot", '"'},
                                                                           {"nbsp", ' '},
                                                                           {"plusmn", U'±'},
                                                                           {"le", U'≤'},
                                                                           {"ge", U'≥'},
                                                                           {"micro", U'µ'},
                                                                           {"mu", U'µ'},
                                                                           {"sup2", U'²'},
                                                                           {"minus", U'−'},
                                                                           {"ndash", U'–'},
                                                                           {"times", U'×'},
                                                                           {"pi", U'π'},
                                                                           {"radic", U'√'}}};
    const auto* found = std::ranges::find_if(named, [&](const auto& each) { return each.first == name; });
    return found == named.end() ? 0 : found->second;
}

std::string without_entities(re2::StringPiece rest) {
    static const RE2 next(R"((?s)(.*?)&(#?\w{1,8});)");
    std::string chars;
    for (std::string before, name; RE2::Consume(&rest, next, &before, &name);) {
        chars += before;
        const char32_t code = entity(name);
        if (code == 0) {
            chars += "&" + name + ";";
        } else {
            append_code_point(chars, code);
        }
    }
    return plain_characters(chars.append(rest.data(), rest.size()));
}

int span_in(const std::string& attributes, const RE2& pattern) {
    int span = 1;
    RE2::PartialMatch(attributes, pattern, &span);
    return std::max(span, 1);
}

class HtmlTable {
  public:
    // False once the table has ended.
    bool take_tag(const std::string& name, const std::string& attributes, int line) {
        if (name == "br" || name == "/p") chars_ += '\n';
        if (name == "sup") chars_ += "^(";
        if (name == "/sup") chars_ += ')';
        if (name == "td" || name == "th" || name == "tr" || name == "/td" || name == "/th" || name == "/table")
            close_cell();
        if (name == "tr") open_row();
        if (name == "td" || name == "th") open_cell(attributes, line);
        return name != "/table";
    }

    void take_text(re2::StringPiece chars) { chars_ += without_entities(chars); }

    Table finish() {
        close_cell();
        for (Cell& cell : table_.cells) cell.rows = std::min(cell.rows, table_.rows - cell.row);
        return std::move(table_);
    }

  private:
    void open_row() {
        ++table_.rows;
        column_ = 0;
    }

    void open_cell(const std::string& attributes, int line) {
        static const RE2 rowspan(R"((?i)rowspan\W+(\d{1,3}))");
        static const RE2 colspan(R"((?i)colspan\W+(\d{1,3}))");
        if (table_.rows == 0) open_row();
        const int row = table_.rows - 1;
        while (column_ < free_from_.size() && free_from_[column_] > row) ++column_;
        const Cell cell{{}, row, static_cast<int>(column_), span_in(attributes, rowspan), span_in(attributes, colspan)};
        const std::size_t end = column_ + static_cast<std::size_t>(cell.columns);
        free_from_.resize(std::max(free_from_.size(), end));
        for (; column_ < end; ++column_) free_from_[column_] = row + cell.rows;
        limits::enforce(limits::cells, free_from_.size() * static_cast<std::size_t>(table_.rows));
        table_.columns = static_cast<int>(free_from_.size());
        table_.cells.push_back(cell);
        line_ = line;
    }

    void close_cell() {
        static const RE2 square(R"(\^\(2\))");
        static const RE2 spaces(R"([ \t]+)");
        if (line_ > 0) {
            RE2::GlobalReplace(&chars_, square, "²");
            RE2::GlobalReplace(&chars_, spaces, " ");
            table_.cells.back().text = typed_cell(chars_, line_, 0);
            for (Span& span : table_.cells.back().text.spans) span.line = line_;
        }
        chars_.clear();
        line_ = 0;
    }

    Table table_;
    std::vector<int> free_from_;  // for each column, the first row that no cell above spans
    std::size_t column_ = 0;
    std::string chars_;
    int line_ = 0;  // of the open cell; 0 between cells
};

}  // namespace

std::size_t read_html_table(SourceLines lines, std::vector<Block>& blocks) {
    const std::string_view first = trimmed(lines[0].chars);
    if (!first.starts_with('<')) return 0;
    static const RE2 opening(R"((?i)^(?:<\w[^<>]*>\s*)*<table\b)");
    static const RE2 tag(R"((.*?)<(/?[a-zA-Z]\w*)([^<>]*)>)");
    if (!RE2::PartialMatch({first.data(), first.size()}, opening)) return 0;
    HtmlTable table;
    std::size_t taken = 0;
    re2::StringPiece rest;
    for (bool open = true; open && taken < lines.size(); ++taken) {
        rest = {lines[taken].chars.data(), lines[taken].chars.size()};
        re2::StringPiece before;
        for (std::string name, attributes; open && RE2::Consume(&rest, tag, &before, &name, &attributes);) {
            table.take_text(before);
            open = table.take_tag(lower_case(name), attributes, lines[taken].number);
        }
        if (!open) continue;
        table.take_text(rest);
        table.take_text(" ");
        rest = {};
    }
    blocks.emplace_back(table.finish());
    static const RE2 any_tag(R"(</?[a-zA-Z][^<>]*>)");
    std::string after(rest);
    RE2::GlobalReplace(&after, any_tag, "  ");
    blocks.emplace_back(typed_line(without_entities(after), lines[taken - 1].number));
    return taken;
}

}  // namespace rfaudit
