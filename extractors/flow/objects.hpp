// Objects that another program has embedded in a document.
#pragma once

#include <string>
#include <string_view>

#include "extractors/flow/content.hpp"

namespace rfaudit::flow {

// None is read. Each is a gap, but for an Equation Editor or MathType object that only states a formula.
void add_object(Content& content, const std::string& program, std::string_view bytes, int line);

}  // namespace rfaudit::flow
