// The device, the working of a failed conclusion and the account of a decision, in every format.
#include <boost/test/unit_test.hpp>

#include "plugins/formats/reasons.hpp"
#include "plugins/formats/writer.hpp"
#include "plugins/pipeline/wire.hpp"
#include "plugins/worker/marks.hpp"
#include "plugins/worker/records_file.hpp"
#include "plugins/worker/review.hpp"
#include "samples.hpp"

namespace rfaudit {
namespace {

using samples::holds;
using samples::stock_rules;
using Make = std::unique_ptr<Writer> (*)(WriterOptions);

std::string written(Make make, const Outcome& outcome, bool all = false) {
    const auto writer = make({stock_rules().messages, {"1.0.0", "digest"}, all});
    Summary summary;
    std::string text = writer->begin();
    text += writer->take(outcome, summary);
    return text + writer->end(summary);
}

void check_holds(const std::string& text, const std::string& part) {
    BOOST_CHECK_MESSAGE(holds(text, part), "no '" << part << "' in:\n" << text.substr(0, 4000));
}

std::size_t occurrences(std::string_view text, std::string_view part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
    return count;
}

// The slip of the other sample, and a second radio: 1000 mW at 9 dBi is 7943 mW / 5027 cm², or 1.58 mW/cm².
Outcome over_the_limit() {
    Outcome outcome = samples::slipped_decimal_point();
    Audit& audit = outcome.audit;
    const Place row{3, 8, Box{10, 10, 40, 20}, {}, {"802.11a  5180  30.0", 15, 4, "802.11a"}};
    const Place antenna{1, 4, {}, {}, {"Antenna gain: 9 dBi", 14, 1}};
    audit.exposures.push_back({"802.11a",
                               row,
                               "power density",
                               "mW/cm2",
                               {},
                               1.5802,
                               1,
                               -1.987,
                               false,
                               "mpe.power-density",
                               "1000 * 7.943 / (4 * pi * 20^2)",
                               {{"power", "30.0", "dBm"}, {"distance", "20", "cm", {}, true}},
                               true,
                               true});
    audit.exposures.push_back({"sum", row, "sum of ratios", "", {}, 1.592, 1, -2.019, false});
    audit.findings.push_back({"conclusion.exceeds-limit", Severity::error, row, "over the limit", "", {}, false, 1});
    outcome.reviews.push_back({"fedcba9876543210"});
    audit.conclusion = {Stated::complies, false, {}, 1};
    const Channel low{.name = "802.11b",
                      .band = "2.4 GHz WLAN",
                      .place = audit.claims[0].place,
                      .power = Power{25.12, "25.12", "mW"},
                      .distance = Distance{200, "20", "cm"},
                      .exposures = {0}};
    const Channel high{.name = "802.11a",
                       .place = row,
                       .power = Power{1000, "30.0", "dBm", row},
                       .gain = Factor{7.943, "9", "dBi", antenna},
                       .distance = Distance{200, "20", "cm", {}, true},
                       .regulator = "fcc",
                       .tier = "occupational",
                       .exposures = {0, 1}};
    audit.device = {{{"Wi-Fi", {low}}, {"5 GHz WLAN", {high}}, {"NFC", {{.name = "tag"}}}}, {{{0, 1}, 2}}};
    return outcome;
}

// The winner scores 4 + 3 - 2 × 0.25 = 6.5, and the runner-up -1 - 0.5 + 2 = 0.5.
Explanation close_call() {
    return {{2, 31},
            "0.11740",
            0.1174,
            "MPE",
            {{"wrong",
              "power_density",
              "mW/cm2",
              "mpe.power-density",
              "25 * 2",
              4,
              6.5,
              0.9975273768,
              {{"far", 2, -0.25}, {"headed", 0.1 * 3 / 0.3, 3}, {"idle", 1, 0}}},
             {"stray", "", "", "", "", -1, 0.5, 0.0024726232, {{"far", 2, -0.25}, {"round", 1, 2}}},
             {"third", "", "", "", "", -30, -30, 1.4e-16}}};
}

const std::string working = "1000 × 7.943 / (4π × 20²) = 1.58 mW/cm²";
const std::string inputs = "with power 30.0 dBm; distance 20 cm (assumed)";

BOOST_AUTO_TEST_SUITE(understanding)

BOOST_AUTO_TEST_CASE(text_shows_the_device_only_with_all) {
    check_holds(written(text_writer, over_the_limit(), true), R"(
the device as understood
    channel  power     gain   distance         margin                              place
  Wi-Fi: 2.4 GHz WLAN
    802.11b  25.12 mW  -      20 cm            19.3 dB under                       page 2
  5 GHz WLAN: FCC, occupational
    802.11a  30.0 dBm  9 dBi  20 cm (assumed)  2.0 dB over, as declared, doubtful  page 3
  NFC
    tag      -         -      -                not evaluated
  at the same time: Wi-Fi + 5 GHz WLAN: 2.0 dB over
)");
    BOOST_TEST(!holds(written(text_writer, over_the_limit()), "as understood"));
    BOOST_TEST(!holds(written(text_writer, samples::slipped_decimal_point(), true), "as understood"));
}

BOOST_AUTO_TEST_CASE(a_name_is_not_said_twice) {
    Outcome outcome = over_the_limit();
    outcome.audit.conclusion.worst = 2;
    outcome.audit.exposures[2].label = "Sum of ratios";
    outcome.audit.device.radios = {
        {"NFC", {{.name = "tag, 13.56 MHz", .frequency = Frequency{13.56, "13.56", "MHz"}}}}};
    outcome.audit.device.together.clear();
    const std::string text = written(text_writer, outcome, true);
    check_holds(text, "worst case: sum of ratios 1.592");
    check_holds(text, "    tag      13.56 MHz  not evaluated");
}

BOOST_AUTO_TEST_CASE(the_page_marks_what_is_assumed_and_links_what_is_printed) {
    const std::string page = written(html_writer, over_the_limit());
    BOOST_TEST(occurrences(page, R"(class="figure assumed">20 cm<small>assumed)") == 1);
    check_holds(page, R"(<a href="#r1d2" data-claims="r1d2" title="Page 1">9 dBi</a>)");
    check_holds(page, R"(id="r1d2"><b>Page 1</b><pre>Antenna gain: <mark>9</mark> dBi</pre>)");
    check_holds(page, "Wi-Fi + 5 GHz WLAN");
    BOOST_TEST(!holds(page, "Every channel"));
}

BOOST_AUTO_TEST_CASE(of_many_channels_the_page_shows_the_gravest_and_folds_the_rest) {
    Outcome outcome = over_the_limit();
    std::vector<Channel>& channels = outcome.audit.device.radios[0].channels;
    channels.resize(20, channels[0]);
    channels[17] = {.name = "unworked"};
    channels[18] = {.name = "strongest", .exposures = {1}};
    const std::string page = written(html_writer, outcome);
    const std::string glance = page.substr(0, page.find("Every channel"));
    for (const char* part : {">unworked<", ">strongest<", "and 14 more channels"}) check_holds(glance, part);
    BOOST_TEST(occurrences(page.substr(glance.size()), R"(<th scope="row">802.11b</th>)") == 18);
}

BOOST_AUTO_TEST_CASE(a_failed_conclusion_shows_its_working_in_every_format) {
    const Outcome outcome = over_the_limit();
    for (const Make make : {text_writer, sarif_writer, letter_writer}) {
        check_holds(written(make, outcome), working);
        check_holds(written(make, outcome), inputs);
    }
    const std::string page = written(html_writer, outcome);
    const std::string cards = page.substr(0, page.rfind("</article>"));
    for (const std::string& part : {working, inputs}) check_holds(cards, part);
    check_holds(cards, "<dt>Limit</dt><dd>1 ");
    check_holds(written(csv_writer, outcome),
                ",finding,3,8,802.11a,,,1.58,mW/cm2,,conclusion.exceeds-limit,"
                "1000 * 7.943 / (4 * pi * 20^2),");
    check_holds(written(sarif_writer, outcome), R"("recomputed":"1.58","limit":"1","unit":"mW/cm2")");
    check_holds(marks_of(outcome, false, stock_rules().messages).at(1).comment, working + '\n' + inputs);
}

BOOST_AUTO_TEST_CASE(the_letter_starts_with_the_conclusion) {
    for (const Severity severity : {Severity::error, Severity::warning}) {
        Outcome outcome = over_the_limit();
        outcome.audit.findings[1].severity = severity;
        const std::string letter = written(letter_writer, outcome);
        check_holds(letter, "1. Page 3, row \"802.11a\": over the limit.");
        check_holds(letter, "2. Page 2, row \"802.11b\": the power density");
    }
}

BOOST_AUTO_TEST_CASE(the_worst_case_says_what_it_rests_on) {
    Outcome outcome = over_the_limit();
    for (const bool as_declared : {false, true}) {
        for (const bool doubtful : {false, true}) {
            outcome.audit.exposures[1].as_declared = as_declared;
            outcome.audit.exposures[1].doubtful = doubtful;
            const std::string text = written(text_writer, outcome);
            const std::string head = text.substr(0, text.find("\n\n"));
            BOOST_TEST(holds(head, "the worst values that the report declares") == as_declared);
            BOOST_TEST(holds(head, "an input that is assumed") == doubtful);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_doubt_is_stated_once_and_is_no_error_on_the_page) {
    Outcome outcome = over_the_limit();
    check_holds(written(letter_writer, outcome), "may belong to another transmitter");
    outcome.audit.findings[1].rule = "conclusion.doubtful";
    BOOST_TEST(!holds(written(letter_writer, outcome), "may belong to another transmitter"));
    check_holds(written(html_writer, outcome), R"(badge warning"><i aria-hidden="true">!</i>2.0 dB over)");
}

BOOST_AUTO_TEST_CASE(the_letter_asks_once_about_a_doubt_that_is_also_a_gap) {
    Outcome outcome = over_the_limit();
    Audit& audit = outcome.audit;
    audit.findings[1].severity = Severity::warning;
    audit.gaps = {{audit.findings[1].place, "undecided"}, {{3, 9}, "a picture"}};
    check_holds(written(letter_writer, outcome), "following.\n   - Page 3: a picture.\n   Please");
    outcome.reviews[1].waived = true;
    check_holds(written(letter_writer, outcome), ": undecided.");
}

BOOST_AUTO_TEST_CASE(an_assumed_input_is_never_the_reports_own) {
    Outcome outcome = samples::slipped_decimal_point();
    check_holds(written(letter_writer, outcome), "report's own inputs");
    outcome.audit.claims[0].inputs[0].assumed = true;
    check_holds(written(letter_writer, outcome), "With an input that we had to assume, we obtain 0.01174");
    for (const Make make : {text_writer, csv_writer, sarif_writer, html_writer, letter_writer})
        BOOST_TEST(!holds(written(make, outcome), "s own"));
}

BOOST_AUTO_TEST_CASE(a_number_that_is_not_explained_counts_among_the_numbers) {
    Outcome outcome = samples::slipped_decimal_point();
    outcome.audit.claims.push_back({.status = Status::unverifiable});
    check_holds(written(text_writer, outcome), "1 of 2 numbers checked");
}

BOOST_AUTO_TEST_CASE(a_working_leaves_the_fingerprint_as_it_was) {
    const auto fingerprint = [](Outcome outcome) {
        outcome.reviews.clear();
        review(outcome, {}, {});
        return outcome.reviews.at(1).fingerprint;
    };
    Outcome without = over_the_limit();
    without.audit.findings[1].exposure.reset();
    BOOST_TEST(fingerprint(over_the_limit()) == fingerprint(without));
}

BOOST_AUTO_TEST_CASE(reasons_give_the_weightiest_first_and_only_what_differs_of_the_runner_up) {
    Messages messages = stock_rules().messages;
    messages.set("outcome.wrong", "a slip");
    messages.set("evidence.headed", "its header says so");
    const std::vector<std::string> expected{
        "taken for a slip: power density in mW/cm² by mpe.power-density (99.8 %, score 6.5)",
        "  25 × 2",
        "    +4.0  the printed digits",
        "    +3.0  its header says so",
        "    -0.5  far (× 2)",
        "runner-up: stray (0.2 %, score 0.5)",
        "    -5.0  the printed digits",
        "    -3.0  not so: its header says so",
        "    +2.0  round"};
    BOOST_TEST(reasons_for(close_call(), messages, &stock_rules()) == expected, boost::test_tools::per_element());
    BOOST_TEST(reasons_for({}, messages, nullptr).empty());
}

BOOST_AUTO_TEST_CASE(json_has_every_member_after_the_way_from_a_worker) {
    Outcome outcome = over_the_limit();
    outcome.audit.explanations = {close_call()};
    const std::string json = written(json_writer, wire::decode<Outcome>(wire::encode(outcome)));
    for (const char* part : {R"("claim":null,"exposure":1)", R"("as_declared":true,"doubtful":true)",
                             R"("distance":{"page":0,"line":0,"value":200.0,"stated":"20","unit":"cm","assumed":true})",
                             R"("together":[{"radios":[0,1],"exposure":2}])", R"("share":0.9975273768)",
                             R"("share":1.4e-16)", R"({"name":"far","amount":2.0,"weight":-0.25})"}) {
        check_holds(json, part);
    }
    check_holds(written(text_writer, outcome), "explained: 0.11740 under \"MPE\"\n  page 2\n  taken for ");
}

BOOST_AUTO_TEST_CASE(a_records_file_shows_the_device_and_does_not_read_it_back) {
    const std::string file = records_json({Format::text, {.pages = 3}}, over_the_limit().audit.device);
    check_holds(file, R"x("power": "30.0 dBm", "gain": "9 dBi", "distance": "20 cm (assumed)")x");
    check_holds(file, R"("together": [["Wi-Fi", "5 GHz WLAN"]])");
    BOOST_TEST(parse_records(file, stock_rules()).report.pages == 3);
    BOOST_CHECK_NO_THROW(parse_records(R"({"rfaudit_records": 1, "format": "text", "device": 7})", stock_rules()));
}

BOOST_AUTO_TEST_CASE(a_reports_text_stays_text) {
    const std::string text = "<xmp>\x1b[2J{0}";
    Outcome outcome = over_the_limit();
    outcome.audit.explanations = {close_call()};
    Radio& radio = outcome.audit.device.radios[1];
    Channel& channel = radio.channels[0];
    Exposure& exposure = outcome.audit.exposures[1];
    Explanation& number = outcome.audit.explanations[0];
    for (std::string* field : {&radio.name, &channel.name, &channel.band, &channel.tier, &channel.gain->stated,
                               &channel.gain->place.excerpt.text, &exposure.working, &exposure.inputs[0].origin,
                               &number.label, &number.candidates[0].working}) {
        *field = text;
    }
    for (const Make make : {text_writer, json_writer, csv_writer, sarif_writer, html_writer, letter_writer})
        BOOST_TEST(!holds(written(make, outcome, true), "\x1b"));
    BOOST_TEST(!holds(written(html_writer, outcome), "<xmp>"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
