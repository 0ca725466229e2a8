// The files in a portfolio, and those attached to a document or to its pages (ISO 32000-2, 7.11.4).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "extractors/archive/contents.hpp"

namespace rfaudit::pdf {

// Each file once, in byte order of the names. Throws ReadError.
std::vector<InnerFile> attachments_of(std::string_view bytes, const std::string& password, Allowance& allowance);

}  // namespace rfaudit::pdf
