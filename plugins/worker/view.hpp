// What the workbench draws a document from, in JSON. A number goes by its index among the readings of all records.
#pragma once

#include <string>
#include <vector>

#include "engine/model/report.hpp"
#include "engine/rules/rulebook.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

// Each page's size on paper, if it has one, and its lines and tables as read, with where each number stands in them.
std::string pages_json(const Document& document, const Report& report);

// Each number's place, role and meaning, and the headers that it stands under. `inputs` as in Assumptions::given.
std::string numbers_json(const Report& report, const Audit& audit, const std::vector<std::string>& inputs,
                         const Rulebook& rules);

}  // namespace rfaudit
