// Works each channel again from the worst that the report says anywhere about its radio: the highest power and gain,
// the least distance, the strict edge of the band.
#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_declarations = 60;  // of each kind, the worst first

struct Declaration {
    const Figure* figure = nullptr;
    TermPtr term;
};

// Beyond what the rounding of either allows; a shorter distance is the worse.
bool is_worse(const Term& declared, const Term& used) {
    constexpr double slack = 1.002;
    if (declared.quantity->root().is_separation()) return declared.value.high * slack < used.value.low;
    return declared.value.low > used.value.high * slack;
}

// An EIRP says nothing about a conducted power, nor a burst about an average.
bool are_comparable(const Term& declared, const Term& used, const Kinds& kinds) {
    const bool is_radiated = declared.quantity->distinct || used.quantity->distinct;
    if (is_radiated) return declared.quantity == used.quantity;
    return used.quantity != &kinds.average_power || declared.quantity == &kinds.average_power;
}

// A unit alone, in running text, declares nothing: it may be a supply or the size of a housing.
bool is_named(const Figure& figure, const Figures& figures) {
    const Evidence& evidence = figure.sense().evidence;
    const bool is_telling = figures.in_row(figure) || figure.sense().unit->is_logarithmic() || figure.reading->tied;
    return evidence.has(Clue::named) || (evidence.has(Clue::implied) && is_telling);
}

class Declarations {
  public:
    Declarations(std::vector<Evaluation>& evaluations, Bench& bench)
        : evaluations_(evaluations), bench_(bench), figures_(bench.figures), kinds_(bench.kinds) {
        for (const Evaluation& each : evaluations) anatomies_.push_back(anatomy_of(each.as_evaluated, kinds_));
        powers_ = unaccounted(kinds_.power, &Anatomy::power);
        gains_ = unaccounted(kinds_.gain, &Anatomy::gain);
        distances_ = unaccounted(kinds_.distance, &Anatomy::distance);
    }

    void work(std::size_t index) {
        Evaluation& evaluation = evaluations_[index];
        const Anatomy& anatomy = anatomies_[index];
        std::vector<std::pair<const Term*, Shortfall>> found;
        const auto consider = [&](const Term* used, const std::vector<Declaration>& elsewhere) {
            for (const bool sure : {true, false}) {
                if (auto shortfall = used != nullptr ? worst_for(evaluation, *used, elsewhere, sure) : std::nullopt)
                    found.emplace_back(used, std::move(*shortfall));
            }
        };
        consider(anatomy.power, powers_);
        consider(anatomy.gain, gains_);
        if (!evaluation.as_evaluated.value->quantity->is_solved_for()) consider(anatomy.distance, distances_);
        visit(*evaluation.as_evaluated.value, [&](const Term& part) {
            const TermPtr suspect = part.is_leaf() && part.figure != nullptr ? part.figure->suspect : nullptr;
            if (suspect && !part.quantity->root().is_separation() && is_worse(*suspect, part))
                found.emplace_back(&part, Shortfall{std::make_shared<const Term>(part), sound_term(suspect)});
        });
        if (anatomy.gain == nullptr && anatomy.no_gain != nullptr) {
            const Term unity{
                .quantity = &kinds_.gain, .value = Estimate::exactly(1), .unit = kinds_.gain.units.front()};
            const std::size_t before = found.size();
            consider(&unity, gains_);
            for (auto& [used, shortfall] : std::span(found).subspan(before))
                std::tie(used, shortfall.used) = std::pair(anatomy.no_gain, nullptr);
        }
        if (TermPtr worse = anatomy.power != nullptr ? doubted_power(evaluation, anatomy, bench_) : nullptr)
            found.emplace_back(anatomy.power, Shortfall{std::make_shared<const Term>(*anatomy.power), worse});
        for (const auto& each : found) evaluation.shortfalls.push_back(each.second);
        if (evaluation.as_evaluated.exceeds() && evaluation.as_evaluated.is_sure) return;
        for (const bool sure : {false, true}) rework(evaluation, anatomy, found, sure);
    }

  private:
    [[nodiscard]] bool is_declared(const Figure& figure, const Quantity& kind) const {
        if (&kind == &kinds_.power) return is_declared_power(figure, bench_);
        const bool is_given = (figure.role == Role::input && is_named(figure, figures_)) ||
                              (&kind == &kinds_.gain && figure.role == Role::result);
        // A range of distances is a formula's.
        if (kind.is_separation() && figure.reading->range_end) return false;
        return is_given && figure.is(kind) && !figure.reading->operand && !figure.reading->bound &&
               figure.sense().doubt == 0 && (figure.senses.size() == 1 || figure.senses[1].doubt > 0);
    }

    // A target stands for the top of its tolerance.
    [[nodiscard]] TermPtr declared_term(const Figure& figure) const {
        const Quantity* tolerance = figure.sense().quantity->root().tolerance;
        const auto row = figures_.of(figure.entry);
        const bool has_tolerance = tolerance != nullptr && figure.sense().quantity == kinds_.power.nominal &&
                                   &figure != &row.back() && (&figure)[1].is(*tolerance);
        Terms results;
        for (const Rule* rule : figures_.rules_for(kinds_.tune_up)) {
            if (has_tolerance && rule->inputs.size() == 2 && rule->inputs.back() == tolerance)
                apply(*rule, {sound_term(figure), sound_term((&figure)[1])}, 1, {}, figures_.rules.weights, results);
        }
        return results.empty() ? sound_term(figure) : results.front();
    }

    // What is declared, less what some channel of that radio is evaluated with already.
    [[nodiscard]] std::vector<Declaration> unaccounted(const Quantity& kind, const Term* Anatomy::*part) const {
        std::vector<Declaration> all;
        for (const bool in_rows : {true, false}) {
            for (const Figure* figure : figures_.family(kind, in_rows)) {
                if (is_declared(*figure, kind) && !feeds_a_result(*figure))
                    all.push_back({figure, declared_term(*figure)});
            }
        }
        std::ranges::stable_sort(all, std::greater<>(), [&](const Declaration& each) {
            return each.term->value.value * (kind.is_separation() ? -1 : 1);
        });
        all.resize(std::min(all.size(), most_declarations));
        std::erase_if(all, [&](const Declaration& each) {
            for (std::size_t at = 0; at < evaluations_.size(); ++at) {
                const Term* used = anatomies_[at].*part;
                const bool covers =
                    used != nullptr && are_comparable(*each.term, *used, kinds_) && !is_worse(*each.term, *used);
                if (covers && !kinship_of(subject_of(evaluations_[at]), *each.figure->subject).other_radio) return true;
            }
            return false;
        });
        return all;
    }

    // Or is the burst from which an average follows.
    [[nodiscard]] bool feeds_a_result(const Figure& figure) const {
        return std::ranges::any_of(figure.users, [&](const Figure* user) {
            if (!user->is_worked()) return false;
            const bool is_averaged = (user->term->families & family_bit(kinds_.duty)) != 0;
            return is_averaged || user->sense().quantity->is_result() || user->sense().quantity->is_limit ||
                   feeds_a_result(*user);
        });
    }

    // It is this radio's if it stands in its row, names it, or could be no other's.
    [[nodiscard]] bool surely_applies(const Figure& declared, const Evaluation& evaluation) const {
        const Reading& reading = *declared.reading;
        const bool is_peak = figures_.rules.vocabulary.has_word("peak", reading.label);
        if (is_peak || reading.scanned || (!reading.keyed && !declared.sense().evidence.has(Clue::named))) return false;
        // Most reports recite the 20 cm that makes a device mobile.
        if (!reading.keyed && declared.sense().quantity->is_quoted(declared.base()) &&
            declared.sense().evidence.has(Clue::usual_value))
            return false;
        // Beside the gain that a row is worked with, another may be a largest allowed one.
        if (declared.entry == evaluation.entry)
            return declared.quantity() != &kinds_.gain || !figures_.in_row(declared);
        const Kinship kinship = kinship_of(subject_of(evaluation), *declared.subject);
        const auto is_this_radio = [&](const Evaluation& other) {
            return are_one_radio(subject_of(other), subject_of(evaluation));
        };
        if (kinship.same_name ||
            (kinship.same_band && !declared.subject->bands.empty() && declared.subject->bands.size() == 1))
            return true;
        return !figures_.in_row(declared) &&
               (declared.is(kinds_.distance) || std::ranges::all_of(evaluations_, is_this_radio));
    }

    // Where each row of a table is evaluated with figures of its own, another's say nothing about this one.
    [[nodiscard]] bool is_of_sibling_row(const Figure& declared, const Evaluation& evaluation) const {
        if (declared.entry == evaluation.entry || !figures_.in_row(declared)) return false;
        const auto has_its_column = [&](const Figure& own) { return own.reading->series == declared.reading->series; };
        return figures_.entries[evaluation.entry].record->table == figures_.table_of(declared) &&
               std::ranges::any_of(figures_.of(evaluation.entry), has_its_column) &&
               std::ranges::count(evaluations_, declared.entry, &Evaluation::entry) > 0;
    }

    // A row's own measured or tune-up power counts even where another channel is evaluated with more.
    [[nodiscard]] std::vector<Declaration> own_powers(const Evaluation& evaluation, const Term& used) const {
        std::vector<Declaration> own;
        const Figure* source = source_of(used);
        if (!used.quantity->is_tuned() || source == nullptr) return own;
        for (const Figure& figure : figures_.of(source->entry)) {
            const bool is_its = !kinship_of(subject_of(evaluation), *figure.subject).other_radio;
            if (is_its && is_declared_power(figure, bench_) &&
                (figure.quantity() == kinds_.power.nominal || !feeds_a_result(figure)))
                own.push_back({&figure, declared_term(figure)});
        }
        return own;
    }

    [[nodiscard]] std::optional<Shortfall> worst_for(const Evaluation& evaluation, const Term& used,
                                                     const std::vector<Declaration>& elsewhere, bool sure) const {
        std::optional<Shortfall> worst;
        const auto consider = [&](const Declaration& each) {
            if (!are_comparable(*each.term, used, kinds_) || !is_worse(*each.term, worst ? *worst->declared : used))
                return;
            if (kinship_of(subject_of(evaluation), *each.figure->subject).other_radio) return;
            if (!is_of_sibling_row(*each.figure, evaluation) && surely_applies(*each.figure, evaluation) == sure)
                worst = {std::make_shared<const Term>(used), each.term, sure};
        };
        std::ranges::for_each(own_powers(evaluation, used), consider);
        std::ranges::for_each(elsewhere, consider);
        return worst;
    }

    // Where no gain was applied, the rule that does apply one takes the place of that step.
    [[nodiscard]] TermPtr with_gain(const TermPtr& power, const Term& step, const TermPtr& gain) const {
        Terms results;
        for (const Rule* rule : figures_.rules_for(*step.quantity)) {
            if (rule->gives == step.rule->gives && rule->inputs.size() == 2 && rule->inputs.back() == &kinds_.gain)
                apply(*rule, {power, gain}, 1, {}, figures_.rules.weights, results);
        }
        return results.empty() ? nullptr : results.front();
    }

    [[nodiscard]] Assessment with(const Assessment& assessment, const std::map<const Term*, TermPtr>& parts) const {
        std::function<TermPtr(const TermPtr&)> instead = [&](const TermPtr& part) -> TermPtr {
            const auto other = parts.find(part.get());
            if (part->is_leaf() && other == parts.end()) {
                // The value and the limit each have a copy of the distance and the frequency.
                const auto is_twin = [&](const auto& each) {
                    return each.first->quantity == part->quantity && each.first->value.value == part->value.value &&
                           !part->quantity->is_tuned();
                };
                const auto twin = std::ranges::find_if(parts, is_twin);
                return twin != parts.end() ? twin->second : nullptr;
            }
            if (other == parts.end()) return nullptr;
            const bool adds_gain =
                part->rule != nullptr && part->rule->unless == &kinds_.gain && other->second->quantity->is_gain();
            return adds_gain ? with_gain(substituted(part->inputs.front(), instead), *part, other->second)
                             : other->second;
        };
        return assess(substituted(assessment.value, instead), substituted(assessment.limit, instead),
                      figures_.rules.weights);
    }

    // The ends of the range that a channel's frequency is printed in, or is only assumed from.
    [[nodiscard]] Terms edges_of(const Evaluation& evaluation, const Term* frequency, bool sure) const {
        if (frequency == nullptr) return {};
        Terms edges;
        for (const double edge : frequency->band != nullptr
                                     ? std::vector{frequency->band->lowest, frequency->band->highest}
                                     : std::vector<double>()) {
            Term term = *frequency;
            term.value = Estimate::exactly(edge);
            if (!sure) edges.push_back(std::make_shared<const Term>(std::move(term)));
        }
        const auto add_range = [&](const Figure& low) {
            if (!low.reading->range_end || &low == &figures_.all.back() || !low.is(kinds_.frequency)) return;
            const Figure& high = (&low)[1];
            if (!high.reading->range_end || !high.is(kinds_.frequency) || high.base() > 1.25 * low.base()) return;
            if (frequency->value.value < low.base() || frequency->value.value > high.base()) return;
            for (const Figure* end : {&low, &high}) {
                if (sure || !is_evaluated_at(end->base())) edges.push_back(sound_term(*end));
            }
        };
        if (sure) std::ranges::for_each(figures_.of(evaluation.entry), add_range);
        if (sure && !figures_.entries[evaluation.entry].is_row()) edges.clear();
        if (!sure) {
            for (const auto& find :
                 bench_.surroundings.round(evaluation.entry, subject_of(evaluation), kinds_.frequency))
                add_range(*find.figure);
            std::ranges::for_each(figures_.of(evaluation.entry), add_range);
        }
        return edges;
    }

    [[nodiscard]] bool is_evaluated_at(double frequency) const {
        return std::ranges::any_of(anatomies_, [&](const Anatomy& anatomy) {
            return anatomy.frequency != nullptr &&
                   std::abs(anatomy.frequency->value.value - frequency) < 0.01 * frequency;
        });
    }

    void rework(Evaluation& evaluation, const Anatomy& anatomy,
                const std::vector<std::pair<const Term*, Shortfall>>& found, bool sure) const {
        constexpr double widest_swing = 1.3;  // that the edges of one band make
        std::map<const Term*, TermPtr> parts;
        for (const auto& [used, shortfall] : found) {
            TermPtr& part = parts[used];
            if ((shortfall.is_sure || !sure) && (!part || is_worse(*shortfall.declared, *part)))
                part = shortfall.declared;
        }
        std::erase_if(parts, [](const auto& each) { return !each.second; });
        Assessment worst = parts.empty() ? evaluation.as_evaluated : with(evaluation.as_evaluated, parts);
        bool is_changed = !parts.empty();
        for (const TermPtr& edge : worst.exceeds() || worst.ratio() * widest_swing < 1
                                       ? Terms()
                                       : edges_of(evaluation, anatomy.frequency, sure)) {
            parts[anatomy.frequency] = edge;
            const Assessment at_edge = with(evaluation.as_evaluated, parts);
            if (!at_edge.exceeds()) continue;
            worst = at_edge;
            is_changed = true;
            evaluation.shortfalls.push_back({std::make_shared<const Term>(*anatomy.frequency), edge, sure});
            break;
        }
        if (!is_changed || !worst.exceeds()) return;
        worst.is_sure = sure && (evaluation.as_evaluated.is_sure || (is_firm(*worst.value) && is_firm(*worst.limit)));
        evaluation.as_declared = std::move(worst);
    }

    std::vector<Evaluation>& evaluations_;
    Bench& bench_;
    const Figures& figures_;
    const Kinds& kinds_;
    std::vector<Anatomy> anatomies_;
    std::vector<Declaration> powers_;
    std::vector<Declaration> gains_;
    std::vector<Declaration> distances_;
};

}  // namespace

bool is_declared_power(const Figure& figure, const Bench& bench) {
    if (figure.senses.empty()) return false;
    const bool is_stated =
        figure.role == Role::input || figure.role == Role::result || figure.role == Role::unexplained;
    const bool is_sure =
        figure.is(bench.kinds.power) && figure.sense().doubt == 0 && !figure.sense().evidence.has(Clue::unit_unusual);
    const auto is_quoted = [&](const Sense& sense) {
        return sense.quantity->is_limit && sense.quantity->is_quoted(figure.base());
    };
    if (!bench.figures.in_row(figure) && !figure.reading->keyed && !figure.sense().unit->is_logarithmic() &&
        std::ranges::any_of(figure.senses, is_quoted))
        return false;
    return is_stated && is_sure && is_named(figure, bench.figures) && !figure.reading->operand &&
           !figure.reading->bound && !figure.reading->foreign;
}

void work_as_declared(std::vector<Evaluation>& evaluations, Bench& bench) {
    Declarations declarations(evaluations, bench);
    for (std::size_t index = 0; index < evaluations.size(); ++index) declarations.work(index);
}

}  // namespace rfaudit
