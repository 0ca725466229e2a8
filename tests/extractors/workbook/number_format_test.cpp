// Format codes. The expected digits follow ECMA-376 part 1, 18.8.31.
#include "extractors/workbook/number_format.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <random>

using rfaudit::workbook::Epoch;
using rfaudit::workbook::NumberFormat;

namespace {

struct Case {
    const char* code;
    double value;
    const char* shown;
};

void expect(std::initializer_list<Case> cases) {
    for (const auto& [code, value, shown] : cases) {
        BOOST_TEST_CONTEXT(code << " of " << value) BOOST_TEST(NumberFormat(code).shown(value) == shown);
    }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(number_formats)

BOOST_AUTO_TEST_CASE(places_give_the_precision) {
    expect({{"0.0000", 0.12547, "0.1255"},
            {"0.00", 1, "1.00"},
            {"0", 2436.5, "2437"},
            {"0.0#", 12, "12.0"},
            {"0.0#", 1234.568, "1234.57"},
            {"#.##", 0.5, "0.5"},
            {"000", 7, "007"},
            {"0.00", 0.004, "0.00"},
            {"0.00", 0.005, "0.01"},
            {"0.0", 99.96, "100.0"},
            {"0.00_ ", 2.5, "2.50"},
            {"0.0%", 0.1255, "12.6%"}});
}

BOOST_AUTO_TEST_CASE(halves_round_away_from_zero_as_they_were_typed) {
    expect({{"0.00", 1.005, "1.01"}, {"0", 2.5, "3"}, {"0", -2.5, "-3"}, {"0.0", 0.25, "0.3"}});
}

BOOST_AUTO_TEST_CASE(commas_scale_and_do_not_group) {
    expect({{"#,##0", 2437, "2437"}, {"#,##0.0,", 2437000, "2437.0"}, {"0.0,,", 12200000, "12.2"}});
}

BOOST_AUTO_TEST_CASE(exponents) {
    expect({{"0.00E+00", 0.000123456, "1.23E-04"},
            {"0.00E+00", 9.996, "1.00E+01"},
            {"0.00E+00", 0, "0.00E+00"},
            {"##0.0E+0", 0.01234, "12.3E-3"},
            {"#0.0E+0", 12200000, "12.2E+6"}});
}

BOOST_AUTO_TEST_CASE(a_negative_number_always_has_a_minus) {
    expect({{"0.0", -1.5, "-1.5"},
            {"0.0;[Red]0.0", -1.5, "-1.5"},
            {"0.0_);\\(0.0\\)", -1.5, "-1.5"},
            {"+0.0;-0.0", -1.5, "-1.5"},
            {"+0.0;-0.0", 1.5, "+1.5"},
            {"0.0;0.0-", -1.5, "-1.5"},
            {"0.0", -0.01, "0.0"},
            {R"(_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_))", -3, "-3.00"}});
}

BOOST_AUTO_TEST_CASE(words_and_conditions) {
    expect({{R"(0.0" dBm")", 24, "24.0 dBm"},
            {R"(0\ \m\W)", 5, "5 mW"},
            {R"(General" MHz")", 2437.5, "2437.5 MHz"},
            {R"("a;b "0)", 1, "a;b 1"},
            {R"([<0.001]"<0.001";0.000)", 0.0002, "<0.001"},
            {R"([<0.001]"<0.001";0.000)", 0.02, "0.020"},
            {"[>=100]0;[>=10]0.0;0.00", 12.34, "12.3"},
            {"[>=100]0;[>=10]0.0;0.00", 1.234, "1.23"},
            {R"(0.0;-0.0;"n/a")", 0, "n/a"},
            {"0.0;@", -2, "-2.0"},
            {"[$-409]0.0", 2, "2.0"},
            {"# ?/?", 1.25, "1.25"},
            {";;;", 3, ""}});
}

BOOST_AUTO_TEST_CASE(general_has_at_most_eleven_characters) {
    expect({{"General", 0.1 + 0.2, "0.3"},
            {"General", 1.0 / 3, "0.333333333"},
            {"General", 1000.0 / 3, "333.3333333"},
            {"General", 0.00001234, "0.00001234"},
            {"General", 1e-5 / 3, "3.33333E-06"},
            {"General", 123456789012, "1.23457E+11"},
            {"General", 0, "0"},
            {"@", -2437, "-2437"}});
}

BOOST_AUTO_TEST_CASE(dates_are_no_figures) {
    expect({{"d-mmm-yy", 36526, "2000-01-01"}, {"mm/dd/yyyy", 1, "1900-01-01"}, {"h:mm AM/PM", 0.75, "18:00:00"}});
    BOOST_TEST(NumberFormat::built_in(14).shown(0, Epoch::from_1904) == "1904-01-01");
}

BOOST_AUTO_TEST_CASE(what_is_shown_lies_within_half_a_last_place_of_the_value) {
    std::mt19937 random(7);
    for (int round = 0; round < 5000; ++round) {
        const double value = std::uniform_real_distribution(-1.0, 1.0)(random) * std::pow(10, int(random() % 12) - 6);
        const std::size_t decimals = 1 + random() % 7;
        const bool is_scientific = round % 2 == 0;
        const std::string shown =
            NumberFormat("0." + std::string(decimals, '0') + (is_scientific ? "E+00" : "")).shown(value);
        const double last_place = std::pow(10, -double(decimals)) * (is_scientific ? std::abs(value) : 1);
        BOOST_REQUIRE_LE(std::abs(std::stod(shown) - value), 0.50001 * last_place);
        BOOST_REQUIRE_EQUAL(shown.substr(0, shown.find('E')).size() - shown.find('.') - 1, decimals);
    }
}

BOOST_AUTO_TEST_SUITE_END()
