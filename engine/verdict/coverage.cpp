// What kind of document it is, and what of its calculation is not accounted for.
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

bool is_result(const Figure& figure) {
    const Quantity* quantity = figure.quantity();
    if (quantity == nullptr || !figure.term || figure.term->rule == nullptr) return false;
    return quantity->limit != nullptr || quantity->is_limit;
}

}  // namespace

bool is_exposure_report(const Figures& figures) {
    if (figures.report.about_exposure) return true;
    // A sheet of figures may never say what it is, but then its headers name a result that follows from a power.
    const bool cites_method = std::ranges::any_of(figures.tags, [](const Tag* tag) { return tag->group == "method"; });
    return std::ranges::any_of(figures.all, [&](const Figure& figure) {
        const bool is_named = !figure.senses.empty() && figure.sense().evidence.has(Clue::named);
        return (is_named || (cites_method && figures.in_row(figure))) && figure.is_worked() &&
               (is_result(figure) || (cites_method && figure.quantity()->is_tuned()));
    });
}

void add_gaps(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    const Messages& messages = figures.rules.messages;
    for (const Figure* power : evaluations.unworked) {
        audit.gaps.push_back(
            {power->reading->place,
             messages.say("gap.unevaluated", {{"power", with_unit(stated_text(*power), *power->sense().unit)}})});
    }
    // Right conversions alone do not make a report's exposure calculation checked; a largest allowed gain does.
    const auto is_solved_for = [](const Figure& figure) {
        return figure.is_worked() && figure.quantity()->may_be_stricter;
    };
    if (evaluations.all.empty() && audit.gaps.empty() && std::ranges::none_of(figures.all, is_solved_for))
        audit.gaps.push_back({{}, messages.say(audit.claims.empty() ? "gap.nothing" : "gap.no-result")});
}

}  // namespace rfaudit
