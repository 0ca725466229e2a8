#include "extractors/workbook/xlsx.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "extractors/flow/run_line.hpp"
#include "extractors/text/utf8.hpp"
#include "extractors/workbook/number_format.hpp"

namespace rfaudit::workbook {
namespace {

std::vector<Node> elements(Node parent, std::string_view name) {
    std::vector<Node> found;
    for (const Node node : parent.children()) {
        if (name_of(node) == name) found.push_back(node);
    }
    return found;
}

// The parts that one part refers to.
class Links {
  public:
    Links(Archive& parts, const std::filesystem::path& owner) {
        const auto folder = owner.parent_path();
        const Node list = parts.xml_of(folder / "_rels" / (owner.filename().string() + ".rels"));
        for (const Node link : elements(list, "Relationship")) {
            const std::string_view type = attribute(link, "Type");
            const std::string target = docx::resolved(folder.string(), attribute(link, "Target"));
            by_id_.emplace(attribute(link, "Id"), target);
            by_kind_.emplace(type.substr(type.rfind('/') + 1), target);
        }
    }

    // Each is empty if there is none.
    [[nodiscard]] std::string with_id(std::string_view id) const { return find(by_id_, id); }
    [[nodiscard]] std::string named_by(Node node) const { return with_id(attribute(node, "id")); }
    [[nodiscard]] std::string of_kind(std::string_view kind) const { return find(by_kind_, kind); }

  private:
    using Targets = std::map<std::string_view, std::string>;

    static std::string find(const Targets& targets, std::string_view key) {
        const auto found = targets.find(key);
        return found == targets.end() ? "" : found->second;
    }

    Targets by_id_;
    Targets by_kind_;
};

// Characters that XML cannot hold are written as "_x000D_".
std::string unescaped(std::string_view text) {
    constexpr std::size_t length = 7;
    std::string chars;
    while (!text.empty()) {
        unsigned code = 0;
        const bool is_framed = text.size() >= length && text.starts_with("_x") && text[length - 1] == '_';
        if (is_framed && std::from_chars(&text[2], &text[length - 1], code, 16).ptr == &text[length - 1]) {
            if (code != '\r') append_code_point(chars, code);
            text.remove_prefix(length);
        } else {
            chars += text.front();
            text.remove_prefix(1);
        }
    }
    return chars;
}

struct Font {
    bool struck = false;
    pdf::Face face = pdf::Face::text;
    bool raised = false;
};

Font font_of(Node properties) {
    const std::string name(docx::value_of(properties, child(properties, "rFont").empty() ? "name" : "rFont"));
    return {docx::is_on(properties, "strike"), pdf::face_of(name),
            docx::value_of(properties, "vertAlign") == "superscript"};
}

// A run without properties has the cell's font. Phonetic guides are not displayed.
std::string rich_text(Node string, const Font& of_cell) {
    flow::RunLine line;
    for (const Node part : string.children()) {
        if (name_of(part) != "t" && name_of(part) != "r") continue;
        const Node properties = child(part, "rPr");
        const Font font = properties.empty() ? of_cell : font_of(properties);
        const Node text = name_of(part) == "t" ? part : child(part, "t");
        if (!font.struck) line.add(flow::in_face(unescaped(text.text().get()), font.face), font.raised);
    }
    return line.take();
}

struct Style {
    NumberFormat format;
    Font font;
};

std::vector<Style> styles_in(Node sheet) {
    constexpr int most = 1 << 30;
    std::map<int, NumberFormat> formats;
    for (const Node format : elements(child(sheet, "numFmts"), "numFmt")) {
        formats.emplace(count_in(format, "numFmtId", 0, most), attribute(format, "formatCode"));
    }
    const std::vector<Node> fonts = elements(child(sheet, "fonts"), "font");
    std::vector<Style> styles;
    for (const Node style : elements(child(sheet, "cellXfs"), "xf")) {
        const int id = count_in(style, "numFmtId", 0, most);
        const auto font = static_cast<std::size_t>(count_in(style, "fontId", 0, most));
        styles.push_back({formats.contains(id) ? formats.at(id) : NumberFormat::built_in(id),
                          font < fonts.size() ? font_of(fonts[font]) : Font{}});
    }
    return styles;
}

// Of "H5".
Position position_of(std::string_view name) {
    const std::size_t letters = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const double row = letters > 0 && letters <= 3 ? number_in(name.substr(letters)).value_or(0) : 0;
    int column = 0;
    for (const char letter : name.substr(0, std::min<std::size_t>(letters, 3))) column = column * 26 + letter - 'A' + 1;
    if (row < 1 || row > most_rows || column > most_columns) refuse_damaged("no cell is called " + std::string(name));
    return {static_cast<int>(row) - 1, column - 1};
}

bool is_hidden(Node line, std::string_view size) {
    return is_true(attribute(line, "hidden")) || number_in(attribute(line, size)) == 0.0;
}

std::vector<bool> hidden_columns(Node worksheet) {
    std::vector<bool> hidden(most_columns);
    for (const Node range : elements(child(worksheet, "cols"), "col")) {
        const int last = count_in(range, "max", 0, most_columns);
        const int first = std::min(std::max(count_in(range, "min", 1, most_columns), 1) - 1, last);
        if (is_hidden(range, "width")) std::fill(hidden.begin() + first, hidden.begin() + last, true);
    }
    return hidden;
}

// Only a range's first cell is displayed; the others may keep what they held before.
void merge(Node worksheet, std::vector<Entry>& entries) {
    std::ranges::stable_sort(entries, {}, &Entry::at);
    std::size_t visited = 0;
    for (const Node range : elements(child(worksheet, "mergeCells"), "mergeCell")) {
        const std::string_view name = attribute(range, "ref");
        const Position first = position_of(name.substr(0, name.find(':')));
        const Position last = position_of(name.substr(name.find(':') + 1));
        if (last.row < first.row || last.column < first.column) continue;
        auto entry = std::ranges::lower_bound(entries, first, {}, &Entry::at);
        for (; entry != entries.end() && entry->at <= last; ++entry) {
            if (++visited > 100 * filled_cells.most) refuse_damaged("its merged cells overlap");
            if (entry->at == first) {
                entry->rows = last.row - first.row + 1;
                entry->columns = last.column - first.column + 1;
            } else if (entry->at.column >= first.column && entry->at.column <= last.column) {
                *entry = {.at = entry->at};
            }
        }
    }
    std::erase_if(entries, [](const Entry& entry) { return entry.text.empty() && entry.fault == Entry::Fault::none; });
}

// Programs that cannot calculate store 0 for every formula, and ask for it to be worked out on opening.
bool has_only_placeholders(Node workbook, Node cells) {
    const auto has_result = [](Node node) {
        return name_of(node) == "f" && std::string_view(child(node.parent(), "v").child_value()) != "0";
    };
    return is_true(attribute(child(workbook, "calcPr"), "fullCalcOnLoad")) && cells.find_node(has_result).empty();
}

class Reader {
  public:
    Reader(Archive& parts, const std::string& name)
        : parts_(parts),
          workbook_(require(parts, name)),
          links_(parts, name),
          strings_(elements(parts.xml_of(links_.of_kind("sharedStrings")), "si")),
          styles_(styles_in(parts.xml_of(links_.of_kind("styles")))),
          epoch_(is_true(attribute(child(workbook_, "workbookPr"), "date1904")) ? Epoch::from_1904 : Epoch::from_1900) {
    }

    std::vector<Sheet> sheets() {
        std::vector<Sheet> sheets;
        for (const Node listed : elements(child(workbook_, "sheets"), "sheet")) {
            limits::enforce(limits::pages, sheets.size() + 1);
            const std::string_view state = attribute(listed, "state");
            Sheet& sheet = sheets.emplace_back(
                Sheet{unescaped(attribute(listed, "name")), state == "hidden" || state == "veryHidden"});
            const std::string part = links_.named_by(listed);
            if (part.empty()) refuse_damaged("the sheet " + sheet.name + " is missing");
            const Node worksheet = require(parts_, part);
            read_cells(worksheet, sheet);
            merge(worksheet, sheet.entries);
            read_drawings(worksheet, part, sheet);
        }
        if (sheets.empty()) refuse_damaged("it has no sheet");
        return sheets;
    }

  private:
    void read_cells(Node worksheet, Sheet& sheet) {
        const Node cells = child(worksheet, "sheetData");
        const std::vector<bool> hidden = hidden_columns(worksheet);
        placeholders_ = has_only_placeholders(workbook_, cells);
        Position at{-1, -1};  // either number may be left out, and is then the next
        for (const Node row : elements(cells, "row")) {
            at = {std::max(count_in(row, "r", at.row + 2, most_rows), 1) - 1, -1};
            for (const Node cell : elements(row, "c")) {
                const std::string_view name = attribute(cell, "r");
                at = name.empty() ? Position{at.row, std::min(at.column + 1, most_columns - 1)} : position_of(name);
                Entry entry = entry_of(cell);
                entry.at = at;
                entry.hidden |= is_hidden(row, "ht") || hidden[static_cast<std::size_t>(at.column)];
                budget_.add(sheet, std::move(entry));
            }
        }
    }

    [[nodiscard]] Entry entry_of(Node cell) const {
        static const Style plain;
        const auto index = static_cast<std::size_t>(count_in(cell, "s", 0, 1 << 30));
        const Style& style = index < styles_.size() ? styles_[index] : plain;
        const std::string_view type = attribute(cell, "t");
        const std::string_view stored = child(cell, "v").child_value();
        const bool is_stored = !stored.empty() || (type == "str" && !child(cell, "v").empty());
        if (type == "inlineStr") return {.text = rich_text(child(cell, "is"), style.font)};
        if (!child(cell, "f").empty() && (!is_stored || placeholders_)) return {.fault = Entry::Fault::not_calculated};
        if (stored.empty()) return {};
        if (type == "s") return {.text = rich_text(shared_string(stored), style.font)};
        if (style.font.struck) return {};
        if (type == "e") return {.text = std::string(stored), .fault = Entry::Fault::error};
        if (type == "b") return {.text = is_true(stored) ? "TRUE" : "FALSE"};
        if (type == "str" || type == "d") return {.text = unescaped(stored)};
        return number_entry(stored, style.format);
    }

    [[nodiscard]] Entry number_entry(std::string_view stored, const NumberFormat& format) const {
        const auto value = number_in(stored);
        if (!value) return {.text = std::string(stored), .fault = Entry::Fault::error};
        std::string text = format.shown(*value, epoch_);
        // Formats commonly leave a zero blank; any other value that they leave blank is hidden.
        if (text.empty() && *value != 0) return {.text = in_general_format(*value), .hidden = true};
        return {.text = std::move(text)};
    }

    [[nodiscard]] Node shared_string(std::string_view stored) const {
        const double index = number_in(stored).value_or(-1);
        if (index < 0 || index >= static_cast<double>(strings_.size())) refuse_damaged("a cell's text is missing");
        return strings_[static_cast<std::size_t>(index)];
    }

    void read_drawings(Node worksheet, const std::string& part, Sheet& sheet) {
        if (const Node drawing = child(worksheet, "drawing")) {
            const std::string name = Links(parts_, part).named_by(drawing);
            const Links pictures(parts_, name);
            sheet.drawings = xlsx_drawings(parts_.xml_of(name), parts_, std::bind_front(&Links::with_id, &pictures));
        }
        if (const Node object = descendant(child(worksheet, "oleObjects"), "oleObject")) {
            sheet.drawings.push_back({Drawing::Kind::object, {}, std::string(attribute(object, "progId"))});
        }
    }

    Archive& parts_;
    Node workbook_;
    Links links_;
    std::vector<Node> strings_;
    std::vector<Style> styles_;
    Epoch epoch_;
    Budget budget_;
    bool placeholders_ = false;  // in the sheet that is being read
};

}  // namespace

std::vector<Sheet> xlsx_sheets(Archive& parts) {
    const std::string named = Links(parts, "").of_kind("officeDocument");
    return Reader(parts, named.empty() ? "xl/workbook.xml" : named).sheets();
}

}  // namespace rfaudit::workbook
