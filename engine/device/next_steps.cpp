// Sets aside each excess that a next step of the regulation takes up. The steps are data, and each use gets a note.
#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

const Quantity& quantity_of(const Evaluation& evaluation) {
    return *evaluation.as_evaluated.value->quantity;
}

bool is_marked_as(NextStep::Mark mark, Stated row) {
    if (mark == NextStep::Mark::failed) return row == Stated::does_not_comply;
    return mark == NextStep::Mark::any || row != Stated::complies;
}

// The figure, or a repeat of it, stands beside the next step or goes into it.
bool goes_on_from(const Figure& excess, const Figure& next, const Figures& figures) {
    const auto leads_on = [&](const Figure& each) {
        return each.entry == next.entry || std::ranges::count(each.users, &next) > 0;
    };
    const auto repeats_it = [&](const Figure& each) {
        if (each.reading->operand) return each.number.value == excess.number.value;
        return each.is(excess.sense().quantity->root()) && each.number.interval().meets(excess.number.interval());
    };
    if (leads_on(excess)) return true;
    return excess.status != Status::wrong && std::ranges::any_of(figures.of(next.entry), repeats_it);
}

// The excess would pass, if it were scaled as the next step scales its own measurement.
bool passes_when_scaled(const Evaluation& excess, const Evaluation& next) {
    const Term& result = *next.as_evaluated.value;
    const Term& measured = principal_of(result);
    if (!measured.quantity->is_a(result.quantity->root())) return false;
    return excess.as_evaluated.ratio() * result.value.value / measured.value.value <= 1;
}

const Term* distance_in(const Evaluation& evaluation) {
    const auto is_distance = [](const Term& part) { return part.is_leaf() && part.quantity->is_separation(); };
    const Term* found = find_part(*evaluation.as_evaluated.value, is_distance);
    return found != nullptr ? found : find_part(*evaluation.as_evaluated.limit, is_distance);
}

// A pass at 20 cm says nothing of an excess at 5 mm.
bool is_further_away(const Evaluation& next, const Evaluation& excess) {
    const Term* near = distance_in(excess);
    const Term* far = distance_in(next);
    if (near == nullptr || far == nullptr) return false;
    return near->source == Source::printed && far->value.low > near->value.high;
}

bool is_same_channel(const Evaluation& one, const Evaluation& other) {
    const auto source = [](const Evaluation& each) { return principal_of(*each.as_evaluated.value).value.value; };
    return kinship_of(subject_of(one), subject_of(other)).same_channel && nearly_equal(source(one), source(other));
}

bool takes_up(const NextStep& step, const Evaluation& excess, const Evaluation& next, const Figures& figures) {
    if (std::ranges::count(step.by, &quantity_of(next)) == 0) return false;
    // A step from the figure itself is judged in its turn.
    if (step.link == NextStep::Link::figure) return goes_on_from(*excess.figure, *next.figure, figures);
    if (next.as_evaluated.exceeds() || kinship_of(subject_of(next), subject_of(excess)).other_radio) return false;
    if (step.link == NextStep::Link::distance) return is_further_away(next, excess) && is_same_channel(next, excess);
    if (is_further_away(next, excess)) return false;
    return step.link == NextStep::Link::radio || passes_when_scaled(excess, next);
}

std::optional<TakenUp> next_step_of(const Evaluation& excess, const std::vector<Evaluation>& all,
                                    const Figures& figures) {
    const auto is_its_kind = [&](const Quantity* kind) { return quantity_of(excess).is_a(*kind); };
    for (const NextStep& step : figures.rules.next_steps) {
        if (std::ranges::none_of(step.after, is_its_kind)) continue;
        if (!is_marked_as(step.mark, figures.entries[excess.entry].record->stated)) continue;
        const auto next =
            std::ranges::find_if(all, [&](const Evaluation& each) { return takes_up(step, excess, each, figures); });
        if (next != all.end()) return TakenUp{excess, &step, next->figure};
    }
    return std::nullopt;
}

}  // namespace

void take_next_steps(Evaluations& evaluations, const Figures& figures) {
    std::vector<Evaluation> kept;
    for (const Evaluation& each : evaluations.all) {
        auto taken_up = each.as_evaluated.exceeds() ? next_step_of(each, evaluations.all, figures) : std::nullopt;
        if (taken_up) {
            evaluations.taken_up.push_back(std::move(*taken_up));
        } else {
            kept.push_back(each);
        }
    }
    evaluations.all = std::move(kept);
}

}  // namespace rfaudit
