#include "engine/check/ledger.hpp"

#include <charconv>

namespace rfaudit {
namespace {

template <typename Item>
const Item& required(const Item* item, const std::string& what) {
    if (item == nullptr) throw std::invalid_argument("the records name an unknown " + what);
    return *item;
}

std::vector<const Tag*> tags_of(const std::vector<std::string>& ids, const Rulebook& rules) {
    std::vector<const Tag*> tags;
    tags.reserve(ids.size());
    for (const std::string& id : ids) tags.push_back(&required(rules.tag(id), "tag: " + id));
    return tags;
}

std::vector<const BandPlan*> bands_of(const std::vector<std::string>& ids, const Rulebook& rules) {
    std::vector<const BandPlan*> bands;
    bands.reserve(ids.size());
    for (const std::string& id : ids) bands.push_back(&required(rules.band(id), "band: " + id));
    return bands;
}

Sense sense_of(const Meaning& meaning, const Rulebook& rules) {
    const Sense sense{rules.quantity(meaning.quantity), rules.unit(meaning.unit), meaning.trust};
    if (sense.quantity == nullptr) required(sense.quantity, "quantity: " + meaning.quantity);
    if (sense.unit == nullptr || sense.unit->dimension != sense.quantity->dimension) {
        throw std::invalid_argument("'" + meaning.unit + "' is not a unit of " + meaning.quantity);
    }
    return sense;
}

void check_references(const Record& record) {
    const std::size_t count = record.readings.size();
    const bool sound =
        std::ranges::all_of(record.equations, [&](const Equation& each) { return each.result < count; }) &&
        std::ranges::all_of(record.comparisons,
                            [&](const Comparison& each) { return std::max(each.lesser, each.greater) < count; });
    if (!sound) throw std::invalid_argument("an equation or comparison refers to a reading that its record lacks");
}

double sound_equation(const Term& term, const Ledger& ledger) {
    const Fact& result = *term.fact;
    const auto is_amiss = [&](const TermPtr& operand) {
        return !operand->fact->senses.empty() &&
               !operand->value.meets(Estimate::exactly(sound_value(*operand->fact, ledger)));
    };
    if (std::ranges::none_of(term.inputs, is_amiss)) return term.value.value;
    // The ratio carries over whatever change of unit the equation leaves unsaid.
    const auto value_of = [&](const std::function<std::string(const Fact&)>& text_of) {
        const auto text = spell_out(result.equation->steps.front(), ledger.facts_of(result.record), text_of);
        return term.unit->to_base(evaluate(parse_printed(text)).value);
    };
    try {
        const double printed = value_of([](const Fact& fact) { return fact.reading->text; });
        const double sound = value_of([&](const Fact& fact) {
            if (fact.senses.empty()) return fact.reading->text;
            return format_number(fact.sense().unit->from_base(sound_value(fact, ledger)), 9);
        });
        return std::isfinite(sound / printed) ? term.value.value * sound / printed : term.value.value;
    } catch (const ExpressionError&) {
        return term.value.value;
    }
}

}  // namespace

Estimate Fact::as_input(const Sense& as) const {
    const bool whole_level = as.unit->is_logarithmic() || as.quantity->dimension.empty();
    const bool exact = as.quantity->exact == Exact::always ||
                       (as.quantity->exact == Exact::whole_decibels && whole_level && !number.has_decimals());
    return as.unit->to_base(exact ? Estimate::exactly(number.value) : number.interval());
}

bool Fact::depends_on(const Fact& other) const {
    if (this == &other) return true;
    if (!other.used) return false;
    if (original != nullptr) return original->depends_on(other);
    bool found = false;
    if (term) {
        visit(*term, [&](const Term& part) {
            found = found || (part.source == Source::printed && part.fact->depends_on(other));
        });
    }
    return found;
}

Ledger::Ledger(const Report& read, const Rulebook& book, std::vector<Supplied> given)
    : report(read),
      rules(book),
      supplied(std::move(given)),
      tags(tags_of(read.tags, book)),
      bands(bands_of(read.bands, book)),
      families_(book.quantities.size()),
      rules_for_(book.quantities.size()) {
    for (const Record& record : report.records) add(record);
    for (const Rule& rule : rules.rules) rules_for_[rule.gives->root().index].push_back(&rule);
    for (const Fact& fact : facts) {
        for (const Sense& sense : fact.senses) {
            auto& members = families_[sense.quantity->root().index];
            const bool is_new = members.empty() || members.back() != &fact;
            if (is_new && (sense.trust != Trust::guessed || in_row(fact))) members.push_back(&fact);
        }
    }
}

void Ledger::add(const Record& record) {
    check_references(record);
    const std::size_t first = facts.size();
    for (const Reading& reading : record.readings) {
        const auto number = parse_number(reading.text);
        if (!number) throw std::invalid_argument("'" + reading.text + "' is not a number");
        Fact fact{&reading, entries.size(), facts.size(), *number, {}, tags_of(reading.tags, rules)};
        for (const Meaning& meaning : reading.meanings) fact.senses.push_back(sense_of(meaning, rules));
        facts.push_back(std::move(fact));
    }
    for (const Equation& equation : record.equations) {
        if (!equation.steps.empty()) facts[first + equation.result].equation = &equation;
    }
    if (record.table >= 0) rows_[record.table].push_back(entries.size());
    entries.push_back({&record, first, tags_of(record.tags, rules), tags_of(record.section_tags, rules),
                       bands_of(record.bands, rules)});
}

std::string Ledger::radio_of(std::size_t record) const {
    const Entry& entry = entries[record];
    if (!entry.bands.empty()) return entry.bands.front()->radio;
    return entry.record->label.empty() ? std::to_string(entry.record->table) : entry.record->label;
}

void Ledger::settle(Fact& fact, const Sense& sense, Status status, TermPtr term) {
    // The rows of a column are all tried before any is settled, so two could each be explained by the other.
    bool is_circular = false;
    visit(*term, [&](const Term& part) {
        if (part.source != Source::printed) return;
        is_circular = is_circular || part.fact->depends_on(fact);
        fact.depth = std::max(fact.depth, part.fact->source().depth + 1);
    });
    if (is_circular) return;
    Sense settled = sense;
    settled.trust = std::min(sense.trust, Trust::implied);
    // A number under a general header is what its formula makes it.
    if (term->quantity->is_a(*sense.quantity) && term->quantity->exact != Exact::always)
        settled.quantity = term->quantity;
    fact.senses = {settled};
    fact.status = status;
    fact.term = std::move(term);
    visit(*fact.term, [&](const Term& part) {
        if (part.source != Source::printed) return;
        Fact& input = facts[part.fact->position];
        input.used = true;
        if (status == Status::wrong || !in_row(input) || input.term) return;
        const auto kept = std::ranges::find_if(
            input.senses, [&](const Sense& each) { return each.quantity == part.quantity && each.unit == part.unit; });
        if (kept != input.senses.end())
            input.senses = {{kept->quantity, kept->unit, std::min(kept->trust, Trust::implied)}};
    });
}

double sound_value(const Term& term, const Ledger& ledger, const Replace& replace, const Variant* variant) {
    if (term.source == Source::equation) return sound_equation(term, ledger);
    const auto at_source = [&](const Term& part) -> std::optional<Estimate> {
        if (auto replaced = replace ? replace(part) : std::nullopt) return replaced;
        if (part.rule != nullptr) return std::nullopt;
        const bool is_derived = part.source == Source::printed && part.fact->source().term;
        return Estimate::exactly(is_derived ? sound_value(*part.fact->source().term, ledger, replace)
                                            : part.value.value);
    };
    const double value = rework(term, at_source, variant).value;
    return std::isfinite(value) ? value : term.value.value;
}

double sound_value(const Fact& fact, const Ledger& ledger) {
    const Fact& source = fact.source();
    return source.term ? sound_value(*source.term, ledger) : fact.base();
}

std::string spell_out(std::string_view step, std::span<const Fact> facts,
                      const std::function<std::string(const Fact&)>& text_of) {
    std::string text;
    for (auto mark = step.find('#'); mark != std::string_view::npos; mark = step.find('#')) {
        std::size_t index = 0;
        const auto [end, error] = std::from_chars(step.data() + mark + 1, step.data() + step.size(), index);
        if (error != std::errc() || index >= facts.size()) throw ExpressionError("no such reading", mark);
        const std::string operand = text_of(facts[index]);
        text.append(step.substr(0, mark)).append(operand.starts_with('-') ? "(" + operand + ")" : operand);
        step.remove_prefix(static_cast<std::size_t>(end - step.data()));
    }
    return text.append(step);
}

}  // namespace rfaudit
