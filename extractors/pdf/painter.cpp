#include "extractors/pdf/painter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/characters.hpp"
#include "extractors/pdf/fields.hpp"
#include "extractors/pdf/interpreter.hpp"

namespace rfaudit::pdf {
namespace {

bool is_shown(const Object& annotation) {
    constexpr unsigned hidden_or_no_view = 2U | 32U;
    return (static_cast<unsigned>(annotation["F"].integer()) & hidden_or_no_view) == 0;
}

// Markup such as a highlight or a link adds no text and hides none.
bool shows_content(std::string_view kind) {
    constexpr std::array<std::string_view, 10> kinds{"Widget",  "FreeText", "Stamp", "Square", "Circle",
                                                     "Polygon", "PolyLine", "Line",  "Ink",    "Watermark"};
    return std::ranges::count(kinds, kind) > 0;
}

void mark_struck_areas(const Object& strike_out, const Matrix& to_page, Painting& painting) {
    constexpr std::size_t most_areas = 2000;
    const auto corners = strike_out["QuadPoints"].numbers();
    const auto add = [&](const Box& area) {
        if (painting.struck_areas.size() < most_areas) painting.struck_areas.push_back(to_page.apply(area));
    };
    if (corners.size() < 8) add(rectangle_from(strike_out["Rect"].numbers()));
    for (auto rest = std::span(corners); rest.size() >= 8; rest = rest.subspan(8)) {
        add(rectangle_from(rest.first(4)).united(rectangle_from(rest.subspan(4, 4))));
    }
}

// A plan drawn at a tenth of its size, with a unit of ten points, is laid out at its true size. A page that is of
// an ordinary size already stays so, since the layout's measures are those of print on paper.
float scale_of(const PageObject& page, const PageFrame& frame) {
    constexpr float usual_height = 800;
    const float unit = page.dictionary["UserUnit"].number(1);
    const float longest = std::max(frame.width, frame.height) / usual_height;
    return unit > 0 && std::abs(std::log(longest * unit)) < std::abs(std::log(longest)) ? unit : 1;
}

// The operators that set a fill or stroke to an annotation's colour; empty if it has none.
std::string colour_operators(const Object& colour, std::string_view setter) {
    const auto parts = colour.numbers();
    return parts.empty() ? "" : fmt::format("{:f} {} ", fmt::join(parts, " "), setter);
}

std::string path_through(const std::vector<float>& points) {
    std::string path;
    for (std::size_t at = 0; at + 1 < points.size(); at += 2) {
        path += fmt::format("{:f} {:f} {} ", points[at], points[at + 1], at == 0 ? 'm' : 'l');
    }
    return path;
}

// The content that a viewer makes up for a shape, or for the ground of a field or text box, that has no appearance.
std::string content_for(const Object& annotation) {
    const std::string_view kind = annotation["Subtype"].name();
    if (kind == "Line" || kind == "Ink") {
        std::string content = fmt::format("{}{:f} w {}", colour_operators(annotation["C"], "SC"),
                                          annotation["BS"]["W"].number(1), path_through(annotation["L"].numbers()));
        for (const Object& stroke : annotation["InkList"].items()) content += path_through(stroke.numbers());
        return content + "S";
    }
    const Object ground = kind == "Widget" ? annotation["MK"]["BG"] : annotation[kind == "FreeText" ? "C" : "IC"];
    const std::string fill = colour_operators(ground, "sc");
    if (fill.empty()) return {};
    if (kind == "Polygon") return fill + path_through(annotation["Vertices"].numbers()) + "f";
    const Box box = rectangle_from(annotation["Rect"].numbers());
    constexpr std::string_view disc =
        "1 .5 m 1 .776 .776 1 .5 1 c .224 1 0 .776 0 .5 c 0 .224 .224 0 .5 0 c .776 0 1 .224 1 .5 c";
    return fmt::format("{}{:f} 0 0 {:f} {:f} {:f} cm {} f", fill, box.width(), box.height(), box.left, box.top,
                       kind == "Circle" ? disc : "0 0 1 1 re");
}

}  // namespace

Painting Painter::paint(const PageObject& page) {
    const Object contents = page.dictionary["Contents"];
    // A repair drops references to lost objects, so there a page without content is not known to be blank.
    bool damaged = !page.dictionary || (!contents && (repaired_ || page.dictionary.has("Contents")));
    std::string content;
    for (const Object& part : contents.items()) {
        Decoded decoded = part.decoded();
        damaged |= !decoded.whole;
        content = content.empty() ? std::move(decoded.bytes) : std::move(content) + '\n' + decoded.bytes;
        limits::enforce(limits::stream_bytes, content.size());
    }
    Painting painting = paint(page, content);
    painting.damaged |= damaged;
    return painting;
}

Painting Painter::paint(const PageObject& page, std::string_view content) {
    const PageFrame frame = frame_of(page);
    const float scale = scale_of(page, frame);
    Painting painting{frame.width * scale, frame.height * scale, scale};
    const GraphicsState state{.to_page = frame.to_shown.then({scale, 0, 0, scale}),
                              .clip = {0, 0, painting.width, painting.height}};
    run_content(content, page.resources, state, shared_, painting, page.dictionary);
    for (const Object& annotation : page.dictionary["Annots"].items())
        paint_annotation(annotation, page, state, painting);
    return painting;
}

void Painter::paint_annotation(const Object& annotation, const PageObject& page, GraphicsState state,
                               Painting& painting) {
    const std::string_view kind = annotation["Subtype"].name();
    if (!is_shown(annotation) || shared_.is_switched_off(annotation["OC"])) return;
    if (kind == "StrikeOut") mark_struck_areas(annotation, state.to_page, painting);
    if (!shows_content(kind)) return;
    state.fill.alpha = state.stroke.alpha = annotation["CA"].number(1);
    const std::size_t first = painting.glyphs.size();
    const bool has_appearance = paint_appearance(annotation, page, state, painting);
    if (!has_appearance) run_content(content_for(annotation), {}, state, shared_, painting);
    const auto typed = typed_text_of(annotation, form_);
    if (!typed) return;

    const Box rectangle = rectangle_from(annotation["Rect"].numbers());
    const std::string shown = text_of(std::span(painting.glyphs).subspan(first));
    const bool is_unreadable = shown.find(unknown_character) != std::string::npos;
    const bool is_stale = has_appearance && !is_unreadable && !shows_the_same_numbers(shown, typed->text);
    // With NeedAppearances, a viewer draws each field anew from its value.
    const bool is_redrawn = kind == "Widget" && form_["NeedAppearances"].is_true() && (is_stale || shown.empty());
    if (is_stale && !(is_redrawn && shown.empty())) {
        painting.conflicts.push_back(
            {is_redrawn ? typed->text : shown, is_redrawn ? shown : typed->text, state.to_page.apply(rectangle)});
    }
    if (has_appearance && !is_unreadable && !is_redrawn) return;
    painting.drop_glyphs_from(first);
    typeset(*typed, rectangle, state, shared_.letters(), painting);
}

bool Painter::paint_appearance(const Object& annotation, const PageObject& page, GraphicsState state,
                               Painting& painting) {
    Object form = annotation["AP"]["N"];
    if (!form.is_stream()) form = form[annotation["AS"].name()];
    const Box target = rectangle_from(annotation["Rect"].numbers());
    const Box source = Matrix::from(form["Matrix"].numbers()).apply(rectangle_from(form["BBox"].numbers()));
    if (!form.is_stream() || area_of(source) <= 0) return false;
    const float wider = target.width() / source.width();
    const float taller = target.height() / source.height();
    const Matrix fit{wider, 0, 0, taller, target.left - source.left * wider, target.top - source.top * taller};
    state.to_page = fit.then(state.to_page);
    run_form(form, annotation["Subtype"].name() == "Widget" && form_["DR"] ? form_["DR"] : page.resources, state,
             shared_, painting);
    return true;
}

}  // namespace rfaudit::pdf
