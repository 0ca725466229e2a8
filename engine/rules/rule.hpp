// A relation between quantities, as a pack declares it. docs/rules.md describes each field.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/expression/expression.hpp"
#include "engine/rules/quantity.hpp"

namespace rfaudit {

// Something that a report says applies: a regulator, a method, an exposure tier, a body part.
struct Tag {
    std::string id;
    std::string group;
    bool is_default = false;        // applies where the report names none of its group
    bool exclusive = false;         // does not apply where the report names only others of its group
    bool has_rivals = false;        // its group has a default, so its tags are alternatives
    bool throughout = false;        // once named, it is what every part of the report is about
    bool claimed_in_place = false;  // a report that goes by it says so where it does
    bool admits_hazards = false;    // a report that names it may call an exposure over the limit a hazard, and comply
    // Where the tags of its group name tests that are kept apart, as 1-g and 10-g are: its own bit, and theirs.
    std::uint64_t case_bit = 0;
    std::uint64_t group_bits = 0;
    std::vector<std::string> words;
    std::string only_in;                   // a list of patterns: its words count only in a line that matches
    std::vector<const Tag*> ruled_out_by;  // ways of using the product under which it cannot apply
};

// One way to work a rule.
struct Variant {
    std::string says;  // the name of an accepted reading, or the cause that a slip stands for
    std::optional<Formula> when;
    Formula formula;
    const Unit* unit = nullptr;  // of the formula's value; null where that is in the base unit
};

struct Example {
    std::vector<std::pair<std::string, std::string>> given;  // "power", "8.03 mW"; a list is "0.1, 0.2"
    std::string expect;                                      // "2.49", "9.525 mW"
};

// Where a rule's inputs must be for a number that departs from it to be wrong.
enum class Binds { never, in_record, in_report };

// Which figures a sum, or the like, runs over.
enum class Over { any, column, neighbours, same_test };

struct Rule {
    std::string id;
    std::string title;
    std::string cites;
    std::string pack;
    bool unconfirmed = false;
    std::size_t index = 0;  // in the rulebook

    const Quantity* gives = nullptr;
    std::vector<const Quantity*> inputs;  // by slot
    std::optional<Formula> when;          // where it can be worked at all
    std::optional<Formula> valid;         // where the regulation allows it
    std::optional<Formula> usual;         // which inputs to prefer, where the report offers several
    std::vector<Variant> pieces;          // the first whose condition holds applies; a plain formula is one piece
    std::vector<Variant> readings;        // accepted besides
    std::vector<Variant> slips;
    std::optional<Variant> prescribed;  // the form that a conclusion is judged by
    std::vector<Example> examples;

    std::vector<const Tag*> under;
    int step = 0;                 // its unprinted result may feed rules of a higher step or of none; 0: it feeds none
    std::uint64_t chain_bit = 0;  // marks a rule that could feed itself, so that it is applied once
    double cost = 0;
    Binds binds = Binds::in_report;
    Over over = Over::any;
    const Quantity* unless = nullptr;       // not for a record that holds this quantity above 1
    std::vector<const Quantity*> compares;  // of a threshold: the greatest of these is held against it
    bool cumulative = false;                // of a threshold: the ratios to it of radios that transmit together add up
    std::optional<double> adds_within;      // or do so only for antennas closer than this, in mm
    bool raises = false;  // a channel's power is worked through it too, if its second input is declared and left unused
    bool aggregates = false;  // its inputs are lists

    [[nodiscard]] bool takes_highest() const { return pieces.front().formula.root.op == Op::highest; }
    // Only restates its input in another unit.
    [[nodiscard]] bool converts() const {
        return pieces.front().formula.root.op == Op::variable && inputs.front() == gives;
    }
};

// A point of method, raised on each record whose values meet a condition.
struct MethodWarning {
    std::string id;
    std::string title;
    std::string cites;
    std::string says;  // {quantity} is replaced by that input's value
    std::vector<const Quantity*> inputs;
    Formula when;
    std::vector<std::string> with;     // only where the record was worked by one of these rules
    std::vector<std::string> without;  // and by none of these
    std::vector<const Tag*> under;
    bool note = false;
    bool undecides = false;          // the conclusion does not follow from such a calculation
    const Tag* follow_up = nullptr;  // what the condition calls for; it is raised only if the report lacks that
    std::size_t follow_ups = 1;
};

// A further result that takes an excess up, so that the conclusion rests on that one: an SPLSR after a sum of SAR.
struct NextStep {
    enum class Link { figure, radio, scaling, distance };
    enum class Mark { any, not_passed, failed };

    std::string id;
    std::string cites;
    std::vector<const Quantity*> after;
    std::vector<const Quantity*> by;
    Link link = Link::figure;
    Mark mark = Mark::any;  // what the row with the excess must say of itself
};

// Frequencies for channels that a report only names.
struct BandPlan {
    std::string id;
    std::string name;
    std::string radio;  // bands of one radio do not transmit together
    std::vector<std::string> words;
    double lowest = 0;
    std::vector<double> middle;
    double highest = 0;
    double lower_edge = 0;
    double upper_edge = 0;
};

}  // namespace rfaudit
