// The file is laid out to be corrected by hand: a reading a line, its place last, and no member that has its default.
// A new member of the report needs only its name in members.hpp.
#include "plugins/worker/records_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "extractors/limits.hpp"
#include "plugins/formats/json_parts.hpp"
#include "plugins/pipeline/members.hpp"
#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {
namespace {

constexpr const char* version_key = "rfaudit_records";
constexpr int version = 1;

using Names = std::vector<std::string>;

template <class Enum>
Names names_up_to(Enum last) {
    Names names;
    for (int value = 0; value <= static_cast<int>(last); ++value) names.emplace_back(name_of(static_cast<Enum>(value)));
    return names;
}

Names names_of(Trust /*type*/) {
    return {"named", "implied", "guessed"};
}
Names names_of(Stated /*type*/) {
    return names_up_to(Stated::does_not_comply);
}
Names names_of(Severity /*type*/) {
    return names_up_to(Severity::note);
}
Names names_of(Format /*type*/) {
    return names_up_to(Format::docx);
}

std::string next_name(std::string_view& names) {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(name.size() + 2, names.size()));
    return std::string(name);
}

template <class Value>
constexpr bool is_list = requires(Value list) {
    list.emplace_back();
};
template <class Value>
constexpr bool is_optional = requires(Value maybe) {
    maybe.has_value();
};
template <class Value>
constexpr bool is_plain = std::is_arithmetic_v<Value> || std::is_same_v<Value, std::string>;

struct Writing {
    Json object = Json::object();

    template <class... Values>
    void each(std::string_view names, Values&... values) {
        (object.emplace(next_name(names), json_from(values)), ...);
    }

    template <class Value>
    static Json json_from(Value& value) {
        if constexpr (is_plain<Value>) {
            return value;
        } else if constexpr (std::is_enum_v<Value>) {
            return names_of(value).at(static_cast<std::size_t>(value));
        } else if constexpr (std::is_same_v<Value, Box>) {
            return box_json(value);
        } else if constexpr (is_optional<Value>) {
            return value ? json_from(*value) : Json();
        } else if constexpr (is_list<Value>) {
            Json list = Json::array();
            for (auto& item : value) list.push_back(json_from(item));
            return list;
        } else {
            static const Json defaults = all_members(Value());
            Json object = all_members(value);
            for (const auto& [name, usual] : defaults.items()) {
                if (object[name] == usual) object.erase(name);
            }
            return object;
        }
    }

    static Json all_members(auto&& value) {
        Writing writing;
        members(writing, value);
        return std::move(writing.object);
    }
};

[[noreturn]] void refuse(const std::string& path, std::string_view problem) {
    throw ReadError(fmt::format("{}: {}", path.substr(path.starts_with('.') ? 1 : 0), problem));
}

void expect(bool holds, const std::string& path, std::string_view what) {
    if (!holds) refuse(path, fmt::format("expected {}", what));
}

struct Parsing {
    const Json& object;
    const std::string& path;

    template <class... Values>
    void each(std::string_view names, Values&... values) {
        const std::string known = fmt::format(" {},", names);
        for (const auto& [name, value] : object.items()) {
            if (known.find(' ' + name + ',') != std::string::npos) continue;
            refuse(path + '.' + name, fmt::format("unknown key; the keys here are {}", names));
        }
        const auto read = [&](const std::string& name, auto& value) {
            if (object.contains(name)) take(object[name], value, path + '.' + name);
        };
        (read(next_name(names), values), ...);
    }

    template <class Value>
    static void take(const Json& json, Value& value, const std::string& path) {
        if constexpr (is_plain<Value>) {
            take_plain(json, value, path);
        } else if constexpr (std::is_enum_v<Value>) {
            const Names names = names_of(value);
            const auto name = std::ranges::find(names, json.is_string() ? json.get<std::string>() : "");
            expect(name != names.end(), path, "one of " + Json(names).dump());
            value = static_cast<Value>(name - names.begin());
        } else if constexpr (std::is_same_v<Value, Box>) {
            std::vector<float> edges;
            take(json, edges, path);
            expect(edges.size() == 4, path, "[left, top, right, bottom]");
            value = {edges[0], edges[1], edges[2], edges[3]};
        } else if constexpr (is_optional<Value>) {
            if (!json.is_null()) take(json, value.emplace(), path);
        } else if constexpr (is_list<Value>) {
            expect(json.is_array(), path, "a list in [ ]");
            for (const Json& item : json) {
                const std::string item_path = fmt::format("{}[{}]", path, value.size());
                take(item, value.emplace_back(), item_path);
            }
        } else {
            expect(json.is_object(), path, "an object in { }");
            Parsing parsing{json, path};
            members(parsing, value);
        }
    }

    template <class Value>
    static void take_plain(const Json& json, Value& value, const std::string& path) {
        if constexpr (std::is_same_v<Value, bool>) {
            expect(json.is_boolean(), path, "true or false");
        } else if constexpr (std::is_arithmetic_v<Value>) {
            const bool whole = std::is_integral_v<Value>;
            const double least = !whole ? -1e9 : std::is_signed_v<Value> ? -1 : 0;
            const bool fits = whole ? json.is_number_integer() : json.is_number();
            expect(fits && json.get<double>() >= least && json.get<double>() <= 1e9, path,
                   whole ? "a count or an index" : "a number");
        } else {
            expect(json.is_string(), path,
                   R"(text in quotes; a number needs them too, as in "0.50", to keep its digits)");
        }
        json.get_to(value);
    }
};

// A row's text stands once, as the record's "printed", and not in the excerpt of each of its readings.
const Json::json_pointer excerpt_path("/place/excerpt");

void share_row_text(Json& record) {
    if (!record.contains("readings")) return;
    const auto text_of = [](const Json& reading) { return reading.value(excerpt_path / "text", ""); };
    const std::string printed = text_of(record["readings"].back());
    const auto lacks_text = [&](const Json& reading) { return text_of(reading).empty(); };
    if (std::ranges::any_of(record["readings"], lacks_text)) return;
    for (Json& reading : record["readings"]) {
        if (text_of(reading) == printed) reading[excerpt_path].erase("text");
    }
    Json headed{{"printed", printed}};
    headed.update(record);
    record = std::move(headed);
}

void restore_row_text(Json& record) {
    if (!record.contains("printed") || !record.contains("readings")) return;
    for (Json& reading : record["readings"]) {
        if (!reading.contains(excerpt_path) || !reading[excerpt_path].is_object()) continue;
        if (!reading[excerpt_path].contains("text")) reading[excerpt_path]["text"] = record["printed"];
    }
}

bool is_block(std::string_view key, const Json& value) {
    return value.is_array() && !value.empty() && value.front().is_object() && key != "meanings";
}

// On one line, unless it is or holds a list of objects.
std::string laid_out(const Json& value, const std::string& indent, bool block) {
    if (!value.is_structured() || value.empty()) return dumped(value);
    std::vector<std::string> parts;
    for (const bool places : {false, true}) {
        for (const auto& [key, member] : value.items()) {
            if (places != (key == "place")) continue;
            const bool inner_block = value.is_object() && is_block(key, member);
            block = block || inner_block;
            parts.push_back((value.is_object() ? '"' + key + "\": " : "") +
                            laid_out(member, indent + "  ", inner_block));
        }
    }
    std::string text(1, value.is_object() ? '{' : '[');
    for (const std::string& part : parts) {
        const bool first = &part == &parts.front();
        text += fmt::format("{}{}{}", first ? "" : ",", block ? "\n  " + indent : first ? "" : " ", part);
    }
    return text + (block ? '\n' + indent : "") + (value.is_object() ? '}' : ']');
}

Json parsed(std::string_view text) {
    try {
        return Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
            limits::enforce(limits::nesting, static_cast<std::size_t>(depth));
            return true;
        });
    } catch (const Json::exception& error) {
        const std::string_view what = error.what();
        throw ReadError("the records are not valid JSON: " + std::string(what.substr(what.find("] ") + 2)));
    }
}

}  // namespace

std::string records_json(Extract extract, const Device& device) {
    Json file{{version_key, version}, {"format", name_of(extract.format)}, {"device", device_in_brief(device)}};
    file.update(Writing::json_from(extract.report));
    if (file.contains("records")) std::ranges::for_each(file["records"], share_row_text);
    return laid_out(file, "", true) + '\n';
}

bool is_records_file(std::string_view bytes) {
    constexpr std::string_view marks_and_blanks("\xEF\xBB\xBF\xFE\xFF\0 \t\r\n", 10);
    const std::size_t first = bytes.find_first_not_of(marks_and_blanks);
    // One behind a comment or a code fence is refused as bad JSON, rather than audited as a text full of numbers.
    constexpr std::string_view openings = "{/#`";
    if (first == std::string_view::npos || openings.find(bytes[first]) == std::string_view::npos) return false;
    std::string narrow(bytes);
    std::erase(narrow, '\0');
    constexpr std::size_t longest_preamble = 500;
    return narrow.find(version_key) < (bytes[first] == '{' ? std::string::npos : longest_preamble);
}

Extract parse_records(std::string_view json, const Rulebook& rules) {
    Json file = parsed(json);
    if (file.value(version_key, Json()) != version) refuse(version_key, "this rfaudit reads only version 1");
    Extract extract;
    Parsing::take(file.value("format", Json()), extract.format, "format");
    for (const char* key : {version_key, "format", "device"}) file.erase(key);
    if (file.contains("records")) {
        for (Json& record : file["records"]) {
            restore_row_text(record);
            if (record.is_object()) record.erase("printed");
        }
    }
    Parsing::take(file, extract.report, "");
    validate(extract.report, rules);
    return extract;
}

}  // namespace rfaudit
