#include "plugins/serve/bodies.hpp"

#include <fmt/core.h>

#include "plugins/formats/json_value.hpp"
#include "plugins/serve/response.hpp"

namespace rfaudit::workbench {
namespace {

constexpr int deepest = 8;
constexpr std::size_t longest_text = 2000;
constexpr std::size_t longest_list = 1000;

void require(bool holds, const std::string& otherwise) {
    if (!holds) throw std::invalid_argument(otherwise);
}

const Json& with_keys(const Json& object, std::initializer_list<std::string_view> keys) {
    require(object.is_object(), "expected a JSON object");
    for (const auto& [key, value] : object.items())
        require(std::ranges::count(keys, key) > 0, fmt::format("unknown key '{}'", key));
    return object;
}

std::string text_of(const Json& value, std::string_view name) {
    require(value.is_string() && value.get_ref<const std::string&>().size() <= longest_text,
            fmt::format("'{}' must be text of up to {} bytes", name, longest_text));
    std::string text = value;
    constexpr std::string_view blanks = " \t\r\n";
    return text.erase(text.find_last_not_of(blanks) + 1).erase(0, text.find_first_not_of(blanks));
}

std::string text_at(const Json& object, const char* key) {
    return text_of(object.value(key, Json("")), key);
}

std::size_t index_at(const Json& object, const char* key, const Json& otherwise = nullptr) {
    const Json value = object.value(key, otherwise);
    require(value.is_number_unsigned(), fmt::format("'{}' must be a whole number from 0", key));
    return value;
}

bool flag_at(const Json& object, const char* key) {
    const Json value = object.value(key, Json(false));
    require(value.is_boolean(), fmt::format("'{}' must be true or false", key));
    return value;
}

Json list_at(const Json& object, const char* key) {
    Json list = object.value(key, Json::array());
    require(list.is_array() && list.size() <= longest_list,
            fmt::format("'{}' must be a list of up to {}", key, longest_list));
    return list;
}

GivenMeaning meaning_in(const Json& object, const Rulebook& rules) {
    require(flag_at(object, "ignore") != object.contains("quantity"), "give either a quantity, or \"ignore\": true");
    return flag_at(object, "ignore") ? GivenMeaning()
                                     : given_meaning(text_at(object, "quantity"), text_at(object, "unit"), rules);
}

std::vector<std::string> inputs_in(const Json& object, const Rulebook& rules) {
    std::vector<std::string> inputs;
    for (const Json& input : list_at(object, "inputs"))
        input_in_words(inputs.emplace_back(text_of(input, "inputs")), rules);
    return inputs;
}

Correction correction_in(const Json& object, const Rulebook& rules) {
    const std::string of = text_at(with_keys(object, {"of", "number", "quantity", "unit", "ignore", "digits"}), "of");
    const std::size_t number = index_at(object, "number");
    if (of == "digits") return {Correction::Of::digits, number, {}, text_at(object, "digits")};
    require(of == "column" || of == "number", R"('of' must be "column", "number" or "digits")");
    return {of == "column" ? Correction::Of::column : Correction::Of::number, number, meaning_in(object, rules)};
}

TemplateColumn column_in(const Json& object, const Template& owner, const Rulebook& rules) {
    with_keys(object, {"column", "part", "quantity", "unit", "ignore"});
    TemplateColumn column{index_at(object, "column"), index_at(object, "part", 0U), meaning_in(object, rules)};
    const auto is_same = [&](const auto& other) { return other.index == column.index && other.part == column.part; };
    require(column.index < owner.headers.size() && column.part < longest_list, "there is no such column");
    require(std::ranges::none_of(owner.columns, is_same), "a column is described twice");
    return column;
}

template <class Read>
auto read_body(std::string_view body, std::initializer_list<std::string_view> keys, Read read) {
    const auto limit_depth = [](int depth, Json::parse_event_t, Json&) {
        require(depth <= deepest, "the body is nested too deeply");
        return true;
    };
    try {
        return read(with_keys(Json::parse(body, limit_depth), keys));
    } catch (const Json::exception&) {
        throw Refusal(HttpStatus::bad_request, "the body is not valid JSON");
    } catch (const std::invalid_argument& error) {
        throw Refusal(HttpStatus::bad_request, error.what());
    }
}

}  // namespace

bool wants_application(std::string_view body) {
    return !body.empty() &&
           read_body(body, {"application"}, [](const Json& object) { return flag_at(object, "application"); });
}

Corrections corrections_in(std::string_view body, const Rulebook& rules) {
    return read_body(body, {"numbers", "inputs"}, [&](const Json& object) {
        Corrections corrections{.inputs = inputs_in(object, rules)};
        for (const Json& each : list_at(object, "numbers")) corrections.numbers.push_back(correction_in(each, rules));
        return corrections;
    });
}

Template template_in(std::string_view body, const Rulebook& rules) {
    return read_body(body, {"name", "headers", "columns", "inputs"}, [&](const Json& object) {
        Template taught{.name = text_at(object, "name"), .inputs = inputs_in(object, rules)};
        require(!taught.name.empty(), "a template needs the name of its laboratory");
        for (const Json& header : list_at(object, "headers")) taught.headers.push_back(text_of(header, "headers"));
        require(!template_key(taught.headers).empty(),
                fmt::format("a template needs at least {} headers to be known by", least_headers));
        for (const Json& each : list_at(object, "columns")) taught.columns.push_back(column_in(each, taught, rules));
        require(taught.columns.size() + taught.inputs.size() > 0, "there is nothing to remember");
        return taught;
    });
}

Decision decision_in(std::string_view body) {
    return read_body(body, {"decision", "reason"}, [](const Json& object) {
        const std::string decision = text_at(object, "decision");
        if (decision == "raised" || decision == "open") return Decision{decision == "raised"};
        require(decision == "waived", R"('decision' must be "raised", "waived" or "open")");
        require(!text_at(object, "reason").empty(), "a waiver needs a reason");
        return Decision{false, text_at(object, "reason")};
    });
}

}  // namespace rfaudit::workbench
