// Works an exposure again with a figure from another exhibit.
#pragma once

#include <memory>
#include <optional>

#include "engine/model/exhibit.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit::application {

// A report's own calculations, by its own method, each with one input changed.
class Reworker {
  public:
    // All three must outlive it.
    Reworker(const Exhibit& report, const Audit& audit, const Rulebook& rules);
    Reworker(const Reworker&) = delete;
    Reworker& operator=(const Reworker&) = delete;
    ~Reworker();

    // By index into Audit::exposures. None if the calculation has no such input.
    [[nodiscard]] std::optional<Exposure> with_power_times(std::size_t exposure, double factor) const;
    [[nodiscard]] std::optional<Exposure> with_gain(std::size_t exposure, const Fact& gain) const;
    [[nodiscard]] std::optional<Exposure> with_distance(std::size_t exposure, const Fact& distance) const;

  private:
    struct Worked;
    std::unique_ptr<Worked> worked_;
};

// A transmitter, in base units.
struct Transmission {
    double power = 0;
    double gain = 1;
    double frequency = 0;
    double distance = 0;
};

// By the most favourable of the rules' routes that apply; none if none does.
std::optional<Exposure> by_best_route(const Transmission& transmission, const Rulebook& rules);

}  // namespace rfaudit::application
