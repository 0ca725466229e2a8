#include "extractors/html/tree.hpp"

#include <gumbo.h>
#include <re2/re2.h>

#include <memory_resource>
#include <span>
#include <string>

#include "extractors/html/css.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::html {
namespace {

// Old editors leave tags open, so pages nest far deeper than office documents do. Browsers stop here too.
constexpr limits::Limit nesting{512, "levels of nesting"};

std::span<void* const> items_of(const GumboVector& vector) {
    return {vector.data, vector.length};
}

constexpr std::string_view disguise = "foreign-";

// Gumbo aborts on SVG or MathML that is misnested in a table. Under other names they are ordinary elements to it, and
// then those that close themselves need an end tag.
std::string without_foreign_content(std::string_view text) {
    static const RE2 foreign(R"((?i)<(/?)(svg|math))", RE2::Latin1);
    static const RE2 line_break(R"((?i)<br\s*/>)", RE2::Latin1);
    static const RE2 self_closing(R"(<([a-zA-Z][\w:-]*)([^<>]*)/>)", RE2::Latin1);
    std::string markup(text);
    if (RE2::GlobalReplace(&markup, foreign, R"(<\1)" + std::string(disguise) + R"(\2)") == 0) return markup;
    RE2::GlobalReplace(&markup, line_break, "<br>");
    RE2::GlobalReplace(&markup, self_closing, R"(<\1\2></\1>)");
    return markup;
}

std::string name_of(const GumboElement& element) {
    if (element.tag != GUMBO_TAG_UNKNOWN) return gumbo_normalized_tagname(element.tag);
    const std::string_view tag(element.original_tag.data, element.original_tag.length);
    std::size_t begin = std::min(tag.find_first_not_of("</"), tag.size());
    if (tag.substr(begin).starts_with(disguise)) begin += disguise.size();
    return lower_case(tag.substr(begin, tag.find_first_of(" \t\n/>", begin) - begin));
}

}  // namespace

struct Tree::Copier {
    Tree& tree;
    int lines_before;

    void copy(const GumboNode& node, pugi::xml_node parent, std::size_t depth) const {
        limits::enforce(nesting, depth);
        if (node.type == GUMBO_NODE_COMMENT || node.type == GUMBO_NODE_TEMPLATE) return;
        if (node.type != GUMBO_NODE_ELEMENT) {
            pugi::xml_node text = parent.append_child(pugi::node_pcdata);
            text.set_value(node.v.text.text);
            return note(text, node.v.text.start_pos);
        }
        const GumboElement& source = node.v.element;
        pugi::xml_node element = parent.append_child(name_of(source).c_str());
        note(element, source.start_pos);
        for (const void* each : items_of(source.attributes)) {
            const auto* attribute = static_cast<const GumboAttribute*>(each);
            element.append_attribute(attribute->name).set_value(attribute->value);
        }
        for (const void* each : items_of(source.children))
            copy(*static_cast<const GumboNode*>(each), element, depth + 1);
    }

    void note(pugi::xml_node node, const GumboSourcePosition& start) const {
        tree.lines_[node.internal_object()] = lines_before + std::max(static_cast<int>(start.line), 1);
    }
};

// Gumbo frees its tree by recursion, which deep nesting would overflow. An arena frees it all at once.
Tree::Tree(std::string_view text, int first_line) {
    const std::string markup = without_foreign_content(text);
    std::pmr::monotonic_buffer_resource arena;
    GumboOptions options = kGumboDefaultOptions;
    options.userdata = &arena;
    options.allocator = [](void* from, std::size_t size) {
        return static_cast<std::pmr::memory_resource*>(from)->allocate(size + 1, alignof(void*));
    };
    options.deallocator = [](void* /*from*/, void* /*block*/) {};
    options.max_errors = 0;
    const GumboOutput* output = gumbo_parse_with_options(&options, markup.data(), markup.size());
    Copier{*this, first_line - 1}.copy(*output->root, document_.root(), 0);
}

}  // namespace rfaudit::html
