// Templates and waivers as TOML, laid out to be read and edited.
#pragma once

#include <string>
#include <vector>

#include "plugins/pipeline/settings.hpp"

namespace rfaudit::workbench {

std::string template_text(Template taught);
std::string waivers_text(const std::vector<Waiver>& waivers);

}  // namespace rfaudit::workbench
