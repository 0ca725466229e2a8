#include "engine/check/judge.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_examined = 600;

// Levels come before their linear forms, and tables before the text that sums them up.
auto stage_of(const Fact& fact, const Ledger& ledger) {
    constexpr int unknown_order = 40;
    if (fact.senses.empty() || fact.sense().trust == Trust::guessed) {
        return std::tuple(unknown_order, false, 0, !ledger.in_row(fact), fact.position);
    }
    const Sense& sense = fact.sense();
    const int order = sense.quantity->order;
    // The kinds of one quantity share a stage where they are next to one another in the order.
    const int root_order = sense.quantity->root().order;
    const bool shares_stage = std::abs(order - root_order) < 8;
    const bool is_later_form = !sense.unit->is_logarithmic() && fact.equation == nullptr;
    if (!ledger.in_row(fact)) return std::tuple(shares_stage ? root_order : order, true, 1000, true, fact.position);
    return std::tuple(shares_stage ? root_order : order, is_later_form, order, false, fact.position);
}

std::vector<std::vector<Fact*>> series_in_order(Ledger& ledger) {
    std::vector<std::vector<Fact*>> all;
    std::map<int, std::size_t> columns;
    for (Fact& fact : ledger.facts) {
        if (fact.reading->operand || (fact.senses.empty() && fact.equation == nullptr)) continue;
        const bool alone = fact.reading->series < 0 || fact.equation != nullptr;
        const std::size_t index =
            alone ? all.size() : columns.try_emplace(fact.reading->series, all.size()).first->second;
        if (index == all.size()) all.emplace_back();
        all[index].push_back(&fact);
    }
    std::ranges::stable_sort(all, {},
                             [&](const std::vector<Fact*>& series) { return stage_of(*series.front(), ledger); });
    return all;
}

// A distance or the like is taken as declared while it is a round figure.
bool is_declared(const std::vector<Fact*>& series, const Ledger& ledger) {
    return std::ranges::all_of(series, [&](const Fact* fact) {
        return fact->equation == nullptr && std::ranges::all_of(fact->senses, [&](const Sense& sense) {
                   const Quantity& quantity = *sense.quantity;
                   const bool is_round =
                       fact->number.is_integer() || quantity.is_quoted(sense.unit->to_base(fact->number.value));
                   return ledger.rules_for(quantity).empty() ||
                          (&quantity.root() == &quantity && quantity.is_separation() && is_round);
               });
    });
}

// A regulation's constant in a sentence, where nothing is held against it.
bool is_quotation(const Fact& fact, const Ledger& ledger) {
    if (fact.senses.empty() || !fact.sense().quantity->is_quoted(fact.base())) return false;
    if (fact.sense().quantity->essential) return !ledger.in_row(fact) && fact.equation == nullptr;
    if (fact.reading->keyed || fact.reading->tied) return false;
    const Entry& entry = ledger.entries[fact.record];
    return std::ranges::count(entry.record->comparisons, fact.position - entry.first_fact, &Comparison::greater) == 0;
}

// "Gain (numeric): 2" beside a declared 2 dBi is a wrong header or a wrong number; how it is used will tell.
bool awaits_its_use(const Fact& fact, const Ledger& ledger) {
    if (fact.senses.size() < 2 || fact.sense().unit->is_logarithmic() || !fact.sense().quantity->declared_once)
        return false;
    return std::ranges::any_of(ledger.family(*fact.sense().quantity), [&](const Fact* other) {
        return other->record != fact.record && other->number.value == fact.number.value &&
               other->sense().unit->is_logarithmic();
    });
}

// "14 dBm (25.12 mW)" is one value: what arithmetic shows one form to be, the other is too.
void judge_other_form(const Fact& fact, Ledger& ledger) {
    if (fact.status != Status::ok) return;
    const Quantity& quantity = *fact.sense().quantity;
    if (fact.position + 1 < ledger.facts.size()) {
        Fact& next = ledger.facts[fact.position + 1];
        const bool is_open = next.reading->tied && !next.status && !next.senses.empty() && !next.is(quantity.root());
        if (is_open && quantity.has_unit(*next.sense().unit))
            next.senses = {{&quantity, next.sense().unit, Trust::implied}};
    }
    if (!fact.reading->tied || fact.position == 0) return;
    Fact& first = ledger.facts[fact.position - 1];
    if (first.status || first.used || !first.is(quantity.root()) || first.record != fact.record || ledger.in_row(fact))
        return;
    const TermPtr other = Scope(ledger, fact.record, nullptr).offer(fact, quantity);
    if (!other || fit_of(first.number, *first.sense().unit, fact.as_input(fact.sense())) != Status::wrong) return;
    first.original = nullptr;
    first.cause = likely_cause(first, {first.sense(), other}, {}, ledger);
    ledger.settle(first, first.sense(), Status::wrong, other);
}

// Once arithmetic has told what one side of "a < b" is, the other is its limit.
void name_compared_limits(Ledger& ledger) {
    const auto name = [&](const Fact& result, Fact& limit) {
        if (result.senses.empty() || result.sense().trust == Trust::guessed || limit.senses.empty() ||
            limit.sense().trust != Trust::guessed)
            return;
        const auto sense = std::ranges::find(limit.senses, result.sense().quantity->limit, &Sense::quantity);
        if (sense == limit.senses.end()) return;
        limit.senses = {{sense->quantity, sense->unit, Trust::implied}};
        if (!limit.status && limit.sense().quantity->is_quoted(limit.base())) judge_series({&limit}, ledger);
    };
    for (std::size_t record = 0; record < ledger.entries.size(); ++record) {
        const auto facts = ledger.facts_of(record);
        for (const Comparison& comparison : ledger.entries[record].record->comparisons) {
            name(facts[comparison.lesser], facts[comparison.greater]);
            name(facts[comparison.greater], facts[comparison.lesser]);
        }
    }
}

bool repeats(const Fact& fact, const Sense& sense, const Fact& other) {
    const Sense& theirs = other.sense();
    if (other.has_open_unit() && fact.has_open_unit()) return false;
    if (theirs.trust == Trust::guessed || other.reading->operand || other.depends_on(fact)) return false;
    if (theirs.unit != sense.unit &&
        (theirs.unit->decibels != sense.unit->decibels || theirs.unit->size != sense.unit->size))
        return false;
    if (&theirs.quantity->root() != &sense.quantity->root()) return false;
    if (fact.number.value == other.number.value) return true;
    const bool is_shortened =
        fact.number.last_place > other.number.last_place && std::abs(fact.number.value) >= 10 * fact.number.last_place;
    return is_shortened && other.term && fact.number.interval().meets(Estimate::exactly(other.number.value));
}

}  // namespace

const Fact* original_of(const Fact& fact, const Ledger& ledger) {
    const Fact* best = nullptr;
    for (const Sense& sense : fact.senses) {
        const auto& family = ledger.family(*sense.quantity);
        const auto here = std::ranges::lower_bound(family, fact.position, {}, &Fact::position) - family.begin();
        const auto consider = [&](const Fact& other) {
            const bool same_table =
                ledger.in_row(fact) && ledger.table_of(other.record) == ledger.table_of(fact.record);
            if (&other == &fact || other.senses.empty() || (same_table && other.record != fact.record) ||
                !repeats(fact, sense, other))
                return;
            if (other.position > fact.position && !other.term && (!ledger.in_row(other) || other.record == fact.record))
                return;
            if (best == nullptr || (!best->source().term && other.source().term)) best = &other;
        };
        const auto reach = static_cast<std::ptrdiff_t>(max_examined);
        for (auto i = here; i-- > std::max<std::ptrdiff_t>(0, here - reach);)
            consider(*family[static_cast<std::size_t>(i)]);
        for (auto i = here; i < std::min(std::ssize(family), here + reach); ++i)
            consider(*family[static_cast<std::size_t>(i)]);
    }
    return best;
}

bool link_restatement(Fact& fact, Ledger& ledger) {
    const Fact* best = original_of(fact, ledger);
    if (best == nullptr) return false;
    // Its own label still says what kind of its family it is.
    const bool keeps_kind = fact.sense().trust == Trust::named && fact.sense().quantity->parent != nullptr &&
                            &fact.sense().quantity->root() == &best->sense().quantity->root();
    fact.senses = {{keeps_kind ? fact.sense().quantity : best->sense().quantity, best->sense().unit,
                    std::min(fact.sense().trust, Trust::implied)}};
    fact.original = best;
    ledger.facts[best->position].used = true;
    return true;
}

void judge_numbers(Ledger& ledger) {
    std::vector<std::vector<Fact*>> deferred;
    for (auto& series : series_in_order(ledger)) {
        if (is_declared(series, ledger) || is_quotation(*series.front(), ledger)) continue;
        if (series.front()->equation != nullptr && judge_equation(*series.front(), ledger)) continue;
        std::erase_if(series, [](const Fact* fact) { return fact->senses.empty(); });
        if (series.empty()) continue;
        if (std::ranges::all_of(series, [&](const Fact* fact) { return awaits_its_use(*fact, ledger); })) {
            deferred.push_back(series);
        } else {
            judge_series(series, ledger);
        }
        if (series.size() == 1) judge_other_form(*series.front(), ledger);
    }
    for (const auto& series : deferred) {
        if (series.front()->senses.size() == 1) judge_series(series, ledger);
    }
    judge_summaries(ledger);
    name_compared_limits(ledger);
}

}  // namespace rfaudit
