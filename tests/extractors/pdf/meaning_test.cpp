// Where a page's characters come from other than its fonts' maps, and what becomes of those that stay unknown.
#include "extractors/pdf/fields.hpp"
#include "extractors/pdf/reading.hpp"

using namespace made;
using namespace rfaudit;

namespace {

const std::string unnamed_font =
    "<</Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FirstChar 1/Widths[556]/Encoding<</Differences[1/g7]>>>>";

std::string unnamed(double x, double y, int count = 1) {
    return fmt::format("BT /F 10 Tf {} {} Td ({}) Tj ET ", x, y, std::string(static_cast<std::size_t>(count), '\1'));
}

std::string standing_for(const std::string& actual, const std::string& content) {
    return "/Span<</ActualText" + actual + ">>BDC " + content + " EMC ";
}

Page page_of(const std::string& content) {
    return read(Pdf{content, unnamed_font}).pages.at(0);
}

Pdf field(const std::string& entries, const std::string& form = "") {
    return {.content = table({{"Power", ""}}),
            .objects = {"<</Subtype/Widget/Rect[151 681 249 699]" + entries + ">>",
                        stream(text(2, 5, "31.62"), "/BBox[0 0 98 18]"), "<</FT/Tx/V(7.5)>>"},
            .page_entries = "/Annots[5 0 R]",
            .catalog_entries = "/AcroForm<</DA(/H 9 Tf)" + form + ">>"};
}

std::string in_collection(const std::string& ordering, const std::string& encoding, const std::string& codes) {
    return seen(Pdf{"BT /F 10 Tf 50 700 Td <" + codes + "> Tj ET", "<</Subtype/Type0/Encoding/" + encoding +
                                                                       "/DescendantFonts[<</CIDSystemInfo<</Ordering(" +
                                                                       ordering + ")>>>>]>>"});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(actual_text)

BOOST_AUTO_TEST_CASE(it_names_unknown_glyphs) {
    const std::string number = text(105.6, 700, "2.5");
    BOOST_TEST(sketch(page_of(standing_for("(-)", unnamed(100, 700)) + number)) == "-2.5");
    BOOST_TEST(sketch(page_of(standing_for("<FEFF2212>", unnamed(100, 700)) + number)) == "−2.5");
    BOOST_TEST(sketch(page_of(standing_for("(0.125 mW)", unnamed(100, 700, 6)))) == "0.125 mW");
    BOOST_TEST(seen(Pdf{.content = "/Span/P BDC " + unnamed(100, 700) + "EMC " + number,
                        .font = unnamed_font,
                        .resources = "/Properties<</P<</ActualText(1)>>>>"}) == "12.5");
}

BOOST_AUTO_TEST_CASE(it_names_a_sign_drawn_as_a_shape) {
    BOOST_TEST(seen(text(50, 700, "G") + standing_for("(-)", "100 702.6 4.5 .8 re f") + text(105.2, 700, "2.5")) ==
               "G  -2.5");
}

BOOST_AUTO_TEST_CASE(it_beats_a_wrong_map) {
    const Pdf pdf{.content = standing_for("(11)", "BT /F 10 Tf 50 700 Td (11) Tj ET"),
                  .font = "<</Subtype/Type1/BaseFont/Helvetica/ToUnicode 5 0 R>>",
                  .objects = {stream("1 beginbfchar <31> <0037> endbfchar")}};
    BOOST_TEST(seen(pdf) == "11");
}

BOOST_AUTO_TEST_CASE(it_does_not_beat_digits_that_are_plain_to_see) {
    const Document document = read(Pdf{standing_for("(0.0112)", text(50, 700, "0.1119"))});
    BOOST_TEST(sketch(document.pages.at(0)) == "0.1119");
    BOOST_TEST(document.notices.at(0).detail == R"("0.1119" / "0.0112")");
    BOOST_TEST(seen(standing_for("(a result)", text(50, 700, "0.1119"))) == "0.1119");
}

BOOST_AUTO_TEST_CASE(it_may_stand_in_the_structure_tree) {
    const auto tagged = [](int number, const std::string& content) {
        return fmt::format("/Span<</MCID {}>>BDC {} EMC ", number, content);
    };
    const auto with_tree = [](const std::string& content, const std::string& inner, const std::string& outer) {
        const Pdf pdf{.content = content,
                      .font = unnamed_font,
                      .objects = {"<</Type/StructElem/P 6 0 R" + inner + ">>", "<</Type/StructElem" + outer + ">>"},
                      .page_entries = "/StructParents 3",
                      .catalog_entries = "/StructTreeRoot<</K 6 0 R/ParentTree<</Kids[<</Nums[3[5 0 R 6 0 R]]>>]>>>>"};
        const std::string packed = resaved(pdf.bytes(), {"--object-streams=generate"});
        BOOST_TEST(sketch(read_pdf(packed, {.ocr = false}).pages.at(0)) == seen(pdf));
        return seen(pdf);
    };
    const std::string number = tagged(1, text(105.6, 700, "2.5"));
    const std::string signed_number = tagged(0, unnamed(100, 700)) + number;
    BOOST_TEST(with_tree(signed_number, "/K 0/ActualText(-)", "/K[5 0 R 1]") == "-2.5");
    BOOST_TEST(with_tree(signed_number, "/K<</MCID 0>>", "/K[5 0 R 1]/ActualText(-2.5)") == "-2.5");
    BOOST_TEST(with_tree(tagged(0, "100.4 702.6 4.5 .8 re f") + number, "/K 0/ActualText(-)", "") == "-2.5");
    BOOST_TEST(with_tree(number, "", "/K 1/ActualText(two and a half)") == "2.5");
    // Text for more than is here, or for an element that holds itself, explains nothing.
    BOOST_TEST(with_tree(signed_number, "/K 0", "/K[5 0 R 1 2]/ActualText(-2.5 dB)").starts_with("\uFFFD"));
    BOOST_TEST(with_tree(signed_number, "/K[0 5 0 R]/ActualText(-)", "/P 5 0 R").starts_with("\uFFFD"));
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(unknown_glyphs)

// The CIDs are those of Adobe's technical notes 5078 to 5080 and 5093.
BOOST_AUTO_TEST_CASE(adobes_collections_need_no_map) {
    BOOST_TEST(in_collection("GB1", "Identity-H", "0112 0117 0113 011A") == "-2.5");
    BOOST_TEST(in_collection("GB1", "Identity-H", "03AC") == "啊");
    BOOST_TEST(in_collection("Japan1", "Identity-H", "030D 0465") == "1亜");
    BOOST_TEST(in_collection("CNS1", "Identity-H", "0253") == "一");
    BOOST_TEST(in_collection("Korea1", "Identity-H", "043E") == "가");
    BOOST_TEST(in_collection("Japan1", "UniJIS-UTF32-H", "00000032 00004E9C") == "2亜");
    BOOST_TEST(in_collection("Japan1", "H", "2331 3021") == "1亜");
}

BOOST_AUTO_TEST_CASE(one_in_or_before_a_number_is_a_fault_and_leaves_no_part_of_it) {
    for (const std::string& content :
         {unnamed(100, 700) + text(105.6, 700, "2.5"), text(50, 700, "G") + unnamed(100, 700) + text(109, 700, "2.5"),
          text(100, 700, "2") + unnamed(105.6, 700) + text(111.1, 700, "5"),
          text(100, 700, "2.") + unnamed(108.4, 700)}) {
        const Page page = page_of(text(50, 750, "Antenna gain and output power") + content);
        BOOST_TEST(page.fault == "page.undecodable-number");
        BOOST_TEST(sketch(page).find_first_of("25") == std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(so_is_one_where_a_value_or_its_unit_would_be) {
    const std::string heading = text(50, 750, "Antenna gain and output power");
    for (const std::string& content :
         {table({{"20", ""}}) + unnamed(156, 686, 4), text(50, 700, "S =") + unnamed(69, 700, 4),
          text(50, 700, "20") + unnamed(64, 700) + text(69.6, 700, "W")}) {
        BOOST_TEST(page_of(heading + content).fault == "page.undecodable-number");
    }
}

BOOST_AUTO_TEST_CASE(a_bullet_is_no_fault) {
    const Page page =
        page_of(unnamed(50, 700) + text(60, 700, "6 axes") + unnamed(50, 680) + text(70, 680, "A flat phantom"));
    BOOST_TEST(page.fault == "");
    BOOST_TEST(sketch(page).find("6 axes") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(fields)

BOOST_AUTO_TEST_CASE(a_value_without_an_appearance_is_set_in_its_place) {
    BOOST_TEST(seen(field("/FT/Tx/V(0.1119)/Q 2")) == "[Power|0.1119]");
    BOOST_TEST(seen(field("/Parent 7 0 R")) == "[Power|7.5]");
    BOOST_TEST(seen(field("/FT/Tx/V<FEFF221200310020006D0057>")) == "[Power|−1 mW]");
    BOOST_TEST(seen(field("/FT/Ch/V(b)/Opt[[(a)(5 mW)][(b)(20 mW)]]")) == "[Power|20 mW]");
    BOOST_TEST(seen(field("/FT/Btn/V/Yes")) == "[Power|☒]");
    BOOST_TEST(seen(field("/FT/Tx/V(1)/F 2")).find('1') == std::string::npos);
    BOOST_TEST(seen(field("/FT/Tx/V(1)/Ff 8192")).find('1') == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_text_box_wraps_within_its_rectangle) {
    BOOST_TEST(seen(Pdf{.page_entries = "/Annots[<</Subtype/FreeText/Rect[50 600 130 700]/DA(/H 10 Tf)"
                                        "/Contents(The power is 31.62 mW\\r\\nat 20 cm)>>]"}) ==
               "The power is\n31.62 mW\nat 20 cm");
}

BOOST_AUTO_TEST_CASE(a_stale_appearance_is_a_warning) {
    const std::string stale = "/FT/Tx/V(3162)/AP<</N 6 0 R>>";
    const Document kept = read(field(stale));
    BOOST_TEST(sketch(kept.pages.at(0)) == "[Power|31.62]");
    BOOST_TEST(kept.notices.at(0).warning);
    BOOST_TEST(kept.notices.at(0).detail == R"("31.62" / "3162")");
    const Document redrawn = read(field(stale, "/NeedAppearances true"));
    BOOST_TEST(sketch(redrawn.pages.at(0)) == "[Power|3162]");
    BOOST_TEST(redrawn.notices.at(0).detail == R"("3162" / "31.62")");
    BOOST_TEST(read(field("/FT/Tx/V(31.6228)/AP<</N 6 0 R>>")).notices.empty());
}

BOOST_AUTO_TEST_CASE(a_format_changes_no_number) {
    BOOST_TEST(pdf::shows_the_same_numbers("1,995.26 mW", "1995.262"));
    BOOST_TEST(pdf::shows_the_same_numbers("1.995,3", "1995.262"));
    BOOST_TEST(pdf::shows_the_same_numbers("12.5%", "0.125"));
    BOOST_TEST(!pdf::shows_the_same_numbers("2.5", "-2.5"));
    BOOST_TEST(!pdf::shows_the_same_numbers("0.0112", "0.0113"));
    BOOST_TEST(!pdf::shows_the_same_numbers("", "5"));
}

BOOST_AUTO_TEST_CASE(a_dynamic_xfa_form_is_refused_and_a_static_one_read) {
    Pdf pdf{.content = text(50, 700, "Please wait"),
            .objects = {stream("<xdp/>")},
            .catalog_entries = "/AcroForm<</XFA 5 0 R>>"};
    BOOST_TEST(seen(pdf) == "Please wait");
    pdf.objects = {stream("<dynamicRender>required</dynamicRender>")};
    BOOST_CHECK_THROW(read(pdf), ReadError);
    pdf.objects = {stream("<xdp/>")};
    pdf.catalog_entries += "/NeedsRendering true";
    BOOST_CHECK_THROW(read(pdf), ReadError);
}

BOOST_AUTO_TEST_SUITE_END()
