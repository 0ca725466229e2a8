#include "plugins/serve/toml_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "plugins/formats/json_value.hpp"

namespace rfaudit::workbench {
namespace {

// Each escape of a JSON string is one of TOML's too.
std::string in_quotes(const std::string& text) {
    return dumped(text);
}

std::string list_text(const char* key, const std::vector<std::string>& items) {
    std::string text = fmt::format("{} = [\n", key);
    for (const std::string& item : items) text += fmt::format("  {},\n", in_quotes(item));
    return items.empty() ? "" : text + "]\n";
}

std::string column_text(const TemplateColumn& column, std::span<const std::string> headers) {
    const std::string& header = headers[column.index];
    const auto is_alike = [&](const std::string& other) { return header_key(other) == header_key(header); };
    std::string text = fmt::format("\n[[template.column]]\nheader = {}\n", in_quotes(header));
    if (std::ranges::count_if(headers, is_alike) > 1)
        text += fmt::format("occurrence = {}\n", std::ranges::count_if(headers.first(column.index + 1), is_alike));
    if (column.part > 0) text += fmt::format("part = {}\n", column.part + 1);
    const auto& [quantity, unit] = column.meaning;
    if (quantity.empty()) return text + "ignore = true\n";
    return text + fmt::format("quantity = {}\nunit = {}\n", in_quotes(quantity), in_quotes(unit));
}

}  // namespace

std::string template_text(Template taught) {
    std::ranges::sort(taught.columns, {}, [](const auto& column) { return std::pair(column.index, column.part); });
    std::string text = fmt::format(
        "# A laboratory's template, for `rfaudit check --rules`. It applies to tables with exactly these headers.\n"
        "format = 1\n\n[[template]]\nid = {}\nname = {}\nrevision = {}\n{}{}",
        in_quotes(taught.id), in_quotes(taught.name), taught.revision, list_text("headers", taught.headers),
        list_text("assume", taught.inputs));
    for (const TemplateColumn& column : taught.columns) text += column_text(column, taught.headers);
    return text;
}

std::string waivers_text(const std::vector<Waiver>& waivers) {
    std::string text = "# Findings that a reviewer has set aside, for `rfaudit check --waivers`.\nformat = 1\n";
    for (const Waiver& waiver : waivers) {
        text += fmt::format("\n[[waiver]]\nfingerprint = {}\nreason = {}\n", in_quotes(waiver.fingerprint),
                            in_quotes(waiver.reason));
    }
    return text;
}

}  // namespace rfaudit::workbench
