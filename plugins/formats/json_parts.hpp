// The pieces of which a document's JSON is made.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/audit.hpp"
#include "plugins/formats/json_value.hpp"

namespace rfaudit {

struct ApplicationOutcome;
struct Revision;

// Ten significant digits; null where there is no value, or it is not finite.
Json computed(std::optional<double> value);
void set_unless_empty(Json& object, const char* key, const std::string& text);
// An object that starts with where a thing stands.
Json placed(const Place& place);
// Adds the printed line, and where the number stands in it.
void quote(Json& object, const Excerpt& excerpt);

Json exposure_json(const Exposure& exposure);
Json application_json(const ApplicationOutcome& application);
Json revision_json(const Revision& revision);
Json device_json(const Device& device);
// To be read by a person: each input as one text, "20 cm (assumed)", and each radio of a set by its name.
Json device_in_brief(const Device& device);
Json explanation_json(const Explanation& explanation);

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

template <class Item, class Convert>
Json list_of(const std::vector<Item>& items, Convert convert) {
    Json list = Json::array();
    for (const Item& item : items) list.push_back(convert(item));
    return list;
}

}  // namespace rfaudit
