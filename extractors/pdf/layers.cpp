#include "extractors/pdf/layers.hpp"

#include <algorithm>
#include <span>

#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

bool lists(const Object& names, std::string_view name) {
    return std::ranges::count(names.items(), name, &Object::name) > 0;
}

std::vector<std::string_view> intents_of(const Object& intent) {
    if (!intent) return {"View"};
    std::vector<std::string_view> names;
    for (const Object& item : intent.items()) names.push_back(item.name());
    return names;
}

// A group meant for some other use, such as design, has no effect on what is shown.
bool is_in_force(const Object& group, const Object& intent) {
    const auto own = intents_of(group["Intent"]);
    return std::ranges::any_of(intents_of(intent), [&](std::string_view wanted) {
        return wanted == "All" || std::ranges::count(own, wanted) + std::ranges::count(own, "All") > 0;
    });
}

}  // namespace

Layers::Layers(const Object& catalog) {
    const Object properties = catalog["OCProperties"];
    const Object configuration = properties["D"];
    intent_ = configuration["Intent"];
    const auto set = [&](const Object& groups, bool on) {
        for (const Object& group : groups.items()) set_[group.identity()] = on;
    };
    set(properties["OCGs"], configuration["BaseState"].name() != "OFF");
    set(configuration["ON"], true);
    set(configuration["OFF"], false);
    for (const Object& application : configuration["AS"].items()) follow_view_usage(application);
}

void Layers::follow_view_usage(const Object& application) {
    if (application["Event"].name() != "View" || !lists(application["Category"], "View")) return;
    for (const Object& group : application["OCGs"].items()) {
        if (const Object state = group["Usage"]["View"]["ViewState"]) set_[group.identity()] = state.name() != "OFF";
    }
}

bool Layers::is_on(const Object& content, std::size_t depth) {
    limits::enforce(limits::nesting, depth);
    if (const auto known = known_.find(content.identity()); known != known_.end()) return known->second;
    const bool on = evaluate(content, depth);
    known_[content.identity()] = on;
    return on;
}

bool Layers::evaluate(const Object& content, std::size_t depth) {
    if (content.is_array()) return evaluate_expression(content, depth);
    if (content["VE"].is_array()) return is_on(content["VE"], depth + 1);
    if (content.has("OCGs")) return evaluate_policy(content, depth);
    const auto state = set_.find(content.identity());
    return state == set_.end() || state->second || !is_in_force(content, intent_);
}

bool Layers::evaluate_expression(const Object& expression, std::size_t depth) {
    std::vector<Object> items = expression.items();
    std::erase_if(items, [](const Object& item) { return !item; });
    if (items.size() < 2) return true;
    const auto operands = std::span(items).subspan(1);
    const auto on = [&](const Object& operand) { return is_on(operand, depth + 1); };
    if (items[0].name() == "Not") return !on(operands[0]);
    return items[0].name() == "And" ? std::ranges::all_of(operands, on) : std::ranges::any_of(operands, on);
}

bool Layers::evaluate_policy(const Object& membership, std::size_t depth) {
    std::vector<Object> groups = membership["OCGs"].items();
    std::erase_if(groups, [](const Object& group) { return !group; });
    if (groups.empty()) return true;
    const auto on = std::ranges::count_if(groups, [&](const Object& group) { return is_on(group, depth + 1); });
    const std::string_view policy = membership["P"].name();
    if (policy == "AllOn") return on == std::ssize(groups);
    if (policy == "AnyOff") return on < std::ssize(groups);
    return policy == "AllOff" ? on == 0 : on > 0;
}

}  // namespace rfaudit::pdf
