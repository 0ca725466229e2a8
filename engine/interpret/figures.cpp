#include "engine/interpret/figures.hpp"

#include <charconv>
#include <set>

#include "engine/interpret/senses.hpp"

#include "engine/rules/spelling.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_frequencies = 200;
constexpr double hopeless = 5;  // a meaning so far behind is not looked for from other rows

template <typename Item>
const Item* found(const Item* item, const std::string& id) {
    if (item == nullptr) throw std::invalid_argument("unknown name '" + id + "'");
    return item;
}

std::vector<const Tag*> tags_of(const std::vector<std::string>& ids, const Rulebook& rules) {
    std::vector<const Tag*> tags;
    for (const std::string& id : ids) tags.push_back(found(rules.tag(id), id));
    return tags;
}

std::vector<const BandPlan*> bands_of(const std::vector<std::string>& ids, const Rulebook& rules) {
    std::vector<const BandPlan*> bands;
    for (const std::string& id : ids) bands.push_back(found(rules.band(id), id));
    return bands;
}

bool is_frequency(const Figure& figure) {
    if (figure.senses.empty() || !figure.sense().quantity->from_bands || figure.sense().doubt > 0) return false;
    // A bare operand could be anything.
    return !figure.reading->operand || !figure.sense().guessed;
}

void widen(Subject& subject, const Figure& frequency) {
    subject.lowest = subject.has_frequency() ? std::min(subject.lowest, frequency.base()) : frequency.base();
    subject.highest = std::max(subject.highest, frequency.base());
}

// Its frequency lies in none of the bands that it names.
bool is_at_odds(const Subject& subject) {
    return kinship_of({.bands = subject.bands}, {.lowest = subject.lowest, .highest = subject.highest}).other_radio;
}

// Its label speaks before its row. Words for both 1-g and 10-g name neither.
TestCase test_case_of(const Figure& figure, const Entry& entry) {
    TestCase found;
    const auto is_by_case = [](const Sense& sense) { return !sense.guessed && sense.quantity->root().by_case; };
    if (std::ranges::none_of(figure.senses, is_by_case)) return found;
    for (const auto* tags : {&figure.tags, &entry.tags}) {
        std::uint64_t named = 0;
        for (const Tag* tag : *tags) named |= tag->case_bit & ~found.groups;
        for (const Tag* tag : *tags) {
            if (tag->case_bit == 0 || (named & tag->group_bits) != tag->case_bit) continue;
            found = {found.named | tag->case_bit, found.groups | tag->group_bits};
        }
    }
    return found;
}

// A distance that was solved for is no round figure.
bool is_declared(const Figure& figure, const Sense& as) {
    const double base = as.unit->to_base(figure.number.value);
    if (as.quantity->exact == Exact::whole_decibels) return as.unit->is_logarithmic() && !figure.number.has_decimals();
    // The 1 of a divisor or a sensitivity coefficient is not 0.6 rounded.
    if (!as.quantity->within.empty() && !figure.number.has_decimals()) return true;
    const double step = base > 25 ? 50 : 5;  // mm
    const bool is_round = figure.number.is_integer() || nearly_equal(base, step * std::round(base / step));
    return as.quantity->exact == Exact::always && (is_round || !as.quantity->is_separation());
}

}  // namespace

const Quantity* Figure::quantity() const {
    if (senses.empty() || role == Role::quotation || role == Role::not_ours) return nullptr;
    const bool is_settled = is_worked() || !users.empty();
    return is_settled || !sense().guessed ? sense().quantity : nullptr;
}

const Figure& Figure::original() const {
    return role == Role::restatement ? term->figure->original() : *this;
}

Estimate Figure::as_input(const Sense& as) const {
    const bool is_quoted_limit = as.quantity->is_limit && as.quantity->is_quoted(as.unit->to_base(number.value));
    const bool is_recited =
        !reading->keyed && !reading->tied && !number.has_decimals() && as_quotation.has(Clue::quoted_value);
    const bool is_whole_gain = as.quantity->is_gain() && !number.has_decimals();
    const bool is_worked_exactly =
        is_worked() && term->value.low == term->value.high && nearly_equal(term->value.value, base());
    const bool is_unit_factor =
        reading->text == "1" && (as.quantity->is_duty() || (reading->operand && !as.quantity->is_result()));
    const bool is_exact = is_worked_exactly || is_quoted_limit || is_recited || is_whole_gain || is_unit_factor ||
                          (!is_worked() && is_declared(*this, as));
    return as.unit->to_base(is_exact ? Estimate::exactly(number.value) : number.interval());
}

bool Figure::depends_on(const Figure& other) const {
    std::vector<const Figure*> waiting{&other};
    std::set<const Figure*> seen;
    while (!waiting.empty()) {
        const Figure* figure = waiting.back();
        waiting.pop_back();
        if (figure == this) return true;
        for (const Figure* user : figure->users) {
            if (seen.insert(user).second) waiting.push_back(user);
        }
    }
    return false;
}

Figures::Figures(const Report& report, const Rulebook& rules, std::vector<Supplied> supplied)
    : report(report),
      rules(rules),
      supplied(std::move(supplied)),
      tags(tags_of(report.tags, rules)),
      bands(bands_of(report.bands, rules)),
      families_(2 * rules.quantities.size()),
      rules_for_(rules.quantities.size()) {
    for (const Rule& rule : rules.rules) rules_for_[rule.gives->root().index].push_back(&rule);
    for (const Record& record : report.records) add(record);
    SenseWeigher weigher(*this);
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        link_equations(entry);
        weigher.weigh(entry);
        find_subjects(entry);
        for (Figure& figure : of(entry)) figure.test_case = test_case_of(figure, entries[entry]);
    }
    for (const Figure& figure : all) index(figure);
}

void Figures::add(const Record& record) {
    if (record.table >= 0)
        tables_.try_emplace(record.table, entries.size(), 0).first->second.second = entries.size() + 1;
    for (const Reading& reading : record.readings) {
        const auto number = parse_number(reading.text);
        if (!number) throw std::invalid_argument("'" + reading.text + "' is no number");
        all.push_back({.reading = &reading,
                       .entry = entries.size(),
                       .position = all.size(),
                       .number = *number,
                       .tags = tags_of(reading.tags, rules)});
    }
    entries.push_back({&record,
                       all.size() - record.readings.size(),
                       tags_of(record.tags, rules),
                       tags_of(record.section_tags, rules),
                       {plain_name(record.label), bands_of(record.bands, rules)},
                       record.table >= 0 && rules.vocabulary.has_word("total", record.label)});
}

void Figures::link_equations(std::size_t entry) {
    const auto figures = of(entry);
    for (const Equation& equation : entries[entry].record->equations) {
        figures[equation.result].equation = &equation;
        for (const std::string& step : equation.steps) {
            spell_out(step, [&](std::size_t operand) {
                if (operand < equation.result) figures[operand].feeds = &figures[equation.result];
                return std::string();
            });
        }
    }
}

// A figure is about its row's or passage's transmitter, unless its own line or header names one.
void Figures::find_subjects(std::size_t entry) {
    Subject& shared = entries[entry].subject;
    const auto figures = of(entry);
    shared.number = rules.vocabulary.search("numbered_radio", entries[entry].record->label);
    for (const Figure& figure : figures) {
        if (is_frequency(figure)) widen(shared, figure);
    }
    // A name that is centred over several rows may have gone to the wrong one.
    if (entries[entry].is_row() && is_at_odds(shared)) shared.bands.clear();
    // A list of keys may be cut between a transmitter's frequency and its gain.
    constexpr int few_lines = 5;
    if (!shared.is_known() && !entries[entry].is_row() && !figures.empty() && figures.front().position > 0) {
        const Figure& before = all[figures.front().position - 1];
        const Place& place = figures.front().reading->place;
        const bool is_near =
            before.reading->place.page == place.page && place.line - before.reading->place.line <= few_lines;
        if (is_near && is_frequency(before) && before.reading->keyed && !in_row(before) &&
            figures.front().reading->keyed)
            widen(shared, before);
    }
    for (Figure& figure : figures) {
        const Reading& reading = *figure.reading;
        figure.subject = &shared;
        const auto tunes_it = [&](const Figure& other) {
            const bool on_its_line = other.reading->place.line == reading.place.line && !other.reading->operand;
            return is_frequency(other) && (&other == &figure || (on_its_line && !is_frequency(figure)));
        };
        // "The highest density is" looks back over all the radios.
        const bool sums_up =
            reading.highest && !reading.keyed && figure.quantity() != nullptr && figure.quantity()->is_result();
        if (reading.bands.empty() && !sums_up && (in_row(figure) || std::ranges::none_of(figures, tunes_it))) continue;
        Subject& own = subjects_.emplace_back(Subject{plain_name(reading.subject), bands_of(reading.bands, rules)});
        for (const Figure& other : figures) {
            if (!in_row(figure) && tunes_it(other)) widen(own, other);
        }
        if (in_row(figure) && is_frequency(figure)) widen(own, figure);
        // In a list, the frequency on its line may be in the next radio's name.
        if (!is_frequency(figure) && is_at_odds(own)) own.lowest = own.highest = 0;
        figure.subject = &own;
    }
}

std::vector<const BandPlan*> Figures::in_use(const std::vector<const BandPlan*>& plans) const {
    const auto is_printed = [&](const BandPlan* plan) {
        return std::ranges::any_of(frequencies_, [&](double frequency) { return lies_in(*plan, frequency); });
    };
    std::vector<const BandPlan*> used;
    std::ranges::copy_if(plans, std::back_inserter(used), is_printed);
    return used.empty() ? plans : used;
}

void Figures::index(const Figure& figure) {
    const bool is_channel = is_frequency(figure) && !figure.sense().quantity->is_quoted(figure.base());
    if (is_channel && frequencies_.size() < most_frequencies && std::ranges::count(frequencies_, figure.base()) == 0)
        frequencies_.push_back(figure.base());
    for (const Sense& sense : figure.senses) {
        auto& family = families_[2 * sense.quantity->root().index + (in_row(figure) ? 1 : 0)];
        const bool is_listed = !family.empty() && family.back() == &figure;
        if (sense.doubt < (sense.guessed ? 1 : hopeless) && !is_listed) family.push_back(&figure);
    }
}

const Rule* Figures::conversion_of(const Quantity& quantity) const {
    const auto& family = rules_for(quantity);
    const auto conversion = std::ranges::find_if(family, &Rule::converts);
    return conversion != family.end() ? *conversion : nullptr;
}

std::pair<std::size_t, std::size_t> Figures::rows_round(std::size_t entry) const {
    return entries[entry].is_row() ? tables_.at(entries[entry].record->table) : std::pair(entry, entry + 1);
}

std::string spell_out(std::string_view step, const std::function<std::string(std::size_t)>& text_of) {
    std::string text;
    for (auto mark = step.find('#'); mark != std::string_view::npos; mark = step.find('#')) {
        std::size_t index = 0;
        const auto [end, error] = std::from_chars(step.data() + mark + 1, step.data() + step.size(), index);
        text.append(step.substr(0, mark)).append(error == std::errc() ? text_of(index) : "#");
        step.remove_prefix(static_cast<std::size_t>(end - step.data()));
    }
    return text.append(step);
}

std::vector<Supplied> supplied_by(const std::vector<std::string>& assumptions, const Rulebook& rules) {
    std::vector<Supplied> supplied;
    for (const std::string& given : assumptions) {
        const auto equals = given.find('=');
        const Quantity* quantity = equals == std::string::npos ? nullptr : rules.quantity(given.substr(0, equals));
        if (quantity == nullptr)
            throw std::invalid_argument("'" + given + "' is not QUANTITY=VALUE, as in distance=20cm" +
                                        quantity_hint(given.substr(0, equals), rules));
        supplied.push_back({quantity, rules.measure(std::string_view(given).substr(equals + 1), *quantity)});
    }
    return supplied;
}

}  // namespace rfaudit
