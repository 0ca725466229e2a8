// Which transmitter a number is about: the plans that its words name, and what two subjects have in common.
#include "engine/interpret/subject.hpp"

#include <boost/test/unit_test.hpp>
#include <set>

#include "stock_rules.hpp"

namespace rfaudit {
namespace {

using testing::stock_rules;

std::string plans_in(std::string_view text) {
    std::multiset<std::string> ids;
    for (const BandPlan* plan : stock_rules().bands_in(text)) ids.insert(plan->id);
    std::string list;
    for (const std::string& id : ids) list += (list.empty() ? "" : " ") + id;
    return list;
}

Subject subject(std::string_view label, double lowest = 0, double highest = 0) {
    return {plain_name(label), stock_rules().bands_in(label), lowest, std::max(lowest, highest)};
}

std::string in_words(const Kinship& kinship) {
    return std::string(kinship.same_name ? " name" : "") + (kinship.same_channel ? " channel" : "") +
           (kinship.same_band ? " band" : "") + (kinship.other_radio ? " other" : "");
}

// It must be the same both ways.
std::string kin(const Subject& one, const Subject& other) {
    const std::string words = in_words(kinship_of(one, other));
    BOOST_TEST(words == in_words(kinship_of(other, one)));
    return words.empty() ? words : words.substr(1);
}

bool one_radio(const Subject& one, const Subject& other) {
    BOOST_TEST(are_one_radio(one, other) == are_one_radio(other, one));
    return are_one_radio(one, other);
}

BOOST_AUTO_TEST_SUITE(subjects)

BOOST_AUTO_TEST_CASE(a_word_for_several_plans_is_narrowed_by_one_for_fewer) {
    BOOST_TEST(plans_in("WLAN") == "wlan-2.4 wlan-5 wlan-6");
    BOOST_TEST(plans_in("WLAN module, 5 GHz") == "wlan-5");
    BOOST_TEST(plans_in("up to 1.5 GHz").empty());
    BOOST_TEST(plans_in("5 GHz module for WLAN") == "wlan-5");
    BOOST_TEST(plans_in("2.4 GHz Zigbee") == "zigbee");
    BOOST_TEST(plans_in("802.11n in the 2.4 GHz range") == "wlan-2.4");
}

BOOST_AUTO_TEST_CASE(words_for_different_radios_add_up_and_each_plan_stands_once) {
    BOOST_TEST(plans_in("Bluetooth and NFC") == "bluetooth nfc");
    BOOST_TEST(plans_in("802.11b + 802.11a") == "wlan-2.4 wlan-5");
    BOOST_TEST(plans_in("Bluetooth LE 1M (BLE)") == "bluetooth");
    BOOST_TEST(plans_in("Mode A, left side") == "");
    BOOST_TEST(plans_in("") == "");
}

BOOST_AUTO_TEST_CASE(a_radio_adds_nothing_to_one_of_its_bands) {
    BOOST_TEST(plans_in("WWAN") == "cellular");
    BOOST_TEST(plans_in("WWAN, band 13") == "band-13");
    BOOST_TEST(plans_in("WWAN + Bluetooth") == "bluetooth cellular");
}

BOOST_AUTO_TEST_CASE(a_name_keeps_its_letters_and_digits) {
    BOOST_TEST(plain_name(" 802.11n (HT-20) ") == "80211nht20");
    BOOST_TEST(plain_name("蓝牙 LE") == "蓝牙le");
    BOOST_TEST(plain_name("--").empty());
}

BOOST_AUTO_TEST_CASE(a_round_frequency_lies_in_its_band) {
    BOOST_TEST(lies_in(*stock_rules().band("wlan-2.4"), 2400));
    BOOST_TEST(lies_in(*stock_rules().band("band-17"), 700));  // 704 to 716 MHz
    BOOST_TEST(!lies_in(*stock_rules().band("band-17"), 777));
    BOOST_TEST(!lies_in(*stock_rules().band("wlan-5"), 2437));
}

BOOST_AUTO_TEST_CASE(kinship_by_frequency) {
    BOOST_TEST(kin(subject("", 2437), subject("", 2437)) == "channel band");
    BOOST_TEST(kin(subject("", 5180), subject("", 5825)) == "band");
    BOOST_TEST(kin(subject("", 2402, 2480), subject("", 2402)) == "band");
    BOOST_TEST(kin(subject("", 915), subject("", 2437)) == "other");
}

BOOST_AUTO_TEST_CASE(kinship_by_plan) {
    BOOST_TEST(kin(subject("802.11b"), subject("802.11g")) == "band");
    BOOST_TEST(kin(subject("WWAN"), subject("LTE band 13")) == "band");
    BOOST_TEST(kin(subject("Bluetooth"), subject("", 2441)) == "band");
    BOOST_TEST(kin(subject("LoRa"), subject("", 2441)) == "other");
    BOOST_TEST(kin(subject("LTE band 2"), subject("LTE band 13")) == "other");
}

BOOST_AUTO_TEST_CASE(one_sign_of_another_radio_outweighs_all_likeness) {
    BOOST_TEST(kin(subject("Bluetooth", 2440), subject("Zigbee", 2440)) == "other");
    BOOST_TEST(kin(subject("WLAN", 2437), subject("WLAN", 5180)) == "other");
    BOOST_TEST(kin(subject("WLAN", 2437), subject("wlan", 2437)) == "name channel band");
}

BOOST_AUTO_TEST_CASE(where_nothing_is_known_nothing_is_said) {
    BOOST_TEST(kin(subject(""), subject("")) == "");
    BOOST_TEST(kin(subject("Port A"), subject("Bluetooth", 2441)) == "");
    BOOST_TEST(kin(subject("Port A"), subject("PORT-A")) == "name");
}

BOOST_AUTO_TEST_CASE(bands_and_modes_of_one_transmitter_are_one_radio) {
    BOOST_TEST(one_radio(subject("LTE band 2", 1850), subject("LTE band 13", 777)));
    BOOST_TEST(one_radio(subject("802.11b", 2412), subject("802.11n", 2462)));
    BOOST_TEST(one_radio(subject("WLAN", 5180), subject("802.11ac", 5775)));
    BOOST_TEST(one_radio(subject("Slow", 903), subject("Fast", 927)));
    BOOST_TEST(!one_radio(subject("WLAN", 5180), subject("WLAN", 2412)));
    BOOST_TEST(!one_radio(subject("Bluetooth", 2440), subject("802.11b", 2437)));
    BOOST_TEST(!one_radio(subject("Port A", 915), subject("Port A", 2440)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
