#include "extractors/pdf/interpreter.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/lexer.hpp"
#include "extractors/pdf/marked_content.hpp"
#include "extractors/pdf/path.hpp"
#include "extractors/pdf/pen.hpp"

namespace rfaudit::pdf {
namespace {

// Operators have at most three letters, so each fits an integer that a switch can take.
constexpr std::uint32_t op(std::string_view name) {
    std::uint32_t packed = 0;
    for (const char letter : name) packed = packed << 8U | static_cast<unsigned char>(letter);
    return name.size() <= 3 ? packed : 0;
}

FillRule rule_of(std::uint32_t code) {
    return (code & 0xFFU) == '*' ? FillRule::even_odd : FillRule::nonzero;
}

// One run of one content stream; a form gets its own.
class Interpreter {
  public:
    Interpreter(SharedResources& shared, Painting& painting, const Object& resources, const GraphicsState& state,
                const Object& owner = {}, const Interpreter* caller = nullptr)
        : shared_(shared),
          painting_(painting),
          resources_(resources),
          state_(state),
          caller_(caller),
          marked_(shared, painting, owner) {}

    void run(std::string_view content) {
        shared_.count_run(content.size());
        Lexer lexer(content);
        for (Token token = lexer.next(); token.kind != Token::Kind::end; token = lexer.next()) {
            if (token.kind != Token::Kind::keyword || token.text.size() > 3) {
                limits::enforce(limits::page_marks, operands_.size());
                operands_.push_back(token);
                continue;
            }
            const std::uint32_t code = op(token.text);
            if (code == op("ID")) {
                skip_inline_image(lexer);
            } else if (!build_path(code) && !show_text(code) && !set_text_style(code) && !paint_path(code)) {
                set_graphics(code);
            }
            operands_.clear();
        }
        painting_.damaged |= lexer.overran();
    }

    void draw_form(const Object& form, GraphicsState state) {
        std::size_t depth = 0;
        for (const Interpreter* outer = this; outer != nullptr; outer = outer->caller_) ++depth;
        limits::enforce(limits::form_nesting, depth);
        state.to_page = Matrix::from(form["Matrix"].numbers()).then(state.to_page);
        if (const Object bounds = form["BBox"]) {
            state.clip = overlap(state.clip, state.to_page.apply(rectangle_from(bounds.numbers())));
        }
        state.in_translucent_form = state.is_translucent();
        const Decoded& content = shared_.form_content(form);
        painting_.damaged |= !content.whole;
        const Object own_resources = form["Resources"];
        Interpreter(shared_, painting_, own_resources ? own_resources : resources_, state, form, this)
            .run(content.bytes);
    }

  private:
    // Counts from the last operand, which is 0.
    [[nodiscard]] Token operand(std::size_t from_last) const {
        return from_last < operands_.size() ? operands_[operands_.size() - 1 - from_last] : Token{};
    }
    [[nodiscard]] float number(std::size_t from_last) const { return operand(from_last).number; }
    [[nodiscard]] Point point(float x, float y) const { return state_.to_page.apply(Point{x, y}); }
    [[nodiscard]] Point point_at(std::size_t from_last) const {
        return point(number(from_last + 1), number(from_last));
    }
    [[nodiscard]] Matrix matrix() const { return {number(5), number(4), number(3), number(2), number(1), number(0)}; }
    [[nodiscard]] bool switched_off() const {
        return marked_.is_switched_off() || (caller_ != nullptr && caller_->switched_off());
    }

    Object resource(std::string_view kind, const Token& name) {
        const Object own = resources_[kind][unescape(name, buffer_)];
        return own || caller_ == nullptr ? own : caller_->resources_[kind][unescape(name, buffer_)];
    }

    bool build_path(std::uint32_t code) {
        switch (code) {
            case op("m"):
                path_.move_to(point_at(0));
                break;
            case op("l"):
                path_.line_to(point_at(0));
                break;
            case op("c"):
                path_.curve_to(point_at(4), point_at(2), point_at(0));
                break;
            case op("v"):
                path_.curve_to(path_.current(), point_at(2), point_at(0));
                break;
            case op("y"):
                path_.curve_to(point_at(2), point_at(0), point_at(0));
                break;
            case op("h"):
                path_.close();
                break;
            case op("re"):
                add_rectangle(number(3), number(2), number(1), number(0));
                break;
            case op("W"):
            case op("W*"):
                clips_ = rule_of(code);
                break;
            default:
                return false;
        }
        return true;
    }

    void add_rectangle(float x, float y, float width, float height) {
        path_.move_to(point(x, y));
        path_.line_to(point(x + width, y));
        path_.line_to(point(x + width, y + height));
        path_.line_to(point(x, y + height));
        path_.close();
    }

    bool paint_path(std::uint32_t code) {
        const bool closes = code == op("s") || code == op("b") || code == op("b*");
        const bool both = code == op("B") || code == op("B*") || code == op("b") || code == op("b*");
        const bool fills = both || code == op("f") || code == op("f*") || code == op("F");
        const bool strokes = both || code == op("S") || code == op("s");
        if (!fills && !strokes && code != op("n")) return false;
        if (closes) path_.close();
        if (fills && !switched_off()) path_.fill(rule_of(code), state_, painting_);
        if (strokes && !switched_off()) path_.stroke(state_, painting_);
        if (marked_.may_have_actual_text() && code != op("n")) note_drawn(path_.bounds());
        if (clips_) path_.clip(*clips_, state_, painting_);
        clips_.reset();
        path_.clear();
        enforce_marks();
        return true;
    }

    void note_drawn(const std::optional<Box>& box) {
        if (box && !switched_off() && area_of(overlap(grown(*box, 1, 1), state_.clip)) > 0)
            marked_.note_drawn(overlap(*box, state_.clip));
    }

    void enforce_marks() const {
        limits::enforce(limits::page_marks, painting_.rulings.size() + painting_.patches.size() +
                                                painting_.slants.size() + painting_.squares.size() +
                                                painting_.images.size());
    }

    bool show_text(std::uint32_t code) {
        TextStyle& style = state_.text;
        switch (code) {
            case op("BT"):
                pen_.place({});
                break;
            case op("Tm"):
                pen_.place(matrix());
                break;
            case op("TD"):
                style.leading = -number(0);
                [[fallthrough]];
            case op("Td"):
                pen_.start_line(number(1), number(0));
                break;
            case op("T*"):
                pen_.start_line(0, -style.leading);
                break;
            case op("\""):
                style.word_spacing = number(2);
                style.character_spacing = number(1);
                [[fallthrough]];
            case op("'"):
                pen_.start_line(0, -style.leading);
                [[fallthrough]];
            case op("Tj"):
                show(operand(0));
                break;
            case op("TJ"):
                for (const Token& item : operands_) {
                    if (item.kind == Token::Kind::number) pen_.kern(item.number, style);
                    show(item);
                }
                break;
            default:
                return false;
        }
        return true;
    }

    void show(const Token& string) {
        if (!string.is_string()) return;
        if (state_.text.font == nullptr) state_.text = {.font = &shared_.font({}), .size = 10};
        pen_.show(unescape(string, buffer_), state_, switched_off(), painting_);
    }

    bool set_text_style(std::uint32_t code) {
        TextStyle& style = state_.text;
        switch (code) {
            case op("Tf"):
                style.font = &font_named(operand(1));
                style.size = number(0);
                break;
            case op("Tc"):
                style.character_spacing = number(0);
                break;
            case op("Tw"):
                style.word_spacing = number(0);
                break;
            case op("Tz"):
                style.horizontal_scale = number(0) / 100;
                break;
            case op("TL"):
                style.leading = number(0);
                break;
            case op("Ts"):
                style.rise = number(0);
                break;
            case op("Tr"):
                style.render_mode = static_cast<int>(number(0));
                break;
            default:
                return false;
        }
        return true;
    }

    Font& font_named(const Token& name) {
        Font*& font = fonts_[name.text];
        if (font == nullptr) font = &shared_.font(resource("Font", name));
        return *font;
    }

    void set_graphics(std::uint32_t code) {
        switch (code) {
            case op("q"):
                limits::enforce(limits::page_marks, saved_.size() * 10);
                saved_.push_back(state_);
                break;
            case op("Q"):
                if (saved_.empty()) break;
                state_ = saved_.back();
                saved_.pop_back();
                break;
            case op("cm"):
                state_.to_page = matrix().then(state_.to_page);
                break;
            case op("gs"):
                set_parameters();
                break;
            case op("g"):
            case op("rg"):
            case op("k"):
                state_.fill.plain_space = true;
                [[fallthrough]];
            case op("sc"):
            case op("scn"):
                set_colour(state_.fill);
                break;
            case op("G"):
            case op("RG"):
            case op("K"):
                state_.stroke.plain_space = true;
                [[fallthrough]];
            case op("SC"):
            case op("SCN"):
                set_colour(state_.stroke);
                break;
            case op("cs"):
                set_colour_space(state_.fill);
                break;
            case op("CS"):
                set_colour_space(state_.stroke);
                break;
            case op("sh"):
                paint_shading();
                break;
            case op("w"):
                state_.line_width = number(0);
                break;
            case op("Do"):
                draw_object(resource("XObject", operand(0)));
                break;
            case op("BMC"):
            case op("BDC"):
                begin_marked_content();
                break;
            case op("EMC"):
                marked_.end();
                break;
            default:
                break;
        }
    }

    void set_colour(Ink& ink) const {
        ink.colour = ink.plain_space ? colour_from(operands_) : Colour::unknown();
        ink.is_pattern = operand(0).kind == Token::Kind::name;
    }

    void set_colour_space(Ink& ink) {
        const auto [known, is_new] = plain_spaces_.try_emplace(operand(0).text);
        if (is_new) {
            const auto space = resource("ColorSpace", operand(0)).items();
            known->second = is_plain_space(space.empty() ? operand(0).text : space[0].name());
        }
        ink.plain_space = known->second;
        ink.colour = ink.plain_space ? Colour{} : Colour::unknown();
    }

    void set_parameters() {
        const auto [known, is_new] = parameters_.try_emplace(operand(0).text);
        Parameters& given = known->second;
        if (is_new) given = Parameters::from(resource("ExtGState", operand(0)));
        given.apply_to(state_);
        if (const auto font = given.font.items(); font.size() == 2) {
            state_.text.font = &shared_.font(font[0]);
            state_.text.size = font[1].number();
        }
    }

    void begin_marked_content() {
        const bool is_named = operands_.size() == 2 && operand(0).kind == Token::Kind::name;
        marked_.begin(operands_, is_named ? resource("Properties", operand(0)) : Object());
    }

    void paint_shading() {
        const auto ends = resource("Shading", operand(0))["Extend"].items();
        const bool opaque = state_.covers() && std::ranges::count(ends, true, &Object::is_true) == 2;
        if (switched_off()) return;
        painting_.patches.push_back(
            {state_.clip, Colour::unknown(), painting_.glyphs.size(), opaque, false, state_.clip_shape});
        enforce_marks();
    }

    void skip_inline_image(Lexer& lexer) {
        const auto value_of = [&](std::string_view key, std::string_view long_key) {
            for (std::size_t at = 1; at < operands_.size(); ++at) {
                if (operands_[at - 1].text == key || operands_[at - 1].text == long_key) return operands_[at];
            }
            return Token{};
        };
        const bool filtered = value_of("F", "Filter").kind != Token::Kind::end;
        const double bits = double{value_of("W", "Width").number} * value_of("H", "Height").number *
                            std::max(value_of("BPC", "BitsPerComponent").number, 1.0F);
        lexer.skip_image_data(filtered ? 0 : static_cast<std::size_t>(std::clamp(bits / 8, 0.0, 1e12)));
        draw_picture({}, value_of("IM", "ImageMask").text == "true");
    }

    void draw_picture(const Object& image, bool has_mask) {
        if (!switched_off()) paint_picture(state_, image, has_mask, painting_);
        if (marked_.may_have_actual_text()) note_drawn(state_.to_page.apply(Box{0, 0, 1, 1}));
        enforce_marks();
    }

    void draw_object(const Object& object) {
        if (!object.is_stream()) {
            painting_.damaged = true;
        } else if (shared_.is_switched_off(object["OC"])) {
            return;
        } else if (object["Subtype"].name() == "Image") {
            draw_picture(object, object.has("SMask") || object.has("Mask") || object.has("SMaskInData") ||
                                     object["ImageMask"].is_true());
        } else {
            draw_form(object, state_);
        }
    }

    SharedResources& shared_;
    Painting& painting_;
    Object resources_;
    GraphicsState state_;
    const Interpreter* caller_;
    std::vector<GraphicsState> saved_;
    std::vector<Token> operands_;
    std::string buffer_;
    Path path_;
    std::optional<FillRule> clips_;
    Pen pen_;
    MarkedContent marked_;
    std::unordered_map<std::string_view, Font*> fonts_;
    std::unordered_map<std::string_view, Parameters> parameters_;
    std::unordered_map<std::string_view, bool> plain_spaces_;
};

}  // namespace

void run_content(std::string_view content, const Object& resources, const GraphicsState& state, SharedResources& shared,
                 Painting& painting, const Object& page) {
    Interpreter(shared, painting, resources, state, page).run(content);
}

void run_form(const Object& form, const Object& resources, const GraphicsState& state, SharedResources& shared,
              Painting& painting) {
    Interpreter(shared, painting, resources, state).draw_form(form, state);
}

}  // namespace rfaudit::pdf
