#include "extractors/pdf/painter.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/interpreter.hpp"

namespace rfaudit::pdf {
namespace {

// Markup such as a highlight or a strike-out adds no text and hides none.
bool shows_content(const Object& annotation) {
    constexpr unsigned hidden_or_no_view = 2U | 32U;
    constexpr std::array<std::string_view, 4> kinds{"Widget", "FreeText", "Stamp", "Square"};
    return std::ranges::count(kinds, annotation["Subtype"].name()) > 0 &&
           (static_cast<unsigned>(annotation["F"].integer()) & hidden_or_no_view) == 0;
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
    Painting painting{frame.width, frame.height};
    const GraphicsState state{.to_page = frame.to_shown, .clip = {0, 0, frame.width, frame.height}};
    run_content(content, page.resources, state, shared_, painting);
    for (const Object& annotation : page.dictionary["Annots"].items())
        paint_annotation(annotation, page, state, painting);
    return painting;
}

void Painter::paint_annotation(const Object& annotation, const PageObject& page, GraphicsState state,
                               Painting& painting) {
    if (!shows_content(annotation) || shared_.is_switched_off(annotation["OC"])) return;
    Object form = annotation["AP"]["N"];
    if (!form.is_stream()) form = form[annotation["AS"].name()];
    const Box target = rectangle_from(annotation["Rect"].numbers());
    const Box source = Matrix::from(form["Matrix"].numbers()).apply(rectangle_from(form["BBox"].numbers()));
    if (!form.is_stream() || area_of(source) <= 0) return;
    const float wider = target.width() / source.width();
    const float taller = target.height() / source.height();
    const Matrix fit{wider, 0, 0, taller, target.left - source.left * wider, target.top - source.top * taller};
    state.to_page = fit.then(state.to_page);
    state.fill.alpha = annotation["CA"].number(1);
    run_form(form, page.resources, state, shared_, painting);
}

}  // namespace rfaudit::pdf
