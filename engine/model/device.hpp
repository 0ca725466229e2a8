// The device as it was understood: its radios, their channels, and what transmits together.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/place.hpp"

namespace rfaudit {

// One input of a channel. The base unit is part of the type, so that a gain cannot be taken for a power.
template <class BaseUnit>
struct Given {
    double value = 0;    // in the base unit
    std::string stated;  // as printed, or as worked out
    std::string unit;    // of `stated`: "dBm"
    Place place;         // page 0 if it is not printed
    bool assumed = false;
};

using Frequency = Given<struct Megahertz>;
using Power = Given<struct Milliwatts>;
using Distance = Given<struct Millimetres>;
using Factor = Given<struct PowerRatio>;

// One band, mode or channel of a radio. The channels of a radio are alternatives.
struct Channel {
    std::string name;  // "802.11b, 2412 MHz"
    std::string band;  // "2.4 GHz WLAN"; empty if unknown
    Place place;
    std::optional<Frequency> frequency;
    std::optional<Power> measured_power;
    std::optional<Power> tune_up_power;
    std::optional<Power> power;  // the conducted power that the calculation starts from
    std::optional<Power> radiated_power;
    std::optional<Factor> gain;
    std::optional<Factor> loss;
    std::optional<Factor> duty;
    std::optional<Distance> distance;
    std::string regulator;               // tag ids: "fcc"
    std::string tier;                    // "general"
    std::string body;                    // "head-body"; empty where the limit does not depend on it
    std::vector<std::size_t> exposures;  // indices into Audit::exposures; none if it could not be worked
};

struct Radio {
    std::string name;  // "Bluetooth"
    std::vector<Channel> channels;
};

struct SimultaneousSet {
    std::vector<std::size_t> radios;      // indices into Device::radios
    std::optional<std::size_t> exposure;  // their sum; an index into Audit::exposures
};

struct Device {
    std::vector<Radio> radios;
    std::vector<SimultaneousSet> together;
};

}  // namespace rfaudit
