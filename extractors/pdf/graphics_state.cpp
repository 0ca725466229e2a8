#include "extractors/pdf/graphics_state.hpp"

#include <algorithm>

namespace rfaudit::pdf {

Colour colour_from(std::span<const Token> operands) {
    const auto part = [&](std::size_t index) { return std::clamp(operands[index].number, 0.0F, 1.0F); };
    const auto level = [](float share) { return static_cast<std::uint8_t>(share * 255); };
    if (operands.empty() || operands.back().kind != Token::Kind::number) return Colour::unknown();
    if (operands.size() == 1) return {level(part(0)), level(part(0)), level(part(0))};
    if (operands.size() == 3) return {level(part(0)), level(part(1)), level(part(2))};
    if (operands.size() != 4) return Colour::unknown();
    const float light = 1 - part(3);
    return {level((1 - part(0)) * light), level((1 - part(1)) * light), level((1 - part(2)) * light)};
}

bool is_plain_space(std::string_view family) {
    return (family.starts_with("Device") && family != "DeviceN") || family.starts_with("Cal") || family == "ICCBased";
}

Parameters Parameters::from(const Object& entries) {
    return {entries["ca"], entries["CA"], entries["BM"], entries["SMask"], entries["Font"], entries["LW"]};
}

void Parameters::apply_to(GraphicsState& state) const {
    state.fill.alpha = fill_alpha.number(state.fill.alpha);
    state.stroke.alpha = stroke_alpha.number(state.stroke.alpha);
    state.line_width = line_width.number(state.line_width);
    if (blend_mode) state.blends = blend_mode.name() != "Normal";
    if (mask) state.masked = mask.name() != "None";
}

}  // namespace rfaudit::pdf
