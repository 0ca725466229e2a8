#include "extractors/docx/drawings.hpp"

#include <string>

#include "extractors/flow/objects.hpp"
#include "extractors/html/css.hpp"

namespace rfaudit::docx {
namespace {

struct Size {
    float width = 0;
    float height = 0;
};

// DrawingML gives a size in English metric units, and VML in CSS.
Size size_of(pugi::xml_node node, Size outer) {
    constexpr float units_in_point = 12700;
    if (const pugi::xml_node extent = child(node, "extent"); !extent.empty()) {
        return {extent.attribute("cx").as_float() / units_in_point, extent.attribute("cy").as_float() / units_in_point};
    }
    // Inside a group, lengths are in its own units.
    if (outer.width > 0) return outer;
    const html::Declarations style = html::parse_declarations(attribute(node, "style"));
    return {points_of(html::value_in(style, "width")), points_of(html::value_in(style, "height"))};
}

bool is_hidden(pugi::xml_node node) {
    return is_one_of(attribute(child(node, "docPr"), "hidden"), {"1", "true"}) ||
           html::value_in(html::parse_declarations(attribute(node, "style")), "visibility") == "hidden";
}

// A VML element has an "id" of its own too.
std::string_view link_of(pugi::xml_node node) {
    for (const pugi::xml_attribute each : node.attributes()) {
        const std::string_view name = each.name();
        if (name.ends_with(":id") || name.ends_with(":embed") || name.ends_with(":link")) return each.value();
    }
    return {};
}

class Walker {
  public:
    Walker(Package& package, int line, flow::Content& content) : package_(package), line_(line), content_(content) {}

    void walk(pugi::xml_node node, Size size) {
        const std::string_view name = name_of(node);
        if (is_hidden(node)) return;
        // The picture beside an object is only its likeness.
        if (const pugi::xml_node object = node.find_child(is_object); !object.empty()) return add_object(object);
        if (name == "txbxContent") return text_boxes_.push_back(node);
        if (name == "blip" || name == "imagedata") return add_picture(node, size);
        if (name == "relIds") return content_.push_back({flow::Unread{"SmartArt"}});
        if (name == "chart") return content_.push_back({Notice{.key = "file.chart", .place = {.line = line_}}});
        size = size_of(node, size);
        for (const pugi::xml_node inner : (name == "AlternateContent" ? chosen_alternative(node) : node).children())
            walk(inner, size);
    }

    std::vector<pugi::xml_node> take_text_boxes() { return std::move(text_boxes_); }

  private:
    static bool is_object(pugi::xml_node node) {
        return is_one_of(name_of(node), {"OLEObject", "objectEmbed", "objectLink", "control"});
    }

    void add_object(pugi::xml_node object) {
        std::string program(name_of(object) == "control" ? "ActiveX" : attribute(object, "ProgID"));
        if (program.empty()) program = attribute(object, "progId");
        if (program.empty()) program = "OLE";
        const std::string part = program.starts_with("Equation.") ? package_.target(object, link_of(object)) : "";
        flow::add_object(content_, program, package_.archive().bytes_of(part), line_);
    }

    // Word gives a shape without a picture an empty "imagedata".
    void add_picture(pugi::xml_node node, Size size) {
        if (link_of(node).empty()) return;
        const std::string part = package_.target(node, link_of(node));
        flow::Picture picture{part.substr(part.rfind('/') + 1), size.width, size.height, line_};
        picture.is_cropped = is_cropped(node);
        if (package_.archive().has(part))
            picture.bytes = [&archive = package_.archive(), part] { return archive.bytes_of(part); };
        content_.push_back({std::move(picture)});
    }

    Package& package_;
    int line_;
    flow::Content& content_;
    std::vector<pugi::xml_node> text_boxes_;
};

}  // namespace

// DrawingML gives what is cut from each edge in thousandths of a percent, and VML as a fraction, or in 65536ths ("f").
bool is_cropped(pugi::xml_node image) {
    constexpr float sliver = 0.02F;
    const auto cuts = [](pugi::xml_attribute edge, float whole) { return edge.as_float() / whole > sliver; };
    const auto cuts_rectangle = [&](pugi::xml_attribute edge) {
        return cuts(edge, std::string_view(edge.value()).ends_with('%') ? 100 : 100000);
    };
    const auto cuts_shape = [&](pugi::xml_attribute edge) {
        return std::string_view(edge.name()).starts_with("crop") &&
               cuts(edge, std::string_view(edge.value()).ends_with('f') ? 65536 : 1);
    };
    return !child(image.parent(), "srcRect").find_attribute(cuts_rectangle).empty() ||
           !image.find_attribute(cuts_shape).empty();
}

std::vector<pugi::xml_node> add_drawing(pugi::xml_node drawing, Package& package, int line, flow::Content& content) {
    Walker walker(package, line, content);
    walker.walk(drawing, {});
    return walker.take_text_boxes();
}

}  // namespace rfaudit::docx
