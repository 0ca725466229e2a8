// A column has one formula: the one that explains the most rows. Rows that depart from it are flagged.
#include <set>

#include "engine/check/judge.hpp"

namespace rfaudit {
namespace {

// A fit that no label suggests is believed only if it is this unlikely to be chance.
constexpr double confirming_chance = 0.06;
// Where another formula is obliged, overruling it takes a fit at least this unlikely.
constexpr double overruling_chance = 0.25;
// And it takes this to call other rows wrong on the strength of the fit alone.
constexpr double convicting_chance = 0.002;

constexpr std::size_t sample_rows = 3;

struct Vote {
    std::uint64_t formula = 0;
    double explained = 0;  // rows; a rounding slip counts for less
    std::size_t fitting = 0;
    std::size_t applicable = 0;
    double cost = 0;
    double chance = 1;
    bool obliges = false;
    bool natural = false;
    std::set<double> values;  // equal rows are one piece of evidence

    [[nodiscard]] bool is_credible() const { return fitting > 0 && (natural || obliges || chance < confirming_chance); }
    [[nodiscard]] bool is_established() const {
        if (fitting == 0 || 2 * fitting < applicable) return false;
        const double allowance = !natural ? 1 : fitting >= 4 ? 50 : 10;
        return obliges || (fitting >= 2 && 3 * fitting >= 2 * applicable && chance < allowance * convicting_chance);
    }
};

struct Row {
    Fact* fact = nullptr;
    Attempts attempts;
    const Quantity* missing = nullptr;
};

template <typename Predicate>
const Attempt* best_of(const Attempts& attempts, Predicate accepts) {
    const Attempt* best = nullptr;
    for (const Attempt& attempt : attempts) {
        if ((best == nullptr || attempt.fit < best->fit) && accepts(attempt)) best = &attempt;
    }
    return best;
}

void count(const Row& row, std::map<std::uint64_t, Vote>& votes) {
    std::map<std::uint64_t, const Attempt*> best;
    for (const Attempt& attempt : row.attempts) {
        const Attempt*& kept = best[attempt.formula];
        if (kept == nullptr || attempt.fit < kept->fit) kept = &attempt;
        if (attempt.obliges) votes[attempt.formula].obliges = true;
    }
    for (const auto& [formula, attempt] : best) {
        Vote& vote = votes[formula];
        vote.formula = formula;
        ++vote.applicable;
        if (attempt->fit == Status::wrong) continue;
        ++vote.fitting;
        vote.explained += attempt->fit == Status::ok ? 1 : 0.7;
        vote.cost += attempt->cost;
        vote.natural = vote.natural || (attempt->natural && attempt->fit == Status::ok);
        if (vote.values.insert(row.fact->number.value).second)
            vote.chance *= std::min(1.0, attempt->chance * (attempt->fit == Status::ok ? 1 : 3));
    }
}

Vote winner(const std::vector<Row>& rows) {
    std::map<std::uint64_t, Vote> votes;
    for (const Row& row : rows) count(row, votes);
    Vote best;
    const auto score = [](const Vote& vote) {
        return vote.explained - 0.12 * vote.cost / static_cast<double>(std::max<std::size_t>(vote.fitting, 1));
    };
    for (const auto& [formula, vote] : votes) {
        // A few chance fits among many rows are no formula.
        const bool is_stray = !vote.obliges && 3 * vote.fitting <= vote.applicable &&
                              (vote.fitting == 1 || vote.chance > convicting_chance);
        if (vote.is_credible() && !is_stray && (best.fitting == 0 || score(vote) > score(best))) best = vote;
    }
    return best;
}

// A later number that follows from a wrong one beside it is not blamed again.
bool follows_from_a_slip(const Term& term) {
    if (term.source == Source::printed)
        return term.local && term.fact->status == Status::wrong && nearly_equal(term.value.value, term.fact->base());
    return term.local && term.trust != Trust::guessed && term.cost < 2 &&
           std::ranges::any_of(term.inputs, [](const TermPtr& input) { return follows_from_a_slip(*input); });
}

// A GSM row has time slots that the other rows of its column lack.
bool uses_more_of_the_row(const Term& term, const Term& usual) {
    const auto kinds_in = [](const Term& each) {
        std::set<const Quantity*> kinds;
        visit(
            each,
            [&](const Term& part) {
                if (part.source == Source::printed && !part.fact->term) kinds.insert(&part.quantity->root());
            },
            true);
        return kinds;
    };
    const auto kinds = kinds_in(term);
    const auto usual_kinds = kinds_in(usual);
    const bool keeps_kind = term.quantity == usual.quantity || (!term.quantity->distinct && !usual.quantity->distinct);
    return term.local && keeps_kind && kinds.size() > usual_kinds.size() && std::ranges::includes(kinds, usual_kinds);
}

// A limit that stands beside results of another kind alone was more likely misread than miscalculated.
bool has_its_result(const Fact& limit, const Ledger& ledger) {
    bool has_other = false;
    for (const Fact& fact : ledger.facts_of(limit.record)) {
        if (fact.senses.empty() || fact.sense().trust == Trust::guessed) continue;
        const Quantity& quantity = *fact.sense().quantity;
        if (quantity.limit == limit.sense().quantity) return true;
        has_other =
            has_other || (quantity.limit != nullptr && !quantity.dimension.empty() && !quantity.is_solved_for());
    }
    return !has_other && limit.sense().trust == Trust::named;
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

    // "EIRP/ERP" heads a column of both.
    static bool is_excused_by_label(const Attempt& attempt, const Attempt& expected) {
        return attempt.natural && attempt.sense.quantity != expected.sense.quantity &&
               attempt.sense.quantity->distinct && attempt.sense.trust == expected.sense.trust;
    }

    // Under "threshold", the rows within 50 mm may hold the value that is compared with one.
    static bool is_result_under_limit(const Fact& fact, const Attempt& attempt, const Attempt& expected) {
        return expected.sense.quantity->is_limit && attempt.sense.quantity->essential && attempt.term->local &&
               attempt.term->in_range && attempt.term->trust != Trust::guessed && fact.number.has_decimals() &&
               !is_comparable(fact, *expected.sense.unit, expected.term->value);
    }

    // In "12.5 dBm = 17.8 mW", once the first is confirmed the second answers to it alone.
    [[nodiscard]] bool belies_its_first_form(const Fact& fact, const Attempt& expected) const {
        if (!fact.reading->tied || fact.position == 0) return false;
        const Fact& first = ledger_.facts[fact.position - 1];
        return first.status == Status::ok && first.sense().quantity == expected.sense.quantity &&
               fit_of(fact.number, *expected.sense.unit, first.as_input(first.sense())) == Status::wrong;
    }

    // The formula of a regulation that the report does not cite is no excuse where the cited one lists it as a slip.
    [[nodiscard]] bool is_known_slip(const Attempt& attempt, const Attempt& expected, const Fact& fact) const {
        return attempt.term->trust == Trust::guessed && expected.sense.quantity->is_limit &&
               attempt.term->rule != expected.term->rule &&
               !slip_of_method(fact, *expected.sense.unit, *expected.term, ledger_).empty();
    }

    // A row may depart from its column for a formula that is as plain, or that errs on the safe side.
    [[nodiscard]] bool may_depart(const Fact& fact, const Attempt& attempt, const Attempt* expected) const {
        // One row in several may fit some formula by luck.
        const bool is_asked_for =
            is_own_rule(*attempt.term->rule, attempt.sense) && attempt.sense.trust != Trust::guessed;
        const bool contradicts_label = attempt.sense.trust == Trust::guessed && fact.sense().trust == Trust::named;
        if (expected == nullptr && rows_.size() > 2 && !is_asked_for)
            return attempt.chance < convicting_chance && (!contradicts_label || fact.sense().quantity->is_limit);
        if (expected == nullptr)
            return attempt.natural || (attempt.chance < confirming_chance &&
                                       (rows_.size() == 1 || attempt.chance < convicting_chance * 5));
        const bool is_settled = vote_.is_established() && vote_.fitting >= 2 && expected->formula == vote_.formula;
        const bool is_limit = expected->sense.quantity->is_limit;
        if (is_excused_by_label(attempt, *expected) || is_result_under_limit(fact, attempt, *expected)) return true;
        if (belies_its_first_form(fact, *expected)) return false;
        if (is_known_slip(attempt, *expected, fact)) return false;
        if (follows_from_a_slip(*attempt.term) ||
            (attempt.natural && uses_more_of_the_row(*attempt.term, *expected->term)))
            return true;
        // Any of the regulations' flat thresholds may be the one that a report means.
        if (is_limit && !is_settled && attempt.term->inputs.empty() &&
            attempt.sense.quantity == expected->sense.quantity && !attempt.term->rule->compares.empty())
            return true;
        if (!attempt.term->in_range && expected->term->in_range && expected->term->rule != attempt.term->rule)
            return false;
        const bool only_rounds = attempt.term->rule == expected->term->rule && attempt.term->rule->prescribed &&
                                 !attempt.term->variant->says.empty();
        if (is_settled && only_rounds && expected->term->variant->says.empty() &&
            3 * vote_.fitting > 2 * vote_.applicable)
            return false;
        if (attempt.term->soft && (is_settled || (!is_limit && expected->term->local))) return false;
        if (is_settled && is_limit && (attempt.term->rule == expected->term->rule || !attempt.term->in_range))
            return attempt.cost <= expected->cost + 0.2;
        const bool is_loose_limit = !is_settled && attempt.sense.quantity->is_limit &&
                                    attempt.term->trust != Trust::guessed && !expected->term->local;
        if (attempt.cost <= expected->cost + 0.2 || is_loose_limit) return true;
        const bool safer =
            (attempt.term->value.value > expected->term->value.value && attempt.cost < expected->cost + 1.5) ||
            is_limit;
        if (is_settled) {
            if (attempt.sense.trust == Trust::guessed && expected->sense.trust != Trust::guessed)
                return attempt.chance < convicting_chance && attempt.cost < expected->cost + 2.5;
            if (!safer) return attempt.term->members > 1 && attempt.chance < confirming_chance;
            if (expected->term->rule->converts() && attempt.term->quantity->distinct &&
                !expected->term->quantity->distinct)
                return false;
        }
        // A limit is not the row's own power over again because it rounds to it.
        if (contradicts_label && expected->term->local && attempt.sense.quantity->is_tuned())
            return attempt.chance < confirming_chance;
        return attempt.natural
                   ? attempt.chance < 1 || attempt.cost < expected->cost + 1 || attempt.sense.quantity->is_limit
                   : attempt.chance < overruling_chance;
    }

    bool confirm(Row& row) {
        const Attempt* attempt = by_column(row);
        if (attempt == nullptr || attempt->fit != Status::ok) {
            const Attempt* expected = expected_of(row);
            const Attempt* other = best_of(row.attempts, [&](const Attempt& each) {
                return each.fit == Status::ok && may_depart(*row.fact, each, expected);
            });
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
            if (expected->sense.quantity->is_limit && expected->term->local && has_its_result(*row->fact, ledger_))
                return true;
            if (!likely_cause(*row->fact, *expected, row->attempts, ledger_).empty()) ++with_cause;
        }
        return values.size() <= 1 || 3 * explained_ >= rows_.size() || 3 * with_cause >= 2 * unexplained.size();
    }

    // A number far from what inputs picked up elsewhere give, for no known reason, more likely has other inputs.
    [[nodiscard]] bool is_within_reach(const Fact& fact, const Attempt& expected) const {
        const Term* first = &principal_of(*expected.term);
        const bool is_anchored = ledger_.in_row(fact) ? first->local || vote_.is_established()
                                                      : fact.reading->tied || expected.sense.quantity->is_limit;
        return is_anchored || is_comparable(fact, *expected.sense.unit, expected.term->value);
    }

    void conclude(Row& row, bool may_convict) {
        Fact& fact = *row.fact;
        const Attempt* expected = expected_of(row);
        const std::string cause = expected != nullptr ? likely_cause(fact, *expected, row.attempts, ledger_) : "";
        if (expected != nullptr && may_convict && (!cause.empty() || is_within_reach(fact, *expected))) {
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
