// A tagged PDF describes every paragraph and cell in a structure element. These are most of its objects and draw
// nothing, yet PoDoFo parses all that lie in object streams on opening the file. Blanking them first spares that.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace rfaudit::pdf {

// The name that stands where a structure element was.
inline constexpr std::string_view blanked_tag = "Blanked";

// `objects` is a decoded object stream, whose index ends at `first`. Offsets stay valid.
void blank_tags(std::string& objects, std::size_t first);

}  // namespace rfaudit::pdf
