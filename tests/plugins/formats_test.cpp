// The output formats, on audits built by hand.
#include <boost/test/unit_test.hpp>
#include <random>

#include "plugins/formats/excerpt.hpp"
#include "plugins/formats/notation.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"
#include "plugins/worker/marks.hpp"
#include "samples.hpp"

namespace rfaudit {
namespace {

using samples::holds;
using samples::slipped_decimal_point;
using Make = std::unique_ptr<Writer> (*)(WriterOptions);

constexpr std::array<Make, 7> every_format{text_writer,  json_writer, jsonl_writer, csv_writer,
                                           sarif_writer, html_writer, letter_writer};

std::string written(Make make, const Outcome& outcome) {
    const auto writer = make({samples::stock_rules().messages, {"1.0.0", "digest"}});
    Summary summary;
    std::string text = writer->begin();
    text += writer->take(outcome, summary);
    return text + writer->end(summary);
}

Outcome filled_with(const std::string& text) {
    Outcome outcome = slipped_decimal_point();
    Audit& audit = outcome.audit;
    Claim& claim = audit.claims[0];
    Finding& finding = audit.findings[0];
    audit.gaps = {{{}, text}};
    for (std::string* field :
         {&outcome.path, &audit.fcc_id, &audit.report_number, &claim.stated, &claim.name, &claim.unit, &claim.cause,
          &claim.working, &claim.inputs[1].origin, &claim.place.excerpt.row, &finding.message, &finding.rule,
          &finding.cites, &finding.place.excerpt.text, &finding.place.excerpt.row, &audit.exposures[0].label,
          &audit.tables[0].cells[2].text}) {
        *field = text;
    }
    return outcome;
}

int exit_code_of(const std::vector<Outcome>& outcomes, FailOn fail_on) {
    Summary summary;
    for (const Outcome& outcome : outcomes) summary.add(outcome);
    return summary.exit_code(fail_on);
}

BOOST_AUTO_TEST_SUITE(formats)

BOOST_AUTO_TEST_CASE(text_shows_the_row_the_working_and_the_cause) {
    BOOST_TEST(written(text_writer, slipped_decimal_point()) ==
               R"(sensor.pdf: 1 wrong number; the conclusion (complies) still holds. 1 of 1 number checked.
  FCC ID 2ZZXA-1
  worst case: 802.11b, power density 0.01174 mW/cm² against a limit of 1, 19.3 dB under

error[mpe.power-density]: power density is 0.01174, not 0.11740
  page 2, row "802.11b"
    802.11b  25.12  0.11740  Pass
                    ^^^^^^^
  25.12 × 2.350 / (4π × 20²) = 0.01174 mW/cm²
  with power 25.12 mW; distance 20 cm from "R=0.2m", page 1
  likely cause: a slipped decimal point
  47 CFR 1.1310
  fingerprint 0123456789abcdef
)");
}

BOOST_AUTO_TEST_CASE(the_headline_counts_an_error_that_is_no_wrong_number) {
    Outcome outcome = slipped_decimal_point();
    outcome.audit.claims[0].status = Status::ok;
    BOOST_TEST(Wording(samples::stock_rules().messages, outcome).headline().starts_with("no wrong number, 1 error;"));
}

BOOST_AUTO_TEST_CASE(every_format_shows_what_was_not_read) {
    Outcome partly = slipped_decimal_point();
    partly.audit.gaps = {{{.page = 3}, "the page is a scan"}};
    for (const Make make : every_format) {
        BOOST_TEST(holds(written(make, partly), "page is a scan"));
        BOOST_TEST(holds(written(make, unreadable("x.pdf", "it is locked")), "it is locked"));
    }
}

BOOST_AUTO_TEST_CASE(the_letter_keeps_advice_on_options_from_the_laboratory) {
    BOOST_TEST(holds(written(letter_writer, unreadable("x.pdf", "it is locked; give --password")), "(it is locked)"));
}

BOOST_AUTO_TEST_CASE(a_waived_finding_stays_visible_but_is_not_put_to_the_laboratory) {
    Outcome outcome = slipped_decimal_point();
    outcome.reviews[0] = {"0123456789abcdef", true, "corrected by mail"};
    for (const Make make : every_format) {
        BOOST_TEST(holds(written(make, outcome), "corrected by mail") == (make != letter_writer));
    }
    BOOST_TEST(!holds(written(letter_writer, outcome), "0.11740"));
    BOOST_TEST(holds(written(letter_writer, outcome), "One further point"));
}

BOOST_AUTO_TEST_CASE(no_format_passes_on_control_characters_or_stray_bytes) {
    const Outcome outcome = filled_with("a\x1b[2Jb\a\xc2\x9b\x7f\xe2\x80\xae\xff\rforged{0}");
    for (const Make make : every_format) {
        const std::string text = written(make, outcome);
        BOOST_TEST(holds(text, "forged"));
        for (const char* unsafe : {"\x1b", "\a", "\xc2\x9b", "\x7f", "\xe2\x80\xae", "\xff", "\rforged"}) {
            BOOST_TEST(!holds(text, unsafe));
        }
    }
}

BOOST_AUTO_TEST_CASE(markup_stays_text_in_html) {
    const std::string page = written(html_writer, filled_with("\"'><blink onload=x>&amp;"));
    BOOST_TEST(!holds(page, "<blink"));
    BOOST_TEST(!holds(page, "\"'>"));
    BOOST_TEST(holds(page, "&#34;&#39;&#62;&#60;blink onload=x&#62;&#38;amp;"));
}

BOOST_AUTO_TEST_CASE(html_puts_back_empty_cells_around_spans) {
    const std::string page = written(html_writer, slipped_decimal_point());
    BOOST_TEST(
        holds(page, R"(<tr><th rowspan="2" colspan="1">Mode</th><th rowspan="1" colspan="2">Density</th></tr>)"));
    BOOST_TEST(holds(page, R"(<tr><td class="claim wrong">)"));
    BOOST_TEST(holds(page, "0.01174</small></a></td><td></td></tr>"));
}

BOOST_AUTO_TEST_CASE(a_link_stays_text_in_sarif) {
    BOOST_TEST(holds(written(sarif_writer, filled_with("[a](b) {0}")), R"("text":"\\[a\\](b) {{0}})"));
    BOOST_TEST(uri_of("/a b/é#1.pdf") == "file:///a%20b/%C3%A9%231.pdf");
    BOOST_TEST(uri_of("javascript:x") == "javascript%3Ax");
}

BOOST_AUTO_TEST_CASE(csv_fields_are_never_formulas) {
    BOOST_TEST(csv_field("=1+1") == "'=1+1");
    BOOST_TEST(csv_field("\t@SUM(A1)") == "' @SUM(A1)");
    BOOST_TEST(csv_field("-2+3") == "'-2+3");
    BOOST_TEST(csv_field("a;=B1") == "\"a;'=B1\"");
    BOOST_TEST(csv_field("say \"x\", y") == R"("say ""x"", y")");
    BOOST_TEST(csv_field("-2.50") == "-2.50");
}

BOOST_AUTO_TEST_CASE(csv_fields_are_never_turned_into_other_numbers_or_dates) {
    BOOST_TEST(csv_number("1,061") == "\"'1,061\"");
    for (const std::string text : {"2412E012", "007", "1234567890123456", "12345678901234e5", "3-4", "1/2", "12:30",
                                   "5%", "(12)", "MAR-1", "1 May", "2 480", "1.2.3", "9 AM", "$5"}) {
        BOOST_TEST(csv_field(text) == '\'' + text);
    }
    for (const std::string text : {"0.11740", "2412", "802.11b", "2ZZXA-1", "H5", "0e1e2", "47 CFR 1.1310", "May"}) {
        BOOST_TEST(csv_field(text) == text);
    }
    BOOST_TEST(csv_number("1.2e-3") == "1.2e-3");
    BOOST_TEST(csv_number("2412E012") == "'2412E012");
}

BOOST_AUTO_TEST_CASE(every_format_lists_a_skipped_file_and_its_reason) {
    for (const Make make : every_format) {
        const std::string text = written(make, {.path = "a/setup<b>\x1b.jpg", .skipped = "a photograph"});
        BOOST_TEST((holds(text, "setup") && holds(text, "a photograph")), text);
        BOOST_TEST(!holds(text, "\x1b"));
    }
}

BOOST_AUTO_TEST_CASE(every_format_names_the_sheet_and_the_cell) {
    Outcome outcome = slipped_decimal_point();
    outcome.format = Format::text;
    outcome.audit.claims[0].place.workbook = outcome.audit.findings[0].place.workbook = SheetCell{"Sums", "AB31"};
    for (const Make make : every_format) {
        BOOST_TEST((holds(written(make, outcome), "Sums") && holds(written(make, outcome), "AB31")));
    }
    BOOST_TEST(holds(written(text_writer, outcome), R"(  sheet "Sums", cell AB31, row "802.11b")"));
    BOOST_TEST(holds(written(sarif_writer, outcome), R"("region":{"startLine":1})"));
}

BOOST_AUTO_TEST_CASE(any_bytes_give_a_printable_quotation) {
    std::mt19937 random(4);
    const std::array<std::string, 9> pieces{"0.5", " ", "\t", "\n", "µ", "功", "\x1b", "\xe2", "\xe2\x80\xae"};
    for (int round = 0; round < 500; ++round) {
        Excerpt excerpt{.begin = random() % 300, .length = random() % 300};
        for (auto count = random() % 200; count > 0; --count) excerpt.text += pieces.at(random() % pieces.size());
        const auto [before, number, after] = quotation_of(excerpt);
        const std::string line = before + number + after;
        BOOST_REQUIRE_EQUAL(printable(line), line);
        BOOST_REQUIRE_LT(line.size(), 260U);
    }
}

BOOST_AUTO_TEST_CASE(carets_stand_under_the_number_after_wide_characters) {
    Outcome outcome = slipped_decimal_point();
    outcome.audit.findings[0].place.excerpt = {"功率 µ 0.5", 10, 3};
    BOOST_TEST(holds(written(text_writer, outcome), "    功率 µ 0.5\n           ^^^\n"));
}

BOOST_AUTO_TEST_CASE(pretty_formulas_keep_their_meaning) {
    BOOST_TEST(pretty_formula("8.03 / 5 * sqrt(2.412)") == "8.03 / 5 × √2.412");
    BOOST_TEST(pretty_formula("sqrt(30 * 2) / 3^2.5") == "√(30 × 2) / 3^2.5");
    BOOST_TEST(pretty_formula("1 / 4 * pi") == "1 / 4 × π");
    BOOST_TEST(pretty_formula("10^2 * 10^20") == "10² × 10^20");
    BOOST_TEST(pretty_formula("10^4 * pi") == "10^4 × π");
}

BOOST_AUTO_TEST_CASE(highlights_take_their_colour_from_the_finding) {
    Outcome outcome = slipped_decimal_point();
    outcome.audit.claims.push_back(outcome.audit.claims[0]);
    outcome.audit.claims[1].status = Status::ok;
    const Messages& messages = samples::stock_rules().messages;
    const auto errors = marks_of(outcome, false, messages);
    BOOST_REQUIRE_EQUAL(errors.size(), 1U);
    BOOST_TEST(
        (errors[0].page == 2 && errors[0].box == Box{400, 300, 430, 310} && errors[0].colour == MarkColour::red));
    BOOST_TEST(holds(errors[0].comment, "25.12 × 2.350 / (4π × 20²) = 0.01174"));

    outcome.audit.findings[0].severity = Severity::warning;
    const auto all = marks_of(outcome, true, messages);
    BOOST_TEST((all.size() == 2 && all[0].colour == MarkColour::green && all[1].colour == MarkColour::amber));
}

BOOST_AUTO_TEST_CASE(exit_codes_follow_the_contract) {
    const Outcome error = slipped_decimal_point();
    Outcome warning = error;
    warning.audit.verdict = Verdict::consistent;
    warning.audit.findings[0].severity = Severity::warning;
    Outcome error_and_gap = error;
    error_and_gap.audit.gaps.emplace_back();

    BOOST_TEST(exit_code_of({error}, FailOn::error) == 1);
    BOOST_TEST(exit_code_of({error}, FailOn::never) == 0);
    BOOST_TEST(exit_code_of({warning}, FailOn::error) == 0);
    BOOST_TEST(exit_code_of({warning}, FailOn::warning) == 1);
    BOOST_TEST(exit_code_of({error, unreadable("x", "y")}, FailOn::never) == 3);
    BOOST_TEST(exit_code_of({error_and_gap}, FailOn::error) == 1);
    BOOST_TEST(exit_code_of({error_and_gap}, FailOn::never) == 3);
}

BOOST_AUTO_TEST_CASE(the_summary_keeps_the_worst_of_many) {
    Summary summary;
    for (int file = 0; file < 100; ++file) summary.add(unreadable(std::to_string(file), "empty"));
    summary.add(slipped_decimal_point());
    BOOST_TEST(summary.worst().size() == 20U);
    BOOST_TEST(summary.worst()[0].path == "sensor.pdf");
    BOOST_TEST(summary.worst()[1].path == "0");
    BOOST_TEST(summary.sentence(samples::stock_rules().messages) ==
               "101 documents: 1 with discrepancies, 100 unreadable.");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
