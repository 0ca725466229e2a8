// Reads what a browser shows of HTML. No script is run, and nothing is fetched.
#pragma once

#include <optional>
#include <string_view>

#include "extractors/flow/content.hpp"

namespace rfaudit::html {

// A whole page or a part of one, in UTF-8. Lines are those of the file, in which the markup starts on `first_line`.
flow::Content read_markup(std::string_view markup, int first_line = 1);

// Nothing unless the text is HTML throughout; Markdown with some tags in it is not.
std::optional<flow::Content> read_page(std::string_view text);

}  // namespace rfaudit::html
