// An OpenDocument text gives what its reader sees.
#include <boost/test/unit_test.hpp>

#include "extractors/docx/made_zip.hpp"
#include "extractors/layout/outline.hpp"
#include "extractors/odt/read_odt.hpp"

using namespace rfaudit;
using test::in;
using test::says;

namespace {

std::string style(const std::string& family, const std::string& name, const std::string& properties,
                  const std::string& more = "") {
    return in("style:style style:family='" + family + "' style:name='" + name + "' " + more,
              "<style:text-properties " + properties + "/>");
}

std::string packed(const std::string& body, test::Parts parts = {}, const std::string& pages = "") {
    const std::string automatic = style("paragraph", "P1", "", "style:parent-style-name='Draft'") +
                                  style("paragraph", "Cover", "", "style:master-page-name='Title'") +
                                  style("text", "Up", "style:text-position='super 58%'") +
                                  style("text", "Down", "style:text-position='-33% 58%'") +
                                  style("text", "Shown", "text:display='true'") +
                                  style("text", "Struck", "style:text-line-through-style='solid'") +
                                  style("text", "Greek", "style:font-name='Symbol'");
    parts["content.xml"] = in("office:document-content",
                              in("office:automatic-styles", automatic) + in("office:body", in("office:text", body)));
    parts["styles.xml"] =
        in("office:document-styles",
           in("office:styles", style("paragraph", "Draft", "text:display='none'")) + in("office:master-styles", pages));
    return test::zipped(parts);
}

std::string seen(const std::string& body, const test::Parts& parts = {}, const std::string& pages = "") {
    return test::outline(read_odt(packed(body, parts, pages)));
}

std::string p(const std::string& content) {
    return in("text:p", content);
}

std::string span(const std::string& style, const std::string& content) {
    return in("text:span text:style-name='" + style + "'", content);
}

std::string cell(const std::string& text, const std::string& attributes = "") {
    return in("table:table-cell " + attributes, p(text));
}

std::string frame(const std::string& content) {
    return in("draw:frame svg:width='14cm' svg:height='3cm'", content);
}

}  // namespace

BOOST_AUTO_TEST_CASE(spaces_and_signs_are_as_shown) {
    BOOST_TEST(seen(p("\n  " + span("X", "20") + " " + span("X", "cm") + span("Up", "2") + "\n  P" +
                      span("Down", "th") + "<text:s text:c='3'/>4" + span("Greek", "p") + "<text:line-break/>next")) ==
               "\n20 cm² Pth   4π\nnext\n");
}

BOOST_AUTO_TEST_CASE(merged_and_repeated_cells_keep_their_places) {
    const std::string covered = in("table:covered-table-cell", p("lost"));
    const std::string header = in("table:table-row", cell("Mode", "table:number-rows-spanned='2'") +
                                                         cell("Power", "table:number-columns-spanned='2'") + covered) +
                               in("table:table-row", covered + cell("dBm") + cell("mW"));
    const std::string rows = in("table:table-row table:number-rows-repeated='2'",
                                cell("BLE") + cell("1", "table:number-columns-repeated='2'"));
    BOOST_TEST(seen(in("table:table", in("table:table-header-rows", header) + rows)) ==
               "\n|Mode|Power|<\n|^|dBm|mW\n|BLE|1|1\n|BLE|1|1\n");
}

BOOST_AUTO_TEST_CASE(what_is_hidden_is_left_out) {
    BOOST_TEST(seen(in("text:section text:display='none'", in("text:section", p("a"))) +
                    in("text:section text:display='condition' text:is-hidden='true'", p("b")) +
                    in("text:section text:display='condition'", p("c"))) == "\nc\n");
    BOOST_TEST(seen(in("text:p text:style-name='P1'", "a" + span("Shown", "b"))) == "\nb\n");
    BOOST_TEST(seen(p("a<text:hidden-paragraph text:is-hidden='true'/>") + p("b<text:hidden-paragraph/>")) == "\nb\n");
    BOOST_TEST(seen(p("2" + span("Struck", "4") + in("text:hidden-text text:is-hidden='true'", "5") +
                      in("office:annotation", p("6")))) == "\n2\n");
}

BOOST_AUTO_TEST_CASE(tracked_changes_are_accepted) {
    const std::string changes =
        in("text:tracked-changes", in("text:changed-region text:id='d'", in("text:deletion", p("0.5"))) +
                                       in("text:changed-region text:id='i'", "<text:insertion/>"));
    const auto marked = [](const std::string& id, const std::string& text) {
        return "<text:change-start text:change-id='" + id + "'/>" + text + "<text:change-end text:change-id='" + id +
               "'/>";
    };
    BOOST_TEST(seen(changes + p("S = <text:change text:change-id='d'/>" + marked("i", "0.05"))) == "\nS = 0.05\n");
    BOOST_TEST(seen(changes + p("20 " + marked("d", "mm</text:p><text:p>or 2 ") + "cm")) == "\n20 cm\n");
}

BOOST_AUTO_TEST_CASE(a_formula_stands_in_its_line) {
    const std::string math =
        "<math><semantics><mrow><mfrac><mn>25.1</mn><mrow><mn>4</mn><mi>π</mi><mo>×</mo><msup><mn>20</mn>"
        "<mn>2</mn></msup></mrow></mfrac>\n<msqrt><mn>2.4</mn></msqrt></mrow><annotation>25.1 "
        "over</annotation></semantics></math>";
    const Document document = read_odt(
        packed(p("S = " + frame("<draw:object xlink:href='./Object 1'/><draw:image xlink:href='x'/>") + " = 1"),
               {{"Object 1/content.xml", math}}));
    BOOST_TEST(test::outline(document) == "\nS = (25.1/(4π×20²))√(2.4) = 1\n");
    BOOST_TEST(document.pages[0].fault.empty());
}

BOOST_AUTO_TEST_CASE(fields_of_forms_show_their_values) {
    const auto parameter = [](const std::string& name, const std::string& value) {
        return "<field:param field:name='Dropdown_" + name + "' field:value='" + value + "'/>";
    };
    BOOST_TEST(seen(p(in("field:fieldmark", parameter("ListEntry", "20") + parameter("ListEntry", "2") +
                                                parameter("Selected", "1")))) == "\n2\n");
    BOOST_TEST(seen(in("office:forms", "<form:text form:id='c' form:value='20' form:current-value='5'/>") +
                    p("<draw:control draw:control='c'/> cm")) == "\n5 cm\n");
}

BOOST_AUTO_TEST_CASE(frames_and_notes_are_read_and_not_counted) {
    const std::string note = in("text:note", in("text:note-citation", "1") + in("text:note-body", p("note")));
    const Document document =
        read_odt(packed(in("text:h", "5" + note + frame(in("draw:text-box", p("box")))) + "<text:soft-page-break/>" +
                        in("text:list", in("text:list-item", p("item")))));
    BOOST_TEST(test::outline(document) == "\n5\nbox\n(page)\nitem\nnote\n");
    BOOST_TEST(line_of(std::get<Text>(document.pages[1].blocks.at(0)), 0) == 2);
}

BOOST_AUTO_TEST_CASE(only_the_headers_of_page_styles_in_use_are_read) {
    const std::string pages =
        in("style:master-page style:name='Standard'",
           in("style:header", p("usual")) + in("style:header-left style:display='false'", p("left"))) +
        in("style:master-page style:name='Title' style:next-style-name='Standard'", in("style:header", p("title")));
    BOOST_TEST(seen(p("a"), {}, pages) == "\nusual\na\n");
    BOOST_TEST(seen(in("text:p text:style-name='Cover'", "a"), {}, pages) == "\ntitle\nusual\na\n");
}

BOOST_AUTO_TEST_CASE(pictures_and_objects_are_gaps) {
    const auto unread = [](const std::string& content) {
        return read_odt(packed(p("Results") + p(frame(content)))).pages[0].fault_detail;
    };
    BOOST_TEST(unread("<draw:image xlink:href='Pictures/table.svm'/>") == "table.svm");
    BOOST_TEST(unread("<draw:object xlink:href='./Object 2'/><draw:image xlink:href='x'/>") == "Object 2");
    BOOST_TEST(unread("<draw:object-ole xlink:href='./Object 3'/>") == "Object 3");
}

BOOST_AUTO_TEST_CASE(bad_files_are_refused_with_their_cause) {
    BOOST_CHECK_EXCEPTION(read_odt(packed(p("a")).substr(0, 60)), ReadError, says("cut short"));
    BOOST_CHECK_EXCEPTION(seen("<text:p>"), ReadError, says("content.xml"));
    BOOST_CHECK_EXCEPTION(seen("", {{"META-INF/manifest.xml", "<m><manifest:encryption-data/></m>"}}), ReadError,
                          says("password"));
    BOOST_CHECK_EXCEPTION(
        seen(in("table:table", in("table:table-row table:number-rows-repeated='2000000000'", cell("a")))), ReadError,
        says("cells"));
}
