#include "extractors/document.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>

namespace rfaudit {
namespace {

std::vector<Span>::const_iterator first_ending_after(const Text& text, std::size_t offset) {
    return std::ranges::partition_point(text.spans, [&](const Span& span) { return span.end <= offset; });
}

std::span<const Span> spans_within(const Text& text, std::size_t begin, std::size_t end) {
    const auto first = first_ending_after(text, begin);
    return {first, std::find_if(first, text.spans.end(), [&](const Span& span) { return span.begin >= end; })};
}

// In widths of a digit, as in the usual proportional fonts.
float width_of(char byte) {
    if (std::string_view(".,:;()[]/-ijltfrI ").find(byte) != std::string_view::npos) return 0.55F;
    if (std::string_view("mwMW%").find(byte) != std::string_view::npos) return 1.6F;
    return byte >= 'A' && byte <= 'Z' ? 1.25F : 1;
}

float width_of(std::string_view chars, bool proportional) {
    float width = 0;
    for (const char byte : chars) {
        const bool starts_character = (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
        if (starts_character) width += proportional ? width_of(byte) : 1;
    }
    return width;
}

float x_at(const Text& text, const Span& span, std::size_t offset) {
    if (offset <= span.begin) return span.box.left;
    if (offset >= span.end) return span.box.right;
    const auto chars = std::string_view(text.chars).substr(span.begin, span.end - span.begin);
    const bool proportional = span.box.width() != width_of(chars, false);
    const float whole = std::max(width_of(chars, proportional), 1.0F);
    return span.box.left + span.box.width() * width_of(chars.substr(0, offset - span.begin), proportional) / whole;
}

}  // namespace

Box box_of(const Text& text, std::size_t begin, std::size_t end) {
    std::optional<Box> all;
    for (const Span& span : spans_within(text, begin, end)) {
        const Box part{x_at(text, span, begin), span.box.top, x_at(text, span, end), span.box.bottom};
        all = all ? all->united(part) : part;
    }
    return all.value_or(Box{});
}

int line_of(const Text& text, std::size_t offset) {
    if (text.spans.empty()) return 0;
    const auto span = first_ending_after(text, offset);
    return span == text.spans.end() ? text.spans.back().line : span->line;
}

float confidence_of(const Text& text, std::size_t begin, std::size_t end) {
    float lowest = 1;
    for (const Span& span : spans_within(text, begin, end)) lowest = std::min(lowest, span.confidence);
    return lowest;
}

Box as_shown(const Page& page, Box box) {
    return turned(box, page.width, page.height, page.quarter_turns);
}

Box turned(Box box, float width, float height, int quarter_turns) {
    for (int turn = 0; turn < (quarter_turns % 4 + 4) % 4; ++turn) {
        box = {height - box.bottom, box.left, height - box.top, box.right};
        std::swap(width, height);
    }
    return box;
}

}  // namespace rfaudit
