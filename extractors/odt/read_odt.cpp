#include "extractors/odt/read_odt.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "extractors/docx/archive.hpp"
#include "extractors/docx/xml.hpp"
#include "extractors/flow/mathml.hpp"
#include "extractors/flow/objects.hpp"
#include "extractors/flow/pages.hpp"
#include "extractors/limits.hpp"
#include "extractors/odt/paragraph.hpp"

namespace rfaudit {
namespace odt {
namespace {

using docx::attribute;
using docx::child;
using docx::descendant;
using docx::is_one_of;
using docx::name_of;
using docx::whole_number;
using flow::Content;

// Repeated rows and cells can make a small file unfold without end.
constexpr limits::Limit most_blocks{2000000, "paragraphs and cells"};

bool is_paragraph(pugi::xml_node node) {
    return is_one_of(name_of(node), {"p", "h"});
}

// These hold paragraphs that are not in the text's flow.
bool is_aside(pugi::xml_node node) {
    return is_one_of(name_of(node), {"tracked-changes", "forms", "covered-table-cell", "annotation"});
}

// Whether a condition holds is known only to the writer, which notes it.
bool is_hidden_section(pugi::xml_node node) {
    const std::string_view display = attribute(node, "display");
    return name_of(node) == "section" &&
           (display == "none" || (display == "condition" && attribute(node, "is-hidden") == "true"));
}

int count_of(pugi::xml_node node, std::string_view name) {
    return std::max(whole_number(attribute(node, name), 1), 1);
}

std::string part_of(pugi::xml_node node) {
    const std::string part = docx::resolved("", attribute(node, "href"));
    return part.substr(0, part.find_last_not_of('/') + 1);
}

// Reads the body, or the page headers, each with the styles of its own file.
class Reader {
  public:
    Reader(docx::Archive& archive, pugi::xml_node file, pugi::xml_node common)
        : archive_(archive), styles_(file, common) {}

    Content read_body(pugi::xml_node text) {
        forms_ = child(text, "forms");
        number_paragraphs(text);
        Content content = read(text);
        line_ = 0;
        Content notes;
        for (const pugi::xml_node note : std::exchange(notes_, {})) add_blocks(child(note, "note-body"), notes);
        if (!notes.empty()) flow::append_apart(content, std::move(notes), false);
        return content;
    }

    Content read(pugi::xml_node parent) {
        Content content;
        add_blocks(parent, content);
        return content;
    }

    // The page styles that the body starts, in order; an empty name stands for the default.
    [[nodiscard]] const std::vector<std::string_view>& master_pages() const { return master_pages_; }

  private:
    // A paragraph in a frame has no number of its own, and takes that of its anchor.
    void number_paragraphs(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children()) {
            if (is_paragraph(node)) {
                numbers_.emplace(node, static_cast<int>(numbers_.size()) + 1);
            } else if (!is_aside(node) && !is_drawing(node)) {
                number_paragraphs(node);
            }
        }
    }

    void add_blocks(pugi::xml_node parent, Content& content) {
        for (const pugi::xml_node node : parent.children()) {
            limits::enforce(most_blocks, ++blocks_);
            deletions_.note(node);
            if (is_aside(node) || is_hidden_section(node)) continue;
            if (is_paragraph(node)) {
                add_paragraph(node, content);
            } else if (name_of(node) == "table") {
                add_table(node, content);
            } else if (name_of(node) == "soft-page-break") {
                content.push_back({flow::Paragraph{"\f", line_, true}});
            } else if (is_drawing(node)) {
                add_drawing(node, content);
            } else {
                add_blocks(node, content);
            }
        }
    }

    // Whether a paragraph or a table, which `family` says, starts a page.
    bool starts_page(pugi::xml_node node, const std::string& family) {
        const std::string_view style = attribute(node, "style-name");
        const std::string_view master = styles_.master_page(family, style);
        if (master_pages_.empty() || !master.empty()) master_pages_.push_back(master);
        return !master.empty() || styles_.property(family, style, family + "-properties", "break-before") == "page";
    }

    void add_paragraph(pugi::xml_node node, Content& content) {
        if (const auto number = numbers_.find(node); number != numbers_.end()) line_ = number->second;
        Paragraph paragraph = read_paragraph(node, styles_, deletions_, [&](pugi::xml_node at) { return inlined(at); });
        if (starts_page(node, "paragraph")) paragraph.chars.insert(0, "\f");
        if (styles_.property("paragraph", attribute(node, "style-name"), "paragraph-properties", "break-after") ==
            "page")
            paragraph.chars += '\f';
        limits::enforce(limits::stream_bytes, written_ += paragraph.chars.size());
        content.push_back({flow::Paragraph{std::move(paragraph.chars), line_, paragraph.runs_on}});
        for (const pugi::xml_node anchored : paragraph.anchored) {
            if (name_of(anchored) == "note") {
                notes_.push_back(anchored);
            } else {
                add_drawing(anchored, content);
            }
        }
    }

    void add_table(pugi::xml_node table, Content& content) {
        if (styles_.property("table", attribute(table, "style-name"), "table-properties", "display") == "false") return;
        if (starts_page(table, "table")) content.push_back({flow::Paragraph{"\f", line_, true}});
        flow::GridBuilder grid;
        bool breaks = false;
        add_rows(table, grid, breaks);
        content.push_back({grid.finish()});
    }

    // `breaks` carries a page break between two rows into the next cell.
    void add_rows(pugi::xml_node parent, flow::GridBuilder& grid, bool& breaks) {
        for (const pugi::xml_node node : parent.children()) {
            breaks = breaks || name_of(node) == "soft-page-break";
            if (name_of(node) != "table-row") {
                add_rows(node, grid, breaks);
                continue;
            }
            for (int left = count_of(node, "number-rows-repeated"); left > 0; --left) add_row(node, grid, breaks);
        }
    }

    void add_row(pugi::xml_node row, flow::GridBuilder& grid, bool& breaks) {
        grid.add_row();
        for (const pugi::xml_node cell : row.children()) {
            if (name_of(cell) != "table-cell") continue;
            for (int left = count_of(cell, "number-columns-repeated"); left > 0; --left) {
                limits::enforce(most_blocks, ++blocks_);
                Content content;
                if (std::exchange(breaks, false)) content.push_back({flow::Paragraph{"\f", line_, true}});
                add_blocks(cell, content);
                grid.add_cell(std::move(content), count_of(cell, "number-rows-spanned"),
                              count_of(cell, "number-columns-spanned"));
            }
        }
    }

    // The root element of an embedded OpenDocument object.
    pugi::xml_node root_of(pugi::xml_node object) {
        if (object.empty()) return {};
        const pugi::xml_node within = child(object, "math");
        return within.empty() ? archive_.xml_of(part_of(object) + "/content.xml") : within;
    }

    std::optional<std::string> inlined(pugi::xml_node node) {
        if (name_of(node) == "control") return control_value(attribute(node, "control"));
        const pugi::xml_node root = root_of(child(node, "object"));
        return name_of(root) == "math" ? std::optional(flow::linear_form(root)) : std::nullopt;
    }

    [[nodiscard]] std::string control_value(std::string_view id) const {
        const pugi::xml_node control =
            forms_.find_node([&](pugi::xml_node each) { return attribute(each, "id") == id; });
        const auto is_set = [](pugi::xml_node each) {
            return attribute(each, "current-selected") == "true" || attribute(each, "current-state") == "checked";
        };
        const std::string label(attribute(control, "label"));
        if (is_one_of(name_of(control), {"checkbox", "radio"})) return (is_set(control) ? "☒ " : "☐ ") + label;
        if (name_of(control) == "listbox") return std::string(attribute(control.find_child(is_set), "label"));
        const std::string_view current = attribute(control, "current-value");
        return label + std::string(current.empty() ? attribute(control, "value") : current);
    }

    flow::Picture picture_of(pugi::xml_node frame, const std::string& name, const std::string& part) {
        flow::Picture picture{name, docx::points_of(attribute(frame, "width")),
                              docx::points_of(attribute(frame, "height")), line_};
        // "rect(0cm, 1.5cm, 0cm, 0cm)"
        const std::string_view clip =
            styles_.property("graphic", attribute(frame, "style-name"), "graphic-properties", "clip");
        picture.is_cropped = clip.find_first_of("123456789") != std::string_view::npos;
        if (archive_.has(part)) picture.bytes = [&archive = archive_, part] { return archive.bytes_of(part); };
        return picture;
    }

    // The children of a frame are versions of one thing, the best first.
    void add_drawing(pugi::xml_node node, Content& content) {
        if (auto chars = inlined(node)) return content.push_back({flow::Paragraph{std::move(*chars), line_}});
        if (name_of(node) != "frame") return add_blocks(node, content);
        const pugi::xml_node shown = node.find_child([](pugi::xml_node each) {
            return is_one_of(name_of(each),
                             {"text-box", "table", "image", "object", "object-ole", "floating-frame", "plugin"});
        });
        const std::string_view kind = name_of(shown);
        const std::string part = part_of(shown);
        const std::string name = part.empty() ? std::string(attribute(node, "name")) : part.substr(part.rfind('/') + 1);
        if (kind == "text-box") {
            add_blocks(shown, content);
        } else if (kind == "table") {
            add_table(shown, content);
        } else if (kind == "image") {
            content.push_back({picture_of(node, name, part)});
        } else if (kind == "object" && !child(child(root_of(shown), "body"), "chart").empty()) {
            content.push_back({Notice{.key = "file.chart", .place = {.line = line_}}});
        } else if (!shown.empty()) {
            flow::add_object(content, name, kind == "object-ole" ? archive_.bytes_of(part) : "", line_);
        }
    }

    docx::Archive& archive_;
    Styles styles_;
    Deletions deletions_;
    pugi::xml_node forms_;
    std::map<pugi::xml_node, int> numbers_;
    std::vector<pugi::xml_node> notes_;
    std::vector<std::string_view> master_pages_;
    std::size_t blocks_ = 0;
    std::size_t written_ = 0;
    int line_ = 0;
};

// The page styles in use: those that the body names, and those that follow on from them.
std::vector<pugi::xml_node> used_pages(pugi::xml_node all, const std::vector<std::string_view>& names) {
    const auto named = [&](std::string_view name) {
        return all.find_child([&](pugi::xml_node each) { return !name.empty() && attribute(each, "name") == name; });
    };
    std::vector<pugi::xml_node> used;
    for (const std::string_view name : names) {
        pugi::xml_node page = named(name.empty() ? "Standard" : name);
        if (page.empty()) page = child(all, "master-page");
        for (; !page.empty() && std::ranges::count(used, page) == 0; page = named(attribute(page, "next-style-name")))
            used.push_back(page);
    }
    return used;
}

void add_margins(const std::string& kind, const std::vector<pugi::xml_node>& pages, Reader& reader, Content& content) {
    std::set<std::string> seen;
    for (const pugi::xml_node page : pages) {
        if (attribute(child(page, kind), "display") == "false") continue;
        for (const std::string& variant : {kind + "-first", kind, kind + "-left"}) {
            const pugi::xml_node node = child(page, variant);
            if (node.empty() || attribute(node, "display") == "false") continue;
            Content margin = reader.read(node);
            if (seen.insert(flow::summary_of(margin)).second) flow::append_apart(content, std::move(margin), true);
        }
    }
}

}  // namespace
}  // namespace odt

Document read_odt(std::string_view bytes, const ReadOptions& options) {
    using namespace odt;
    docx::Archive archive(bytes, {"OpenDocument", "LibreOffice", true});
    if (!descendant(archive.xml_of("META-INF/manifest.xml"), "encryption-data").empty())
        throw ReadError("the OpenDocument file is protected by a password; save it without one");
    const pugi::xml_node file = archive.xml_of("content.xml");
    const pugi::xml_node text = child(child(file, "body"), "text");
    if (text.empty()) throw ReadError("the file is a ZIP archive, but holds no OpenDocument text");
    const pugi::xml_node common = archive.xml_of("styles.xml");

    Reader body_reader(archive, file, common);
    Content body = body_reader.read_body(text);
    const std::vector<pugi::xml_node> pages = used_pages(child(common, "master-styles"), body_reader.master_pages());
    Reader margin_reader(archive, common, common);
    Content content;
    add_margins("header", pages, margin_reader, content);
    // The header is on the first page, though the first paragraph may say that it starts one.
    if (auto* first = body.empty() ? nullptr : std::get_if<flow::Paragraph>(&body.front().is)) {
        if (first->chars.starts_with('\f')) first->chars.erase(0, 1);
    }
    std::ranges::move(body, std::back_inserter(content));
    add_margins("footer", pages, margin_reader, content);

    Document document{.format = Format::docx};
    flow::set_on_pages(content, options, document);
    return document;
}

}  // namespace rfaudit
