// Loading packs, and the stock rules against their examples and against published figures.
#include <boost/test/unit_test.hpp>
#include <fstream>
#include <map>
#include <sstream>

#include "engine/interpret/calc.hpp"
#include "engine/rules/spelling.hpp"
#include "engine/verdict/check.hpp"

namespace rfaudit {
namespace {

const Rulebook& stock_rules() {
    static const Rulebook rules = load_rulebook();
    return rules;
}

Rulebook load_with(const std::string& pack) {
    return load_rulebook({{"mine.toml", pack}});
}

void check_refused(const std::string& pack, const std::string& position, const std::string& says) {
    std::string error;
    try {
        load_with(pack);
    } catch (const RuleError& refusal) {
        error = refusal.what();
    }
    BOOST_CHECK_MESSAGE(error.starts_with("mine.toml:" + position) && error.find(says) != std::string::npos,
                        "expected " << position << " " << says << "; got '" << error << "'");
}

// `rest` starts on line 5.
std::string density_rule(const std::string& rest) {
    return "[[rule]]\nid = 'mine'\ncites = 'House rule 1'\ngives = 'power_density'\n" + rest;
}

BOOST_AUTO_TEST_CASE(a_mistake_in_a_pack_has_its_file_line_and_column) {
    check_refused("\nformat = = 1", "2:10:", "");
    check_refused("\n\nrulez = 1", "3:1:", "unknown key 'rulez'");
    check_refused("[[rule]]\nid = 7", "2:6:", "must be a string");
    check_refused("[[rule]]\nid = 'mine'", "1:1:", "'cites' is missing");
    check_refused("[[rule]]\nid = 'mine'\ncites = 'x'\ngives = 'warmth'", "4:9:", "warmth");
    check_refused(density_rule("formula = '2 * powr'"), "5:16:", "unknown name 'powr'");
    check_refused(density_rule("formula = 'power_density'\nwhen = '1 + 1'"), "6:8:", "must be a comparison");
    check_refused(density_rule("formula = 'power_density'\nunder = ['mars']"), "6:9:", "mars");
    check_refused(density_rule("") + density_rule(""), "6:6:", "defined twice");
}

BOOST_AUTO_TEST_CASE(a_mistake_of_units_is_caught_at_load) {
    check_refused(density_rule("formula = 'power + distance'"), "5:", "cannot be combined");
    check_refused(density_rule("formula = 'mW(distance)'"), "5:", "not a unit of");
    check_refused(density_rule("formula = 'power'"), "5:11:", "this gives a power");
    check_refused(density_rule("formula = 'mW(power)'"), "5:11:", "which unit");
    check_refused(density_rule("formula = 'mW(power)'\nunit = 'cm'"), "6:8:", "not a unit of");
    check_refused(density_rule("formula = 'power_density'\nwhen = 'distance > 20'"), "6:", "cannot be combined");
}

BOOST_AUTO_TEST_CASE(a_next_step_names_its_quantities_and_its_link) {
    const std::string step = "[[next_step]]\nid = 'mine'\ncites = 'x'\nafter = ['ratio']\n";
    BOOST_CHECK_NO_THROW(load_with(step + "by = ['sar']\nlink = 'radio'"));
    check_refused(step + "by = []", "5:", "must name a quantity");
    check_refused(step + "by = ['warmth']", "5:", "warmth");
    check_refused(step + "by = ['sar']\nlink = 'page'", "6:", R"(must be "figure", "radio", "scaling" or "distance")");
}

BOOST_AUTO_TEST_CASE(a_pack_of_another_format_is_refused) {
    BOOST_CHECK_NO_THROW(load_with("format = 1"));
    check_refused("format = 2", "1:10:", "pack format 1, not 2");
}

BOOST_AUTO_TEST_CASE(a_bad_pattern_in_a_pack_is_refused_at_load) {
    check_refused("[patterns]\nheading = '(a'", "2:11:", "bad pattern");
    check_refused(R"(repair = [{says = 'x', pattern = 'a', rewrite = '\1'}])", "1:49:", "");
}

// Loading does not compile the stock patterns; it does compile those of any other pack.
BOOST_AUTO_TEST_CASE(each_stock_pack_loads_as_a_pack_of_the_user) {
    for (const StockPack& pack : stock_packs()) BOOST_CHECK_NO_THROW(load_with(std::string(pack.text)));
}

BOOST_AUTO_TEST_CASE(the_embedded_packs_are_what_their_text_parses_to) {
    const auto fields = [](const PackValue& value) {
        return std::tie(value.kind, value.key.first, value.key.size, value.content.first, value.content.size,
                        value.number, value.key_position.line, value.key_position.column, value.position.line,
                        value.position.column);
    };
    BOOST_REQUIRE(!stock_packs().empty());
    for (const StockPack& pack : stock_packs()) {
        const ParsedPack parsed = parse_pack({"again.toml", std::string(pack.text)});
        BOOST_TEST(parsed.characters == pack.tree.characters);
        BOOST_TEST(std::ranges::equal(parsed.values, pack.tree.values, {}, fields, fields));
    }
}

BOOST_AUTO_TEST_CASE(a_misspelling_has_one_inner_letter_more_or_less_or_moved) {
    Lexicon lexicon;
    for (const char* word : {"limit", "ratio", "frequency", "gain"}) lexicon.add(word);
    lexicon.seal();
    for (const char* text : {"Limt", "Limiit", "Frequnecy (MHz)"})
        BOOST_TEST(lexicon.find_misspelt(text).size() == 1U, text);
    for (const char* text : {"Limit", "Radio", "Grain", "imit", "Limi", "Lmt"})
        BOOST_TEST(lexicon.find_misspelt(text).empty(), text);
}

BOOST_AUTO_TEST_CASE(a_later_pack_replaces_a_rule_of_the_same_id) {
    const Rulebook rules =
        load_with("[[rule]]\nid = 'mpe.limit'\ncites = 'x'\ngives = 'density_limit'\nformula = '0.1'\nunit = 'mW/cm2'");
    BOOST_TEST(rules.rules.size() == stock_rules().rules.size());
    BOOST_TEST(rules.rule("mpe.limit")->pack == "mine.toml");
    BOOST_TEST(nearly_equal(calculate(*rules.rule("mpe.limit"), {}, rules).value, 0.1));
}

BOOST_AUTO_TEST_CASE(every_stock_rule_has_a_citation_and_gives_its_examples) {
    const Rulebook& rules = stock_rules();
    BOOST_REQUIRE(!rules.rules.empty());
    for (const Rule& rule : rules.rules) {
        BOOST_CHECK_MESSAGE(!rule.cites.empty() && !rule.examples.empty(),
                            rule.id << " lacks a citation or an example");
        for (const Example& example : rule.examples) {
            BOOST_TEST_CONTEXT(rule.id << ": " << example.expect) {
                const Measure expected = rules.measure(example.expect, *rule.gives);
                const double got = calculate(rule, example.given, rules, expected.unit).value;
                BOOST_CHECK_MESSAGE(expected.number.interval().meets(Estimate::exactly(got)), "got " << got);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_mistyped_quantity_gets_a_suggestion) {
    check_refused(density_rule("formula = 'mW(powr)'"), "5:", "(did you mean power?)");
    check_refused(density_rule("formula = 'MHz(freq)'"), "5:", "(did you mean frequency?)");
    check_refused("[[rule]]\nid = 'a'\ncites = 'x'\ngives = 'Power Density'", "4:9:", "(did you mean power_density?)");
    check_refused("[[quantity]]\nid = 'gian'\nwords = ['x']", "1:1:", "(did you mean gain?)");
    BOOST_TEST(quantity_hint("warmth", stock_rules()) == "");
    BOOST_TEST(quantity_hint("power", stock_rules()) == "");
}

BOOST_AUTO_TEST_CASE(a_scope_bounds_one_quantity) {
    check_refused(density_rule("formula = 'power_density'\nscope = 'distance > 1 m and power > 1 W'"),
                  "6:", "one quantity");
}

BOOST_AUTO_TEST_CASE(what_a_sum_runs_over_is_one_of_a_few_words) {
    check_refused(density_rule("formula = 'sum(power_density)'\nover = 'rows'"), "6:", "neighbours");
}

bool applies(const char* id, const std::string& frequency, const std::string& distance) {
    const std::vector<std::pair<std::string, std::string>> given{{"frequency", frequency},
                                                                 {"distance", distance},
                                                                 {"power", "1 mW"},
                                                                 {"exclusion_limit", "3"},
                                                                 {"threshold_power", "2 mW"}};
    try {
        return calculate(*stock_rules().rule(id), given, stock_rules()).valid;
    } catch (const std::invalid_argument&) {
        return false;
    }
}

struct Edge {
    const char* rule;
    const char* inside;
    const char* outside;
    const char* other;  // the distance for an edge of frequency, and the other way round
};

BOOST_AUTO_TEST_CASE(each_rule_stops_at_the_edges_of_its_frequencies) {
    const std::vector<Edge> edges{
        {"d01.exclusion-value", "100 MHz", "99 MHz", "5 mm"},
        {"d01.exclusion-value", "6 GHz", "6.01 GHz", "5 mm"},
        {"d01.threshold-power", "100 MHz", "99 MHz", "5 mm"},
        {"d01.threshold-power", "6 GHz", "6.01 GHz", "5 mm"},
        {"d01.appendix-a", "100 MHz", "99 MHz", "5 mm"},
        {"d01.appendix-a", "6 GHz", "6.01 GHz", "5 mm"},
        {"d01.estimated-sar", "100 MHz", "99 MHz", "5 mm"},
        {"d01.estimated-sar", "6 GHz", "6.01 GHz", "5 mm"},
        {"d01.estimated-sar-extremity", "100 MHz", "99 MHz", "5 mm"},
        {"d01.estimated-sar-extremity", "6 GHz", "6.01 GHz", "5 mm"},
        {"d01.threshold-below-100mhz", "99 MHz", "100 MHz", "5 mm"},
        {"exemption.sar-based", "300 MHz", "299 MHz", "5 mm"},
        {"exemption.sar-based", "6 GHz", "6.01 GHz", "5 mm"},
        {"exemption.estimated-sar", "300 MHz", "299 MHz", "5 mm"},
        {"exemption.estimated-sar", "6 GHz", "6.01 GHz", "5 mm"},
        {"exemption.mpe-based", "300 kHz", "299 kHz", "200 m"},
        {"exemption.mpe-based", "100 GHz", "101 GHz", "200 m"},
        {"mpe.limit", "100 kHz", "99 kHz", "1 m"},
        {"mpe.limit", "100 GHz", "101 GHz", "1 m"},
        {"mpe.limit-occupational", "100 kHz", "99 kHz", "1 m"},
        {"mpe.limit-occupational", "100 GHz", "101 GHz", "1 m"},
        {"mpe.electric-limit", "100 kHz", "99 kHz", "1 m"},
        {"mpe.electric-limit", "300 MHz", "301 MHz", "1 m"},
        {"mpe.magnetic-limit", "100 kHz", "99 kHz", "1 m"},
        {"mpe.magnetic-limit", "300 MHz", "301 MHz", "1 m"},
        {"mpe.electric-limit-occupational", "100 kHz", "99 kHz", "1 m"},
        {"mpe.electric-limit-occupational", "300 MHz", "301 MHz", "1 m"},
        {"mpe.magnetic-limit-occupational", "100 kHz", "99 kHz", "1 m"},
        {"mpe.magnetic-limit-occupational", "300 MHz", "301 MHz", "1 m"},
        {"wpt.electric-limit", "99 kHz", "100 kHz", "1 m"},
        {"wpt.magnetic-limit", "99 kHz", "100 kHz", "1 m"},
        {"rss102.sar-exemption", "6 GHz", "6.01 GHz", "5 mm"},
        {"rss102.sar-exemption-issue-6", "6 GHz", "6.01 GHz", "5 mm"},
        {"rss102.estimated-sar", "6 GHz", "6.01 GHz", "5 mm"},
        {"rss102.density-exemption", "6.01 GHz", "6 GHz", "5 mm"},
        {"rss102.density-exemption", "30 GHz", "30.1 GHz", "5 mm"},
        {"rss102.density-limit", "10 MHz", "9.9 MHz", "1 m"},
        {"en62311.density-limit", "10 MHz", "9.9 MHz", "1 m"},
        {"en62479.low-power", "10 MHz", "9.9 MHz", "1 m"},
        {"arpansa.density-limit", "10 MHz", "9.9 MHz", "1 m"},
        {"icnirp2020.density-limit", "30 MHz", "29 MHz", "1 m"},
        {"rps-s1.density-limit", "30 MHz", "29 MHz", "1 m"},
        {"icnirp2020.electric-limit", "100 kHz", "99 kHz", "1 m"},
        {"icnirp2020.electric-limit", "2 GHz", "2.01 GHz", "1 m"},
        {"rps-s1.electric-limit", "100 kHz", "99 kHz", "1 m"},
        {"rps-s1.electric-limit", "2 GHz", "2.01 GHz", "1 m"},
    };
    for (const Edge& edge : edges) {
        BOOST_TEST(applies(edge.rule, edge.inside, edge.other), edge.rule << " at " << edge.inside);
        BOOST_TEST(!applies(edge.rule, edge.outside, edge.other), edge.rule << " at " << edge.outside);
    }
}

BOOST_AUTO_TEST_CASE(each_rule_stops_at_the_edges_of_its_distances) {
    const std::vector<Edge> edges{
        {"d01.exclusion-value", "50 mm", "51 mm", "1 GHz"},
        {"d01.threshold-beyond-50mm", "51 mm", "50 mm", "1 GHz"},
        {"d01.threshold-below-100mhz", "199 mm", "200 mm", "10 MHz"},
        {"exemption.sar-based", "40 cm", "41 cm", "1 GHz"},
        {"exemption.mpe-based", "48 cm", "47 cm", "100 MHz"},
        {"rss102.sar-exemption", "20 cm", "21 cm", "1 GHz"},
        {"rss102.eirp-exemption", "20 cm", "19 cm", "1 GHz"},
        {"rss102.density-exemption", "19 cm", "20 cm", "8 GHz"},
    };
    for (const Edge& edge : edges) {
        BOOST_TEST(applies(edge.rule, edge.other, edge.inside), edge.rule << " at " << edge.inside);
        BOOST_TEST(!applies(edge.rule, edge.other, edge.outside), edge.rule << " at " << edge.outside);
    }
}

BOOST_AUTO_TEST_CASE(a_figure_from_a_single_source_says_so) {
    const Rulebook& rules = stock_rules();
    BOOST_TEST(rules.rule("d01.estimated-sar")->cites.ends_with("single source)"));
    BOOST_TEST(!rules.rule("mpe.limit")->cites.ends_with("single source)"));
}

BOOST_AUTO_TEST_CASE(a_calculation_needs_its_inputs_and_knows_its_range) {
    const auto at = [](const char* frequency) {
        return calculate(*stock_rules().rule("d01.exclusion-value"),
                         {{"power", "2 mW"}, {"distance", "5 mm"}, {"frequency", frequency}}, stock_rules());
    };
    BOOST_TEST(at("6 GHz").valid);
    BOOST_TEST(!at("6.5 GHz").valid);
    BOOST_CHECK_THROW(at("5 mm"), std::invalid_argument);
    BOOST_CHECK_THROW(calculate(*stock_rules().rule("mpe.limit"), {}, stock_rules()), std::invalid_argument);
}

// A row of published-values.csv: a figure from a regulator's table or from a filing.
struct Published {
    std::string source;
    std::string frequency;
    std::string distance;
    std::string variant;
    std::string expected;
    std::string unit;
};

Published published(const std::string& line) {
    Published row;
    std::istringstream fields(line);
    for (std::string* field : {&row.source, &row.frequency, &row.distance, &row.variant, &row.expected, &row.unit}) {
        std::getline(fields, *field, ',');
    }
    if (row.distance.empty()) row.distance = "5";
    return row;
}

// The rules that must each give the figure.
std::vector<std::string> rules_for(const Published& row) {
    static const std::map<std::string, std::vector<std::string>> rules{
        {"d01_appendix_a", {"d01.threshold-power", "d01.appendix-a"}},
        {"d01_appendix_b", {"d01.threshold-beyond-50mm"}},
        {"d01_4.3.1_a", {"d01.threshold-power"}},
        {"d01_4.3.1_c2", {"d01.threshold-below-100mhz"}},
        {"fcc_19_126_table_1", {"exemption.sar-based"}},
        {"fcc_mpe_limit", {"mpe.limit"}},
        {"rss102_i5_table_1", {"rss102.sar-exemption"}},
        {"rss102_eirp_exemption", {"rss102.eirp-exemption"}},
        {"rss102_power_density", {"rss102.density-limit"}},
    };
    return rules.at(row.source == "d01_appendix_b" && row.distance == "50" ? "d01_appendix_a" : row.source);
}

// A figure that starts from 474 mW, and not from 474.3, is an accepted reading, which only a report can have.
bool is_accepted(const Published& row) {
    Report report{.tags = {"fcc", "d01"}};
    report.records.push_back(
        {.table = 0,
         .readings = {{.text = row.frequency, .meanings = {{"frequency", "MHz"}}, .series = 0},
                      {.text = row.distance, .meanings = {{"distance", "mm"}}, .series = 1},
                      {.text = row.expected, .meanings = {{"threshold_power", "mW"}}, .series = 2}}});
    const Audit audit = check(report, stock_rules());
    return audit.claims.size() == 1 && audit.claims.front().status == Status::ok;
}

BOOST_AUTO_TEST_CASE(published_figures_are_reproduced) {
    const Rulebook& rules = stock_rules();
    std::ifstream file(RFAUDIT_VALUES);
    std::string line;
    std::getline(file, line);
    int rows = 0;
    for (; std::getline(file, line); ++rows) {
        const Published row = published(line);
        if (row.variant == "1g_base_474") {
            BOOST_CHECK_MESSAGE(is_accepted(row), line);
            continue;
        }
        const std::vector<std::pair<std::string, std::string>> given{
            {"frequency", row.frequency + " MHz"},
            {"distance", row.distance + " mm"},
            {"exclusion_limit", row.variant == "10g" ? "7.5" : "3"}};
        for (const std::string& id : rules_for(row)) {
            const double got = calculate(*rules.rule(id), given, rules, rules.unit(row.unit)).value;
            BOOST_CHECK_MESSAGE(parse_number(row.expected).value().interval().meets(Estimate::exactly(got)),
                                line << ": " << id << " gives " << got);
        }
    }
    BOOST_TEST(rows == 192);
}

}  // namespace
}  // namespace rfaudit
