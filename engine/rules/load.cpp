#include <toml++/toml.h>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {
namespace {

void load_messages(const toml::table& table, const std::string& prefix, Messages& messages) {
    for (const auto& [key, node] : table) {
        const std::string name = prefix + std::string(key.str());
        if (const auto* inner = node.as_table()) load_messages(*inner, name + ".", messages);
        if (const auto* text = node.as_string()) messages.set(name, text->get());
    }
}

}  // namespace

Rulebook load_rulebook(const std::vector<PackSource>& packs) {
    Rulebook rules;
    for (const auto& pack : packs) {
        const toml::table table = toml::parse(pack.text, pack.name);
        if (const auto* messages = table["messages"].as_table()) load_messages(*messages, "", rules.messages);
    }
    return rules;
}

}  // namespace rfaudit
