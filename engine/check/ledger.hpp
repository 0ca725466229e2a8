// The working state of one audit: every printed number of a report, and what has been found out about it.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "engine/check/term.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit {

struct Sense {
    const Quantity* quantity = nullptr;
    const Unit* unit = nullptr;
    Trust trust = Trust::named;
};

struct Fact {
    const Reading* reading = nullptr;
    std::size_t record = 0;
    std::size_t position = 0;  // in reading order over the whole report
    PrintedNumber number;
    std::vector<Sense> senses;  // the likeliest first; narrowed to one once arithmetic has decided
    std::vector<const Tag*> tags;
    const Equation* equation = nullptr;  // that it is the result of

    std::optional<Status> status;    // none for an input
    TermPtr term;                    // how it follows, or should have
    const Fact* original = nullptr;  // that it only restates
    std::string cause;
    std::string worked_step;            // its equation, with the numbers put in
    const Quantity* missing = nullptr;  // why it is unverifiable
    TermPtr unreproduced;               // or: what it should have been, had its column been understood
    std::size_t depth = 0;              // printed steps between it and its sources
    bool used = false;                  // by another fact's term

    [[nodiscard]] const Sense& sense() const { return senses.front(); }
    [[nodiscard]] const Fact& source() const { return original != nullptr ? original->source() : *this; }
    [[nodiscard]] double base() const { return sense().unit->to_base(number.value); }
    [[nodiscard]] bool is(const Quantity& quantity) const {
        return !senses.empty() && sense().trust != Trust::guessed && sense().quantity->is_a(quantity);
    }
    // Its label leaves two units equally likely.
    [[nodiscard]] bool has_open_unit() const {
        return senses.size() > 1 && senses[1].trust == sense().trust && senses[1].quantity == sense().quantity;
    }
    // What the number stands for as an input, in the base unit: declared values are exact.
    [[nodiscard]] Estimate as_input(const Sense& as) const;
    [[nodiscard]] bool depends_on(const Fact& other) const;
};

// A record with its names resolved.
struct Entry {
    const Record* record = nullptr;
    std::size_t first_fact = 0;
    std::vector<const Tag*> tags;
    std::vector<const Tag*> section_tags;
    std::vector<const BandPlan*> bands;

    [[nodiscard]] bool is_row() const { return record->table >= 0; }
};

// An input that the reviewer supplies.
struct Supplied {
    const Quantity* quantity = nullptr;
    Measure measure;
};

class Ledger {
  public:
    // Throws std::invalid_argument if the report, corrected by hand, names something unknown.
    Ledger(const Report& report, const Rulebook& rules, std::vector<Supplied> supplied);

    [[nodiscard]] std::span<Fact> facts_of(std::size_t record) {
        return {facts.data() + entries[record].first_fact, entries[record].record->readings.size()};
    }
    [[nodiscard]] std::span<const Fact> facts_of(std::size_t record) const {
        return {facts.data() + entries[record].first_fact, entries[record].record->readings.size()};
    }
    [[nodiscard]] bool in_row(const Fact& fact) const { return entries[fact.record].is_row(); }
    [[nodiscard]] int table_of(std::size_t record) const { return entries[record].record->table; }

    // A name for the transmitter of a record; modes of one radio share it.
    [[nodiscard]] std::string radio_of(std::size_t record) const;

    // The facts that may be of a quantity's family, in reading order.
    [[nodiscard]] const std::vector<const Fact*>& family(const Quantity& quantity) const {
        return families_[quantity.root().index];
    }
    // The rules that give a quantity of that family.
    [[nodiscard]] const std::vector<const Rule*>& rules_for(const Quantity& quantity) const {
        return rules_for_[quantity.root().index];
    }
    // The records of a table; they follow one another.
    [[nodiscard]] const std::vector<std::size_t>& rows(int table) const { return rows_.at(table); }

    // Records what a fact has turned out to be; the table cells that its term uses are settled with it.
    void settle(Fact& fact, const Sense& sense, Status status, TermPtr term);

    const Report& report;
    const Rulebook& rules;
    const std::vector<Supplied> supplied;
    std::vector<const Tag*> tags;
    std::vector<const BandPlan*> bands;
    std::vector<Entry> entries;
    std::vector<Fact> facts;

  private:
    void add(const Record& record);

    std::vector<std::vector<const Fact*>> families_;
    std::vector<std::vector<const Rule*>> rules_for_;
    std::map<int, std::vector<std::size_t>> rows_;
};

// The value that the source inputs give when carried through correctly, in the base unit.
// `replace` applies at any depth.
double sound_value(const Term& term, const Ledger& ledger, const Replace& replace = {},
                   const Variant* variant = nullptr);
double sound_value(const Fact& fact, const Ledger& ledger);

// A step of an equation with each "#n" replaced by a text for that fact of the record.
std::string spell_out(std::string_view step, std::span<const Fact> facts,
                      const std::function<std::string(const Fact&)>& text_of);

}  // namespace rfaudit
