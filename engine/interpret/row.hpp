// What one row adds to a reading of its column: it follows the formula, slips, or departs from it.
#pragma once

#include <set>

#include "engine/interpret/column.hpp"
#include "engine/interpret/slips.hpp"

namespace rfaudit {

// What the rows together say for a reading.
struct Support {
    std::size_t rows = 0;
    std::size_t fits = 0;
    const Candidate* kind = nullptr;  // any row's
    bool is_faulty = false;           // the column is taken to be at fault as a whole, so further slips cost little
    std::set<double> borne_out;       // the inputs from outside with which some row fits

    void add(const Term& fitting);
    // Most rows follow it, so that a row which departs is the exception.
    [[nodiscard]] bool is_plain() const { return 2 * fits >= rows; }
};

struct Choice {
    const Candidate* candidate = nullptr;
    const Candidate* instead_of = nullptr;  // whose evidence the column has counted already
    Evidence evidence;
    double digits = 0;
    double score = 0;
    std::string cause;
    bool is_contested = false;
};

struct Choices {
    std::array<std::optional<Choice>, outcome_names.size()> by_outcome;

    [[nodiscard]] const Choice& best() const;
};

class RowScorer {
  public:
    RowScorer(const Candidates& row, const Figures& figures) : row_(row), figures_(figures) {}

    // `base` is the row's likeliest candidate of the reading's kind; null if it has none.
    Choices choices(const Candidate* base, const Support& support);

  private:
    void offer(RowOutcome outcome, Choice choice, Choices& choices) const;
    void add_fit(const Candidate& candidate, const Candidate& base, Evidence evidence, Choices& choices) const;
    const std::optional<KnownSlip>& slip_behind(const Candidate& expected, const Support& support);
    void add_slip(const Candidate& expected, const Candidate& base, Evidence evidence, const Support& support,
                  Choices& choices);
    void add_departures(const Candidate& base, const Evidence& evidence, const Support& support,
                        Choices& choices) const;
    Choices choices_alone(const Support& support);

    const Candidates& row_;
    const Figures& figures_;
    std::map<const Candidate*, std::optional<KnownSlip>> slips_;
};

void add_evidence(const Choice& choice, double times, ClueTotals& tally);

}  // namespace rfaudit
