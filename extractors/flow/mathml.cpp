#include "extractors/flow/mathml.hpp"

#include <algorithm>
#include <vector>

#include "extractors/docx/xml.hpp"
#include "extractors/flow/run_line.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::flow {
namespace {

using docx::attribute;
using docx::is_one_of;
using docx::name_of;

std::string token(pugi::xml_node node) {
    std::string chars = node.text().get();
    std::ranges::replace(chars, '\n', ' ');
    std::ranges::replace(chars, '\t', ' ');
    if (chars == "\u2062") return "×";  // "invisible times"
    if (chars == "\u2061") return " ";  // "function application"
    return name_of(node) == "mtext" ? chars : std::string(trimmed(chars));
}

// Two numbers side by side stay two.
std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string chars;
    for (const std::string& part : parts) {
        if (part.empty()) continue;
        if (!chars.empty()) chars += separator;
        if (!chars.empty() && is_ascii_digit(chars.back()) && is_ascii_digit(part.front())) chars += ' ';
        chars += part;
    }
    return chars;
}

std::string fenced(pugi::xml_node node, const std::vector<std::string>& parts) {
    return node.attribute("open").as_string("(") + joined(parts, node.attribute("separators").as_string(",")) +
           node.attribute("close").as_string(")");
}

bool is_unseen(pugi::xml_node node) {
    const bool is_struck = attribute(node, "notation").find("strike") != std::string_view::npos;
    return is_struck || is_one_of(name_of(node), {"annotation", "annotation-xml", "mphantom"});
}

}  // namespace

std::string linear_form(pugi::xml_node math) {
    const std::string_view name = name_of(math);
    if (is_unseen(math)) return {};
    if (is_one_of(name, {"mi", "mn", "mo", "mtext", "ms"})) return token(math);
    if (name == "mspace") return " ";
    std::vector<std::string> parts;
    for (const pugi::xml_node node : math.children()) {
        if (node.type() == pugi::node_element) parts.push_back(linear_form(node));
    }
    parts.resize(std::max<std::size_t>(parts.size(), 3));
    if (name == "mfrac") return fraction(parts[0], parts[1]);
    if (name == "msqrt") return root(joined(parts, ""), "");
    if (name == "mroot") return root(parts[0], parts[1]);
    if (name == "msup") return parts[0] + raised(parts[1]);
    if (name == "msubsup") return parts[0] + parts[1] + raised(parts[2]);
    if (is_one_of(name, {"munder", "mover", "munderover"})) return parts[0];
    if (name == "mfenced") return fenced(math, parts);
    return joined(parts, name == "mtable" ? "\n" : name == "mtr" ? " " : "");
}

}  // namespace rfaudit::flow
