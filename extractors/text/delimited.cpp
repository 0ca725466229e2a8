#include "extractors/text/delimited.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <map>
#include <string>

#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/sheet.hpp"
#include "extractors/text/typed_text.hpp"

namespace rfaudit {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t most_lines_in_field = 12;
constexpr std::size_t most_lines_between_rows = 5;

// Reads one record as RFC 4180 has it. A quote that does not enclose a whole field is an ordinary character.
class RecordReader {
  public:
    RecordReader(SourceLines lines, char delimiter) : lines_(lines), delimiter_(delimiter) {}

    Fields read() {
        Fields fields;
        for (bool more = true; more; ++at_) {
            limits::enforce(limits::cells, fields.size());
            const int number = lines_[line_].number;
            const std::size_t start = at_;
            const std::size_t first_line = line_;
            const auto quoted = take_quoted();
            fields.push_back(typed_cell(quoted ? *quoted : take_plain(), number, column_ + (quoted ? 1 : 0)));
            if (line_ != first_line) column_ = 0;
            const std::size_t from = line_ == first_line ? start : 0;
            column_ += character_count(chars().substr(from, at_ - from)) + 1;
            more = at_ < chars().size();
        }
        return fields;
    }

    [[nodiscard]] std::size_t lines_taken() const { return line_ + 1; }

  private:
    [[nodiscard]] std::string_view chars() const { return lines_[line_].chars; }

    std::string_view take_plain() {
        const std::string_view field = chars().substr(at_, chars().find(delimiter_, at_) - at_);
        at_ += field.size();
        return field;
    }

    std::optional<std::string> take_quoted() {
        const std::size_t opening = chars().find_first_not_of(' ', at_);
        if (opening == npos || chars()[opening] != '"') return std::nullopt;
        std::string field;
        std::size_t at = opening + 1;
        for (std::size_t line = line_; line < std::min(lines_.size(), line_ + most_lines_in_field); ++line, at = 0) {
            const std::string_view rest = lines_[line].chars;
            for (; at < rest.size(); field += rest[at++]) {
                if (rest[at] != '"' || rest.substr(++at).starts_with('"')) continue;
                const std::size_t end = std::min(rest.find_first_not_of(' ', at), rest.size());
                if (end < rest.size() && rest[end] != delimiter_) return std::nullopt;
                line_ = line;
                at_ = end;
                return field;
            }
            field += '\n';
        }
        return std::nullopt;
    }

    SourceLines lines_;
    char delimiter_;
    std::size_t line_ = 0;
    std::size_t at_ = 0;
    std::size_t column_ = 0;
};

Fields take_record(SourceLines& lines, char delimiter) {
    RecordReader reader(lines, delimiter);
    Fields fields = reader.read();
    lines = lines.subspan(reader.lines_taken());
    return fields;
}

bool is_empty(const Text& field) {
    return field.chars.empty();
}

bool is_figure_field(const Text& field) {
    return is_figure(field.chars);
}

// What lies between two decimal commas in a table of spaces or bars: "2   19".
bool is_cut_from_columns(const Text& field) {
    return !is_empty(field) && is_ascii_digit(field.chars.back()) &&
           (field.chars.find("  ") != npos || field.chars.find('|') != npos);
}

// How many lines look like the records of one table; 0 if the file is rather prose.
std::size_t sheet_evidence(SourceLines lines, char delimiter) {
    std::map<std::size_t, std::size_t> by_width;
    std::size_t written = 0;
    std::size_t with_figures = 0;
    for (lines = lines.first(std::min<std::size_t>(lines.size(), 200)); !lines.empty();) {
        const std::string_view chars = trimmed(lines.front().chars);
        if (!chars.empty()) ++written;
        if (chars.find(delimiter) == npos && !chars.starts_with('"')) {
            lines = lines.subspan(1);
            continue;
        }
        const Fields fields = take_record(lines, delimiter);
        if (fields.size() < 2 || chars.find('\t') != npos || std::ranges::any_of(fields, is_cut_from_columns)) continue;
        ++by_width[fields.size()];
        if (std::any_of(fields.begin() + 1, fields.end(), is_figure_field)) ++with_figures;
    }
    std::size_t alike = 0;
    for (const auto& [width, count] : by_width) alike += count > 1 || width > 3 ? count : 0;
    return alike >= 2 && alike * 2 >= written && with_figures * 6 >= alike ? alike + with_figures : 0;
}

// "2402,3,09" may be three numbers or two, and the header's width is the only sign of which.
void refuse_split_numbers(const std::vector<Fields>& rows) {
    const auto is_whole = [](const Text& field) {
        return !is_empty(field) && std::ranges::all_of(field.chars, is_ascii_digit);
    };
    const auto has_point = [](const Text& field) { return is_figure(field.chars) && field.chars.find('.') != npos; };
    std::size_t header_width = 0;
    for (const Fields& row : rows) {
        if (std::ranges::none_of(row, is_figure_field)) {
            header_width = std::max(header_width, row.size());
        } else if (header_width > 2 && row.size() > header_width && !is_empty(row.back())) {
            const auto cut = std::ranges::adjacent_find(row, [&](const Text& before, const Text& after) {
                return is_figure(before.chars) && !has_point(before) && !is_empty(after) &&
                       is_ascii_digit(after.chars[0]) && (is_whole(after) || after.chars.find('.') == 3);
            });
            if (cut == row.end()) continue;
            throw ReadError(fmt::format(
                "line {} has {} fields under a header of {}, so a comma in it may be part of a number; put such "
                "numbers in quotes, or save the sheet with semicolons",
                line_of(*cut, 0), row.size(), header_width));
        }
    }
}

// A list item or an equation may have tabs too.
bool is_tabbed_row(std::string_view chars) {
    if (chars.find('\t') == npos) return false;
    static const RE2 no_row(R"(^\s*(?:[-*•·▪●]|\(?\w[.)]|\d+(?:\.\d+)*\.?)\t+[^\t]*[a-z]+ [^\t]*$|\t *= *\t|\t=|=\t)");
    return trimmed(chars).find('\t') != npos && !RE2::PartialMatch({chars.data(), chars.size()}, no_row);
}

// Tabs typed to line columns up come in any number, where a sheet has one between fields.
void drop_padding_tabs(std::vector<Fields>& rows) {
    std::map<std::size_t, std::size_t> widths;
    std::map<std::size_t, std::size_t> filled_widths;
    for (const Fields& row : rows) {
        const std::size_t filled = row.size() - static_cast<std::size_t>(std::ranges::count_if(row, is_empty));
        if (filled < 2) continue;
        ++widths[static_cast<std::size_t>(row.rend() - std::find_if_not(row.rbegin(), row.rend(), is_empty))];
        ++filled_widths[filled];
    }
    if (filled_widths.size() != 1 || widths.size() == 1) return;
    for (Fields& row : rows) std::erase_if(row, is_empty);
}

// The lines up to the last row of a run, across the blank lines and short titles inside it.
template <typename IsRow>
std::size_t run_length(SourceLines lines, IsRow is_row) {
    std::size_t length = 0;
    for (std::size_t at = 0; at < lines.size() && at - length <= most_lines_between_rows; ++at) {
        if (is_row(lines[at].chars)) {
            length = at + 1;
        } else if (length == 0 || trimmed(lines[at].chars).size() > 100) {
            break;
        }
    }
    return length;
}

std::string_view bar_in(std::string_view chars) {
    for (const std::string_view bar : {"|", "│", "║"}) {
        if (chars.find(bar) != npos) return bar;
    }
    return {};
}

// "|---|:-:|", "+====+" or "├──┼──┤".
bool is_ruling(std::string_view chars) {
    static const RE2 ruling(R"([ |+:]*[-=\x{2500}-\x{257F}]{2}[-= |+:\x{2500}-\x{257F}]*|[ |]*(?::?-:? *\| *){2,})");
    return (chars.find_first_of("|+") != npos || chars.find("─") != npos || chars.find("═") != npos) &&
           RE2::FullMatch({chars.data(), chars.size()}, ruling);
}

bool is_barred_row(std::string_view chars) {
    return !bar_in(chars).empty() || is_ruling(chars);
}

// Markdown's emphasis and line breaks are no part of a cell's words.
Text markdown_cell(std::string_view chars, int line, std::size_t column) {
    static const RE2 line_break(R"((?i)<br ?/?>)");
    static const RE2 emphasis(R"(\*\*([^*]+)\*\*|__([^_]+)__|`([^`]+)`)");
    std::string plain(chars);
    if (plain.find_first_of("<*_`") != npos) {
        RE2::GlobalReplace(&plain, line_break, "\n");
        RE2::GlobalReplace(&plain, emphasis, R"(\1\2\3)");
    }
    Text text = typed_cell(plain, line, column);
    for (Span& span : text.spans) span.line = line;
    return text;
}

Fields barred_fields(const SourceLine& line, bool framed) {
    const std::string_view chars = line.chars;
    const std::string_view bar = bar_in(chars);
    if (bar.empty()) return {typed_line(chars, line.number)};
    Fields fields;
    std::size_t column = 0;
    for (std::size_t at = 0; at <= chars.size();) {
        limits::enforce(limits::cells, fields.size());
        std::size_t end = chars.find(bar, at);
        while (end != npos && end > 0 && chars[end - 1] == '\\') end = chars.find(bar, end + 1);
        const std::string_view field = chars.substr(at, end - at);
        if (at > 0 || !framed || !trimmed(field).empty()) fields.push_back(markdown_cell(field, line.number, column));
        column += character_count(field) + 1;
        at += field.size() + bar.size();
    }
    return fields;
}

// Between two rulings of a drawn grid, lines without figures of their own are one row's wrapped words.
bool wraps(const Fields& above, const Fields& row) {
    if (above.size() != row.size()) return false;
    for (std::size_t at = 0; at < row.size(); ++at) {
        if (is_figure(above[at].chars) && is_figure(row[at].chars) && !row[at].chars.starts_with('(')) return false;
    }
    return std::ranges::any_of(above, is_figure_field) || std::ranges::none_of(row, is_figure_field);
}

std::size_t read_tabbed_table(SourceLines lines, std::vector<Block>& blocks) {
    const bool is_heading = lines[0].chars.starts_with('\t') && lines[0].chars.ends_with('\t');
    const bool opens_quote = lines[0].chars.starts_with('"') && std::ranges::count(lines[0].chars, '"') == 1;
    const std::size_t lead = (is_heading || opens_quote) && lines.size() > 1 ? 1 : 0;
    std::size_t length = run_length(lines.subspan(lead), is_tabbed_row);
    if (length == 0 && is_tabbed_row(lines[0].chars)) length = 1 - lead;
    if (length == 0) return 0;
    length += lead;
    std::vector<Fields> rows;
    for (SourceLines rest = lines.first(length); !rest.empty();) {
        const SourceLine line = rest.front();
        rows.push_back(take_record(rest, '\t'));
        if (line.chars.find('\t') == npos && !line.chars.starts_with('"'))
            rows.back() = {typed_line(line.chars, line.number)};
    }
    drop_padding_tabs(rows);
    add_sheet(std::move(rows), blocks);
    return length;
}

// CSV among lines of prose must be unmistakable: rows of one width, mostly figures, under a header of that width.
std::size_t read_pasted_csv(SourceLines lines, char delimiter, std::vector<Block>& blocks) {
    if (std::ranges::count(lines[0].chars, delimiter) < 3 || lines[0].chars.find(" = ") != npos) return 0;
    SourceLines rest = lines;
    std::vector<Fields> rows{take_record(rest, delimiter)};
    for (SourceLines next = rest; !next.empty(); rest = next) {
        Fields row = take_record(next, delimiter);
        const auto figures = static_cast<std::size_t>(std::ranges::count_if(row, is_figure_field));
        if (row.size() != rows[0].size() || std::ranges::any_of(row, is_cut_from_columns)) break;
        if (rows.size() == 1 && figures * 2 < row.size()) break;
        rows.push_back(std::move(row));
    }
    if (rows.size() < 2) return 0;
    add_sheet(std::move(rows), blocks);
    return lines.size() - rest.size();
}

std::size_t read_barred_table(SourceLines lines, std::vector<Block>& blocks) {
    if (lines.size() < 2 || !is_barred_row(lines[0].chars)) return 0;
    const bool is_row_alone = trimmed(lines[0].chars).starts_with('|') && std::ranges::count(lines[0].chars, '|') > 2;
    if (!is_barred_row(lines[1].chars) && !is_row_alone) return 0;
    lines = lines.first(run_length(lines, is_barred_row));
    const bool is_grid = is_ruling(lines[0].chars);
    std::vector<Fields> rows;
    bool ruled_off = true;
    for (const SourceLine& line : lines) {
        if (is_ruling(line.chars)) {
            ruled_off = true;
            continue;
        }
        Fields row = barred_fields(line, trimmed(line.chars).starts_with(bar_in(line.chars)));
        if (is_grid && !ruled_off && wraps(rows.back(), row)) {
            for (std::size_t at = 0; at < row.size(); ++at) append(rows.back()[at], "\n", row[at]);
        } else {
            rows.push_back(std::move(row));
        }
        ruled_off = false;
    }
    add_sheet(std::move(rows), blocks);
    return lines.size();
}

}  // namespace

std::optional<char> csv_delimiter(SourceLines lines) {
    if (lines.empty()) return std::nullopt;
    if (lines[0].chars.size() == 5 && lines[0].chars.starts_with("sep=")) return lines[0].chars.back();
    const std::size_t commas = sheet_evidence(lines, ',');
    const std::size_t semicolons = sheet_evidence(lines, ';');
    if (commas + semicolons == 0) return std::nullopt;
    // Decimal commas make a sheet with semicolons look like both.
    return semicolons * 3 >= commas * 2 ? ';' : ',';
}

void read_csv(SourceLines lines, char delimiter, std::vector<Block>& blocks) {
    if (!lines.empty() && lines[0].chars.starts_with("sep=")) lines = lines.subspan(1);
    std::vector<Fields> rows;
    while (!lines.empty()) rows.push_back(take_record(lines, delimiter));
    if (delimiter == ',') refuse_split_numbers(rows);
    add_sheet(std::move(rows), blocks);
}

void read_lines(SourceLines lines, std::vector<Block>& blocks) {
    while (!lines.empty()) {
        std::size_t taken = read_tabbed_table(lines, blocks);
        if (taken == 0) taken = read_barred_table(lines, blocks);
        if (taken == 0) taken = read_pasted_csv(lines, ';', blocks);
        if (taken == 0) taken = read_pasted_csv(lines, ',', blocks);
        if (taken == 0) blocks.emplace_back(typed_line(lines[0].chars, lines[0].number));
        lines = lines.subspan(std::max<std::size_t>(taken, 1));
    }
}

}  // namespace rfaudit
