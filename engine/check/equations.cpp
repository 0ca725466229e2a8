// Printed equations are evaluated as written, and their operands are held against the records they came from.
#include <re2/re2.h>

#include "engine/check/judge.hpp"
#include "engine/check/operands.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_repairs = 3;
constexpr std::size_t max_variants = 300;

std::optional<Estimate> value_of(const std::string& text) {
    try {
        const Estimate value = evaluate(parse_printed(text));
        return value.is_finite() ? std::optional(value) : std::nullopt;
    } catch (const ExpressionError&) {
        return std::nullopt;
    }
}

// The text with one repair made at one place, in every way.
void add_repaired(const std::string& text, const Repair& repair, std::vector<std::string>& texts) {
    std::array<re2::StringPiece, 4> groups;
    const int count = std::min(repair.pattern->NumberOfCapturingGroups() + 1, static_cast<int>(groups.size()));
    for (std::size_t from = 0;
         from < text.size() && repair.pattern->Match(text, from, text.size(), RE2::UNANCHORED, groups.data(), count);) {
        const auto begin = static_cast<std::size_t>(groups[0].data() - text.data());
        std::string repaired = text.substr(0, begin);
        if (!repair.pattern->Rewrite(&repaired, repair.rewrite, groups.data(), count)) return;
        repaired += text.substr(begin + groups[0].size());
        if (texts.size() < max_variants && std::ranges::count(texts, repaired) == 0)
            texts.push_back(std::move(repaired));
        from = begin + 1;
    }
}

// The step as printed, then as it may have been before its raised digits and symbols were lost.
std::vector<std::string> forms_of(const std::string& step, const Vocabulary& vocabulary) {
    std::vector<std::string> texts{step};
    // Each term of a sum is damaged alike, and there may be more of them than rounds.
    for (const Repair& repair : vocabulary.repairs) {
        std::string repaired = step;
        if (RE2::GlobalReplace(&repaired, *repair.pattern, repair.rewrite) > 1) texts.push_back(std::move(repaired));
    }
    std::size_t done = 0;
    for (std::size_t round = 0; round < max_repairs; ++round) {
        for (const std::size_t end = texts.size(); done < end; ++done) {
            for (const Repair& repair : vocabulary.repairs) add_repaired(std::string(texts[done]), repair, texts);
        }
    }
    return texts;
}

struct Evaluation {
    std::string text;
    const Unit* unit = nullptr;  // that the arithmetic comes out in
    Estimate value;              // in the base unit
    Status fit = Status::wrong;
};

class EquationJudge {
  public:
    EquationJudge(Fact& result, Ledger& ledger)
        : result_(result), ledger_(ledger), facts_(ledger.facts_of(result.record)) {
        for (const std::string& step : result.equation->steps) {
            steps_.push_back(spell_out(step, facts_, [&](const Fact& operand) {
                if (operand.position < result.position) operands_.push_back(&ledger.facts[operand.position]);
                return operand.reading->text;
            }));
        }
        add_steps_in_one_unit();
    }

    bool judge() {
        for (Fact* operand : operands_) trace(*operand);
        if (operands_.empty() || !name_result()) return false;
        attempts_ = attempts_for(result_, ledger_);
        const auto by_rule = std::ranges::find_if(attempts_, [](const Attempt& each) {
            return each.fit == Status::ok && (each.natural || each.chance < 0.1);
        });
        if (by_rule == attempts_.end()) return judge_unexplained();
        const auto written = as_written(by_rule->sense);
        // Where the equation holds, a far-fetched derivation would only explain it worse.
        if (by_rule->obliges || !written || written->fit != Status::ok) return judge_explained(*by_rule);
        settle(by_rule->sense, *written);
        return true;
    }

  private:
    // "1.5 ms + 500 µs = 2 ms".
    void add_steps_in_one_unit() {
        if (result_.senses.empty() || result_.sense().unit->is_logarithmic()) return;
        const Unit& unit = *result_.sense().unit;
        for (const std::string& step : result_.equation->steps) {
            const std::string text = spell_out(step, facts_, [&](const Fact& operand) {
                const Unit* own =
                    operand.senses.empty() || operand.sense().trust == Trust::guessed ? &unit : operand.sense().unit;
                const bool is_kin =
                    own->dimension == unit.dimension && !unit.dimension.empty() && !own->is_logarithmic();
                return is_kin ? convert({operand.reading->text}, *own, unit).within(Working::power)
                              : operand.reading->text;
            });
            if (std::ranges::count(steps_, text) == 0) steps_.push_back(text);
        }
    }

    void trace(Fact& operand) {
        if (operand.senses.empty() || operand.term || operand.original != nullptr || !operand.reading->operand) return;
        if (!link_restatement(operand, ledger_)) judge_series({&operand}, ledger_);
        if (!operand.term && operand.original == nullptr && operand.number.has_decimals())
            hold_against_passage(operand);
    }

    // A power above those that the passage gives may hold an unprinted tolerance; one below them all is miscopied.
    void hold_against_passage(Fact& operand) {
        const Quantity& quantity = *operand.sense().quantity;
        if (operand.sense().trust == Trust::guessed || !quantity.is_tuned() || operand.sense().unit->is_logarithmic())
            return;
        const auto is_given = [&](const Fact& fact) {
            return !fact.reading->operand && fact.position < operand.position && fact.is(quantity.root());
        };
        const auto is_higher = [&](const Fact& fact) {
            return !is_given(fact) || fact.as_input(fact.sense()).low > operand.as_input(operand.sense()).high;
        };
        const auto last = std::find_if(facts_.rbegin(), facts_.rend(), is_given);
        const auto lowers = [](const Fact& fact) {
            return !fact.senses.empty() && fact.sense().quantity->adjusts &&
                   fact.sense().quantity->exact != Exact::always;
        };
        if (last == facts_.rend() || !(last->reading->keyed || last->term) || !std::ranges::all_of(facts_, is_higher) ||
            std::ranges::any_of(facts_, lowers))
            return;
        const TermPtr right = Scope(ledger_, result_.record, nullptr).offer(*last, quantity.root());
        if (right && is_comparable(operand, *operand.sense().unit, right->value))
            convict(operand, {operand.sense(), right}, false);
    }

    [[nodiscard]] bool may_be_renamed(const Shape& shape) const {
        const Sense& sense = result_.sense();
        // A unit alone is no proof: an exclusion value is often given in mW. And "S" stands for a limit too.
        const bool is_its_limit = sense.quantity->limit != nullptr && sense.quantity->limit->id == shape.quantity;
        const bool is_its_kind = ledger_.rules.quantity(shape.quantity)->parent == sense.quantity;
        return is_its_kind || sense.trust == Trust::guessed ||
               (sense.trust == Trust::implied && result_.reading->label.empty()) || is_its_limit;
    }

    // Where no label or unit names the result, the form of the arithmetic may.
    bool name_result() {
        for (const Shape& shape : ledger_.rules.vocabulary.shapes) {
            if (!result_.senses.empty() && !may_be_renamed(shape)) continue;
            const auto sense =
                std::ranges::find(result_.senses, shape.quantity, [](const Sense& each) { return each.quantity->id; });
            if (sense == result_.senses.end() || !RE2::PartialMatch(steps_.front(), *shape.pattern)) continue;
            sense->trust = Trust::implied;
            std::rotate(result_.senses.begin(), sense, sense + 1);
            const Quantity* named = result_.sense().quantity;
            std::erase_if(result_.senses, [&](const Sense& each) {
                return each.quantity->limit == named && each.trust == Trust::named;
            });
            break;
        }
        return !result_.senses.empty();
    }

    // In the result's unit; or, where allowed, in another that the equation converts from without saying so.
    [[nodiscard]] std::optional<Evaluation> evaluated(const std::string& text, const Sense& sense,
                                                      bool any_unit) const {
        const auto value = value_of(text);
        if (!value) return std::nullopt;
        const auto in = [&](const Unit* unit) {
            const Estimate base = unit->to_base(*value);
            return Evaluation{text, unit, base, fit_of(result_.number, *sense.unit, base)};
        };
        Evaluation best = in(sense.unit);
        for (const Unit* unit : sense.quantity->units) {
            const auto is_in_it = [&](const Fact* operand) {
                return operand->is(sense.quantity->root()) && operand->sense().unit == unit;
            };
            const bool is_level = unit->is_logarithmic() && std::ranges::any_of(operands_, is_in_it) &&
                                  text.find('^') == std::string::npos;
            const Evaluation other = in(unit);
            if (best.fit != Status::ok && (is_level || unit->id == "%" || sense.unit->id == "%" || any_unit) &&
                other.fit == Status::ok)
                return other;
            if (is_level && best.fit == Status::wrong && !sense.unit->is_logarithmic()) best = other;
        }
        return best;
    }

    [[nodiscard]] std::optional<Evaluation> as_written(const Sense& sense) const {
        std::optional<Evaluation> best;
        for (const std::string& step : steps_) {
            const auto each = evaluated(step, sense, false);
            if (each && (!best || each->fit < best->fit)) best = each;
        }
        return best;
    }

    [[nodiscard]] std::optional<Evaluation> as_repaired(const Sense& sense, bool any_unit) const {
        for (const std::string& step : steps_) {
            for (const std::string& form : forms_of(step, ledger_.rules.vocabulary)) {
                if (auto each = evaluated(form, sense, any_unit); each && each->fit == Status::ok) return each;
            }
        }
        return std::nullopt;
    }

    void settle(const Sense& sense, const Evaluation& evaluation) {
        Term term{.source = Source::equation,
                  .quantity = sense.quantity,
                  .value = evaluation.value,
                  .formula = mix(4, result_.position),
                  .fact = &result_,
                  .unit = evaluation.unit};
        const Scope scope(ledger_, result_.record, nullptr);
        for (const Fact* operand : operands_) {
            if (operand->senses.empty() || operand->depends_on(result_)) continue;
            if (TermPtr input = scope.offer(*operand, *operand->sense().quantity))
                term.inputs.push_back(std::move(input));
        }
        result_.worked_step = convert({evaluation.text, Working::sum}, *evaluation.unit, *sense.unit).text;
        ledger_.settle(result_, sense, evaluation.fit, std::make_shared<const Term>(std::move(term)));
    }

    // An operand that, replaced by the value that the records give for it, makes the equation come out at `goal`.
    template <typename Accept>
    bool blame_operand(const Term& derivation, const Sense& sense, const Estimate& goal, Accept accept) {
        bool found = false;
        for (Fact* operand : operands_) {
            if (operand->status == Status::ok) continue;
            visit(
                derivation,
                [&](const Term& part) {
                    for (const Unit* unit : part.quantity->units) {
                        if (found || &part == &derivation || part.fact == operand ||
                            !is_explained_by(*operand, part, *unit, sense, goal))
                            continue;
                        if (part.fact != nullptr && part.fact->depends_on(*operand)) continue;
                        found = accept(*operand, Attempt{{part.quantity, unit}, std::make_shared<const Term>(part)});
                    }
                },
                true);
        }
        return found;
    }

    [[nodiscard]] bool is_explained_by(const Fact& operand, const Term& part, const Unit& unit, const Sense& sense,
                                       const Estimate& goal) const {
        if (part.source == Source::equation || fit_of(operand.number, unit, part.value) != Status::wrong) return false;
        // A bare whole number may be a constant, so it answers only to a value that is set out beside the equation.
        if (operand.senses.empty()) {
            if (!is_set_out(part) || is_printed(unit.to_base(operand.number.value), *part.quantity, ledger_))
                return false;
        } else if (operand.sense().trust != Trust::guessed && operand.original == nullptr &&
                   operand.sense().unit != &unit) {
            return false;
        }
        const std::string right = format_number(unit.from_base(part.value.value), 9);
        for (const std::string& step : result_.equation->steps) {
            const auto text = spell_out(
                step, facts_, [&](const Fact& each) { return &each == &operand ? right : each.reading->text; });
            const auto forms = value_of(text) && evaluated(steps_.front(), sense, false)
                                   ? std::vector{text}
                                   : forms_of(text, ledger_.rules.vocabulary);
            for (const std::string& form : forms) {
                if (const auto value = value_of(form); value && sense.unit->to_base(*value).meets(goal)) return true;
            }
        }
        return false;
    }

    bool convict(Fact& operand, const Attempt& right, bool needs_cause) {
        if (operand.senses.empty() && needs_cause) return false;
        if (operand.senses.empty()) operand.senses = {right.sense};
        std::string cause = needs_cause ? slip_of_method(operand, *right.sense.unit, *right.term, ledger_)
                                        : likely_cause(operand, right, {right}, ledger_);
        if (needs_cause && cause.empty()) return false;
        operand.original = nullptr;
        operand.cause = std::move(cause);
        ledger_.settle(operand, right.sense, Status::wrong, right.term);
        return true;
    }

    [[nodiscard]] bool rests_on_first_operand(const Term& term) const {
        const auto first =
            std::ranges::find_if(operands_, [](const Fact* each) { return each->original != nullptr || each->term; });
        bool found = first == operands_.end();
        const auto look = [&](const Term& part) {
            const auto gives_it = [&](const Unit* unit) {
                return fit_of((*first)->number, *unit, part.value) != Status::wrong;
            };
            found = found || std::ranges::any_of(part.quantity->units, gives_it);
        };
        visit(term, look, true);
        return found;
    }

    // The rules give the result. If the equation does not, an operand is miscopied or the text is damaged.
    bool judge_explained(const Attempt& attempt) {
        const auto written = as_written(attempt.sense);
        if (written && written->fit == Status::wrong && !as_repaired(attempt.sense, true)) {
            // That other values of the report give the result is no excuse for this equation.
            const auto terms = static_cast<std::size_t>(std::ranges::count(steps_.front(), '+')) + 1;
            if (attempt.term->members > 1 && attempt.term->members < terms) return judge_unexplained();
            const Estimate goal = attempt.sense.unit->to_base(result_.number.interval());
            const bool is_miscopied =
                blame_operand(*attempt.term, attempt.sense, goal,
                              [&](Fact& operand, const Attempt& right) { return convict(operand, right, false); });
            const bool is_other_sum = attempt.term->members > 1 && attempt.term->members == terms;
            if (!is_miscopied && (is_other_sum || !rests_on_first_operand(*attempt.term))) return judge_unexplained();
        }
        // The equation is the report's own word on what went into a sum.
        if (attempt.term->members > 1 && written && written->fit == Status::ok) {
            settle(attempt.sense, *written);
        } else {
            ledger_.settle(result_, attempt.sense, Status::ok, attempt.term);
        }
        return true;
    }

    // The equation holds, but the rules give something else: it may be the wrong equation.
    void check_method(const Attempt& expected, const Evaluation& written) {
        const auto with_cause = [&](Fact& operand, const Attempt& right) {
            return convict(operand, right, !favours_the_device(operand, right, ledger_));
        };
        if (blame_operand(*expected.term, expected.sense, expected.term->value, with_cause))
            return settle(expected.sense, written);
        result_.cause = slip_of_method(result_, *expected.sense.unit, *expected.term, ledger_);
        const bool is_own = expected.term->local || !expected.sense.quantity->is_limit;
        if (!result_.cause.empty() && expected.fit == Status::wrong && is_own)
            return ledger_.settle(result_, expected.sense, Status::wrong, expected.term);
        result_.cause.clear();
        settle(expected.sense, written);
    }

    bool judge_unexplained() {
        const auto obliged = std::ranges::find_if(attempts_, &Attempt::obliges);
        const Attempt* expected = obliged != attempts_.end() ? &*obliged : nullptr;
        const Sense sense = expected != nullptr                       ? expected->sense
                            : result_.sense().trust != Trust::guessed ? result_.sense()
                                                                      : result_.senses.back();
        auto written = as_written(sense);
        if (written && written->fit == Status::ok && expected != nullptr) {
            check_method(*expected, *written);
            return true;
        }
        if (written && written->fit != Status::wrong) {
            settle(sense, *written);
            return true;
        }
        // Where the equation, mended if need be, and a rule give the same value, that is what the result should be.
        if (const Attempt* agreed = agreeing_attempt()) {
            result_.cause = likely_cause(result_, *agreed, attempts_, ledger_);
            ledger_.settle(result_, agreed->sense, agreed->fit, agreed->term);
            return true;
        }
        if (const auto repaired = as_repaired(sense, true)) written = repaired;
        if (!written) written = least_repaired(sense);
        if (written && written->fit == Status::wrong) written = in_likelier_unit(*written, sense);
        if (!written) return false;
        if (written->fit == Status::wrong) {
            const Term as_term{.source = Source::equation, .quantity = sense.quantity, .value = written->value};
            result_.cause = likely_cause(result_, {sense, std::make_shared<const Term>(as_term)}, {}, ledger_);
            // A result nowhere near its arithmetic means that only a part of the equation was read.
            if (result_.cause.empty() && !is_comparable(result_, *sense.unit, written->value)) return false;
        }
        settle(sense, *written);
        return true;
    }

    // Arithmetic in watts may have its result in milliwatts.
    [[nodiscard]] Evaluation in_likelier_unit(const Evaluation& written, const Sense& sense) const {
        if (is_comparable(result_, *sense.unit, written.value) || written.unit->is_logarithmic()) return written;
        for (const Fact* operand : operands_) {
            if (!operand->is(sense.quantity->root()) &&
                !(operand->original != nullptr && operand->original->is(sense.quantity->root())))
                continue;
            const Unit* unit = operand->sense().unit;
            const Estimate value = unit->to_base(written.unit->from_base(written.value));
            if (!unit->is_logarithmic() && is_comparable(result_, *sense.unit, value))
                return {written.text, unit, value, Status::wrong};
        }
        return written;
    }

    // No form of the equation gives the result. The least mended one that comes near it is what was printed.
    [[nodiscard]] std::optional<Evaluation> least_repaired(const Sense& sense) const {
        for (const std::string& form : forms_of(steps_[result_.equation->steps.size() - 1], ledger_.rules.vocabulary)) {
            if (auto each = evaluated(form, sense, false); each && is_comparable(result_, *sense.unit, each->value))
                return each;
        }
        return std::nullopt;
    }

    [[nodiscard]] const Attempt* agreeing_attempt() const {
        std::vector<Estimate> values;
        for (const std::string& form : forms_of(steps_.front(), ledger_.rules.vocabulary)) {
            if (const auto value = value_of(form)) values.push_back(*value);
        }
        const auto found = std::ranges::find_if(attempts_, [&](const Attempt& attempt) {
            const auto agrees = [&](const Estimate& value) {
                const auto in_it = [&](const Unit* unit) { return unit->to_base(value).meets(attempt.term->value); };
                return in_it(attempt.sense.unit) ||
                       (attempt.obliges && std::ranges::any_of(attempt.sense.quantity->units, in_it));
            };
            return (attempt.obliges || attempt.natural) && attempt.convicts && std::ranges::any_of(values, agrees);
        });
        return found != attempts_.end() ? &*found : nullptr;
    }

    Fact& result_;
    Ledger& ledger_;
    std::span<const Fact> facts_;
    std::vector<std::string> steps_;
    std::vector<Fact*> operands_;
    Attempts attempts_;
};

}  // namespace

bool judge_equation(Fact& result, Ledger& ledger) {
    try {
        return EquationJudge(result, ledger).judge();
    } catch (const ExpressionError&) {
        return false;  // a step that refers to a reading which a correction by hand has removed
    }
}

}  // namespace rfaudit
