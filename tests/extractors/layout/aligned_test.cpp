// Tables without rules give the grid that a person sees, and everything else stays lines.
#include <boost/test/unit_test.hpp>
#include <random>

#include "extractors/layout/outline.hpp"
#include "extractors/layout/tidy.hpp"
#include "extractors/text/read_text.hpp"

using namespace rfaudit;
using test::outline;

namespace {

Document tidied(std::string_view text) {
    Document document = read_text(text);
    tidy(document);
    return document;
}

std::string read(std::string_view text) {
    return outline(tidied(text));
}

std::string sorted_marks(std::string chars) {
    std::erase_if(chars, [](char byte) { return std::string_view(" \n|\\^<").find(byte) != std::string_view::npos; });
    std::ranges::sort(chars);
    return chars;
}

// Words scattered about columns, so that most pages are nearly tables.
std::string random_page(std::mt19937& random) {
    const std::vector<std::string> words{"2412", "0.53",  "-1.7",      "13 ± 1", "(dBm)",
                                         "(mW)", "Power", "Max. gain", "Pass",   "BLE",
                                         "--",   "power", "20 cm",     "(3dBi)", "802.11n HT20"};
    const std::size_t pitch = 6 + random() % 10;
    const std::size_t columns = 2 + random() % 7;
    std::string page;
    for (std::size_t lines = 2 + random() % 12; lines > 0; --lines) {
        std::string line;
        const std::size_t kinds = random() % 2 == 0 ? 3 : words.size();
        const std::size_t share = 1 + random() % 6;
        for (std::size_t column = 0; column < columns; ++column) {
            if (random() % 5 >= share) continue;
            line.resize(std::max(line.size() + 1, column * pitch + random() % 5), ' ');
            line += words[random() % kinds];
        }
        page += line + "\n";
    }
    return page;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(aligned_tables)

BOOST_AUTO_TEST_CASE(a_number_wrapped_in_its_cell_is_one_however_the_row_is_set) {
    const std::string header = "Mode    MHz     dBm     mW/cm2    Limit\n";
    const auto row = [](const char* start, const char* density) { return std::string(start) + density + "     1.0\n"; };
    const auto alone = [](const char* part) { return std::string(24, ' ') + part + "\n"; };
    const char* const b = "11b     2437    24.0    ";
    const char* const g = "11g     2412    22.0    ";
    const std::string whole = R"(
|Mode|MHz|dBm|mW/cm2|Limit
|11b|2437|24.0|0.125525|1.0
|11g|2412|22.0|7.92E-02|1.0
)";
    BOOST_TEST(read(header + row(b, "0.125") + alone("525") + row(g, "7.92E") + alone("-02")) == whole);
    BOOST_TEST(read(header + alone("0.125") + row(b, "525  ") + alone("7.92E") + row(g, "-02  ")) == whole);
    BOOST_TEST(read(header + alone("0.125") + row(b, "     ") + alone("525") + alone("7.92E") + row(g, "     ") +
                    alone("-02")) == whole);
    for (const char* value : {"50", "0.316", "2437"}) {
        BOOST_TEST(read(header + row(b, "17.00") + alone(value)).find(std::string("17.00") + value) ==
                   std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(staggered_headings_are_gathered_and_the_caption_is_left) {
    BOOST_TEST(read(R"(
Internal antenna:
                         Highest
          Frequency                  Antenna     Density
Mode                      output                          2
            (MHz)                   gain (dBi)     (mW/cm )
                          (dBm)
 LoRa       915.2          14.10        2         0.0081
Zigbee      2405           -1.25        2         0.0002
Note: both were measured.
)") == R"(
Internal antenna:
|Mode|Frequency\(MHz)|Highest\output\(dBm)|Antenna\gain (dBi)|Density\(mW/cm²)
|LoRa|915.2|14.10|2|0.0081
|Zigbee|2405|-1.25|2|0.0002
Note: both were measured.
)");
}

BOOST_AUTO_TEST_CASE(a_group_spans_all_that_it_is_centred_over) {
    BOOST_TEST(read(R"(
                          Level (dBm)                   Gain
Band                                                                   Verdict
               Port        EIRP        ERP         (dBi)    (linear)
 UHF           10.0        13.0       10.85         3.0       2.00      Pass
)") == R"(
|Band|Level (dBm)|<|<|Gain|<|Verdict
|^|Port|EIRP|ERP|(dBi)|(linear)|^
|UHF|10.0|13.0|10.85|3.0|2.00|Pass
)");
}

BOOST_AUTO_TEST_CASE(a_bare_unit_shares_the_name_beside_it) {
    BOOST_TEST(read(R"(
Channel   Power                Distance
          (dBm)     (mW)       (mm)
Low       3.0       2.00       5
)") == R"(
|Channel|Power|<|Distance\(mm)
|^|(dBm)|(mW)|^
|Low|3.0|2.00|5
)");
}

BOOST_AUTO_TEST_CASE(a_wrapped_heading_is_no_group) {
    BOOST_TEST(read(R"(
                                Power
 Mode    Frequency   Distance   density     Limit
           (MHz)       (cm)     (W/m²)      (W/m²)
 GFSK      2480         20       0.021        10
)") == R"(
|Mode|Frequency\(MHz)|Distance\(cm)|Power\density\(W/m²)|Limit\(W/m²)
|GFSK|2480|20|0.021|10
)");
}

BOOST_AUTO_TEST_CASE(columns_one_space_apart_are_parted_and_compound_figures_are_not) {
    BOOST_TEST(read(R"(
Mode        Range (MHz)  Channel Target Distance Limit Result
GSM 850     824 - 849     2 480  13 ± 1    20      1.0 Pass
GSM 900     880 - 915     2 402  -2 ± 1    20      1.0 Pass
)") == R"(
|Mode|Range (MHz)|Channel|Target|Distance|Limit|Result
|GSM 850|824 - 849|2 480|13 ± 1|20|1.0|Pass
|GSM 900|880 - 915|2 402|-2 ± 1|20|1.0|Pass
)");
}

BOOST_AUTO_TEST_CASE(columns_may_drift_and_rows_stand_apart) {
    BOOST_TEST(read(R"(
   Edge        Distance        Threshold

   Top             5             9.6


   Left        110                   696

   Right             58       176
)") == R"(
|Edge|Distance|Threshold
|Top|5|9.6
|Left|110|696
|Right|58|176
)");
}

BOOST_AUTO_TEST_CASE(centred_cells_get_their_rows) {
    BOOST_TEST(read(R"(
  Mode     Frequency   Gain    Power
             2402               4.1
  GFSK                  1.5
             2480               4.4
             2412              15.0
 802.11b     2437       2.5    15.2
             2462              15.1
 802.11n
             2437       2.5    12.0
  HT20
)") == R"(
|Mode|Frequency|Gain|Power
|GFSK|2402|1.5|4.1
|^|2480|^|4.4
|802.11b|2412|2.5|15.0
|^|2437|^|15.2
|^|2462|^|15.1
|802.11n\HT20|2437|2.5|12.0
)");
}

BOOST_AUTO_TEST_CASE(cells_at_the_top_of_their_rows_claim_no_span) {
    BOOST_TEST(read(R"(
Mode       Frequency   Limit
GFSK       2402        3.0
           2480
8DPSK      2402
           2480
)") == R"(
|Mode|Frequency|Limit
|GFSK|2402|3.0
||2480|
|8DPSK|2402|
||2480|
)");
}

BOOST_AUTO_TEST_CASE(a_jump_in_frequency_shows_where_a_span_ends) {
    BOOST_TEST(read(R"(
Mode     Frequency   Power
Thread   2440        8.0
         902.3       20.0
LoRa     914.9       14.0
         927.5       19.0
)") == R"(
|Mode|Frequency|Power
|Thread|2440|8.0
|LoRa|902.3|20.0
|^|914.9|14.0
|^|927.5|19.0
)");
}

BOOST_AUTO_TEST_CASE(a_cell_may_straddle_the_only_row) {
    BOOST_TEST(read(R"(
 Mode     Power (mW)      Gain        Density

                         1.585
 LoRa        50.1                     0.0158
                       (2.0 dBi)
)") == R"(
|Mode|Power (mW)|Gain|Density
|LoRa|50.1|1.585\(2.0 dBi)|0.0158
)");
}

BOOST_AUTO_TEST_CASE(words_and_figures_too_long_for_their_cells_stay_with_their_rows) {
    BOOST_TEST(read(R"(
 Band      Power    Gain     Density     Limit
 WCDMA                       0.00911
           12.0     4.61                  1.0
Band II                        45
 WCDMA                       0.08030
           22.0     4.06                  1.0
Band IV                        16
)") == R"(
|Band|Power|Gain|Density|Limit
|WCDMA\Band II|12.0|4.61|0.0091145|1.0
|WCDMA\Band IV|22.0|4.06|0.0803016|1.0
)");
}

BOOST_AUTO_TEST_CASE(headings_that_have_run_together_are_parted) {
    BOOST_TEST(read(R"(
Mode Measured power Antenna gain Separation Calculated
          (dBm)         (dBi)     distance   value
                                    (mm)
GFSK       4.21          1.5          5       0.83
)") == R"(
|Mode|Measured power\(dBm)|Antenna gain\(dBi)|Separation\distance\(mm)|Calculated\value
|GFSK|4.21|1.5|5|0.83
)");
}

BOOST_AUTO_TEST_CASE(channels_may_head_columns) {
    BOOST_TEST(read(R"(
4.2 Output power
Blocks    Offset      128         251
                   824.2MHz    848.8MHz
  1         0        22.69       22.52
  1         5        21.52       22.02
  6         0        21.20       21.14
)") == R"(
4.2 Output power
|Blocks|Offset|128\824.2MHz|251\848.8MHz
|1|0|22.69|22.52
|1|5|21.52|22.02
|6|0|21.20|21.14
)");
}

BOOST_AUTO_TEST_CASE(a_sparse_row_after_a_blank_line_stays_in_its_table) {
    const Document document = tidied(R"(
Side     MHz      Power    Factor    Drift    Measured    Reported
Front    824.2    21.20     1.04     0.03       0.83        0.86
Back     824.2    21.20     1.04     0.01       0.50        0.52

         848.8    22.36     1.01
)");
    BOOST_TEST(test::first_table(document).rows == 4);
}

BOOST_AUTO_TEST_CASE(as_many_headings_as_columns_may_still_be_other_columns) {
    BOOST_TEST(read(R"(
          Frequency    Reading    Result    Remark
  Mark
            (MHz)       (dBm)      (mW)
            2402.0       3.00      2.00
   *        2480.0       4.00      2.51
)")
                   .starts_with("\n|Mark|Frequency\\(MHz)|Reading\\(dBm)|Result\\(mW)|Remark\n"));
}

BOOST_AUTO_TEST_CASE(a_wrapped_group_ends_at_its_unit) {
    BOOST_TEST(read(R"(
                    Highest power                 Power
                   of chains (dBm)
  Mode                                           density
            First       Second        Both        (W/m²)
 802.11n    15.00        15.00       18.01        0.126
)")
                   .starts_with(
                       "\n|Mode|Highest power\\of chains (dBm)|<|<|Power\\density\\(W/m²)\n|^|First|Second|Both|^\n"));
}

BOOST_AUTO_TEST_CASE(numbers_in_a_header_are_no_row_and_a_range_is_one_cell) {
    BOOST_TEST(
        read(R"(
                              1          2
 Side        Band (MHz)      WWAN       WLAN       1+2
                            (W/kg)     (W/kg)
 Front    2402    ~   2480   0.61       0.38       0.99
 Back     2402    ~   2480   0.54       0.45       0.99
)")
            .starts_with("\n|Side|Band (MHz)|1\\WWAN\\(W/kg)|2\\WLAN\\(W/kg)|1+2\n|Front|2402    ~   2480|0.61|"));
}

BOOST_AUTO_TEST_CASE(a_frequency_range_may_be_a_title) {
    BOOST_TEST(read(R"(
Position                   Power    Result
462.5-462.7MHz (1W)
Face                       29.9      0.19
467.5-467.7MHz (0.5W)
Body                       26.8      0.72
)") == R"(
|Position|Power|Result
|462.5-462.7MHz (1W)|<|<
|Face|29.9|0.19
|467.5-467.7MHz (0.5W)|<|<
|Body|26.8|0.72
)");
}

BOOST_AUTO_TEST_CASE(titles_between_rows_are_bands) {
    BOOST_TEST(read(R"(
Frequency     Power      Gain      Density
  (MHz)       (dBm)      (dBi)     (W/m²)
                    Thread
  2405         8.0        1.0       0.016
                Long range radio
  915.0       20.0        2.0       0.315
)") == R"(
|Frequency\(MHz)|Power\(dBm)|Gain\(dBi)|Density\(W/m²)
|Thread|<|<|<
|2405|8.0|1.0|0.016
|Long range radio|<|<|<
|915.0|20.0|2.0|0.315
)");
}

BOOST_AUTO_TEST_CASE(a_new_header_starts_a_new_table_but_verdicts_and_formulas_do_not) {
    const Document document = tidied(R"(
Channel            Low       Middle     High
Power (mW)         2.00      2.51       3.16
Excluded?          Yes       Yes        No
Limit              824/f     2.19/f     f/1500
Result             0.62      0.78       3.10

Radio              Gain      Power      Ratio
Thread             1.0       8.0        0.01
)");
    BOOST_TEST(test::first_table(document).rows == 5);
    BOOST_TEST(test::first_table(document).lines.size() == 5U);
    BOOST_TEST(outline(document).ends_with("|Radio|Gain|Power|Ratio\n|Thread|1.0|8.0|0.01\n"));
}

BOOST_AUTO_TEST_CASE(prose_lists_and_equations_stay_lines) {
    for (const std::string_view text : {
             "\nProduct        Sensor\nGain           2.0\nCategory       Mobile\n",
             "\nProduct        Sensor (indoor)\nVersion        V2\nAntenna gain   2.0dBi\n",
             "\nPower:   12.0   dBm\nGain:    2.0    dBi\n",
             "\nS   =   25.1   *   1.58   /   5027\nS   =   0.0079\n",
             "\n1.1   Scope ..........   4\n1.2   Limits .........   5\n",
             "\nThe  unit  was  tested  on  two  channels.\nFax:   +00 (0) 00 5550\n",
             "\nMode Frequency Power\nGFSK 2402 4.1\nGFSK 2441 4.2\nGFSK 2480 4.4\n",
         }) {
        BOOST_TEST(read(text) == text);
    }
}

BOOST_AUTO_TEST_CASE(points_serve_as_well_as_characters) {
    Document document =
        read_text("Mode     Frequency   Power\n          (MHz)      (dBm)\nGFSK      2402        4.1\n");
    for (Block& block : document.pages[0].blocks) {
        for (Span& span : std::get<Text>(block).spans) {
            span.box = {72 + span.box.left * 5.2F, span.box.top * 13, 72 + span.box.right * 5.2F,
                        span.box.top * 13 + 10};
        }
    }
    tidy(document);
    BOOST_TEST(outline(document) == "\n|Mode|Frequency\\(MHz)|Power\\(dBm)\n|GFSK|2402|4.1\n");
}

BOOST_AUTO_TEST_CASE(cells_keep_the_places_of_their_words) {
    const Document document = tidied("Title\n\nMode   Power   Gain\nGFSK   4.1     2.0\n");
    const Text& power = test::first_table(document).cells.at(4).text;
    BOOST_TEST(power.chars == "4.1");
    BOOST_TEST(line_of(power, 0) == 4);
    BOOST_TEST(box_of(power, 0, 3).left == 7);
}

BOOST_AUTO_TEST_CASE(no_page_loses_a_word_or_gets_overlapping_cells) {
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        const std::string page = random_page(random);
        BOOST_TEST_CONTEXT(page) {
            BOOST_TEST(sorted_marks(read(page)) == sorted_marks(page));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(page_breaks)

BOOST_AUTO_TEST_CASE(running_lines_are_kept_once) {
    BOOST_TEST(read("Lab   Report 17\nFirst\nPage 3 of 9\n\fLab    Report 17\nSecond\nPage 4 of 9\n") ==
               "\nLab   Report 17\nFirst\nPage 3 of 9\n(page)\nSecond\n");
}

BOOST_AUTO_TEST_CASE(a_repeated_calculation_or_a_lone_figure_is_no_running_line) {
    BOOST_TEST(read("Gain 2 dBi\nA\nS = 0.01\n\fGain 2 dBi\nB\nS = 0.01\n") ==
               "\nGain 2 dBi\nA\nS = 0.01\n(page)\nGain 2 dBi\nB\nS = 0.01\n");
    BOOST_TEST(read("Distance\n20\n\fLength\n20\n") == "\nDistance\n20\n(page)\nLength\n20\n");
}

BOOST_AUTO_TEST_CASE(a_table_continues_with_its_header_or_without) {
    const std::string header = "Mode    Frequency   Power   Result\n";
    const std::string first = header + "GFSK      2402       4.1     0.796\n\nPage 1\n\f";
    BOOST_TEST(read(first + header + "GFSK      2480       4.4     0.867\n\nPage 2\n")
                   .ends_with("(continues)\n|Mode|Frequency|Power|Result\n|GFSK|2480|4.4|0.867\n"));
    BOOST_TEST(read(first + "   2480    4.4   0.867\n\nPage 2\n").ends_with("(continues)\n||2480|4.4|0.867\n"));
}

BOOST_AUTO_TEST_CASE(another_header_is_another_table) {
    const std::string both =
        read("Mode   Power   Gain\nGFSK   4.1     2.0\n\fMode   Limit   Ratio\nGFSK   1.0     0.1\n");
    BOOST_TEST(both.find("(continues)") == std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
