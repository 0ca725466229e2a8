// Reads a waiver file strictly: a misspelt key must not pass for a decision.
#include "plugins/pipeline/waivers.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cctype>

namespace rfaudit {
namespace {

[[noreturn]] void refuse(const toml::source_region& where, std::string_view problem) {
    throw OptionError(fmt::format("{}:{}:{}: {}", *where.path, where.begin.line, where.begin.column, problem));
}

void allow_keys(const toml::table& table, std::string_view first, std::string_view second) {
    for (const auto& [key, value] : table) {
        if (key.str() == first || key.str() == second) continue;
        refuse(key.source(), fmt::format("unknown key '{}'; expected '{}' or '{}'", key.str(), first, second));
    }
}

std::string text_at(const toml::table& waiver, std::string_view key) {
    std::string text = waiver[key].value_or(std::string());
    constexpr std::string_view blanks = " \t\n";
    text.erase(text.find_last_not_of(blanks) + 1).erase(0, text.find_first_not_of(blanks));
    if (text.empty()) refuse(waiver.source(), fmt::format("a waiver needs {} = \"...\"", key));
    return text;
}

Waiver waiver_of(const toml::table& table) {
    allow_keys(table, "fingerprint", "reason");
    Waiver waiver{text_at(table, "fingerprint"), text_at(table, "reason"),
                  fmt::format("{}:{}", *table.source().path, table.source().begin.line)};
    std::string& digits = waiver.fingerprint;
    for (char& digit : digits) digit = static_cast<char>(std::tolower(static_cast<unsigned char>(digit)));
    if (digits.size() != fingerprint_digits || digits.find_first_not_of("0123456789abcdef") != std::string::npos) {
        refuse(table.get("fingerprint")->source(),
               fmt::format("'{}' is no fingerprint; copy the {} characters shown under the finding", digits,
                           fingerprint_digits));
    }
    return waiver;
}

toml::table parsed(std::string_view text, const std::string& name) {
    try {
        return toml::parse(text, name);
    } catch (const toml::parse_error& error) {
        refuse(error.source(), error.description());
    }
}

}  // namespace

std::vector<Waiver> parse_waivers(std::string_view toml, const std::string& name) {
    const toml::table file = parsed(toml, name);
    const toml::node* format = file.get("format");
    if (format == nullptr) throw OptionError(name + ":1:1: a waiver file starts with format = 1");
    if (!format->is_integer()) refuse(format->source(), "'format' must be a number, without quotes");
    if (format->value_exact<std::int64_t>() != 1) refuse(format->source(), "this rfaudit reads only format = 1");
    allow_keys(file, "format", "waiver");

    std::vector<Waiver> waivers;
    const toml::node* list = file.get("waiver");
    if (list == nullptr) return waivers;
    if (!list->is_array_of_tables()) refuse(list->source(), "start each waiver with [[waiver]]");
    for (const toml::node& entry : *list->as_array()) {
        Waiver waiver = waiver_of(*entry.as_table());
        const auto earlier = std::ranges::find(waivers, waiver.fingerprint, &Waiver::fingerprint);
        if (earlier != waivers.end()) refuse(entry.source(), "this finding is already waived at " + earlier->source);
        waivers.push_back(std::move(waiver));
    }
    return waivers;
}

}  // namespace rfaudit
