// Decides which pictures in flowing text could hold a calculation, and reads those or names them as gaps.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/flow/content.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit::flow {

inline constexpr std::size_t most_pictures = 12;  // to a document; OCR takes a second or two for each

struct PlacedPicture {
    const Picture* picture = nullptr;
    std::size_t page = 0;   // an index
    std::size_t block = 0;  // the one that it stands before
};

// Large enough for a table or a worked equation: no logo, signature or letterhead.
bool could_hold_calculation(const Picture& picture, bool heads_document);

// What OCR makes of a picture: no blocks if it shows no figures, and nothing if it could not be read.
std::optional<std::vector<Block>> blocks_in(const Picture& picture, const ReadOptions& options);

void read_pictures(const std::vector<PlacedPicture>& pictures, const ReadOptions& options, Document& document);

// Adds to what the page's gap names.
void name_as_unread(Page& page, const std::string& name);

}  // namespace rfaudit::flow
