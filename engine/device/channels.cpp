// Decides what is to be evaluated: every printed result and threshold, and every power that has neither.
#include <set>

#include "engine/device/parts.hpp"
#include "engine/interpret/beside.hpp"

namespace rfaudit {
namespace {

constexpr double least_score = -7;  // of a working that the report does not print

// A step towards another result of its kind, as the SAR before scaling is.
bool is_intermediate(const Figure& figure) {
    return std::ranges::any_of(figure.users, [&](const Figure* user) {
        const Rule* rule = user->term ? user->term->rule : nullptr;
        // A fit by chance elsewhere must not hide it.
        const bool is_its_own =
            user->entry == figure.entry || (!figure.sense().quantity->derived && user->reading->keyed);
        return rule != nullptr && !rule->aggregates && is_its_own && user->is(figure.sense().quantity->root());
    });
}

// The same measurement again, at the duty cycle of use.
bool is_superseded(const Figure& figure, const Bench& bench) {
    const auto source = [](const Figure& each) { return principal_of(*sound_term(each)).figure; };
    const std::uint64_t duty = family_bit(bench.kinds.duty);
    return std::ranges::any_of(bench.figures.of(figure.entry), [&](const Figure& later) {
        const bool is_averaged =
            later.role == Role::result && later.position > figure.position && (later.term->families & duty) != 0;
        return is_averaged && later.is(figure.sense().quantity->root()) && (sound_term(figure)->families & duty) == 0 &&
               source(later) == source(figure);
    });
}

bool is_another_form(const Figure& figure) {
    return figure.is_worked() &&
           (figure.term->is_leaf() ? figure.term->quantity->limit != nullptr
                                   : figure.term->rule != nullptr && figure.term->rule->takes_highest());
}

bool is_of_other_kind(const Figure& lesser, const Quantity& limit) {
    if (!lesser.is_worked()) return false;
    return lesser.quantity()->dimension != limit.dimension || lesser.sense().evidence.has(Clue::unit_missing);
}

// Its equation holds, but no rule tells which of the operands is the power.
bool is_only_written(const Evaluation& evaluation) {
    return evaluation.figure->term && evaluation.figure->term->source == Source::equation;
}

// A module has no antenna of its own: its power is evaluated by the largest gain that it allows.
bool is_allowed_gain(const Figure& figure) {
    return figure.term && figure.term->quantity->may_be_stricter;
}

// Whether it can be worked for a row that prints only a power; one that scales a measurement cannot.
bool is_method(const Rule& rule) {
    const bool scales = !rule.inputs.empty() && rule.gives->is_a(*rule.inputs.front()) && !rule.converts();
    return !scales && !rule.aggregates && !rule.gives->is_solved_for();
}

class ChannelFinder {
  public:
    explicit ChannelFinder(Bench& bench) : bench_(bench), figures_(bench.figures) {}

    Evaluations find() {
        for (std::size_t entry = 0; entry < figures_.entries.size(); ++entry) add_printed(entry);
        const std::size_t printed = found_.all.size();
        for (const Evaluation& evaluation : found_.all) note(evaluation);
        has_none_worked_ = methods_.empty() && std::ranges::all_of(found_.all, is_only_written);
        if (has_none_worked_) find_claimed_methods();
        for (std::size_t entry = 0; entry < figures_.entries.size(); ++entry) add_unprinted(entry, printed);
        return std::move(found_);
    }

  private:
    void add(std::vector<Evaluation> evaluations) {
        std::erase_if(evaluations, [](const Evaluation& each) {
            return !std::isfinite(each.as_evaluated.ratio()) || each.as_evaluated.ratio() < 0;
        });
        std::ranges::move(evaluations, std::back_inserter(found_.all));
    }

    [[nodiscard]] bool is_result(const Figure& figure) const {
        const Quantity* quantity = figure.quantity();
        if (quantity == nullptr || quantity->limit == nullptr || figure.reading->operand) return false;
        if (figure.as_quotation.has(Clue::quoted_table) && !has_keyed_power(figure, figures_)) return false;
        const Evidence& evidence = figure.sense().evidence;
        const bool is_sure =
            figures_.in_row(figure) || (evidence.has(Clue::named) && !evidence.has(Clue::unit_missing));
        const bool is_quoted = evidence.has(Clue::limit_as_result) && figure.role == Role::input;
        // A SAR from another report is mostly brought in by a sentence.
        const bool is_brought_in = quantity->root().by_case && quantity->derived && !figure.reading->bound;
        const bool is_stated =
            figure.is_worked() || ((figure.reading->keyed || is_brought_in) && is_sure && !is_quoted);
        // A ratio repeats the comparison of its own inputs.
        const bool is_ratio = figure.is_worked() && quantity->limit == bench_.kinds.ratio_sum.limit &&
                              quantity != &bench_.kinds.ratio_sum;
        const auto is_it = [&](const Figure& other) {
            return other.is(*quantity->limit) && other.number.value == figure.number.value;
        };
        if (!figures_.in_row(figure) && !quantity->is_solved_for() &&
            std::ranges::any_of(figures_.of(figure.entry), is_it))
            return false;
        return is_stated && !is_ratio && !is_another_form(figure) && !is_intermediate(figure) &&
               !is_superseded(figure, bench_);
    }

    void add_printed(std::size_t entry) {
        const std::size_t before = found_.all.size();
        for (const Figure& figure : figures_.of(entry)) {
            if (!is_result(figure)) continue;
            TermPtr value = sound_term(figure);
            if (figure.role == Role::unexplained && figure.term && figure.term->value.value > value->value.value)
                value = sound_term(figure.term);
            // At the distance that was solved for, the density is the limit.
            const auto is_solved = [](const Term& part) { return part.quantity->is_solved_for(); };
            if (!is_solved(*value) && find_part(*value, is_solved) != nullptr) continue;
            add(against_limits(figure, value, &figure, bench_));
        }
        const bool has_result = found_.all.size() > before;
        std::vector<Evaluation> exemptions;
        for (const Figure& figure : figures_.of(entry)) {
            if (auto evaluation = exemption_by(figure, has_result))
                keep_most_lenient(std::move(*evaluation), exemptions);
        }
        add(std::move(exemptions));
    }

    std::optional<Evaluation> exemption_by(const Figure& figure, bool has_result) {
        const Quantity* quantity = figure.quantity();
        if (quantity == nullptr || !quantity->is_limit || quantity->dimension != bench_.kinds.power.dimension)
            return {};
        const TermPtr threshold = sound_term(figure);
        const Rule* rule = rule_behind(*threshold);
        const auto& comparisons = figures_.entries[figure.entry].record->comparisons;
        const auto comparison = std::ranges::find(comparisons, figure.position - figures_.entries[figure.entry].first,
                                                  &Comparison::greater);
        const bool is_compared = comparison != comparisons.end();
        // The 1 that a sum of ratios turned out to be held against is no milliwatt.
        if (is_compared && is_of_other_kind(figures_.of(figure.entry)[comparison->lesser], *quantity)) return {};
        const bool is_step =
            rule != nullptr ? rule->compares.empty() : has_result || !(figure.reading->keyed || is_compared);
        if (is_step || figure.reading->operand) return {};
        Deriver deriver(bench_.surroundings, figure.entry, &figure);
        return against_threshold(threshold, figure, deriver, bench_);
    }

    // Any one exemption of a regulator is enough.
    static void keep_most_lenient(Evaluation evaluation, std::vector<Evaluation>& kept) {
        const auto regulator = [](const Evaluation& each) {
            const Rule* rule = rule_behind(*each.as_evaluated.limit);
            return rule != nullptr && !rule->under.empty() ? rule->under.front() : nullptr;
        };
        const auto rival = std::ranges::find_if(kept, [&](const Evaluation& each) {
            return regulator(each) == regulator(evaluation) &&
                   !kinship_of(subject_of(each), subject_of(evaluation)).other_radio;
        });
        if (rival == kept.end()) return kept.push_back(std::move(evaluation));
        if (evaluation.as_evaluated.ratio() < rival->as_evaluated.ratio()) *rival = std::move(evaluation);
    }

    void note(const Evaluation& evaluation) {
        const Assessment& assessment = evaluation.as_evaluated;
        const Rule* rule =
            rule_behind(assessment.value->quantity->limit != nullptr ? *assessment.value : *assessment.limit);
        const bool from_power = anatomy_of(assessment, bench_.kinds).power != nullptr;
        if (rule != nullptr && from_power && is_method(*rule)) {
            if (std::ranges::count(methods_, rule) == 0) methods_.push_back(rule);
            if (figures_.entries[evaluation.entry].is_row())
                tables_.emplace(figures_.table_of(*evaluation.figure), rule);
        }
        if (is_only_written(evaluation)) return;
        evaluated_.insert(evaluation.entry);
        visit(*assessment.value, [&](const Term& part) {
            if (part.figure != nullptr && part.quantity->is_tuned() && figures_.in_row(*part.figure))
                evaluated_.insert(part.figure->entry);
        });
    }

    // Where no result was read, the methods that the report names.
    void find_claimed_methods() {
        const auto is_cited = [&](const Tag* tag) { return !tag->has_rivals && figures_.names(*tag); };
        for (const Rule& rule : figures_.rules.rules) {
            const auto is_cue = [&](const Tag* tag) { return std::ranges::count(rule.gives->cues, tag->id) > 0; };
            const bool gives_result = rule.gives->essential && std::ranges::any_of(figures_.tags, is_cue);
            const bool exempts = !rule.compares.empty() && std::ranges::any_of(rule.under, is_cited);
            if ((gives_result || exempts) && !rule.aggregates && !rule.converts()) methods_.push_back(&rule);
        }
    }

    // A power that no evaluated channel could have belongs to a radio of its own.
    [[nodiscard]] bool is_of_other_radio(const Figure& power) const {
        return std::ranges::all_of(found_.all, [&](const Evaluation& each) {
            return kinship_of(subject_of(each), *power.subject).other_radio;
        });
    }

    void add_unprinted(std::size_t entry, std::size_t printed) {
        const auto row = figures_.of(entry);
        const auto table = tables_.find(figures_.entries[entry].record->table);
        const bool has_siblings = table != tables_.end();
        const auto is_worked_result = [](const Figure& figure) {
            return figure.is_worked() && figure.quantity()->essential;
        };
        const auto is_due = [&](const Figure& figure) {
            if (!is_declared_power(figure, bench_) || std::ranges::any_of(row, is_allowed_gain)) return false;
            if (has_siblings || has_none_worked_) return !evaluated_.contains(entry);
            return figure.users.empty() && is_of_other_radio(figure) && std::ranges::none_of(row, is_worked_result);
        };
        const auto power = std::find_if(row.rbegin(), row.rend(), is_due);
        if (power == row.rend()) return;
        auto evaluations = work(*power, has_siblings ? std::vector{table->second} : methods_);
        if (evaluations.empty() && !methods_.empty()) found_.unworked.push_back(&*power);
        for (Evaluation& evaluation : evaluations) evaluation.as_evaluated.is_sure &= has_siblings || printed == 0;
        add(std::move(evaluations));
    }

    std::vector<Evaluation> work(const Figure& power, const std::vector<const Rule*>& methods) {
        // Seen from just after the power, so that it and its own radio come first.
        Figure result{.reading = power.reading,
                      .entry = power.entry,
                      .position = power.position + 1,
                      .senses = power.senses,
                      .subject = power.subject};
        if (figures_.in_row(power)) result.position = figures_.of(power.entry).back().position + 1;
        Deriver deriver(bench_.surroundings, power.entry, &result);
        TermPtr best;
        for (const Rule* rule : methods) {
            const Terms& results = deriver.results(*rule);
            if (!results.empty() && (!best || results.front()->score > best->score)) best = results.front();
        }
        if (!best || best->score < least_score) return {};
        if (best->rule->compares.empty()) return against_limits(power, sound_term(best), nullptr, bench_);
        auto evaluation = against_threshold(sound_term(best), power, deriver, bench_);
        return evaluation ? std::vector{std::move(*evaluation)} : std::vector<Evaluation>();
    }

    Bench& bench_;
    const Figures& figures_;
    Evaluations found_;
    std::vector<const Rule*> methods_;
    std::map<int, const Rule*> tables_;  // the method of each table
    std::set<std::size_t> evaluated_;
    bool has_none_worked_ = false;
};

// An exemption that the text only sets out is not the one claimed, where the tables apply another.
void drop_recited_exemptions(std::vector<Evaluation>& evaluations, const Figures& figures) {
    const auto is_in_row = [&](const Evaluation& each) { return figures.entries[each.entry].is_row(); };
    if (std::ranges::none_of(evaluations, is_in_row)) return;
    std::erase_if(evaluations,
                  [&](const Evaluation& each) { return !is_in_row(each) && each.figure->quantity()->is_limit; });
}

}  // namespace

Evaluations evaluate_channels(Bench& bench) {
    return ChannelFinder(bench).find();
}

Evaluations evaluate_device(const Figures& figures) {
    Bench bench(figures);
    Evaluations evaluations = evaluate_channels(bench);
    drop_recited_exemptions(evaluations.all, figures);
    take_next_steps(evaluations, figures);
    work_as_declared(evaluations.all, bench);
    evaluations.left_out = radios_left_out(evaluations, bench);
    add_simultaneous(evaluations.all, bench);
    return evaluations;
}

}  // namespace rfaudit
