// Sets flowing content on pages.
#pragma once

#include "extractors/document.hpp"
#include "extractors/flow/content.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit::flow {

// Where a converter wrote the markup, an empty cell may be a span that it lost.
enum class Spans { as_drawn, uncertain };

// Goes on from the document's last page, or starts its first.
void set_on_pages(const Content& content, const ReadOptions& options, Document& document,
                  Spans spans = Spans::as_drawn);

}  // namespace rfaudit::flow
