// Every printed number of a report, with what it may be and, once it is interpreted, what it is.
#pragma once

#include <deque>
#include <map>
#include <span>

#include "engine/interpret/subject.hpp"
#include "engine/interpret/term.hpp"
#include "engine/model/report.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit {

// One thing that a number may be.
struct Sense {
    const Quantity* quantity = nullptr;
    const Unit* unit = nullptr;
    Evidence evidence;
    double score = 0;
    double doubt = 0;  // how far its score is below the number's best
    bool guessed = false;
};

// Which of the tests that are kept apart a figure belongs to: 1-g or 10-g, front or back. A bit for each tag.
struct TestCase {
    std::uint64_t named = 0;
    std::uint64_t groups = 0;  // all the tags of the groups that it names one of

    [[nodiscard]] bool differs_from(const TestCase& other) const { return (groups & ~named & other.named) != 0; }
};

enum class Role : std::uint8_t { open, input, result, restatement, unexplained, quotation, not_ours };

struct Figure {
    const Reading* reading = nullptr;
    std::size_t entry = 0;
    std::size_t position = 0;  // in reading order over the whole report
    PrintedNumber number;
    std::vector<Sense> senses;  // the likeliest first; narrowed to one once arithmetic has decided
    Evidence as_quotation;
    Evidence as_not_ours;
    std::vector<const Tag*> tags;
    TestCase test_case;
    const Subject* subject = nullptr;
    const Equation* equation = nullptr;  // that it is the result of
    const Figure* feeds = nullptr;       // the result of the equation that it stands in

    Role role = Role::open;
    std::optional<Status> status;  // of a result, a restatement, or an unexplained number with a name
    TermPtr term;                  // how it follows, or should have
    TermPtr suspect;  // of an input: what it would be, if it was meant to follow from the figures beside it
    std::string cause;
    const Quantity* missing = nullptr;  // for want of which it has no term
    std::vector<const Figure*> users;   // the results that follow from it
    std::vector<WeighedCandidate> candidates;

    [[nodiscard]] const Sense& sense() const { return senses.front(); }
    [[nodiscard]] double base() const { return sense().unit->to_base(number.value); }
    // Its quantity, if more than a guess speaks for one and it is part of the calculation.
    [[nodiscard]] const Quantity* quantity() const;
    [[nodiscard]] bool is(const Quantity& kind) const { return quantity() != nullptr && quantity()->is_a(kind); }
    [[nodiscard]] bool is_worked() const { return role == Role::result || role == Role::restatement; }
    // The figure that it only restates, or itself.
    [[nodiscard]] const Figure& original() const;
    // What it stands for as an input, in the base unit: declared values are exact.
    [[nodiscard]] Estimate as_input(const Sense& as) const;
    [[nodiscard]] bool depends_on(const Figure& other) const;
};

// A row or passage, with its names resolved.
struct Entry {
    const Record* record = nullptr;
    std::size_t first = 0;  // figure
    std::vector<const Tag*> tags;
    std::vector<const Tag*> section_tags;
    Subject subject;
    bool is_total = false;  // a row that calls itself one

    [[nodiscard]] bool is_row() const { return record->table >= 0; }
};

// An input that the reviewer supplies.
struct Supplied {
    const Quantity* quantity = nullptr;
    Measure measure;
};

// From "distance=20cm" and the like. Throws std::invalid_argument, naming one that cannot be understood.
std::vector<Supplied> supplied_by(const std::vector<std::string>& assumptions, const Rulebook& rules);

// Its parts point at one another, so it stays where it was made.
class Figures {
  public:
    // Throws std::invalid_argument if the report, corrected by hand, names something unknown.
    Figures(const Report& report, const Rulebook& rules, std::vector<Supplied> supplied);
    Figures(const Figures&) = delete;
    Figures& operator=(const Figures&) = delete;
    ~Figures() = default;

    [[nodiscard]] std::span<Figure> of(std::size_t entry) {
        return {all.data() + entries[entry].first, entries[entry].record->readings.size()};
    }
    [[nodiscard]] std::span<const Figure> of(std::size_t entry) const {
        return {all.data() + entries[entry].first, entries[entry].record->readings.size()};
    }
    [[nodiscard]] int table_of(const Figure& figure) const { return entries[figure.entry].record->table; }
    [[nodiscard]] bool in_row(const Figure& figure) const { return table_of(figure) >= 0; }
    // The figures that may be of a quantity's family, in reading order: those in rows, or those in running text.
    [[nodiscard]] const std::vector<const Figure*>& family(const Quantity& quantity, bool in_rows) const {
        return families_[2 * quantity.root().index + (in_rows ? 1 : 0)];
    }
    // The rules that give a quantity of that family.
    [[nodiscard]] const std::vector<const Rule*>& rules_for(const Quantity& quantity) const {
        return rules_for_[quantity.root().index];
    }
    // The rule that restates a quantity in another unit; null if there is none.
    [[nodiscard]] const Rule* conversion_of(const Quantity& quantity) const;
    // The entries [first, second) from a table's first row to its last; a passage stands alone.
    [[nodiscard]] std::pair<std::size_t, std::size_t> rows_round(std::size_t entry) const;
    // Of the plans that a name may stand for, those in which the report prints a frequency; all, if it prints none.
    [[nodiscard]] std::vector<const BandPlan*> in_use(const std::vector<const BandPlan*>& plans) const;
    [[nodiscard]] bool names(const Tag& tag) const { return std::ranges::count(tags, &tag) > 0; }

    const Report& report;
    const Rulebook& rules;
    const std::vector<Supplied> supplied;
    std::vector<const Tag*> tags;
    std::vector<const BandPlan*> bands;
    std::vector<Entry> entries;
    std::vector<Figure> all;

  private:
    void add(const Record& record);
    void link_equations(std::size_t entry);
    void find_subjects(std::size_t entry);
    void index(const Figure& figure);

    std::deque<Subject> subjects_;
    std::vector<double> frequencies_;
    std::vector<std::vector<const Figure*>> families_;
    std::vector<std::vector<const Rule*>> rules_for_;
    std::map<int, std::pair<std::size_t, std::size_t>> tables_;
};

// A step of an equation with each "#n" replaced by a text for that figure of its entry.
std::string spell_out(std::string_view step, const std::function<std::string(std::size_t)>& text_of);

}  // namespace rfaudit
