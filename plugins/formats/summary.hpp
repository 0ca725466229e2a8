// Counts for one document and for a whole run, and the exit code that follows from them.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "engine/rules/messages.hpp"
#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

struct ApplicationOutcome;

struct Tally {
    std::size_t checked = 0;  // claims that were recomputed
    std::size_t wrong = 0;
    std::size_t errors = 0;  // these three leave out waived findings
    std::size_t errors_in_numbers = 0;
    std::size_t warnings = 0;
    std::size_t waived = 0;
    std::size_t corrections = 0;
};

// Whether it is the note that shows one of the reviewer's corrections.
inline bool is_correction(const Finding& finding) {
    return finding.rule.starts_with(reviewer_rules);
}

Tally tally_of(const Outcome& outcome);

// Equal for two places where they are the same printed number. It points into the place.
using Spot = std::tuple<int, int, std::size_t, std::string_view>;
Spot spot_of(const Place& place);

// The unverifiable claims, but for those that a gap already speaks of.
std::vector<const Claim*> unverified_beside_gaps(const Audit& audit);

// Worst first, for a reviewer: a failed conclusion comes before a file that could not be read.
inline constexpr std::array verdicts_by_urgency{Verdict::conclusion_fails, Verdict::discrepancies,
                                                Verdict::unreadable,       Verdict::incomplete,
                                                Verdict::consistent,       Verdict::nothing_to_check};
std::size_t urgency_rank(Verdict verdict);

enum class FailOn { error, warning, never };

namespace exit_code {
inline constexpr int clean = 0;
inline constexpr int findings = 1;
inline constexpr int wrong_call = 2;
inline constexpr int not_read = 3;
}  // namespace exit_code

// A file that was taken for no report.
struct Skipped {
    std::string path;
    std::string reason;
};

// Its size grows with the skipped files, and not with the documents.
class Summary {
  public:
    struct Troubled {
        std::string path;
        Verdict verdict = Verdict::unreadable;
        std::size_t errors = 0;
    };

    explicit Summary(std::vector<Waiver> waivers = {}) : stale_(std::move(waivers)) {}

    void add(const Outcome& outcome);
    // What was found between its exhibits; they are added one by one.
    void add(const ApplicationOutcome& application);
    void add(Skipped file) { skipped_.push_back(std::move(file)); }

    [[nodiscard]] std::size_t documents() const;
    [[nodiscard]] std::size_t count(Verdict verdict) const { return by_rank_.at(urgency_rank(verdict)); }
    [[nodiscard]] const std::vector<Skipped>& skipped() const { return skipped_; }
    // The worst few of the documents that need attention, worst first, and how many there are in all.
    [[nodiscard]] const std::vector<Troubled>& worst() const { return worst_; }
    [[nodiscard]] std::size_t troubled() const { return troubled_; }
    // The waivers that no finding has matched.
    [[nodiscard]] const std::vector<Waiver>& stale_waivers() const { return stale_; }

    // "12 documents: 1 with discrepancies, 11 consistent; 3 other files skipped."
    [[nodiscard]] std::string sentence(const Messages& messages) const;
    [[nodiscard]] int exit_code(FailOn fail_on) const;

  private:
    void use_waivers(const std::vector<Review>& reviews);

    std::array<std::size_t, verdicts_by_urgency.size()> by_rank_{};
    std::vector<Skipped> skipped_;
    std::size_t troubled_ = 0;
    std::size_t applications_ = 0;
    std::size_t mismatched_ = 0;  // applications with an error or a warning
    bool errors_ = false;
    bool warnings_ = false;
    bool gaps_ = false;
    std::vector<Troubled> worst_;
    std::vector<Waiver> stale_;
};

}  // namespace rfaudit
