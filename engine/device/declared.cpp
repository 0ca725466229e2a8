// Works each channel again from the worst that the report says anywhere about its radio: the highest power, gain and
// duty cycle, the least distance, the strict edge of the band.
#include "engine/device/declarations.hpp"

namespace rfaudit {
namespace {

// A part of a channel's working, and a worse value for it.
struct Replacement {
    const Term* part = nullptr;
    Shortfall shortfall;
};
using Replacements = std::vector<Replacement>;
using Parts = std::map<const Term*, TermPtr>;

// An input of a channel, and what is declared of it that no channel is evaluated with.
struct Input {
    const Term* Anatomy::*part;
    std::vector<Declaration> unaccounted;
};

TermPtr copy_of(const Term& term) {
    return std::make_shared<const Term>(term);
}

// Where no gain was applied, the rule that does apply one takes the place of that step.
TermPtr with_gain(const TermPtr& power, const Term& step, const TermPtr& gain, const Bench& bench) {
    Terms results;
    for (const Rule* rule : bench.figures.rules_for(*step.quantity)) {
        if (rule->gives == step.rule->gives && rule->inputs.size() == 2 && rule->inputs.back() == &bench.kinds.gain)
            apply(*rule, {power, gain}, 1, {}, bench.figures.rules.weights, results);
    }
    return results.empty() ? nullptr : results.front();
}

// The value and the limit each have a copy of the distance and the frequency.
TermPtr for_its_twin(const Term& part, const Parts& parts) {
    if (!part.is_leaf() || part.quantity->is_tuned()) return nullptr;
    const auto twin = std::ranges::find_if(parts, [&](const auto& each) {
        return each.first->quantity == part.quantity && each.first->value.value == part.value.value;
    });
    return twin != parts.end() ? twin->second : nullptr;
}

// A power that only its printed equation explains still goes with the powers and factors in that.
TermPtr in_proportion(const Term& equation, const Parts& parts) {
    if (!equation.quantity->is_tuned()) return nullptr;
    double factor = 1;
    visit(equation, [&](const Term& part) {
        const auto other = parts.find(&part);
        if (other != parts.end() && !part.quantity->is_separation())
            factor *= other->second->value.value / part.value.value;
    });
    if (factor <= 1) return nullptr;
    return copy_of({.source = Source::custom,
                    .quantity = equation.quantity,
                    .value = Estimate::exactly(factor * equation.value.value),
                    .unit = equation.quantity->units.front()});
}

Assessment with(const Assessment& assessment, const Parts& parts, const Bench& bench) {
    std::function<TermPtr(const TermPtr&)> instead = [&](const TermPtr& part) -> TermPtr {
        const auto other = parts.find(part.get());
        if (other == parts.end())
            return part->source == Source::equation ? in_proportion(*part, parts) : for_its_twin(*part, parts);
        const bool adds_gain = other->second->quantity->is_gain() && !part->quantity->is_gain();
        return adds_gain ? with_gain(substituted(part->inputs.front(), instead), *part, other->second, bench)
                         : other->second;
    };
    return assess(substituted(assessment.value, instead), substituted(assessment.limit, instead),
                  bench.figures.rules.weights);
}

// A formula for the conducted power is worked with a radiated one that is lower.
bool takes_lesser_radiated(const Evaluation& evaluation, const Anatomy& anatomy) {
    const Rule* rule = rule_behind(*evaluation.as_evaluated.value);
    if (rule == nullptr || !rule->prescribed || anatomy.radiated == nullptr || anatomy.power == nullptr) return false;
    return !anatomy.power->quantity->distinct && is_worse(*anatomy.power, *anatomy.radiated);
}

Parts worst_of(const Replacements& replacements, bool sure) {
    Parts parts;
    for (const auto& [part, shortfall] : replacements) {
        if (sure && !shortfall.is_sure) continue;
        TermPtr& worst = parts[part];
        if (!worst || is_worse(*shortfall.declared, *worst)) worst = shortfall.declared;
    }
    return parts;
}

class Reworker {
  public:
    Reworker(const std::vector<Evaluation>& evaluations, Bench& bench) : evaluations_(evaluations), bench_(bench) {
        for (const Evaluation& each : evaluations) anatomies_.push_back(anatomy_of(each.as_evaluated, bench.kinds));
        const std::vector<Declaration> powers = declarations_of(bench.kinds.power, bench);
        add_input(&Anatomy::power, powers);
        add_input(&Anatomy::radiated, powers);
        add_input(&Anatomy::gain, declarations_of(bench.kinds.gain, bench));
        add_input(&Anatomy::duty, declarations_of(bench.kinds.duty, bench));
        add_input(&Anatomy::distance, declarations_of(bench.kinds.distance, bench));
    }

    void work(Evaluation& evaluation) const {
        const Anatomy anatomy = anatomy_of(evaluation.as_evaluated, bench_.kinds);
        const Replacements replacements = replacements_for(evaluation, anatomy);
        for (const Replacement& each : replacements) evaluation.shortfalls.push_back(each.shortfall);
        if (evaluation.as_evaluated.exceeds() && evaluation.as_evaluated.is_sure) return;
        for (const bool sure : {false, true}) rework(evaluation, anatomy, worst_of(replacements, sure), sure);
    }

  private:
    void add_input(const Term* Anatomy::*part, std::vector<Declaration> declared) {
        std::erase_if(declared, [&](const Declaration& each) {
            for (std::size_t at = 0; at < evaluations_.size(); ++at) {
                const Term* used = anatomies_[at].*part;
                if (used == nullptr || !are_comparable(*each.term, *used, bench_.kinds)) continue;
                if (is_worse(*each.term, *used)) continue;
                if (!kinship_of(subject_of(evaluations_[at]), *each.figure->subject).other_radio) return true;
            }
            return false;
        });
        inputs_.push_back({part, std::move(declared)});
    }

    [[nodiscard]] Replacements replacements_for(const Evaluation& evaluation, const Anatomy& anatomy) const {
        Replacements found;
        for (const auto& [part, unaccounted] : inputs_) {
            const Term* used = anatomy.*part;
            if (part == &Anatomy::radiated && used == anatomy.power) continue;
            if (part == &Anatomy::distance && evaluation.as_evaluated.value->quantity->is_solved_for()) continue;
            // A row's own measured or tune-up power counts even where another channel is evaluated with more.
            auto declared =
                part == &Anatomy::power && used != nullptr ? powers_beside(*used, bench_) : std::vector<Declaration>();
            declared.insert(declared.end(), unaccounted.begin(), unaccounted.end());
            const std::size_t before = found.size();
            if (used != nullptr) add_worst(evaluation, *used, declared, found);
            // A radiated power that was measured is no reason to be sure that a calculated one is too low.
            for (Replacement& each : std::span(found).subspan(before))
                each.shortfall.is_sure &= part != &Anatomy::radiated;
            if (part == &Anatomy::gain && used == nullptr) add_missing_gain(evaluation, anatomy, declared, found);
        }
        add_suspects(evaluation, found);
        if (takes_lesser_radiated(evaluation, anatomy))
            found.push_back({anatomy.radiated, {nullptr, copy_of(*anatomy.power), true}});
        for (TermPtr& worse : anatomy.power != nullptr ? doubted_powers(evaluation, anatomy, bench_) : Terms())
            found.push_back({anatomy.power, {copy_of(*anatomy.power), std::move(worse)}});
        return found;
    }

    // The worst that surely applies, and the worst that may.
    void add_worst(const Evaluation& evaluation, const Term& used, const std::vector<Declaration>& declared,
                   Replacements& found) const {
        std::map<Bearing, TermPtr, std::greater<>> worst;
        for (const Declaration& each : declared) {
            if (!are_comparable(*each.term, used, bench_.kinds) || !is_worse(*each.term, used)) continue;
            TermPtr& known = worst[bearing_on(evaluation, *each.figure, evaluations_, bench_)];
            if (!known || is_worse(*each.term, *known)) known = each.term;
        }
        worst.erase(Bearing::none);
        for (const auto& [bearing, term] : worst)
            found.push_back({&used, {copy_of(used), term, bearing == Bearing::sure}});
    }

    void add_missing_gain(const Evaluation& evaluation, const Anatomy& anatomy, const std::vector<Declaration>& gains,
                          Replacements& found) const {
        if (anatomy.no_gain == nullptr) return;
        const Quantity& gain = bench_.kinds.gain;
        Replacements missing;
        add_worst(evaluation, {.quantity = &gain, .value = Estimate::exactly(1), .unit = gain.units.front()}, gains,
                  missing);
        for (const Replacement& each : missing)
            found.push_back({anatomy.no_gain, {nullptr, each.shortfall.declared, each.shortfall.is_sure}});
    }

    // An input that may have been meant to follow from the figures beside it.
    void add_suspects(const Evaluation& evaluation, Replacements& found) const {
        visit(*evaluation.as_evaluated.value, [&](const Term& part) {
            const TermPtr suspect = part.is_leaf() && part.figure != nullptr ? part.figure->suspect : nullptr;
            const Figure* source = suspect ? source_of(*suspect) : nullptr;
            if (source != nullptr && is_electrical(*source, bench_)) return;
            if (suspect && !part.quantity->root().is_separation() && is_worse(*suspect, part))
                found.push_back({&part, {copy_of(part), sound_term(suspect)}});
        });
    }

    [[nodiscard]] bool is_evaluated_at(double frequency) const {
        return std::ranges::any_of(anatomies_, [&](const Anatomy& anatomy) {
            return anatomy.frequency != nullptr &&
                   std::abs(anatomy.frequency->value.value - frequency) < 0.01 * frequency;
        });
    }

    [[nodiscard]] bool is_evaluated_in(const BandPlan& band) const {
        return std::ranges::any_of(anatomies_, [&](const Anatomy& anatomy) {
            return anatomy.frequency != nullptr && lies_in(band, anatomy.frequency->value.value);
        });
    }

    // The first edge of its band at which a channel that passes would not.
    std::optional<Assessment> at_strict_edge(Evaluation& evaluation, const Term& frequency, Parts parts,
                                             bool sure) const {
        for (const TermPtr& edge : band_edges(evaluation, frequency, sure, bench_)) {
            if (edge->band != nullptr && edge->band != frequency.band && is_evaluated_in(*edge->band)) continue;
            if (!sure && edge->figure != nullptr && is_evaluated_at(edge->value.value)) continue;
            parts[&frequency] = edge;
            Assessment at_edge = with(evaluation.as_evaluated, parts, bench_);
            if (!at_edge.exceeds()) continue;
            evaluation.shortfalls.push_back({copy_of(frequency), edge, sure});
            return at_edge;
        }
        return std::nullopt;
    }

    void rework(Evaluation& evaluation, const Anatomy& anatomy, const Parts& parts, bool sure) const {
        constexpr double widest_swing = 1.3;  // that the edges of one band make
        std::optional<Assessment> worst;
        if (!parts.empty()) worst = with(evaluation.as_evaluated, parts, bench_);
        const double ratio = worst.value_or(evaluation.as_evaluated).ratio();
        if (anatomy.frequency != nullptr && (ratio * widest_swing >= 1 || !bench_.figures.report.radio_lists.empty()) &&
            !worst.value_or(evaluation.as_evaluated).exceeds())
            worst = at_strict_edge(evaluation, *anatomy.frequency, parts, sure);
        if (!worst || !worst->exceeds()) return;
        const bool is_firm_anew = is_firm(*worst->value) && is_firm(*worst->limit);
        worst->is_sure = sure && (evaluation.as_evaluated.is_sure || is_firm_anew);
        evaluation.as_declared = std::move(worst);
    }

    const std::vector<Evaluation>& evaluations_;
    Bench& bench_;
    std::vector<Anatomy> anatomies_;
    std::vector<Input> inputs_;
};

// The lesser of the powers that a threshold applies to may be the greater as declared.
Evaluation by_lesser_power(Evaluation evaluation) {
    evaluation.as_evaluated.value = evaluation.lesser_power;
    return evaluation;
}

}  // namespace

void work_as_declared(std::vector<Evaluation>& evaluations, Bench& bench) {
    std::vector<Evaluation> all = evaluations;
    for (const Evaluation& each : evaluations) {
        if (each.lesser_power) all.push_back(by_lesser_power(each));
    }
    const Reworker reworker(all, bench);
    for (Evaluation& each : evaluations) {
        Evaluation lesser = each.lesser_power ? by_lesser_power(each) : Evaluation();
        reworker.work(each);
        if (!each.lesser_power || each.worst().exceeds()) continue;
        reworker.work(lesser);
        if (lesser.as_declared)
            std::tie(each.as_declared, each.shortfalls) = std::tie(lesser.as_declared, lesser.shortfalls);
    }
}

}  // namespace rfaudit
