// DrawingML, as far as it bears on a calculation. A chart only repeats cells, and is left out.
#include <algorithm>

#include "extractors/docx/drawings.hpp"
#include "extractors/flow/run_line.hpp"
#include "extractors/workbook/xlsx.hpp"

namespace rfaudit::workbook {
namespace {

float points_in(Node extent, std::string_view side) {
    constexpr int units_per_point = 12700;
    return static_cast<float>(count_in(extent, side, 0, 1 << 30)) / units_per_point;
}

int index_in(Node corner, std::string_view name, int most) {
    return std::clamp(child(corner, name).text().as_int(), 0, most - 1);
}

std::string text_in(Node body) {
    flow::RunLine line;
    for (const Node paragraph : body.children()) {
        if (name_of(paragraph) != "p") continue;
        for (const Node run : paragraph.children()) {
            const Node style = child(run, "rPr");
            if (name_of(run) == "br") line.add("\n");
            if (const auto strike = attribute(style, "strike"); !strike.empty() && strike != "noStrike") continue;
            line.add(child(run, "t").child_value(), count_in(style, "baseline", 0, 1) > 0);
        }
        line.add("\n");
    }
    return line.take();
}

void collect(Node node, Drawing placed, Archive& parts, const PartOf& part_of, std::vector<Drawing>& drawings) {
    const std::string_view name = name_of(node);
    if (name == "Choice") return;  // an equation, whose fallback has the same in linear form
    if (name != "sp" && name != "pic") {
        for (const Node inner : node.children()) collect(inner, placed, parts, part_of, drawings);
        return;
    }
    const Node properties = descendant(node, "cNvPr");
    if (is_true(attribute(properties, "hidden"))) return;
    placed.kind = name == "sp" ? Drawing::Kind::text : Drawing::Kind::picture;
    placed.text = name == "sp" ? text_in(child(node, "txBody")) : std::string(attribute(properties, "name"));
    if (const Node extent = child(descendant(node, "xfrm"), "ext"); points_in(extent, "cx") > 0) {
        placed.width = points_in(extent, "cx");
        placed.height = points_in(extent, "cy");
    }
    const Node image = child(child(node, "blipFill"), "blip");
    placed.is_cropped = docx::is_cropped(image);
    placed.bytes = bytes_on_demand(parts, part_of(attribute(image, "embed")));
    drawings.push_back(std::move(placed));
}

}  // namespace

std::vector<Drawing> xlsx_drawings(Node drawing, Archive& parts, const PartOf& part_of) {
    std::vector<Drawing> drawings;
    for (Node anchor : drawing.children()) {
        if (name_of(anchor) == "AlternateContent") anchor = child(anchor, "Fallback");
        const Node corner = descendant(anchor, "from");
        const Node extent = child(anchor, "ext");
        collect(anchor,
                {.at = {index_in(corner, "row", most_rows), index_in(corner, "col", most_columns)},
                 .width = points_in(extent, "cx"),
                 .height = points_in(extent, "cy")},
                parts, part_of, drawings);
    }
    return drawings;
}

}  // namespace rfaudit::workbook
