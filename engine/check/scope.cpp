#include "engine/check/scope.hpp"

namespace rfaudit {
namespace {

// Costs rank the ways of reading a report. About 1 is one step that a careful reader would hesitate over.
constexpr double implied_cost = 0.3;
constexpr double guessed_cost = 1.5;
constexpr double stand_in_cost = 1.2;
constexpr double adjustment_bonus = 1.0;
constexpr double vague_cost = 0.5;  // "0.02 mW" fits too much to be preferred
constexpr double outer_cost = 1.0;
constexpr double quoted_cost = 1.0;
constexpr double assumed_cost = 2.5;

constexpr std::size_t max_channels = 150;  // a cellular radio lists many bands, and any may be the one meant
constexpr std::size_t max_examined = 6;    // facts looked at on each side, for each value wanted
constexpr int max_copies = 4;
constexpr std::size_t max_repeats = 40;
constexpr std::size_t max_scan = 240;  // facts looked at on each side, at most
constexpr std::size_t max_depth = 8;   // of derivations that rest on other records

double cost_of(Trust trust) {
    return trust == Trust::named ? 0 : trust == Trust::implied ? implied_cost : guessed_cost;
}

std::uint64_t outer_formula(const Quantity& quantity, double value) {
    // Rows may each take their own gain or channel from elsewhere, but they share one distance.
    const bool is_shared = quantity.is_separation();
    return mix(is_shared ? static_cast<std::uint64_t>(std::clamp(value, 0.0, 1e9) * 100) : 1, quantity.root().index);
}

bool names_group(const std::vector<const Tag*>& tags, const Tag& tag) {
    return std::ranges::any_of(tags, [&](const Tag* each) { return each->group == tag.group; });
}

bool contains(const std::vector<const Tag*>& tags, const Tag& tag) {
    return std::ranges::count(tags, &tag) > 0;
}

bool are_of_other_bands(const Entry& a, const Entry& b) {
    return !a.bands.empty() && !b.bands.empty() && std::ranges::find_first_of(a.bands, b.bands) == a.bands.end();
}

int significant_digits(const Fact& fact) {
    const std::string& text = fact.reading->text;
    const auto first = text.find_first_of("123456789");
    if (first == std::string::npos) return 1;
    const auto digits = text.substr(first, text.find_last_of("123456789") - first + 1);
    return static_cast<int>(digits.size()) - static_cast<int>(std::ranges::count(digits, '.'));
}

// Of a level in dB and its linear form, the level is the source, unless the linear form is much the rounder: 20 mW.
bool is_rounder(const Fact& linear, const Fact& level) {
    return significant_digits(linear) + 1 < significant_digits(level) &&
           (linear.number.is_integer() || linear.number.last_place > 0.05);
}

// "5 W" in a sentence is more likely a regulation's threshold than the device's power.
bool is_quotable(const Quantity& quantity, double value) {
    const auto quotes = [&](const Quantity* other) { return other->is_limit && other->is_quoted(value); };
    return quantity.is_quoted(value) || std::ranges::any_of(quantity.root().may_be, quotes);
}

// A general label ("Power") can stand in for a kind that only a label could tell from it ("tune-up").
bool stands_in(const Fact& fact, const Sense& sense, const Quantity& wanted) {
    return wanted.parent == sense.quantity && !wanted.distinct && !fact.term && sense.trust != Trust::guessed;
}

Term assumption(Source source, const Quantity& quantity, const Estimate& value, double cost) {
    // Shown in the unit in which it is the plainest number.
    const Unit* unit = *std::ranges::min_element(quantity.units, {}, [&](const Unit* each) {
        const double number = each->from_base(value.value);
        return std::abs(number - std::round(number)) > 1e-9 || number < 1;
    });
    return {.source = source,
            .quantity = &quantity,
            .value = value,
            .cost = cost,
            .formula = outer_formula(quantity, value.value),
            .trust = Trust::implied,
            .local = quantity.assumed_only,
            .unit = unit};
}

// "2402-2480" also stands for any channel between.
void add_spans(Terms& terms) {
    std::map<const Fact*, double> ends;
    for (const TermPtr& term : terms) {
        if (term->fact != nullptr && term->fact->reading->range_end) ends.emplace(term->fact, term->value.value);
    }
    for (std::size_t i = 0, count = terms.size(); i < count && !ends.empty(); ++i) {
        if (!ends.contains(terms[i]->fact)) continue;
        const auto low = ends.find(terms[i]->fact - 1);
        if (low == ends.end() || low->second >= terms[i]->value.value) continue;
        Term span = *terms[i];
        span.value.low = low->second;
        span.cost += 1;
        terms.push_back(std::make_shared<const Term>(std::move(span)));
    }
}

}  // namespace

bool conflict(const Fact& a, const Fact& b) {
    return std::ranges::any_of(a.tags, [&](const Tag* tag) {
        return tag->has_rivals && names_group(b.tags, *tag) && std::ranges::none_of(a.tags, [&](const Tag* other) {
                   return other->group == tag->group && contains(b.tags, *other);
               });
    });
}

bool Scope::may_serve(const Fact& fact, const Sense& sense) const {
    if (fact.reading->operand && sense.trust == Trust::guessed) return false;
    // The regulation's own figure, under a header that calls it a limit, is nothing else.
    const bool is_plain_limit = fact.is(*fact.sense().quantity) && fact.sense().quantity->is_limit &&
                                fact.sense().quantity->is_quoted(fact.base());
    if (is_plain_limit && !sense.quantity->is_limit) return false;
    if (target_ == nullptr) return true;
    if (fact.depends_on(*target_) || conflict(fact, *target_)) return false;
    if (target_->senses.empty()) return true;
    const Sense& own = target_->sense();
    const bool is_earlier = fact.position < target_->position;
    const bool is_kin = &own.quantity->root() == &sense.quantity->root();
    // A distance that a later equation solves for is no input.
    if (!is_earlier && fact.equation != nullptr && sense.quantity->is_separation()) return false;
    // The second form of a later value follows from its first.
    if (is_kin && fact.reading->tied && fact.position > target_->position + 1) return false;
    // A result in one table is not made from the results in another.
    if (is_kin && own.quantity->limit != nullptr && own.quantity->root().exact != Exact::always &&
        fact.record != record_ && ledger_.in_row(*target_) && own.quantity->root().limit != nullptr &&
        !own.quantity->essential)
        return false;
    // What is printed later is an input only if it belongs to an earlier stage of a calculation.
    if (own.trust == Trust::guessed)
        return is_earlier || sense.quantity->exact == Exact::always || sense.trust != Trust::guessed;
    if (!is_kin)
        return is_earlier || sense.quantity->order <= own.quantity->order || sense.quantity->exact == Exact::always;
    if (own.unit->is_logarithmic() == sense.unit->is_logarithmic())
        return is_earlier || sense.quantity->order < own.quantity->order;
    if (sense.unit->is_logarithmic())
        return is_earlier || (fact.record == record_ && sense.quantity->order <= own.quantity->order) ||
               !ledger_.in_row(*target_);
    const bool is_earlier_stage =
        sense.quantity->order < own.quantity->order && own.quantity->order > own.quantity->root().order + 1;
    return is_earlier_stage || (is_earlier && (fact.term || fact.original != nullptr || is_rounder(fact, *target_) ||
                                               own.quantity->adjusts));
}

Term Scope::leaf(const Fact& fact, const Sense& sense, const Quantity& wanted) const {
    Term term{.quantity = sense.quantity,
              .value = fact.as_input(sense),
              .cost = cost_of(sense.trust),
              .trust = sense.trust,
              .local = fact.record == record_ || wanted.assumed_only,
              .fact = &fact,
              .unit = sense.unit};
    if (sense.quantity != &wanted)
        term.cost += sense.quantity->is_a(wanted) ? sense.quantity->reluctance : stand_in_cost;
    const bool in_column = fact.record == record_ && fact.reading->series >= 0;
    term.formula = in_column
                       ? mix(mix(2, static_cast<std::uint64_t>(fact.reading->series)), sense.unit->is_logarithmic())
                       : outer_formula(wanted, term.value.value);
    if (const TermPtr& derived = fact.source().term) {
        term.rules_used = derived->rules_used;
        if (in_column && !fact.original) term.formula = derived->formula;
        // Printing an intermediate result makes it the natural input of what follows.
        if (fact.record == record_ && !sense.quantity->distinct) term.cost = std::min(term.cost, derived->cost - 0.4);
        // It was used as printed, or unrounded; nothing else that rounds to it.
        const Estimate& unrounded = derived->value;
        if (fact.source().status == Status::ok && unrounded.meets(term.value)) {
            term.value.low = std::min(term.value.value, std::max(term.value.low, unrounded.low));
            term.value.high = std::max(term.value.value, std::min(term.value.high, unrounded.high));
        }
    }
    if (term.value.high > 1.25 * term.value.low && term.value.low > 0 && !sense.quantity->is_limit)
        term.cost += vague_cost;
    const bool comes_after =
        target_ != nullptr && !target_->senses.empty() && fact.position > target_->position && !ledger_.in_row(fact);
    if (comes_after && &sense.quantity->root() == &target_->sense().quantity->root() && !fact.reading->tied)
        term.cost += outer_cost;
    const bool is_set_out = (fact.reading->keyed || sense.quantity->exact == Exact::always) && !comes_after;
    if (wanted.adjusts && fact.record == record_ && sense.trust != Trust::guessed && is_set_out &&
        term.value.value != 1)
        term.cost -= adjustment_bonus;
    return term;
}

TermPtr Scope::offer(const Fact& fact, const Quantity& wanted) const {
    Terms terms;
    add(fact, wanted, 0, terms);
    return terms.empty() ? nullptr : terms.front();
}

void Scope::add(const Fact& fact, const Quantity& wanted, double cost, Terms& terms) const {
    for (const Sense& sense : fact.senses) {
        if (!sense.quantity->is_a(wanted) && !stands_in(fact, sense, wanted)) continue;
        if ((fact.record != record_ && sense.trust == Trust::guessed) || !may_serve(fact, sense)) continue;
        Term term = leaf(fact, sense, wanted);
        term.cost += cost;
        if (!fact.reading->keyed && !fact.term && is_quotable(*sense.quantity, term.value.value)) {
            if (wanted.from_bands) continue;
            const auto is_it = [&](double value) { return nearly_equal(value, term.value.value); };
            term.cost += std::ranges::any_of(wanted.assumed, is_it) ? quoted_cost / 2 : 2 * quoted_cost;
        }
        terms.push_back(std::make_shared<const Term>(term));
        const Fact& source = fact.source();
        if (source.term && source.status != Status::ok) {  // what follows may have come from the right value
            term.value = source.term->value;
            term.cost += 0.05;
            terms.push_back(std::make_shared<const Term>(std::move(term)));
        }
    }
}

// Another table's row is near if it is for the same mode or frequency.
double Scope::remoteness(const Fact& fact) const {
    const Entry& own = ledger_.entries[record_];
    const Entry& other = ledger_.entries[fact.record];
    double cost = outer_cost + (are_of_other_bands(own, other) ? 0.6 : 0) + (fact.record > record_ ? 0.15 : 0);
    if (!other.is_row()) return cost;
    if (own.record->label.empty() || own.record->label != other.record->label) cost += 0.4;
    for (const Fact& mine : ledger_.facts_of(record_)) {
        if (mine.senses.empty() || !mine.sense().quantity->from_bands) continue;
        const auto is_same = [&](const Fact& its) {
            return its.is(*mine.sense().quantity) && nearly_equal(its.base(), mine.base());
        };
        if (std::ranges::any_of(ledger_.facts_of(fact.record), is_same)) return cost - 0.2;
    }
    return cost;
}

// Where another table has a row of this row's name, that table's rows for other bands are not meant.
void Scope::keep_to_own_band(Terms& terms) const {
    const Entry& own = ledger_.entries[record_];
    if (!own.is_row() || own.bands.empty() || own.record->label.empty()) return;
    const auto entry_of = [&](const TermPtr& term) -> const Entry& { return ledger_.entries[term->fact->record]; };
    const auto is_namesake = [&](const TermPtr& term) { return entry_of(term).record->label == own.record->label; };
    if (std::ranges::none_of(terms, is_namesake)) return;
    std::erase_if(
        terms, [&](const TermPtr& term) { return entry_of(term).is_row() && are_of_other_bands(own, entry_of(term)); });
}

void Scope::add_outer(const Quantity& wanted, Terms& terms) const {
    const bool is_kin =
        target_ != nullptr && !target_->senses.empty() && &target_->sense().quantity->root() == &wanted.root();
    const std::size_t reach = wanted.from_bands ? max_channels : is_kin ? kin_reach_ : full_reach;
    const auto& family = ledger_.family(wanted);
    const Entry& entry = ledger_.entries[record_];
    const std::size_t first = entry.is_row() ? ledger_.rows(entry.record->table).front() : record_;
    const std::size_t last = entry.is_row() ? ledger_.rows(entry.record->table).back() : record_;
    auto before = std::ranges::lower_bound(family, first, {}, &Fact::record);
    auto after = std::ranges::upper_bound(family, last, {}, &Fact::record);

    Terms found;
    std::map<double, int> copies;
    std::size_t repeats = 0;
    const auto goes_on = [&](std::size_t rank) {
        return rank < std::min(max_examined * reach, max_scan) && repeats < max_repeats;
    };
    const auto examine = [&](const Fact& fact, std::size_t rank) {
        if ((fact.reading->operand && fact.original != nullptr) || fact.source().depth > max_depth) return;
        const auto may_be_it = [&](const Sense& sense) {
            return sense.trust != Trust::guessed && (sense.quantity->is_a(wanted) || sense.quantity == wanted.parent);
        };
        if (std::ranges::none_of(fact.senses, may_be_it)) return;
        // A long report repeats its values; the nearest few copies are enough.
        if (!fact.reading->range_end && ++copies[fact.number.value] > max_copies) {
            ++repeats;
            return;
        }
        add(fact, wanted, remoteness(fact) + 0.3 * (1 - 1 / (1 + 0.2 * static_cast<double>(rank))), found);
    };
    for (std::size_t rank = 0; goes_on(rank) && before != family.begin(); ++rank) examine(**--before, rank);
    repeats = 0;
    for (std::size_t rank = 0; goes_on(rank) && after != family.end(); ++rank) examine(**after++, rank);
    keep_to_own_band(found);
    if (wanted.from_bands) add_spans(found);
    std::ranges::stable_sort(found, {}, [](const TermPtr& term) { return term->cost; });

    const std::size_t limit = terms.size() + reach;
    for (TermPtr& term : found) {
        const auto is_same = [&](const TermPtr& kept) {
            return kept->quantity == term->quantity && kept->unit == term->unit && kept->value.low == term->value.low &&
                   kept->value.value == term->value.value && kept->trust <= term->trust;
        };
        if (terms.size() < limit && std::ranges::none_of(terms, is_same)) terms.push_back(std::move(term));
    }
}

// A row may show the measured power and be worked with a tune-up power that is declared elsewhere.
void Scope::add_tune_up(const Quantity& wanted, Terms& terms) const {
    const auto is_declared = [&](const TermPtr& term) {
        return term->quantity->governs || term->quantity == wanted.nominal;
    };
    if (std::ranges::any_of(terms, is_declared)) return;
    const double measured =
        std::ranges::min(terms, {}, [](const TermPtr& term) { return term->value.value; })->value.value;
    Terms outer;
    Scope(ledger_, record_, target_).add_outer(wanted, outer);
    std::ranges::copy_if(outer, std::back_inserter(terms), [&](const TermPtr& term) {
        return is_declared(term) && term->value.value > measured / 2 && term->value.value < 4 * measured;
    });
}

// A limit may be taken at the edge of the declared band that a row's channel lies in. And a round figure under no
// header of its own, as in "700 MHz downlink", may only name the band of a channel that is declared elsewhere.
void Scope::add_band_edges(const Quantity& wanted, Terms& terms) const {
    Terms outer;
    add_outer(wanted, outer);
    const double channel = terms.front()->value.value;
    const bool names_band = terms.front()->trust == Trust::implied && std::fmod(channel, 50) == 0;
    for (const TermPtr& span : outer) {
        if (names_band && std::abs(span->value.value - channel) < 0.1 * channel) {
            Term declared = *span;
            declared.formula = terms.front()->formula;
            terms.push_back(std::make_shared<const Term>(std::move(declared)));
        }
        if (span->value.low == span->value.high || channel < span->value.low || channel > span->value.high) continue;
        add(*(span->fact - 1), wanted, 2 * outer_cost, terms);
        add(*span->fact, wanted, 2 * outer_cost, terms);
    }
}

void Scope::add_band(const Quantity& wanted, const BandPlan& band, double cost, Terms& terms) const {
    const std::string& channel = ledger_.entries[record_].record->channel;
    const auto add_value = [&](const Estimate& value, double extra) {
        Term term = assumption(Source::band_plan, wanted, value, cost + extra);
        term.band = &band;
        // Running text, or another row, may name a radio that this limit has nothing to do with.
        const bool is_loose = target_ != nullptr &&
                              (!ledger_.in_row(*target_) || ledger_.entries[record_].bands.empty()) &&
                              std::ranges::any_of(target_->senses, [](const Sense& sense) {
                                  return sense.quantity->is_limit && sense.trust != Trust::guessed;
                              });
        term.soft = value.low == value.high || is_loose;
        terms.push_back(std::make_shared<const Term>(std::move(term)));
    };
    add_value(Estimate::exactly(band.highest), channel == "highest" ? 0 : 0.2);
    add_value(Estimate::exactly(band.lowest), channel == "lowest" ? 0 : 0.25);
    for (const double middle : band.middle) add_value(Estimate::exactly(middle), channel == "middle" ? 0 : 0.3);
    add_value({channel == "lowest" ? band.lowest : band.highest, band.lower_edge, band.upper_edge}, 0.6);
}

void Scope::add_assumed(const Quantity& wanted, Terms& terms) const {
    const auto is_printed = [&](double low, double high) {
        return std::ranges::any_of(terms, [&](const TermPtr& term) {
            return term->source == Source::printed &&
                   !(wanted.from_bands && wanted.is_quoted(term->value.value) && !term->fact->reading->range_end) &&
                   term->value.value >= low * (1 - 1e-9) && term->value.value <= high * (1 + 1e-9);
        });
    };
    for (const Supplied& given : ledger_.supplied) {
        if (!given.quantity->is_a(wanted)) continue;
        Term term = assumption(Source::reviewer, *given.quantity, Estimate::exactly(given.measure.base()), outer_cost);
        term.unit = given.measure.unit;
        terms.push_back(std::make_shared<const Term>(std::move(term)));
        return;
    }
    const Entry& entry = ledger_.entries[record_];
    if (wanted.from_bands) {
        for (const BandPlan* band : entry.bands.empty() ? ledger_.bands : entry.bands) {
            if (!is_printed(band->lower_edge, band->upper_edge))
                add_band(wanted, *band, entry.bands.empty() ? assumed_cost : outer_cost, terms);
        }
    }
    double cost = wanted.assumed_only ? outer_cost : assumed_cost;
    for (const double value : wanted.assumed) {
        Term term = assumption(Source::custom, wanted, Estimate::exactly(value), cost += 0.1);
        term.soft = !wanted.assumed_only;
        if (!is_printed(value, value)) terms.push_back(std::make_shared<const Term>(std::move(term)));
    }
}

Terms Scope::look_up(const Quantity& wanted) const {
    Terms terms;
    const std::size_t here =
        target_ != nullptr ? target_->position : ledger_.entries[record_].first_fact + ledger_.facts_of(record_).size();
    const bool is_row = ledger_.entries[record_].is_row();
    for (const Fact& fact : ledger_.facts_of(record_)) {
        const auto steps = static_cast<double>(fact.position < here ? here - fact.position : fact.position - here + 4);
        if (steps < 60) add(fact, wanted, std::min(steps * (is_row ? 0.01 : 0.04), 0.8), terms);
    }
    if (wanted.from_bands) add_spans(terms);
    const auto is_firm = [&](const TermPtr& term) {
        const bool is_result = term->quantity != &wanted && term->quantity->is_solved_for();
        return term->trust != Trust::guessed && term->quantity->is_a(wanted) && !is_result;
    };
    if (is_row && std::ranges::any_of(terms, is_firm)) {
        const bool for_limit = target_ != nullptr && !target_->senses.empty() && target_->sense().quantity->is_limit;
        if (wanted.from_bands && for_limit) add_band_edges(wanted, terms);
        if (wanted.nominal != nullptr && target_ != nullptr) add_tune_up(wanted, terms);
        return terms;
    }
    add_outer(wanted, terms);
    add_assumed(wanted, terms);
    return terms;
}

std::optional<Standing> Scope::standing(const Tag& tag) const {
    const Entry& entry = ledger_.entries[record_];
    for (const auto* binding : {target_ != nullptr ? &target_->tags : &entry.tags, &entry.tags}) {
        if (contains(*binding, tag)) {
            const auto is_usual = [&](const Tag* each) { return each->group == tag.group && each->is_default; };
            return Standing{!tag.is_default && !tag.exclusive && std::ranges::any_of(*binding, is_usual) ? 0.8 : 0};
        }
        if (tag.has_rivals && names_group(*binding, tag)) return std::nullopt;
    }
    const bool others_named = names_group(ledger_.tags, tag);
    if (!contains(ledger_.tags, tag)) {
        if (tag.is_default)
            return tag.exclusive && others_named ? std::nullopt : std::optional(Standing{others_named ? 1.0 : 0});
        if (tag.has_rivals) return std::nullopt;
        return Standing{2, others_named ? Trust::guessed : Trust::implied};
    }
    const auto& section = entry.section_tags;
    if (!names_group(section, tag)) return Standing{tag.is_default || !tag.has_rivals ? 0.1 : 0.8};
    if (!contains(section, tag)) return Standing{0.9};
    const auto is_usual = [&](const Tag* each) { return each->group == tag.group && each->is_default && each != &tag; };
    return Standing{std::ranges::any_of(section, is_usual) ? 0.8 : 0};
}

std::optional<Standing> Scope::standing(const std::vector<const Tag*>& under) const {
    Standing total;
    for (const Tag* tag : under) {
        const auto each = standing(*tag);
        if (!each) return std::nullopt;
        total = {total.cost + each->cost, std::max(total.trust, each->trust)};
    }
    return total;
}

}  // namespace rfaudit
