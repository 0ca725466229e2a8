#include "engine/interpret/beside.hpp"

#include <cctype>

#include "engine/interpret/digits.hpp"

namespace rfaudit {
namespace {

template <typename Test>
bool any_other(const Figure& figure, const Figures& figures, const Test& test) {
    return std::ranges::any_of(figures.of(figure.entry), [&](const Figure& other) {
        return &other != &figure && other.quantity() != nullptr && test(other);
    });
}

// Labels that end alike but for an index: "ANT 0 output (dBm)" and "EUT ANT 1 output (dBm)".
bool are_siblings(std::string_view one, std::string_view other) {
    if (one.size() > other.size()) std::swap(one, other);
    other.remove_prefix(other.size() - one.size());
    const auto is_alike = [](unsigned char mine, unsigned char its) {
        return mine == its || (std::isdigit(mine) != 0 && std::isdigit(its) != 0);
    };
    return one != other && one.size() > 3 && std::ranges::equal(one, other, is_alike);
}

}  // namespace

bool works_back(const Rule& rule) {
    return rule.gives->is_tuned() && std::ranges::any_of(rule.inputs, &Quantity::essential);
}

bool is_either(const Figure& figure, const Figures& figures) {
    const auto& senses = figure.senses;
    if (senses.size() < 2 || senses[1].doubt > 0 || senses[1].unit != senses[0].unit) return false;
    const auto is_alike = [&](const Figure& each) {
        return each.quantity() != nullptr && each.quantity()->dimension == senses[0].quantity->dimension;
    };
    return senses[0].quantity->is_tuned() || std::ranges::count_if(figures.of(figure.entry), is_alike) != 2;
}

bool is_spoken_for(const Figure& figure, const Term& term, const Figures& figures) {
    constexpr double telling = 20;  // units of the last place
    // The greater of two powers is one of them.
    const auto is_taken = [&](const TermPtr& input) { return nearly_equal(input->value.value, term.value.value); };
    if (term.inputs.size() > 1 && std::ranges::any_of(term.inputs, is_taken)) return false;
    const bool is_level = figure.sense().unit->is_logarithmic();
    return any_other(figure, figures, [&](const Figure& other) {
        if (other.reading->operand || other.sense().unit != figure.sense().unit) return false;
        // A passage that has given the result of this working goes on to a summary.
        const bool has_given_it = other.role == Role::result && other.status == Status::ok && &other < &figure;
        if (has_given_it && (!figures.in_row(figure) || term.quantity->is_limit) && other.quantity() == term.quantity &&
            (other.term->rule == term.rule || other.equation != nullptr) && other.term->value.meets(term.value))
            return true;
        if (other.quantity()->is_limit || term.quantity->is_limit) return false;
        // A later step may leave a power as it is, as full duty does.
        const bool is_its_kind = figure.quantity() == term.quantity && term.quantity->parent != nullptr;
        if (is_its_kind && (term.members > 1 ? &other > &figure : other.quantity()->order > term.quantity->order))
            return false;
        if (!is_level && std::abs(other.number.value) < telling * other.number.last_place) return false;
        const auto is_it = [&](const Term& part) { return part.figure == &other; };
        return status_of(other.number, other.sense(), term.value) == Status::ok && find_part(term, is_it) == nullptr;
    });
}

bool has_sibling_input(const Figure& figure, const Term& term, const Figures& figures) {
    const auto is_digit = [](unsigned char letter) { return std::isdigit(letter) != 0; };
    const std::string& own = figure.reading->label;
    if (!figure.reading->keyed || std::ranges::none_of(own, is_digit)) return false;
    const auto is_sibling = [&](const Figure& other) { return are_siblings(own, other.reading->label); };
    const Figure* source = principal_of(term).figure;
    if (source != nullptr && source->entry == figure.entry && is_sibling(*source)) return true;
    // One chain among several is no sum of them, and no radiated power.
    const bool is_beyond_it = term.members > 1 || (term.quantity->distinct && term.quantity != figure.quantity());
    return is_beyond_it && figure.quantity() != nullptr && !figure.quantity()->is_result() &&
           std::ranges::any_of(figures.of(figure.entry), is_sibling);
}

bool is_one_of_several(const Figure& power, const Figures& figures) {
    const Quantity* kind = power.quantity();
    if (kind == nullptr || !kind->is_tuned() || kind->parent != nullptr || power.reading->label.empty()) return false;
    const auto is_alike = [&](const Figure& other) { return other.reading->label == power.reading->label; };
    return figures.in_row(power) && std::ranges::count_if(figures.of(power.entry), is_alike) > 2;
}

bool is_next_key(const Figure& level, const Figure& linear) {
    if (&level + 1 != &linear || level.quantity() == nullptr || linear.quantity() == nullptr) return false;
    const bool changes_scale = level.sense().unit->is_logarithmic() && !linear.sense().unit->is_logarithmic();
    return changes_scale && level.is(*linear.quantity()) && (linear.reading->keyed || level.users.empty());
}

bool is_before_confirmed_form(const Figure& level, const Figures& figures) {
    if (&level == &figures.of(level.entry).back() || level.quantity() == nullptr || !level.users.empty()) return false;
    const Figure& next = (&level)[1];
    return next.status == Status::ok && next.is(level.quantity()->root()) && level.sense().unit->is_logarithmic() &&
           !next.sense().unit->is_logarithmic();
}

bool is_unround(const Figure& figure, const Sense& sense) {
    constexpr double least_separation = 5;  // mm
    if (!sense.quantity->is_separation() || !sense.evidence.has(Clue::named)) return false;
    const Estimate value = figure.as_input(sense);
    return value.low < value.high && value.value > least_separation && !is_round(figure, sense);
}

bool is_round(const Figure& figure, const Sense& sense) {
    const double millimetres = sense.unit->to_base(figure.number.value);
    const double step = millimetres > 100 || sense.unit->size >= 1000 ? 50 : millimetres > 15 ? 5 : 1;
    const bool is_short = std::abs(figure.number.value) < 100 * figure.number.last_place || figure.number.is_integer();
    return is_short && nearly_equal(millimetres, step * std::round(millimetres / step));
}

bool has_unknown_input(const Figure& figure, const Figures& figures) {
    if (!figures.in_row(figure)) return false;
    return std::ranges::any_of(std::span(figures.of(figure.entry).data(), &figure), [](const Figure& other) {
        const bool has_unit =
            !other.reading->meanings.empty() && !other.reading->meanings.front().bare && other.reading->label.empty();
        return other.quantity() == nullptr && (other.number.has_decimals() || has_unit) && !other.reading->foreign &&
               !other.senses.empty();
    });
}

bool has_tied_source(const Figure& figure) {
    if (!figure.reading->tied || figure.position == 0 || figure.quantity() == nullptr) return false;
    const Figure& before = *(&figure - 1);
    return before.is(figure.quantity()->root()) && before.sense().unit->is_logarithmic() && before.role != Role::open;
}

bool has_own_members(const Figure& figure, const Term& sum, const Figures& figures) {
    const auto is_member = [&](const Figure& other) {
        return &other < &figure && other.quantity() != nullptr && other.quantity()->is_result();
    };
    const Figure* first = sum.inputs.front()->figure;
    return figures.in_row(figure) && first != nullptr && figures.table_of(*first) != figures.table_of(figure) &&
           std::ranges::count_if(figures.of(figure.entry), is_member) > 1;
}

bool follows_its_inputs(const Figure& figure, const Term& term) {
    constexpr std::size_t close = 4;
    const auto is_just_before = [&](const TermPtr& input) {
        if (input->figure == nullptr || !input->local || input->figure->quantity() == nullptr) return false;
        return input->figure->reading->keyed && input->figure < &figure &&
               figure.position - input->figure->position <= close;
    };
    return figure.reading->keyed && term.members == 1 && term.inputs.size() > 1 && term.quantity->is_tuned() &&
           std::ranges::all_of(term.inputs, is_just_before);
}

bool has_keyed_power(const Figure& figure, const Figures& figures) {
    return any_other(figure, figures,
                     [](const Figure& other) { return other.quantity()->is_tuned() && other.reading->keyed; });
}

bool has_own_inputs(const Figure& figure, const Figures& figures) {
    const auto is_earlier_result = [&](const Figure& other) {
        return &other < &figure && other.is_worked() && other.quantity() == figure.quantity();
    };
    return has_keyed_power(figure, figures) &&
           (figures.in_row(figure) || !any_other(figure, figures, is_earlier_result));
}

bool starts_before_loss(const Figure& figure, const Term& term) {
    const Figure* source = principal_of(term).figure;
    if (source == nullptr || !term.quantity->essential || !source->sense().quantity->is_tuned()) return false;
    return std::ranges::any_of(source->users, [&](const Figure* fed) {
        if (fed > &figure || fed->status != Status::ok || fed->quantity()->parent != nullptr ||
            fed->term->inputs.size() != 2)
            return false;
        const Quantity& loss = *fed->term->inputs.back()->quantity;
        return loss.adjusts && !loss.is_duty() && fed->base() < source->base() &&
               (term.families & family_bit(loss)) == 0;
    });
}

double factors_unused(const Figure& figure, const Term& term, const Figures& figures) {
    const Term& principal = principal_of(term);
    if (principal.figure == nullptr || !principal.quantity->is_tuned()) return 0;
    const std::size_t from = term.quantity->is_result() ? 0 : principal.figure->position;
    const auto is_unused = [&](const Figure& factor) {
        if (!factor.quantity()->adjusts || !factor.reading->keyed || nearly_equal(factor.base(), 1)) return false;
        const bool is_between = from <= factor.position && factor.position < figure.position;
        return is_between && (term.families & family_bit(*factor.quantity())) == 0;
    };
    return any_other(figure, figures, is_unused) ? 1 : 0;
}

bool next_form_differs(const Figure& figure, const Figures& figures) {
    if (&figure == &figures.of(figure.entry).back() || figure.quantity() == nullptr) return false;
    const Figure& next = *(&figure + 1);
    return next.reading->tied && next.is(figure.quantity()->root()) && std::abs(next.base() / figure.base() - 1) > 0.15;
}

bool passes_over_measurement(const Figure& figure, const Term& term, const Figures& figures) {
    const Figure* source = principal_of(term).figure;
    if (source == nullptr || source->entry != figure.entry || source < &figure || !term.quantity->is_tuned())
        return false;
    return std::ranges::any_of(figures.rules_for(*term.quantity), [&](const Rule* rule) {
        if (rule->inputs.empty() || rule->inputs.front()->is_tuned() || works_back(*rule)) return false;
        const auto feeds_it = [&](const Figure& other) { return &other < &figure && other.is(*rule->inputs.front()); };
        return rule->gives->distinct && any_other(figure, figures, feeds_it);
    });
}

bool is_among_sums(const Figure& figure, const Figures& figures) {
    if (!figures.in_row(figure)) return false;
    bool has_sum = false;
    for (const Figure& other : figures.of(figure.entry)) {
        const Quantity* kind = other.quantity();
        if (kind == nullptr) continue;
        const bool is_factor = kind->derived && kind->limit == nullptr;
        if (kind->is_tuned() || kind->adjusts || is_factor || kind->essential) return false;
        has_sum |= kind->by_case && kind->derived;
    }
    return has_sum;
}

bool is_nearest_its_limit(const Figure& result, const Figures& figures) {
    const Quantity& kind = *result.sense().quantity;
    const auto share_of = [&](const Figure& each) {
        const auto rest = std::span(&each, figures.of(each.entry).data() + figures.of(each.entry).size());
        const auto limit = std::ranges::find_if(rest, [&](const Figure& other) { return other.is(*kind.limit); });
        return limit != rest.end() ? each.base() / limit->base() : NAN;
    };
    const double own = kind.limit != nullptr ? share_of(result) : NAN;
    const auto is_nearer = [&](const Figure* other) { return other->is(kind) && share_of(*other) > own; };
    return !std::isnan(own) && std::ranges::none_of(figures.family(kind, figures.in_row(result)), is_nearer);
}

bool is_sole_summary(const Figure& figure, const Figures& figures) {
    if (!figure.reading->highest || figure.quantity() == nullptr) return false;
    const auto [first, last] = figures.rows_round(figure.entry);
    const auto& family = figures.family(*figure.quantity(), figures.in_row(figure));
    const auto from = std::ranges::lower_bound(family, first, {}, &Figure::entry);
    return std::none_of(from, std::ranges::lower_bound(family, last, {}, &Figure::entry), [&](const Figure* other) {
        return other != &figure && !kinship_of(*figure.subject, *other->subject).other_radio &&
               !figure.test_case.differs_from(other->test_case);
    });
}

}  // namespace rfaudit
