// The rules in force: the stock packs, then the user's, merged in order.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/printed_number.hpp"
#include "engine/rules/messages.hpp"
#include "engine/rules/pack_tree.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/template.hpp"
#include "engine/rules/vocabulary.hpp"

namespace rfaudit {

struct ApplicationRules;

// A number with its unit, as given in a pack or on the command line.
struct Measure {
    PrintedNumber number;
    std::string text;  // of the number
    const Unit* unit = nullptr;

    [[nodiscard]] double base() const { return unit->to_base(number.value); }
};

// Its parts point at one another, so it can be moved and not copied.
struct Rulebook {
    Rulebook() = default;
    Rulebook(Rulebook&&) = default;
    Rulebook& operator=(Rulebook&&) = default;
    Rulebook(const Rulebook&) = delete;
    Rulebook& operator=(const Rulebook&) = delete;
    ~Rulebook() = default;

    std::deque<Unit> units;
    std::deque<Quantity> quantities;
    std::deque<Tag> tags;
    std::deque<LookupTable> tables;
    std::deque<BandPlan> bands;
    std::deque<Rule> rules;
    std::deque<MethodWarning> warnings;
    std::vector<NextStep> next_steps;
    std::vector<Variant> common_slips;  // over the variable `value`: the right number as printed
    std::vector<Template> templates;
    Vocabulary vocabulary;
    Messages messages;
    std::vector<double> weights;  // by Clue
    std::shared_ptr<const ApplicationRules> application;

    // Null for an unknown id. A unit is also found by a spelling or by its name in formulas.
    [[nodiscard]] const Unit* unit(std::string_view id) const;
    [[nodiscard]] const Quantity* quantity(std::string_view id) const;
    [[nodiscard]] const Tag* tag(std::string_view id) const;
    [[nodiscard]] const BandPlan* band(std::string_view id) const;
    [[nodiscard]] const Rule* rule(std::string_view id) const;

    // The band plans that a text names. A word for several ("WLAN") is narrowed by one for fewer of them ("5 GHz").
    [[nodiscard]] std::vector<const BandPlan*> bands_in(std::string_view text) const;

    // Reads "20cm" or "8.03 mW". Throws std::invalid_argument unless it is a value of the quantity.
    [[nodiscard]] Measure measure(std::string_view text, const Quantity& quantity) const;
};

// The stock packs, then these. Later packs add to earlier ones, and replace what has the same id. Throws RuleError.
Rulebook load_rulebook(const std::vector<PackSource>& user_packs = {});

}  // namespace rfaudit
