// Text as people save it gives what the clean file gives, or a message that names the cause.
#include <boost/test/unit_test.hpp>
#include <random>

#include "extractors/layout/outline.hpp"
#include "extractors/text/decode.hpp"
#include "extractors/text/read_text.hpp"

using namespace rfaudit;
using namespace std::string_view_literals;
using test::outline;
using test::says;

namespace {

std::string read(std::string_view bytes) {
    return outline(read_text(bytes));
}

std::string utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
    }
    return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encodings)

BOOST_AUTO_TEST_CASE(unicode_is_read_with_a_mark_or_without) {
    BOOST_TEST(decode_text("\uFEFF3±1 µW/cm² ≤ 1") == "3±1 µW/cm² ≤ 1");
    for (const bool big_endian : {false, true}) {
        BOOST_TEST(decode_text(utf16(u"\uFEFF3±1 µW/cm² ≤ 1", big_endian)) == "3±1 µW/cm² ≤ 1");
        BOOST_TEST(decode_text(utf16(u"3±1 µW/cm² ≤ 1", big_endian)) == "3±1 µW/cm² ≤ 1");
    }
}

BOOST_AUTO_TEST_CASE(a_few_signs_are_enough_to_tell_a_code_page) {
    BOOST_TEST(decode_text("3\xB1"
                           "1 dBm, 5 \xB5W/cm\xB2 Pr\xFC"
                           "fbericht") == "3±1 dBm, 5 µW/cm² Prüfbericht");
    BOOST_TEST(decode_text("3\xA1\xC0"
                           "1 dBm \xA1\xDC 3.0, dB\xA6\xCCV/m") == "3±1 dBm ≤ 3.0, dBμV/m");
    BOOST_TEST(decode_text("mW/cm\x81\x30\x85\x35 and 3\xA1\xC0"
                           "1") == "mW/cm² and 3±1");
    BOOST_TEST(decode_text("3\x81\x7D"
                           "1 dBm \x81\x85 3.0, dB\x83\xCAV/m") == "3±1 dBm ≦ 3.0, dBμV/m");
    BOOST_TEST(decode_text("\xB9\xA6\xC2\xCA 3\xA1\xC0"
                           "1") == "功率 3±1");
}

BOOST_AUTO_TEST_CASE(mixed_and_doubled_encodings_are_mended) {
    BOOST_TEST(decode_text("≤ 3 µW, 2\xB1"
                           "1") == "≤ 3 µW, 2±1");
    BOOST_TEST(decode_text("3Â±1 â‰¤ 5") == "3±1 ≤ 5");
    BOOST_TEST(decode_text("Câble 3±1") == "Câble 3±1");
}

BOOST_AUTO_TEST_CASE(doubt_and_damage_are_named) {
    BOOST_TEST(read_text("power \xA4 3 \xA6 1").notices.at(0).key == "file.encoding-guessed");
    BOOST_CHECK_EXCEPTION(decode_text("power \xA4 3 \xA6 1"), ReadError, says("save the file as UTF-8"));
    BOOST_CHECK_EXCEPTION(decode_text("\xFF\xFE\x00\xDC"
                                      "a\0"sv),
                          ReadError, says("UTF-16LE"));
    BOOST_CHECK_EXCEPTION(decode_text("ab\0\0cd\0\0e"sv), ReadError, says("binary"));
}

BOOST_AUTO_TEST_CASE(any_bytes_give_utf8_or_a_refusal) {
    std::mt19937 random(1);
    const std::string_view alphabet = "a1 ,;\t\n\r\f|\"<>-\xB1\xA1\xC0\x81\xE2\xFF";
    for (int round = 0; round < 1000; ++round) {
        std::string bytes;
        for (std::size_t length = random() % 60; length > 0; --length) bytes += alphabet[random() % alphabet.size()];
        try {
            const std::string text = read(bytes);
            BOOST_TEST(decode(text).guessed.empty());
        } catch (const ReadError& error) {
            BOOST_TEST(says("save")(error));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(lines)

BOOST_AUTO_TEST_CASE(line_ends_spaces_and_widths_are_made_plain) {
    BOOST_TEST(read("a\r\nb\rc\r\r\n２０\u00A0ｃｍ\u200B \u00AD3 sep\u00ADarate") == "\na\nb\nc\n20 cm -3 separate\n");
    BOOST_TEST(read("\x1B[1;32mPass\x1B[0m") == "\nPass\n");
    BOOST_TEST(read("$\\pm$ ㎽ −3") == "\n$\\pm$ ㎽ −3\n");
}

BOOST_AUTO_TEST_CASE(form_feeds_part_pages_and_lines_count_through_the_file) {
    const Document document = read_text("one\n\n\f  µW   two\n\f");
    BOOST_REQUIRE(document.pages.size() == 2U);
    const Text& text = std::get<Text>(document.pages[1].blocks.at(0));
    BOOST_TEST(text.chars == "µW   two");
    BOOST_TEST(text.spans.at(1).line == 3);
    BOOST_TEST(text.spans.at(1).box.left == 7);
}

BOOST_AUTO_TEST_CASE(lifted_exponents_return_to_their_line) {
    BOOST_TEST(read("              2\nS = 0.02 mW/cm\n") == "\nS = 0.02 mW/cm²\n");
    BOOST_TEST(read("                2\nS = 9 / (4 π 20  )\n") == "\nS = 9 / (4 π 20²)\n");
    BOOST_TEST(read("Density (W/m )   2   0.26\n") == "\nDensity (W/m²)  0.26\n");
    BOOST_TEST(read("        2\nGain is set\n") == "\n2\nGain is set\n");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(delimited_tables)

BOOST_AUTO_TEST_CASE(blank_rows_and_titles_do_not_end_a_table_but_a_header_does) {
    BOOST_TEST(read("Results\t\t\nMode\tMHz\tdBm\n\nGFSK\t2402\t4\nWi-Fi\n\t2412\t15\n\nRadio\tGain\nLoRa\t2\nEnd") ==
               R"(
Results
|Mode|MHz|dBm
|GFSK|2402|4
|Wi-Fi|<|<
||2412|15
|Radio|Gain
|LoRa|2
End
)");
}

BOOST_AUTO_TEST_CASE(tabs_that_only_pad_or_indent_make_no_columns) {
    BOOST_TEST(read("Mode\t\tMHz\tdBm\nBluetooth\t2402\t4\n") == "\n|Mode|MHz|dBm\n|Bluetooth|2402|4\n");
    BOOST_TEST(read("1.\tthe first point\n2.\tthe second point\n").find('|') == std::string::npos);
    BOOST_TEST(read("P\t=\t10 mW\nG\t=\t2\n").find('|') == std::string::npos);
}

BOOST_AUTO_TEST_CASE(markdown_loses_its_markup_and_short_rows_find_their_columns) {
    BOOST_TEST(read("| **Mode** | Channel | MHz<br>centre | dBm |\n|:--|--|--|--:|\n| SRD | 1 | 2405 | -9.21 |\n"
                    "| 26 | 2480 | -8.70 | |\n") == R"(
|Mode|Channel|MHz\centre|dBm
|SRD|1|2405|-9.21
||26|2480|-8.70
)");
    BOOST_TEST(read("Averaging of |E| or S\nis over 30 minutes\n") == "\nAveraging of |E| or S\nis over 30 minutes\n");
}

BOOST_AUTO_TEST_CASE(a_drawn_grid_joins_wrapped_words) {
    BOOST_TEST(read("+------+-------+\n| Mode | Power |\n|      | (dBm) |\n+======+=======+\n| BLE  | 4     |\n"
                    "| LoRa | 20    |\n+------+-------+\n") == "\n|Mode|Power\\(dBm)\n|BLE|4\n|LoRa|20\n");
}

BOOST_AUTO_TEST_CASE(html_keeps_its_spans) {
    BOOST_TEST(read("<table><tr><th rowspan=2>Mode<th colspan=\"2\">S (mW/cm<sup>2</sup>)\n"
                    "<tr><td>Result</td><td>Limit</td></tr><tr><td>BLE<td>&lt;0.01<td>1&#46;0</table> Done") == R"(
|Mode|S (mW/cm²)|<
|^|Result|Limit
|BLE|<0.01|1.0
Done
)");
}

BOOST_AUTO_TEST_CASE(csv_has_quotes_and_may_open_with_settings) {
    const Document document = read_text(
        "MPE sheet,,,\nDistance,20 cm,,\n,,,\nMode,\"Power\n(dBm)\",\"Gain, dBi\",Note\n"
        "BLE,4.5,\"2,1\",\"a \"\"chip\"\"\"\n");
    BOOST_TEST(outline(document) == R"(
MPE sheet
Distance  20 cm
|Mode|Power\(dBm)|Gain, dBi|Note
|BLE|4.5|2,1|a "chip"
)");
    BOOST_TEST(line_of(test::first_table(document).cells.back().text, 0) == 6);
}

BOOST_AUTO_TEST_CASE(semicolons_leave_decimal_commas_whole) {
    const std::string table = "\n|Mode|dBm|mW\n|BLE|4,5|2,82\n|LoRa|20,0|100,00\n";
    BOOST_TEST(read("Mode;dBm;mW\nBLE;4,5;2,82\nLoRa;20,0;100,00\n") == table);
    BOOST_TEST(read("sep=;\nMode;dBm;mW\nBLE;4,5;2,82\nLoRa;20,0;100,00\n") == table);
}

BOOST_AUTO_TEST_CASE(csv_may_stand_among_prose) {
    BOOST_TEST(read("Title\nThe unit, a sensor, is mobile.\nResults\nMode,MHz,dBm,mW\nBLE,2402,3,2.00\nIt "
                    "passes.\nEnd\nSigned\n") ==
               "\nTitle\nThe unit, a sensor, is mobile.\nResults\n|Mode|MHz|dBm|mW\n|BLE|2402|3|2.00\nIt "
               "passes.\nEnd\nSigned\n");
}

BOOST_AUTO_TEST_CASE(decimal_commas_between_commas_are_refused) {
    BOOST_CHECK_EXCEPTION(read("Mode,MHz,dBm,mW\nBLE,2402,4,5,2,82\nLoRa,915,20,0,100,00\n"), ReadError,
                          says("line 2"));
}

BOOST_AUTO_TEST_CASE(commas_in_prose_or_in_spaced_figures_make_no_sheet) {
    for (const std::string_view text : {"\nWe used channels 1, 6, 11 and 13.\nThe gain is 2 dBi.\nIt passes.\n",
                                        "\nBLE    4,5    2,82\nLoRa   20,0   100,00\n"}) {
        BOOST_TEST(read(text) == text);
    }
}

BOOST_AUTO_TEST_CASE(a_table_past_the_limit_is_refused) {
    std::string wide;
    for (int field = 0; field < 130000; ++field) wide += "1\t";
    BOOST_CHECK_EXCEPTION(read(wide + "\n" + wide), ReadError, says("cells"));
}

BOOST_AUTO_TEST_SUITE_END()
