// HTML gives what a browser shows.
#include <boost/test/unit_test.hpp>
#include <random>

#include "extractors/layout/outline.hpp"
#include "extractors/text/read_text.hpp"

using namespace rfaudit;

namespace {

std::string seen(const std::string& text) {
    return test::outline(read_text(text));
}

std::string page(const std::string& body, const std::string& css = "") {
    return "<!DOCTYPE html><title>unseen</title><style>" + css + "</style>" + body;
}

std::string unread_in(const std::string& body) {
    return read_text(page("<p>Results</p>" + body)).pages.at(0).fault_detail;
}

}  // namespace

BOOST_AUTO_TEST_CASE(line_breaks_in_the_source_do_not_count) {
    const std::string report =
        "<html> <body> <h1 class=a>RF exposure</h1> <p>At 20 cm, S &le; 1 mW/cm<sup>2</sup>.<br> Next</p> <table "
        "border=1> <tr> "
        "<th rowspan=2>Mode</th> <th colspan=2 >Tune-up power</th> <tr> <td>dBm <td>mW <tr> <td>BLE <td> &minus;3.0 "
        "<td><b>0.</b>50 </table> </body> </html>";
    std::mt19937 random(7);
    for (int round = 0; round < 50; ++round) {
        std::string broken;
        for (const char byte : report)
            broken += byte == ' ' ? std::array{" ", "\n", "\r\n\t", "\n\n  "}.at(random() % 4) : std::string(1, byte);
        BOOST_TEST(seen(broken) ==
                   "\nRF exposure\nAt 20 cm, S ≤ 1 mW/cm².\nNext\n|Mode|Tune-up power|<\n|^|dBm|mW\n|BLE|−3.0|0.50\n");
    }
}

BOOST_AUTO_TEST_CASE(a_part_of_a_page_is_html_and_markdown_is_not) {
    BOOST_TEST(seen("<h1>Title</h1><p>20\ncm</p>") == "\nTitle\n20 cm\n");
    BOOST_TEST(seen("<div>Title</div>\n\nGain: 2\nPower: 3\n") == "\n<div>Title</div>\nGain: 2\nPower: 3\n");
    BOOST_TEST(seen("<html><body><table><tr><td>a<td>1</table></body></html>\nGain: 2\nPower: 3") ==
               "\n|a|1\nGain: 2\nPower: 3\n");
    BOOST_TEST(seen("See <table 1>\nResults: <table\n><tr><td\n>a<td>1</table\n> end") ==
               "\nSee <table 1>\nResults:\n|a|1\nend\n");
}

BOOST_AUTO_TEST_CASE(places_are_lines_of_the_file) {
    const Document document = read_text(page("\n<table>\n<tr><td>a\n<td>\n1</table>"));
    BOOST_TEST(line_of(test::first_table(document).cells.at(0).text, 0) == 3);
    BOOST_TEST(line_of(test::first_table(document).cells.at(1).text, 0) == 5);
    BOOST_TEST(line_of(test::first_table(read_text("Title\n\n<table>\n<tr><td>a<td>1</table>")).cells.at(1).text, 0) ==
               4);
}

BOOST_AUTO_TEST_CASE(what_is_hidden_or_struck_out_is_left_out) {
    BOOST_TEST(
        seen(page(
            "1<!-- 2 --><script>3</script><template>4</template><i hidden>5</i><del>6</del><s>7</s>"
            "<i style='DISPLAY : none'>8</i><i style='visibility:hidden'>9<b style='visibility:visible'>0</b></i>")) ==
        "\n10\n");
    BOOST_TEST(seen(page("<table><tr class='x old'><td>a<td>1<tr><td>b<td>2</table>",
                         "/* } */ tr.old { display: none }")) == "\n|b|2\n");
}

BOOST_AUTO_TEST_CASE(the_strongest_rule_wins) {
    const auto is_shown = [](const std::string& css) {
        return seen(page("<div id=d><p><b class=c>1</b></div>", css)) == "\n1\n";
    };
    BOOST_TEST(!is_shown("i, div b { display: none }"));
    BOOST_TEST(is_shown("div > b { display: none }"));
    BOOST_TEST(!is_shown("#d > p .c { text-decoration: line-through }"));
    BOOST_TEST(is_shown("#d b { display: inline } b.c { display: none }"));
    BOOST_TEST(!is_shown("b { display: none !important } #d b { display: inline }"));
    BOOST_TEST(is_shown("@media print { i { color: red } b { display: none } } b:hover { display: none }"));
    BOOST_TEST(!is_shown("@import 'a'; @media screen { i { color: red } } b { display: none }"));
    BOOST_TEST(!is_shown("@media screen { b { display: none } }"));
}

BOOST_AUTO_TEST_CASE(tables_are_as_laid_out) {
    BOOST_TEST(seen(page("<table><caption>Title</caption><tfoot><tr><td>Sum<td>3<tbody><tr><td "
                         "rowspan=9>a<td>1<tr><td>2</table>")) == "\nTitle\n|a|1\n|^|2\n|Sum|3\n");
    BOOST_TEST(seen(page("<table><tr><td>Menu<td><table><tr><td>a<td>1</table></table>")) == "\nMenu\n|a|1\n");
    BOOST_TEST(seen(page("<div class=t><p><i>a</i> <i>1</i></p></div>",
                         ".t{display:table} p{display:table-row} i{display:table-cell}")) == "\n|a|1\n");
    BOOST_TEST(seen(page("<table><thead><tr><td rowspan=2>Mode<td>Power<tbody><tr><td>dBm</table>")) ==
               "\n|Mode|Power\n|^|dBm\n");
    BOOST_TEST(seen(page("<pre>Mode   dBm\nBLE    4</pre>")) == "\nMode   dBm\nBLE    4\n");
}

BOOST_AUTO_TEST_CASE(formulas_signs_and_fields_are_spelled_out) {
    BOOST_TEST(seen(page("S = <math><mfrac><mn>8</mn><msup><mn>20</mn><mn>2</mn></msup></mfrac></math>")) ==
               "\nS = (8/(20²))\n");
    BOOST_TEST(
        seen(page("4<span style='font-family:Symbol'>p</span> 10<span style='vertical-align:super'>-3</span>")) ==
        "\n4π 10⁻³\n");
    BOOST_TEST(seen(page("<input value=5><select><option>mm<option selected>cm</select><input type=hidden value=9>")) ==
               "\n5 cm\n");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_read_is_named) {
    BOOST_TEST(unread_in("<img src='files/table.png'><iframe src=more.html></iframe>") == "more.html, table.png");
    BOOST_TEST(unread_in("<img src=tick.png width=16>").empty());
    BOOST_TEST(unread_in("<div hidden><table></table></div>").empty());
    BOOST_TEST(unread_in("<div hidden><table></table></div><script></script>") == "<div hidden>");
}

BOOST_AUTO_TEST_CASE(a_declared_encoding_is_believed) {
    BOOST_TEST(seen("<meta charset=iso-8859-7><p>4\xF0") == "\n4π\n");
    BOOST_TEST(seen("<meta content='text/html; charset=ISO-8859-1'><p>\x96"
                    "3 \xB1 1") == "\n–3 ± 1\n");
}

BOOST_AUTO_TEST_CASE(drawings_and_formulas_may_be_misnested) {
    BOOST_TEST(seen(page("<p>a<table><math><td><mi><select></table><p>b")) == "\na\nb\n");
    BOOST_TEST(seen(page("<p>a<table><svg><foreignObject><![CDATA[c]]>d</table><p>b")) == "\na\nb\n");
    BOOST_TEST(seen(page("<math><mfrac><mspace/><mn>2</mn></mfrac></math><svg><path d='M0'/></svg><br/>b")) ==
               "\n( /2)\nb\n");
}

BOOST_AUTO_TEST_CASE(endless_nesting_is_refused) {
    std::string nested;
    for (int level = 0; level < 2000; ++level) nested += "<span>";
    BOOST_CHECK_EXCEPTION(seen(page(nested)), ReadError, test::says("nesting"));
}
