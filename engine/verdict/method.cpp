// Points of method: the arithmetic may be right and the evaluation still open to question.
#include <fmt/core.h>

#include <set>

#include "engine/interpret/reach.hpp"
#include "engine/interpret/regulation.hpp"
#include "engine/rules/reach.hpp"
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

constexpr double usual_tolerance_db = 1;
constexpr double least_score = -3;  // of a regulation or an input that is taken to apply

using Parts = std::vector<const Term*>;

void add_parts(const Term& term, Parts& parts, std::set<const Figure*>& seen) {
    // How a SAR was measured is a matter for its own row, and not for a summary or a sum.
    if (term.rule != nullptr && term.rule->aggregates && term.rule->over == Over::any && term.quantity->root().by_case)
        return;
    visit(term, [&](const Term& part) {
        parts.push_back(&part);
        const bool has_working = part.is_leaf() && part.figure != nullptr && part.figure->is_worked();
        if (has_working && seen.insert(part.figure).second) add_parts(*part.figure->term, parts, seen);
    });
}

bool uses_any(const Parts& parts, const std::vector<std::string>& ids) {
    return std::ranges::any_of(
        parts, [&](const Term* part) { return part->rule != nullptr && std::ranges::count(ids, part->rule->id) > 0; });
}

Severity severity_of(const MethodWarning& warning) {
    return warning.note ? Severity::note : Severity::warning;
}

// The occupational limit, say, where a warning is for the general population.
bool is_for_rival(const Rule& rule, const std::vector<const Tag*>& tags) {
    const auto are_rivals = [](const Tag* one, const Tag* other) { return one != other && one->group == other->group; };
    return std::ranges::find_first_of(rule.under, tags, are_rivals) != rule.under.end();
}

// One band of frequencies, whatever is sent in it. A figure that names none may be of any.
bool may_share_band(const Subject& one, const Subject& other) {
    const auto spread = [](const Subject& subject) {
        if (subject.has_frequency() || subject.bands.empty())
            return Subject{.lowest = subject.lowest, .highest = subject.highest};
        return Subject{.lowest = std::ranges::min(subject.bands, {}, &BandPlan::lower_edge)->lower_edge,
                       .highest = std::ranges::max(subject.bands, {}, &BandPlan::upper_edge)->upper_edge};
    };
    return !kinship_of(spread(one), spread(other)).other_radio;
}

// Whether the tables have the repeats, or the budget, that a measurement calls for. Where a row holds a
// test and its repeat, rows of other names are other tests.
bool is_followed_up(const MethodWarning& warning, const Figure& measurement, const Figures& figures,
                    bool of_one_row = false) {
    const Tag* wanted = warning.follow_up;
    const Quantity& family = measurement.sense().quantity->root();
    std::vector<double> values;
    for (const Figure& figure : figures.all) {
        const Quantity* kind = figure.quantity();
        if (kind == nullptr || kind->derived || !figures.in_row(figure)) continue;
        if (figure.role == Role::result && figure.term->local) continue;
        const bool is_tagged =
            std::ranges::count(figure.tags, wanted) + std::ranges::count(figures.entries[figure.entry].tags, wanted) >
            0;
        const bool is_such = std::ranges::count(kind->within, wanted->id) > 0 || (is_tagged && kind->is_a(family));
        const bool is_other_test = of_one_row && figure.subject->name != measurement.subject->name;
        if (is_such && !is_other_test && may_share_band(*measurement.subject, *figure.subject))
            values.push_back(figure.number.value);
    }
    // A table of repeats mostly shows the original too.
    const bool has_original = values.size() > 1 && std::ranges::count(values, measurement.number.value) > 0;
    return values.size() >= warning.follow_ups + (has_original ? 1 : 0);
}

// Within an exemption that has no conditions, whichever method the report claims.
bool is_negligible(const Evaluation& evaluation, const Figures& figures) {
    const Term* power =
        find_part(*evaluation.as_evaluated.value, [](const Term& part) { return part.quantity->is_tuned(); });
    return power != nullptr &&
           std::ranges::any_of(figures.rules_for(*figures.rules.quantity("threshold_power")), [&](const Rule* rule) {
               const bool is_blanket =
                   rule->inputs.empty() && !rule->compares.empty() && rule->under.front()->is_default;
               return is_blanket && power->value.value <= Arguments(Terms(), 1).work(rule->pieces.front()).value;
           });
}

class MethodJudge {
  public:
    MethodJudge(const Figures& figures, Audit& audit)
        : figures_(figures), messages_(figures.rules.messages), audit_(audit), surroundings_(figures) {}

    void judge(const std::vector<Evaluation>& evaluations) {
        // What takes a channel over its limit has had its finding.
        for (const Evaluation& evaluation : evaluations) {
            if (!evaluation.worst().exceeds() && !is_negligible(evaluation, figures_))
                resting_.emplace(evaluation.entry, evaluation.figure);
            if (evaluation.as_declared) settled_.insert(evaluation.entry);
            const auto is_cited = [](const Term& part) { return part.rule != nullptr && !part.rule->under.empty(); };
            if (const Term* limit = find_part(*evaluation.as_evaluated.limit, is_cited))
                limits_.emplace(evaluation.entry, limit->rule);
        }
        for (std::size_t entry = 0; entry < figures_.entries.size(); ++entry) judge_entry(entry);
        for (const MethodWarning& warning : figures_.rules.warnings) {
            if (is_of_measurement(warning)) check_measurements(warning);
        }
        const bool states_tolerance = std::ranges::any_of(figures_.all, [](const Figure& figure) {
            const Quantity* kind = figure.quantity();
            return kind != nullptr && (kind->governs || kind == kind->root().nominal);
        });
        for (const Evaluation& evaluation : evaluations) {
            if (evaluation.worst().exceeds()) continue;
            for (const Shortfall& shortfall : evaluation.shortfalls) check_shortfall(evaluation, shortfall);
            if (!states_tolerance) check_margin(evaluation);
        }
    }

  private:
    // One finding for a point, however many rows share it.
    void raise(const std::string& rule, const Figure& figure, const std::string& message, const std::string& cites = {},
               Severity severity = Severity::warning) {
        if (raised_.emplace(rule, figures_.table_of(figure)).second)
            audit_.findings.push_back({rule, severity, figure.reading->place, message, cites});
    }

    // A pass by a method that does not apply shows nothing, unless the power is too low to need one.
    void leave_undecided(std::size_t entry) {
        const auto rests_on_it = resting_.find(entry);
        if (rests_on_it == resting_.end() || std::exchange(is_undecided_, true)) return;
        audit_.gaps.push_back({rests_on_it->second->reading->place, messages_.say("gap.method")});
    }

    void judge_entry(std::size_t entry) {
        Parts parts;
        std::set<const Figure*> seen;
        for (const Figure& figure : figures_.of(entry)) {
            if (figure.role != Role::result) continue;
            add_parts(*figure.term, parts, seen);
            const Rule* rule = figure.term->rule;
            if (!figure.term->evidence.has(Clue::out_of_range)) continue;
            raise("method.out-of-range", figure, messages_.say("method.out-of-range", {{"range", rule->valid->text}}),
                  rule->cites);
            leave_undecided(entry);
        }
        if (settled_.contains(entry)) return;
        for (const MethodWarning& warning : figures_.rules.warnings) {
            if (!is_of_measurement(warning)) check(warning, entry, parts);
        }
    }

    static bool is_of_measurement(const MethodWarning& warning) {
        return warning.follow_up != nullptr && warning.with.empty() && warning.inputs.size() == 1;
    }

    // What its own row's result is scaled from.
    [[nodiscard]] bool is_measurement(const Figure& figure, const MethodWarning& warning) const {
        const auto scales_it = [&](const Figure* user) {
            return user->entry == figure.entry && user->is(*warning.inputs.front()) && user->term &&
                   user->term->members == 1;
        };
        if (figure.role == Role::result || std::ranges::none_of(figure.users, scales_it)) return false;
        Evidence standing;
        weigh_regulation(warning.under, figure.tags, figures_.entries[figure.entry], figures_, standing);
        const auto [first, last] = limits_.equal_range(figure.entry);
        const auto is_of_case = [&](const auto& limit) { return !is_for_rival(*limit.second, warning.under); };
        return figure.is(*warning.inputs.front()) && standing.score(figures_.rules.weights) > least_score &&
               (first == last || std::any_of(first, last, is_of_case));
    }

    // Only the highest measurement of each band calls for more.
    void check_measurements(const MethodWarning& warning) {
        std::vector<const Figure*> due;
        for (const Figure* figure : figures_.family(*warning.inputs.front(), true)) {
            const Estimate value = Estimate::exactly(figure->base());
            if (is_measurement(*figure, warning) && Arguments({&value, 1}, 1).satisfy(warning.when))
                due.push_back(figure);
        }
        std::ranges::stable_sort(due, std::greater<>(), &Figure::base);
        // Each band has its own repeat, but one budget serves them all.
        const auto is_one_more = [&](const Quantity& each) {
            return each.is_a(*warning.inputs.front()) && std::ranges::count(each.within, warning.follow_up->id) > 0;
        };
        if (std::ranges::none_of(figures_.rules.quantities, is_one_more))
            due.resize(std::min<std::size_t>(due.size(), 1));
        while (!due.empty()) {
            const Figure& highest = *due.front();
            const auto as_printed = [&](std::string_view) {
                return with_unit(stated_text(highest), *highest.sense().unit);
            };
            if (!is_followed_up(warning, highest, figures_)) {
                audit_.findings.push_back({warning.id, severity_of(warning), highest.reading->place,
                                           fill(warning.says, as_printed), warning.cites});
            }
            std::erase_if(due, [&](const Figure* other) { return may_share_band(*highest.subject, *other->subject); });
        }
    }

    // A value that the entry's calculations use; else one that it prints; else, beside a calculation, one it can see.
    static TermPtr value_for(const Quantity& quantity, const Parts& parts, Deriver& deriver,
                             const MethodWarning& warning) {
        const bool may_be_outside = !warning.with.empty();
        // A study of one antenna gives its size and frequency once.
        const bool is_for_one_kind = !std::ranges::all_of(warning.under, &Tag::is_default);
        const auto used = std::ranges::find_if(
            parts, [&](const Term* part) { return part->is_leaf() && part->quantity == &quantity; });
        if (may_be_outside && used != parts.end()) return std::make_shared<const Term>(**used);
        for (const TermPtr& offer : deriver.offers(quantity, quantity.governs ? Deriver::any_step : 0)) {
            const Figure* figure = principal_of(*offer).figure;
            const bool is_near = offer->local || (may_be_outside && (quantity.declared_once || is_for_one_kind));
            const bool is_sound = figure != nullptr && figure->quantity() != nullptr && figure->status != Status::wrong;
            if (is_near && is_sound && offer->quantity->is_a(quantity) && offer->score > least_score) return offer;
        }
        return nullptr;
    }

    [[nodiscard]] bool applies(const MethodWarning& warning, std::size_t entry, const Parts& parts) const {
        const auto prints = [&](const Quantity* input) {
            return std::ranges::any_of(figures_.of(entry),
                                       [&](const Figure& figure) { return figure.is(input->root()); });
        };
        if (warning.with.empty() ? !std::ranges::all_of(warning.inputs, prints) : !uses_any(parts, warning.with))
            return false;
        Evidence standing;
        weigh_regulation(warning.under, {}, figures_.entries[entry], figures_, standing);
        return !uses_any(parts, warning.without) && standing.score(figures_.rules.weights) > least_score;
    }

    // A tolerance on what one rule gives, as on a deviation.
    [[nodiscard]] bool bounds_a_result(const MethodWarning& warning) const {
        return warning.with.size() == 1 && warning.inputs.size() == 1 &&
               figures_.rules.rule(warning.with.front())->gives == warning.inputs.front();
    }

    // By what each should be, since a wrong figure may hide that its tolerance is passed.
    void check_results(const MethodWarning& warning, std::size_t entry) {
        for (const Figure& figure : figures_.of(entry)) {
            const Rule* rule = figure.role == Role::result ? figure.term->rule : nullptr;
            if (rule == nullptr || rule->id != warning.with.front()) continue;
            const bool is_right = figure.status == Status::ok;
            const Estimate value = Estimate::exactly(is_right ? figure.base() : figure.term->value.value);
            if (!Arguments({&value, 1}, 1).satisfy(warning.when)) continue;
            const bool is_in_row = figure.term->inputs.back()->local && figure.term->inputs.front()->local;
            const Figure* source = principal_of(*figure.term).figure;
            if (warning.follow_up != nullptr && source != nullptr &&
                is_followed_up(warning, *source, figures_, is_in_row))
                continue;
            const auto shown = [&](std::string_view) { return with_unit(value.value, *figure.sense().unit); };
            raise(warning.id, figure, fill(warning.says, shown), warning.cites, severity_of(warning));
        }
    }

    void check(const MethodWarning& warning, std::size_t entry, const Parts& parts) {
        if (!applies(warning, entry, parts)) return;
        if (bounds_a_result(warning)) return check_results(warning, entry);
        Deriver deriver(surroundings_, entry, nullptr);
        const bool is_of_scope = warning.with.size() == 1 && warning.id == scope_warning_id(warning.with.front());
        if (is_of_scope && is_in_scope(*figures_.rules.rule(warning.with.front()), deriver.inputs())) return;
        Terms inputs;
        for (const Quantity* input : warning.inputs) {
            inputs.push_back(value_for(*input, parts, deriver, warning));
            if (!inputs.back()) return;
        }
        if (!Arguments(inputs, 1).satisfy(warning.when)) return;
        const auto value_of = [&](std::string_view name) {
            const auto slot = std::ranges::find(warning.inputs, name, &Quantity::id) - warning.inputs.begin();
            return slot == std::ssize(inputs) ? std::string(name) : with_unit(*inputs[static_cast<std::size_t>(slot)]);
        };
        const auto shown = std::ranges::find_if(
            inputs, [&](const TermPtr& input) { return input->figure != nullptr && input->figure->entry == entry; });
        raise(warning.id, shown != inputs.end() ? *(*shown)->figure : figures_.of(entry).back(),
              fill(warning.says, value_of), warning.cites, severity_of(warning));
        if (warning.undecides) leave_undecided(entry);
    }

    void check_shortfall(const Evaluation& evaluation, const Shortfall& shortfall) {
        if (!shortfall.is_sure || !shortfall.used) return;
        const Term& declared = *shortfall.declared;
        const Term& used = *shortfall.used;
        if (declared.quantity->governs) {
            const Unit& unit = used.unit != nullptr ? *used.unit : *used.quantity->units.front();
            raise("method.tune-up-unused", *evaluation.figure,
                  messages_.say("method.tune-up-unused",
                                {{"used", with_unit(used)}, {"maximum", with_unit(declared.value.value, unit)}}));
        } else if (declared.quantity->root().declared_once && declared.figure != nullptr) {
            raise(
                "method.contradicts-declared", used.figure != nullptr ? *used.figure : *evaluation.figure,
                messages_.say("method.contradicts", {{"name", used.quantity->name},
                                                     {"value", as_printed(used)},
                                                     {"declared", as_printed(declared)},
                                                     {"page", std::to_string(declared.figure->reading->place.page)}}));
        }
    }

    static std::string as_printed(const Term& term) {
        return term.figure != nullptr ? with_unit(stated_text(*term.figure), *term.unit) : with_unit(term);
    }

    void check_margin(const Evaluation& evaluation) {
        const Assessment& assessment = evaluation.as_evaluated;
        if (assessment.margin_db() >= usual_tolerance_db || assessment.value->quantity->is_solved_for()) return;
        raise("method.no-tolerance", *evaluation.figure,
              messages_.say("method.no-tolerance", {{"margin", fmt::format("{:.2f}", assessment.margin_db())}}));
    }

    const Figures& figures_;
    const Messages& messages_;
    Audit& audit_;
    Surroundings surroundings_;
    std::set<std::size_t> settled_;
    std::map<std::size_t, const Figure*> resting_;  // the passes that the conclusion needs, by entry
    bool is_undecided_ = false;
    std::multimap<std::size_t, const Rule*> limits_;  // that each entry is held against
    std::set<std::pair<std::string, int>> raised_;
};

}  // namespace

void add_method_warnings(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    MethodJudge(figures, audit).judge(evaluations.all);
}

}  // namespace rfaudit
