// Text state, fonts and word spacing.
#include <algorithm>
#include <random>

#include "extractors/pdf/reading.hpp"

using namespace made;
using namespace rfaudit;

namespace {

std::string in_font(const std::string& font, const std::string& shown, const std::vector<std::string>& objects = {}) {
    return seen(Pdf{.content = "BT /F 10 Tf 50 700 Td " + shown + " Tj ET", .font = font, .objects = objects});
}

std::string composite(const std::string& entries, const std::string& descendant = "") {
    return "<</Subtype/Type0" + entries + "/DescendantFonts[<</DW 500" + descendant + ">>]>>";
}

Box first_box(const Pdf& pdf) {
    const Page page = read(pdf).pages.at(0);
    return as_shown(page, std::get<Text>(page.blocks.at(0)).spans.at(0).box);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(spacing)

BOOST_AUTO_TEST_CASE(kerning_joins_and_gaps_part) {
    BOOST_TEST(seen("BT /H 10 Tf 50 700 Td [(0.)-60(11)40(740)-280(mW)-2000(Pass)] TJ ET") == "0.11740 mW  Pass");
}

BOOST_AUTO_TEST_CASE(a_space_without_width_parts_nothing) {
    BOOST_TEST(seen("BT /H 10 Tf -2.78 Tw 50 700 Td (12 .5) Tj ET") == "12.5");
}

BOOST_AUTO_TEST_CASE(a_neighbours_trailing_spaces_do_not_split_a_number) {
    BOOST_TEST(seen(text(50, 700, "a          ") + text(61, 700, "25.12")) == "a 25.12");
}

BOOST_AUTO_TEST_CASE(letter_spacing_keeps_a_word_whole) {
    BOOST_TEST(seen("BT /H 10 Tf 2.5 Tc 50 700 Td (25.12 mW) Tj ET") == "25.12 mW");
    BOOST_TEST(seen("BT /H 10 Tf 40 Tc 50 700 Td (123) Tj ET") == "1  2  3");
}

BOOST_AUTO_TEST_CASE(line_operators_move_the_pen) {
    BOOST_TEST(seen("BT /H 10 Tf 50 700 Td (a) Tj 0 -12 TD (b) Tj T* (c) Tj (d) ' 0 0 (e) \" ET") == "a\nb\nc\nd\ne");
}

BOOST_AUTO_TEST_CASE(strings_are_unescaped) {
    BOOST_TEST(seen("% (note\nBT/H 10 Tf 50 700 Td(a(b)\\)\\061\\\n2)Tj<2E 3>Tj ET") == "a(b))12.0");
}

BOOST_AUTO_TEST_CASE(text_drawn_twice_for_bold_is_read_once) {
    BOOST_TEST(seen(text(50, 700, "1100 mW") + text(50.3, 700.2, "1100 mW")) == "1100 mW");
    BOOST_TEST(seen(text(50, 700, "1") + text(50.3, 700, "1") + text(55.56, 700, "1") + text(55.86, 700, "1")) == "11");
}

BOOST_AUTO_TEST_CASE(numbers_drawn_in_shuffled_pieces_come_out_whole) {
    std::mt19937 random(1);
    for (int round = 0; round < 100; ++round) {
        std::string expected;
        for (int count = 0; count < 5; ++count) expected += fmt::format("{}.{} ", random() % 3000, random() % 1000);
        expected.pop_back();
        const auto size = static_cast<double>(6 + random() % 10);
        std::vector<std::string> pieces;
        double x = 20;
        for (const char letter : expected) {
            const double jitter = size * static_cast<double>(random() % 5) / 100;
            if (letter != ' ') pieces.push_back(text(x + jitter, 700, {&letter, 1}, size));
            x += size * (letter == '.' || letter == ' ' ? 0.278 : 0.556);
        }
        std::shuffle(pieces.begin(), pieces.end(), random);
        std::string content;
        for (const std::string& piece : pieces) content += piece;
        BOOST_TEST(seen(content) == expected);
    }
}

BOOST_AUTO_TEST_CASE(raised_and_lowered_text) {
    const auto with_script = [](const std::string& base, const std::string& script, int rise, const std::string& rest) {
        return seen(fmt::format("BT /H 10 Tf 50 700 Td ({}) Tj /H 6 Tf {} Ts ({}) Tj /H 10 Tf 0 Ts ({}) Tj ET", base,
                                rise, script, rest));
    };
    BOOST_TEST(with_script("mW/cm", "2", 4, " limit") == "mW/cm² limit");
    BOOST_TEST(with_script("10", "-7", 4, "") == "10⁻⁷");
    BOOST_TEST(with_script("f", "0.6834", 4, " W") == "f^(0.6834) W");
    BOOST_TEST(with_script("P", "th", -2, " = 3") == "Pth = 3");
    BOOST_TEST(with_script("log", "10", -2, "25") == "log10 25");
    BOOST_TEST(with_script("", "1", 4, "2.5") == "¹2.5");
}

BOOST_AUTO_TEST_CASE(fractions_and_roots_are_written_in_line) {
    const std::string fraction = text(100, 707, "1+25") + line(99, 703, 124, 703) + text(103, 692, "4.5");
    BOOST_TEST(seen(text(80, 700, "S =") + fraction + text(128, 700, "= 5.8")) == "S = (1+25)/4.5 = 5.8");
    const std::string root = line(96, 698, 99, 710) + line(99, 710, 121, 710) + text(100, 700, "2.45");
    BOOST_TEST(seen(text(79, 700, "3 x") + root) == "3 x √2.45");
}

BOOST_AUTO_TEST_CASE(a_tight_fraction_is_known_by_its_neighbours) {
    const std::string fraction = text(100, 704, "8.03") + line(100, 703, 120, 703) + text(107, 694, "5");
    BOOST_TEST(seen(fraction + text(123, 700, "= 1.6")) == "8.03/5 = 1.6");
}

BOOST_AUTO_TEST_CASE(a_bar_shows_how_far_a_root_reaches) {
    const Pdf pdf{.content = "BT /F 10 Tf 50 700 Td (\\3262+7) Tj ET " + line(55.5, 709, 71.5, 709),
                  .font = "<</BaseFont/Symbol>>"};
    BOOST_TEST(seen(pdf) == "√(2+7)");
}

BOOST_AUTO_TEST_CASE(an_underline_is_no_fraction_bar) {
    BOOST_TEST(seen(text(100, 700, "1234") + line(100, 698.8, 122, 698.8) + text(105, 689, "56")) == "1234\n56");
}

BOOST_AUTO_TEST_CASE(the_outline_of_a_bold_letter_is_no_root_sign) {
    BOOST_TEST(seen(text(50, 700, "A") + "50 700 m 53 707 l 57 707 l 57 700 l h S") == "A");
}

BOOST_AUTO_TEST_CASE(drawn_tick_boxes_are_characters) {
    const std::string boxes = "50 699 9 9 re 120 699 9 9 re S " + line(120, 699, 129, 708);
    BOOST_TEST(seen(boxes + text(62, 700, "Portable") + text(132, 700, "Mobile")) == "☐ Portable  ☒ Mobile");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(fonts)

BOOST_AUTO_TEST_CASE(named_encodings_and_differences) {
    BOOST_TEST(seen(text(50, 700, "\\261\\265\\262\\226\\327")) == "±µ²–×");
    BOOST_TEST(in_font("<</Subtype/TrueType/Encoding/MacRomanEncoding>>", "<B2B1>") == "≤±");
    BOOST_TEST(in_font("<</Subtype/Type1/Encoding<</Differences[1/minus/one.tf/uni03C0/fi]>>>>", "<0102030441>") ==
               "−1πfiA");
}

BOOST_AUTO_TEST_CASE(symbol_fonts) {
    BOOST_TEST(in_font("<</Subtype/Type1/BaseFont/Symbol>>", "<70A3B3B4D6B12D6C>") == "π≤≥×√±−λ");
    BOOST_TEST(in_font("<</Subtype/TrueType/BaseFont/ABCDEF+Wingdings-Regular>>", "<FEA8>") == "☑☐");
    BOOST_TEST(in_font(composite("/BaseFont/SymbolMT/Encoding/Identity-H/ToUnicode 5 0 R"), "<0001>",
                       {stream("1 beginbfchar <0001> <F070> endbfchar")}) == "π");
}

BOOST_AUTO_TEST_CASE(to_unicode_ranges_lists_and_surrogates) {
    const std::string map = stream(
        "2 beginbfrange <0010> <0019> <0030> <0020> <0021> [<2212> <002E>] endbfrange "
        "1 beginbfchar <0030> <D835DC43D835DC43> endbfchar");
    BOOST_TEST(in_font(composite("/Encoding/Identity-H/ToUnicode 5 0 R"), "<00300020001100210019>", {map}) == "P−1.9");
}

BOOST_AUTO_TEST_CASE(east_asian_fonts_without_a_map) {
    const std::string collection = "/CIDSystemInfo<</Ordering(GB1)>>";
    BOOST_TEST(in_font(composite("/Encoding/UniGB-UTF16-H", collection), "<00312264529F>") == "1≤功");
    BOOST_TEST(in_font(composite("/Encoding/GBK-EUC-H", collection), "<31A1DC32>") == "1≤2");
    BOOST_TEST(in_font(composite("/Encoding/Identity-H", collection), "<0012000F0016>") == "1.5");
}

BOOST_AUTO_TEST_CASE(an_embedded_cmap_sets_code_lengths_and_widths) {
    const Pdf pdf{.content = "BT /F 10 Tf 50 700 Td <018001> Tj ET",
                  .font = composite("/Encoding 5 0 R/ToUnicode 6 0 R", "/W[7[300] 8 9 900]"),
                  .objects = {stream("2 begincodespacerange <00> <7F> <8000> <FFFF> endcodespacerange "
                                     "2 begincidchar <01> 7 <8001> 9 endcidchar"),
                              stream("2 beginbfchar <01> <0034> <8001> <0032> endbfchar")}};
    BOOST_TEST(seen(pdf) == "42");
    BOOST_TEST(first_box(pdf).width() == 12.0F, boost::test_tools::tolerance(0.001F));
}

BOOST_AUTO_TEST_CASE(a_type3_font_is_scaled_by_its_matrix) {
    const Pdf pdf{.content = "BT /F 1 Tf 50 700 Td (12) Tj ET",
                  .font =
                      "<</Subtype/Type3/FontMatrix[0.1 0 0 0.1 0 0]/FirstChar 49/Widths[55 55]"
                      "/Encoding<</Differences[49/a49/two]>>>>"};
    BOOST_TEST(seen(pdf) == "12");
    BOOST_TEST(first_box(pdf).height() == 10.0F, boost::test_tools::tolerance(0.01F));
}

BOOST_AUTO_TEST_CASE(a_font_that_says_nothing_faults_the_page) {
    std::string content;
    for (int row = 0; row < 5; ++row) content += text(50, 600 - 12 * row, "Enough plain text to be usable");
    const Pdf pdf{.content = content + "BT /F 10 Tf 50 700 Td (" + std::string(24, 'x') + ") Tj ET",
                  .font = composite("/Encoding/Identity-H")};
    BOOST_TEST(read(pdf).pages[0].fault == "page.undecodable");
    BOOST_TEST(read(Pdf{content}).pages[0].fault == "");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(placing)

BOOST_AUTO_TEST_CASE(boxes_are_on_the_page_as_shown, *boost::unit_test::tolerance(0.001F)) {
    // "10" is 11.12 points wide, and reaches from 2 under its baseline to 8 over it.
    const std::string content = text(50, 700, "10");
    const std::vector<std::pair<std::string, Box>> cases{{"", {50, 92, 61.12F, 102}},
                                                         {"/CropBox[20 0 600 750]", {30, 42, 41.12F, 52}},
                                                         {"/Rotate 90", {698, 50, 708, 61.12F}},
                                                         {"/Rotate 180", {538.88F, 698, 550, 708}},
                                                         {"/Rotate -90", {92, 538.88F, 102, 550}}};
    for (const auto& [entries, expected] : cases) {
        const Box box = first_box({.content = content, .page_entries = entries});
        BOOST_TEST(box.left == expected.left);
        BOOST_TEST(box.top == expected.top);
        BOOST_TEST(box.right == expected.right);
        BOOST_TEST(box.bottom == expected.bottom);
    }
}

BOOST_AUTO_TEST_CASE(a_part_of_a_word_has_a_part_of_its_box) {
    const Text line = std::get<Text>(read(Pdf{text(50, 700, "a") + text(50, 688, "Pt=12.50mW")}).pages[0].blocks.at(1));
    const Box box = box_of(line, 3, 8);
    // "Pt=" is 15.29 points wide, and "12.50" 25.02.
    BOOST_TEST(std::abs(box.left - 65.29) < 3.5);
    BOOST_TEST(std::abs(box.right - 90.31) < 3.5);
    BOOST_TEST(line_of(line, 3) == 2);
    BOOST_TEST(confidence_of(line, 3, 8) == 1);
}

BOOST_AUTO_TEST_CASE(forms_are_drawn_with_their_matrix) {
    BOOST_TEST(seen(Pdf{.content = text(50, 700, "Gain") + "q 1 0 0 1 50 700 cm /X Do Q",
                        .resources = "/XObject<</X 5 0 R>>",
                        .objects = {stream(text(0, 0, "2.5"),
                                           "/Subtype/Form/BBox[0 0 99 99]/Matrix[1 0 0 1 24 0]")}}) == "Gain 2.5");
}

BOOST_AUTO_TEST_CASE(filled_form_fields_are_read) {
    const std::string field = "<</Subtype/Widget/Rect[74 698 124 712]/AP<</N 5 0 R>>";
    Pdf pdf{.content = text(50, 700, "Gain"),
            .objects = {stream(text(0, 2, "2.5"), "/BBox[0 0 50 14]")},
            .page_entries = "/Annots[" + field + ">>]"};
    BOOST_TEST(seen(pdf) == "Gain 2.5");
    pdf.page_entries = "/Annots[" + field + "/F 2>>]";
    BOOST_TEST(seen(pdf) == "Gain");
}

BOOST_AUTO_TEST_CASE(inline_image_data_is_not_content) {
    BOOST_TEST(seen("BI /W 9 /H 1 /BPC 8 /CS /G ID ( EI (9Tj\nEI " + text(50, 700, "1.5")) == "1.5");
    BOOST_TEST(seen("BI /F /DCT ID \xFF EI \x80(\x01\nEI " + text(50, 700, "1.5")) == "1.5");
}

BOOST_AUTO_TEST_CASE(watermarks_are_left_out) {
    const std::string body = text(50, 700, "Power 12.5");
    BOOST_TEST(seen(body + "BT /H 30 Tf .7 .7 -.7 .7 60 680 Tm (DRAFT 2) Tj ET") == "Power 12.5");
    BOOST_TEST(seen(body + ".8 g " + text(60, 690, "DRAFT", 72)) == "Power 12.5");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(sight)

BOOST_AUTO_TEST_CASE(a_patched_value_is_read_as_seen_with_a_warning) {
    const Document document =
        read(Pdf{text(50, 700, "S = 1.25") + "1 g 67 697 25 12 re f 0 g " + text(68, 700, "0.25")});
    BOOST_TEST(sketch(document.pages[0]) == "S = 0.25");
    BOOST_REQUIRE(document.notices.size() == 1);
    BOOST_TEST(document.notices[0].key == "file.hidden-text");
    BOOST_TEST(document.notices[0].detail == "1.25");
    BOOST_TEST(document.notices[0].warning);
}

BOOST_AUTO_TEST_CASE(one_patched_digit_is_noticed) {
    const Document document = read(Pdf{text(50, 700, "0.11") + "1 g 63.9 697 6 12 re f 0 g " + text(63.9, 700, "7")});
    BOOST_TEST(sketch(document.pages[0]) == "0.17");
    BOOST_TEST(document.notices.size() == 1);
}

BOOST_AUTO_TEST_CASE(each_way_of_hiding_a_number_is_noticed) {
    for (const std::string way : {"1 g", "0 0 0 0 k", "3 Tr", "0 0 9 9 re W n", "/Clear gs", "/OC /L BDC",
                                  "90 690 60 30 re f", "1 0 0 1 900 0 cm"}) {
        const Document document = read(Pdf{.content = text(50, 700, "0.25") + way + " " + text(100, 700, "9.75"),
                                           .resources = "/ExtGState<</Clear<</ca 0>>>>/Properties<</L 5 0 R>>",
                                           .objects = {"<</Type/OCG>>"},
                                           .catalog_entries = "/OCProperties<</D<</OFF[5 0 R]>>>>"});
        BOOST_TEST(sketch(document.pages[0]) == "0.25", way);
        BOOST_TEST(document.notices.size() == 1, way);
    }
}

BOOST_AUTO_TEST_CASE(hidden_text_that_changes_no_number_is_no_warning) {
    BOOST_TEST(read(Pdf{text(50, 700, "0.25") + "1 g 45 697 40 12 re f 0 g " + text(51, 700, "0.25")}).notices.empty());
    BOOST_TEST(read(Pdf{text(50, 700, "0.25") + "1 g " + text(50, 600, "template 7")}).notices.empty());
}

BOOST_AUTO_TEST_CASE(what_shows_through_or_stands_out_is_seen) {
    BOOST_TEST(seen("0 0 .5 rg 40 690 90 30 re f 1 g " + text(50, 700, "1.5")) == "1.5");
    BOOST_TEST(seen(text(50, 700, "1.5") + "40 690 90 30 re 42 692 86 26 re f*") == "1.5");
    BOOST_TEST(seen(Pdf{.content = text(50, 700, "1.5") + "/M gs 1 1 0 rg 40 690 90 30 re f",
                        .resources = "/ExtGState<</M<</BM/Multiply>>>>"}) == "1.5");
}

BOOST_AUTO_TEST_CASE(a_text_layer_on_or_under_a_scan_is_used_with_doubt) {
    const std::string scan = "q 600 0 0 800 0 0 cm /I Do Q ";
    std::string layer;
    for (int row = 0; row < 12; ++row) layer += text(50, 700 - 12 * row, "Power 12.5 dBm");
    for (const std::string& content : {scan + "3 Tr " + layer, layer + scan}) {
        const Document document = read(
            Pdf{.content = content, .resources = "/XObject<</I 5 0 R>>", .objects = {stream("x", "/Subtype/Image")}});
        const Text& first = std::get<Text>(document.pages[0].blocks.at(0));
        BOOST_TEST(first.chars == "Power 12.5 dBm");
        BOOST_TEST(confidence_of(first, 6, 10) < 1);
        BOOST_TEST(document.pages[0].scanned);
        BOOST_TEST(document.pages[0].fault == "");
        BOOST_TEST(document.notices.empty());
    }
}

BOOST_AUTO_TEST_SUITE_END()
