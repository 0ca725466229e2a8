// Adobe's East Asian character collections, from the tables of the package poppler-data. Each is loaded on first use.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rfaudit::pdf {

// The character of a CID in "GB1", "CNS1", "Japan1" or "Korea1"; 0 if it has none, or the table is not installed.
char32_t character_in_collection(std::string_view ordering, std::uint32_t cid);

// The source of one of a collection's predefined CMaps; empty if there is none.
std::string predefined_cmap(std::string_view ordering, std::string_view name);

}  // namespace rfaudit::pdf
