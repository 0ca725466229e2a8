// Each rule becomes an article of labelled facts, with formulas in backticks, which either form then lays out.
#include "plugins/formats/rule_reference.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/rules/application_rules.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

// What the engine and the readers raise without a rule in a pack. "messages.about" describes each.
constexpr std::array built_in_ids{"conclusion.exceeds-limit",
                                  "conclusion.doubtful",
                                  "conclusion.comparison",
                                  "conclusion.needless",
                                  "conclusion.next-step",
                                  "equation.as-printed",
                                  "restated",
                                  "input.assumed",
                                  "method.out-of-range",
                                  "method.contradicts-declared",
                                  "method.tune-up-unused",
                                  "method.no-tolerance",
                                  "method.worst-channel",
                                  "file.hidden-text",
                                  "file.repaired",
                                  "file.encoding-guessed",
                                  "file.old-equation",
                                  "file.scans-skipped",
                                  "file.pictures-unread",
                                  "file.struck-out",
                                  "file.conflicting-text",
                                  "file.print-passed-over",
                                  "file.limits-passed-over",
                                  "file.pages-passed-over",
                                  "file.hidden-cells",
                                  "file.attachments",
                                  "file.hidden-sheet"};

struct Article {
    std::string id;
    std::string title;
    std::string cites;
    std::string chapter;
    bool unconfirmed = false;
    std::vector<std::pair<const char*, std::string>> facts;

    void add(const char* label, std::string text) {
        if (!text.empty()) facts.emplace_back(label, std::move(text));
    }
};

template <class Items, class Show>
std::string listed(const Items& items, Show show) {
    std::vector<std::string> parts;
    for (const auto& item : items) parts.push_back(show(item));
    return joined(parts, ", ");
}

// A formula may run over several lines in its pack.
std::string code(std::string_view text) {
    std::string line = printable(text);
    const auto both_blank = [](char one, char next) { return one == ' ' && next == ' '; };
    line.erase(std::unique(line.begin(), line.end(), both_blank), line.end());
    return '`' + line + '`';
}

std::string code(const std::optional<Formula>& formula) {
    return formula ? code(formula->text) : "";
}

std::string ids_of(const auto& pointers) {
    return listed(pointers, [](const auto* each) { return code(each->id); });
}

std::string described(const Variant& variant) {
    const bool has_unit = variant.unit != nullptr && !variant.unit->id.empty();
    const std::string formula = joined({code(variant.formula.text), has_unit ? variant.unit->id : ""}, " in ");
    return joined({variant.says, joined({formula, code(variant.when)}, ", when ")}, ": ");
}

std::string described(const Example& example, const Rule& rule) {
    std::string call = "rfaudit calc " + rule.id;
    for (auto [name, value] : example.given) {
        std::erase(value, ' ');
        call += fmt::format(" {}={}", name, value);
    }
    return fmt::format("{} gives {}", code(call), example.expect);
}

Article article_on(const Rule& rule) {
    Article article{rule.id, rule.title, rule.cites, std::string(file_name(rule.pack)), rule.unconfirmed};
    article.add("gives", joined({code(rule.gives->id), ids_of(rule.inputs)}, " from "));
    for (const Variant& piece : rule.pieces) article.add("formula", described(piece));
    article.add("applies when", code(rule.when));
    article.add("valid when", code(rule.valid));
    article.add("under", ids_of(rule.under));
    article.add("held against", ids_of(rule.compares));
    if (rule.prescribed) article.add("verdict by", described(*rule.prescribed));
    for (const Variant& reading : rule.readings) article.add("also accepted", described(reading));
    for (const Variant& slip : rule.slips) article.add("known slip", described(slip));
    for (const Example& example : rule.examples) article.add("example", described(example, rule));
    return article;
}

Article article_on(const MethodWarning& warning) {
    Article article{warning.id, warning.title, warning.cites, "Points of method"};
    const auto as_code = [](const std::string& id) { return code(id); };
    article.add(warning.note ? "note when" : "warning when", code(warning.when.text));
    article.add("only with", listed(warning.with, as_code));
    article.add("not with", listed(warning.without, as_code));
    article.add("under", ids_of(warning.under));
    if (warning.follow_up != nullptr)
        article.add("unless it has", fmt::format("{} × {}", warning.follow_ups, code(warning.follow_up->id)));
    article.add("says", warning.says);
    return article;
}

Article article_on(const ExhibitComparison& comparison) {
    Article article{comparison.id, comparison.title, comparison.cites, "Between the exhibits of an application"};
    article.add("compares", code(std::string_view(topic_names.at(static_cast<std::size_t>(comparison.topic)))));
    article.add("against", listed(comparison.against, [](ExhibitKind kind) {
                    return code(std::string_view(exhibit_kind_names.at(static_cast<std::size_t>(kind))));
                }));
    if (comparison.allowance_db > 0)
        article.add("allows", fmt::format("{} dB beyond the rounding", comparison.allowance_db));
    return article;
}

std::vector<Article> articles_of(const Rulebook& rules) {
    std::vector<Article> articles;
    for (const Rule& rule : rules.rules) articles.push_back(article_on(rule));
    for (const MethodWarning& warning : rules.warnings) articles.push_back(article_on(warning));
    for (const ExhibitComparison& comparison : rules.application->comparisons)
        articles.push_back(article_on(comparison));
    for (const std::string id : built_in_ids) {
        articles.push_back({id, rules.messages.say("about." + id), "", "Findings under any regulation"});
    }
    return articles;
}

std::string units_of(const Quantity& quantity) {
    return listed(quantity.units, [](const Unit* unit) { return unit->id.empty() ? "a bare number" : unit->id; });
}

constexpr const char* unconfirmed_remark = "Rests on a figure that is not confirmed against the regulation's text.";

std::string plain(const Article& article) {
    std::string text = printable(joined({article.id, article.title}, ": ")) + '\n';
    if (!article.cites.empty()) text += "  " + printable(article.cites) + '\n';
    if (article.unconfirmed) text += fmt::format("  {}\n", unconfirmed_remark);
    if (!article.facts.empty()) text += '\n';
    for (auto [label, fact] : article.facts) {
        std::erase(fact, '`');
        text += fmt::format("  {:<15}{}\n", label, printable(fact));
    }
    return text;
}

std::string markdown(const Article& article) {
    std::string text = fmt::format("\n### {}\n\n{}.{}{}\n", printable(article.id),
                                   printable(joined({capitalised(article.title), article.cites}, ". ")),
                                   article.unconfirmed ? " " : "", article.unconfirmed ? unconfirmed_remark : "");
    if (!article.facts.empty()) text += '\n';
    for (const auto& [label, fact] : article.facts)
        text += fmt::format("- {}: {}\n", capitalised(label), printable(fact));
    return text;
}

}  // namespace

std::vector<std::string> finding_ids(const Rulebook& rules) {
    std::vector<std::string> ids;
    for (Article& article : articles_of(rules)) ids.push_back(std::move(article.id));
    return ids;
}

std::string rule_list(const Rulebook& rules) {
    const std::vector<Article> articles = articles_of(rules);
    std::size_t width = 0;
    for (const Article& article : articles) width = std::max(width, article.id.size());
    std::string text;
    std::string chapter;
    for (const Article& article : articles) {
        if (std::exchange(chapter, article.chapter) != article.chapter) text += '\n' + printable(chapter) + '\n';
        text += fmt::format("  {:<{}}  {}{}\n", printable(article.id), width, printable(article.title),
                            article.unconfirmed ? " [unconfirmed]" : "");
    }
    text += "\nQuantities\n";
    for (const Quantity& quantity : rules.quantities) {
        text += fmt::format("  {:<{}}  {}\n", printable(quantity.id), width,
                            printable(quantity.name + ": " + units_of(quantity)));
    }
    return text.substr(1);
}

std::string rule_explanation(std::string_view id, const Rulebook& rules) {
    std::vector<std::string> texts;
    for (const Article& article : articles_of(rules)) {
        if (covers(id, article.id)) texts.push_back(plain(article));
    }
    return joined(texts, "\n");
}

RuleDescription rule_description(std::string_view id, const Rulebook& rules) {
    for (const Article& article : articles_of(rules)) {
        if (article.id == id) return {printable(capitalised(article.title)), plain(article)};
    }
    return {};
}

std::string rule_reference(const Rulebook& rules) {
    std::string text =
        "# Rule reference\n\n"
        "Generated from the packs in `rules/` by `rfaudit rules --markdown > docs/rule-reference.md`.\n"
        "`rfaudit rules ID` shows one entry in a terminal.\n";
    std::string chapter;
    for (const Article& article : articles_of(rules)) {
        if (std::exchange(chapter, article.chapter) != article.chapter) text += "\n## " + printable(chapter) + '\n';
        text += markdown(article);
    }
    text += "\n## Slips that are tried on every wrong number\n\n`value` is the right number.\n\n";
    for (const Variant& slip : rules.common_slips) text += "- " + printable(described(slip)) + '\n';
    text += "\n## Quantities\n\n| Id | Name | Units |\n|---|---|---|\n";
    for (const Quantity& quantity : rules.quantities) {
        text += printable(fmt::format("| `{}` | {} | {} |", quantity.id, quantity.name, units_of(quantity))) + '\n';
    }
    return text;
}

}  // namespace rfaudit
