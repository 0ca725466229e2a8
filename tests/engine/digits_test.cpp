// How much printed digits say for a candidate. A number that follows from nothing lies anywhere in three decades, so
// the chance that it is printed as x to a last place of u is u / (x × ln 1000).
#include "engine/interpret/digits.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "stock_rules.hpp"

namespace rfaudit {
namespace {

using testing::stock_rules;

Fit fit(std::string_view printed, const char* quantity, const char* unit, const Estimate& value) {
    return fit_of(parse_number(printed).value(), {stock_rules().quantity(quantity), stock_rules().unit(unit)}, value);
}

Fit density(std::string_view printed, double value) {
    return fit(printed, "power_density", "mW/cm2", Estimate::exactly(value));
}

BOOST_AUTO_TEST_SUITE(digits)

BOOST_AUTO_TEST_CASE(four_digits_outweigh_one, *boost::unit_test::tolerance(1e-4)) {
    BOOST_TEST(density("0.07213", 0.072131).digits == 10.8163);  // ln(7213 × 6.9078)
    BOOST_TEST(density("0.072", 0.072131).digits == 6.2093);     // ln(72 × 6.9078)
    BOOST_TEST(density("0.07", 0.072131).digits == 3.8786);      // ln(7 × 6.9078)
}

BOOST_AUTO_TEST_CASE(a_fit_is_never_worth_less_for_a_further_digit) {
    std::mt19937 random(7);
    for (int trial = 0; trial < 200; ++trial) {
        const double value = std::uniform_real_distribution(0.011, 0.099)(random);
        double before = 0;
        for (int digits = 1; digits <= 6; ++digits) {
            const Fit found = density(format_number(value, digits), value);
            BOOST_CHECK(found.status == Status::ok);
            BOOST_CHECK_MESSAGE(found.digits > before - 0.7, value << " to " << digits << " digits");
            before = found.digits;
        }
        BOOST_TEST(before > density(format_number(value, 1), value).digits);
    }
}

BOOST_AUTO_TEST_CASE(trailing_zeros_prove_nothing, *boost::unit_test::tolerance(1e-9)) {
    BOOST_TEST(density("0.07000", 0.07).digits == density("0.07", 0.07).digits);
}

BOOST_AUTO_TEST_CASE(a_figure_of_the_regulation_proves_less_than_its_neighbour) {
    const auto limit = [](const char* printed, double value) {
        return fit(printed, "density_limit", "mW/cm2", Estimate::exactly(value)).digits;
    };
    BOOST_TEST(limit("1.0", 1) < limit("0.9", 0.9));
}

BOOST_AUTO_TEST_CASE(loose_inputs_dilute_a_fit, *boost::unit_test::tolerance(1e-6)) {
    // A range nine last places wide is met by ten printed values.
    const Fit loose = fit("0.0721", "power_density", "mW/cm2", {0.0721, 0.0717, 0.0726});
    BOOST_CHECK(loose.status == Status::ok);
    BOOST_TEST(density("0.0721", 0.0721).digits - loose.digits == 2.302585);
}

BOOST_AUTO_TEST_CASE(half_a_last_place_is_right_and_a_whole_one_is_wrong) {
    BOOST_CHECK(density("0.072", 0.07249).status == Status::ok);
    BOOST_CHECK(density("0.072", 0.0725).status == Status::ok);
    BOOST_CHECK(density("0.073", 0.0725).status == Status::ok);
    BOOST_CHECK(density("0.072", 0.0728).status == Status::rounding);
    BOOST_CHECK(density("0.072", 0.0712).status == Status::rounding);
    BOOST_CHECK(density("0.072", 0.0731).status == Status::wrong);
    BOOST_CHECK(density("0.072", 0.0709).status == Status::wrong);
}

BOOST_AUTO_TEST_CASE(the_printed_unit_counts) {
    const Estimate milliwatts = Estimate::exactly(63.0957);  // 18 dBm
    BOOST_CHECK(fit("18.00", "power", "dBm", milliwatts).status == Status::ok);
    BOOST_CHECK(fit("0.0631", "power", "W", milliwatts).status == Status::ok);
    BOOST_CHECK(fit("18.00", "power", "mW", milliwatts).status == Status::wrong);
}

BOOST_AUTO_TEST_CASE(a_near_miss_says_more_than_a_wild_one_and_less_than_a_fit) {
    const double near = density("0.0794", 0.0721).digits;
    const double twofold = density("0.1442", 0.0721).digits;
    const double wild = density("72.13", 0.0721).digits;
    BOOST_TEST(density("0.0721", 0.0721).digits > near);
    BOOST_TEST(near > twofold);
    BOOST_TEST(twofold > wild);
    BOOST_TEST(near > 0);
    BOOST_TEST(wild < 0);
    BOOST_TEST(density("0.0721", 0.1442).digits == twofold, boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(a_limit_of_one_is_no_lower_limit_rounded) {
    BOOST_CHECK(fit("1", "density_limit", "mW/cm2", Estimate::exactly(0.61)).status == Status::wrong);
    BOOST_CHECK(density("1", 0.61).status == Status::ok);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_worked_misfits_with_a_finite_score) {
    for (const Fit& found : {density("0.0721", HUGE_VAL), density("0.0721", NAN), density("0.0721", 0),
                             density("0.0000", 0.0721), fit("3.0", "power", "dBm", Estimate::exactly(-1))}) {
        BOOST_CHECK(found.status == Status::wrong);
        BOOST_TEST(std::isfinite(found.digits));
        BOOST_TEST(found.digits < 0);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
