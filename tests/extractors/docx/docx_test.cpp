// A Word document gives what its reader sees.
#include <boost/test/unit_test.hpp>
#include <fstream>
#include <iterator>

#include "extractors/docx/made_docx.hpp"
#include "extractors/limits.hpp"

using namespace rfaudit;
using namespace rfaudit::test;

namespace {

const std::string raised = "<w:vertAlign w:val='superscript'/>";

}  // namespace

BOOST_AUTO_TEST_CASE(merged_cells_span) {
    const std::string rows =
        in("w:tr", cell("Mode", "<w:vMerge w:val='restart'/>") + cell("Power", "<w:gridSpan w:val='3'/>")) +
        in("w:tr", cell("", "<w:vMerge/>") + cell("dBm", "<w:gridSpan w:val='2'/>") + cell("mW")) +
        in("w:tr", "<w:trPr><w:gridBefore w:val='1'/></w:trPr>" + cell("3", "<w:gridSpan w:val='2'/>") +
                       in("w:sdt", in("w:sdtContent", cell("2.0"))));
    BOOST_TEST(seen(in("w:tbl", rows)) == "\n|Mode|Power|<\n|^|dBm|mW\n||3|2.0\n");
}

BOOST_AUTO_TEST_CASE(a_table_that_only_frames_another_is_opened) {
    const std::string inner = in("w:tbl", in("w:tr", cell("Gain") + cell("2")));
    BOOST_TEST(seen(in("w:tbl", in("w:tr", cell("Results") + in("w:tc", inner)))) == "\nResults\n|Gain|2\n");
}

BOOST_AUTO_TEST_CASE(paragraphs_with_tabs_make_a_table) {
    const auto row = [](const char* left, const char* right) {
        return in("w:p", run(left) + in("w:r", "<w:tab/>") + run(right));
    };
    BOOST_TEST(seen(row("Mode", "dBm") + row("BLE", "4")) == "\n|Mode|dBm\n|BLE|4\n");
}

BOOST_AUTO_TEST_CASE(superscripts_and_symbols_are_spelled_out) {
    BOOST_TEST(seen(in("w:p", run("10") + run("-", raised) + run("7", raised) + run(" f") + run("0.68", raised) +
                                  run(" P") + run("th", "<w:vertAlign w:val='subscript'/>"))) ==
               "\n10⁻⁷ f^(0.68) Pth\n");
    BOOST_TEST(seen(in("w:p", run("4") + run("p", "<w:rFonts w:ascii='Symbol'/>") +
                                  in("w:r", "<w:sym w:font='Symbol' w:char='F0A3'/><w:noBreakHyphen/>") + run("3"))) ==
               "\n4π≤-3\n");
}

BOOST_AUTO_TEST_CASE(equations_become_linear) {
    const std::string square = in("m:sSup", math("m:e", "20") + math("m:sup", "2"));
    const std::string fraction = in("m:f", math("m:num", "25.1") + in("m:den", in("m:r", in("m:t", "4π×")) + square));
    BOOST_TEST(seen(in("w:p", in("m:oMath", fraction))) == "\n(25.1/(4π×20²))\n");
    const std::string root = in("m:rad", "<m:deg/>" + math("m:e", "2.48"));
    const std::string brackets =
        in("m:d", "<m:dPr><m:begChr m:val='['/><m:endChr m:val=']'/></m:dPr>" + math("m:e", "2/5"));
    BOOST_TEST(seen(in("w:p", in("m:oMath", brackets + root))) == "\n[2/5]√(2.48)\n");
}

BOOST_AUTO_TEST_CASE(tracked_changes_are_accepted_and_unseen_text_is_left_out) {
    const std::string changed = run("S = ") + in("w:del", in("w:r", in("w:delText", "0.5"))) +
                                in("w:ins", run("0.05")) + in("w:moveFrom", run("9")) + run("8", "<w:vanish/>") +
                                run("7", "<w:strike/>") +
                                in("w:r", in("w:instrText", "PAGE") + "<w:commentReference w:id='1'/>");
    BOOST_TEST(seen(in("w:p", changed)) == "\nS = 0.05\n");
    BOOST_TEST(seen(in("w:p", "<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>" + run("20 ")) + paragraph("cm")) == "\n20 cm\n");
    const std::string deleted = in("w:tr", "<w:trPr><w:del/></w:trPr>" + cell("old") + cell("1"));
    BOOST_TEST(seen(in("w:tbl", deleted + in("w:tr", cell("new") + cell("2")))) == "\n|new|2\n");
}

BOOST_AUTO_TEST_CASE(a_text_box_is_read_once) {
    const std::string box = in("w:txbxContent", paragraph("Gain 2 dBi"));
    const std::string both =
        in("mc:AlternateContent", in("mc:Choice", in("w:drawing", box)) + in("mc:Fallback", in("w:pict", box)));
    BOOST_TEST(seen(in("w:p", run("Note") + in("w:r", both))) == "\nNote\nGain 2 dBi\n");
}

BOOST_AUTO_TEST_CASE(paragraphs_are_counted_through_tables_and_pages) {
    const std::string breaks =
        in("w:p", in("w:r", "<w:br w:type='page'/>")) + in("w:p", in("w:r", "<w:lastRenderedPageBreak/>") + run("End"));
    const Document document =
        read_docx(packed(paragraph("Title") + "<w:p/>" + in("w:tbl", in("w:tr", cell("a") + cell("b"))) + breaks));
    BOOST_TEST(line_of(test::first_table(document).cells.at(1).text, 0) == 4);
    BOOST_REQUIRE(document.pages.size() == 2U);
    BOOST_TEST(line_of(std::get<Text>(document.pages[1].blocks.back()), 0) == 6);
}

BOOST_AUTO_TEST_CASE(the_sample_gives_its_running_header_and_its_table) {
    std::ifstream file(RFAUDIT_TESTDATA "/sensor-mpe.docx", std::ios::binary);
    const std::string text = outline(read_docx(std::string(std::istreambuf_iterator<char>(file), {})));
    BOOST_TEST(text.find("Report No.: ERT-26-0412-MPE") != std::string::npos);
    BOOST_TEST(text.find("|802.11g|2437|15.0|31.62|2.5|1.778|20|0.1119|1.0|Pass", text.find("(page)")) !=
               std::string::npos);
    BOOST_TEST(text.find("|^|2462|") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(bad_files_are_refused_with_their_cause) {
    BOOST_CHECK_EXCEPTION(read_docx(packed(paragraph("a")).substr(0, 60)), ReadError, says("cut short"));
    BOOST_CHECK_EXCEPTION(read_docx(zipped({{"xl/workbook.xml", "<a/>"}})), ReadError, says("no Word document"));
    BOOST_CHECK_EXCEPTION(seen("<w:p>"), ReadError, says("word/document.xml"));
    std::string nested;
    for (std::size_t level = 0; level <= limits::nesting.most; ++level) nested = in("w:sdt", nested);
    BOOST_CHECK_EXCEPTION(seen(nested), ReadError, says("nesting"));
    const std::string huge = zipped({{"word/document.xml", std::string(limits::stream_bytes.most + 1, ' ')}});
    BOOST_CHECK_EXCEPTION(read_docx(huge), ReadError, says("compressed part"));
}
