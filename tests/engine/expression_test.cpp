// Printed numbers, and the expression language over intervals.
#include "engine/expression/expression.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <random>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {
namespace {

// `x` and `y` are bare numbers, `power` is a power, and `grid` a table.
Formula parse(std::string_view text) {
    static const Rulebook rules = load_rulebook();
    static const LookupTable grid{"grid", {100, 200}, {5, 10}, {{10, 20}, {30, 60}}};
    const auto variable = [](std::string_view name, Names::Variable& found) {
        found = {name == "y" ? 1U : 0U, name == "power" ? "power" : ""};
        return name == "x" || name == "y" || name == "power";
    };
    return parse_formula(text, {variable, [](std::string_view name) { return rules.unit(name); },
                                [](std::string_view name) { return name == "grid" ? &grid : nullptr; }});
}

Estimate value_of(std::string_view text, const std::vector<Estimate>& x = {}, const std::vector<Estimate>& y = {}) {
    const std::array<std::span<const Estimate>, 2> bindings{x, y};
    return evaluate(parse(text).root, bindings);
}

void check_values(std::initializer_list<std::pair<const char*, double>> expected) {
    for (const auto& [text, value] : expected) {
        const double got = value_of(text).value;
        BOOST_CHECK_MESSAGE(nearly_equal(got, value), text << " gives " << got << ", not " << value);
    }
}

bool spans(const Estimate& estimate, double low, double high) {
    return nearly_equal(estimate.low, low) && nearly_equal(estimate.high, high);
}

Estimate interval_of(std::string_view text) {
    return parse_number(text).value().interval();
}

BOOST_AUTO_TEST_CASE(a_printed_number_is_an_interval) {
    BOOST_TEST(spans(interval_of("0.79"), 0.785, 0.795));
    BOOST_TEST(spans(interval_of("0.790"), 0.7895, 0.7905));
    BOOST_TEST(spans(interval_of("20"), 19.5, 20.5));
    BOOST_TEST(spans(interval_of("-1.5"), -1.55, -1.45));
    BOOST_TEST(spans(interval_of("1.20e-3"), 0.001195, 0.001205));
}

BOOST_AUTO_TEST_CASE(a_tie_goes_both_ways) {
    BOOST_TEST(interval_of("0.78").meets(Estimate::exactly(0.785)));
    BOOST_TEST(interval_of("0.79").meets(Estimate::exactly(0.785)));
    BOOST_TEST(!interval_of("0.79").meets(Estimate::exactly(0.78499)));
}

BOOST_AUTO_TEST_CASE(other_text_is_no_number) {
    for (const char* text : {"", "-", ".", "1.2.3", "12a", "nan", "inf", "1e999"}) {
        BOOST_CHECK_MESSAGE(!parse_number(text), text);
    }
}

BOOST_AUTO_TEST_CASE(operators_have_the_usual_precedence) {
    check_values({{"2 + 3 * 4", 14},
                  {"(2 + 3) * 4", 20},
                  {"10 - 4 - 3", 3},
                  {"24 / 4 / 2", 3},
                  {"24 / 4 * 2", 12},
                  {"2 * 3^2", 18},
                  {"-3^2", -9},
                  {"2^3^2", 512},
                  {"10^-2", 0.01},
                  {"1 + 1 < 3", 1},
                  {"1 < 2 <= 2", 1},
                  {"1 < 3 < 2", 0},
                  {"1 < 2 or 1 > 2 and 1 > 2", 1},
                  {"0.1 + 0.2 == 0.3", 1}});
}

BOOST_AUTO_TEST_CASE(functions_give_their_values) {
    check_values({{"sqrt(2.25)", 1.5},
                  {"log(1000)", 3},
                  {"abs(-2)", 2},
                  {"round(2.5)", 3},
                  {"round(3.05, 1)", 3.1},
                  {"ceil(11.02)", 12},
                  {"min(3, 1, 2)", 1},
                  {"max(2, 5)", 5}});
    const std::vector list{Estimate::exactly(1), Estimate::exactly(4), Estimate::exactly(2)};
    BOOST_TEST(value_of("sum(x^2)", list).value == 21);
    BOOST_TEST(value_of("count(x)", list).value == 3);
    BOOST_TEST(value_of("highest(x)", list).value == 4);
    BOOST_TEST(value_of("lowest(-x)", list).value == -4);
}

BOOST_AUTO_TEST_CASE(units_convert) {
    check_values({{"mW(20 dBm)", 100},
                  {"dBm(1 W)", 30},
                  {"dBm(0 dBW)", 30},
                  {"mm(20 cm)", 200},
                  {"GHz(2450 MHz)", 2.45},
                  {"dBi(0 dBd)", 2.15},
                  {"V_per_m(120 dBuV_per_m)", 1},
                  {"mW(1 W + 500 mW)", 1500},
                  {"1 W / 250 mW", 4},
                  {"50 mm < 20 cm", 1}});
}

BOOST_AUTO_TEST_CASE(tables_are_looked_up) {
    check_values({{"grid(200, 10)", 60},
                  {"grid(150, 5)", 20},
                  {"grid(150, 9)", 20},
                  {"grid(190, 5, below)", 10},
                  {"grid(110, 5, above)", 30},
                  {"grid(140, 5, nearest)", 10},
                  {"grid(160, 5, nearest)", 30},
                  {"grid(150, 7.5, interpolate, interpolate)", 30},
                  {"grid(50, 1)", 10},
                  {"grid(900, 90)", 60}});
}

BOOST_AUTO_TEST_CASE(undefined_arithmetic_is_not_finite) {
    for (const char* text : {"1 / 0", "sqrt(-1)", "log(0)", "10^400"}) {
        BOOST_CHECK_MESSAGE(!value_of(text).is_finite(), text);
    }
    BOOST_TEST(!value_of("1 / x", {{0.1, -0.4, 0.6}}).is_finite());
}

BOOST_AUTO_TEST_CASE(printed_arithmetic_carries_the_rounding_of_its_fractions) {
    BOOST_TEST(spans(evaluate(parse_printed("2.5 / 5")), 0.49, 0.51));
    BOOST_TEST(spans(evaluate(parse_printed("2 (3 + 4)")), 14, 14));
    BOOST_TEST(spans(value_of("2.5 / 5"), 0.5, 0.5));
    BOOST_CHECK_THROW(parse_printed("x + 1"), ExpressionError);
}

BOOST_AUTO_TEST_CASE(a_mistake_is_named_with_its_position) {
    struct Mistake {
        const char* text;
        std::size_t offset;
        const char* says;
    };
    for (const Mistake& mistake : {Mistake{"1 + z", 4, "unknown name 'z'"},
                                   {"1 + * 2", 4, "expected a number"},
                                   {"(1 + 2", 6, "expected ')'"},
                                   {"1 + 2)", 5, "unexpected ')'"},
                                   {"", 0, "expected a number"},
                                   {"min(1)", 5, "wrong arguments"},
                                   {"grid(1, 2, up)", 11, "expected interpolate"},
                                   {"power + 1", 9, "cannot be combined"},
                                   {"sqrt(power)", 10, "needs a unit"},
                                   {"cm(power)", 8, "not a unit of"}}) {
        BOOST_TEST_CONTEXT(mistake.text) {
            const auto is_it = [&](const ExpressionError& error) {
                return error.offset() == mistake.offset &&
                       std::string(error.what()).find(mistake.says) != std::string::npos;
            };
            BOOST_CHECK_EXCEPTION(parse(mistake.text), ExpressionError, is_it);
        }
    }
}

BOOST_AUTO_TEST_CASE(nesting_and_length_are_limited) {
    const auto nested = [](std::size_t depth) { return std::string(depth, '(') + "1" + std::string(depth, ')'); };
    BOOST_TEST(value_of(nested(20)).value == 1);
    for (const std::string& text : {nested(500), std::string(500, '-') + "1", nested(100000)}) {
        BOOST_CHECK_THROW(parse(text), ExpressionError);
        BOOST_CHECK_THROW(parse_printed(text), ExpressionError);
    }
}

// A random formula, and its value at one point by plain floating point.
struct Sample {
    std::string text;
    double value = 0;
};

Sample random_formula(std::mt19937& random, int depth, double x, double y) {
    if (depth == 0) return std::array<Sample, 3>{{{"x", x}, {"y", y}, {"1.5", 1.5}}}.at(random() % 3);
    const Sample a = random_formula(random, depth - 1, x, y);
    const Sample b = random_formula(random, depth - 1, x, y);
    const std::array<std::pair<const char*, double>, 12> forms{{
        {"({} + {})", a.value + b.value},
        {"({} - {})", a.value - b.value},
        {"({} * {})", a.value * b.value},
        {"({} / {})", a.value / b.value},
        {"min({}, {})", std::min(a.value, b.value)},
        {"max({}, {})", std::max(a.value, b.value)},
        {"(-{})", -a.value},
        {"({}^2)", a.value * a.value},
        {"({}^3)", a.value * a.value * a.value},
        {"sqrt(abs({}))", std::sqrt(std::abs(a.value))},
        {"log(1 + abs({}))", std::log10(1 + std::abs(a.value))},
        {"((1 + abs({}))^{})", std::pow(1 + std::abs(a.value), b.value)},
    }};
    const auto& [form, value] = forms.at(random() % forms.size());
    const bool is_defined = std::isfinite(a.value) && std::isfinite(b.value);
    return {fmt::format(fmt::runtime(form), a.text, b.text), is_defined ? value : NAN};
}

BOOST_AUTO_TEST_CASE(an_interval_holds_the_value_at_every_point_within_its_inputs) {
    std::mt19937 random(65);
    const auto between = [&](double low, double high) {
        return std::lerp(low, high, static_cast<double>(random() % 1001) / 1000);
    };
    const auto around = [&](double point) {
        const double low = point - between(0, 0.5);
        const double high = point + between(0, 0.5);
        return Estimate{between(low, high), low, high};
    };
    int compared = 0;
    for (int round = 0; round < 2000; ++round) {
        const double x = between(-3, 3);
        const double y = between(-3, 3);
        const Sample sample = random_formula(random, 1 + round % 3, x, y);
        const Estimate x_range = around(x);
        const Estimate range = value_of(sample.text, {x_range}, {around(y)});
        if (!range.is_finite() || !std::isfinite(sample.value)) continue;
        ++compared;
        const double slack = 1e-9 * (1 + std::abs(sample.value));
        const double at_point = value_of(sample.text, {Estimate::exactly(x)}, {Estimate::exactly(y)}).value;
        BOOST_CHECK_MESSAGE(range.distance_to(sample.value) <= slack && std::abs(at_point - sample.value) <= slack,
                            sample.text << " at " << x << ", " << y);
    }
    BOOST_TEST(compared > 1500);
}

}  // namespace
}  // namespace rfaudit
