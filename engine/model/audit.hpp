// The result of checking one report. Every output format is a view of this.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/device.hpp"
#include "engine/model/explanation.hpp"
#include "engine/model/place.hpp"

namespace rfaudit {

enum class Status { ok, rounding, wrong, unverifiable };
enum class Severity { error, warning, note };
enum class Stated { none, complies, does_not_comply };
// In order of precedence: a report gets the first that applies.
enum class Verdict { unreadable, conclusion_fails, discrepancies, incomplete, consistent, nothing_to_check };

// A number that went into a claim's working.
struct ClaimInput {
    std::string name;    // "distance"
    std::string stated;  // "20"
    std::string unit;    // "cm"
    Place place;         // page 0 if assumed or worked out
    bool assumed = false;
    std::string origin;  // for one from outside the row: `20 cm from "R=0.2m", page 2`; else empty
};

// A printed number that should follow from other printed numbers, or from the regulation.
struct Claim {
    Place place;
    std::string quantity;  // the contract's name: "power_density"
    std::string name;      // for people: "power density"
    std::string stated;    // as printed
    double value = 0;
    std::string unit;  // plain ASCII: "mW/cm2"
    Status status = Status::unverifiable;
    std::optional<double> recomputed;  // in `unit`; none if unverifiable
    double low = 0;                    // the range that the inputs' own rounding allows
    double high = 0;
    std::string recomputed_text;  // `recomputed` to a precision fit to stand beside `stated`
    std::string rule;
    std::string cites;
    std::string working;  // "25.12 * 2.350 / (4 * pi * 20^2)"
    std::vector<ClaimInput> inputs;
    std::string cause;    // the likely cause of a wrong number, if a known slip reproduces it
    std::string missing;  // unverifiable: the input that is missing
};

struct Finding {
    std::string rule;
    Severity severity = Severity::note;
    Place place;
    std::string message;
    std::string cites;
    std::optional<std::size_t> claim;     // index into Audit::claims
    bool unconfirmed = false;             // rests on a figure that was not confirmed against the regulation
    std::optional<std::size_t> exposure;  // index into Audit::exposures: the working of a finding on the conclusion
};

// One channel, or one sum of channels, against the regulation's limit.
struct Exposure {
    std::string label;  // "802.11b, 2412 MHz"
    Place place;
    std::string name;  // "power density"
    std::string unit;
    std::optional<double> stated;
    double recomputed = 0;  // from the source inputs
    double limit = 0;
    double margin_db = 0;  // positive: below the limit
    bool passes = true;
    std::string rule;
    std::string working;  // of `recomputed`
    std::vector<ClaimInput> inputs;
    bool as_declared = false;  // from the worst that the report declares, and not from its calculation's own inputs
    bool doubtful = false;     // it rests on an input that is assumed, or that may be another radio's
};

struct Conclusion {
    Stated stated = Stated::none;
    std::optional<bool> holds;
    Place place;
    std::optional<std::size_t> worst;  // index into Audit::exposures
};

// Something that could not be read or checked. Any gap keeps a report from being called consistent.
struct Gap {
    Place place;
    std::string reason;
};

struct ShownCell {
    int row = 0;
    int column = 0;
    int rows = 1;
    int columns = 1;
    std::string text;
};

// A table as it was read, for showing. CellAddress::table indexes these.
struct ShownTable {
    int page = 0;
    int header_rows = 0;
    std::vector<ShownCell> cells;
};

struct Audit {
    Verdict verdict = Verdict::nothing_to_check;
    std::string error;  // why it is unreadable
    int pages = 0;
    std::string fcc_id;
    std::string report_number;
    Conclusion conclusion;
    std::vector<Claim> claims;
    std::vector<Finding> findings;  // one for each wrong or rounded claim, and those on conclusions and method
    std::vector<Exposure> exposures;
    std::vector<Gap> gaps;
    std::vector<ShownTable> tables;
    Device device;
    std::vector<Explanation> explanations;  // only where they are asked for
};

}  // namespace rfaudit
