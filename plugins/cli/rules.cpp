// rfaudit rules and rfaudit calc: looking a rule up, and working it by hand.
#include <fmt/core.h>

#include <algorithm>

#include "engine/interpret/calc.hpp"
#include "plugins/cli/commands.hpp"
#include "plugins/cli/output.hpp"
#include "plugins/formats/notation.hpp"
#include "plugins/formats/rule_reference.hpp"
#include "plugins/formats/wording.hpp"

namespace rfaudit {
namespace {

// Suggests the ids that hold the last part of what was typed, or else those of its group.
[[noreturn]] void refuse_unknown(const std::string& id, const Rulebook& rules) {
    constexpr std::size_t most_suggested = 5;
    std::vector<std::string> alike;
    for (const std::string& part : {id.substr(id.rfind('.') + 1), id.substr(0, id.find('.'))}) {
        if (!alike.empty() || part.empty()) continue;
        for (const std::string& known : finding_ids(rules)) {
            if (known.find(part) != std::string::npos && alike.size() < most_suggested) alike.push_back(known);
        }
    }
    const std::string hint = alike.empty() ? "" : fmt::format(" (did you mean {}?)", joined(alike, ", "));
    throw OptionError(fmt::format("there is no rule '{}'{}; `rfaudit rules` lists them", id, hint));
}

std::vector<std::pair<std::string, std::string>> pairs_of(const std::vector<std::string>& assignments) {
    std::vector<std::pair<std::string, std::string>> pairs;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == 0 || equals == std::string::npos) {
            throw OptionError(fmt::format("'{}' is not NAME=VALUE, as in distance=20cm", assignment));
        }
        pairs.emplace_back(assignment.substr(0, equals), assignment.substr(equals + 1));
    }
    return pairs;
}

const Unit* unit_for(const Rule& rule, const std::string& name, const Rulebook& rules) {
    if (name.empty()) return nullptr;
    const Unit* unit = rules.unit(name);
    if (unit == nullptr || unit->dimension != rule.gives->dimension) {
        throw OptionError(fmt::format("'{}' is no unit of {}", name, rule.gives->name));
    }
    return unit;
}

}  // namespace

void require_known_rules(const std::vector<std::string>& ids, const Rulebook& rules) {
    for (const std::string& id : ids) {
        // A notice's id is the key of its message.
        if (!rules.messages.has(id) && rule_explanation(id, rules).empty()) refuse_unknown(id, rules);
    }
}

int run_rules(const std::string& id, bool markdown, const AuditOptions& options) {
    const Rulebook rules = rules_of(read_settings(options));
    const std::string text = !id.empty() ? rule_explanation(id, rules)
                             : markdown  ? rule_reference(rules)
                                         : rule_list(rules);
    if (text.empty()) refuse_unknown(id, rules);
    write_whole("", text);
    return exit_code::clean;
}

int run_calc(const CalcArguments& arguments, const AuditOptions& options) {
    const Rulebook rules = rules_of(read_settings(options));
    const Rule* rule = rules.rule(arguments.id);
    if (rule == nullptr) refuse_unknown(arguments.id, rules);
    const Calculation result =
        calculate(*rule, pairs_of(arguments.given), rules, unit_for(*rule, arguments.unit, rules));

    const std::string value = with_unit(format_number(result.value), result.unit != nullptr ? result.unit->id : "");
    std::vector<std::string> lines{rule->gives->name + " = " + value, pretty_formula(result.working), rule->cites};
    if (rule->unconfirmed) lines.push_back(rules.messages.say("output.unconfirmed"));
    if (!result.valid && rule->valid) {
        lines.push_back(rules.messages.say("output.out-of-range", {{"range", pretty_formula(rule->valid->text)}}));
    }
    std::ranges::transform(lines, lines.begin(), printable);
    write_whole("", joined(lines, "\n  ") + '\n');
    return exit_code::clean;
}

}  // namespace rfaudit
