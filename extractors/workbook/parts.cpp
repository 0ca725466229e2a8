#include "extractors/workbook/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "extractors/document.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::workbook {

Node require(Archive& archive, const std::string& name) {
    const Node root = archive.xml_of(name);
    if (root.empty()) refuse_damaged(name + " is missing");
    return root;
}

std::function<std::string()> bytes_on_demand(Archive& archive, const std::string& name) {
    if (!archive.has(name)) return {};
    return [&archive, name] { return archive.bytes_of(name); };
}

void refuse_damaged(std::string_view cause) {
    throw ReadError(fmt::format("the workbook is damaged ({}); save it again", cause));
}

std::optional<double> number_in(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+')) text.remove_prefix(1);
    double number = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    if (error != std::errc() || stop != end || !std::isfinite(number)) return {};
    return number;
}

int count_in(Node node, std::string_view name, int otherwise, int most) {
    return static_cast<int>(std::clamp<double>(number_in(attribute(node, name)).value_or(otherwise), 0, most));
}

}  // namespace rfaudit::workbook
