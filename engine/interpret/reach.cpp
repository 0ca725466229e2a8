#include "engine/interpret/reach.hpp"

#include "engine/rules/reach.hpp"

namespace rfaudit {
namespace {

constexpr double least_score = -3;  // of a value that is taken for this record's
constexpr double as_likely = 1;

}  // namespace

bool is_in_scope(const Rule& rule, const InputFinder& inputs) {
    const auto& warnings = inputs.figures().rules.warnings;
    const auto outside = std::ranges::find(warnings, scope_warning_id(rule.id), &MethodWarning::id);
    if (outside == warnings.end() || outside->inputs.size() != 1) return true;
    const Quantity& bounded = *outside->inputs.front();
    Terms stated = inputs.printed(bounded);
    std::erase_if(stated, [&](const TermPtr& term) {
        const Figure& figure = *term->figure;
        if (figure.quantity() != &bounded || figure.reading->bound || term->score < least_score) return true;
        // A length that only its unit names may be the size of the product.
        return !figure.sense().evidence.has(Clue::named) && !(term->local && inputs.figures().in_row(figure));
    });
    const auto is_named = [](const TermPtr& term) { return term->figure->sense().evidence.has(Clue::named); };
    // The "at 50 mm" of a header gives way to a column of distances.
    if (std::ranges::any_of(stated, is_named)) std::erase_if(stated, std::not_fn(is_named));
    keep_best(stated, stated.size(), as_likely);
    const auto is_outside = [&](const TermPtr& term) {
        return Arguments(std::span(&term, 1), 1).satisfy(outside->when);
    };
    return stated.empty() || !std::ranges::all_of(stated, is_outside);
}

const Tag* unheld_edition(const Rule* rule, const Figures& figures) {
    if (rule == nullptr) return nullptr;
    const auto is_named = [&](const Tag* other) { return figures.names(*other); };
    for (const Tag* regulation : rule->under) {
        const auto edition = std::ranges::find(figures.tags, unheld_group(regulation->id), &Tag::group);
        if (edition != figures.tags.end() && std::ranges::none_of((*edition)->ruled_out_by, is_named)) return *edition;
    }
    return nullptr;
}

}  // namespace rfaudit
