// Results and their accessors. An item is a node of the parsed JSON, so the accessors cannot drift from that format,
// and a field added to it needs nothing here.
#include "plugins/capi/result.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <nlohmann/json.hpp>
#include <string_view>

using Json = nlohmann::json;

struct rfaudit_result {
    std::string json;
    Json document;
    Json application;
};

namespace {

const rfaudit_item* as_item(const Json& node) {
    return reinterpret_cast<const rfaudit_item*>(&node);
}

const Json* child(const Json& node, std::string_view name) {
    if (!node.is_array()) {
        const auto found = node.find(name);
        return found != node.end() ? &*found : nullptr;
    }
    std::size_t index = 0;
    const char* const end = name.data() + name.size();
    const auto [stop, error] = std::from_chars(name.data(), end, index);
    return error == std::errc() && stop == end && index < node.size() ? &node[index] : nullptr;
}

// Allocates nothing, and so cannot throw.
const Json* find(const rfaudit_item* item, const char* field) {
    if (field == nullptr) return nullptr;
    const auto* node = reinterpret_cast<const Json*>(item);
    for (std::string_view rest = field; node != nullptr && !rest.empty();) {
        const std::string_view name = rest.substr(0, rest.find('/'));
        node = child(*node, name);
        rest.remove_prefix(std::min(name.size() + 1, rest.size()));
    }
    return node;
}

}  // namespace

rfaudit_result* rfaudit::capi::new_result(std::string json) {
    Json whole = Json::parse(json);
    // Indexing gives null for what is absent, such as any document in an application of photographs.
    return new rfaudit_result{std::move(json), std::move(whole["documents"][0]), std::move(whole["applications"][0])};
}

const char* rfaudit_result_json(const rfaudit_result* result) {
    return result != nullptr ? result->json.c_str() : nullptr;
}

const rfaudit_item* rfaudit_result_document(const rfaudit_result* result) {
    return result != nullptr ? as_item(result->document) : nullptr;
}

const rfaudit_item* rfaudit_result_application(const rfaudit_result* result) {
    return result != nullptr && result->application.is_object() ? as_item(result->application) : nullptr;
}

void rfaudit_result_free(rfaudit_result* result) {
    delete result;
}

const char* rfaudit_text(const rfaudit_item* item, const char* field) {
    const Json* node = find(item, field);
    return node != nullptr && node->is_string() ? node->get_ref<const std::string&>().c_str() : nullptr;
}

double rfaudit_number(const rfaudit_item* item, const char* field) {
    const Json* node = find(item, field);
    if (node != nullptr && node->is_boolean()) return node->get<bool>() ? 1 : 0;
    return node != nullptr && node->is_number() ? node->get<double>() : std::numeric_limits<double>::quiet_NaN();
}

size_t rfaudit_count(const rfaudit_item* item, const char* field) {
    const Json* node = find(item, field);
    return node != nullptr && node->is_array() ? node->size() : 0;
}

const rfaudit_item* rfaudit_at(const rfaudit_item* item, const char* field, size_t index) {
    const Json* node = find(item, field);
    return node != nullptr && node->is_array() && index < node->size() ? as_item((*node)[index]) : nullptr;
}
