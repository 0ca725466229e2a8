// What a case file cannot say: rules from a user's pack, places, and reports that are repeated, damaged or noise.
#include <array>
#include <boost/test/unit_test.hpp>
#include <random>

#include "cases.hpp"

namespace rfaudit {
namespace {

using cases::audit_of;

constexpr const char* house_pack = R"toml(
format = 1

[[quantity]]
id = "soak_index"
units = [""]
words = ["soak index"]
order = 60

[[rule]]
id = "house.soak-index"
cites = "House rule 7"
gives = "soak_index"
formula = "mW(power) * GHz(frequency) / 4"
slip = [{ formula = "mW(power) * GHz(frequency)", says = "the quarter was forgotten" }]
)toml";

std::vector<Claim> wrong_claims(const Audit& audit) {
    std::vector<Claim> wrong;
    std::ranges::copy_if(audit.claims, std::back_inserter(wrong),
                         [](const Claim& claim) { return claim.status == Status::wrong; });
    return wrong;
}

BOOST_AUTO_TEST_CASE(a_pack_alone_adds_a_quantity_a_header_word_and_a_rule) {
    const std::string report =
        "RF exposure evaluation\n\n"
        "Frequency (MHz)\tPower (mW)\tSoak index\n"
        "2400\t11.00\t6.60\n"
        "2440\t13.00\t7.93\n"
        "2480\t17.00\t42.16\n";
    BOOST_TEST(wrong_claims(audit_of(report)).empty());

    const Audit audit = audit_of(report, {}, load_rulebook({{"house.toml", house_pack}}));
    const auto wrong = wrong_claims(audit);
    BOOST_REQUIRE(wrong.size() == 1U);
    BOOST_TEST(wrong[0].stated == "42.16");
    BOOST_TEST(std::abs(wrong[0].recomputed.value_or(0) - 10.54) < 1e-9);
    BOOST_TEST(wrong[0].cause == "the quarter was forgotten");
    BOOST_REQUIRE(!audit.findings.empty());
    BOOST_TEST(audit.findings[0].rule == "house.soak-index");
    BOOST_TEST(audit.findings[0].cites == "House rule 7");
}

constexpr const char* slipped_report =
    "RF exposure evaluation under 47 CFR 1.1310\n\n"
    "Mode\tFrequency (MHz)\tEIRP (mW)\tDistance (cm)\tPower density (mW/cm2)\tLimit (mW/cm2)\n"
    "802.11b\t2412\t79.43\t20\t0.0158\t1.0\n"
    "802.11g\t2437\t158.49\t20\t0.0415\t1.0\n\n"
    "The device complies with the RF exposure limits.\n\n";

BOOST_AUTO_TEST_CASE(a_wrong_number_has_its_place_and_working) {
    const auto wrong = wrong_claims(audit_of(std::string("Cover\n\f") + slipped_report));
    BOOST_REQUIRE(wrong.size() == 1U);
    const Place& place = wrong[0].place;
    BOOST_TEST(place.page == 2);
    BOOST_TEST(place.excerpt.row == "802.11g");
    BOOST_TEST(place.excerpt.text.substr(place.excerpt.begin, place.excerpt.length) == "0.0415");
    BOOST_TEST((place.cell == CellAddress{0, 2, 4}));
    BOOST_TEST(wrong[0].working == "158.49 / (4 * pi * 20^2)");
}

BOOST_AUTO_TEST_CASE(a_repeated_report_keeps_its_conclusion) {
    for (const char* topic : {"judging", "conclusions", "layouts"}) {
        for (const cases::Case& test : cases::read(topic)) {
            const Audit twice = audit_of(test.report + "\f" + test.report);
            const Audit once = audit_of(test.report);
            // A repeat lends a wrong number some support; that may leave it unexplained, and the conclusion open.
            const bool is_left_open = !wrong_claims(once).empty() && !twice.gaps.empty() && !twice.conclusion.holds;
            BOOST_CHECK_MESSAGE(
                twice.conclusion.holds == once.conclusion.holds || (once.conclusion.holds == true && is_left_open),
                test.name);
        }
    }
}

BOOST_AUTO_TEST_CASE(an_assumption_that_cannot_be_understood_is_refused) {
    BOOST_CHECK_NO_THROW(validate({{"distance=20cm", "gain=2 dBi"}}, cases::stock_rules()));
    for (const char* given : {"distance", "height=2m", "distance=20mW", "distance=far", "distance="}) {
        BOOST_CHECK_THROW(validate({{given}}, cases::stock_rules()), std::invalid_argument);
    }
}

// What every audit must keep to, whatever was read.
void check_is_coherent(const std::string& text) {
    BOOST_TEST_CONTEXT(text) {
        const Audit audit = audit_of(text);
        for (const Finding& finding : audit.findings)
            BOOST_TEST((!finding.claim || *finding.claim < audit.claims.size()));
        for (const Claim& claim : audit.claims) {
            BOOST_TEST(claim.place.excerpt.begin + claim.place.excerpt.length <= claim.place.excerpt.text.size());
            BOOST_TEST(std::isfinite(claim.recomputed.value_or(0)));
        }
        BOOST_TEST((!audit.conclusion.worst || *audit.conclusion.worst < audit.exposures.size()));
        BOOST_TEST((audit.verdict != Verdict::consistent || (audit.gaps.empty() && wrong_claims(audit).empty())));
    }
}

std::string noise(std::mt19937& random, std::size_t pieces) {
    static constexpr std::array fragments{"\t",  "\t",    "\n",   "\n",     "\f",       " ",
                                          "   ", "|",     "=",    "=",      "(",        ")",
                                          "/",   "*",     "^",    "-",      "±",        "<",
                                          "√",   "π",     ",",    ".",      ":",        "0",
                                          "1",   "20",    "2412", "0.0158", "1e308",    "99999999999999999999",
                                          "mW",  "dBm",   "dBi",  "cm",     "MHz",      "mW/cm2",
                                          "%",   "Power", "Gain", "Limit",  "Distance", "Power density",
                                          "SAR", "Sum",   "Pass", "not",    "\\frac{",  "}",
                                          "$",   "㎽"};
    std::string text;
    while (pieces-- > 0) text += fragments.at(random() % fragments.size());
    return text;
}

BOOST_AUTO_TEST_CASE(noise_gives_a_coherent_audit) {
    std::mt19937 random(1310);
    for (int round = 0; round < 200; ++round) check_is_coherent("RF exposure evaluation\n" + noise(random, 200));
}

BOOST_AUTO_TEST_CASE(a_damaged_report_gives_a_coherent_audit) {
    std::mt19937 random(447498);
    for (const char* topic : {"judging", "conclusions", "layouts"}) {
        for (const cases::Case& test : cases::read(topic)) {
            std::string text = test.report;
            for (int round = 0; round < 4; ++round) {
                const std::size_t at = random() % text.size();
                const std::size_t length = random() % 6;
                text.replace(at, length, noise(random, 2));
                check_is_coherent(text);
            }
        }
    }
}

}  // namespace
}  // namespace rfaudit
