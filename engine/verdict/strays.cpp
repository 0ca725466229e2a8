// Figures that have a role each by itself, and do not agree with what the text says of them.
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

// Nothing has confirmed it, and it is not the regulation's.
bool is_loose(const Figure& figure, const Figures& figures) {
    if (figures.in_row(figure) || figure.status || !figure.users.empty() || figure.reading->operand) return false;
    return figure.number.has_decimals() && !figure.as_quotation.has(Clue::quoted_value);
}

// "In the worst case the result is 1.9 mW; the limit is 1 mW."
bool is_given_as_worst(const Figure& figure, const Figures& figures) {
    const Excerpt& line = figure.reading->place.excerpt;
    const auto after = std::string_view(line.text).substr(std::min(line.begin + line.length, line.text.size()));
    const Vocabulary& vocabulary = figures.rules.vocabulary;
    return vocabulary.matches("then_its_limit", after) && vocabulary.matches("worst_case", line.text);
}

// The 3.9 of "2.5 < 3.9".
bool is_given_as_limit(const Figure& figure, const Figures& figures) {
    if (!figure.reading->bound || figure.position == figures.entries[figure.entry].first) return false;
    const Figure& result = (&figure)[-1];
    const bool is_alike = result.reading->place.line == figure.reading->place.line && figure.quantity() == nullptr;
    return is_alike && result.is_worked() && result.quantity()->essential;
}

bool is_compared(const Figure& figure, const Figures& figures) {
    const Entry& entry = figures.entries[figure.entry];
    return std::ranges::count(entry.record->comparisons, figure.position - entry.first, &Comparison::lesser) > 0;
}

bool is_evaluated(const Figure& figure, const Evaluations& evaluations) {
    const auto is_it = [&](const Term& part) { return part.figure == &figure; };
    return std::ranges::any_of(evaluations.all, [&](const Evaluation& each) {
        return each.figure == &figure || find_part(*each.as_evaluated.value, is_it) != nullptr;
    });
}

bool is_confirmed_power(const Figure& figure) {
    return figure.status == Status::ok && figure.quantity()->is_tuned();
}

// Beyond their digits, and the twentieth by which a rounded level moves its linear form.
bool differ(const Figure& one, const Figure& other) {
    constexpr double slack = 0.05;
    const auto span_of = [](const Figure& each) { return each.sense().unit->to_base(each.number.interval()); };
    return span_of(one).low > (1 + slack) * span_of(other).high || span_of(other).low > (1 + slack) * span_of(one).high;
}

// "22 dBm, that is 100 mW": each may follow from something, and still one of them is amiss.
void add_unequal_forms(const Figures& figures, Audit& audit) {
    const auto shown = [](const Figure& each) { return with_unit(stated_text(each), *each.sense().unit); };
    for (const Figure& second : figures.all) {
        if (!second.reading->tied || second.position == figures.entries[second.entry].first) continue;
        const Figure& first = (&second)[-1];
        if (!is_confirmed_power(first) || !is_confirmed_power(second) || !differ(first, second)) continue;
        audit.gaps.push_back(
            {second.reading->place,
             figures.rules.messages.say("gap.forms", {{"one", shown(first)}, {"other", shown(second)}})});
    }
}

void add_stray_comparison(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    for (const Figure& figure : evaluations.all.empty() ? std::span<const Figure>() : figures.all) {
        if (!is_loose(figure, figures)) continue;
        if (!is_given_as_worst(figure, figures) && !is_given_as_limit(figure, figures) && !is_compared(figure, figures))
            continue;
        const auto repeats_it = [&](const Figure& other) {
            return &other != &figure && other.number.has_decimals() && !is_loose(other, figures) &&
                   other.number.interval().meets(figure.number.interval());
        };
        if (std::ranges::any_of(figures.all, repeats_it) || is_evaluated(figure, evaluations)) continue;
        return audit.gaps.push_back(
            {figure.reading->place, figures.rules.messages.say("gap.stray", {{"stated", stated_text(figure)}})});
    }
}

}  // namespace

void add_strays(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    add_unequal_forms(figures, audit);
    add_stray_comparison(evaluations, figures, audit);
}

}  // namespace rfaudit
