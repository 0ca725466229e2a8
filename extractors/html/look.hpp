// How an HTML element looks, from a browser's defaults, its ancestors and the page's style sheets.
#pragma once

#include <cstdint>
#include <pugixml.hpp>

#include "extractors/html/css.hpp"
#include "extractors/pdf/characters.hpp"

namespace rfaudit::html {

enum class Display : std::uint8_t { none, in_line, block, table, row_group, row, cell };

// What an element passes on to those inside it.
struct Lettering {
    bool invisible = false;
    bool struck = false;
    bool raised = false;
    bool keeps_spaces = false;
    bool keeps_lines = false;
    pdf::Face face = pdf::Face::text;

    [[nodiscard]] bool is_read() const { return !invisible && !struck; }
};

struct Look {
    Display display = Display::in_line;
    Lettering lettering;
    bool starts_page = false;
    bool ends_page = false;
    float width = 0;  // in points; 0 if it is not given
    float height = 0;
};

Look look_of(pugi::xml_node element, const Lettering& outer, const StyleSheet& sheet);

}  // namespace rfaudit::html
