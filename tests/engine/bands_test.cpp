// The stock band plans: their edges against the standards' channel numbering, and what their words name.
#include <array>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {
namespace {

const Rulebook& stock_rules() {
    static const Rulebook rules = load_rulebook();
    return rules;
}

const BandPlan& plan(const std::string& id) {
    const BandPlan* found = stock_rules().band(id);
    BOOST_REQUIRE_MESSAGE(found != nullptr, "no plan " << id);
    return *found;
}

void check_span(const std::string& id, double low, double high, double expected_low, double expected_high) {
    BOOST_CHECK_MESSAGE(
        std::abs(low - expected_low) < 1e-6 && std::abs(high - expected_high) < 1e-6,
        id << " spans " << low << " to " << high << ", not " << expected_low << " to " << expected_high);
}

void check_edges(const std::string& id, double lower, double upper) {
    check_span(id, plan(id).lower_edge, plan(id).upper_edge, lower, upper);
}

void check_channels(const std::string& id, double lowest, double highest) {
    check_span(id, plan(id).lowest, plan(id).highest, lowest, highest);
}

// Every plan that any phrase of the text stands for.
void check_names(const std::string& text, const std::string& expected) {
    std::set<std::string> ids;
    for (const Lexicon::Match& match : stock_rules().vocabulary.band_words.find(text))
        ids.insert(stock_rules().bands[match.entry].id);
    std::string named;
    for (const std::string& id : ids) named += (named.empty() ? "" : " ") + id;
    BOOST_CHECK_MESSAGE(named == expected, '"' << text << "\" names '" << named << "', not '" << expected << "'");
}

// TS 36.101: the lowest downlink frequency, the duplex spacing, and the uplink EARFCNs, which are 100 kHz apart.
BOOST_AUTO_TEST_CASE(lte_edges_follow_from_the_downlink_and_the_channel_numbers) {
    struct Band {
        int number;
        double downlink, duplex;
        int first, last;
    };
    const std::vector<Band> bands{
        {1, 2110, 190, 18000, 18599},     {2, 1930, 80, 18600, 19199},     {3, 1805, 95, 19200, 19949},
        {4, 2110, 400, 19950, 20399},     {5, 869, 45, 20400, 20649},      {6, 875, 45, 20650, 20749},
        {7, 2620, 120, 20750, 21449},     {8, 925, 45, 21450, 21799},      {9, 1844.9, 95, 21800, 22149},
        {11, 1475.9, 48, 22750, 22949},   {12, 729, 30, 23010, 23179},     {13, 746, -31, 23180, 23279},
        {14, 758, -30, 23280, 23379},     {17, 734, 30, 23730, 23849},     {18, 860, 45, 23850, 23999},
        {19, 875, 45, 24000, 24149},      {20, 791, -41, 24150, 24449},    {21, 1495.9, 48, 24450, 24599},
        {24, 1525, -101.5, 25700, 26039}, {25, 1930, 80, 26040, 26689},    {26, 859, 45, 26690, 27039},
        {27, 852, 45, 27040, 27209},      {28, 758, 55, 27210, 27659},     {30, 2350, 45, 27660, 27759},
        {31, 462.5, 10, 27760, 27809},    {34, 2010, 0, 36200, 36349},     {38, 2570, 0, 37750, 38249},
        {39, 1880, 0, 38250, 38649},      {40, 2300, 0, 38650, 39649},     {41, 2496, 0, 39650, 41589},
        {42, 3400, 0, 41590, 43589},      {43, 3600, 0, 43590, 45589},     {48, 3550, 0, 55240, 56739},
        {53, 2483.5, 0, 60140, 60254},    {65, 2110, 190, 131072, 131971}, {66, 2110, 400, 131972, 132671},
        {70, 1995, 300, 132972, 133121},  {71, 617, -46, 133122, 133471},  {72, 461, 10, 133472, 133521},
        {85, 728, 30, 134002, 134181}};
    for (const Band& band : bands) {
        const double lower = band.downlink - band.duplex;
        check_edges("band-" + std::to_string(band.number), lower, lower + 0.1 * (band.last - band.first + 1));
    }
}

// TS 38.104: NR-ARFCNs are 15 kHz apart from 3 GHz, and 60 kHz apart from 24250.08 MHz.
BOOST_AUTO_TEST_CASE(nr_edges_follow_from_the_channel_numbers) {
    const auto megahertz = [](int number) {
        return std::round(number < 2016667 ? 3000 + 0.015 * (number - 600000) : 24250.08 + 0.06 * (number - 2016667));
    };
    const std::vector<std::array<int, 3>> bands{
        {77, 620000, 680000},    {78, 620000, 653333},    {79, 693334, 733333},    {257, 2054166, 2104165},
        {258, 2016667, 2070832}, {259, 2270833, 2337499}, {260, 2229166, 2279165}, {261, 2070833, 2084999}};
    for (const auto& [number, first, last] : bands)
        check_edges("band-" + std::to_string(number), megahertz(first), megahertz(last));
}

BOOST_AUTO_TEST_CASE(channels_follow_from_their_numbers) {
    check_channels("wlan-2.4", 2407 + 5 * 1, 2407 + 5 * 11);
    check_channels("wlan-5", 5000 + 5 * 36, 5000 + 5 * 165);
    check_channels("wlan-6", 5950 + 5 * 1, 5950 + 5 * 233);
    check_channels("bluetooth", 2402, 2402 + 78);
    check_channels("zigbee", 2405, 2405 + 5 * (26 - 11));
    check_channels("uwb", 499.2 * 7, 499.2 * 20);
    check_channels("dect-eu", 1897.344 - 9 * 1.728, 1897.344);
    check_channels("dect-us", 1928.448 - 4 * 1.728, 1928.448);
    check_channels("gsm-850", 824.2, 824.2 + 0.2 * (251 - 128));
    check_channels("gsm-1900", 1850.2, 1850.2 + 0.2 * (810 - 512));
    check_channels("cdma-bc0", 825 + 0.03 * (1013 - 1023), 825 + 0.03 * 777);
    check_channels("cdma-bc1", 1850 + 0.05 * 25, 1850 + 0.05 * 1175);
}

// 47 CFR 18.301 gives a centre and a tolerance, as does the ITU for 433.92 MHz.
BOOST_AUTO_TEST_CASE(ism_edges_follow_from_their_centres) {
    check_edges("ism-6.78", 6.78 - 0.015, 6.78 + 0.015);
    check_edges("nfc", 13.56 - 0.007, 13.56 + 0.007);
    check_edges("ism-40", 40.68 - 0.02, 40.68 + 0.02);
    check_edges("ism-433", 433.92 - 0.87, 433.92 + 0.87);
    check_edges("ism-915", 915 - 13, 915 + 13);
}

BOOST_AUTO_TEST_CASE(every_plan_holds_its_channels_and_has_words) {
    for (const BandPlan& band : stock_rules().bands) {
        BOOST_TEST_CONTEXT(band.id) {
            BOOST_TEST(band.lower_edge <= band.lowest);
            BOOST_TEST(band.lowest <= band.highest);
            BOOST_TEST(band.highest <= band.upper_edge);
            for (const double middle : band.middle) BOOST_TEST((band.lowest < middle && middle < band.highest));
            const bool is_cellular = band.id.starts_with("band-") || band.id.starts_with("gsm-");
            if (is_cellular) BOOST_TEST(band.radio == "cellular");
            BOOST_TEST(!band.words.empty());
        }
    }
}

BOOST_AUTO_TEST_CASE(a_band_is_known_by_its_usual_names) {
    for (const char* text : {"LTE Band 7", "LTE-B7", "Band 7", "FDD B7", "NR n7", "5G NR n7", "Band n7"})
        check_names(text, "band-7");
    for (const char* text : {"WCDMA Band II", "WCDMA II", "UMTS 1900", "Cat-M1 Band 2", "NB-IoT B2"})
        check_names(text, "band-2");
    check_names("n78", "band-78");
    check_names("NR Band n260", "band-260");
    check_names("B66", "band-66");
    check_names("BC1", "cdma-bc1");
    check_names("WWAN", "cellular");
    check_names("Wi-Fi 6E", "wlan-6");
    check_names("U-NII-7", "wlan-6");
}

BOOST_AUTO_TEST_CASE(a_word_for_several_plans_names_them_all) {
    check_names("WLAN", "wlan-2.4 wlan-5 wlan-6");
    check_names("802.11n HT40", "wlan-2.4 wlan-5");
    check_names("802.11a/b/g/n", "wlan-2.4 wlan-5");
    check_names("2.4 GHz", "bluetooth ism-2.4 wlan-2.4 zigbee");
    check_names("LoRa", "ism-433 ism-868 ism-915");
    check_names("Band 4", "band-4 wlan-5");
}

BOOST_AUTO_TEST_CASE(what_only_looks_like_a_cellular_band_is_none) {
    for (const char* text : {"U-NII-1", "U-NII Band 1", "UNII 5.8G", "Band: 5 GHz", "band 5.725-5.85 GHz"})
        check_names(text, "wlan-5");
    check_names("Band 2.4 GHz", "bluetooth ism-2.4 wlan-2.4 zigbee");
    check_names("Band 13.56 MHz", "nfc");
    for (const char* text : {"1.1307(b)(3)", "Table B.2", "1 dB, 12 dBm", "N = 2", "n20", "N40", "the band is"})
        check_names(text, "");
}

}  // namespace
}  // namespace rfaudit
