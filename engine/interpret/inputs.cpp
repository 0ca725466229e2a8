#include "engine/interpret/inputs.hpp"

#include "engine/interpret/beside.hpp"

namespace rfaudit {
namespace {

constexpr double most_passed_over = 3;
enum Origin : std::uint64_t { column = 1, elsewhere, unsaid };

Term unprinted_leaf(Source source, const Quantity& quantity, const Estimate& value, const Unit& unit) {
    return {.source = source,
            .quantity = &quantity,
            .value = value,
            .formula = mix(quantity.from_bands ? elsewhere : unsaid, quantity.root().index),
            .families = family_bit(quantity),
            .local = false,
            .unit = &unit};
}

// 5 mm and 20 cm: the first unit in which the value is a small whole number.
const Unit& customary_unit(const Quantity& quantity, double base) {
    const auto whole = std::ranges::find_if(quantity.units, [&](const Unit* unit) {
        return nearly_equal(unit->from_base(base), std::round(unit->from_base(base)));
    });
    return whole != quantity.units.end() ? **whole : *quantity.units.front();
}

// The 7.5 of "7.5 ~ 11.5 dBm".
bool is_least_of_range(const Figure& figure) {
    if (!figure.reading->range_end || figure.quantity() == nullptr || !figure.quantity()->is_tuned()) return false;
    const auto& cell = figure.reading->place.cell;
    return cell && figure.position > 0 &&
           !((&figure)[-1].reading->range_end && (&figure)[-1].reading->place.cell == cell);
}

// By a key, or by a sentence that names it and recites no regulation.
bool is_given_as(const Figure& figure, const Quantity& quantity) {
    if (!figure.is(quantity) || figure.sense().doubt > 0) return false;
    const bool is_recited = figure.reading->bound || figure.as_quotation.has(Clue::quoted_value);
    return figure.reading->keyed || (figure.sense().evidence.has(Clue::named) && !is_recited);
}

// A frequency, power or distance of the regulation's, in running text.
bool is_recited(const Figure& figure, const Sense& sense, bool is_local) {
    const Reading& reading = *figure.reading;
    // Reports do go by the 5 mm and 20 cm that they recite, but not by the 50 mm at which a formula ends.
    const bool is_scope = sense.quantity->is_separation() && !sense.evidence.has(Clue::usual_value) && !reading.operand;
    if ((!sense.quantity->from_bands && !sense.quantity->is_tuned() && !is_scope) || reading.tied) return false;
    if (figure.as_quotation.has(Clue::quoted_value) && !reading.keyed) return true;
    // The words that lead up to a list of thresholds name the power that is held against them.
    const auto is_threshold = [&](const Sense& each) {
        return each.quantity->is_limit && each.quantity->is_quoted(each.unit->to_base(figure.number.value));
    };
    return !is_local && reading.series < 0 && !reading.keyed && !sense.unit->is_logarithmic() &&
           std::ranges::any_of(figure.senses, is_threshold);
}

// A passage may run on from the regulation's 20 cm to a distance of its own.
bool is_recited_beside_own(const Figure& figure, const Figure* target, const Quantity& quantity,
                           const Figures& figures) {
    // The 20 cm of "ERP 20 cm (mW)" is that figure's own.
    if (&figure + 1 == target) return false;
    if (!quantity.is_separation() || figure.reading->keyed || !figure.as_quotation.has(Clue::quoted_value))
        return false;
    return std::ranges::any_of(figures.of(figure.entry), [&](const Figure& own) {
        return own.reading->keyed && own.quantity() == &quantity && own.sense().evidence.has(Clue::named);
    });
}

bool is_sure(const TermPtr& printed) {
    return !printed->evidence.has(Clue::doubtful_meaning);
}

// The report gives it for this device, and does not only recite it.
bool is_declared(const TermPtr& printed) {
    const Figure& figure = *printed->figure;
    const bool is_recited = figure.reading->bound || figure.as_quotation.has(Clue::quoted_value);
    return is_sure(printed) && !is_recited && figure.sense().evidence.has(Clue::named) &&
           !printed->evidence.has(Clue::other_radio);
}

std::vector<double> channels_of(const BandPlan& band, const std::string& channel) {
    if (channel == "lowest") return {band.lowest};
    if (channel == "highest") return {band.highest};
    if (channel == "middle" && !band.middle.empty()) return band.middle;
    std::vector<double> channels{band.lowest, band.highest};
    channels.insert(channels.end(), band.middle.begin(), band.middle.end());
    return channels;
}

}  // namespace

Term leaf_of(const Figure& figure, const Sense& sense) {
    return {.quantity = sense.quantity,
            .value = figure.as_input(sense),
            .families = family_bit(*sense.quantity) | (figure.is_worked() ? figure.term->families : 0),
            .figure = &figure,
            .unit = sense.unit};
}

InputFinder::InputFinder(Surroundings& surroundings, std::size_t entry, const Figure* target)
    : surroundings_(surroundings),
      figures_(surroundings.figures()),
      entry_(entry),
      target_(target),
      subject_(target != nullptr ? *target->subject : figures_.entries[entry].subject),
      position_(target != nullptr ? target->position : figures_.entries[entry].first + figures_.of(entry).size()) {}

// A number follows only from those that come earlier in the calculation, or two would each confirm the other.
bool InputFinder::is_available(const Figure& figure, const Sense& sense) const {
    // What was found to be no part of the calculation comes back only through a result, and a lone digit through a
    // named one.
    const bool is_long_shot = sense.guessed && figure.role == Role::not_ours;
    if (target_ == nullptr) return !is_long_shot;
    const bool is_stray_digit = is_long_shot && figure.reading->text.size() == 1 && !figure.reading->operand;
    if (is_stray_digit && target_->quantity() == nullptr) return false;
    const bool in_its_column = figure.reading->series >= 0 && figure.reading->series == target_->reading->series;
    if (&figure == target_ ||
        (in_its_column && figure.entry != entry_ && figures_.in_row(figure) && !figures_.entries[entry_].is_total))
        return false;
    if (target_->feeds != nullptr &&
        (figure.feeds == target_->feeds || (figure.entry == entry_ && &figure >= target_->feeds &&
                                            figure.reading->place.line == target_->feeds->reading->place.line)))
        return false;
    if (figure.reading->operand && figure.reading->count && sense.quantity->essential) return false;
    // A constant of another equation could be anything.
    if (figure.reading->operand && figure.reading->count && figure.feeds != target_ && figure.users.empty())
        return false;
    // Running text repeats its results, and a row its second forms.
    const bool is_repeat = !precedes(figure) && (figure.reading->series < 0 || target_->reading->tied) &&
                           !target_->reading->operand && figure.reading->text == target_->reading->text &&
                           sense.unit == target_->sense().unit;
    if (is_repeat && !figure.is_worked()) return false;
    const auto is_target = [&](const Term& part) { return part.figure == target_; };
    if (figure.role == Role::unexplained && figure.term && find_part(*figure.term, is_target) != nullptr) return false;
    if (figure.role != Role::open) return target_->users.empty() || !figure.depends_on(*target_);
    if (sense.guessed)
        return precedes(figure) || (figure.entry == entry_ && target_->sense().quantity->limit != nullptr);
    const Quantity& wanted = *target_->sense().quantity;
    if (target_->reading->operand) return !figure.reading->operand && !sense.quantity->is_result();
    // A round distance is given; any other may yet turn out to be the result.
    const Estimate value = figure.as_input(sense);
    if (sense.quantity->is_separation() && sense.quantity != &wanted)
        return value.low == value.high || (wanted.is_limit && !is_unround(figure, sense));
    // Of "1.995 (3 dBi)" the level is the source.
    const bool is_its_level = sense.unit->is_logarithmic() && !target_->sense().unit->is_logarithmic() &&
                              figure.reading->text.size() <= target_->reading->text.size();
    // A plain power does not follow from one that is printed after it; an EIRP or a tune-up maximum may.
    const bool may_precede =
        &sense.quantity->root() != &wanted.root() || wanted.distinct ||
        (wanted.parent != nullptr && sense.unit == target_->sense().unit && figures_.in_row(figure));
    return (sense.quantity->order < wanted.order && may_precede) || (is_its_level && sense.quantity == &wanted);
}

Evidence InputFinder::evidence_beside(const Figure& figure, const Quantity& quantity) const {
    double passed_over = 0;
    for (const Figure& other : figures_.of(entry_)) {
        const bool is_between =
            precedes(other) ? figure.position < other.position : other.position < figure.position && &other != target_;
        const bool is_rival = other.is(quantity.root()) && !other.reading->range_end && !other.reading->operand;
        passed_over += is_between && is_rival ? 1 : 0;
    }
    const bool is_own_operand = target_ != nullptr && figure.feeds == target_;
    const int lines = target_ != nullptr ? std::abs(target_->reading->place.line - figure.reading->place.line) : 0;
    const bool is_its_form = target_ != nullptr && target_->reading->tied && &figure + 1 == target_;
    const Kinship kinship =
        figure.subject != &subject_ && !is_its_form ? kinship_of(subject_, *figure.subject) : Kinship{};
    Evidence evidence;
    evidence.add(Clue::passed_over, std::min(passed_over, most_passed_over))
        .add_if(!precedes(figure), Clue::printed_later)
        .add(Clue::remoteness, figures_.in_row(figure) ? 0 : std::log1p(lines / 4))
        .add_if(figure.reading->operand, is_own_operand ? Clue::own_operand : Clue::other_operand)
        .add(Clue::bound_as_input, is_least_of_range(figure) ? 2 : 0)
        .add_if(is_recited_beside_own(figure, target_, quantity, figures_), Clue::shadowed)
        .add_if(kinship.other_radio, Clue::other_radio);
    return evidence;
}

Term InputFinder::term_for(const Figure& figure, const Sense& sense, const Evidence& evidence) const {
    Term term = leaf_of(figure, sense);
    const Reading& reading = *figure.reading;
    term.local = figure.entry == entry_;
    term.evidence = evidence;
    term.evidence.add(Clue::doubtful_meaning, sense.doubt + (sense.guessed ? 1 : 0))
        .add_if(!reading.keyed && !reading.operand, Clue::input_mentioned)
        .add_if(is_recited(figure, sense, term.local), Clue::quoted_as_input)
        .add_if(target_ != nullptr && target_->test_case.differs_from(figure.test_case), Clue::other_case)
        .add_if(reading.bound && !sense.quantity->is_limit, Clue::bound_as_input);
    const bool in_column = term.local && reading.series >= 0;
    term.formula = in_column
                       ? mix(mix(column, static_cast<std::uint64_t>(reading.series)), sense.unit->is_logarithmic())
                       : mix(elsewhere, sense.quantity->root().index);
    // Rows that take a distance from the text take the same one.
    if (!in_column && reading.series < 0 && sense.quantity->is_separation())
        term.formula = mix(term.formula, std::hash<double>()(term.value.value));
    // A tune-up maximum holds its tolerance already.
    if (sense.quantity->governs && sense.quantity->is_tuned())
        term.families |= family_bit(*sense.quantity->root().tolerance);
    return term;
}

void InputFinder::add(const Figure& figure, const Quantity& quantity, const Evidence& evidence, Terms& terms) const {
    const Weights& weights = figures_.rules.weights;
    for (const Sense& sense : figure.senses) {
        if (&sense.quantity->root() != &quantity.root() || !is_available(figure, sense)) continue;
        Term term = term_for(figure, sense, evidence);
        terms.push_back(weighed(term, weights));
        const Figure* next = figure.position + 1 < figures_.all.size() ? &figure + 1 : nullptr;
        if (figure.status == Status::wrong || figure.status == Status::rounding) {
            term.value = figure.term->value;
            term.evidence.add(Clue::corrected);
            terms.push_back(weighed(term, weights));
        } else if (quantity.from_bands && figure.reading->range_end && next != nullptr && next->reading->range_end &&
                   next->is(quantity) && next->base() < 1.25 * term.value.value) {
            term.value.high = std::max(term.value.high, next->base());
            term.evidence.add(Clue::within_band);
            terms.push_back(weighed(term, weights));
        }
    }
}

TermPtr InputFinder::offer(const Figure& figure, const Quantity& quantity) const {
    const auto sense = std::ranges::find_if(
        figure.senses, [&](const Sense& each) { return each.quantity->is_a(quantity) && is_available(figure, each); });
    if (sense == figure.senses.end()) return nullptr;
    return weighed(term_for(figure, *sense, {}), figures_.rules.weights);
}

Terms InputFinder::printed(const Quantity& quantity) const {
    Terms terms;
    std::vector<const Quantity*> own;
    bool follows_own = false;  // a distance, or a power that nothing has used yet
    for (const Figure& figure : figures_.of(entry_)) {
        const auto is_kin = [&](const Sense& sense) { return &sense.quantity->root() == &quantity.root(); };
        if (std::ranges::none_of(figure.senses, is_kin)) continue;
        const std::size_t before = terms.size();
        add(figure, quantity, evidence_beside(figure, quantity), terms);
        // The "700 MHz" of a row's name may be that of a band.
        const bool names_band = quantity.from_bands && !figure.sense().evidence.has(Clue::named) &&
                                figure.number.is_integer() &&
                                (figure.base() < 1000 || std::fmod(figure.base(), 50) == 0);
        if (terms.size() > before && is_given_as(figure, quantity) && !names_band) {
            own.push_back(figure.quantity());
            follows_own |= precedes(figure) && (quantity.is_tuned() ? figure.users.empty() : quantity.is_separation());
        }
    }
    for (const Surroundings::Find& find : surroundings_.round(entry_, subject_, quantity.root())) {
        Evidence evidence = find.evidence;
        // A passage has no sharp edge, so it hides less of its surroundings than a row does.
        const double edge = figures_.entries[entry_].is_row() ? 1 : follows_own ? 1.3 : own.size() == 1 ? 0.8 : 0.6;
        // A tune-up maximum or a directional gain is often given apart from the figures that it replaces.
        const Quantity* kind = find.figure->quantity();
        const bool replaces = kind != nullptr && kind->stand_in_cost < 0 && std::ranges::count(own, kind) == 0;
        evidence.add(Clue::shadowed, own.empty() ? 0 : replaces ? edge / 3 : edge);
        add(*find.figure, quantity, evidence, terms);
    }
    return terms;
}

void InputFinder::add_band_plans(const Quantity& quantity, bool is_printed, Terms& terms) const {
    const bool is_named = !subject_.bands.empty();
    const Unit& unit = *quantity.units.front();
    const bool has_own = std::ranges::any_of(figures_.of(entry_), [&](const Figure& figure) {
        return figure.is(quantity) && figure.reading->keyed && figure.sense().evidence.has(Clue::named) &&
               std::fmod(figure.base(), 50) != 0 && !figure.reading->range_end;
    });
    for (const BandPlan* band : is_named ? figures_.in_use(subject_.bands) : figures_.bands) {
        const auto add = [&](const Estimate& value, bool is_within) {
            Term term = unprinted_leaf(Source::band_plan, quantity, value, unit);
            term.band = band;
            term.evidence.add(Clue::band_plan, is_named ? 1.4 : 2)
                .add_if(is_named, Clue::same_radio)
                .add_if(is_within, Clue::within_band)
                .add(Clue::assumed_over_printed, is_printed && !is_named ? 4 : 0)
                .add(Clue::shadowed, has_own                    ? 1.5
                                     : subject_.has_frequency() ? 0.6
                                                                : 0);
            terms.push_back(weighed(std::move(term), figures_.rules.weights));
        };
        for (const double channel : channels_of(*band, figures_.entries[entry_].record->channel))
            add(Estimate::exactly(channel), false);
        add({band->lowest, band->lower_edge, band->upper_edge}, true);
    }
}

Terms InputFinder::unprinted(const Quantity& quantity, const Terms& printed) const {
    const bool is_printed = std::ranges::any_of(printed, is_sure);
    const double given = std::ranges::any_of(printed, is_declared) ? 2.5 : is_printed ? 1 : 0;
    Terms terms;
    const Weights& weights = figures_.rules.weights;
    for (const auto& [kind, measure] : figures_.supplied) {
        if (!kind->is_a(quantity)) continue;
        Term term = unprinted_leaf(Source::reviewer, *kind, Estimate::exactly(measure.base()), *measure.unit);
        term.evidence.add(Clue::outside);
        terms.push_back(weighed(std::move(term), weights));
    }
    if (!terms.empty()) return terms;
    if (quantity.from_bands) add_band_plans(quantity, is_printed, terms);
    const auto is_its_own = [&](const Figure& figure) {
        return figure.quantity() == &quantity && &figure != target_ && figure.sense().doubt == 0 &&
               figure.reading->keyed && is_available(figure, figure.sense());
    };
    // "88.4 dBµV/m at 3 m" leaves no other range to assume.
    const auto is_beside = [&](const TermPtr& term) {
        return term->local && term->quantity == &quantity && !term->figure->reading->operand;
    };
    const bool is_in_row =
        !quantity.assumed.empty() && (std::ranges::any_of(figures_.of(entry_), is_its_own) ||
                                      (quantity.assumed_only && std::ranges::any_of(printed, is_beside)));
    const auto is_cue = [&](const Tag* tag) { return std::ranges::count(quantity.cues, tag->id) > 0; };
    const bool is_cued = quantity.cues.empty() || std::ranges::any_of(figures_.tags, is_cue);
    for (const double value : quantity.assumed) {
        Term term = unprinted_leaf(Source::custom, quantity, Estimate::exactly(value), customary_unit(quantity, value));
        term.formula = mix(term.formula, std::hash<double>()(value));
        term.evidence.add(Clue::assumed, is_cued ? 1 : 3)
            .add(Clue::assumed_over_printed, given)
            .add_if(is_in_row, Clue::shadowed);
        terms.push_back(weighed(std::move(term), weights));
    }
    return terms;
}

}  // namespace rfaudit
