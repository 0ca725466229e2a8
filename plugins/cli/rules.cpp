// rfaudit rules and rfaudit calc: looking a rule up, trying a pack, and working it by hand.
#include <fmt/core.h>

#include <algorithm>

#include "engine/interpret/calc.hpp"
#include "engine/rules/reach.hpp"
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

// Why the rule does not give its example, to the digits shown; empty if it does.
std::string fault_of(const Example& example, const Rule& rule, const Rulebook& rules) {
    try {
        const Measure expected = rules.measure(example.expect, *rule.gives);
        const Calculation got = calculate(rule, example.given, rules, expected.unit);
        if (expected.number.interval().meets(Estimate::exactly(got.value))) return {};
        return fmt::format("{} = {:.6g}, not {}", got.working, got.value, example.expect);
    } catch (const std::invalid_argument& error) {
        return error.what();
    }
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

int run_rules_check(const std::string& path, AuditOptions options) {
    const std::size_t others = read_settings(options).user_packs.size();
    options.rule_paths.push_back(path);
    const Settings settings = read_settings(options);
    const Rulebook rules = rules_of(settings);
    const auto checked = std::span(settings.user_packs).subspan(others);

    std::vector<std::string> lines;
    std::size_t examples = 0;
    std::size_t faults = 0;
    for (const Rule& rule : rules.rules) {
        if (std::ranges::find(checked, rule.pack, &PackSource::name) == checked.end()) continue;
        if (rule.examples.empty()) lines.push_back(fmt::format("{}: {} has no example", rule.pack, rule.id));
        examples += rule.examples.size();
        for (std::size_t at = 0; at < rule.examples.size(); ++at) {
            const std::string fault = fault_of(rule.examples[at], rule, rules);
            if (fault.empty()) continue;
            ++faults;
            lines.push_back(fmt::format("{}: {}, example {}: {}", rule.pack, rule.id, at + 1, fault));
        }
    }
    lines.push_back(fmt::format("{} loads; {} of {} examples hold", path, examples - faults, examples));
    std::ranges::transform(lines, lines.begin(), printable);
    write_whole("", joined(lines, "\n") + '\n');
    return faults == 0 ? exit_code::clean : exit_code::findings;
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
    } else if (!result.valid) {
        lines.push_back(std::ranges::find(rules.warnings, scope_warning_id(rule->id), &MethodWarning::id)->says);
    }
    std::ranges::transform(lines, lines.begin(), printable);
    write_whole("", joined(lines, "\n  ") + '\n');
    return exit_code::clean;
}

}  // namespace rfaudit
