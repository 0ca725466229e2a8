// A cell holds its value, and mostly also the text that was displayed for it, in the notation of its author's country.
#include "extractors/workbook/ods.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "extractors/document.hpp"
#include "extractors/flow/run_line.hpp"
#include "extractors/workbook/number_format.hpp"

namespace rfaudit::workbook {
namespace {

class Styles {
  public:
    explicit Styles(std::initializer_list<Node> roots) {
        for (const Node root : roots) {
            for (const Node list : {child(root, "styles"), child(root, "automatic-styles")}) {
                for (const Node style : list.children()) by_name_[attribute(style, "name")] = style;
            }
        }
        by_name_.erase("");
    }

    [[nodiscard]] Node named(std::string_view name) const {
        const auto found = by_name_.find(name);
        return found == by_name_.end() ? Node() : found->second;
    }

    // From the style, or else from its parents. Without `group`, an attribute of the style itself.
    [[nodiscard]] std::string_view property(std::string_view name, std::string_view group, std::string_view key) const {
        constexpr int most_parents = 16;
        Node style = named(name);
        for (int step = 0; step < most_parents && !style.empty(); ++step) {
            const std::string_view value = attribute(group.empty() ? style : child(style, group), key);
            if (!value.empty()) return value;
            style = named(attribute(style, "parent-style-name"));
        }
        return {};
    }

  private:
    std::map<std::string_view, Node> by_name_;
};

// A data style as a format code.
std::string code_of(Node style) {
    std::string code;
    for (const Node part : style.children()) {
        const bool is_scientific = name_of(part) == "scientific-number";
        if (name_of(part) == "text") {
            const std::string text = part.text().get();
            const bool is_percent = name_of(style) == "percentage-style" && text.ends_with('%');
            code += is_percent ? text : '"' + text + '"';
        } else if (name_of(part) == "number" || is_scientific) {
            const int decimals = count_in(part, "decimal-places", 0, 20);
            const int least = count_in(part, "min-decimal-places", decimals, decimals);
            const std::string places = std::string(static_cast<std::size_t>(least), '0') +
                                       std::string(static_cast<std::size_t>(decimals - least), '#');
            code += attribute(part, "decimal-places").empty() ? "General" : "0." + places;
            if (is_scientific) code += "E+00";
        }
    }
    return code;
}

// The displayed text with its number in plain notation, if that number is the value as rounded. The value tells
// whether the last point or comma is the decimal one.
std::optional<std::string> in_plain_notation(const std::string& shown, double value) {
    static const RE2 parts(R"((?s)(\D*?)([-−(]?)([.,]?\d(?:[.,'’ \x{A0}\x{202F}]?\d)*)([eE][-+]?\d+)?(\D*))");
    std::string before;
    std::string sign;
    std::string digits;
    std::string exponent;
    std::string after;
    if (!RE2::FullMatch(shown, parts, &before, &sign, &digits, &exponent, &after)) return {};
    const std::size_t separator = digits.find_last_of(".,");
    const std::size_t decimals = separator == std::string::npos ? 0 : digits.size() - separator - 1;
    std::erase_if(digits, [](char byte) { return byte < '0' || byte > '9'; });
    if (sign == "(" && after.ends_with(')')) after.pop_back();
    const double magnitude = std::abs(value) * (after.find('%') == std::string::npos ? 1 : 100);
    for (const std::size_t places : {std::min(decimals, digits.size()), std::size_t{0}}) {
        std::string number = digits;
        if (places > 0) number.insert(number.size() - places, places == number.size() ? "0." : ".");
        const double last_place = number_in("1" + exponent).value_or(0) * std::pow(10.0, -static_cast<double>(places));
        const double error = std::abs(number_in(number + exponent).value_or(-1) - magnitude);
        if (error > 0.5 * last_place + 1e-14 * magnitude) continue;
        return before.append(value < 0 ? "-" : "").append(number).append(exponent).append(after);
    }
    return {};
}

bool is_hidden(Node line) {
    const std::string_view visibility = attribute(line, "visibility");
    return visibility == "collapse" || visibility == "filter";
}

class TableReader {
  public:
    TableReader(Archive& parts, const Styles& styles, Budget& budget)
        : parts_(parts), styles_(styles), budget_(budget) {}

    Sheet read(Node table) {
        sheet_.name = attribute(table, "name");
        sheet_.hidden = styles_.property(attribute(table, "style-name"), "table-properties", "display") == "false";
        read_lines(table);
        return std::move(sheet_);
    }

  private:
    struct Look {
        bool struck = false;
        bool raised = false;
    };

    // Rows and columns may lie in groups, and in groups of groups.
    void read_lines(Node parent) {
        for (const Node node : parent.children()) {
            const std::string_view name = name_of(node);
            if (name == "table-column") {
                const int left = most_columns - static_cast<int>(columns_.size());
                const int count = count_in(node, "number-columns-repeated", 1, left);
                columns_.insert(columns_.end(), static_cast<std::size_t>(count), node);
            } else if (name == "table-row") {
                read_row(node);
            } else if (name == "shapes") {
                read_drawings(node, {});
            } else {
                read_lines(node);
            }
        }
    }

    void read_row(Node row) {
        const int rows = count_in(row, "number-rows-repeated", 1, most_rows - row_);
        int column = 0;
        for (const Node cell : row.children()) {
            if (!name_of(cell).ends_with("table-cell")) continue;
            const int end = column + count_in(cell, "number-columns-repeated", 1, most_columns - column);
            if (column < end && rows > 0) read_drawings(cell, {row_, column});
            const bool is_blank = cell.first_child().empty() && attribute(cell, "value-type").empty() &&
                                  attribute(cell, "formula").empty();
            if (is_blank || name_of(cell) == "covered-table-cell") column = end;
            for (; column < end; ++column) add_cell(cell, column, rows);
        }
        row_ += rows;
    }

    void add_cell(Node cell, int column, int repeats) {
        const Node row = cell.parent();
        const Node of_column =
            std::cmp_less(column, columns_.size()) ? columns_[static_cast<std::size_t>(column)] : Node();
        std::string_view style = attribute(cell, "style-name");
        if (style.empty()) style = attribute(row, "default-cell-style-name");
        if (style.empty()) style = attribute(of_column, "default-cell-style-name");
        Entry entry = entry_of(cell, style);
        if (entry.text.empty() && entry.fault == Entry::Fault::none) return;
        entry.rows = std::max(count_in(cell, "number-rows-spanned", 1, most_rows), 1);
        entry.columns = std::max(count_in(cell, "number-columns-spanned", 1, most_columns), 1);
        entry.hidden |= is_hidden(row) || is_hidden(of_column);
        for (entry.at = {row_, column}; entry.at.row < row_ + repeats; ++entry.at.row) budget_.add(sheet_, entry);
    }

    [[nodiscard]] Entry entry_of(Node cell, std::string_view style) const {
        const Look look = look_of(style, {});
        std::string text = text_in(cell, look);
        const auto value = number_in(attribute(cell, "value"));
        const bool has_text = !child(cell, "p").empty();
        if (look.struck) return {.text = std::move(text)};
        if (!attribute(cell, "formula").empty()) {
            static const RE2 error(R"(#[A-Z/0]+[!?]|#N/A|Err:\d+)");
            const auto says_error = [](pugi::xml_attribute each) { return each.value() == std::string_view("error"); };
            if (!cell.find_attribute(says_error).empty() || RE2::FullMatch(text, error)) {
                return {.text = std::move(text), .fault = Entry::Fault::error};
            }
            const bool is_stored = value || has_text || attribute(cell, "value-type") == "string";
            if (!is_stored) return {.fault = Entry::Fault::not_calculated};
        }
        if (!value) return {.text = has_text ? std::move(text) : std::string(attribute(cell, "string-value"))};
        if (auto plain = in_plain_notation(text, *value)) return {.text = std::move(*plain)};
        if (has_text && text.empty()) return {.text = *value == 0 ? "" : in_general_format(*value), .hidden = true};
        // The text is absent, stale or "###". A viewer goes by the value.
        return {.text =
                    NumberFormat(code_of(styles_.named(styles_.property(style, "", "data-style-name")))).shown(*value)};
    }

    [[nodiscard]] Look look_of(std::string_view style, Look outer) const {
        const std::string_view line = styles_.property(style, "text-properties", "text-line-through-style");
        const std::string_view lift = styles_.property(style, "text-properties", "text-position");
        if (!line.empty()) outer.struck = line != "none";
        if (!lift.empty()) outer.raised = lift.starts_with("super") || lift.find_first_of("123456789") == 0;
        return outer;
    }

    void add_runs(Node parent, Look look, flow::RunLine& line) const {
        for (const Node node : parent.children()) {
            const std::string_view name = name_of(node);
            if (node.type() != pugi::node_element) {
                if (!look.struck) line.add(node.value(), look.raised);
            } else if (name == "s" || name == "tab") {
                line.add(name == "s" && attribute(node, "c").empty() ? " " : "  ");
            } else if (name == "line-break") {
                line.add("\n");
            } else {
                add_runs(node, look_of(attribute(node, "style-name"), look), line);
            }
        }
    }

    // Of the paragraphs directly in it, which leaves a comment out.
    [[nodiscard]] std::string text_in(Node holder, Look look) const {
        flow::RunLine line;
        for (const Node paragraph : holder.children()) {
            if (name_of(paragraph) != "p") continue;
            if (!line.empty()) line.add("\n");
            add_runs(paragraph, look, line);
        }
        return line.take();
    }

    [[nodiscard]] Drawing framed(Node frame, Drawing::Kind kind, Position at) const {
        // "rect(0cm, 1.5cm, 0cm, 0cm)"
        const std::string_view clip = styles_.property(attribute(frame, "style-name"), "graphic-properties", "clip");
        return {.kind = kind,
                .at = at,
                .text = std::string(attribute(frame, "name")),
                .width = docx::points_of(attribute(frame, "width")),
                .height = docx::points_of(attribute(frame, "height")),
                .is_cropped = clip.find_first_of("123456789") != std::string_view::npos,
                .bytes = bytes_on_demand(parts_, docx::resolved("", attribute(child(frame, "image"), "href")))};
    }

    void read_drawings(Node parent, Position at) {
        for (const Node shape : parent.children()) {
            if (name_of(shape) == "p" || name_of(shape) == "annotation") continue;
            const Node object = child(shape, child(shape, "object").empty() ? "object-ole" : "object");
            if (!attribute(object, "notify-on-update-of-ranges").empty()) continue;  // a chart only repeats cells
            if (!object.empty() || !child(shape, "image").empty()) {
                sheet_.drawings.push_back(
                    framed(shape, object.empty() ? Drawing::Kind::picture : Drawing::Kind::object, at));
                continue;
            }
            if (!child(shape, "p").empty()) sheet_.drawings.push_back({Drawing::Kind::text, at, text_in(shape, {})});
            read_drawings(shape, at);
        }
    }

    Archive& parts_;
    const Styles& styles_;
    Budget& budget_;
    Sheet sheet_;
    std::vector<Node> columns_;
    int row_ = 0;
};

}  // namespace

std::vector<Sheet> ods_sheets(Archive& parts) {
    if (!descendant(parts.xml_of("META-INF/manifest.xml"), "encryption-data").empty()) {
        throw ReadError("the workbook is locked; save it again with no password");
    }
    const Node content = require(parts, "content.xml");
    const Styles styles{parts.xml_of("styles.xml"), content};
    Budget budget;
    std::vector<Sheet> sheets;
    for (const Node table : child(child(content, "body"), "spreadsheet").children()) {
        if (name_of(table) == "table") sheets.push_back(TableReader(parts, styles, budget).read(table));
        limits::enforce(limits::pages, sheets.size());
    }
    if (sheets.empty()) refuse_damaged("it has no sheet");
    return sheets;
}

}  // namespace rfaudit::workbook
