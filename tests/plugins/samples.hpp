// A small audit built by hand, so that these tests do not depend on how reports are read.
#pragma once

#include <string>
#include <string_view>

#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit::samples {

inline const Rulebook& stock_rules() {
    static const Rulebook rules = rules_of({});
    return rules;
}

inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

// 25.12 mW × 2.350 / (4π × 20²) is 0.01174 mW/cm², and ten times that is printed.
inline Outcome slipped_decimal_point() {
    const Place place{
        2, 31, Box{400, 300, 430, 310}, CellAddress{0, 1, 1}, {"802.11b  25.12  0.11740  Pass", 16, 7, "802.11b"}};
    const Claim claim{
        .place = place,
        .quantity = "power_density",
        .name = "power density",
        .stated = "0.11740",
        .value = 0.1174,
        .unit = "mW/cm2",
        .status = Status::wrong,
        .recomputed = 0.011744,
        .recomputed_text = "0.01174",
        .rule = "mpe.power-density",
        .cites = "47 CFR 1.1310",
        .working = "25.12 * 2.350 / (4 * pi * 20^2)",
        .inputs = {{"power", "25.12", "mW"}, {"distance", "20", "cm", {}, false, R"(20 cm from "R=0.2m", page 1)"}},
        .cause = "a slipped decimal point"};
    Outcome outcome{.path = "sensor.pdf", .format = Format::pdf, .reviews = {{"0123456789abcdef"}}};
    outcome.audit = {
        .verdict = Verdict::discrepancies,
        .pages = 2,
        .fcc_id = "2ZZXA-1",
        .conclusion = {Stated::complies, true, {}, 0},
        .claims = {claim},
        .findings = {{claim.rule, Severity::error, place, "power density is 0.01174, not 0.11740", claim.cites, 0}},
        .exposures = {{"802.11b", place, claim.name, claim.unit, 0.1174, 0.011744, 1, 19.3}},
        .tables = {{2, 1, {{0, 0, 2, 1, "Mode"}, {0, 1, 1, 2, "Density"}, {1, 1, 1, 1, "0.11740"}}}}};
    return outcome;
}

}  // namespace rfaudit::samples
