// Names the likely cause of a wrong number: a known slip that reproduces it.
#include "engine/check/attempt.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_neighbours = 40;

bool gives(const Fact& fact, const Unit& unit, const Estimate& value) {
    return fit_of(fact.number, unit, value) == Status::ok;
}

bool gives_with(const Fact& fact, const Unit& unit, const Term& term, const Term& part, const Estimate& instead) {
    const auto replace = [&](const Term& each) { return &each == &part ? std::optional(instead) : std::nullopt; };
    return instead.is_finite() && gives(fact, unit, rework(term, replace));
}

// The slips of a rule on its own inputs; for a printed input, the slips of converting it.
std::string slip_at(const Fact& fact, const Unit& unit, const Term& term, const Term& part, const Ledger& ledger) {
    const Rule* rule = part.rule;
    if (rule == nullptr) {
        const auto& rules = ledger.rules_for(*part.quantity);
        const auto conversion = std::ranges::find_if(rules, &Rule::converts);
        if (conversion == rules.end()) return {};
        rule = *conversion;
    }
    const Arguments arguments =
        part.rule != nullptr ? Arguments(part.inputs, part.members) : Arguments(std::span(&part.value, 1), 1);
    for (const Variant& slip : rule->slips) {
        if (gives_with(fact, unit, term, part, arguments.work(slip))) return slip.says;
    }
    return {};
}

std::vector<const Fact*> column_of(const Fact& fact, const Ledger& ledger) {
    std::vector<const Fact*> column;
    if (fact.reading->series < 0) return column;
    const std::size_t first = fact.record > max_neighbours ? fact.record - max_neighbours : 0;
    for (std::size_t record = first; record < std::min(ledger.entries.size(), fact.record + max_neighbours); ++record) {
        for (const Fact& other : ledger.facts_of(record)) {
            if (other.reading->series == fact.reading->series && other.number.value != fact.number.value)
                column.push_back(&other);
        }
    }
    return column;
}

std::string another_row(const Fact& fact, const Attempt& expected, const Ledger& ledger) {
    const Messages& messages = ledger.rules.messages;
    if (fact.reading->series >= 0 && ledger.in_row(fact)) {
        for (const std::size_t record : {fact.record - 1, fact.record + 1}) {
            if (record >= ledger.entries.size()) continue;
            const auto is_twin = [&](const Fact& other) {
                return other.reading->series == fact.reading->series && other.reading->text == fact.reading->text &&
                       other.status != Status::wrong;
            };
            if (std::ranges::any_of(ledger.facts_of(record), is_twin) && !expected.sense.quantity->is_limit)
                return messages.say("cause.other-row");
        }
    }
    std::string cause;
    visit(*expected.term, [&](const Term& part) {
        if (part.source != Source::printed) return;
        for (const Fact* other : column_of(*part.fact, ledger)) {
            if (cause.empty() && gives_with(fact, *expected.sense.unit, *expected.term, part,
                                            part.unit->to_base(other->number.interval()))) {
                cause = messages.say("cause.other-input", {{"name", part.quantity->root().name}});
            }
        }
    });
    return cause;
}

bool leaves_out_tune_up(const Attempt& expected, const Attempts& attempts) {
    return is_governed(*expected.term) && std::ranges::any_of(attempts, [&](const Attempt& each) {
               return each.fit == Status::ok && each.term->local && !is_governed(*each.term);
           });
}

bool has_swapped_digits(const Fact& fact, const Attempt& expected) {
    std::string text = fact.reading->text;
    for (std::size_t i = 0; i + 1 < text.size(); ++i) {
        const std::size_t j = text[i + 1] == '.' ? i + 2 : i + 1;
        if (j >= text.size() || text[i] < '0' || text[j] < '0' || text[i] == text[j]) continue;
        std::swap(text[i], text[j]);
        const auto swapped = parse_number(text);
        if (swapped && fit_of(*swapped, *expected.sense.unit, expected.term->value) == Status::ok) return true;
        std::swap(text[i], text[j]);
    }
    return false;
}

std::string common_slip(const Fact& fact, const Attempt& expected, const Ledger& ledger) {
    const Estimate right = expected.sense.unit->from_base(expected.term->value);
    const Arguments arguments(std::span(&right, 1), 1);
    for (const Variant& slip : ledger.rules.common_slips) {
        if (arguments.work(slip).meets(fact.number.interval())) return slip.says;
    }
    return {};
}

}  // namespace

std::string slip_of_method(const Fact& fact, const Unit& unit, const Term& term, const Ledger& ledger) {
    std::string cause;
    visit(term, [&](const Term& part) {
        if (cause.empty() && part.source != Source::equation) cause = slip_at(fact, unit, term, part, ledger);
    });
    return cause;
}

std::string likely_cause(const Fact& fact, const Attempt& expected, const Attempts& attempts, const Ledger& ledger) {
    // With one significant digit, too many slips would fit.
    if (std::abs(fact.number.value) < 5 * fact.number.last_place && !expected.sense.quantity->is_limit &&
        !expected.sense.unit->is_logarithmic()) {
        return common_slip(fact, expected, ledger);
    }
    const Unit& unit = *expected.sense.unit;
    std::string cause;
    // The same formula from further up the chain shows slips in steps that are printed rightly.
    for (const Attempt& attempt : attempts) {
        if (cause.empty() && attempt.formula == expected.formula)
            cause = slip_of_method(fact, unit, *attempt.term, ledger);
    }
    if (const std::string common = common_slip(fact, expected, ledger); !common.empty()) {
        return cause.empty() ? common : ledger.rules.messages.say("cause.either", {{"one", common}, {"other", cause}});
    }
    if (cause.empty() && leaves_out_tune_up(expected, attempts)) cause = ledger.rules.messages.say("cause.tune-up");
    if (cause.empty()) cause = another_row(fact, expected, ledger);
    if (cause.empty() && has_swapped_digits(fact, expected)) cause = ledger.rules.messages.say("cause.swapped");
    return cause;
}

}  // namespace rfaudit
