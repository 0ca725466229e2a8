#include "engine/device/declarations.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_declarations = 60;  // of each kind

// A unit alone, in running text, declares nothing: it may be a supply or the size of a housing.
bool is_named(const Figure& figure, const Figures& figures) {
    const Evidence& evidence = figure.sense().evidence;
    if (evidence.has(Clue::named)) return true;
    const bool is_telling = figures.in_row(figure) || figure.sense().unit->is_logarithmic() || figure.reading->tied;
    return is_telling && evidence.has(Clue::implied);
}

// A distance or a power after "within" or "less than" is the regulation's; a gain "of up to" is the device's.
bool is_of_the_device(const Figure& figure) {
    const Reading& reading = *figure.reading;
    if (reading.operand || reading.disowned || figure.sense().doubt > 0) return false;
    const Quantity& kind = *figure.sense().quantity;
    if (kind.is_separation() && reading.range_end) return false;
    return !reading.bound || kind.is_gain() || kind.is_duty();
}

bool is_declared(const Figure& figure, const Quantity& kind, const Bench& bench) {
    if (kind.is_tuned()) return is_declared_power(figure, bench);
    if (!figure.is(kind) || !is_of_the_device(figure)) return false;
    if (figure.role == Role::result) return kind.is_gain();
    // A table of the gains that would be allowed declares none.
    const auto is_allowed = [](const Figure& other) { return other.is_worked() && other.quantity()->may_be_stricter; };
    if (kind.is_gain() && bench.figures.in_row(figure) &&
        std::ranges::any_of(bench.figures.of(figure.entry), is_allowed) && !figure.sense().evidence.has(Clue::named))
        return false;
    // Full duty, and what a table lists, are those of a test mode.
    if (kind.is_duty() && (bench.figures.in_row(figure) || figure.base() > 0.98)) return false;
    const bool is_unambiguous = figure.senses.size() == 1 || figure.senses[1].doubt > 0;
    return figure.role == Role::input && is_unambiguous && is_named(figure, bench.figures);
}

// Or is the burst from which an average follows.
bool feeds_a_result(const Figure& figure, const Kinds& kinds) {
    return std::ranges::any_of(figure.users, [&](const Figure* user) {
        if (!user->is_worked()) return false;
        if ((user->term->families & family_bit(kinds.duty)) != 0) return true;
        const Quantity& gives = *user->sense().quantity;
        return gives.is_result() || gives.is_limit || feeds_a_result(*user, kinds);
    });
}

// "1 W" is a rating, and no measurement between 0.5 and 1.5 W.
bool is_coarse(const Figure& figure) {
    return figure.reading->text.size() == 1 && figure.sense().quantity->is_tuned() &&
           !figure.sense().unit->is_logarithmic();
}

Declaration declaration_by(const Figure& figure, const Bench& bench) {
    const Quantity* tolerance = bench.kinds.power.tolerance;
    const bool is_last = &figure == &bench.figures.of(figure.entry).back();
    Terms tops;
    if (figure.sense().quantity == bench.kinds.power.nominal && !is_last && (&figure)[1].is(*tolerance))
        tops = raised_by(sound_term(figure), sound_term((&figure)[1]), bench.figures);
    if (!tops.empty()) return {&figure, tops.front()};
    Term term = *sound_term(figure);
    if (is_coarse(figure)) term.value = Estimate::exactly(term.value.value);
    return {&figure, std::make_shared<const Term>(std::move(term))};
}

// Where each row of a table is evaluated with figures of its own, another's say nothing about this one.
bool is_of_sibling_row(const Figure& declared, const Evaluation& channel, const std::vector<Evaluation>& all,
                       const Figures& figures) {
    if (declared.entry == channel.entry) return false;
    // So it is with what the passage of another channel works out.
    if (!figures.in_row(declared))
        return declared.role == Role::result && declared.term->local &&
               std::ranges::count(all, declared.entry, &Evaluation::entry) > 0;
    const auto has_its_column = [&](const Figure& own) { return own.reading->series == declared.reading->series; };
    return std::ranges::any_of(figures.of(channel.entry), has_its_column) &&
           std::ranges::count(all, declared.entry, &Evaluation::entry) > 0;
}

bool is_peak(const Figure& figure, const Figures& figures) {
    return figures.rules.vocabulary.has_word("peak", figure.reading->label);
}

// Watts on an information page may be a supply's or a lamp's, unless the label speaks of the radio.
bool may_be_electrical(const Figure& power, const Figures& figures) {
    if (!power.sense().quantity->is_tuned() || power.sense().unit->is_logarithmic() || power.reading->tied)
        return false;
    return !figures.in_row(power) && power.users.empty() &&
           !figures.rules.vocabulary.has_word("radio_power", power.reading->label);
}

// Whether the figure is firm enough to fail a conclusion, whosever it is.
bool is_binding(const Figure& declared, const Bench& bench) {
    const Reading& reading = *declared.reading;
    const Sense& sense = declared.sense();
    // A duty cycle may be that of a test mode.
    const std::array doubts{is_peak(declared, bench.figures) && sense.quantity->is_tuned(),
                            reading.scanned,
                            reading.bound,
                            sense.quantity->is_duty(),
                            is_coarse(declared),
                            may_be_electrical(declared, bench.figures)};
    if (std::ranges::count(doubts, true) > 0) return false;
    if (reading.keyed) return sense.evidence.has(Clue::named) || !sense.quantity->is_separation();
    // Most reports recite the 20 cm that makes a device mobile.
    const bool is_recited = sense.quantity->is_quoted(declared.base()) && sense.evidence.has(Clue::usual_value);
    return sense.evidence.has(Clue::named) && !is_recited;
}

// It stands in the channel's row, names its radio, or could be no other's.
bool is_its_own(const Figure& declared, const Evaluation& channel, const std::vector<Evaluation>& all,
                const Bench& bench) {
    const bool in_row = bench.figures.in_row(declared);
    // Beside the gain that a row is worked with, another may be a largest allowed one.
    if (declared.entry == channel.entry) return !in_row || declared.quantity() != &bench.kinds.gain;
    const Kinship kinship = kinship_of(subject_of(channel), *declared.subject);
    if (kinship.same_name || (kinship.same_band && declared.subject->bands.size() == 1)) return true;
    if (in_row) return false;
    const auto is_this_radio = [&](const Evaluation& other) {
        return are_one_radio(subject_of(other), subject_of(channel));
    };
    return declared.is(bench.kinds.distance) || std::ranges::all_of(all, is_this_radio);
}

// The regulations go by the average, so a peak matters only where the report gives none.
bool has_average(const Figure& peak, const Figures& figures) {
    return std::ranges::any_of(figures.of(peak.entry), [&](const Figure& other) {
        return other.is(peak.quantity()->root()) && !other.is_worked() &&
               figures.rules.vocabulary.has_word("average", other.reading->label);
    });
}

}  // namespace

bool is_worse(const Term& declared, const Term& used) {
    constexpr double slack = 1.002;
    if (declared.quantity->root().is_separation()) return declared.value.high * slack < used.value.low;
    return declared.value.low > used.value.high * slack;
}

bool are_comparable(const Term& declared, const Term& used, const Kinds& kinds) {
    if (declared.quantity->distinct || used.quantity->distinct) return declared.quantity == used.quantity;
    const auto holds_radiated = [](const Term& part) { return part.quantity->distinct; };
    if (declared.quantity->parent != nullptr && find_part(declared, holds_radiated) != nullptr) return false;
    return used.quantity != &kinds.average_power || declared.quantity == &kinds.average_power;
}

bool is_electrical(const Figure& figure, const Bench& bench) {
    constexpr double far_above = 10;
    return may_be_electrical(figure, bench.figures) && figure.base() > far_above * bench.highest_power;
}

bool is_declared_power(const Figure& figure, const Bench& bench) {
    if (!figure.is(bench.kinds.power) || figure.role == Role::restatement || !is_of_the_device(figure)) return false;
    if (figure.sense().evidence.has(Clue::unit_unusual)) return false;
    if (is_electrical(figure, bench)) return false;
    const auto is_quoted = [&](const Sense& sense) {
        return sense.quantity->is_limit && sense.quantity->is_quoted(figure.base());
    };
    const bool may_be_quoted = !figure.reading->keyed && !figure.sense().unit->is_logarithmic();
    if (may_be_quoted && std::ranges::any_of(figure.senses, is_quoted)) return false;
    return is_named(figure, bench.figures);
}

std::vector<Declaration> declarations_of(const Quantity& kind, const Bench& bench) {
    std::vector<Declaration> all;
    for (const bool in_rows : {true, false}) {
        for (const Figure* figure : bench.figures.family(kind, in_rows)) {
            if (is_declared(*figure, kind, bench) && !feeds_a_result(*figure, bench.kinds))
                all.push_back(declaration_by(*figure, bench));
        }
    }
    std::ranges::stable_sort(all, std::greater<>(), [&](const Declaration& each) {
        return each.term->value.value * (kind.is_separation() ? -1 : 1);
    });
    all.resize(std::min(all.size(), most_declarations));
    return all;
}

std::vector<Declaration> powers_beside(const Term& used, const Bench& bench) {
    std::vector<Declaration> beside;
    const Figure* source = source_of(used);
    if (!used.quantity->is_tuned() || source == nullptr) return beside;
    for (const Figure& figure : bench.figures.of(source->entry)) {
        if (!is_declared_power(figure, bench)) continue;
        // A passage may hold the target of another radio's calculation as well.
        const bool is_its_target =
            figure.quantity() == bench.kinds.power.nominal && (bench.figures.in_row(figure) || &figure == source);
        if (is_its_target || !feeds_a_result(figure, bench.kinds)) beside.push_back(declaration_by(figure, bench));
    }
    return beside;
}

Bearing bearing_on(const Evaluation& channel, const Figure& declared, const std::vector<Evaluation>& all,
                   const Bench& bench) {
    if (kinship_of(subject_of(channel), *declared.subject).other_radio) return Bearing::none;
    if (is_of_sibling_row(declared, channel, all, bench.figures)) return Bearing::none;
    if (declared.is(bench.kinds.power) && is_peak(declared, bench.figures) && has_average(declared, bench.figures))
        return Bearing::none;
    return is_binding(declared, bench) && is_its_own(declared, channel, all, bench) ? Bearing::sure : Bearing::possible;
}

}  // namespace rfaudit
