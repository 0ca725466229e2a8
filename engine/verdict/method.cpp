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

class MethodJudge {
  public:
    MethodJudge(const Figures& figures, Audit& audit)
        : figures_(figures), messages_(figures.rules.messages), audit_(audit), surroundings_(figures) {}

    void judge(const std::vector<Evaluation>& evaluations) {
        // What takes a channel over its limit has had its finding.
        for (const Evaluation& evaluation : evaluations) {
            if (evaluation.as_declared) settled_.insert(evaluation.entry);
        }
        for (std::size_t entry = 0; entry < figures_.entries.size(); ++entry) judge_entry(entry);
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

    void judge_entry(std::size_t entry) {
        Parts parts;
        std::set<const Figure*> seen;
        for (const Figure& figure : figures_.of(entry)) {
            if (figure.role != Role::result) continue;
            add_parts(*figure.term, parts, seen);
            if (const Rule* rule = figure.term->rule; figure.term->evidence.has(Clue::out_of_range))
                raise("method.out-of-range", figure,
                      messages_.say("method.out-of-range", {{"range", rule->valid->text}}), rule->cites);
        }
        if (settled_.contains(entry)) return;
        for (const MethodWarning& warning : figures_.rules.warnings) check(warning, entry, parts);
    }

    // A value that the entry's calculations use; else one that it prints; else, beside a calculation, one it can see.
    static TermPtr value_for(const Quantity& quantity, const Parts& parts, Deriver& deriver, bool may_be_outside) {
        const auto used = std::ranges::find_if(
            parts, [&](const Term* part) { return part->is_leaf() && part->quantity == &quantity; });
        if (may_be_outside && used != parts.end()) return std::make_shared<const Term>(**used);
        for (const TermPtr& offer : deriver.offers(quantity, quantity.governs ? Deriver::any_step : 0)) {
            const Figure* figure = principal_of(*offer).figure;
            const bool is_near = offer->local || (may_be_outside && quantity.declared_once);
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

    void check(const MethodWarning& warning, std::size_t entry, const Parts& parts) {
        if (!applies(warning, entry, parts)) return;
        Deriver deriver(surroundings_, entry, nullptr);
        const bool is_of_scope = warning.with.size() == 1 && warning.id == scope_warning_id(warning.with.front());
        if (is_of_scope && is_in_scope(*figures_.rules.rule(warning.with.front()), deriver.inputs())) return;
        Terms inputs;
        for (const Quantity* input : warning.inputs) {
            inputs.push_back(value_for(*input, parts, deriver, !warning.with.empty()));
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
              fill(warning.says, value_of), warning.cites, warning.note ? Severity::note : Severity::warning);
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
    std::set<std::pair<std::string, int>> raised_;
};

}  // namespace

void add_method_warnings(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    MethodJudge(figures, audit).judge(evaluations.all);
}

}  // namespace rfaudit
