// Rewrites the engine's plain ASCII for people. JSON and CSV keep the ASCII.
#include "plugins/formats/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace rfaudit {
namespace {

using Context = bool (*)(std::string_view before, std::string_view after);

void replace(std::string& text, std::string_view from, std::string_view to, Context fits = nullptr) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + 1)) {
        const std::string_view whole = text;
        if (fits == nullptr || fits(whole.substr(0, at), whole.substr(at + from.size())))
            text.replace(at, from.size(), to);
    }
}

bool ends_an_operand(std::string_view after) {
    return after.empty() || std::string_view(" ),").find(after.front()) != std::string_view::npos;
}

// "√(2.4)" needs no brackets.
void drop_brackets_of_roots(std::string& formula) {
    constexpr std::string_view root = "√(";
    for (auto at = formula.find(root); at != std::string::npos; at = formula.find(root, at + 1)) {
        const auto end = formula.find_first_not_of("0123456789.", at + root.size());
        if (end == std::string::npos || formula[end] != ')' || !ends_an_operand(formula.substr(end + 1, 1))) continue;
        formula.erase(end, 1).erase(at + root.size() - 1, 1);
    }
}

}  // namespace

std::string pretty_formula(std::string formula) {
    replace(formula, "pi", "π", [](std::string_view before, std::string_view after) {
        return ends_an_operand(after) && (before.empty() || before.ends_with(' ') || before.ends_with('('));
    });
    replace(formula, "(4 * π", "(4π");
    replace(formula, "(2 * π", "(2π");
    replace(formula, " * ", " × ");
    replace(formula, "^2", "²", [](std::string_view, std::string_view after) { return ends_an_operand(after); });
    replace(formula, "sqrt(", "√(");
    drop_brackets_of_roots(formula);
    replace(formula, "<=", "≤");
    replace(formula, ">=", "≥");
    return formula;
}

std::string pretty_unit(std::string unit) {
    if (unit.ends_with("m2")) unit.replace(unit.size() - 1, 1, "²");
    if (const auto micro = unit.find("uV"); micro != std::string::npos) unit.replace(micro, 1, "µ");
    if (unit.starts_with("uW")) unit.replace(0, 1, "µ");
    return unit;
}

std::string with_unit(std::string_view number, std::string unit) {
    return unit.empty() ? std::string(number) : fmt::format("{} {}", number, pretty_unit(std::move(unit)));
}

std::string rounded(double value) {
    const double size = std::abs(value);
    if (!(size > 1e-9 && size < 1e12)) return fmt::format("{:.4g}", value);
    std::string text = fmt::format("{:.{}f}", value, std::max(0, 3 - static_cast<int>(std::floor(std::log10(size)))));
    if (text.find('.') != std::string::npos) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

}  // namespace rfaudit
