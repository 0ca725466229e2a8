#include "engine/interpret/senses.hpp"

#include <re2/re2.h>

#include "engine/interpret/likeness.hpp"

namespace rfaudit {
namespace {

double base_of(const Figure& figure, const Sense& sense) {
    return sense.unit->to_base(figure.number.value);
}

Sense& find_or_add(Figure& figure, const Quantity& quantity, const Unit& unit) {
    const auto found = std::ranges::find_if(
        figure.senses, [&](const Sense& sense) { return sense.quantity == &quantity && sense.unit == &unit; });
    return found != figure.senses.end() ? *found : figure.senses.emplace_back(Sense{&quantity, &unit});
}

bool is_named(const Figure& figure, const std::function<bool(const Sense&)>& test) {
    return std::ranges::any_of(figure.senses, [&](const Sense& sense) { return !sense.guessed && test(sense); });
}

bool any_is_named(std::span<const Figure> row, const std::function<bool(const Sense&)>& test) {
    return std::ranges::any_of(row,
                               [&](const Figure& figure) { return figure.reading->keyed && is_named(figure, test); });
}

// A channel lies in a band, and a distance, a fixed limit or a count is one of a few round figures.
std::optional<bool> is_usual(double base, const Sense& sense, const Rulebook& rules) {
    const Quantity& quantity = *sense.quantity;
    if (quantity.from_bands) {
        const auto holds_it = [&](const BandPlan& band) {
            return band.upper_edge < 1.25 * band.lower_edge && lies_in(band, base);
        };
        const bool is_channel = std::ranges::any_of(rules.bands, holds_it);
        return is_channel || sense.guessed ? std::optional(is_channel) : std::nullopt;
    }
    const auto is_it = [&](double value) { return nearly_equal(value, base); };
    if (std::ranges::any_of(quantity.assumed, is_it)) return true;
    if (quantity.is_limit && quantity.is_quoted(base)) return true;
    if (quantity.is_limit && quantity.exact == Exact::always) return false;
    return std::nullopt;
}

bool is_own_limit(const Figure& figure, const Sense& sense) {
    const Quantity* limit = sense.quantity->is_solved_for() ? nullptr : sense.quantity->limit;
    const bool is_constant = sense.quantity->is_result() && sense.quantity->is_quoted(base_of(figure, sense));
    return figure.equation == nullptr &&
           (is_constant || (limit != nullptr && limit->is_quoted(base_of(figure, sense))));
}

// The regulation's own figure, after a result, may be its limit whatever the header says.
void propose_limit(const Figure& result, Figure& figure) {
    const Quantity& limit = *result.sense().quantity->limit;
    const Unit& unit = *result.sense().unit;
    if (!limit.is_limit || !figure.reading->keyed || !limit.is_quoted(unit.to_base(figure.number.value))) return;
    // 5 V/m is no limit for a field in A/m.
    const auto is_of_other_kind = [&](const Sense& other) {
        const bool has_unit = !other.unit->dimension.empty() && !other.evidence.has(Clue::unit_missing);
        return has_unit && other.evidence.has(Clue::named) && other.unit->dimension != unit.dimension;
    };
    if (!unit.dimension.empty() && std::ranges::any_of(figure.senses, is_of_other_kind)) return;
    Sense& sense = find_or_add(figure, limit, unit);
    if (sense.evidence.has(Clue::named) || sense.evidence.has(Clue::implied)) return;
    sense.evidence = Evidence().add(Clue::implied);
    sense.guessed = false;
}

// Running text goes on from a limit that it has just given: "E = 1.46 mW/cm² = E²/3770".
void propose_recited_limit(Figure& figure, std::span<const Figure> before) {
    constexpr double telling = 20;  // units of the last place
    if (figure.equation != nullptr || figure.number.value < telling * figure.number.last_place) return;
    for (const Figure& limit : before) {
        const Quantity* kind = limit.quantity();
        if (kind == nullptr || !kind->is_limit || limit.reading->text != figure.reading->text) continue;
        const auto is_its_result = [&](const Sense& sense) {
            return sense.quantity->limit == kind && sense.unit == limit.sense().unit &&
                   !sense.evidence.has(Clue::named);
        };
        const auto result = std::ranges::find_if(figure.senses, is_its_result);
        if (result == figure.senses.end() || result->guessed) continue;
        result->evidence.add(Clue::limit_as_result);
        Sense& sense = find_or_add(figure, *kind, *limit.sense().unit);
        sense = {sense.quantity, sense.unit, Evidence().add(Clue::implied)};
        return;
    }
}

// The next column holds a figure that only this result is held against: the 3.0 of an exclusion value.
bool precedes_its_limit(const Figure& figure, const Quantity& quantity, std::span<const Figure> row) {
    if (!quantity.essential || quantity.limit->exact != Exact::always || &figure == &row.back()) return false;
    const Figure& next = *(&figure + 1);
    const auto is_its_limit = [&](const Sense& sense) { return sense.quantity == quantity.limit; };
    return next.reading->keyed && is_named(next, is_its_limit) && quantity.limit->is_quoted(next.number.value);
}

// What a quantity is a plain sum of, if it is one.
const Quantity* member_of(const Quantity& sum, const Figures& figures) {
    for (const Rule* rule : figures.rules_for(sum)) {
        if (rule->aggregates && rule->gives == &sum && rule->inputs.front() != &sum) return rule->inputs.front();
    }
    return nullptr;
}

// The x of 10^(x/10) is in decibels, and the tens are no inputs.
void read_exponent(Figure& figure, const Figures& figures) {
    if (figure.feeds == nullptr || figure.equation != nullptr) return;
    const auto row = figures.of(figure.entry);
    const auto marked = [&](std::size_t at) { return &row[at] == &figure ? "#" : row[at].reading->text; };
    const auto stands = [&](std::string_view where) {
        return std::ranges::any_of(figure.feeds->equation->steps, [&](const std::string& step) {
            return step.find('^') != std::string::npos &&
                   figures.rules.vocabulary.matches(where, spell_out(step, marked));
        });
    };
    const auto is_linear = [](const Sense& sense) { return !sense.unit->is_logarithmic(); };
    if (figure.reading->text == "10" && stands("around_exponent")) return figure.senses.clear();
    if (!std::ranges::all_of(figure.senses, is_linear) && stands("in_exponent"))
        std::erase_if(figure.senses, is_linear);
}

}  // namespace

void SenseWeigher::propose(Figure& figure) {
    const Reading& reading = *figure.reading;
    const auto is_guess = [](const Meaning& meaning) { return meaning.trust == Trust::guessed; };
    const bool is_unnamed = std::ranges::all_of(reading.meanings, is_guess);
    // Headers often call a result a limit, or the other way round; they seldom take an input for either.
    const Quantity* first = is_unnamed ? nullptr : rules_.quantity(reading.meanings.front().quantity);
    const bool names_input = first != nullptr && !first->is_limit && !first->is_result();
    const double lead = first == nullptr                                 ? 0
                        : reading.meanings.front().trust != Trust::named ? 0.7
                        : names_input                                    ? 1.5
                                                                         : 0.7;
    for (const Meaning& meaning : reading.meanings) {
        const Quantity*& quantity = quantities_[meaning.quantity];
        if (quantity == nullptr) quantity = rules_.quantity(meaning.quantity);
        const Unit* unit = rules_.unit(meaning.unit);
        if (quantity == nullptr || unit == nullptr) throw std::invalid_argument("unknown meaning " + meaning.quantity);
        Sense& sense = figure.senses.emplace_back(Sense{quantity, unit, {}, 0, 0, is_guess(meaning)});
        const bool is_own_figure =
            reading.series < 0 && quantity->is_limit && quantity->is_quoted(base_of(figure, sense));
        const bool lacks_unit = meaning.bare && !unit->id.empty();
        sense.evidence.add_if(meaning.trust == Trust::named, Clue::named)
            .add_if(meaning.trust == Trust::implied, Clue::implied)
            .add(Clue::outranked, sense.guessed && !meaning.vague && !is_own_figure ? lead : 0)
            .add_if(meaning.vague && (is_unnamed || !sense.guessed),
                    sense.guessed ? Clue::caption_mentions : Clue::vague_word)
            .add_if(lacks_unit, Clue::unit_missing)
            .add_if(lacks_unit && unit != quantity->bare_units.front(), Clue::unit_unusual)
            .add_if(lacks_unit && !reading.keyed && !reading.operand, Clue::bare_in_sentence);
        if (!is_unnamed || reading.series < 0) continue;
        const auto [alike, is_new] = likeness_.try_emplace({reading.series, quantity});
        if (is_new) alike->second = likeness(reading.label, *quantity);
        sense.evidence.add(Clue::likeness, alike->second);
    }
}

void SenseWeigher::propose_by_shape(Figure& figure) const {
    if (figure.equation == nullptr || figure.equation->steps.empty()) return;
    const auto row = figures_.of(figure.entry);
    const std::string step =
        spell_out(figure.equation->steps.front(), [&](std::size_t at) { return row[at].reading->text; });
    for (const Shape& shape : rules_.vocabulary.shapes) {
        if (!RE2::PartialMatch(step, *shape.pattern)) continue;
        bool is_possible = false;
        for (Sense& sense : figure.senses) {
            if (sense.quantity->id != shape.quantity) continue;
            sense.evidence = Evidence()
                                 .add(Clue::equation_shape)
                                 .add_if(!sense.guessed && sense.evidence.has(Clue::named), Clue::named);
            sense.guessed = false;
            is_possible = true;
        }
        if (is_possible) return;
    }
}

// The figures before a sum, under headers that name only their radios, may be its members.
void SenseWeigher::propose_members(std::span<Figure> row) const {
    Sense member;
    for (auto figure = row.rbegin(); figure != row.rend(); ++figure) {
        const auto named = std::ranges::find(figure->senses, false, &Sense::guessed);
        if (named != figure->senses.end()) {
            member = {named->quantity == member.quantity ? member.quantity : member_of(*named->quantity, figures_),
                      named->unit};
        } else if (member.quantity != nullptr && figure->number.has_decimals()) {
            Sense& sense = find_or_add(*figure, *member.quantity, *member.unit);
            sense.evidence.add(Clue::before_sum);
            sense.guessed = false;
        }
    }
}

// And those before the limit for a field, under headers that name only places, are measurements of it.
void SenseWeigher::propose_fields(std::span<Figure> row) const {
    const auto first_named = std::ranges::find_if(row, [](const Figure& each) {
        return is_named(
            each, [](const Sense& sense) { return sense.quantity->is_limit || sense.quantity->limit != nullptr; });
    });
    if (first_named == row.end()) return;
    const Sense& limit = first_named->senses.front();
    const auto field = std::ranges::find(rules_.quantities, limit.quantity, &Quantity::limit);
    if (field == rules_.quantities.end() || !field->is_field || field->is_solved_for()) return;
    for (Figure& figure : std::span(row.begin(), first_named)) {
        if (figure.number.last_place > 0.05 || is_named(figure, [](const Sense&) { return true; })) continue;
        Sense& sense = find_or_add(figure, *field, *limit.unit);
        sense.evidence.add(Clue::before_sum);
        sense.guessed = false;
    }
}

// And a figure after such members, under a header that says little, may be their sum.
void SenseWeigher::propose_sums(std::span<Figure> row) const {
    const auto is_telling = [](const Sense& sense) { return !sense.guessed && !sense.evidence.has(Clue::vague_word); };
    for (std::size_t at = 1; at < row.size(); ++at) {
        const auto member = std::ranges::find_if(row[at - 1].senses, is_telling);
        if (member == row[at - 1].senses.end() || std::ranges::any_of(row[at].senses, is_telling)) continue;
        for (const Quantity* sum : member->quantity->may_be) {
            if (member_of(*sum, figures_) != member->quantity || !row[at].number.has_decimals()) continue;
            Sense& sense = find_or_add(row[at], *sum, *member->unit);
            sense.evidence = Evidence().add(Clue::before_sum);
            sense.guessed = true;
        }
    }
}

// `result` is the last before it that has a limit.
void SenseWeigher::add_setting(const Figure& figure, const Figure* result, Sense& sense) const {
    const auto row = figures_.of(figure.entry);
    const Quantity& quantity = *sense.quantity;
    const auto is_cue = [&](const Sense& other) { return std::ranges::count(quantity.cues, other.unit->id) > 0; };
    const auto is_cited = [&](const Tag* tag) { return std::ranges::count(quantity.cues, tag->id) > 0; };
    const auto is_it = [&](const Sense& other) { return other.quantity == &quantity && other.unit == sense.unit; };
    const auto is_named_so = [&](const Figure& other) { return &other != &figure && is_named(other, is_it); };
    const bool starts_anew = sense.guessed && figure.reading->operand && result != nullptr && !result->reading->operand;
    const bool follows = result != nullptr && result->sense().quantity->limit == &quantity && !starts_anew;
    const bool has_own_unit =
        !sense.unit->dimension.empty() && !sense.evidence.has(Clue::unit_missing) && !figures_.in_row(figure);
    const auto usual = is_usual(base_of(figure, sense), sense, rules_);
    sense.evidence
        .add_if(!quantity.cues.empty() && !figure.reading->operand && any_is_named(row, is_cue), Clue::unit_cue)
        .add_if(std::ranges::any_of(figures_.tags, is_cited), Clue::method_cue)
        .add(Clue::follows_result,
             !follows
                 ? (result != nullptr && quantity.is_limit && !has_own_unit && !quantity.may_be_stricter ? -1.6 : 0)
             : result->sense().unit == sense.unit ? 1
                                                  : 0.5)
        .add_if(usual == true || (usual == false && !follows), usual == true ? Clue::usual_value : Clue::unusual_value)
        .add(Clue::follows_result, precedes_its_limit(figure, quantity, row) ? 0.6 : 0)
        .add_if(is_own_limit(figure, sense), Clue::limit_as_result)
        .add_if(sense.guessed && figures_.in_row(figure) && std::ranges::any_of(row, is_named_so),
                Clue::named_elsewhere);
    sense.score = sense.evidence.score(rules_.weights);
}

void SenseWeigher::add_other_roles(Figure& figure, bool in_calculation) const {
    const Reading& reading = *figure.reading;
    const Record& record = *figures_.entries[figure.entry].record;
    const bool has_name = is_named(figure, [](const Sense&) { return true; });
    // The words of a liquid or an uncertainty budget are no strangers to its own quantities.
    const bool is_at_home = is_named(figure, [](const Sense& sense) { return !sense.quantity->within.empty(); });
    figure.as_not_ours.add(Clue::not_ours)
        .add_if(reading.foreign && !is_at_home, Clue::foreign_word)
        .add_if(reading.count && figure.number.last_place > 0.05, Clue::count_word)
        .add_if(record.foreign && !is_at_home, Clue::foreign_table)
        .add_if(!figure.number.has_decimals(), Clue::whole_number)
        .add_if(in_calculation && record.foreign, Clue::beside_calculation);
    const bool is_quoted = std::ranges::any_of(figure.senses, [&](const Sense& sense) {
        return (!has_name || !sense.guessed) && sense.quantity->is_quoted(base_of(figure, sense));
    });
    const auto is_called_so = [](const Sense& sense) { return sense.evidence.has(Clue::named); };
    const bool in_text = record.table < 0 && !reading.operand;
    figure.as_quotation.add(Clue::quotation)
        .add_if(is_quoted && in_text, Clue::quoted_value)
        .add_if(record.quotes, Clue::quoted_table)
        .add_if(in_text && !reading.keyed && !is_named(figure, is_called_so), Clue::mentioned)
        .add_if(in_text && reading.bound, Clue::bound)
        .add(Clue::beside_calculation, in_calculation && record.quotes ? 3 : 0);
}

void SenseWeigher::rank(Figure& figure) const {
    std::ranges::stable_sort(figure.senses, std::greater<>(), &Sense::score);
    double best = std::max(figure.as_not_ours.score(rules_.weights), figure.as_quotation.score(rules_.weights));
    // Whatever stands in an equation is part of it.
    if (figure.reading->operand) best = 0;
    if (figure.reading->corrected) best = -HUGE_VAL;
    for (Sense& sense : figure.senses) {
        best = std::max(best, sense.score);
        sense.doubt = best - sense.score;
    }
}

void SenseWeigher::weigh(std::size_t entry) {
    const auto row = figures_.of(entry);
    for (Figure& figure : row) {
        propose(figure);
        propose_by_shape(figure);
        read_exponent(figure, figures_);
    }
    if (figures_.entries[entry].is_row()) {
        propose_members(row);
        propose_sums(row);
        propose_fields(row);
    }
    const bool in_calculation = any_is_named(row, [](const Sense& sense) { return sense.quantity->is_tuned(); }) &&
                                any_is_named(row, [](const Sense& sense) {
                                    return sense.quantity->essential || sense.quantity->declared_once;
                                });
    const Figure* result = nullptr;
    for (Figure& figure : row) {
        if (result != nullptr && (figure.reading->series >= 0 || !figures_.in_row(figure)))
            propose_limit(*result, figure);
        if (!figures_.in_row(figure) && !figure.reading->corrected)
            propose_recited_limit(figure, {row.data(), &figure});
        if (figure.reading->corrected) figure.senses.resize(figure.reading->meanings.size());
        for (Sense& sense : figure.senses) add_setting(figure, result, sense);
        add_other_roles(figure, in_calculation);
        rank(figure);
        if (figure.quantity() == nullptr) continue;
        const bool has_limit = figure.quantity()->limit != nullptr;
        if (has_limit || !figure.quantity()->is_limit) result = has_limit ? &figure : nullptr;
    }
}

}  // namespace rfaudit
