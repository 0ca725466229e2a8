// One exhibit of an application: what kind it is, and what it declares about the device.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "engine/model/estimate.hpp"
#include "engine/model/report.hpp"

namespace rfaudit {

enum class ExhibitKind { exposure, test_report, manual, antenna, grant, letter, other };
inline constexpr std::array exhibit_kind_names{"exposure", "test_report", "manual", "antenna",
                                               "grant",    "letter",      "other"};

enum class Topic {
    band,
    power,
    gain,
    distance,
    body_worn,  // use against the body is allowed, with no distance given
    sar,
    fcc_id,
    model,
    together,
    apart,
    dismissed,  // a radio needs no evaluation; without a band, only the worst case is shown
};
inline constexpr std::array topic_names{"band",   "power", "gain",     "distance", "body_worn", "sar",
                                        "fcc_id", "model", "together", "apart",    "dismissed"};

// `frame` is averaged over the pauses between bursts too.
enum class Detector { unstated, peak, average, frame };
inline constexpr std::array detector_names{"unstated", "peak", "average", "frame"};

// Where a power is taken.
enum class Plane { unstated, conducted, eirp, erp, field_strength };
inline constexpr std::array plane_names{"unstated", "conducted", "eirp", "erp", "field_strength"};

// Which transmitter something is about. With neither a frequency nor a plan, it may be any.
struct Spectrum {
    double low = 0;  // MHz; 0 if none is printed
    double high = 0;
    std::vector<std::string> plans;  // the ids of the band plans that it may belong to

    [[nodiscard]] bool is_known() const { return low > 0 || !plans.empty(); }
};

struct Fact {
    Topic topic = Topic::band;
    std::string stated;  // as printed
    std::string unit;
    Estimate value;  // in the base unit; of a field strength, the EIRP, or 0 if that does not follow
    Place place;
    Spectrum spectrum;
    Detector detector = Detector::unstated;
    Plane plane = Plane::unstated;
    bool combined = false;     // of several antennas together
    bool bound = false;        // the most that is allowed, or "< 0.10"
    bool doubtful = false;     // read by OCR, or from weak words
    bool of_module = false;    // "Contains FCC ID"
    bool in_exposure = false;  // it stands in a section on RF exposure
};

struct Exhibit {
    ExhibitKind kind = ExhibitKind::other;
    std::vector<Fact> facts;
    std::vector<std::string> plans;  // that it names anywhere
    std::vector<int> unread_pages;
    Report report;                     // where it calculates an exposure, so that this can be worked again
    std::vector<std::string> assumed;  // the inputs that the reviewer supplied for that
};

}  // namespace rfaudit
