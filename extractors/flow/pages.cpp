#include "extractors/flow/pages.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "extractors/flow/pictures.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/delimited.hpp"
#include "extractors/text/typed_text.hpp"

namespace rfaudit::flow {
namespace {

template <typename Kind>
bool holds(const Content& content) {
    return std::ranges::any_of(content, [](const Item& item) { return std::holds_alternative<Kind>(item.is); });
}

// A table of one column, or one that holds others, only frames its content.
bool is_frame(const Grid& grid) {
    return std::ranges::adjacent_find(grid.cells, {}, &Compartment::row) == grid.cells.end() ||
           std::ranges::any_of(grid.cells, [](const Compartment& cell) { return holds<Grid>(cell.content); });
}

// Word adds a grid line for every cell edge that is a little off. A row or column in which no cell starts is none.
int close_up(std::vector<Cell>& cells, int Cell::*start, int Cell::*span) {
    std::vector<int> starts;
    starts.reserve(cells.size());
    for (const Cell& cell : cells) starts.push_back(cell.*start);
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    const auto rank = [&](int at) { return static_cast<int>(std::ranges::lower_bound(starts, at) - starts.begin()); };
    for (Cell& cell : cells) {
        cell.*span = rank(cell.*start + cell.*span) - rank(cell.*start);
        cell.*start = rank(cell.*start);
    }
    return static_cast<int>(starts.size());
}

// The empty cells that stand where a figure belongs: in a row of figures, and under another.
std::vector<std::size_t> missing_figures(const std::vector<Cell>& cells) {
    std::map<int, int> figures_in_row;
    for (const Cell& cell : cells) figures_in_row[cell.row] += is_figure(cell.text.chars) ? 1 : 0;
    std::set<int> figure_columns;
    std::vector<std::size_t> missing;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        const Cell& cell = cells[at];
        if (is_figure(cell.text.chars)) figure_columns.insert(cell.column);
        if (cell.text.chars.empty() && figures_in_row[cell.row] > 2 && figure_columns.contains(cell.column))
            missing.push_back(at);
    }
    return missing;
}

bool is_written(const Block& block) {
    return std::holds_alternative<Table>(block) || !std::get<Text>(block).chars.empty();
}

class Compositor {
  public:
    Compositor(Document& document, Spans spans) : document_(document), spans_(spans) {
        if (document.pages.empty()) document.pages.push_back({.number = 1});
        has_text_ = document.pages.size() > 1 || std::ranges::any_of(page().blocks, is_written);
    }

    void add(const Content& content) {
        for (const Item& item : content) std::visit([&](const auto& each) { this->add(each); }, item.is);
    }

    void finish(const ReadOptions& options) {
        flush();
        read_pictures(pictures_, options, document_);
    }

  private:
    struct TypedLine {
        std::string chars;
        int number = 0;
    };

    Page& page() { return document_.pages.back(); }

    void add(const Paragraph& paragraph) {
        if (!runs_on_ || lines_.empty()) lines_.push_back({"", paragraph.line});
        if (lines_.back().chars.empty()) lines_.back().number = paragraph.line;
        runs_on_ = paragraph.runs_on;
        has_text_ = has_text_ || !trimmed(paragraph.chars).empty();
        for (const char byte : plain_characters(paragraph.chars)) {
            if (byte == '\f') turn_page_in_line(paragraph.line);
            if (byte == '\n') lines_.push_back({"", paragraph.line});
            if (byte != '\f' && byte != '\n') lines_.back().chars += byte;
        }
        if (std::exchange(page_is_full_, false)) turn_page();
    }

    void add(const Picture& picture) {
        if (!could_hold_calculation(picture, !has_text_)) return;
        flush();
        pictures_.push_back({&picture, document_.pages.size() - 1, page().blocks.size()});
    }

    void add(const Unread& unread) { name_as_unread(page(), unread.name); }

    // The same thing is said once.
    void add(const Notice& notice) {
        if (!said_.emplace(notice.key, notice.detail).second) return;
        document_.notices.push_back(notice);
        document_.notices.back().place.page = page().number;
    }

    void add(const Grid& grid) {
        if (!is_frame(grid)) return add_table(grid);
        for (const Compartment& cell : grid.cells) {
            runs_on_ = false;
            add(cell.content);
        }
        runs_on_ = false;
    }

    // A table stays whole, on the page where it starts.
    void add_table(const Grid& grid) {
        Table table;
        std::set<int> broken_rows;
        for (const Compartment& cell : grid.cells) {
            table.cells.push_back({{}, cell.row, cell.column, cell.rows, cell.columns});
            if (add_cell_text(cell.content, table.cells.back().text)) broken_rows.insert(cell.row);
        }
        if (broken_rows.erase(grid.cells.front().row) > 0) turn_page();
        flush();
        if (std::ranges::any_of(table.cells, [](const Cell& cell) { return !cell.text.chars.empty(); })) {
            table.columns = close_up(table.cells, &Cell::column, &Cell::columns);
            table.rows = close_up(table.cells, &Cell::row, &Cell::rows);
            limits::enforce(limits::cells,
                            static_cast<std::size_t>(table.rows) * static_cast<std::size_t>(table.columns));
            mark_missing_figures(grid, table);
            page().blocks.emplace_back(std::move(table));
        }
        for (const Compartment& cell : grid.cells) {
            for (const Item& item : cell.content) {
                if (!std::holds_alternative<Paragraph>(item.is))
                    std::visit([&](const auto& each) { this->add(each); }, item.is);
            }
        }
        has_text_ = true;
        for (std::size_t turned = 0; turned < broken_rows.size(); ++turned) add_page();
    }

    // The page model takes an empty place for a span that was not drawn, and a dash for a figure that is not given.
    void mark_missing_figures(const Grid& grid, Table& table) {
        for (const std::size_t at : missing_figures(table.cells)) {
            const Compartment& cell = grid.cells[at];
            int line = 0;
            for (const Item& item : cell.content) {
                if (const auto* paragraph = std::get_if<Paragraph>(&item.is)) line = paragraph->line;
                if (const auto* picture = std::get_if<Picture>(&item.is)) name_as_unread(page(), picture->name);
            }
            if (spans_ == Spans::as_drawn && !cell.open_above) table.cells[at].text = typed_line("-", line);
        }
    }

    // Gives whether a page breaks in the cell.
    static bool add_cell_text(const Content& content, Text& text) {
        bool breaks = false;
        std::string chars;
        int line = 0;
        const auto end_paragraph = [&] {
            breaks = std::erase(chars, '\f') > 0 || breaks;
            Text more = typed_cell(std::exchange(chars, {}), line, 0);
            for (Span& span : more.spans) span.line = line;
            append(text, "\n", more);
        };
        for (const Item& item : content) {
            const auto* paragraph = std::get_if<Paragraph>(&item.is);
            if (paragraph == nullptr) continue;
            if (!paragraph->chars.empty()) line = paragraph->line;
            chars += plain_characters(paragraph->chars);
            if (!paragraph->runs_on) end_paragraph();
        }
        end_paragraph();
        return breaks;
    }

    // A sentence stays whole, on the page where it starts.
    void turn_page_in_line(int line) {
        page_is_full_ = !lines_.back().chars.empty();
        if (page_is_full_) return;
        turn_page();
        lines_.push_back({"", line});
    }

    // Word marks one break twice, where it was typed and where it fell; so a page is never left empty.
    void turn_page() {
        flush();
        const bool has_picture = !pictures_.empty() && pictures_.back().page + 1 == document_.pages.size();
        if (has_picture || std::ranges::any_of(page().blocks, is_written)) add_page();
    }

    void add_page() {
        limits::enforce(limits::pages, document_.pages.size() + 1);
        document_.pages.push_back({.number = page().number + 1});
    }

    // Paragraphs may make a table with tabs, as lines of text do.
    void flush() {
        std::vector<SourceLine> lines;
        lines.reserve(lines_.size());
        for (const TypedLine& line : lines_) lines.push_back({line.chars, line.number});
        read_lines(lines, page().blocks);
        lines_.clear();
    }

    Document& document_;
    Spans spans_;
    std::vector<TypedLine> lines_;  // not yet on the page
    std::vector<PlacedPicture> pictures_;
    std::set<std::pair<std::string, std::string>> said_;
    bool has_text_ = false;
    bool runs_on_ = false;
    bool page_is_full_ = false;
};

}  // namespace

void set_on_pages(const Content& content, const ReadOptions& options, Document& document, Spans spans) {
    Compositor compositor(document, spans);
    compositor.add(content);
    compositor.finish(options);
}

}  // namespace rfaudit::flow
