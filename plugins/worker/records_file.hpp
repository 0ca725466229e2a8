// The file that `rfaudit extract` writes and `rfaudit check` takes back: a report as read, in JSON.
#pragma once

#include <string>
#include <string_view>

#include "engine/model/report.hpp"
#include "engine/rules/rulebook.hpp"
#include "plugins/pipeline/extract.hpp"

namespace rfaudit {

// The device is shown beside the records, and is not read back.
std::string records_json(Extract extract, const Device& device = {});

// Whether bytes are such a file, in any encoding that an editor may have saved it in.
bool is_records_file(std::string_view bytes);

// Throws a ReadError that names the place of a mistake, as in "records[2].readings[0].text: ...".
Extract parse_records(std::string_view json, const Rulebook& rules);

// The checks that parse_records() ends with: every id is in the rules, and every index points at something.
void validate(const Report& report, const Rulebook& rules);

}  // namespace rfaudit
