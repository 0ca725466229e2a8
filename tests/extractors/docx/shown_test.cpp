// Of all that a Word file stores, only what Word shows is read; and what it shows but cannot be read is named.
#include <boost/test/unit_test.hpp>

#include "extractors/docx/made_docx.hpp"

using namespace rfaudit;
using namespace rfaudit::test;
using namespace std::string_literals;

namespace {

std::string style(const std::string& id, const std::string& base, const std::string& properties) {
    return in("w:style w:styleId='" + id + "'", "<w:basedOn w:val='" + base + "'/>" + in("w:rPr", properties));
}

std::string styled(const std::string& id, const std::string& runs) {
    return in("w:p", in("w:pPr", "<w:pStyle w:val='" + id + "'/>") + runs);
}

const std::vector<Related> styles{
    {"styles", "styles.xml",
     in("w:styles", style("Draft", "", "<w:vanish/>") + style("Note", "Draft", "") +
                        style("Kept", "Note", "<w:vanish w:val='0'/>") + style("Secret", "", "<w:vanish/>") +
                        style("Greek", "", "<w:rFonts w:ascii='Symbol'/>") + style("Sign", "Greek", "") +
                        style("Hen", "Egg", "") + style("Egg", "Hen", ""))}};

std::string control(const std::string& path, const std::string& kind, const std::string& content) {
    return in("w:sdt", in("w:sdtPr", "<w:dataBinding w:xpath='" + path + "' w:storeItemID='{AB}'/>" + kind) +
                           in("w:sdtContent", content));
}

Document with_data(const std::string& body) {
    const std::string data =
        "<x:radio xmlns:x='urn:x' x:gain='2.5'><x:p>10</x:p><x:p>125</x:p><x:on>true</x:on></x:radio>";
    return read_docx(
        packed(body, {{"customXml", "item.xml", data}},
               {{"word/_rels/item.xml.rels", in("Relationships", relationship("customXmlProps", "id.xml"))},
                {"word/id.xml", "<ds:datastoreItem ds:itemID='{ab}'/>"}}));
}

std::string picture(int width, int height, const std::string& settings = "") {
    const auto units = [](int points) { return std::to_string(points * 12700); };
    return in("w:p",
              in("w:r", in("w:drawing", in("wp:inline", "<wp:extent cx='" + units(width) + "' cy='" + units(height) +
                                                            "'/>" + settings + "<a:blip r:embed='shot.emf'/>"))));
}

std::string unread_in(const std::string& body, std::vector<Related> related = {}) {
    related.push_back({"image", "shot.emf", "EMF"});
    return read_docx(packed(paragraph("Results") + body, related)).pages.at(0).fault_detail;
}

std::string object(const std::string& element) {
    return in("w:p", in("w:r", in("w:object", element)));
}

// As MTEF 3 writes characters: a tag, the style, and a 16-bit code.
std::string equation_file(const std::string& chars) {
    std::string bytes;
    for (const char each : chars) bytes += "\x02\x88"s + each + '\0';
    return bytes;
}

}  // namespace

BOOST_AUTO_TEST_CASE(styles_are_inherited) {
    BOOST_TEST(seen(styled("Note", run("old")) + styled("Kept", run("new")), styles) == "\nnew\n");
    BOOST_TEST(seen(styled("Note", run("a") + run("b", "<w:vanish w:val='false'/>")), styles) == "\nb\n");
    BOOST_TEST(seen(styled("Sign", run("p", "<w:rFonts w:eastAsia='SimSun'/>")), styles) == "\nπ\n");
    BOOST_TEST(seen(styled("Hen", run("circle")), styles) == "\ncircle\n");
}

// ECMA-376 part 1, 17.7.3.
BOOST_AUTO_TEST_CASE(hidden_by_two_styles_is_shown) {
    BOOST_TEST(seen(styled("Draft", run("a") + run("b", "<w:rStyle w:val='Secret'/>")), styles) == "\nb\n");
}

BOOST_AUTO_TEST_CASE(hidden_tables_rows_and_paragraph_ends_are_not_there) {
    const std::string row = in("w:tr", cell("a") + cell("1"));
    BOOST_TEST(seen(in("w:tbl", in("w:tblPr", "<w:tblStyle w:val='Note'/>") + row), styles) == "\n");
    BOOST_TEST(seen(in("w:tbl", in("w:tr", "<w:trPr><w:hidden/></w:trPr>" + cell("b") + cell("2")) + row)) ==
               "\n|a|1\n");
    BOOST_TEST(seen(in("w:p", "<w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>" + run("2")) + paragraph("5 cm")) ==
               "\n25 cm\n");
}

BOOST_AUTO_TEST_CASE(a_drop_down_shows_its_chosen_entry) {
    const auto list = [](const std::string& choice) {
        const std::string entries = "<w:listEntry w:val='5'/><w:listEntry w:val='10'/><w:listEntry w:val='25'/>";
        return seen(in("w:p", in("w:r", in("w:fldChar", in("w:ffData", in("w:ddList", choice + entries))))));
    };
    BOOST_TEST(list("") == "\n5\n");
    BOOST_TEST(list("<w:default w:val='1'/>") == "\n10\n");
    BOOST_TEST(list("<w:result w:val='2'/><w:default w:val='1'/>") == "\n25\n");
}

BOOST_AUTO_TEST_CASE(a_bound_control_shows_its_data) {
    const Document stale =
        with_data(paragraph("Power") + in("w:p", control("/n:radio[1]/n:p[2]", "<w:text/>", run("12") + run(".5"))));
    BOOST_TEST(test::outline(stale) == "\nPower\n125\n");
    BOOST_REQUIRE(stale.notices.size() == 1U);
    BOOST_TEST(stale.notices[0].detail == "\"12.5\" → \"125\"");
    BOOST_TEST((stale.notices[0].warning && stale.notices[0].place.line == 2));

    const auto shown = [](const std::string& path, const std::string& kind) {
        return test::outline(with_data(control(path, kind, paragraph("saved"))));
    };
    BOOST_TEST(shown("/n:radio/@n:gain", "") == "\n2.5\n");
    BOOST_TEST(shown("/n:radio/n:p", in("w:dropDownList", "<w:listItem w:value='10' w:displayText='10 mW'/>")) ==
               "\n10 mW\n");
    BOOST_TEST(shown("/n:radio/n:on", "<w14:checkbox/>") == "\n☒\n");
    BOOST_TEST(shown("/n:radio/n:p[3]", "") == "\nsaved\n");
    BOOST_TEST(shown("/n:radio/n:p", "<w:date/>") == "\nsaved\n");
    BOOST_TEST(with_data(control("/n:radio/n:p", "", paragraph("10"))).notices.empty());
}

BOOST_AUTO_TEST_CASE(of_alternatives_word_shows_the_first_that_it_knows) {
    const auto sign = [](const std::string& space) {
        const std::string choice =
            in("mc:Choice Requires='e' xmlns:e='" + space + "'", "<e:symEx e:font='Segoe UI Symbol' e:char='2212'/>");
        return seen(
            in("w:p", in("w:r", in("mc:AlternateContent", choice + in("mc:Fallback", in("w:t", "~")))) + run("3")));
    };
    BOOST_TEST(sign("http://schemas.microsoft.com/office/word/2015/wordml/symex") == "\n−3\n");
    BOOST_TEST(sign("urn:other") == "\n~3\n");
}

BOOST_AUTO_TEST_CASE(only_the_headers_that_a_section_shows_are_read) {
    std::vector<Related> parts;
    std::string links;
    for (const std::string type : {"default", "even", "first", "unused"}) {
        parts.push_back({"header", type, in("w:hdr", paragraph(type))});
        if (type != "unused") links += "<w:headerReference w:type='" + type + "' r:id='" + type + "'/>";
    }
    BOOST_TEST(seen(in("w:sectPr", links + in("w:sectPrChange", in("w:sectPr", "<w:titlePg/>"))), parts) ==
               "\ndefault\n");
    BOOST_TEST(seen(in("w:sectPr", links + "<w:titlePg/>"), parts) == "\nfirst\ndefault\n");
    const std::string earlier = in("w:p", in("w:pPr", in("w:sectPr", links + "<w:type w:val='continuous'/>")));
    BOOST_TEST(seen(earlier + in("w:sectPr", "<w:titlePg/>"), parts) == "\ndefault\nfirst\n");
    parts.push_back({"settings", "settings.xml", in("w:settings", "<w:evenAndOddHeaders/>")});
    BOOST_TEST(seen(in("w:sectPr", links), parts) == "\ndefault\neven\n");
}

BOOST_AUTO_TEST_CASE(a_note_goes_with_its_reference) {
    const Related notes{
        "footnotes", "notes.xml",
        in("w:footnotes", in("w:footnote w:id='1'", paragraph("kept")) + in("w:footnote w:id='2'", paragraph("gone")))};
    const std::string references =
        in("w:r", "<w:footnoteReference w:id='1'/>") + in("w:del", in("w:r", "<w:footnoteReference w:id='2'/>"));
    BOOST_TEST(seen(in("w:p", references), {notes}) == "\nkept\n");
}

BOOST_AUTO_TEST_CASE(changes_inside_an_equation_are_accepted) {
    const auto deleted = [](const std::string& name) {
        return in(name + "Pr", in("m:ctrlPr", in("w:del", "<w:rPr/>")));
    };
    const std::string old = in("m:r", in("w:del", in("m:t", "9")));
    const auto equation = [](const std::string& terms) {
        return seen(in("w:p", in("m:oMath", in("m:r", in("m:t", "S=")) + terms)));
    };
    BOOST_TEST(equation(in("m:rad", deleted("m:rad") + in("m:e", old)) + in("m:r", in("w:ins", in("m:t", "4")))) ==
               "\nS=4\n");
    BOOST_TEST(equation(in("m:d", deleted("m:d") + math("m:e", "2+3"))) == "\nS=2+3\n");
    BOOST_TEST(equation(in("m:f", math("m:num", "1") + in("m:den", old + in("m:r", in("m:t", "8"))))) == "\nS=(1/8)\n");
    BOOST_TEST(equation(in("m:m", in("m:mr", math("m:e", "1") + math("m:e", "2")))) == "\nS=1 2\n");
}

BOOST_AUTO_TEST_CASE(an_empty_cell_among_figures_is_no_span) {
    const auto second_row = [](const std::string& properties) {
        return seen(in("w:tbl", in("w:tr", cell("2402") + cell("20") + cell("4") + cell("0.1")) +
                                    in("w:tr", cell("2480") + cell("", properties) + cell("5") + cell("0.2"))))
            .substr(16);
    };
    BOOST_TEST(second_row("") == "|2480|-|5|0.2\n");
    BOOST_TEST(second_row("<w:vMerge/>") == "|2480|^|5|0.2\n");
    BOOST_TEST(second_row(in("w:tcBorders", "<w:top w:val='nil'/>")) == "|2480||5|0.2\n");
}

BOOST_AUTO_TEST_CASE(an_inserted_file_is_read_in_its_place) {
    const auto with = [](const std::string& name, const std::string& content) {
        const std::string chunk = "<w:altChunk r:id='" + name + "'/>";
        return read_docx(
            packed(in("w:tbl", in("w:tr", cell("Gain") + in("w:tc", chunk))), {{"aFChunk", name, content}}));
    };
    BOOST_TEST(test::outline(with("a.htm", "2 <del>3</del>dBi")) == "\n|Gain|2 dBi\n");
    BOOST_TEST(test::outline(with("a.txt", "2 dBi")) == "\n|Gain|2 dBi\n");
    BOOST_TEST(test::outline(with("a.docx", packed(paragraph("2 dBi")))) == "\n|Gain|2 dBi\n");
    BOOST_TEST(with("a.docx", packed(paragraph("2 dBi"))).pages[0].fault.empty());
    BOOST_TEST(with("a.rtf", "{\\rtf1 2 dBi}").pages[0].fault_detail == "a.rtf");
    BOOST_TEST(with("a.docx", "PK\x03\x04 cut").pages[0].fault_detail == "a.docx");
}

BOOST_AUTO_TEST_CASE(objects_are_gaps_wherever_they_stand) {
    const std::string sheet = object("<w:objectEmbed w:progId='Excel.Sheet.12'/>");
    BOOST_TEST(unread_in(sheet + object("<o:OLEObject ProgID='AcroExch.Document'/>")) ==
               "Excel.Sheet.12, AcroExch.Document");
    BOOST_TEST(unread_in(in("w:tbl", in("w:tr", cell("a") + in("w:tc", sheet)))) == "Excel.Sheet.12");
    BOOST_TEST(unread_in(in("w:p", in("w:r", in("w:pict", in("w:txbxContent", sheet))))) == "Excel.Sheet.12");
    BOOST_TEST(unread_in(in("w:sectPr", "<w:footerReference r:id='f'/>"), {{"footer", "f", in("w:ftr", sheet)}}) ==
               "Excel.Sheet.12");
    BOOST_TEST(unread_in(in("w:p", in("w:r", in("w:instrText", " EQ \\f(25,4) ")))) == "EQ");
    BOOST_TEST(unread_in(in("w:del", sheet)).empty());
}

BOOST_AUTO_TEST_CASE(an_old_equation_is_a_gap_unless_it_is_a_bare_formula) {
    const auto with = [](const std::string& chars) {
        return read_docx(packed(object("<o:OLEObject ProgID='Equation.3' r:id='e.bin'/>"),
                                {{"oleObject", "e.bin", equation_file(chars)}}));
    };
    BOOST_TEST(with("S=PG4R2").notices.at(0).key == "file.old-equation");
    BOOST_TEST(with("S=PG4R2").pages[0].fault.empty());
    BOOST_TEST(with("S=0.02").pages[0].fault_detail == "Equation.3");
    BOOST_TEST(with("").pages[0].fault_detail == "Equation.3");
}

BOOST_AUTO_TEST_CASE(a_picture_where_a_calculation_could_be_is_a_gap) {
    BOOST_TEST(unread_in(picture(400, 60)) == "shot.emf");
    BOOST_TEST(unread_in(in("w:p", in("w:r", in("w:pict", in("v:shape style='width:12cm;height:1in'",
                                                             "<v:imagedata r:id='shot.emf'/>"))))) == "shot.emf");
    BOOST_TEST(unread_in(picture(90, 40)).empty());
    BOOST_TEST(unread_in(picture(400, 60, "<wp:docPr hidden='1'/>")).empty());
    const std::string inputs = cell("2402") + cell("20") + cell("4");
    BOOST_TEST(unread_in(in("w:tbl", in("w:tr", inputs + cell("0.1")) +
                                         in("w:tr", inputs + in("w:tc", picture(30, 10))))) == "shot.emf");
}

BOOST_AUTO_TEST_CASE(a_letterhead_or_a_picture_in_other_matter_is_no_gap) {
    const Related image{"image", "shot.emf", "EMF"};
    BOOST_TEST(read_docx(packed(picture(400, 60) + paragraph("Report"), {image})).pages[0].fault.empty());
    const ReadOptions other_matter{.is_about_exposure = [](std::string_view) { return false; }};
    BOOST_TEST(read_docx(packed(paragraph(std::string(200, 'a')) + picture(400, 60), {image}), other_matter)
                   .pages[0]
                   .fault.empty());
    BOOST_TEST(read_docx(packed(picture(450, 640), {image}), other_matter).pages[0].fault_detail == "shot.emf");
}
