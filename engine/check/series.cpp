// A column has one formula: the one that explains the most rows. Rows that depart from it are flagged.
#include <set>

#include "engine/check/departure.hpp"
#include "engine/check/judge.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t sample_rows = 3;

// A limit that stands beside results of another kind alone was more likely misread than miscalculated.
bool has_its_result(const Fact& limit, const Ledger& ledger) {
    bool has_other = false;
    for (const Fact& fact : ledger.facts_of(limit.record)) {
        if (fact.senses.empty() || fact.sense().trust == Trust::guessed) continue;
        const Quantity& quantity = *fact.sense().quantity;
        if (quantity.limit == limit.sense().quantity) return true;
        const bool is_power_threshold = std::ranges::any_of(limit.sense().quantity->may_be, &Quantity::is_tuned);
        const bool is_rival = quantity.essential ? !is_power_threshold || !quantity.dimension.empty()
                                                 : !quantity.dimension.empty() && !quantity.is_solved_for();
        has_other = has_other || (quantity.limit != nullptr && is_rival);
    }
    return !has_other && (limit.sense().trust == Trust::named || !ledger.in_row(limit));
}

class SeriesJudge {
  public:
    SeriesJudge(const std::vector<Fact*>& series, Ledger& ledger) : ledger_(ledger) {
        for (Fact* fact : series) {
            if (rows_.size() == sample_rows) vote_ = winner(rows_);
            rows_.push_back(rows_.size() < sample_rows ? row_for(*fact) : row_like_sample(*fact));
        }
        if (rows_.size() > 1) vote_ = winner(rows_);
    }

    void judge() {
        std::vector<Row*> unexplained;
        for (Row& row : rows_) {
            if (!confirm(row)) unexplained.push_back(&row);
        }
        explained_ = rows_.size() - unexplained.size();
        if (may_be_restated(unexplained)) std::erase_if(unexplained, [&](Row* row) { return is_restated(*row); });
        const bool may_convict = is_understood(unexplained);
        for (Row* row : unexplained) conclude(*row, may_convict);
    }

  private:
    // The first rows show what to try on the rest: one formula, or for a column of inputs only what its label asks for.
    Row row_like_sample(Fact& fact) const {
        if (vote_.fitting == 0) return row_for(fact, is_own_rule);
        const auto sampled = std::ranges::find_if(rows_, [&](const Row& row) { return by_column(row) != nullptr; });
        const Rule* rule = by_column(*sampled)->term->rule;
        Row row{&fact, attempts_for(fact, ledger_, [&](const Rule& each, const Sense&) { return &each == rule; })};
        const Attempt* attempt = by_column(row);
        return attempt != nullptr && attempt->fit == Status::ok && vote_.fitting == sample_rows ? row : row_for(fact);
    }

    Row row_for(Fact& fact, const std::function<bool(const Rule&, const Sense&)>& wanted = {}) const {
        Deriver deriver(ledger_, fact.record, &fact);
        Row row{&fact, attempts_for(fact, ledger_, wanted)};
        if (std::ranges::any_of(row.attempts, &Attempt::obliges) || fact.sense().trust == Trust::guessed) return row;
        for (const Rule* rule : ledger_.rules_for(*fact.sense().quantity)) {
            const bool is_expected =
                rule->gives == fact.sense().quantity && rule->binds == Binds::in_report && !rule->converts();
            if (row.missing == nullptr && is_expected && deriver.scope().standing(rule->under))
                row.missing = deriver.missing_for(*rule);
        }
        return row;
    }

    [[nodiscard]] const Attempt* by_column(const Row& row) const {
        if (vote_.fitting == 0) return nullptr;
        return best_of(row.attempts, [&](const Attempt& attempt) { return attempt.formula == vote_.formula; });
    }

    // A regulation has several thresholds; the one that was meant is of the printed size.
    static const Attempt* nearer_limit(const Row& row, const Attempt& first) {
        const auto is_near = [&](const Attempt& each) {
            return is_comparable(*row.fact, *each.sense.unit, each.term->value);
        };
        if (first.term->rule->compares.empty() || is_near(first)) return nullptr;
        const auto nearer = std::ranges::find_if(row.attempts, [&](const Attempt& each) {
            return each.obliges && each.term->rule != first.term->rule && each.cost < first.cost + 1 && is_near(each);
        });
        return nearer != row.attempts.end() ? &*nearer : nullptr;
    }

    // What the row should have been, if anything says so.
    [[nodiscard]] const Attempt* expected_of(const Row& row) const {
        if (vote_.is_established()) {
            const Attempt* attempt = best_of(
                row.attempts, [&](const Attempt& each) { return each.formula == vote_.formula && each.convicts; });
            if (attempt != nullptr) return attempt;
        }
        const auto obliged = std::ranges::find_if(row.attempts, &Attempt::obliges);
        if (obliged == row.attempts.end()) return nullptr;
        if (const Attempt* nearer = nearer_limit(row, *obliged)) return nearer;
        const auto is_plain = [&](const Attempt& each) {
            return each.convicts && (each.natural || each.obliges) && each.sense.unit == obliged->sense.unit;
        };
        // A value in another unit, taken from afar, is what was meant only if it is anywhere near.
        const auto plainest = std::ranges::find_if(row.attempts, [&](const Attempt& each) {
            const bool is_remote = each.term->rule->converts() && !ledger_.in_row(*row.fact) && !each.obliges;
            return is_plain(each) && (!is_remote || is_comparable(*row.fact, *each.sense.unit, each.term->value));
        });
        return best_of(row.attempts, [&](const Attempt& each) {
            return &each == &*plainest || (each.obliges && each.fit == Status::rounding && each.natural);
        });
    }

    bool confirm(Row& row) {
        const Attempt* attempt = by_column(row);
        if (attempt == nullptr || attempt->fit != Status::ok) {
            const Attempt* expected = expected_of(row);
            const auto is_excuse = [&](const Attempt& each) {
                if (each.fit != Status::ok) return false;
                return expected != nullptr ? may_depart(*row.fact, each, *expected, vote_, ledger_)
                                           : is_believed(*row.fact, each, rows_.size());
            };
            const Attempt* other = best_of(row.attempts, is_excuse);
            // A far-fetched exact fit is less likely than a slip in the last place of the plain formula.
            const bool is_slip = expected != nullptr && expected->fit == Status::rounding &&
                                 (other == nullptr || other->cost > expected->cost + 1.2);
            attempt = is_slip                                                                            ? expected
                      : other != nullptr                                                                 ? other
                      : attempt != nullptr && attempt->fit == Status::rounding && vote_.is_established() ? attempt
                                                                                                         : nullptr;
        }
        if (attempt == nullptr || (attempt->fit == Status::rounding && lost_its_decimals(*row.fact))) return false;
        if (!attempt->term->local && !ledger_.in_row(*row.fact) && attempt->fit == Status::rounding &&
            link_restatement(*row.fact, ledger_))
            return true;
        ledger_.settle(*row.fact, attempt->sense, attempt->fit, closest(row, *attempt).term);
        return true;
    }

    // Of the printed and the unrounded chain, show the one that gives the printed digits.
    static const Attempt& closest(const Row& row, const Attempt& chosen) {
        const auto lands = [&](const Attempt& each) {
            return fit_of(row.fact->number, *each.sense.unit, Estimate::exactly(each.term->value.value)) == Status::ok;
        };
        if (lands(chosen)) return chosen;
        const auto found = std::ranges::find_if(
            row.attempts, [&](const Attempt& each) { return each.formula == chosen.formula && lands(each); });
        return found != row.attempts.end() ? *found : chosen;
    }

    // "1" in a column of "1.74" is 1.00 with its zeros dropped, not 1.74 cut off.
    [[nodiscard]] bool lost_its_decimals(const Fact& fact) const {
        return !fact.number.has_decimals() && std::abs(fact.number.value) < 10 &&
               std::ranges::any_of(rows_, [](const Row& row) { return row.fact->number.last_place < 0.05; });
    }

    // A result may be quoted anywhere; a column of inputs is a copy only if all of it is.
    [[nodiscard]] bool may_be_restated(const std::vector<Row*>& unexplained) const {
        const Fact& first = *rows_.front().fact;
        const Quantity& quantity = *first.sense().quantity;
        if (!ledger_.in_row(first) || quantity.limit != nullptr || quantity.is_limit) return true;
        return quantity.exact != Exact::always && !vote_.is_established() &&
               std::ranges::all_of(unexplained,
                                   [&](const Row* row) { return original_of(*row->fact, ledger_) != nullptr; });
    }

    // A number with its own inputs beside it stands on them, even if it is printed elsewhere too.
    bool is_restated(Row& row) {
        const Attempt* expected = expected_of(row);
        const bool is_result = row.fact->reading->keyed || row.fact->reading->tied;
        const Term* principal = expected != nullptr ? &principal_of(*expected->term) : nullptr;
        if (principal != nullptr && is_result && principal->local && principal->fact != nullptr) return false;
        return link_restatement(*row.fact, ledger_);
    }

    // Where no row of several fits, the likelier fault is in the reading, unless one slip explains them.
    [[nodiscard]] bool is_understood(const std::vector<Row*>& unexplained) const {
        std::set<double> values;
        std::size_t with_cause = 0;
        for (const Row* row : unexplained) {
            const Attempt* expected = expected_of(*row);
            if (expected == nullptr) continue;
            values.insert(row->fact->number.value);
            const bool is_limit = expected->sense.quantity->is_limit;
            const bool is_stray = is_limit && !has_its_result(*row->fact, ledger_);
            if (is_stray && !expected->term->rule->converts()) return explained_ > 0;
            if (is_limit && !is_stray && expected->term->local) return true;
            if (!likely_cause(*row->fact, *expected, row->attempts, ledger_).empty()) ++with_cause;
        }
        return values.size() <= 1 || 3 * explained_ >= rows_.size() || 3 * with_cause >= 2 * unexplained.size();
    }

    // A number far from what inputs picked up elsewhere give, for no known reason, more likely has other inputs.
    [[nodiscard]] bool is_within_reach(const Fact& fact, const Attempt& expected) const {
        const Term* first = &principal_of(*expected.term);
        const bool is_anchored = ledger_.in_row(fact) ? first->local || vote_.is_established()
                                                      : fact.reading->tied || expected.sense.quantity->is_limit;
        const bool shares_key = has_own_inputs(fact, expected, ledger_) &&
                                first->fact->reading->label == fact.reading->label && !fact.reading->label.empty();
        return is_anchored || shares_key || is_comparable(fact, *expected.sense.unit, expected.term->value);
    }

    void conclude(Row& row, bool may_convict) {
        Fact& fact = *row.fact;
        const Attempt* expected = expected_of(row);
        const std::string cause = expected != nullptr ? likely_cause(fact, *expected, row.attempts, ledger_) : "";
        if (expected != nullptr && expected->fit == Status::ok) {
            ledger_.settle(fact, expected->sense, Status::ok, expected->term);
        } else if (expected != nullptr && may_convict && (!cause.empty() || is_within_reach(fact, *expected))) {
            fact.cause = cause;
            ledger_.settle(fact, expected->sense, Status::wrong, expected->term);
        } else if (expected != nullptr) {
            fact.senses = {expected->sense};
            fact.status = Status::unverifiable;
            fact.unreproduced = expected->term;
        } else if (row.missing != nullptr && fact.reading->keyed &&
                   (ledger_.in_row(fact) || !fact.sense().quantity->is_quoted(fact.base()))) {
            fact.status = Status::unverifiable;
            fact.missing = row.missing;
        }
    }

    Ledger& ledger_;
    std::vector<Row> rows_;
    Vote vote_;
    std::size_t explained_ = 0;
};

}  // namespace

void judge_series(const std::vector<Fact*>& series, Ledger& ledger) {
    // A very long column is judged in stretches, which keeps memory flat.
    constexpr std::size_t stretch = 200;
    for (auto first = series.begin(); first != series.end();) {
        const auto left = static_cast<std::size_t>(series.end() - first);
        const auto last = first + static_cast<std::ptrdiff_t>(left < 2 * stretch ? left : stretch);
        SeriesJudge({first, last}, ledger).judge();
        first = last;
    }
}

}  // namespace rfaudit
