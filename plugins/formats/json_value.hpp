// The JSON type and conventions that every JSON format shares. Include it sparingly: it is slow to compile.
#pragma once

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>

#include "engine/model/place.hpp"
#include "plugins/formats/escape.hpp"

namespace rfaudit {

using Json = nlohmann::ordered_json;

// Bytes that are not UTF-8, as in an old file name, become U+FFFD.
inline std::string dumped(const Json& value, int indent = -1) {
    return terminal_safe_json(value.dump(indent, ' ', false, Json::error_handler_t::replace));
}

// An object's text without its closing brace, for an output that streams further members.
inline std::string left_open(const Json& object) {
    std::string text = dumped(object);
    text.pop_back();
    return text;
}

inline Json box_json(const Box& box) {
    const auto edge = [](float points) { return std::round(static_cast<double>(points) * 100) / 100; };
    return {edge(box.left), edge(box.top), edge(box.right), edge(box.bottom)};
}

}  // namespace rfaudit
