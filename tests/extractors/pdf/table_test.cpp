// Ruled tables, however their borders are drawn.
#include <random>

#include "extractors/pdf/reading.hpp"

using namespace made;

namespace {

const std::string four_words = text(56, 686, "a") + text(156, 686, "b") + text(56, 666, "c") + text(156, 666, "d");
const std::string three_rules = line(50, 700, 250, 700) + line(50, 680, 250, 680) + line(50, 660, 250, 660);

// As Word draws one: a thin filled rectangle that stops short of the corners.
std::string border(int x, int y, int width, int height) {
    return fmt::format("{} {} {} {} re f\n", x + (width > 0 ? 0.5 : 0), y + (height > 0 ? 0.5 : 0),
                       width > 0 ? width - 0.5 : 0.5, height > 0 ? height - 0.5 : 0.5);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(a_table_stands_between_its_lines) {
    BOOST_TEST(seen(text(50, 640, "Note") + table({{"Mode", "mW"}, {"", "1.5"}}) + text(50, 710, "Title")) ==
               "Title\n[Mode|mW / |1.5]\nNote");
}

BOOST_AUTO_TEST_CASE(random_spans_are_found_on_any_turn_of_the_page) {
    std::mt19937 random(2);
    for (int round = 0; round < 60; ++round) {
        const int rows = 2 + static_cast<int>(random() % 5);
        const int columns = 3 + static_cast<int>(random() % 4);
        std::vector<std::vector<bool>> taken(8, std::vector<bool>(8));
        std::string content;
        std::string expected;
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                if (taken.at(unsigned(row)).at(unsigned(column))) continue;
                // The first row and column have no spans, so that every line of the grid is drawn somewhere.
                const bool may_span = row > 0 && column > 0;
                const int down = may_span && row + 1 < rows && random() % 4 == 0 ? 2 : 1;
                const bool has_room = column + 1 < columns && !taken.at(unsigned(row)).at(unsigned(column + 1));
                const int across = may_span && has_room && random() % 4 == 0 ? 2 : 1;
                for (int part = 0; part < down * across; ++part) {
                    taken.at(unsigned(row + part / across)).at(unsigned(column + part % across)) = true;
                }
                const int x = 50 + 60 * column;
                const int y = 700 - 20 * (row + down);
                const std::string label = fmt::format("{}.{}", row, column);
                content += border(x, y, 60 * across, 0) + border(x, y + 20 * down, 60 * across, 0) +
                           border(x, y, 0, 20 * down) + border(x + 60 * across, y, 0, 20 * down) +
                           text(x + 5, y + 10 * down - 3, label);
                expected += (column > 0 ? "|" : row > 0 ? " / " : "[") + label;
                if (down * across > 1) expected += fmt::format("<{}x{}>", down, across);
            }
        }
        const Pdf pdf{.content = content, .page_entries = fmt::format("/Rotate {}", 90 * (round % 4))};
        BOOST_TEST(seen(pdf) == expected + "]");
    }
}

BOOST_AUTO_TEST_CASE(open_sides_and_double_borders) {
    BOOST_TEST(seen(four_words + three_rules + line(150, 700, 150, 660)) == "[a|b / c|d]");
    BOOST_TEST(seen(table({{"a", "b"}, {"c", "d"}}) + "48 658 204 44 re S") == "[a|b / c|d]");
}

BOOST_AUTO_TEST_CASE(horizontal_rules_alone_leave_lines_with_gaps) {
    BOOST_TEST(seen(four_words + three_rules) == "a  b\nc  d");
    BOOST_TEST(seen(four_words + three_rules + "50 660 200 40 re S") == "a  b\nc  d");
}

BOOST_AUTO_TEST_CASE(a_frame_is_no_table) {
    const std::string page = text(56, 740, "Title") + table({{"a", "b"}, {"c", "d"}}) + text(56, 600, "Note");
    BOOST_TEST(seen(page + "20 20 560 760 re S") == "Title\n[a|b / c|d]\nNote");
    BOOST_TEST(seen(page + "50 20 200 760 re S") == "Title\n[a|b / c|d]\nNote");
}

BOOST_AUTO_TEST_CASE(a_band_row_spans_and_a_cell_keeps_its_line_breaks) {
    const std::string band = "50 632 200 28 re S " + text(56, 648, "Maximu") + text(56, 637, "m");
    BOOST_TEST(seen(table({{"a", "b"}, {"c", "d"}}) + band) == "[a|b / c|d / Maximu\nm<1x2>]");
}

BOOST_AUTO_TEST_CASE(a_seam_in_a_shaded_cell_is_no_border) {
    const std::string shade = ".8 g 50 680.5 100 19.5 re f 50 680 100 .5 re f 50 660 100 20 re f 0 g ";
    const std::string rules = "50 660 100 40 re 150 680 100 20 re 150 660 100 20 re S ";
    BOOST_TEST(seen(shade + rules + text(56, 677, "a") + text(156, 686, "b") + text(156, 666, "d")) ==
               "[a<2x1>|b / d]");
}

BOOST_AUTO_TEST_CASE(unruled_rows_of_numbers_are_parted) {
    const std::string cells = "50 660 100 40 re 150 660 100 40 re 250 660 100 40 re S " + text(56, 677, "BLE");
    const std::string frequencies = text(156, 686, "2402") + text(156, 666, "2480");
    BOOST_TEST(seen(cells + frequencies + text(256, 686, "1.5") + text(256, 666, "-1.7")) ==
               "[BLE<2x1>|2402|1.5 / 2480|-1.7]");
    BOOST_TEST(seen(cells + frequencies + text(256, 686, "2.0") + text(256, 666, "(3dBi)")) ==
               "[BLE|2402\n2480|2.0\n(3dBi)]");
}

BOOST_AUTO_TEST_CASE(a_sideways_header_lands_in_its_cell) {
    const std::string header = "50 700 100 60 re 150 700 100 60 re S BT /H 10 Tf 0 1 -1 0 90 705 Tm (Gain dBi) Tj ET ";
    BOOST_TEST(seen(header + table({{"2.0", "a longer remark"}})) == "[Gain dBi| / 2.0|a longer remark]");
}

BOOST_AUTO_TEST_CASE(a_sideways_table_under_upright_text_keeps_its_cells) {
    const std::string prose = "Upright text that outweighs the table";
    BOOST_TEST(seen(text(50, 750, prose) + "0 1 -1 0 800 0 cm " +
                    table({{"1.1", "1.2", "1.3"}, {"2.1", "2.2", "2.3"}})) == prose + "\n[1.1|1.2|1.3 / 2.1|2.2|2.3]");
}

BOOST_AUTO_TEST_SUITE_END()
