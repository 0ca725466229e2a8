// A workbook gives what its sheets display, and names what it cannot give.
#include <boost/test/unit_test.hpp>
#include <sstream>

#include "extractors/layout/outline.hpp"
#include "extractors/workbook/made_workbook.hpp"
#include "extractors/workbook/read_workbook.hpp"

using namespace rfaudit;
using test::in;
using test::outline;
using test::says;
using test::Xlsx;

namespace {

Document read(const Xlsx& workbook) {
    return read_xlsx(workbook.bytes(), {});
}

std::string row(const std::string& cells, const std::string& attributes = "") {
    return in("sheetData", in("row " + attributes, cells));
}

// Cells are parted by '|'.
std::string rows(std::initializer_list<std::string> lines) {
    std::string xml;
    for (const std::string& line : lines) {
        std::istringstream fields(line);
        std::string cells;
        for (std::string field; std::getline(fields, field, '|');)
            cells += in("c t='inlineStr'", in("is", in("t", field)));
        xml += in("row", cells);
    }
    return in("sheetData", xml);
}

std::string remarks(const std::vector<Notice>& notices) {
    std::string text;
    for (const Notice& notice : notices) {
        text += notice.key + " at " + notice.place.workbook.value().cell + ": " + notice.detail + "\n";
    }
    return text;
}

Document read_cells(const std::string& cells, const std::string& styles = "") {
    return read_ods(test::ods(in("table-row", cells), styles), {});
}

std::string number(const std::string& value, const std::string& shown) {
    return in("table-cell value-type='float' value='" + value + "'", in("p", shown));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(xlsx)

BOOST_AUTO_TEST_CASE(each_type_of_cell_is_read_as_displayed) {
    const Xlsx book{.sheet = row("<c t='s'><v>0</v></c><c s='1'><f>1/3</f><v>0.3333333</v></c><c t='b'><v>1</v></c>"
                                 "<c t='str'><f>A</f><v>Pass</v></c><c s='2'><v>99</v></c>"),
                    .styles =
                        "<numFmts><numFmt numFmtId='164' formatCode='0.000'/></numFmts>"
                        "<fonts><font/><font><strike/></font></fonts>"
                        "<cellXfs><xf/><xf numFmtId='164'/><xf fontId='1'/></cellXfs>",
                    .strings =
                        "<si><r><t>mW/cm_x000D_</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>2</t></r>"
                        "<r><rPr><strike/></rPr><t>old</t></r><rPh><t>guide</t></rPh></si>"};
    BOOST_TEST(outline(read(book)) == "\nmW/cm²  0.333  TRUE  Pass\n");
}

BOOST_AUTO_TEST_CASE(merged_cells_span_and_cover_what_they_held) {
    const Xlsx book{.sheet = rows({"Title", "", "|Mode||Power|", "|||dBm|mW", "|BLE||4.0|2.51", "|stale||5.0|3.16"}) +
                             "<mergeCells><mergeCell ref='A1:F1'/><mergeCell ref='B3:C4'/><mergeCell ref='D3:E3'/>"
                             "<mergeCell ref='B5:C6'/></mergeCells>"};
    BOOST_TEST(outline(read(book)) == "\nTitle\n|Mode|Power|<\n|^|dBm|mW\n|BLE|4.0|2.51\n|^|5.0|3.16\n");
}

BOOST_AUTO_TEST_CASE(a_short_row_keeps_its_columns) {
    const Xlsx book{.sheet = rows({"Mode|MHz|dBm|mW", "BLE|2402|4.0|2.51", "2480|5.0|3.16"})};
    BOOST_TEST(outline(read(book)).ends_with("|2480|5.0|3.16|\n"));
}

BOOST_AUTO_TEST_CASE(a_blank_row_or_a_title_ends_a_table_unless_the_same_rows_go_on) {
    const Xlsx one{
        rows({"Mode|MHz|dBm|ratio", "", "b|2412|14|0.1", "", "5 GHz band", "a|5180|15|0.2", "", "Sum|||0.3"})};
    BOOST_TEST(outline(read(one)) ==
               "\n|Mode|MHz|dBm|ratio\n|b|2412|14|0.1\n|5 GHz band|<|<|<\n|a|5180|15|0.2\n|Sum|||0.3\n");
    const Xlsx three{rows({"MHz|5 mm|10 mm|15 mm", "2450|10|19|29", "", "WLAN", "Frequency|2412|2462", "Power|14|15",
                           "BLE", "Frequency|2402|2480", "Power|4|5"})};
    BOOST_TEST(outline(read(three)) ==
               "\n|MHz|5 mm|10 mm|15 mm\n|2450|10|19|29\nWLAN\n|Frequency|2412|2462\n|Power|14|15\n"
               "BLE\n|Frequency|2402|2480\n|Power|4|5\n");
}

BOOST_AUTO_TEST_CASE(a_note_keeps_its_lines) {
    BOOST_TEST(outline(read({rows({"P = 10 mW\nG = 2"})})) == "\nP = 10 mW\nG = 2\n");
}

BOOST_AUTO_TEST_CASE(settings_beside_a_table_are_no_columns_of_it) {
    const Xlsx book{.sheet = rows({"Mode|MHz|dBm||Distance|20", "b|2412|14||Gain|2", "g|2437|15", "n|2462|16"})};
    BOOST_TEST(outline(read(book)) == "\n|Mode|MHz|dBm\n|b|2412|14\n|g|2437|15\n|n|2462|16\n|Distance|20\n|Gain|2\n");
    const Xlsx spaced{.sheet = rows({"Mode|MHz||dBm|mW", "b|2412||10|10", "g|2437||20|100"})};
    BOOST_TEST(outline(read(spaced)) == "\n|Mode|MHz|dBm|mW\n|b|2412|10|10\n|g|2437|20|100\n");
}

BOOST_AUTO_TEST_CASE(hidden_figures_are_read_and_flagged) {
    const std::string cells = "<c r='A7'><v>1</v></c><c r='AB7'><v>2</v></c>";
    const std::string columns = "<cols><col min='28' max='30' hidden='1'/></cols>";
    BOOST_TEST(remarks(read({row(cells, "hidden='1'")}).notices) == "file.hidden-cells at A7: A7, AB7\n");
    BOOST_TEST(remarks(read({row(cells, "ht='0'")}).notices) == "file.hidden-cells at A7: A7, AB7\n");
    BOOST_TEST(remarks(read({columns + row(cells)}).notices) == "file.hidden-cells at AB7: AB7\n");
    BOOST_TEST(outline(read({columns + row(cells)})) == "\n1  2\n");
    const Xlsx blanked{row("<c><v>0</v></c><c><v>5</v></c>"),
                       "<numFmts><numFmt numFmtId='0' formatCode=';;;'/></numFmts><cellXfs><xf/></cellXfs>"};
    BOOST_TEST(remarks(read(blanked).notices) == "file.hidden-cells at B1: B1\n");
}

BOOST_AUTO_TEST_CASE(a_hidden_sheet_is_flagged_and_not_read) {
    const Document document = read({.sheet = rows({"Power|20"}), .state = "veryHidden"});
    BOOST_TEST(outline(document) == "\n");
    BOOST_TEST(remarks(document.notices) == "file.hidden-sheet at : MPE\n");
    BOOST_TEST(remarks(document.gaps) == "workbook.hidden-sheet at : \n");
}

BOOST_AUTO_TEST_CASE(errors_and_formulas_without_a_value_are_gaps) {
    const Xlsx book{
        row("<c t='e'><f>1/0</f><v>#DIV/0!</v></c><c><f>A</f><v/></c><c><f>A</f></c>"
            "<c t='str'><f>\"\"</f><v></v></c>")};
    BOOST_TEST(remarks(read(book).gaps) == "workbook.error at A1: A1\nworkbook.not-calculated at B1: B1, C1\n");
    BOOST_TEST(outline(read(book)) == "\n#DIV/0!  -  -\n");
    const ReadOptions other_topic{.is_about_exposure = [](std::string_view) { return false; }};
    BOOST_TEST(read_xlsx(book.bytes(), other_topic).gaps.empty());
}

BOOST_AUTO_TEST_CASE(zeros_stored_by_a_program_that_cannot_calculate_are_no_values) {
    const std::string zero = "<c><f>A</f><v>0</v></c>";
    const std::string again = "<calcPr fullCalcOnLoad='1'/>";
    BOOST_TEST(remarks(read({.sheet = row(zero), .settings = again}).gaps) == "workbook.not-calculated at A1: A1\n");
    BOOST_TEST(outline(read({.sheet = row(zero)})) == "\n0\n");
    BOOST_TEST(outline(read({.sheet = row(zero + "<c><f>B</f><v>2</v></c>"), .settings = again})) == "\n0  2\n");
}

BOOST_AUTO_TEST_CASE(text_boxes_are_read_and_large_pictures_are_gaps) {
    const auto picture = [](const std::string& name, const std::string& size) {
        return in("oneCellAnchor",
                  "<from><col>1</col><row>9</row></from><ext " + size + "/><pic><cNvPr name='" + name + "'/></pic>");
    };
    const Document document =
        read({.drawing = in("twoCellAnchor", "<sp><txBody><p><r><t>It complies.</t></r></p></txBody></sp>") +
                         picture("logo", "cx='900000' cy='400000'") + picture("table", "cx='5000000' cy='900000'")});
    BOOST_TEST(outline(document) == "\nIt complies.\n");
    BOOST_TEST(remarks(document.gaps) == "workbook.drawing at B10: table\n");
}

BOOST_AUTO_TEST_CASE(a_place_is_named_by_its_cell) {
    const Document document = read({row("<c r='C12' t='str'><v>Gain</v></c><c r='XFD12'><v>2.5</v></c>")});
    const Text& line = std::get<Text>(document.pages.at(0).blocks.back());
    Place place{1, line_of(line, 7), box_of(line, 8, 9)};
    name_cell(place, document);
    BOOST_TEST(place.workbook.value().sheet + "!" + place.workbook.value().cell == "MPE!XFD12");
    BOOST_TEST(!place.box);
}

BOOST_AUTO_TEST_CASE(damage_is_named) {
    BOOST_CHECK_EXCEPTION(read({"<sheetData>"}), ReadError, says("damaged"));
    BOOST_CHECK_EXCEPTION(read({row("<c t='s'><v>3</v></c>")}), ReadError, says("text is missing"));
    BOOST_CHECK_EXCEPTION(read({row("<c r='ZZZZ1'><v>3</v></c>")}), ReadError, says("ZZZZ1"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(open_document)

BOOST_AUTO_TEST_CASE(the_value_tells_a_decimal_comma_from_a_group) {
    for (const auto& [value, shown, plain] : {std::array{"1.0614", "1,061", "1.061"},
                                              {"1061.4", "1,061", "1061"},
                                              {"2437", "2.437,00 MHz", "2437.00 MHz"},
                                              {"-1.5", "(1,50)", "-1.50"},
                                              {"0.125", "12,5 %", "12.5 %"},
                                              {"0.00012", "1,20E-04", "1.20E-04"}}) {
        BOOST_TEST(outline(read_cells(number(value, shown))) == std::string("\n") + plain + "\n");
    }
}

BOOST_AUTO_TEST_CASE(stale_or_absent_text_gives_way_to_the_value) {
    const std::string styles =
        "<number-style name='N'><number decimal-places='3'/></number-style>"
        "<style name='base' data-style-name='N'/><style name='c' parent-style-name='base'/>";
    BOOST_TEST(outline(read_cells("<table-cell style-name='c' value-type='float' value='1.58'/>", styles)) ==
               "\n1.580\n");
    BOOST_TEST(outline(read_cells(number("1.58", "0.158") + number("20", "###"))) == "\n1.58  20\n");
}

BOOST_AUTO_TEST_CASE(repeats_spans_and_comments) {
    const std::string table =
        in("table-row number-rows-repeated='3'", "<table-cell number-columns-repeated='16384'/>") +
        in("table-header-rows", in("table-row", in("table-cell", "<annotation><p>ask</p></annotation><p>Mode</p>") +
                                                    in("table-cell", "<p>cm<span style-name='up'>2</span></p>") +
                                                    in("table-cell", "<p>a<s/>b</p>"))) +
        in("table-row",
           "<table-cell number-rows-spanned='2'><p>BLE</p></table-cell>" + number("1", "1") + number("2", "2")) +
        in("table-row",
           "<covered-table-cell><p>old</p></covered-table-cell>"
           "<table-cell number-columns-repeated='2'><p>3</p></table-cell>") +
        in("table-row number-rows-repeated='1048000'", "<table-cell number-columns-repeated='16384'/>");
    const Document document =
        read_ods(test::ods(table, "<style name='up'><text-properties text-position='super 58%'/></style>"), {});
    BOOST_TEST(outline(document) == "\n|Mode|cm²|a b\n|BLE|1|2\n|^|3|3\n");
    BOOST_TEST(test::first_table(document).cells.back().text.spans.at(0).line == 6);
}

BOOST_AUTO_TEST_CASE(hidden_and_faulty_cells) {
    const std::string table = "<table-column/><table-column visibility='collapse'/>" +
                              in("table-row", number("1", "1") + number("2", "2") + "<table-cell formula='of:=1'/>" +
                                                  in("table-cell formula='of:=1/0' value='0'", "<p>#DIV/0!</p>")) +
                              in("table-row visibility='filter'", number("3", "3"));
    const Document document = read_ods(test::ods(table), {});
    BOOST_TEST(remarks(document.notices) == "file.hidden-cells at B1: B1, A2\n");
    BOOST_TEST(remarks(document.gaps) == "workbook.error at D1: D1\nworkbook.not-calculated at C1: C1\n");
    const std::string hide = "<style name='sheet'><table-properties display='false'/></style>";
    BOOST_TEST(remarks(read_ods(test::ods(table, hide), {}).notices) == "file.hidden-sheet at : MPE\n");
}

BOOST_AUTO_TEST_CASE(repeats_cannot_swell_without_limit) {
    const std::string text(4000, 'x');
    const std::string table = in("table-row number-rows-repeated='1000000'", in("table-cell", in("p", text)));
    BOOST_CHECK_EXCEPTION(read_ods(test::ods(table), {}), ReadError, says("over the limit"));
    const std::string many = in("table-row number-rows-repeated='250001'", in("table-cell", in("p", "1")));
    BOOST_TEST(remarks(read_ods(test::ods(many), {}).gaps) == "workbook.too-large at : \n");
}

BOOST_AUTO_TEST_SUITE_END()
