// The sentences about one document that all formats share. They hold report text as it is: each format escapes them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/messages.hpp"
#include "plugins/formats/escape.hpp"
#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

// The message "<key>.one" or "<key>.many", with {count} filled in.
std::string counted(const Messages& messages, const std::string& key, std::size_t count);

// The message "<group><name>", or the name itself where no pack words it.
std::string worded(const Messages& messages, const std::string& group, const std::string& name);

// The parts that are not empty, with a separator between them.
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

std::string capitalised(std::string text);

std::string stale_notice(const Messages& messages, const Waiver& waiver);
std::string skip_notice(const Messages& messages, const Skipped& file);

// An exposure's numbers and working in a claim's form, so that every format shows the two alike.
Claim as_claim(const Exposure& exposure);

// The exposure that a finding rests on, without a doubt that the finding's message states already.
Exposure exposure_behind(const Finding& finding, const Audit& audit);

class Wording {
  public:
    Wording(const Messages& messages, const Outcome& outcome)
        : messages_(messages), outcome_(outcome), audit_(outcome.audit) {}

    // "1 wrong number; the conclusion (complies) still holds. 7 of 7 numbers checked."
    [[nodiscard]] std::string headline() const;
    // "FCC ID 2AXYZ-S1, report R-104", or less
    [[nodiscard]] std::string identity() const;
    // "17.0 dB under"
    [[nodiscard]] std::string margin(const Exposure& exposure) const;
    // "802.11b, power density 0.01174 mW/cm² against a limit of 1, 19.3 dB under"
    [[nodiscard]] std::string sentence(const Exposure& exposure) const;
    // What it rests on, other than the calculation's own inputs; else empty.
    [[nodiscard]] std::string basis(const Exposure& exposure) const;
    // "as declared, doubtful"
    [[nodiscard]] std::string basis_in_brief(const Exposure& exposure) const;
    // Working, inputs and basis, a line each.
    [[nodiscard]] std::vector<std::string> explanation(const Exposure& exposure) const;
    // The channel nearest its limit; empty if there is none.
    [[nodiscard]] std::string worst_case() const;
    // `page 2, row "802.11b"` or `sheet "MPE", cell H5`; empty for what is printed nowhere.
    [[nodiscard]] std::string where(const Place& place) const;

    // "confirmed"
    [[nodiscard]] std::string status(const Claim& claim) const;
    // "power density is stated as 0.11740 mW/cm²; recomputed, it is 0.01174 mW/cm²"
    [[nodiscard]] std::string sentence(const Claim& claim) const;
    // "25.12 × 2.350 / (4π × 20²) = 0.01174 mW/cm²"
    [[nodiscard]] static std::string working(const Claim& claim);
    // "power 25.12 mW; distance: 20 cm from "R=0.2m", page 2"
    [[nodiscard]] std::string inputs(const Claim& claim) const;
    // Working, inputs, likely cause and citation, a line each.
    [[nodiscard]] std::vector<std::string> explanation(const Claim& claim) const;

    // By index into Audit::findings. Its severity, or "waived".
    [[nodiscard]] std::string standing(std::size_t finding) const;
    // The explanation of its claim and its exposure, and what else bears on it.
    [[nodiscard]] std::vector<std::string> explanation(std::size_t finding) const;

  private:
    [[nodiscard]] std::string faults() const;
    [[nodiscard]] std::string conclusion() const;
    [[nodiscard]] std::string coverage() const;
    [[nodiscard]] std::vector<std::string> derivation(const Claim& claim) const;
    [[nodiscard]] std::string against_limit(const Exposure& exposure, const char* key) const;
    [[nodiscard]] std::string basis(const Exposure& exposure, const std::string& group, const char* separator) const;

    const Messages& messages_;
    const Outcome& outcome_;
    const Audit& audit_;
};

}  // namespace rfaudit
