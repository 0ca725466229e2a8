#include "extractors/pdf/actual_text.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

#include "extractors/layout/cell_text.hpp"
#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/characters.hpp"

namespace rfaudit::pdf {
namespace {

constexpr float tallest_line = 24;

// Glyphs with their characters and spaces, but no places yet.
std::vector<Glyph> spelt(std::string_view text, Font& letters) {
    std::vector<Glyph> glyphs;
    while (!text.empty()) {
        const std::string_view code = text.substr(0, letters.code_length(text));
        text.remove_prefix(code.size());
        const Character& character = letters.character(code);
        if (character.text == " ") {
            if (!glyphs.empty()) glyphs.back().space_follows = true;
        } else if (!character.text.empty()) {
            glyphs.push_back({&character});
        }
    }
    return glyphs;
}

std::string digits_of(std::string text) {
    std::erase_if(text, [](char byte) { return !is_ascii_digit(byte); });
    return text;
}

// How far `glyph` lies along, and off, the line on which `first` is set.
Point offset_from(const Glyph& first, const Glyph& glyph) {
    const float x = std::abs(glyph.origin.x - first.origin.x);
    const float y = std::abs(glyph.origin.y - first.origin.y);
    return first.quarter_turns % 2 == 0 ? Point{x, y} : Point{y, x};
}

bool is_one_phrase(std::span<const Glyph> glyphs) {
    const auto follows = [](const Glyph& last, const Glyph& next) {
        const Point offset = offset_from(last, next);
        return offset.y < 0.12F * last.size && offset.x < last.advance + last.size;
    };
    return std::ranges::adjacent_find(glyphs, std::not_fn(follows)) == glyphs.end();
}

// Sets the glyphs from where `model` stands, to fill its advance.
void spread(std::vector<Glyph>& glyphs, const Glyph& model) {
    const auto room_of = [](const Glyph& glyph) { return glyph.character->width + (glyph.space_follows ? 0.3F : 0); };
    float whole = 0;
    for (const Glyph& glyph : glyphs) whole += room_of(glyph);
    const float step = (model.quarter_turns < 2 ? model.advance : -model.advance) / whole;
    Glyph next = model;
    for (Glyph& glyph : glyphs) {
        next.character = glyph.character;
        next.space_follows = glyph.space_follows;
        next.advance = std::abs(step) * glyph.character->width;
        glyph = next;
        (model.quarter_turns % 2 == 0 ? next.origin.x : next.origin.y) += step * room_of(glyph);
    }
    glyphs.back().space_follows |= model.space_follows;
}

// Letters or a sign drawn as shapes. A flat one, such as a minus, takes its size from the text before it.
void put_for_shapes(std::vector<Glyph> glyphs, const Box& drawn, Progress start, Painting& painting) {
    const float longest = tallest_line * static_cast<float>(glyphs.size());
    if (!could_be_writing(drawn) || drawn.width() > longest) return;
    const float around = painting.glyphs.empty() ? 10 : painting.glyphs.back().size;
    const bool is_flat = drawn.height() < 0.4F * around;
    const float margin = 0.06F * around;
    spread(glyphs, {.origin = {drawn.left - margin, is_flat ? middle_y(drawn) + 0.3F * around : drawn.bottom},
                    .advance = drawn.width() + 2 * margin,
                    .size = is_flat ? around : drawn.height() / 0.7F,
                    .colour = Colour::unknown()});
    painting.rulings.resize(start.rulings);
    painting.glyphs.insert(painting.glyphs.end(), glyphs.begin(), glyphs.end());
}

// False where the glyphs' own digits stand.
bool settle_digits(std::span<const Glyph> shown, const std::string& claimed, Painting& painting) {
    const std::string decoded = text_of(shown);
    if (digits_of(decoded).empty() || digits_of(decoded) == digits_of(claimed)) return true;
    if (decoded.find(unknown_character) != std::string::npos) return true;
    if (digits_of(claimed).empty()) return false;
    const bool is_certain = std::ranges::all_of(shown, [](const Glyph& glyph) { return glyph.character->certain; });
    painting.conflicts.push_back(
        {is_certain ? decoded : claimed, is_certain ? claimed : decoded, box_of(shown, 0.8F, 0.2F)});
    return !is_certain;
}

}  // namespace

bool could_be_writing(const Box& drawn) {
    return drawn.height() <= tallest_line && drawn.width() > 0;
}

void put_actual_text(std::string_view text, Progress start, const std::optional<Box>& drawn, Font& letters,
                     Painting& painting) {
    limits::enforce(limits::page_marks, painting.glyphs.size() + text.size());
    std::vector<Glyph> glyphs = spelt(text, letters);
    if (glyphs.empty()) return;
    const std::span<Glyph> shown = std::span(painting.glyphs).subspan(start.glyphs);
    if (shown.empty()) {
        if (drawn) put_for_shapes(std::move(glyphs), *drawn, start, painting);
        return;
    }
    const std::string claimed = text_of(glyphs);
    if (claimed == text_of(shown) || !settle_digits(shown, claimed, painting)) return;
    if (glyphs.size() == shown.size()) {
        for (std::size_t at = 0; at < shown.size(); ++at) shown[at].character = glyphs[at].character;
    } else if (is_one_phrase(shown)) {
        Glyph model = shown.front();
        model.advance = offset_from(model, shown.back()).x + shown.back().advance;
        model.space_follows = shown.back().space_follows;
        spread(glyphs, model);
        painting.drop_glyphs_from(start.glyphs);
        painting.glyphs.insert(painting.glyphs.end(), glyphs.begin(), glyphs.end());
    }
}

}  // namespace rfaudit::pdf
