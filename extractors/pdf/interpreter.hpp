// Runs the operators of a content stream, and adds what they show to a painting.
#pragma once

#include <string_view>

#include "extractors/pdf/graphics_state.hpp"
#include "extractors/pdf/painting.hpp"
#include "extractors/pdf/shared_resources.hpp"

namespace rfaudit::pdf {

// Both throw ReadError past a limit.
void run_content(std::string_view content, const Object& resources, const GraphicsState& state, SharedResources& shared,
                 Painting& painting, const Object& page = {});
// `resources` serve where the form has none of its own.
void run_form(const Object& form, const Object& resources, const GraphicsState& state, SharedResources& shared,
              Painting& painting);

}  // namespace rfaudit::pdf
