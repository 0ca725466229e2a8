// Decides which pictures in flowing text could hold a calculation, and reads those or names them as gaps.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/flow/content.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit::flow {

struct PlacedPicture {
    const Picture* picture = nullptr;
    std::size_t page = 0;   // an index
    std::size_t block = 0;  // the one that it stands before
};

// Large enough for a table or a worked equation: no logo, signature or letterhead.
bool could_hold_calculation(const Picture& picture, bool heads_document);

void read_pictures(const std::vector<PlacedPicture>& pictures, const ReadOptions& options, Document& document);

// Adds to what the page's gap names.
void name_as_unread(Page& page, const std::string& name);

}  // namespace rfaudit::flow
