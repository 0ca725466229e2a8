// Equations in MathML, as OpenDocument and HTML hold them.
#pragma once

#include <pugixml.hpp>
#include <string>

namespace rfaudit::flow {

// "(25.1/(4π×20²))"; the rows of a stack become lines.
std::string linear_form(pugi::xml_node math);

}  // namespace rfaudit::flow
