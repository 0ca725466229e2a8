// Marks up a copy of a PDF with highlights that carry comments.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/model/place.hpp"

namespace rfaudit {

enum class MarkColour { red, amber, green };

struct Mark {
    int page = 0;  // from 1
    Box box;       // as in Place: on the page as a viewer shows it
    MarkColour colour = MarkColour::red;
    std::string title;  // UTF-8, as is the comment
    std::string comment;
};

// The marked-up copy; the same input gives the same bytes. Throws ReadError. Not thread-safe.
std::string annotate_pdf(std::string_view bytes, const std::vector<Mark>& marks, const std::string& password);

}  // namespace rfaudit
