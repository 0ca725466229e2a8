// Fingerprints, waivers and ignored rules.
#include "plugins/worker/review.hpp"

#include <boost/test/unit_test.hpp>

#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/waivers.hpp"
#include "samples.hpp"

namespace rfaudit {
namespace {

using samples::slipped_decimal_point;

Outcome reviewed(Outcome outcome, const std::vector<Waiver>& waivers = {},
                 const std::vector<std::string>& ignore = {}) {
    outcome.reviews.clear();
    review(outcome, waivers, ignore);
    return outcome;
}

std::string fingerprint_after(const std::function<void(Outcome&)>& change) {
    Outcome outcome = slipped_decimal_point();
    change(outcome);
    return reviewed(outcome).reviews.at(0).fingerprint;
}

std::string fingerprint() {
    return fingerprint_after([](Outcome&) {});
}

std::string refusal_of(const std::string& toml) {
    try {
        parse_waivers(toml, "w.toml");
    } catch (const OptionError& error) {
        return error.what();
    }
    return "accepted";
}

BOOST_AUTO_TEST_SUITE(reviews)

BOOST_AUTO_TEST_CASE(sha256_gives_the_fips_example) {
    BOOST_TEST(sha256("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

// Waiver files hold fingerprints, so the recipe is a stored format. The value is from sha256sum, given
// "mpe.power-density\nerror\n2ZZXA-1\n802.11b\n0.11740mW/cm2\n20cm\n25.12mW\n1".
BOOST_AUTO_TEST_CASE(the_fingerprint_recipe_is_fixed) {
    BOOST_TEST(fingerprint() == "21ca91b9b0bb56da");
}

BOOST_AUTO_TEST_CASE(a_fingerprint_outlives_moves_and_rewording) {
    BOOST_TEST(fingerprint() == fingerprint_after([](Outcome& outcome) {
                   outcome.path = "renamed.txt";
                   Finding& finding = outcome.audit.findings[0];
                   finding.place = {.page = 5, .line = 90, .excerpt = {.text = "reflowed", .row = "802.11b"}};
                   finding.message = "other words";
                   std::ranges::reverse(outcome.audit.claims[0].inputs);
               }));
}

BOOST_AUTO_TEST_CASE(a_fingerprint_lapses_with_its_numbers_or_its_device) {
    BOOST_TEST(fingerprint() != fingerprint_after([](Outcome& o) { o.audit.claims[0].stated = "0.21740"; }));
    BOOST_TEST(fingerprint() != fingerprint_after([](Outcome& o) { o.audit.claims[0].inputs[0].stated = "2512"; }));
    BOOST_TEST(fingerprint() != fingerprint_after([](Outcome& o) { o.audit.fcc_id = "2ZZXA-2"; }));
}

BOOST_AUTO_TEST_CASE(a_finding_without_a_claim_is_known_by_its_numbers_but_not_its_pages) {
    const auto saying = [](const char* message) {
        return fingerprint_after([&](Outcome& outcome) { outcome.audit.findings[0] = {.message = message}; });
    };
    BOOST_TEST(saying("4.9 on page 2, 3.0 allowed") == saying("4.9 on page 13, 3.0 allowed"));
    BOOST_TEST(saying("4.9 on page 2, 3.0 allowed") != saying("4.9 on page 2, 7.5 allowed"));
}

BOOST_AUTO_TEST_CASE(a_waiver_covers_one_of_two_equal_findings) {
    Outcome twice = slipped_decimal_point();
    twice.audit.findings.push_back(twice.audit.findings[0]);
    const Outcome outcome = reviewed(twice, {{fingerprint(), "typo"}});
    BOOST_TEST((outcome.reviews[0].waived && outcome.reviews[0].reason == "typo" && !outcome.reviews[1].waived));
}

BOOST_AUTO_TEST_CASE(a_group_is_ignored_by_whole_parts_of_its_id) {
    for (const char* id : {"mpe", "mpe.*", "mpe.power-density"}) {
        BOOST_TEST(reviewed(slipped_decimal_point(), {}, {id}).ignored == 1U);
    }
    BOOST_TEST(reviewed(slipped_decimal_point(), {}, {"mpe.power"}).audit.findings.size() == 1U);
}

BOOST_AUTO_TEST_CASE(setting_errors_aside_never_makes_a_report_clean) {
    Outcome partly_read = slipped_decimal_point();
    partly_read.audit.gaps.emplace_back();
    BOOST_TEST(name_of(reviewed(partly_read).audit.verdict) == "discrepancies");
    BOOST_TEST(name_of(reviewed(partly_read, {{fingerprint(), "typo"}}).audit.verdict) == "incomplete");
    BOOST_TEST(name_of(reviewed(partly_read, {}, {"mpe"}).audit.verdict) == "incomplete");
    BOOST_TEST(name_of(reviewed(slipped_decimal_point(), {}, {"mpe"}).audit.verdict) == "discrepancies");
}

BOOST_AUTO_TEST_CASE(waivers_are_read_with_their_line) {
    const auto waivers =
        parse_waivers("format = 1\n\n[[waiver]]\nfingerprint = ' 0123456789ABCDEF'\nreason = 'typo'", "w");
    BOOST_REQUIRE_EQUAL(waivers.size(), 1U);
    BOOST_TEST(waivers[0].fingerprint == "0123456789abcdef");
    BOOST_TEST(waivers[0].source == "w:3");
}

BOOST_AUTO_TEST_CASE(mistakes_in_a_waiver_file_are_named) {
    const std::string start = "format = 1\n[[waiver]]\n";
    const std::string whole = "fingerprint = '0123456789abcdef'\nreason = 'typo'\n";
    BOOST_TEST(refusal_of("") == "w.toml:1:1: a waiver file starts with format = 1");
    BOOST_TEST(refusal_of("format = '1'").ends_with("without quotes"));
    BOOST_TEST(refusal_of("format = 2") == "w.toml:1:10: this rfaudit reads only format = 1");
    BOOST_TEST(refusal_of("format = 1\n[waiver]\n" + whole) == "w.toml:2:1: start each waiver with [[waiver]]");
    BOOST_TEST(
        refusal_of(start + "fingerprint = '0123456789abcdef'\nreason = ' '").ends_with(R"(needs reason = "...")"));
    BOOST_TEST(refusal_of(start + "fingerprint = '0123'\nreason = 'x'").starts_with("w.toml:3:15: '0123' is no fing"));
    BOOST_TEST(refusal_of(start + whole + "resaon = 'x'").starts_with("w.toml:5:1: unknown key 'resaon'"));
    BOOST_TEST(refusal_of(start + whole + "[[waiver]]\n" + whole).ends_with("already waived at w.toml:2"));
    BOOST_TEST(refusal_of(start + "reason = 'open").starts_with("w.toml:3:"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
