// Each kind of evidence is found where it applies and not in a near twin (clues.txt), and explanations add up.
#include "engine/rules/clues.hpp"

#include <boost/test/unit_test.hpp>
#include <set>
#include <sstream>

#include "cases.hpp"

namespace rfaudit {
namespace {

const std::vector<cases::Case>& twins() {
    static const auto twins = cases::read_file(RFAUDIT_ROOT "/tests/extractors/records/clues.txt");
    return twins;
}

// Of each "{this|that}", one side.
std::string side_of(std::string text, bool first) {
    for (std::size_t open = 0; (open = text.find('{', open)) != std::string::npos;) {
        const std::size_t bar = text.find('|', open);
        const std::size_t close = text.find('}', open);
        BOOST_REQUIRE_MESSAGE(bar < close && close != std::string::npos, "a bad choice in " << text);
        text.replace(open, close - open + 1,
                     first ? text.substr(open + 1, bar - open - 1) : text.substr(bar + 1, close - bar - 1));
    }
    return text;
}

// "clue clue number".
struct Heading {
    std::vector<std::string> clues;
    std::string number;

    explicit Heading(const std::string& line) {
        std::istringstream words(line);
        for (std::string word; words >> word;) clues.push_back(word);
        number = clues.back();
        clues.pop_back();
    }
};

Audit explained(const std::string& report, const Rulebook& rules = cases::stock_rules()) {
    return cases::audit_of(report, {.explain = true}, rules);
}

std::size_t index_of(const std::string& clue) {
    return static_cast<std::size_t>(std::ranges::find(clue_names, clue) - clue_names.begin());
}

// An explanation shows only the best candidates, so a clue that counts against its own would hide itself.
Weights forgiving(const std::vector<std::string>& clues) {
    Weights weights = cases::stock_rules().weights;
    for (const std::string& clue : clues) {
        BOOST_REQUIRE_MESSAGE(index_of(clue) < weights.size(), clue << " is no clue");
        weights.at(index_of(clue)) = std::max(weights.at(index_of(clue)), 0.0);
    }
    return weights;
}

std::set<std::string> clues_for(const std::string& number, const Audit& audit) {
    const auto explanation = std::ranges::find(audit.explanations, number, &Explanation::stated);
    std::set<std::string> names;
    BOOST_CHECK_MESSAGE(explanation != audit.explanations.end(), number << " is not explained");
    if (explanation == audit.explanations.end()) return names;
    for (const WeighedCandidate& candidate : explanation->candidates) {
        for (const WeighedEvidence& evidence : candidate.evidence) names.insert(evidence.name);
    }
    return names;
}

std::set<std::string> keys_under(const std::string& table, const std::string& path) {
    std::ifstream file(RFAUDIT_ROOT "/" + path);
    std::set<std::string> keys;
    bool is_inside = false;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with('[')) is_inside = line == "[" + table + "]";
        const std::size_t end = line.find(" = ");
        if (is_inside && end != std::string::npos && !line.starts_with('#')) keys.insert(line.substr(0, end));
    }
    return keys;
}

void check_holds_every_clue(std::set<std::string> names, const std::string& where) {
    for (const std::string_view clue : clue_names)
        BOOST_CHECK_MESSAGE(names.erase(std::string(clue)) == 1, where << " lacks " << clue);
    for (const std::string& name : names) BOOST_ERROR(where << " has " << name << ", which is no clue");
}

void check_adds_up(const Explanation& explanation) {
    double shares = 0;
    for (const WeighedCandidate& candidate : explanation.candidates) {
        double sum = candidate.digits;
        for (const WeighedEvidence& evidence : candidate.evidence) {
            BOOST_TEST(evidence.weight == cases::stock_rules().weights.at(index_of(evidence.name)));
            sum += evidence.amount * evidence.weight;
        }
        BOOST_CHECK_MESSAGE(std::abs(sum - candidate.score) < 1e-3,
                            candidate.outcome << " scores " << candidate.score << ", and its parts give " << sum);
        const WeighedCandidate& winner = explanation.candidates.front();
        BOOST_CHECK_SMALL(candidate.share - winner.share * std::exp(candidate.score - winner.score), 1e-9);
        shares += candidate.share;
    }
    BOOST_CHECK(std::ranges::is_sorted(explanation.candidates, std::greater<>(), &WeighedCandidate::score));
    BOOST_CHECK_SMALL(shares - 1, 1e-9);
}

BOOST_AUTO_TEST_SUITE(clues)

BOOST_AUTO_TEST_CASE(each_is_found_where_it_applies_and_not_in_a_twin) {
    Rulebook rules = load_rulebook();
    for (const cases::Case& twin : twins()) {
        for (const bool applies : {true, false}) {
            const Heading heading(side_of(twin.name, applies));
            BOOST_TEST_INFO_SCOPE("== " << twin.name);
            rules.weights = forgiving(heading.clues);
            const auto found = clues_for(heading.number, explained(side_of(twin.report, applies), rules));
            for (const std::string& clue : heading.clues) {
                BOOST_CHECK_MESSAGE(found.contains(clue) == applies,
                                    clue << (applies ? " is missed" : " is found in the twin"));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(each_has_a_test_a_weight_a_prior_and_a_wording) {
    std::set<std::string> tested;
    for (const cases::Case& twin : twins()) {
        const Heading heading(twin.name);
        tested.insert(heading.clues.begin(), heading.clues.end());
    }
    check_holds_every_clue(tested, "clues.txt");
    check_holds_every_clue(keys_under("weights", "rules/weights.toml"), "weights.toml");
    check_holds_every_clue(keys_under("weights", "tools/fit/priors.toml"), "priors.toml");
    check_holds_every_clue(keys_under("messages.evidence", "rules/evidence.toml"), "evidence.toml");
}

BOOST_AUTO_TEST_CASE(a_score_is_its_digits_and_its_weighted_evidence) {
    for (const auto& reports : {twins(), cases::read("judging"), cases::read("verdicts")}) {
        for (const cases::Case& each : reports) {
            const bool is_twin = each.expectations.empty();
            const Audit audit = explained(is_twin ? side_of(each.report, true) : each.report);
            for (const Explanation& explanation : audit.explanations) {
                BOOST_TEST_INFO_SCOPE("== " << each.name << ": " << explanation.stated);
                check_adds_up(explanation);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(asking_for_explanations_changes_no_result) {
    for (const cases::Case& each : cases::read("verdicts")) {
        BOOST_TEST_INFO_SCOPE("== " << each.name);
        const Audit plain = cases::audit_of(each.report);
        const Audit audit = explained(each.report);
        BOOST_TEST(plain.explanations.empty());
        BOOST_CHECK(plain.verdict == audit.verdict);
        BOOST_CHECK(std::ranges::equal(plain.claims, audit.claims, {}, &Claim::status, &Claim::status));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
