// The XML parts of a workbook.
#pragma once

#include <functional>
#include <optional>
#include <pugixml.hpp>
#include <string_view>

#include "extractors/docx/archive.hpp"
#include "extractors/docx/xml.hpp"

namespace rfaudit::workbook {

using docx::Archive;
using docx::attribute;
using docx::child;
using docx::descendant;
using docx::name_of;
using Node = pugi::xml_node;

[[noreturn]] void refuse_damaged(std::string_view cause);

// The root element of a part that must be there.
Node require(Archive& archive, const std::string& name);

// Unset if there is no such part. The archive must outlive it.
std::function<std::string()> bytes_on_demand(Archive& archive, const std::string& name);

// Of text that is a finite number and nothing else.
std::optional<double> number_in(std::string_view text);

// Of an attribute; `otherwise` if it is absent. Always within [0, most].
int count_in(Node node, std::string_view name, int otherwise, int most);

inline bool is_true(std::string_view value) {
    return value == "1" || value == "true";
}

}  // namespace rfaudit::workbook
