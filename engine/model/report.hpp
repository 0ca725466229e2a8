// A report as read: channel records and what the report says about them.
#pragma once

namespace rfaudit {

struct Report {};

}  // namespace rfaudit
