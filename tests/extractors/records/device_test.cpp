// The device as an audit understands it. Power densities are P × G / (4π R²), with 4π × 20² = 5026.5 cm².
#include <boost/test/unit_test.hpp>

#include "cases.hpp"

namespace rfaudit {
namespace {

constexpr const char* header =
    "Mode\tFrequency (MHz)\tTune-up power (dBm)\tGain (dBi)\tDistance (cm)\tPower density (mW/cm2)\tLimit (mW/cm2)\n";
constexpr const char* four_channels =
    "LTE band 4\t1710\t23.5\t1.5\t20\t0.0629\t1.000\n"
    "LTE band 13\t777\t23.0\t1.0\t20\t0.0500\t0.518\n"
    "802.11g\t2412\t17.0\t3.0\t20\t0.0199\t1.000\n"
    "802.11g\t2462\t19.0\t3.0\t20\t0.0315\t1.000\n";

// The title is line 1, and a table that has nothing before it has its header in line 3.
Audit audit_of(const std::string& body, const Assumptions& assumptions = {}) {
    return cases::audit_of("MPE assessment under 47 CFR 1.1310\n\n" + body + "\nThe product meets the MPE limit.\n",
                           assumptions);
}

Audit table_of(const std::string& rows, const std::string& before = "", const std::string& after = "") {
    return audit_of(before + header + rows + after);
}

const Channel& only_channel(const Audit& audit) {
    BOOST_REQUIRE(audit.device.radios.size() == 1U);
    BOOST_REQUIRE(audit.device.radios[0].channels.size() == 1U);
    return audit.device.radios[0].channels[0];
}

const Exposure& worst_of(const Audit& audit) {
    return audit.exposures.at(audit.conclusion.worst.value());
}

std::vector<Finding> errors_of(const Audit& audit) {
    std::vector<Finding> errors;
    std::ranges::copy_if(audit.findings, std::back_inserter(errors),
                         [](const Finding& finding) { return finding.severity == Severity::error; });
    return errors;
}

const ClaimInput& input_of(const Exposure& exposure, const std::string& stated) {
    const auto input = std::ranges::find(exposure.inputs, stated, &ClaimInput::stated);
    BOOST_REQUIRE_MESSAGE(input != exposure.inputs.end(), stated << " is no input of " << exposure.working);
    return *input;
}

BOOST_AUTO_TEST_SUITE(device, *boost::unit_test::tolerance(1e-3))

BOOST_AUTO_TEST_CASE(bands_and_modes_are_grouped_into_radios) {
    const Audit audit = table_of(four_channels);
    const std::vector<std::vector<double>> frequencies{{1710, 777}, {2412, 2462}};
    const std::vector<std::vector<double>> densities{{0.06291, 0.04997}, {0.01989, 0.03153}};
    BOOST_REQUIRE(audit.device.radios.size() == 2U);
    for (std::size_t radio = 0; radio < 2; ++radio) {
        BOOST_REQUIRE(audit.device.radios[radio].channels.size() == 2U);
        for (std::size_t at = 0; at < 2; ++at) {
            const Channel& channel = audit.device.radios[radio].channels[at];
            BOOST_TEST(channel.frequency.value().value == frequencies[radio][at]);
            BOOST_REQUIRE(channel.exposures.size() == 1U);
            BOOST_TEST(audit.exposures.at(channel.exposures[0]).recomputed == densities[radio][at]);
        }
    }
    BOOST_TEST(audit.device.radios[1].channels[0].band == "2.4 GHz WLAN");
    BOOST_TEST(audit.device.together.empty());
    BOOST_TEST(worst_of(audit).margin_db == 10.156);  // 0.518 / 0.04997: the lower density, under the lower limit
}

BOOST_AUTO_TEST_CASE(each_input_has_its_value_its_printed_form_and_its_place) {
    const Audit audit = audit_of(
        "Antenna gain: 3.0 dBi\n"
        "Separation distance: 25 cm\n\f"
        "Mode\tFrequency (MHz)\tMeasured power (dBm)\tTune-up power (dBm)\tPower density (mW/cm2)\n"
        "802.11g\t2462\t18.2\t19.0\t0.02018\n");
    const Channel& channel = only_channel(audit);
    BOOST_TEST(channel.measured_power.value().value == 66.07);
    BOOST_TEST(channel.tune_up_power.value().value == 79.43);
    BOOST_TEST(channel.power.value().stated + channel.power.value().unit == "19.0dBm");
    BOOST_TEST(channel.power.value().place.page == 2);
    BOOST_TEST((channel.power.value().place.cell == CellAddress{0, 1, 3}));
    BOOST_TEST(channel.gain.value().value == 1.995);
    BOOST_TEST(channel.gain.value().place.page == 1);
    BOOST_TEST(channel.gain.value().place.line == 3);
    BOOST_TEST(channel.distance.value().value == 250.0);
    BOOST_TEST(channel.distance.value().stated + channel.distance.value().unit == "25cm");
    BOOST_TEST(channel.distance.value().place.line == 4);
    BOOST_TEST(!channel.distance.value().assumed);
    BOOST_TEST(channel.regulator + " " + channel.tier == "fcc general");
}

BOOST_AUTO_TEST_CASE(loss_and_duty_are_factors_of_the_channel) {
    // 1000 mW / 1.585 × 0.25 × 3.981 / 5026.5
    const Audit audit = audit_of(
        "Frequency (MHz)\tPower (dBm)\tCable loss (dB)\tDuty cycle (%)\tGain (dBi)\tDistance (cm)\t"
        "Power density (mW/cm2)\n"
        "2437\t30.0\t2.0\t25\t6.0\t20\t0.1249\n");
    BOOST_TEST(only_channel(audit).loss.value().stated == "2.0");
    BOOST_TEST(only_channel(audit).duty.value().value == 0.25);
    BOOST_TEST(worst_of(audit).recomputed == 0.12493);
}

BOOST_AUTO_TEST_CASE(an_input_that_is_not_printed_is_shown_as_assumed_and_has_no_place) {
    const std::string table = "Mode\tFrequency (MHz)\tEIRP (dBm)\tPower density (mW/cm2)\nZigbee\t2440\t17.0\t";
    const Audit by_custom = audit_of(table + "0.00997\n");
    const Audit by_reviewer = audit_of(table + "0.00326\n", {{"distance=35cm"}});
    for (const auto& [audit, millimetres] : {std::pair(&by_custom, 200.0), std::pair(&by_reviewer, 350.0)}) {
        const Distance& distance = only_channel(*audit).distance.value();
        BOOST_TEST(distance.value == millimetres);
        BOOST_TEST(distance.assumed);
        BOOST_TEST(distance.place.page == 0);
        BOOST_TEST(!only_channel(*audit).frequency.value().assumed);
        BOOST_TEST(input_of(worst_of(*audit), distance.stated).assumed);
    }
    // No distance that a mobile device could have would change the outcome.
    BOOST_TEST(by_custom.findings.empty());
}

BOOST_AUTO_TEST_CASE(a_channel_without_a_result_is_worked_forwards) {
    const Audit audit = table_of(std::string(four_channels) + "Zigbee\t2440\t12.0\t2.0\t20\t\t1.000\n");
    BOOST_REQUIRE(audit.device.radios.size() == 3U);
    const Exposure& exposure = audit.exposures.at(audit.device.radios[2].channels.at(0).exposures.at(0));
    BOOST_TEST(exposure.recomputed == 0.004997);
    BOOST_TEST(!exposure.stated.has_value());
}

BOOST_AUTO_TEST_CASE(radios_that_transmit_together_add_the_worst_channel_of_each) {
    const Audit audit = table_of(four_channels, "", "\nLTE and WLAN can transmit at the same time.\n");
    BOOST_REQUIRE(audit.device.together.size() == 1U);
    BOOST_TEST(audit.device.together[0].radios == (std::vector<std::size_t>{0, 1}));
    const Exposure& sum = audit.exposures.at(audit.device.together[0].exposure.value());
    BOOST_TEST(sum.recomputed == 0.12800);  // 0.04997 / 0.518 + 0.03153 / 1
    BOOST_TEST(sum.limit == 1.0);
}

BOOST_AUTO_TEST_CASE(radios_that_take_turns_are_no_set) {
    const Audit audit = table_of(four_channels, "", "\nLTE and WLAN never transmit at the same time.\n");
    BOOST_TEST(audit.device.radios.size() == 2U);
    BOOST_TEST(audit.device.together.empty());
}

constexpr const char* one_channel = "802.11g\t2462\t27.0\t3.0\t20\t0.1989\t1.000\n";

BOOST_AUTO_TEST_CASE(a_channel_is_judged_as_evaluated_where_nothing_worse_is_declared) {
    const Audit audit = table_of(one_channel, "Antenna gain: 3.0 dBi\n\n");
    BOOST_TEST(!worst_of(audit).as_declared);
    BOOST_TEST(worst_of(audit).recomputed == 0.19894);
    BOOST_CHECK(audit.verdict == Verdict::consistent);
}

BOOST_AUTO_TEST_CASE(a_channel_is_judged_as_declared_where_that_is_worse) {
    const Audit audit = table_of(one_channel, "Antenna gain: 12.0 dBi\n\n");
    const Exposure& worst = worst_of(audit);
    BOOST_TEST(worst.as_declared);
    BOOST_TEST(worst.recomputed == 1.5803);
    BOOST_TEST(worst.stated.value() == 0.1989);
    BOOST_TEST(input_of(worst, "12.0").place.line == 3);
    BOOST_TEST(only_channel(audit).gain.value().stated == "3.0");
    BOOST_CHECK(audit.conclusion.holds != true);
    BOOST_CHECK(audit.verdict != Verdict::consistent);
}

BOOST_AUTO_TEST_CASE(another_radios_declaration_is_not_held_against_a_channel) {
    const Audit audit = table_of(std::string(one_channel) + "LoRa\t915\t8.0\t12.0\t20\t0.0199\t0.610\n",
                                 "LoRa antenna gain: 12.0 dBi\n\n");
    BOOST_TEST(worst_of(audit).recomputed == 0.19894);
    BOOST_CHECK(audit.conclusion.holds == true);
}

BOOST_AUTO_TEST_CASE(a_failed_conclusion_has_one_finding_with_its_working) {
    const Audit audit = table_of(std::string(four_channels) + "LoRa\t915\t30.0\t6.0\t20\t0.7920\t0.610\n");
    const auto errors = errors_of(audit);
    BOOST_REQUIRE(errors.size() == 1U);
    BOOST_TEST(errors[0].rule == "conclusion.exceeds-limit");
    BOOST_TEST(errors[0].place.line == 8);
    BOOST_TEST(errors[0].cites.find("1.1310") != std::string::npos);
    const Exposure& exposure = audit.exposures.at(errors[0].exposure.value());
    BOOST_TEST(!exposure.passes);
    BOOST_TEST(exposure.margin_db == -1.1340);  // 0.61 / 0.79201
    BOOST_TEST(exposure.working == "10^(30.0/10) * 10^(6.0/10) / (4 * pi * 20^2)");
    for (const char* stated : {"30.0", "6.0", "20", "915"}) BOOST_TEST(input_of(exposure, stated).place.line == 8);
    BOOST_CHECK(audit.conclusion.holds == false);
}

BOOST_AUTO_TEST_CASE(holds_is_never_true_beside_an_excess_and_an_excess_is_never_without_its_working) {
    for (const char* topic : {"conclusions", "verdicts"}) {
        for (const cases::Case& test : cases::read(topic)) {
            BOOST_TEST_INFO_SCOPE("== " << test.name);
            const Audit audit = cases::audit_of(test.report);
            if (audit.conclusion.stated == Stated::complies && audit.conclusion.holds == true)
                BOOST_CHECK(std::ranges::all_of(audit.exposures, &Exposure::passes));
            for (const Finding& finding : audit.findings) {
                if (finding.rule != "conclusion.exceeds-limit") continue;
                const Exposure& exposure = audit.exposures.at(finding.exposure.value());
                BOOST_TEST(!exposure.passes);
                BOOST_TEST(!exposure.working.empty());
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
