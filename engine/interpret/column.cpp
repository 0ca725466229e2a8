#include "engine/interpret/column.hpp"

#include <numeric>
#include <set>

#include "engine/interpret/row.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_by_fit = 6;
constexpr std::size_t most_by_prior = 5;
constexpr double never = -1e9;

// One way to read the whole column, with the choices that it leaves each row.
struct ColumnReading {
    std::vector<const Candidate*> bases;  // each row's likeliest candidate of that kind; null if it has none
    Evidence evidence;
    std::vector<Choices> choices;
    std::vector<double> counts;  // 1 for a row, and 0 for one that repeats another
    double present = 0;
    double score = 0;
};

// The kinds that are worth scoring in full: every plain role, and the best formulas before and after arithmetic.
std::vector<std::uint64_t> shortlist(std::span<const Candidates> rows) {
    struct Sum {
        double prior = 0;
        double digits = 0;
        double rows = 0;
        std::size_t last_row = 0;
        double best_in_row = 0;
    };
    std::map<std::uint64_t, Sum> sums;
    std::vector<std::uint64_t> kinds;
    for (std::size_t row = 1; row <= rows.size(); ++row) {
        for (const Candidate& candidate : rows[row - 1].all) {
            if (!candidate.term) {
                if (std::ranges::count(kinds, candidate.kind) == 0) kinds.push_back(candidate.kind);
                continue;
            }
            Sum& sum = sums[candidate.kind];
            if (std::exchange(sum.last_row, row) != row)
                sum = {sum.prior + candidate.prior, sum.digits, sum.rows + 1, row};
            if (!candidate.fits() || sum.best_in_row > 0) continue;
            sum.best_in_row = candidate.fit.digits + 3;
            sum.digits += sum.best_in_row;
        }
    }
    std::vector<std::pair<std::uint64_t, Sum>> ranked(sums.begin(), sums.end());
    for (const bool by_fit : {true, false}) {
        std::ranges::stable_sort(ranked, std::greater<>(), [&](const auto& each) {
            return each.second.prior / each.second.rows + (by_fit ? each.second.digits : std::log(each.second.rows));
        });
        const auto best = std::span(ranked).first(std::min(ranked.size(), by_fit ? most_by_fit : most_by_prior));
        for (const auto& each : best) kinds.push_back(each.first);
        ranked.erase(ranked.begin(), ranked.begin() + std::ssize(best));
    }
    return kinds;
}

// Rows that are all off by one factor suggest that the laboratory applied one which it does not print.
bool has_common_factor(std::span<const Candidates> rows) {
    std::map<double, double> factors;  // by printed value
    for (const Candidates& row : rows) {
        const auto worked = std::ranges::find_if(row.all, [](const Candidate& each) { return each.term != nullptr; });
        if (worked == row.all.end() || worked->fits()) return false;
        factors[row.figure->number.value] =
            worked->sense.unit->to_base(row.figure->number.value) / worked->term->value.value;
    }
    const auto is_alike = [&](const auto& each) { return std::abs(each.second / factors.begin()->second - 1) < 0.02; };
    return factors.size() > 1 && std::ranges::all_of(factors, is_alike);
}

bool is_constant(const Term& term) {
    return term.rule != nullptr && term.inputs.empty();
}

// A column of many values is no fixed limit, misquoted in each row another way.
bool varies(std::span<const Candidates> rows) {
    std::set<double> values;
    for (const Candidates& row : rows) values.insert(row.figure->number.value);
    return values.size() > 2;
}

class ColumnScorer {
  public:
    ColumnScorer(std::span<const Candidates> rows, const Figures& figures) : rows_(rows), figures_(figures) {
        scorers_.reserve(rows.size());
        for (const Candidates& row : rows) scorers_.emplace_back(row, figures);
        const bool common_factor = has_common_factor(rows);
        for (const std::uint64_t kind : shortlist(rows)) add_readings(kind, common_factor);
    }

    [[nodiscard]] std::vector<Account> accounts(std::size_t row, bool explain) const {
        std::vector<Account> accounts;
        for (std::size_t outcome = 0; outcome < outcome_names.size(); ++outcome) {
            const ColumnReading* best = nullptr;
            double score = never;
            for (const ColumnReading& reading : readings_) {
                const auto& choice = reading.choices[row].by_outcome.at(outcome);
                const double with_it =
                    choice ? reading.score - reading.choices[row].best().score + choice->score : never;
                if (with_it > score) std::tie(best, score) = std::pair(&reading, with_it);
            }
            if (best == nullptr) continue;
            const Choice& choice = *best->choices[row].by_outcome.at(outcome);
            accounts.push_back(
                {static_cast<RowOutcome>(outcome), choice.candidate, choice.cause, choice.is_contested, score});
            if (explain) accounts.back().tally = tally_of(*best, row, choice);
        }
        std::ranges::stable_sort(accounts, std::greater<>(), &Account::score);
        double sum = 0;
        for (const Account& account : accounts) sum += std::exp(account.score - accounts.front().score);
        for (Account& account : accounts) account.share = std::exp(account.score - accounts.front().score) / sum;
        return accounts;
    }

  private:
    void add_readings(std::uint64_t kind, bool common_factor) {
        ColumnReading reading;
        Support support{.rows = rows_.size()};
        for (const Candidates& row : rows_) {
            const auto base = std::ranges::find(row.all, kind, &Candidate::kind);
            reading.bases.push_back(base != row.all.end() ? &*base : nullptr);
            if (base == row.all.end()) continue;
            ++reading.present;
            support.kind = &*base;
            const auto fit = std::find_if(base, row.all.end(), [&](const Candidate& each) {
                return each.kind == kind && each.fits() && each.fit.status == Status::ok;
            });
            if (fit != row.all.end()) support.add(*fit->term);
        }
        const bool is_worked = support.kind->term != nullptr;
        if (is_worked && support.fits == 0 && is_constant(*support.kind->term) && varies(rows_)) return;
        reading.evidence.add_if(common_factor && !is_worked && support.kind->sense.quantity != nullptr &&
                                    !support.kind->sense.quantity->is_limit,
                                Clue::common_factor);
        // That a few rows are given elsewhere too must not leave the others bound by nothing.
        const bool is_given = is_worked && support.kind->role == Role::input;
        reading.evidence.add_if(is_given && 3 * reading.present <= static_cast<double>(rows_.size()), Clue::exception);
        complete(reading, support);
        if (!is_worked || support.fits + 2 > rows_.size()) return;
        support.is_faulty = true;
        reading.evidence.add(Clue::faulty_column);
        complete(std::move(reading), support);
    }

    void complete(ColumnReading reading, const Support& support) {
        reading.score = reading.evidence.score(figures_.rules.weights);
        std::set<std::pair<double, double>> seen;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const Candidate* base = reading.bases[row];
            const Choice& best = reading.choices.emplace_back(scorers_[row].choices(base, support)).best();
            // A repeat tells nothing new, unless it is a further slip.
            const double printed = rows_[row].figure->number.value;
            const bool is_new = seen.emplace(printed, 0).second;
            const bool slips_again = best.score < 0 && best.candidate->term &&
                                     seen.emplace(printed, best.candidate->term->value.value).second;
            reading.counts.push_back(is_new || slips_again ? 1 : 0);
            reading.score += (base != nullptr ? base->prior / reading.present : 0) + reading.counts.back() * best.score;
        }
        readings_.push_back(std::move(reading));
    }

    [[nodiscard]] ClueTotals tally_of(const ColumnReading& reading, std::size_t own_row, const Choice& own) const {
        ClueTotals tally;
        tally.add(reading.evidence, 1);
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            if (reading.bases[row] != nullptr) add_evidence(*reading.bases[row], 1 / reading.present, tally);
            add_evidence(reading.choices[row].best(), reading.counts[row] - (row == own_row ? 1 : 0), tally);
        }
        add_evidence(own, 1, tally);
        return tally;
    }

    std::span<const Candidates> rows_;
    const Figures& figures_;
    std::vector<RowScorer> scorers_;
    std::vector<ColumnReading> readings_;
};

}  // namespace

std::vector<std::vector<Account>> score_column(std::span<const Candidates> rows, const Figures& figures, bool explain) {
    const ColumnScorer scorer(rows, figures);
    std::vector<std::vector<Account>> accounts;
    for (std::size_t row = 0; row < rows.size(); ++row) accounts.push_back(scorer.accounts(row, explain));
    return accounts;
}

}  // namespace rfaudit
