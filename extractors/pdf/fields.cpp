#include "extractors/pdf/fields.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <vector>

#include "extractors/limits.hpp"
#include "extractors/pdf/lexer.hpp"
#include "extractors/pdf/pen.hpp"

namespace rfaudit::pdf {
namespace {

constexpr unsigned multiline = 1U << 12U;
constexpr unsigned password = 1U << 13U;
constexpr unsigned push_button = 1U << 16U;
constexpr float padding = 2;
constexpr float leading = 1.15F;

Object inherited(Object field, std::string_view key, const Object& form = {}) {
    for (std::size_t depth = 0; field && depth < limits::nesting.most; ++depth, field = field["Parent"]) {
        if (field.has(key)) return field[key];
    }
    return form[key];
}

std::string without_markup(std::string rich_text) {
    static const RE2 line_end("</p>|<br */?>");
    static const RE2 tag("<[^>]*>");
    RE2::GlobalReplace(&rich_text, line_end, "\n");
    RE2::GlobalReplace(&rich_text, tag, "");
    return rich_text;
}

// An option may be a pair of what is stored and what is shown.
std::string chosen_in(const Object& field) {
    std::string text;
    const auto options = inherited(field, "Opt").items();
    for (Object choice : inherited(field, "V").items()) {
        const auto option = std::ranges::find_if(options, [&](const Object& each) {
            const auto pair = each.items();
            return pair.size() == 2 && pair[0].string() == choice.string();
        });
        if (option != options.end()) choice = option->items()[1];
        text += (text.empty() ? "" : "\n") + choice.text();
    }
    return text;
}

std::optional<std::string> value_of(const Object& widget, unsigned flags) {
    const std::string_view type = inherited(widget, "FT").name();
    const Object value = inherited(widget, "V");
    if (type == "Btn" && (flags & push_button) == 0 && !widget.has("AP")) {
        const std::string_view state = (widget.has("AS") ? widget["AS"] : value).name();
        return state.empty() || state == "Off" ? "☐" : "☒";
    }
    if (!value || (flags & password) != 0) return std::nullopt;
    if (type == "Ch") return chosen_in(widget);
    return type == "Tx" ? std::optional(value.text()) : std::nullopt;
}

float font_size_in(std::string_view default_appearance) {
    Lexer lexer(default_appearance);
    for (Token previous, token = lexer.next(); token.kind != Token::Kind::end; previous = token, token = lexer.next()) {
        if (token.text == "Tf") return std::abs(previous.number);
    }
    return 0;
}

float ems_of(std::string_view text, Font& letters) {
    float width = 0;
    while (!text.empty()) {
        const std::string_view code = text.substr(0, letters.code_length(text));
        width += letters.character(code).width;
        text.remove_prefix(code.size());
    }
    return width;
}

// Broken at line ends, and between words where a line would be longer than `ems`.
std::vector<std::string_view> lines_in(std::string_view text, float ems, Font& letters) {
    std::vector<std::string_view> lines;
    std::size_t start = 0;
    float width = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" \r\n", at), text.size());
        const float word = ems_of(text.substr(at, end - at), letters);
        if (at > start && width + word > ems) {
            lines.push_back(text.substr(start, at - 1 - start));
            start = at;
            width = 0;
        }
        width += word + letters.character(" ").width;
        at = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
        if (at < text.size() && text[end] == ' ') continue;
        lines.push_back(text.substr(start, end - start));
        start = at;
        width = 0;
    }
    return lines;
}

struct Figure {
    double value = 0;
    double half_step = 0.5;  // of its last digit
};

std::vector<Figure> figures_in(std::string_view text, char point) {
    static const RE2 number(R"(((?:-|−)?)(\d+(?:[.,]\d+)*|\.\d+))");
    re2::StringPiece rest(text.data(), text.size());
    std::vector<Figure> figures;
    for (std::string sign, digits; RE2::FindAndConsume(&rest, number, &sign, &digits);) {
        std::erase(digits, point == '.' ? ',' : '.');
        std::ranges::replace(digits, ',', '.');
        Figure figure;
        std::from_chars(digits.data(), digits.data() + digits.size(), figure.value);
        if (!sign.empty()) figure.value = -figure.value;
        const std::size_t decimals = digits.size() - std::min(digits.find('.'), digits.size() - 1) - 1;
        figure.half_step = 0.5001 * std::pow(10.0, -static_cast<double>(decimals));
        figures.push_back(figure);
    }
    return figures;
}

}  // namespace

std::optional<TypedText> typed_text_of(const Object& annotation, const Object& form) {
    TypedText typed;
    if (annotation["Subtype"].name() == "FreeText") {
        if (!annotation["Contents"] && !annotation["RC"]) return std::nullopt;
        typed = {.text = annotation["Contents"].text(), .quarter_turns = annotation["Rotate"].integer() / 90};
        if (typed.text.empty()) typed.text = without_markup(annotation["RC"].text());
        typed.wraps = true;
    } else if (annotation["Subtype"].name() == "Widget") {
        const auto flags = static_cast<unsigned>(inherited(annotation, "Ff").integer());
        auto value = value_of(annotation, flags);
        if (!value) return std::nullopt;
        typed = {.text = std::move(*value), .quarter_turns = annotation["MK"]["R"].integer() / 90};
        typed.wraps = (flags & multiline) != 0;
    } else {
        return std::nullopt;
    }
    typed.size = font_size_in(inherited(annotation, "DA", form).string());
    typed.alignment = std::clamp(inherited(annotation, "Q", form).integer(), 0, 2);
    return typed;
}

void typeset(const TypedText& typed, Box rectangle, GraphicsState state, Font& letters, Painting& painting) {
    float width = rectangle.width();
    float height = rectangle.height();
    state.to_page = Matrix{1, 0, 0, 1, rectangle.left, rectangle.top}.then(state.to_page);
    for (int turn = 0; turn < (typed.quarter_turns % 4 + 4) % 4; ++turn) {
        state.to_page = Matrix{0, 1, -1, 0, width, 0}.then(state.to_page);
        std::swap(width, height);
    }
    const float room = width - 2 * padding;
    if (room <= 0 || height <= 0) return;
    constexpr float usual_size = 10;
    float size = typed.size > 0 ? typed.size : usual_size;
    const auto lines = lines_in(typed.text, typed.wraps ? room / size : HUGE_VALF, letters);
    // The viewer's font is not known, so the text is made to fit rather than run into the next cell.
    const auto count = static_cast<float>(lines.size());
    for (const std::string_view line : lines) size = std::min({size, room / ems_of(line, letters), height / count});
    const float slack = std::max(height - count * size * leading, 0.0F);
    float baseline = height - (typed.wraps ? std::min(padding, slack / 2) : slack / 2) - 0.85F * size;
    state.text = {.font = &letters, .size = size};
    state.fill.colour = Colour::unknown();
    Pen pen;
    for (const std::string_view line : lines) {
        const float indent = (room - ems_of(line, letters) * size) * static_cast<float>(typed.alignment) / 2;
        pen.place({1, 0, 0, 1, padding + indent, baseline});
        pen.show(line, state, false, painting);
        baseline -= size * leading;
    }
}

bool shows_the_same_numbers(std::string_view shown, std::string_view value) {
    const auto digits_of = [](std::string_view text) {
        std::string digits(text);
        std::erase_if(digits,
                      [](char byte) { return std::string_view("0123456789.,-").find(byte) == std::string::npos; });
        return digits;
    };
    if (digits_of(shown) == digits_of(value)) return true;
    const double scale = shown.ends_with('%') && !value.ends_with('%') ? 100 : 1;
    const auto agree = [&](const Figure& seen, const Figure& stored) {
        return std::min(std::abs(seen.value - stored.value), std::abs(seen.value - stored.value * scale)) <=
               seen.half_step;
    };
    const auto agree_with = [&](char point) {
        return std::ranges::equal(figures_in(shown, point), figures_in(value, '.'), agree);
    };
    return agree_with('.') || (shown.find(',') != std::string_view::npos && agree_with(','));
}

}  // namespace rfaudit::pdf
