// A printed line cut to a length that fits under a finding.
#pragma once

#include <string>

#include "engine/model/place.hpp"

namespace rfaudit {

// All three parts are printable.
struct Quotation {
    std::string before;
    std::string number;
    std::string after;
};

Quotation quotation_of(const Excerpt& excerpt);

}  // namespace rfaudit
