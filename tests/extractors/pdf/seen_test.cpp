// What a reader sees where the file holds more than one thing for a place: layers, covers, strikes and overprints.
#include <random>

#include "extractors/pdf/reading.hpp"

using namespace made;
using namespace rfaudit;

namespace {

// Layers 5 and 6, and `membership` as object 7, which governs the second of two numbers.
bool is_shown(const std::string& configuration, const std::string& membership, const std::string& group = "") {
    return seen(Pdf{.content = text(50, 700, "1") + "/OC/L BDC " + text(50, 650, "2") + "EMC",
                    .resources = "/Properties<</L 7 0 R>>",
                    .objects = {"<</Type/OCG" + group + ">>", "<</Type/OCG>>", "<</Type/OCMD" + membership + ">>"},
                    .catalog_entries = "/OCProperties<</OCGs[5 0 R 6 0 R]/D<<" + configuration + ">>>>"}) == "1\n2";
}

// The number lies from (100, 700) to (131, 707).
const std::string old_number = text(100, 700, "0.0112");
const std::string new_number = text(100, 700, "0.1119");

Pdf annotated(const std::string& content, const std::string& annotation) {
    return {.content = content, .page_entries = "/Annots[<<" + annotation + ">>]"};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layers)

BOOST_AUTO_TEST_CASE(the_configuration_sets_each_group) {
    BOOST_TEST(is_shown("", "/OCGs 5 0 R"));
    BOOST_TEST(!is_shown("/BaseState/OFF", "/OCGs 5 0 R"));
    BOOST_TEST(is_shown("/BaseState/OFF/ON[5 0 R]", "/OCGs 5 0 R"));
    BOOST_TEST(is_shown("/OFF[5 0 R]", "/OCGs 5 0 R", "/Intent/Design"));
    BOOST_TEST(!is_shown("/OFF[5 0 R]/Intent/All", "/OCGs 5 0 R", "/Intent/Design"));
}

BOOST_AUTO_TEST_CASE(usage_counts_when_it_is_applied_to_viewing) {
    const std::string usage = "/Usage<</View<</ViewState/OFF>>>>";
    BOOST_TEST(is_shown("", "/OCGs 5 0 R", usage));
    BOOST_TEST(!is_shown("/AS[<</Event/View/Category[/View]/OCGs[5 0 R]>>]", "/OCGs 5 0 R", usage));
    BOOST_TEST(is_shown("/AS[<</Event/Print/Category[/View]/OCGs[5 0 R]>>]", "/OCGs 5 0 R", usage));
}

BOOST_AUTO_TEST_CASE(policies_and_expressions_follow_their_truth_tables) {
    for (const int states : {0, 1, 2, 3}) {
        const bool a = (states & 1) != 0;
        const bool b = (states & 2) != 0;
        const std::string off = fmt::format("/OFF[{} {}]", a ? "" : "5 0 R", b ? "" : "6 0 R");
        const std::string both = "/OCGs[5 0 R 6 0 R]";
        BOOST_TEST(is_shown(off, both) == (a || b));
        BOOST_TEST(is_shown(off, both + "/P/AllOn") == (a && b));
        BOOST_TEST(is_shown(off, both + "/P/AnyOff") == (!a || !b));
        BOOST_TEST(is_shown(off, both + "/P/AllOff") == (!a && !b));
        BOOST_TEST(is_shown(off, both + "/VE[/And 5 0 R[/Not 6 0 R]]") == (a && !b));
        BOOST_TEST(is_shown(off, "/VE[/Or[/Not 5 0 R]6 0 R]") == (!a || b));
    }
}

BOOST_AUTO_TEST_CASE(an_expression_that_loops_is_refused) {
    BOOST_CHECK_THROW(is_shown("", "/VE[/Not 7 0 R]"), ReadError);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(covers)

BOOST_AUTO_TEST_CASE(a_cover_of_any_shape_hides) {
    for (const char* cover : {
             "90 703 m 90 720 140 720 140 703 c 140 686 90 686 90 703 c f",  // an oval
             "70 695 m 160 695 l 115 740 l f",                               // a triangle
             "95 695 40 8.5 re f 95 703.5 40 9 re f",                        // two halves
             "95 695 40 17 re 300 300 20 20 re f",                           // one of two in a path
             "1 G 14 w 95 704 m 140 704 l S",                                // a broad stroke
             "70 695 m 160 695 l 115 740 l W n 0 0 600 800 re f",            // a fill within a clip
             "0.98 0.17 -0.17 0.98 95 688 cm 0 0 50 25 re f",                // a tilted box
         }) {
        const Document document = read(Pdf{old_number + "q 1 g " + cover + " Q " + text(100, 600, "end")});
        BOOST_TEST(sketch(document.pages.at(0)) == "end", cover);
        BOOST_TEST(document.notices.at(0).detail == "0.0112");
    }
}

BOOST_AUTO_TEST_CASE(a_hole_or_a_bare_corner_hides_nothing) {
    BOOST_TEST(seen(old_number + "1 g 50 650 150 100 re 95 695 45 17 re f*") == "0.0112");
    BOOST_TEST(seen(old_number + "1 g 95 600 m 300 600 l 300 715 l f") == "0.0112");
    BOOST_TEST(seen(old_number + "1 g 50 650 150 100 re 95 695 45 17 re f") == "");
}

BOOST_AUTO_TEST_CASE(text_outside_a_shaped_clip_is_hidden) {
    BOOST_TEST(seen("0 0 600 800 re 95 695 45 17 re W* n " + old_number + text(100, 600, "end")) == "end");
}

BOOST_AUTO_TEST_CASE(a_masked_picture_that_is_written_on_is_a_cover) {
    Pdf pdf{.content = old_number + "q 45 0 0 17 95 695 cm /I Do Q ",
            .resources = "/XObject<</I 5 0 R>>",
            .objects = {stream("x", "/Subtype/Image/SMask 5 0 R")}};
    BOOST_TEST(seen(pdf) == "0.0112");
    pdf.content += new_number;
    BOOST_TEST(seen(pdf) == "0.1119");
}

BOOST_AUTO_TEST_CASE(annotations_cover_without_an_appearance) {
    BOOST_TEST(seen(annotated(old_number, "/Subtype/Circle/Rect[85 690 145 718]/IC[1 1 1]")) == "");
    BOOST_TEST(seen(annotated(old_number, "/Subtype/Square/Rect[85 690 145 718]/C[1 0 0]")) == "0.0112");
    BOOST_TEST(seen(annotated(old_number, "/Subtype/FreeText/Rect[95 695 145 712]/C[1]/Contents(0.1119)")) == "0.1119");
}

BOOST_AUTO_TEST_CASE(overprinted_numbers_are_a_fault_and_never_a_third_number) {
    std::mt19937 random(7);
    for (int round = 0; round < 60; ++round) {
        const auto one = fmt::format("0.{:04}", random() % 5000);
        const auto other = fmt::format("0.{:04}", 5000 + random() % 5000);
        const double shift = round % 3 * 1.1;
        const Page page = read(Pdf{text(100, 700, one) + text(100 + shift, 700 - shift, other)}).pages.at(0);
        BOOST_TEST(page.fault == "page.overprinted");
        BOOST_TEST(sketch(page).find_first_of("0123456789") == std::string::npos);
    }
    BOOST_TEST(read(Pdf{old_number + text(100, 700, "0.0119")}).pages.at(0).fault_detail == "0.0112, 0.0119");
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(strikes)

BOOST_AUTO_TEST_CASE(a_struck_number_is_left_out_and_named) {
    const std::string both = old_number + text(140, 700, "36.0");
    for (const Pdf& pdf :
         {Pdf{both + line(100, 703, 131, 703)}, Pdf{both + "100 702.5 31 .6 re f"},
          Pdf{both + line(100, 702, 131, 702) + line(100, 704, 131, 704)}, Pdf{both + line(99, 699, 132, 708)},
          annotated(both, "/Subtype/StrikeOut/QuadPoints[99 709 132 709 99 698 132 698]"),
          annotated(both, "/Subtype/Line/C[1 0 0]/L[99 703 132 703]")}) {
        const Document document = read(pdf);
        BOOST_TEST(sketch(document.pages.at(0)) == "36.0");
        BOOST_TEST(document.notices.at(0).key == "file.struck-out");
        BOOST_TEST(document.notices.at(0).detail == "0.0112");
    }
}

BOOST_AUTO_TEST_CASE(a_tracked_change_inside_a_word_leaves_the_new_number) {
    BOOST_TEST(seen(text(100, 700, "24.036.0") + line(100, 703, 119.5, 703)) == "36.0");
    BOOST_TEST(seen(text(100, 700, "243.5") + line(105.6, 703, 111.1, 703)) == "23.5");
}

BOOST_AUTO_TEST_CASE(a_line_through_a_whole_row_strikes_it) {
    const std::string rows = table({{"1.5", "2.5", "3.5"}, {"4.5", "5.5", "6.5"}});
    BOOST_TEST(seen(rows + line(50, 669, 350, 669)) == "[1.5|2.5|3.5 / ||]");
}

BOOST_AUTO_TEST_CASE(other_lines_strike_nothing) {
    for (const std::string& other : {line(100, 699, 131, 699), line(100, 708, 131, 708), line(20, 703, 500, 703),
                                     "1 G " + line(100, 703, 131, 703)}) {
        BOOST_TEST(seen(old_number + other) == "0.0112");
    }
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(cells)

BOOST_AUTO_TEST_CASE(a_ruling_parts_numbers_that_touch) {
    const std::string grid = table({{"Power", "Gain"}, {"", ""}});
    BOOST_TEST(seen(grid + text(130.4, 666, "24.0") + text(150.1, 666, "4.0")) == "[Power|Gain / 24.0|4.0]");
    BOOST_TEST(seen(grid + text(138.8, 666, "24") + text(150, 666, "4")) == "[Power|Gain / 24|4]");
    BOOST_TEST(seen(grid + text(130.5, 666, "22.0-1.5")) == "[Power|Gain / 22.0|-1.5]");
    BOOST_TEST(seen(grid + text(130.5, 666, "0.1255")) == "[Power|Gain / 0.1255|]");
}

BOOST_AUTO_TEST_CASE(a_number_wrapped_in_its_cell_is_one_number) {
    const auto cell_with = [](double width, const std::string& first, const std::string& second) {
        return seen(fmt::format("50 660 50 30 re 100 660 {} 30 re S ", width) + text(55, 672, "S") +
                    text(105, 678, first) + text(105, 666, second));
    };
    BOOST_TEST(cell_with(38, "0.125", "5") == "[S|0.1255]");
    BOOST_TEST(cell_with(90, "0.125", "5") == "[S|0.1255]");
    BOOST_TEST(cell_with(28, "243", "7") == "[S|2437]");
    BOOST_TEST(cell_with(40, "1.2E-", "05") == "[S|1.2E-05]");
    BOOST_TEST(cell_with(32, "-", "10.25") == "[S|-10.25]");
    BOOST_TEST(cell_with(34, "2412", "2437") == "[S|2412\n2437]");
    BOOST_TEST(cell_with(34, "1.25", "2.50") == "[S|1.25\n2.50]");
    BOOST_TEST(cell_with(90, "12.5", "3") == "[S|12.5\n3]");
}

BOOST_AUTO_TEST_CASE(a_page_in_large_units_is_laid_out_at_its_true_size) {
    const Page page = read(Pdf{.content = "0.1 0 0 0.1 0 0 cm " + table({{"a", "b"}, {"1.5", "2.5"}}),
                               .page_entries = "/MediaBox[0 0 60 80]/UserUnit 10"})
                          .pages.at(0);
    BOOST_TEST(sketch(page) == "[a|b / 1.5|2.5]");
    BOOST_TEST(std::abs(std::get<Table>(page.blocks.at(0)).cells.at(3).text.spans.at(0).box.left - 15.6) < 0.01);
}

BOOST_AUTO_TEST_SUITE_END()
