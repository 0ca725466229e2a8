#include "extractors/docx/read_docx.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "extractors/docx/bindings.hpp"
#include "extractors/docx/drawings.hpp"
#include "extractors/docx/margins.hpp"
#include "extractors/docx/paragraph.hpp"
#include "extractors/flow/pages.hpp"
#include "extractors/html/read_html.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/decode.hpp"

namespace rfaudit {
namespace docx {
namespace {

using flow::Content;

constexpr int most_columns_spanned = 1000;

bool is_left_out(pugi::xml_node node) {
    const pugi::xml_node row = child(node, "trPr");
    return !child(row, "del").empty() || is_on(row, "hidden") || !child(child(node, "tcPr"), "cellDel").empty();
}

// Content controls and the like wrap paragraphs, rows and cells alike. What was deleted is left out.
void gather(pugi::xml_node parent, std::vector<pugi::xml_node>& nodes) {
    for (const pugi::xml_node node : parent.children()) {
        const std::string_view name = name_of(node);
        if (is_one_of(name, {"p", "tbl", "altChunk", "tr", "tc"})) {
            if (!is_left_out(node)) nodes.push_back(node);
        } else if (name != "del" && name != "moveFrom" && !name.ends_with("Pr")) {
            gather(name == "AlternateContent" ? chosen_alternative(node) : node, nodes);
        }
    }
}

std::vector<pugi::xml_node> contents_of(pugi::xml_node parent) {
    std::vector<pugi::xml_node> nodes;
    gather(parent, nodes);
    return nodes;
}

bool goes_on(pugi::xml_node properties, std::string_view merge) {
    return !child(properties, merge).empty() && value_of(properties, merge) != "restart";
}

// An "EQ" field draws an equation from its code, and has no result that could be read.
bool is_equation_field(pugi::xml_node node) {
    const std::string_view code = trimmed(name_of(node) == "fldSimple" ? attribute(node, "instr") : node.text().get());
    return is_one_of(code.substr(0, code.find_first_of(" \\")), {"EQ", "eq"}) && !code.substr(2).starts_with(" \\o");
}

// The Word files that others have inserted whole. They last until their pictures have been read.
struct Inserted {
    std::deque<std::string> files;
    std::deque<Package> packages;
    std::size_t bytes = 0;
};

class Reader {
  public:
    Reader(Package& package, Inserted& inserted, int depth)
        : package_(package), inserted_(inserted), depth_(depth), styles_(first_part("styles")), bindings_(package) {}

    Content read() {
        Content content;
        add_margins("header", content);
        const pugi::xml_node body = child(package_.document(), "body");
        number_paragraphs(body);
        add_story(body, content);
        line_ = 0;
        add_notes("footnote", content);
        add_notes("endnote", content);
        add_margins("footer", content);
        return content;
    }

    Content read_body() {
        Content content;
        add_story(child(package_.document(), "body"), content);
        add_notes("footnote", content);
        add_notes("endnote", content);
        return content;
    }

  private:
    pugi::xml_node first_part(std::string_view kind) {
        const std::vector<std::string> names = package_.names(package_.document(), kind);
        return names.empty() ? pugi::xml_node() : package_.part(names.front());
    }

    // A paragraph in a text box has no number of its own, and takes that of its anchor.
    void number_paragraphs(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children()) {
            if (name_of(node) == "p") {
                numbers_.emplace(node, static_cast<int>(numbers_.size()) + 1);
            } else {
                number_paragraphs(name_of(node) == "AlternateContent" ? chosen_alternative(node) : node);
            }
        }
    }

    // Each section may have the same header again.
    void add_margins(std::string_view kind, Content& content) {
        std::set<std::string> seen;
        for (const pugi::xml_node part : shown_margins(package_, kind)) {
            Content margin;
            add_story(part, margin);
            if (seen.insert(flow::summary_of(margin)).second) flow::append_apart(content, std::move(margin), true);
        }
    }

    // A note whose reference is deleted or hidden is not shown.
    void add_notes(const std::string& kind, Content& content) {
        Content notes;
        for (const pugi::xml_node note : first_part(kind + "s").children()) {
            if (cited_.contains({kind + "Reference", attribute(note, "id")})) add_story(note, notes);
        }
        if (!notes.empty()) flow::append_apart(content, std::move(notes), false);
    }

    void add_story(pugi::xml_node root, Content& content) {
        refresh_controls(root);
        add_blocks(root, content);
    }

    // Other programs show the saved text, so a reviewer must know where a figure differs.
    void refresh_controls(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children()) {
            if (is_one_of(name_of(node), {"del", "moveFrom", "Fallback"})) continue;
            const auto change = name_of(node) == "sdt" ? bindings_.refresh(node) : std::nullopt;
            refresh_controls(node);
            if (!change || std::ranges::none_of(change->saved, is_ascii_digit)) continue;
            pugi::xml_node paragraph = descendant(node, "t");
            while (!paragraph.empty() && name_of(paragraph) != "p") paragraph = paragraph.parent();
            stale_[paragraph].push_back(fmt::format("\"{:.60}\" → \"{:.60}\"", change->saved, change->shown));
        }
    }

    void add_blocks(pugi::xml_node parent, Content& content) {
        for (const pugi::xml_node node : contents_of(parent)) {
            const std::string_view name = name_of(node);
            if (name == "p") {
                add_paragraph(node, content);
            } else if (name == "altChunk") {
                add_chunk(node, content);
            } else if (name == "tbl") {
                content.push_back({grid_of(node)});
            } else {
                add_blocks(node, content);
            }
        }
    }

    void add_paragraph(pugi::xml_node node, Content& content) {
        if (const auto number = numbers_.find(node); number != numbers_.end()) line_ = number->second;
        Paragraph paragraph = read_paragraph(node, styles_);
        const auto stale = paragraph.chars.empty() && paragraph.runs_on ? stale_.end() : stale_.find(node);
        content.push_back({flow::Paragraph{std::move(paragraph.chars), line_, paragraph.runs_on}});
        for (std::size_t at = 0; stale != stale_.end() && at < stale->second.size(); ++at)
            content.push_back({Notice{"file.stale-control", stale->second[at], true, {.line = line_}}});
        for (const pugi::xml_node anchored : paragraph.anchored) add_anchored(anchored, content);
    }

    void add_anchored(pugi::xml_node node, Content& content) {
        const std::string_view name = name_of(node);
        if (name.ends_with("Reference")) {
            cited_.emplace(name, attribute(node, "id"));
        } else if (name == "instrText" || name == "fldSimple") {
            if (is_equation_field(node)) content.push_back({flow::Unread{"EQ"}});
        } else if (name == "subDoc" || name == "altChunk") {
            add_chunk(node, content);
        } else {
            for (const pugi::xml_node box : add_drawing(node, package_, line_, content)) add_blocks(box, content);
        }
    }

    // Word turns such a file into paragraphs when it opens the document.
    void add_chunk(pugi::xml_node node, Content& content) {
        const std::string name = package_.target(node, attribute(node, "id"));
        std::optional<Content> chunk;
        try {
            chunk = read_chunk(name);
        } catch (const ReadError&) {
            chunk.reset();  // the rest of the document can still be audited
        }
        if (!chunk)
            return content.push_back({flow::Unread{name.empty() ? "altChunk" : name.substr(name.rfind('/') + 1)}});
        flow::place_on_line(*chunk, line_);
        std::ranges::move(*chunk, std::back_inserter(content));
    }

    std::optional<Content> read_chunk(const std::string& name) {
        constexpr int deepest = 2;
        limits::enforce(limits::stream_bytes, inserted_.bytes);
        std::string bytes = package_.archive().bytes_of(name);
        inserted_.bytes += bytes.size();
        if (bytes.empty() || depth_ == deepest) return std::nullopt;
        if (bytes.starts_with("PK\x03\x04")) {
            Package& package = inserted_.packages.emplace_back(inserted_.files.emplace_back(std::move(bytes)));
            Content content = Reader(package, inserted_, depth_ + 1).read_body();
            inserted_.bytes += package.archive().inflated();
            return content;
        }
        const std::string_view extension = std::string_view(name).substr(name.rfind('.') + 1);
        const std::string text = decode(bytes).text;
        if (extension == "txt") return Content{{flow::Paragraph{text}}};
        const bool is_named_html = is_one_of(extension, {"htm", "html", "xhtml"}) && !text.starts_with("MIME-Version");
        return is_named_html ? html::read_markup(text) : html::read_page(text);
    }

    flow::Grid grid_of(pugi::xml_node table) {
        flow::Grid grid;
        std::map<int, std::size_t> open;
        int row = 0;
        for (const pugi::xml_node node : contents_of(table)) add_row(node, row++, grid.cells, open);
        return grid;
    }

    // `open` has, for each grid column, the last cell that started in it.
    void add_row(pugi::xml_node node, int row, std::vector<flow::Compartment>& cells,
                 std::map<int, std::size_t>& open) {
        const std::size_t first = cells.size();
        int column = std::clamp(number_of(child(node, "trPr"), "gridBefore"), 0, most_columns_spanned);
        for (const pugi::xml_node cell : contents_of(node)) {
            const pugi::xml_node properties = child(cell, "tcPr");
            const int columns = std::clamp(number_of(properties, "gridSpan"), 1, most_columns_spanned);
            flow::Compartment* above = open.contains(column) ? &cells[open[column]] : nullptr;
            const bool is_below = above != nullptr && above->row + above->rows == row && above->columns == columns;
            const bool is_beside = cells.size() > first && cells.back().column + cells.back().columns == column;
            if (goes_on(properties, "vMerge") && is_below) {
                ++above->rows;
            } else if (goes_on(properties, "hMerge") && is_beside) {
                cells.back().columns += columns;
            } else {
                const bool is_open = is_one_of(value_of(child(properties, "tcBorders"), "top"), {"nil", "none"});
                open[column] = cells.size();
                cells.push_back({.row = row, .column = column, .columns = columns, .open_above = is_open});
                add_blocks(cell, cells.back().content);
            }
            column += columns;
            limits::enforce(limits::cells, std::max(cells.size(), static_cast<std::size_t>(column)));
        }
    }

    Package& package_;
    Inserted& inserted_;
    int depth_;  // of files inserted in files
    Styles styles_;
    Bindings bindings_;
    std::map<pugi::xml_node, int> numbers_;
    std::map<pugi::xml_node, std::vector<std::string>> stale_;  // by paragraph, the controls whose figures changed
    std::set<std::pair<std::string, std::string_view>> cited_;  // the kind and id of each reference to a note
    int line_ = 0;
};

}  // namespace
}  // namespace docx

Document read_docx(std::string_view bytes, const ReadOptions& options) {
    docx::Package package(bytes);
    docx::Inserted inserted;
    Document document{.format = Format::docx};
    flow::set_on_pages(docx::Reader(package, inserted, 0).read(), options, document);
    return document;
}

}  // namespace rfaudit
