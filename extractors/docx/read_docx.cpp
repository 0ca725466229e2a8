#include "extractors/docx/read_docx.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "extractors/docx/package.hpp"
#include "extractors/docx/paragraph.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/delimited.hpp"
#include "extractors/text/typed_text.hpp"

namespace rfaudit {
namespace docx {
namespace {

constexpr int most_columns_spanned = 1000;

// Content controls and the like wrap paragraphs, rows and cells alike. What was deleted is left out.
void gather(pugi::xml_node parent, std::vector<pugi::xml_node>& nodes) {
    for (const pugi::xml_node node : parent.children()) {
        const std::string_view name = name_of(node);
        if (name == "p" || name == "tbl" || name == "altChunk") {
            nodes.push_back(node);
        } else if (name == "tr" || name == "tc") {
            if (child(child(node, "trPr"), "del").empty() && child(child(node, "tcPr"), "cellDel").empty())
                nodes.push_back(node);
        } else if (name != "del" && name != "moveFrom" && name != "Fallback" && !name.ends_with("Pr")) {
            gather(node, nodes);
        }
    }
}

std::vector<pugi::xml_node> contents_of(pugi::xml_node parent) {
    std::vector<pugi::xml_node> nodes;
    gather(parent, nodes);
    return nodes;
}

// A table of one column, or one that holds others, only frames its content.
bool is_frame(pugi::xml_node table) {
    bool is_narrow = true;
    for (const pugi::xml_node row : contents_of(table)) {
        const std::vector<pugi::xml_node> cells = contents_of(row);
        is_narrow = is_narrow && cells.size() <= 1;
        if (std::ranges::any_of(cells, [](pugi::xml_node cell) { return !child(cell, "tbl").empty(); })) return true;
    }
    return is_narrow;
}

bool goes_on(pugi::xml_node cell, std::string_view merge) {
    const pugi::xml_node properties = child(cell, "tcPr");
    return !child(properties, merge).empty() && value_of(properties, merge) != "restart";
}

// Word adds a grid line for every cell edge that is a little off. A column in which no cell starts is none.
void drop_unused_columns(Table& table) {
    std::vector<int> starts;
    for (const Cell& cell : table.cells) starts.push_back(cell.column);
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    const auto rank = [&](int column) {
        return static_cast<int>(std::ranges::lower_bound(starts, column) - starts.begin());
    };
    for (Cell& cell : table.cells) {
        cell.columns = rank(cell.column + cell.columns) - rank(cell.column);
        cell.column = rank(cell.column);
    }
    table.columns = static_cast<int>(starts.size());
}

class Reader {
  public:
    explicit Reader(Package& package) : package_(package) {
        for (const pugi::xml_node styles : package.parts("styles")) {
            for (const pugi::xml_node style : styles.children())
                styles_.emplace(attribute(style, "styleId"), child(style, "rPr"));
        }
        document_.pages.push_back({.number = 1});
    }

    Document read() {
        add_margins("header");
        const pugi::xml_node body = child(package_.document(), "body");
        number_paragraphs(body);
        add_blocks(body);
        line_ = 0;
        for (const std::string_view kind : {"footnotes", "endnotes", "footer"}) add_margins(kind);
        flush();
        return std::move(document_);
    }

  private:
    struct TypedLine {
        std::string chars;
        int number = 0;
    };

    // A paragraph in a text box has no number of its own, and takes that of its anchor.
    void number_paragraphs(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children()) {
            if (name_of(node) == "p") {
                numbers_.emplace(node.internal_object(), static_cast<int>(numbers_.size()) + 1);
            } else if (name_of(node) != "Fallback") {
                number_paragraphs(node);
            }
        }
    }

    // Each section may have the same header again.
    void add_margins(std::string_view kind) {
        std::set<std::string> seen;
        for (const pugi::xml_node part : package_.parts(kind)) {
            std::string words;
            for (const pugi::xpath_node text : part.select_nodes(".//text()")) words += text.node().value();
            if (trimmed(words).empty() || !seen.insert(words).second) continue;
            lines_.emplace_back();
            add_blocks(part);
            lines_.emplace_back();
        }
    }

    void add_blocks(pugi::xml_node parent) {
        for (const pugi::xml_node node : contents_of(parent)) {
            const std::string_view name = name_of(node);
            if (name == "p") {
                add_paragraph(node);
            } else if (name == "altChunk") {
                note_object("altChunk");
            } else if (name == "tbl" && !is_frame(node)) {
                add_table(node);
            } else {
                add_blocks(node);
            }
        }
    }

    Paragraph take_paragraph(pugi::xml_node node) {
        if (const auto number = numbers_.find(node.internal_object()); number != numbers_.end()) line_ = number->second;
        Paragraph paragraph = read_paragraph(node, styles_);
        paragraph.chars = plain_characters(paragraph.chars);
        limits::enforce(limits::page_marks, paragraph.chars.size());
        for (const std::string& program : paragraph.objects) note_object(program);
        return paragraph;
    }

    void add_paragraph(pugi::xml_node node) {
        const Paragraph paragraph = take_paragraph(node);
        if (!runs_on_ || lines_.empty()) lines_.push_back({"", line_});
        if (lines_.back().chars.empty()) lines_.back().number = line_;
        runs_on_ = paragraph.runs_on;
        for (const char byte : paragraph.chars) {
            if (byte == '\f') turn_page_in_line();
            if (byte == '\n') lines_.push_back({"", line_});
            if (byte != '\f' && byte != '\n') lines_.back().chars += byte;
        }
        if (std::exchange(page_is_full_, false)) turn_page();
        for (const pugi::xml_node box : paragraph.text_boxes) add_blocks(box);
    }

    // A sentence stays whole, on the page where it starts.
    void turn_page_in_line() {
        page_is_full_ = !lines_.back().chars.empty();
        if (page_is_full_) return;
        turn_page();
        lines_.push_back({"", line_});
    }

    // Word marks one break twice, where it was typed and where it fell; so a page is never left empty.
    void turn_page() {
        flush();
        const auto is_written = [](const Block& block) {
            return std::holds_alternative<Table>(block) || !std::get<Text>(block).chars.empty();
        };
        if (std::ranges::any_of(document_.pages.back().blocks, is_written)) add_page();
    }

    void add_page() {
        limits::enforce(limits::pages, document_.pages.size() + 1);
        document_.pages.push_back({.number = document_.pages.back().number + 1});
    }

    // Paragraphs may make a table with tabs, as lines of text do.
    void flush() {
        std::vector<SourceLine> lines;
        for (const TypedLine& line : lines_) lines.push_back({line.chars, line.number});
        read_lines(lines, document_.pages.back().blocks);
        lines_.clear();
    }

    void note_object(const std::string& program) {
        Page& page = document_.pages.back();
        if (program.starts_with("Excel.") || program.starts_with("Word.") || program == "altChunk") {
            page.fault = "page.embedded-document";
            page.fault_detail = program;
        } else if (program.starts_with("Equation.") && document_.notices.empty()) {
            document_.notices.push_back(
                {.key = "file.old-equation", .detail = program, .place = {.page = page.number, .line = line_}});
        }
    }

    // Gives whether a page breaks in the cell.
    bool add_cell_text(pugi::xml_node cell, Text& text) {
        bool breaks = false;
        std::string chars;
        for (const pugi::xml_node node : contents_of(cell)) {
            if (name_of(node) != "p") {
                breaks = add_cell_text(node, text) || breaks;
                continue;
            }
            const Paragraph paragraph = take_paragraph(node);
            chars += paragraph.chars;
            if (paragraph.runs_on && !node.next_sibling().empty()) continue;
            breaks = std::erase(chars, '\f') > 0 || breaks;
            Text more = typed_cell(std::exchange(chars, {}), line_, 0);
            for (Span& span : more.spans) span.line = line_;
            append(text, "\n", more);
            for (const pugi::xml_node box : paragraph.text_boxes) add_cell_text(box, text);
        }
        return breaks;
    }

    // `open` has, for each grid column, the last cell that started in it.
    bool add_row(pugi::xml_node row, Table& table, std::unordered_map<int, std::size_t>& open) {
        bool breaks = false;
        const std::size_t first = table.cells.size();
        int column = std::clamp(number_of(child(row, "trPr"), "gridBefore"), 0, most_columns_spanned);
        for (const pugi::xml_node node : contents_of(row)) {
            const int columns = std::clamp(number_of(child(node, "tcPr"), "gridSpan"), 1, most_columns_spanned);
            Cell* above = open.contains(column) ? &table.cells[open[column]] : nullptr;
            if (goes_on(node, "vMerge") && above != nullptr && above->row + above->rows == table.rows &&
                above->columns == columns) {
                ++above->rows;
            } else if (goes_on(node, "hMerge") && table.cells.size() > first) {
                table.cells.back().columns += columns;
            } else {
                open[column] = table.cells.size();
                Cell& cell = table.cells.emplace_back(Cell{.row = table.rows, .column = column, .columns = columns});
                breaks = add_cell_text(node, cell.text) || breaks;
            }
            column += columns;
            limits::enforce(limits::cells, std::max(table.cells.size(), static_cast<std::size_t>(column)));
        }
        ++table.rows;
        return breaks;
    }

    // A table stays whole, on the page where it starts.
    void add_table(pugi::xml_node node) {
        Table table;
        std::unordered_map<int, std::size_t> open;
        std::size_t breaks = 0;
        for (const pugi::xml_node row : contents_of(node)) {
            if (!add_row(row, table, open)) continue;
            if (table.rows == 1) turn_page();
            if (table.rows > 1) ++breaks;
        }
        drop_unused_columns(table);
        limits::enforce(limits::cells, static_cast<std::size_t>(table.rows) * static_cast<std::size_t>(table.columns));
        flush();
        document_.pages.back().blocks.emplace_back(std::move(table));
        while (breaks-- > 0) add_page();
    }

    Package& package_;
    Styles styles_;
    Document document_{.format = Format::docx};
    std::unordered_map<const void*, int> numbers_;
    std::vector<TypedLine> lines_;  // not yet on the page
    int line_ = 0;
    bool runs_on_ = false;
    bool page_is_full_ = false;
};

}  // namespace
}  // namespace docx

Document read_docx(std::string_view bytes) {
    docx::Package package(bytes);
    return docx::Reader(package).read();
}

}  // namespace rfaudit
