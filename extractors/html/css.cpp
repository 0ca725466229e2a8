#include "extractors/html/css.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "extractors/docx/xml.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::html {
namespace {

constexpr std::string_view blanks = " \t\n\r\f";
constexpr limits::Limit most_rules{50000, "style rules"};

std::string_view bare(std::string_view chars) {
    chars.remove_prefix(std::min(chars.find_first_not_of(blanks), chars.size()));
    return chars.substr(0, chars.find_last_not_of(blanks) + 1);
}

// Takes the text up to a separator off `rest`, and the separator too.
std::string_view take_until(std::string_view& rest, std::string_view separators) {
    const std::string_view taken = rest.substr(0, rest.find_first_of(separators));
    rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
    return taken;
}

// The same for a block whose opening brace has been taken.
std::string_view take_block(std::string_view& rest) {
    std::size_t end = 0;
    for (int depth = 1; end < rest.size(); ++end) {
        depth += rest[end] == '{' ? 1 : rest[end] == '}' ? -1 : 0;
        if (depth == 0) break;
    }
    const std::string_view block = rest.substr(0, end);
    rest.remove_prefix(std::min(end + 1, rest.size()));
    return block;
}

bool has_class(pugi::xml_node element, std::string_view name) {
    for (std::string_view rest = element.attribute("class").value(); !rest.empty();) {
        if (take_until(rest, blanks) == name) return true;
    }
    return false;
}

bool decides_what_is_seen(const Declaration& declaration) {
    return docx::is_one_of(
        declaration.property,
        {"display", "visibility", "opacity", "text-decoration", "text-decoration-line", "vertical-align", "white-space",
         "font-family", "width", "height", "page-break-before", "page-break-after", "break-before", "break-after"});
}

}  // namespace

std::string lower_case(std::string_view chars) {
    std::string lower(chars);
    for (char& byte : lower) byte = is_upper(byte) ? static_cast<char>(byte - 'A' + 'a') : byte;
    return lower;
}

Declarations parse_declarations(std::string_view text) {
    Declarations declarations;
    while (!text.empty()) {
        std::string_view rest = take_until(text, ";");
        const std::string_view property = bare(take_until(rest, ":"));
        const std::string_view value = bare(take_until(rest, "!"));
        if (!value.empty()) declarations.push_back({lower_case(property), lower_case(value), !bare(rest).empty()});
    }
    return declarations;
}

std::string_view value_in(const Declarations& declarations, std::string_view property) {
    const Declaration* strongest = nullptr;
    for (const Declaration& each : declarations) {
        if (each.property != property) continue;
        if (strongest == nullptr || each.important || !strongest->important) strongest = &each;
    }
    return strongest == nullptr ? std::string_view() : strongest->value;
}

void StyleSheet::add(std::string_view text) {
    static const RE2 comment(R"((?s)/\*.*?(\*/|$)|<!--|-->)");
    std::string rules(text);
    RE2::GlobalReplace(&rules, comment, " ");
    add_rules(rules);
    std::ranges::stable_sort(rules_, {}, &Rule::specificity);
}

void StyleSheet::add_rules(std::string_view text) {
    static const RE2 for_screens(R"((?i)@media\s+([^,]*,\s*)*(only\s+)?(screen|all)\s*(,.*)?)");
    while (!text.empty()) {
        // A statement such as "@import ...;" has no block, and a group that applies needs only to be entered.
        std::string_view selectors = take_until(text, "{");
        selectors = bare(selectors.substr(selectors.find_last_of(";}") + 1));
        if (RE2::FullMatch({selectors.data(), selectors.size()}, for_screens)) continue;
        Declarations declarations = parse_declarations(take_block(text));
        std::erase_if(declarations, [](const Declaration& each) { return !decides_what_is_seen(each); });
        if (selectors.starts_with('@') || declarations.empty()) continue;
        while (!selectors.empty()) add_rule(bare(take_until(selectors, ",")), declarations);
    }
}

void StyleSheet::add_rule(std::string_view selector, const Declarations& declarations) {
    static const RE2 compound(R"(\s*(>?)\s*(\*|[\w-]*)((?:[.#][\w-]+)*))");
    Rule rule{.declarations = declarations};
    for (re2::StringPiece rest(selector.data(), selector.size()); !rest.empty();) {
        std::string combinator;
        std::string type;
        std::string marks;
        RE2::Consume(&rest, compound, &combinator, &type, &marks);
        if (type.empty() && marks.empty()) return;
        Compound& added =
            rule.selector.emplace_back(Compound{type == "*" ? "" : lower_case(type), {}, combinator == ">"});
        rule.specificity[2] += added.type.empty() ? 0 : 1;
        for (std::size_t at = 0; at < marks.size(); at += added.marks.back().size()) {
            added.marks.push_back(marks.substr(at, marks.find_first_of(".#", at + 1) - at));
            ++rule.specificity[marks[at] == '#' ? 0 : 1];
        }
    }
    if (!rule.selector.empty()) rules_.push_back(std::move(rule));
    limits::enforce(most_rules, rules_.size());
}

bool StyleSheet::matches(const Compound& compound, pugi::xml_node element) {
    if (element.type() != pugi::node_element || (!compound.type.empty() && compound.type != element.name()))
        return false;
    return std::ranges::all_of(compound.marks, [&](std::string_view mark) {
        return mark.front() == '#' ? mark.substr(1) == element.attribute("id").value()
                                   : has_class(element, mark.substr(1));
    });
}

// From right to left, keeping every ancestor at which the rest could match; the nearest comes first.
bool StyleSheet::matches(const Rule& rule, pugi::xml_node element) {
    if (!matches(rule.selector.back(), element)) return false;
    std::vector<pugi::xml_node> reached{element};
    for (std::size_t at = rule.selector.size() - 1; at > 0 && !reached.empty(); --at) {
        if (rule.selector[at].is_child) {
            for (pugi::xml_node& node : reached) node = node.parent();
        } else {
            pugi::xml_node node = reached.front().parent();
            for (reached.clear(); !node.empty(); node = node.parent()) reached.push_back(node);
        }
        std::erase_if(reached, [&](pugi::xml_node node) { return !matches(rule.selector[at - 1], node); });
    }
    return !reached.empty();
}

Declarations StyleSheet::declarations_for(pugi::xml_node element) const {
    Declarations all;
    for (const Rule& rule : rules_) {
        if (matches(rule, element)) all.insert(all.end(), rule.declarations.begin(), rule.declarations.end());
    }
    const Declarations own = parse_declarations(element.attribute("style").value());
    all.insert(all.end(), own.begin(), own.end());
    return all;
}

}  // namespace rfaudit::html
