// What the comparisons share: the channels that the exposure reports evaluate, and what the other exhibits declare.
#pragma once

#include <map>

#include "engine/application/application.hpp"
#include "engine/application/rework.hpp"
#include "engine/application/spectrum.hpp"

namespace rfaudit::application {

// One channel of an exposure report, with its inputs as facts.
struct Evaluated {
    std::size_t exhibit = 0;
    std::size_t radio = 0;
    const Channel* channel = nullptr;  // null where a power is stated, and no calculation with it was read
    Spectrum spectrum;
    std::optional<Fact> power;  // the highest conducted one
    std::optional<Fact> measured;
    std::optional<Fact> radiated;
    std::optional<Fact> gain;
    std::optional<Fact> distance;
    bool has_tune_up = false;
    bool is_measured_sar = false;
};

using Channels = std::vector<const Evaluated*>;
using Citations = std::vector<const Citation*>;

// What follows from another exhibit's figure.
struct Consequence {
    std::optional<Exposure> exposure;  // none if it cannot be worked
    bool is_sure = true;

    void keep_worse(std::optional<Exposure> other);
};

class Dossier {
  public:
    Dossier(const std::vector<FiledExhibit>& filed, const Rulebook& book);

    const std::vector<FiledExhibit>& exhibits;
    const Rulebook& rules;
    const ApplicationRules& figures;
    std::vector<std::size_t> reports;  // the exhibits that evaluate exposure
    std::vector<Evaluated> evaluated;
    std::vector<Citation> stated;    // by those reports
    std::vector<Citation> declared;  // by the other exhibits
    std::vector<bool> of_module;     // for each exhibit: it is filed under a module's FCC ID, and not the application's
    Application result;

    [[nodiscard]] ExhibitKind kind_of(std::size_t exhibit) const { return exhibits.at(exhibit).exhibit->kind; }
    [[nodiscard]] Citations stated_on(Topic topic) const;
    [[nodiscard]] Citations declared_on(Topic topic, const ExhibitComparison& comparison) const;
    // The channels that a figure is most plainly about.
    [[nodiscard]] Channels channels_for(const Spectrum& spectrum) const;
    // Whether an exposure report prints this very figure too, so that the two exhibits agree on it.
    [[nodiscard]] bool is_repeated(const Citation& figure) const;
    [[nodiscard]] bool reports_have_gaps() const;
    [[nodiscard]] std::string radio_name(const Spectrum& one, const Spectrum& other = {}) const;

    // The worst of a channel's passing exposures, and of the sums that it is in, when each is worked anew.
    using Change = std::function<std::optional<Exposure>(const Reworker&, std::size_t exposure)>;
    [[nodiscard]] std::optional<Exposure> reworked(const Evaluated& channel, const Change& change);

    [[nodiscard]] std::string say(const std::string& key, Messages::Arguments arguments = {}) const;
    // "22.91 dBm"
    [[nodiscard]] std::string shown(const Fact& fact) const;
    // "the test report"
    [[nodiscard]] std::string source(const Citation& citation) const;

    // The message `key` is filled with {radio}, {evaluated}, {declared}, {source} and {difference}.
    Mismatch& add(const ExhibitComparison& comparison, Severity severity, const std::string& key,
                  const std::string& radio, const Citation& ours, const Citation& theirs);
    // An error if the conclusion then fails, and otherwise a warning.
    void add_unsafe(const ExhibitComparison& comparison, const std::string& key, const std::string& radio,
                    const Citation& ours, const Citation& theirs, const Consequence& consequence);
    void add_gap(const ExhibitComparison& comparison, const std::string& key, const std::string& radio = {},
                 std::optional<std::size_t> exhibit = {});

  private:
    std::map<std::size_t, Reworker> reworkers_;
};

// Each channel of one report that is held to the FCC's limits, or to none in particular.
std::vector<Evaluated> channels_of(const FiledExhibit& report, std::size_t index, const Rulebook& rules);

inline double decibels(double ratio) {
    return 10 * std::log10(ratio);
}

// Beyond the rounding of both, and the allowance.
inline bool is_above(const Estimate& one, const Estimate& other, double allowance_db) {
    return decibels(one.low / other.high) > allowance_db + 1e-9;
}

// Null if there is none.
const Citation* highest_of(const Citations& figures);
// The channel with the highest of one input; null if none has it.
const Evaluated* highest_of(const Channels& channels, std::optional<Fact> Evaluated::*input);

void compare_bands(const ExhibitComparison& comparison, Dossier& dossier);
void compare_powers(const ExhibitComparison& comparison, Dossier& dossier);
void compare_gains(const ExhibitComparison& comparison, Dossier& dossier);
void compare_distances(const ExhibitComparison& comparison, Dossier& dossier);
void compare_sar(const ExhibitComparison& comparison, Dossier& dossier);
void compare_identities(const ExhibitComparison& comparison, Dossier& dossier);

// The grant's, or else the one that most exhibits give.
std::string fcc_id_of(const Dossier& dossier);
std::vector<bool> modules_among(const Dossier& dossier);
std::vector<RadioRow> radios_of(const Dossier& dossier);

}  // namespace rfaudit::application
