#include "extractors/html/read_html.hpp"

#include <openssl/evp.h>
#include <re2/re2.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "extractors/docx/xml.hpp"
#include "extractors/flow/mathml.hpp"
#include "extractors/flow/run_line.hpp"
#include "extractors/html/look.hpp"
#include "extractors/html/tree.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::html {
namespace {

using docx::descendant;
using docx::is_one_of;
using flow::Content;

constexpr auto npos = std::string_view::npos;

bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r' || byte == '\f';
}

std::string from_base64(std::string digits) {
    std::erase_if(digits, is_blank);
    digits.resize((digits.size() + 3) / 4 * 4, '=');
    std::string bytes(digits.size(), '\0');
    const int size =
        EVP_DecodeBlock(reinterpret_cast<unsigned char*>(bytes.data()),
                        reinterpret_cast<const unsigned char*>(digits.data()), static_cast<int>(digits.size()));
    bytes.resize(static_cast<std::size_t>(std::max(size, 0)));
    return bytes;
}

// "img", or "iframe results.html" for one that names another file.
std::string described(pugi::xml_node element) {
    constexpr std::size_t longest = 80;
    const std::string_view address = element.attribute("src").as_string(element.attribute("data").value());
    const std::string_view file = address.substr(address.rfind('/') + 1);
    const bool is_named = !file.empty() && file.size() <= longest && !address.starts_with("data:");
    return is_named ? std::string(file) : "<" + std::string(element.name()) + ">";
}

// What a form's field shows.
std::string field_value(pugi::xml_node field) {
    if (field.name() == std::string_view("select")) {
        const pugi::xml_node chosen =
            field.find_node([](pugi::xml_node each) { return !each.attribute("selected").empty(); });
        return (chosen.empty() ? descendant(field, "option") : chosen).text().get();
    }
    const std::string type = lower_case(field.attribute("type").value());
    if (type == "checkbox" || type == "radio") return field.attribute("checked").empty() ? "☐" : "☒";
    return is_one_of(type, {"hidden", "password", "range", "color"}) ? "" : field.attribute("value").value();
}

// Gathers characters into paragraphs, with white space collapsed as CSS has it.
class Writer {
  public:
    void write(std::string_view chars, const Lettering& lettering, int line) {
        for (std::size_t at = 0; at < chars.size();) {
            const auto end =
                static_cast<std::size_t>(std::find_if(chars.begin() + at, chars.end(), is_blank) - chars.begin());
            if (end > at) {
                add(flow::in_face(chars.substr(at, end - at), lettering.face), lettering.raised, line);
            } else if (chars[at] == '\n' && lettering.keeps_lines) {
                break_line(line);
            } else if (lettering.keeps_spaces) {
                add(chars[at] == '\t' ? "\t" : " ", false, line);
            } else {
                owes_space_ = !run_.empty();
            }
            if (chars[at] == '\n') ++line;
            at = std::max(end, at + 1);
        }
    }

    void add(std::string_view chars, bool is_raised, int line) {
        if (run_.empty()) line_ = line;
        if (std::exchange(owes_space_, false)) run_.add(" ", is_raised && was_raised_);
        run_.add(chars, is_raised);
        was_raised_ = is_raised;
    }

    void break_line(int line) {
        if (run_.empty()) content_.push_back({flow::Paragraph{"", line}});
        end_paragraph();
    }

    void break_page() {
        end_paragraph();
        content_.push_back({flow::Paragraph{"\f", line_, true}});
    }

    // It follows the paragraph that is being written.
    void anchor(flow::Item item) { anchored_.push_back(std::move(item)); }

    void end_paragraph() {
        if (!run_.empty()) content_.push_back({flow::Paragraph{run_.take(), line_}});
        std::ranges::move(anchored_, std::back_inserter(content_));
        anchored_.clear();
        owes_space_ = false;
    }

    Content finish() {
        end_paragraph();
        return std::move(content_);
    }

  private:
    Content content_;
    Content anchored_;
    flow::RunLine run_;
    int line_ = 0;
    bool owes_space_ = false;
    bool was_raised_ = false;
};

class Reader {
  public:
    explicit Reader(const Tree& tree) : tree_(tree) { add_sheets(tree.root()); }

    Content read() {
        Writer writer;
        add(tree_.root(), {}, writer);
        return writer.finish();
    }

  private:
    void add_sheets(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children()) {
            const std::string_view name = node.name();
            const std::string media = lower_case(node.attribute("media").as_string("all"));
            if (name == "style" && (media == "all" || media.find("screen") != npos)) sheet_.add(node.text().get());
            has_scripts_ = has_scripts_ || name == "script";
            add_sheets(node);
        }
    }

    void add(pugi::xml_node node, const Lettering& outer, Writer& writer) {
        if (node.type() == pugi::node_pcdata) {
            // Unseen text between two words does not join them.
            const std::string_view chars = node.value();
            if (outer.is_read()) return writer.write(chars, outer, tree_.line_of(node));
            if (std::ranges::any_of(chars, is_blank)) writer.write(" ", {}, tree_.line_of(node));
            return;
        }
        const Look look = look_of(node, outer, sheet_);
        if (look.display == Display::none) return note_hidden(node, writer);
        if (look.starts_page) writer.break_page();
        if (look.display != Display::in_line) writer.end_paragraph();
        if (look.display == Display::table) {
            add_table(node, look.lettering, writer);
        } else if (!add_replaced(node, look, writer)) {
            for (const pugi::xml_node inner : node.children()) add(inner, look.lettering, writer);
        }
        if (look.display != Display::in_line) writer.end_paragraph();
        if (look.ends_page) writer.break_page();
    }

    // A script may show it, as it does the tabs of a page.
    void note_hidden(pugi::xml_node node, Writer& writer) const {
        const bool is_table = is_one_of(node.name(), {"table", "tr"}) || !descendant(node, "table").empty();
        if (has_scripts_ && is_table) writer.anchor({flow::Unread{"<" + std::string(node.name()) + " hidden>"}});
    }

    // For the elements that show something other than their children.
    bool add_replaced(pugi::xml_node node, const Look& look, Writer& writer) const {
        const std::string_view name = node.name();
        if (!is_one_of(name,
                       {"br", "math", "input", "select", "img", "svg", "canvas", "iframe", "frame", "object", "embed"}))
            return false;
        const int line = tree_.line_of(node);
        if (name == "br") {
            writer.break_line(line);
        } else if (!look.lettering.is_read()) {
            return true;
        } else if (name == "math") {
            writer.add(flow::linear_form(node), false, line);
        } else if (name == "input" || name == "select") {
            writer.write(" " + field_value(node) + " ", look.lettering, line);
        } else if (is_one_of(name, {"img", "svg", "canvas"})) {
            writer.anchor({picture_of(node, look, line)});
        } else {
            writer.anchor({flow::Unread{described(node)}});
        }
        return true;
    }

    static flow::Picture picture_of(pugi::xml_node node, const Look& look, int line) {
        constexpr std::string_view marker = ";base64,";
        flow::Picture picture{described(node), look.width, look.height, line};
        const std::string_view address = node.attribute("src").value();
        if (const std::size_t at = address.find(marker); at != npos && address.starts_with("data:"))
            picture.bytes = [digits = std::string(address.substr(at + marker.size()))] { return from_base64(digits); };
        return picture;
    }

    struct Part {
        pugi::xml_node node;
        Look look;
    };

    // The children that are shown as one of `kinds`. Any others, such as a caption, go before the table.
    std::vector<Part> parts_of(const Part& whole, std::initializer_list<Display> kinds, Writer& writer) {
        std::vector<Part> parts;
        for (const pugi::xml_node node : whole.node.children()) {
            const Look look = node.type() == pugi::node_element ? look_of(node, whole.look.lettering, sheet_) : Look{};
            if (std::ranges::count(kinds, look.display) > 0) {
                parts.push_back({node, look});
            } else {
                add(node, whole.look.lettering, writer);
            }
        }
        return parts;
    }

    void add_table(pugi::xml_node node, const Lettering& lettering, Writer& writer) {
        std::vector<Part> parts =
            parts_of({node, {.lettering = lettering}}, {Display::row_group, Display::row}, writer);
        std::ranges::stable_sort(parts, {}, [](const Part& part) {
            const std::string_view name = part.node.name();
            return name == "thead" ? 0 : name == "tfoot" ? 2 : 1;
        });
        flow::GridBuilder grid;
        for (const Part& part : parts) {
            const std::vector<Part> rows =
                part.look.display == Display::row ? std::vector{part} : parts_of(part, {Display::row}, writer);
            for (const Part& row : rows) {
                const std::vector<Part> cells = parts_of(row, {Display::cell}, writer);
                // A span ends with its group of rows, but word processors write one on into the body, and leave room.
                const bool opens_group = part.look.display == Display::row_group && &row == &rows.front();
                if (opens_group && !grid.has_room_for(columns_of(cells))) grid.end_spans();
                add_row(cells, grid);
            }
        }
        writer.anchor({grid.finish()});
    }

    static int columns_of(const Part& cell) {
        constexpr int widest = 1000;
        return std::clamp(docx::whole_number(cell.node.attribute("colspan").value()), 1, widest);
    }

    static int columns_of(const std::vector<Part>& cells) {
        limits::enforce(limits::cells, cells.size());
        int columns = 0;
        for (const Part& cell : cells) columns += columns_of(cell);
        return columns;
    }

    void add_row(const std::vector<Part>& cells, flow::GridBuilder& grid) {
        constexpr int to_the_end = 65534;
        grid.add_row();
        for (const Part& cell : cells) {
            Writer inner;
            for (const pugi::xml_node node : cell.node.children()) add(node, cell.look.lettering, inner);
            Content content = inner.finish();
            if (content.empty()) content.push_back({flow::Paragraph{"", tree_.line_of(cell.node)}});
            const int rows = docx::whole_number(cell.node.attribute("rowspan").value(), 1);
            grid.add_cell(std::move(content), rows == 0 ? to_the_end : rows, columns_of(cell));
        }
    }

    const Tree& tree_;
    StyleSheet sheet_;
    bool has_scripts_ = false;
};

// Markdown and plain text have lines of their own between the tags; in HTML, a line of the body ends with a tag.
bool has_bare_lines(pugi::xml_node body) {
    static const RE2 own_line(R"(\n[ \t]*[^\s].*\n[ \t]*(\n\s*)?\S|\n[ \t]*\n[ \t]*\S|\S[ \t]*\n[ \t]*\n)");
    return !body.find_child([](pugi::xml_node node) { return RE2::PartialMatch(node.value(), own_line); }).empty();
}

}  // namespace

Content read_markup(std::string_view markup, int first_line) {
    return Reader(Tree(markup, first_line)).read();
}

std::optional<Content> read_page(std::string_view text) {
    const auto* first = std::ranges::find_if_not(text, is_blank);
    if (first == text.end() || *first != '<') return std::nullopt;
    static const RE2 opening(
        R"((?is)^(?:\s|<\?.*?>|<!--.*?-->)*<(?:(!doctype\s+html|head|meta|title|html[^>]*>(?:\s|<!--.*?-->)*<(?:head|meta|title))|)"
        R"(html|body|style|link|div|p|h[1-6]|table|section|article|main|header|center|font|span|b|pre|ul|ol)[\s>/])");
    static const RE2 text_after_end(R"((?i)</html>\s*[^<\s])");
    std::string declared;
    const re2::StringPiece all(text.data(), text.size());
    if (!RE2::PartialMatch(all, opening, &declared)) return std::nullopt;
    if (declared.empty() && RE2::PartialMatch(all, text_after_end)) return std::nullopt;
    const Tree tree(text, 1);
    const bool is_enclosed = !declared.empty() || lower_case(text.substr(text.rfind('<'))).starts_with("</html");
    if (!is_enclosed && has_bare_lines(tree.root().child("body"))) return std::nullopt;
    return Reader(tree).read();
}

}  // namespace rfaudit::html
