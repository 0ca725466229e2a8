// Holds each channel against the regulation's limit, from the source inputs and not from what the report made of them.
#include "engine/check/deriver.hpp"
#include "engine/check/findings.hpp"

namespace rfaudit {
namespace {

const Rule* top_rule(const TermPtr& term) {
    if (!term) return nullptr;
    if (term->source == Source::printed) return top_rule(term->fact->source().term);
    return term->rule != nullptr && term->rule->converts() ? top_rule(term->inputs.front()) : term->rule;
}

bool is_firm(const Term& term) {
    bool firm = true;
    visit(
        term,
        [&](const Term& part) {
            const bool is_doubtful =
                part.fact != nullptr &&
                (part.fact->reading->faint || (part.fact->reading->scanned && part.fact->status == Status::wrong));
            // Within a band the result hardly moves; another distance could change it altogether.
            firm = firm && !is_doubtful && (part.trust != Trust::guessed || part.members > 1) &&
                   !(part.soft && part.source == Source::custom) && (part.rule == nullptr || !part.rule->unconfirmed);
        },
        true);
    return firm;
}

// "1.2 + 0.9 = 2.1" over exclusion values is no sum of ratios, and 1 is not its limit.
bool adds_other_results(const Fact& fact) {
    if (!fact.term || fact.term->source != Source::equation || fact.sense().quantity->essential ||
        !fact.sense().quantity->dimension.empty())
        return false;
    const auto is_other = [](const TermPtr& operand) {
        return operand->quantity->essential && (operand->quantity->dimension.empty() || operand->unit->size != 1);
    };
    return fact.worked_step.find('/') == std::string::npos && std::ranges::any_of(fact.term->inputs, is_other);
}

// A number in running text is a result only if it was worked out, or is set out as one.
bool is_result(const Fact& fact) {
    if (fact.senses.empty() || fact.sense().trust == Trust::guessed || fact.reading->operand) return false;
    if (fact.original != nullptr) return false;
    if (fact.term) return fact.term->rule == nullptr || !fact.term->rule->converts();
    return fact.reading->keyed && !fact.sense().quantity->is_quoted(fact.base());
}

bool is_time_averaged(const Fact& fact) {
    bool found = false;
    const auto look = [&](const Term& part) {
        const Quantity& quantity = *part.quantity;
        found = found || (part.fact != nullptr && quantity.is_duty() && part.value.value < 1);
    };
    if (fact.term) visit(*fact.term, look, true);
    return found;
}

// Running text may speak of several radios; a list of keys with a target and one tolerance is of one, as a row is.
bool sets_out_one_tolerance(std::size_t record, const Quantity& power, const Ledger& ledger) {
    const auto count_of = [&](const Quantity* kind) {
        return std::ranges::count_if(ledger.facts_of(record), [&](const Fact& fact) {
            return kind != nullptr && fact.is(*kind) && fact.reading->keyed;
        });
    };
    return count_of(power.root().nominal) > 0 && count_of(power.root().tolerance) == 1;
}

// The regulator, tier and body part that its label names.
std::vector<const Tag*> rival_tags(const Fact& fact) {
    std::vector<const Tag*> tags;
    std::ranges::copy_if(fact.tags, std::back_inserter(tags), &Tag::has_rivals);
    return tags;
}

class Assessor {
  public:
    explicit Assessor(const Ledger& ledger) : ledger_(ledger) {}

    std::vector<Assessment> run() {
        for (const Fact& fact : ledger_.facts) {
            if (fact.senses.empty()) continue;
            if (fact.sense().quantity->limit != nullptr && is_result(fact) && !is_superseded(fact)) assess_result(fact);
            if (is_threshold(fact)) assess_threshold(fact);
        }
        // A certificate lists powers too, and assesses nothing.
        const bool means_to_assess =
            ledger_.report.about_exposure ||
            std::ranges::any_of(ledger_.facts, [](const Fact& fact) { return fact.term != nullptr; });
        if (assessments_.empty() && means_to_assess) assess_unworked();
        complete_sums(assessments_, ledger_);
        return std::move(assessments_);
    }

  private:
    // A measured SAR gives way to the reported SAR that is scaled from it, and that to the one at the duty cycle of
    // use.
    [[nodiscard]] bool is_superseded(const Fact& fact) const {
        return std::ranges::any_of(ledger_.facts_of(fact.record), [&](const Fact& other) {
            if (&other == &fact || !other.is(fact.sense().quantity->root())) return false;
            const bool is_averaged = ledger_.in_row(fact) && other.position > fact.position &&
                                     is_time_averaged(other) && !is_time_averaged(fact);
            return is_averaged || (other.sense().quantity != fact.sense().quantity && other.depends_on(fact));
        });
    }

    [[nodiscard]] const std::vector<const Quantity*>* compared_with(const Fact& fact) const {
        if (const Rule* rule = top_rule(fact.source().term)) return rule->compares.empty() ? nullptr : &rule->compares;
        const auto& rules = ledger_.rules_for(*fact.sense().quantity);
        const auto first = std::ranges::find_if(rules, [](const Rule* rule) {
            return rule->compares.size() == 1 && rule->compares.front()->parent == nullptr;
        });
        return first != rules.end() ? &(*first)->compares : nullptr;
    }

    [[nodiscard]] const Fact* compared_in_print(const Fact& limit) const {
        const auto facts = ledger_.facts_of(limit.record);
        for (const Comparison& comparison : ledger_.entries[limit.record].record->comparisons) {
            if (&facts[comparison.greater] == &limit) return &facts[comparison.lesser];
        }
        return nullptr;
    }

    [[nodiscard]] bool is_threshold(const Fact& fact) const {
        if (!fact.sense().quantity->is_limit || fact.sense().trust == Trust::guessed || fact.reading->operand ||
            compared_with(fact) == nullptr)
            return false;
        const bool is_quoted = fact.sense().quantity->is_quoted(fact.base());
        return ledger_.in_row(fact) || compared_in_print(fact) != nullptr ||
               (fact.original == nullptr && (fact.reading->keyed || (fact.term && !is_quoted)));
    }

    [[nodiscard]] TermPtr as_term(const Fact& fact) const {
        return Scope(ledger_, fact.record, nullptr).offer(fact, *fact.sense().quantity);
    }

    // The printed limits beside a result, each corrected; or the regulation's, where none is printed.
    [[nodiscard]] Terms limits_for(const Fact& fact, const Quantity& kind) const {
        Terms limits;
        const Scope scope(ledger_, fact.record, nullptr);
        for (const Fact& other : ledger_.facts_of(fact.record)) {
            const Fact* compared = compared_in_print(other);
            const bool is_beside =
                ledger_.in_row(fact) || (compared != nullptr && compared->number.value == fact.number.value);
            const bool is_settled =
                other.term || other.original != nullptr || ledger_.rules_for(kind).empty() || other.missing != nullptr;
            if (&other != &fact && other.is(kind) && is_beside && is_settled &&
                other.sense().quantity != fact.sense().quantity)
                limits.push_back(as_term(other));
        }
        std::erase(limits, nullptr);
        if (!limits.empty() && (ledger_.in_row(fact) || top_rule(limits.front()) != nullptr)) return limits;
        const TermPtr limit =
            fact.sense().quantity->is_solved_for() ? greatest_declared(fact, kind) : regulation_limit(fact, kind);
        if (limit) return {limit};
        return limits;
    }

    // Which of several separations is meant cannot be told, so a distance is too long only if it exceeds them all.
    [[nodiscard]] TermPtr greatest_declared(const Fact& fact, const Quantity& kind) const {
        const Fact* greatest = nullptr;
        for (const Fact* each : ledger_.family(kind)) {
            const bool is_declared =
                each->is(kind) && each->sense().quantity == &kind && !each->source().term && !each->reading->operand;
            if (is_declared && (greatest == nullptr || each->base() > greatest->base())) greatest = each;
        }
        return greatest != nullptr ? Scope(ledger_, fact.record, nullptr).offer(*greatest, kind) : nullptr;
    }

    // The strictest among equally likely readings, as at the lower end of a band.
    [[nodiscard]] TermPtr regulation_limit(const Fact& fact, const Quantity& kind) const {
        Deriver deriver(ledger_, fact.record, &fact);
        TermPtr best;
        for (const Rule* rule : ledger_.rules_for(kind)) {
            if (rule->converts() || rule->gives != &kind) continue;
            for (const TermPtr& term : deriver.results(*rule)) {
                if (term->trust == Trust::guessed || !term->variant->says.empty()) continue;
                const bool is_stricter = best && term->rule == best->rule && term->cost < best->cost + 0.1 &&
                                         term->value.value < best->value.value;
                if (!best || term->cost < best->cost - 0.1 || is_stricter) best = term;
            }
        }
        if (best) return best;
        const Terms& printed = deriver.offers(kind, 0);
        const auto found = std::ranges::find_if(printed, [&](const TermPtr& term) {
            return term->trust != Trust::guessed && term->quantity == &kind && term->source == Source::printed;
        });
        if (found != printed.end()) return *found;
        // With no frequency at all, a value passes if it is within the strictest limit that any frequency has.
        if (kind.quoted.empty() || sound_value(fact, ledger_) > std::ranges::min(kind.quoted)) return nullptr;
        return std::make_shared<const Term>(Term{.source = Source::custom,
                                                 .quantity = &kind,
                                                 .value = Estimate::exactly(std::ranges::min(kind.quoted)),
                                                 .local = false,
                                                 .unit = kind.units.front()});
    }

    // A sum of SAR over the limit is in order if the report goes on to a further test of it.
    [[nodiscard]] bool is_followed_up(const Fact& fact) const {
        return std::ranges::any_of(ledger_.rules.rules, [&](const Rule& rule) {
            const bool takes_it = rule.gives->limit != nullptr && rule.gives->order > fact.sense().quantity->order &&
                                  fact.term && fact.term->members > 1 &&
                                  std::ranges::count(rule.inputs, fact.sense().quantity) > 0;
            return takes_it && !ledger_.family(*rule.gives).empty();
        });
    }

    void assess_result(const Fact& fact) {
        const Quantity& quantity = *fact.sense().quantity;
        const TermPtr term = fact.term ? fact.term : as_term(fact);
        if (!term || (fact.status == Status::unverifiable && quantity.essential) || adds_other_results(fact)) return;
        for (const TermPtr& limit : limits_for(fact, *quantity.limit)) {
            Assessment assessment = against(fact, term, limit, *fact.sense().unit);
            assessment.quantity = &quantity;
            assessment.by_rounding = !assessment.passes() && sound_value(*term, ledger_) <= assessment.limit &&
                                     !shortfall_of(*term, fact.record, ledger_);
            // A figure that was neither worked out nor set against a limit may be of anything: a system check, an
            // example.
            const bool is_vouched = fact.term || (ledger_.in_row(fact) &&
                                                  ((limit->local && limit->fact != nullptr) ||
                                                   (quantity.parent != nullptr && fact.sense().trust == Trust::named)));
            if (!is_vouched && !assessment.passes() && !quantity.essential) continue;
            assessment.firm = is_firm(*term) && is_firm(*limit) && is_vouched;
            assessment.admitted = is_followed_up(fact);
            // A distance that must be kept is a condition of use, not an excess, unless the report took it to be met.
            if (quantity.is_solved_for() && !assessment.passes() && !limit->local && fact.base() > assessment.limit)
                continue;
            assessments_.push_back(std::move(assessment));
        }
    }

    // A power that repeats a wrong one before it stands for what that one should have been.
    [[nodiscard]] const Fact& first_printed(const Fact& power) const {
        if (power.reading->keyed) return power;
        for (const Fact& other : ledger_.facts_of(power.record)) {
            if (other.position < power.position && other.status == Status::wrong &&
                other.is(power.sense().quantity->root()) && other.reading->text == power.reading->text)
                return other;
        }
        return power;
    }

    // The power at the antenna that a radiated power was worked from.
    [[nodiscard]] static TermPtr feed_of(const TermPtr& term) {
        const TermPtr& worked = term->source == Source::printed ? term->fact->source().term : term;
        if (!term->quantity->distinct) return term;
        return worked && !worked->inputs.empty() && worked->inputs.front()->quantity->is_tuned()
                   ? feed_of(worked->inputs.front())
                   : nullptr;
    }

    // The greatest of the powers that a threshold applies to.
    [[nodiscard]] TermPtr compared_power(const std::vector<const Quantity*>& kinds, std::size_t record,
                                         const Fact* printed) const {
        Deriver deriver(ledger_, record);
        TermPtr greatest =
            printed != nullptr && printed->is(kinds.front()->root()) ? as_term(first_printed(*printed)) : nullptr;
        for (const Quantity* kind : kinds) {
            // Running text may speak of several radios; the compared power's own feed is surely of this one.
            const bool is_in_sentence =
                printed != nullptr && greatest && !ledger_.entries[record].is_row() && kind->parent == nullptr;
            const TermPtr term = !is_in_sentence    ? deriver.likeliest(*kind)
                                 : kinds.size() > 1 ? feed_of(greatest)
                                                    : nullptr;
            if (!term || (greatest && !term->local && (printed != nullptr || ledger_.entries[record].is_row())))
                continue;
            if (!greatest || sound_value(*term, ledger_) > sound_value(*greatest, ledger_)) greatest = term;
        }
        return greatest;
    }

    [[nodiscard]] Assessment against(const Fact& fact, const TermPtr& power, const TermPtr& limit,
                                     const Unit& unit) const {
        const double bound = sound_value(*limit, ledger_);
        Assessment assessment{
            &fact, power, limit, power->quantity, &unit, judged_value(*power, fact.record, bound, ledger_), bound};
        assessment.firm = is_firm(*power) && is_firm(*limit) && power->local;
        return assessment;
    }

    void assess_threshold(const Fact& fact) {
        const Fact* printed = compared_in_print(fact);
        const TermPtr power = compared_power(*compared_with(fact), fact.record, printed);
        const TermPtr limit = as_term(fact);
        if (!power || !limit) return;
        Assessment assessment =
            against(power->fact != nullptr && power->local ? *power->fact : fact, power, limit, *fact.sense().unit);
        const bool is_set_out =
            fact.reading->keyed && (power->fact == nullptr || power->fact->reading->keyed || power->fact->term);
        assessment.firm = assessment.firm && (ledger_.in_row(fact) || printed != nullptr || is_set_out);
        // "1023 mW" against 9.7 mW has lost its decimal point far more often than it is true.
        constexpr double absurd_db = -15;
        if (assessment.margin_db() < absurd_db && power->fact != nullptr && !power->fact->term &&
            !power->fact->number.has_decimals() && !power->unit->is_logarithmic())
            assessment.firm = false;
        // Where a row offers several exemptions, any one is enough.
        if (!assessments_.empty() && assessments_.back().limit_term->fact != nullptr) {
            Assessment& last = assessments_.back();
            const Fact& other = *last.limit_term->fact;
            const bool is_alternative = other.record == fact.record && ledger_.in_row(fact) &&
                                        other.is(*fact.sense().quantity) && rival_tags(other) == rival_tags(fact);
            if (is_alternative && assessment.margin_db() > last.margin_db()) last = assessment;
            if (is_alternative) return;
        }
        assessments_.push_back(std::move(assessment));
    }

    // The report works nothing out. Each power is held against the most lenient threshold that it cites.
    void assess_unworked() {
        for (const Fact& fact : ledger_.facts) {
            if (fact.senses.empty() || fact.original != nullptr || fact.used || fact.sense().trust == Trust::guessed)
                continue;
            Deriver deriver(ledger_, fact.record);
            std::optional<Assessment> best;
            for (const Rule& rule : ledger_.rules.rules) {
                if (rule.compares.empty() || rule.step == 0 || !fact.is(rule.compares.front()->root()) ||
                    deriver.results(rule).empty())
                    continue;
                const TermPtr& limit = deriver.results(rule).front();
                const TermPtr power = compared_power(rule.compares, fact.record, &fact);
                if (limit->trust == Trust::guessed || !limit->in_range || !power ||
                    (best && limit->cost > best->limit_term->cost + 0.5))
                    continue;
                Assessment each = against(fact, power, limit, *rule.gives->units.front());
                each.firm = false;
                if (!best || limit->cost < best->limit_term->cost - 0.5 || each.margin_db() > best->margin_db())
                    best = std::move(each);
            }
            if (best) assessments_.push_back(std::move(*best));
        }
    }

    const Ledger& ledger_;
    std::vector<Assessment> assessments_;
};

}  // namespace

double Assessment::margin_db() const {
    constexpr double ceiling = 200;
    return value > 0 && limit > 0 ? std::min((quantity->is_field ? 20 : 10) * std::log10(limit / value), ceiling)
                                  : ceiling;
}

std::optional<Shortfall> shortfall_of(const Term& term, std::size_t record, const Ledger& ledger) {
    const auto governing = std::ranges::find_if(ledger.rules.quantities, &Quantity::governs);
    if (governing == ledger.rules.quantities.end()) return std::nullopt;
    if (!ledger.entries[record].is_row() && !sets_out_one_tolerance(record, *governing, ledger)) return std::nullopt;
    Shortfall shortfall;
    bool governed = false;
    visit(
        term,
        [&](const Term& part) {
            governed = governed || part.quantity->governs ||
                       (part.rule != nullptr && (part.rule->gives->governs || part.members > 1));
            const bool is_source =
                part.source == Source::printed && !part.fact->source().term && part.fact->record == record;
            if (is_source && part.quantity->is_a(governing->root()) && !part.quantity->distinct &&
                part.quantity->order <= governing->order)
                shortfall.used = &part;
        },
        true);
    if (governed || shortfall.used == nullptr) return std::nullopt;
    Deriver deriver(ledger, record);
    for (const TermPtr& offer : deriver.offers(*governing)) {
        if (offer->trust == Trust::guessed || offer->quantity != &*governing) continue;
        // A maximum from the text is this row's only if it is the report's one, and near the row's power.
        const auto is_other = [&](const Fact* fact) { return fact->is(*governing) && fact != offer->fact; };
        const bool is_sole = offer->fact != nullptr && !ledger.in_row(*offer->fact) &&
                             offer->value.value < 2 * shortfall.used->value.value &&
                             ledger.family(*governing).size() < 100 &&
                             std::ranges::none_of(ledger.family(*governing), is_other);
        if ((!offer->local && !is_sole) || !is_firm(*offer)) continue;
        shortfall.maximum = sound_value(*offer, ledger);
        break;
    }
    return shortfall.maximum > shortfall.used->value.high * 1.001 ? std::optional(shortfall) : std::nullopt;
}

double judged_value(const Term& term, std::size_t record, double limit, const Ledger& ledger, const Replace& replace) {
    const auto shortfall = shortfall_of(term, record, ledger);
    const auto with_maximum = [&](const Term& part) -> std::optional<Estimate> {
        if (shortfall && &part == shortfall->used) return Estimate::exactly(shortfall->maximum);
        return replace ? replace(part) : std::nullopt;
    };
    if (term.rule == nullptr || !term.rule->prescribed) return sound_value(term, ledger, with_maximum);
    const double plain = sound_value(term, ledger, with_maximum, &term.rule->pieces.front());
    const double prescribed = sound_value(term, ledger, with_maximum, &*term.rule->prescribed);
    return (plain <= limit) == (prescribed <= limit * (1 + 1e-9)) ? plain : prescribed;
}

std::vector<Assessment> assess(const Ledger& ledger) {
    return Assessor(ledger).run();
}

}  // namespace rfaudit
