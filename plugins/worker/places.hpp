// Visits every place in a report.
#pragma once

#include <functional>

#include "engine/model/report.hpp"

namespace rfaudit {

void for_each_place(Report& report, const std::function<void(Place&)>& visit);

}  // namespace rfaudit
