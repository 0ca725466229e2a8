// Rewrites the engine's plain ASCII for people. JSON and CSV keep the ASCII.
#include "plugins/formats/notation.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace rfaudit {
namespace {

struct Rewrite {
    std::string_view needs;  // saves compiling a pattern that cannot match
    LazyRE2 pattern;
    const char* replacement;
};

const std::array<Rewrite, 9> formula_rewrites{{
    {"pi", {R"((^|[^\w.^/ ] ?|^ )(\d+) \* pi\b( [^^]|\)|$))"}, R"(\1\2π\3)"},
    {"pi", {R"(\bpi\b)"}, "π"},
    {"*", {R"( ?\* ?)"}, " × "},
    {"^2", {R"(\^2([^\w.^]|$))"}, R"(²\1)"},
    {"sqrt", {R"(\bsqrt\(([\d.]+)\)([^²^]|$))"}, R"(√\1\2)"},
    {"sqrt", {R"(\bsqrt\()"}, "√("},
    {"log10", {R"(\blog10\()"}, "log₁₀("},
    {"<=", {"<="}, "≤"},
    {">=", {">="}, "≥"},
}};

}  // namespace

std::string pretty_formula(std::string formula) {
    for (const Rewrite& rewrite : formula_rewrites) {
        if (formula.find(rewrite.needs) == std::string::npos) continue;
        RE2::GlobalReplace(&formula, *rewrite.pattern, rewrite.replacement);
    }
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
