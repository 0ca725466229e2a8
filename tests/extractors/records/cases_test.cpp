// Holds the audit of each report in testdata/cases to its expectations:
//
//   verdict NAME                                 the report's verdict
//   ok | rounding | wrong | unverifiable N...    each number, as printed, is a claim with that status
//   unclaimed N...                               none of the numbers is a claim
//   assumed N...                                 each is a claim with an input that is shown as assumed
//   claims COUNT                                 how many claims there are
//   cause WORDS, missing WORDS, says WORDS       in a claim's cause, a claim's missing input, a finding's message
//   raises RULE, quiet RULE                      there is a finding under the rule, or none
//   stated complies | does_not_comply | none     the conclusion as read
//   holds yes | no | undecided                   the conclusion as judged
//   worst LABEL, margin DB                       the worst case, and its margin to 0.01 dB
//   assume QUANTITY=VALUE                        no expectation: an input that the reviewer supplies
//
// A number that is called wrong or rounded must be expected to be.
#include "cases.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <sstream>

namespace rfaudit {
namespace {

constexpr std::array statuses{"ok", "rounding", "wrong", "unverifiable"};
constexpr std::array statements{"none", "complies", "does_not_comply"};
constexpr std::array verdicts{"unreadable", "conclusion_fails", "discrepancies",
                              "incomplete", "consistent",       "nothing_to_check"};

template <typename Names, typename Value>
std::string name_of(const Names& names, Value value) {
    return names.at(static_cast<std::size_t>(value));
}

struct Expectation {
    std::string kind;
    std::string text;

    explicit Expectation(const std::string& line)
        : kind(line.substr(0, line.find(' '))), text(line.substr(kind.size() + 1)) {}

    [[nodiscard]] std::vector<std::string> numbers() const {
        std::istringstream stream(text);
        return {std::istream_iterator<std::string>(stream), {}};
    }
};

bool is_assumed(const Claim& claim) {
    return std::ranges::any_of(claim.inputs, &ClaimInput::assumed);
}

bool number_meets(const Audit& audit, const std::string& kind, const std::string& number) {
    const bool found = std::ranges::any_of(audit.claims, [&](const Claim& claim) {
        if (claim.stated != number) return false;
        return kind == "assumed" ? is_assumed(claim) : kind == "unclaimed" || kind == name_of(statuses, claim.status);
    });
    return found != (kind == "unclaimed");
}

template <typename Item>
bool mentions(const std::vector<Item>& items, std::string Item::*field, const std::string& words) {
    return std::ranges::any_of(items, [&](const Item& item) { return (item.*field).find(words) != std::string::npos; });
}

bool meets(const Audit& audit, const Expectation& expectation) {
    const std::string& kind = expectation.kind;
    const std::string& text = expectation.text;
    const Exposure* worst = audit.conclusion.worst ? &audit.exposures.at(*audit.conclusion.worst) : nullptr;
    if (kind == "verdict") return name_of(verdicts, audit.verdict) == text;
    if (kind == "claims") return audit.claims.size() == std::stoul(text);
    if (kind == "cause") return mentions(audit.claims, &Claim::cause, text);
    if (kind == "missing") return mentions(audit.claims, &Claim::missing, text);
    if (kind == "says") return mentions(audit.findings, &Finding::message, text);
    if (kind == "raises") return mentions(audit.findings, &Finding::rule, text);
    if (kind == "quiet") return !mentions(audit.findings, &Finding::rule, text);
    if (kind == "stated") return name_of(statements, audit.conclusion.stated) == text;
    if (kind == "holds" && text == "undecided") return !audit.conclusion.holds.has_value();
    if (kind == "holds" && (text == "yes" || text == "no")) return audit.conclusion.holds == (text == "yes");
    if (kind == "worst") return worst != nullptr && worst->label.find(text) != std::string::npos;
    if (kind == "margin") return worst != nullptr && std::abs(worst->margin_db - std::stod(text)) <= 0.01;
    if (kind == "assume") return true;
    return std::ranges::all_of(expectation.numbers(),
                               [&](const std::string& number) { return number_meets(audit, kind, number); });
}

std::string describe(const Audit& audit) {
    std::string text =
        fmt::format("{}, stated {};", name_of(verdicts, audit.verdict), name_of(statements, audit.conclusion.stated));
    for (const Claim& claim : audit.claims) {
        text += fmt::format(" {} {}{}{};", claim.stated, name_of(statuses, claim.status),
                            claim.cause.empty() ? "" : ", ", claim.cause);
    }
    for (const Exposure& exposure : audit.exposures) text += fmt::format(" margin {:.2f};", exposure.margin_db);
    for (const Finding& finding : audit.findings) text += fmt::format("\n  {}: {}", finding.rule, finding.message);
    for (const Gap& gap : audit.gaps) text += "\n  gap: " + gap.reason;
    return text;
}

bool is_false_alarm(const Claim& claim, const std::vector<Expectation>& expectations) {
    if (claim.status != Status::wrong && claim.status != Status::rounding) return false;
    return std::ranges::none_of(expectations, [&](const Expectation& expectation) {
        return expectation.kind == name_of(statuses, claim.status) &&
               std::ranges::count(expectation.numbers(), claim.stated) > 0;
    });
}

void run(const cases::Case& test) {
    const std::vector<Expectation> expectations(test.expectations.begin(), test.expectations.end());
    Assumptions assumptions;
    for (const Expectation& expectation : expectations) {
        if (expectation.kind == "assume") assumptions.given.push_back(expectation.text);
    }
    const Audit audit = cases::audit_of(test.report, assumptions);
    std::string unmet = expectations.empty() ? " [an expectation]" : "";
    for (const Expectation& expectation : expectations) {
        if (!meets(audit, expectation)) unmet += fmt::format(" [{} {}]", expectation.kind, expectation.text);
    }
    for (const Claim& claim : audit.claims) {
        if (is_false_alarm(claim, expectations)) unmet += fmt::format(" [no alarm on {}]", claim.stated);
    }
    BOOST_CHECK_MESSAGE(unmet.empty(), "== " << test.name << "\n  expected" << unmet << "\n  got " << describe(audit));
}

void run_all(const std::string& topic) {
    for (const cases::Case& test : cases::read(topic)) run(test);
}

BOOST_AUTO_TEST_CASE(numbers_are_judged) {
    run_all("judging");
}

BOOST_AUTO_TEST_CASE(conclusions_are_judged) {
    run_all("conclusions");
}

BOOST_AUTO_TEST_CASE(a_green_verdict_is_earned) {
    run_all("verdicts");
}

BOOST_AUTO_TEST_CASE(what_is_said_beside_a_calculation_counts) {
    run_all("earned");
}

BOOST_AUTO_TEST_CASE(figures_are_read_however_they_are_named) {
    run_all("notation");
}

BOOST_AUTO_TEST_CASE(likely_causes_are_named) {
    run_all("causes");
}

BOOST_AUTO_TEST_CASE(method_warnings_fire_and_stay_quiet) {
    run_all("method");
}

BOOST_AUTO_TEST_CASE(each_regulation_is_applied_within_its_range) {
    run_all("rulebook");
}

BOOST_AUTO_TEST_CASE(the_bookkeeping_of_measured_sar_is_checked) {
    run_all("sar-bookkeeping");
}

BOOST_AUTO_TEST_CASE(measured_sar_is_recomputed) {
    run_all("measured-sar");
}

BOOST_AUTO_TEST_CASE(what_stands_beside_a_number_is_weighed) {
    run_all("beside");
}

BOOST_AUTO_TEST_CASE(a_step_is_held_against_what_follows_it) {
    run_all("hindsight");
}

BOOST_AUTO_TEST_CASE(an_excess_may_lead_to_a_next_step) {
    run_all("next-steps");
}

BOOST_AUTO_TEST_CASE(layouts_and_number_forms_are_read) {
    run_all("layouts");
}

BOOST_AUTO_TEST_CASE(what_is_no_calculation_is_not_checked_as_one) {
    run_all("relevance");
}

}  // namespace
}  // namespace rfaudit
