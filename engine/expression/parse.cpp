// A recursive-descent parser that checks dimensions as it goes, so that a unit mistake has a position.
#include <fmt/core.h>

#include <array>
#include <cctype>
#include <numbers>
#include <optional>

#include "engine/expression/expression.hpp"
#include "engine/model/printed_number.hpp"

namespace rfaudit {
namespace {

constexpr int max_depth = 64;
constexpr std::size_t max_length = 2000;

struct Function {
    std::string_view name;
    Op op;
    std::size_t least;
    std::size_t most;
    bool keeps_dimension;
};

constexpr std::array<Function, 11> functions{{
    {"sqrt", Op::sqrt, 1, 1, false},
    {"log", Op::log, 1, 1, false},
    {"abs", Op::abs, 1, 1, false},
    {"round", Op::round, 1, 2, false},
    {"ceil", Op::ceil, 1, 1, false},
    {"min", Op::min, 2, 8, true},
    {"max", Op::max, 2, 8, true},
    {"sum", Op::sum, 1, 1, true},
    {"count", Op::count, 1, 1, true},
    {"highest", Op::highest, 1, 1, true},
    {"lowest", Op::lowest, 1, 1, true},
}};

struct Typed {
    Node node;
    std::string dimension;
};

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
bool is_letter(char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_';
}
std::string describe(const std::string& dimension) {
    return dimension.empty() ? "a bare number" : "a " + dimension;
}

Typed join(Op op, Typed left, Typed right, std::string dimension = {}) {
    Typed joined{{.op = op}, std::move(dimension)};
    joined.node.operands.push_back(std::move(left.node));
    joined.node.operands.push_back(std::move(right.node));
    return joined;
}

Typed wrap(Op op, Typed operand, std::string dimension = {}) {
    Typed wrapped{{.op = op}, std::move(dimension)};
    wrapped.node.operands.push_back(std::move(operand.node));
    return wrapped;
}

class Parser {
  public:
    Parser(std::string_view text, const Names* names) : text_(text), names_(names) {}

    Typed whole() {
        if (text_.size() > max_length) fail("the expression is too long");
        Typed result = is_printed() ? terms() : alternatives();
        if (peek() != '\0' || at_ < text_.size()) fail(fmt::format("unexpected '{}'", text_.substr(at_, 1)));
        return result;
    }

  private:
    [[nodiscard]] bool is_printed() const { return names_ == nullptr; }
    [[noreturn]] void fail(const std::string& message) const { throw ExpressionError(message, at_); }

    char peek() {
        while (at_ < text_.size() && std::isspace(static_cast<unsigned char>(text_[at_])) != 0) ++at_;
        return at_ < text_.size() ? text_[at_] : '\0';
    }

    bool take(std::string_view symbol) {
        peek();
        if (!text_.substr(at_).starts_with(symbol)) return false;
        at_ += symbol.size();
        return true;
    }

    void expect(std::string_view symbol) {
        if (!take(symbol)) fail(fmt::format("expected '{}'", symbol));
    }

    std::string_view next_name() {
        if (!is_letter(peek())) return {};
        std::size_t end = at_;
        while (end < text_.size() && (is_letter(text_[end]) || (!is_printed() && is_digit(text_[end])))) ++end;
        return text_.substr(at_, end - at_);
    }

    bool take_name(std::string_view name) { return next_name() == name && take(name); }

    void require_same(const Typed& left, const Typed& right) const {
        if (left.dimension == right.dimension) return;
        fail(fmt::format("{} cannot be combined with {}", describe(left.dimension), describe(right.dimension)));
    }

    void require_bare(const Typed& operand) const {
        if (operand.dimension.empty()) return;
        fail(fmt::format("{} needs a unit here, as in mW(power)", describe(operand.dimension)));
    }

    Typed alternatives() {
        Typed left = conjunction();
        while (take_name("or")) left = join(Op::either, std::move(left), conjunction());
        return left;
    }

    Typed conjunction() {
        Typed left = negation();
        while (take_name("and")) left = join(Op::both, std::move(left), negation());
        return left;
    }

    Typed negation() { return take_name("not") ? wrap(Op::is_not, comparisons()) : comparisons(); }

    // "a <= b < c" is "a <= b and b < c".
    Typed comparisons() {
        Typed left = terms();
        std::optional<Typed> chain;
        for (;;) {
            const bool turned = peek() == '>';
            const auto op = comparator();
            if (!op) return chain ? std::move(*chain) : std::move(left);
            Typed right = terms();
            require_same(left, right);
            Typed link = turned ? join(*op, right, std::move(left)) : join(*op, std::move(left), right);
            chain = chain ? join(Op::both, std::move(*chain), std::move(link)) : std::move(link);
            left = std::move(right);
        }
    }

    std::optional<Op> comparator() {
        if (take("<=") || take(">=")) return Op::less_equal;
        if (take("<") || take(">")) return Op::less;
        if (take("==")) return Op::equal;
        if (take("!=")) return Op::not_equal;
        return std::nullopt;
    }

    Typed terms() {
        Typed left = factors();
        while (peek() == '+' || peek() == '-') {
            const Op op = text_[at_++] == '+' ? Op::add : Op::subtract;
            Typed right = factors();
            require_same(left, right);
            std::string dimension = left.dimension;
            left = join(op, std::move(left), std::move(right), std::move(dimension));
        }
        return left;
    }

    Typed factors() {
        Typed left = adjacent_factors();
        while (peek() == '*' || peek() == '/') {
            const Op op = text_[at_++] == '*' ? Op::multiply : Op::divide;
            Typed right = adjacent_factors();
            std::string dimension = dimension_of(op, left, right);
            left = join(op, std::move(left), std::move(right), std::move(dimension));
        }
        return left;
    }

    [[nodiscard]] std::string dimension_of(Op op, const Typed& left, const Typed& right) const {
        if (right.dimension.empty()) return left.dimension;
        if (op == Op::divide) {
            require_same(left, right);
            return {};
        }
        require_bare(left);
        return right.dimension;
    }

    // In print, "x / 4 pi" divides by both.
    Typed adjacent_factors() {
        Typed left = signed_power();
        while (is_printed() && (peek() == '(' || is_letter(peek()) || (is_digit(peek()) && after_pi_))) {
            left = join(Op::multiply, std::move(left), signed_power());
        }
        return left;
    }

    Typed signed_power() {
        if (++depth_ > max_depth) fail("the expression is nested too deeply");
        Typed result = take("-") ? negated(signed_power()) : take("+") ? signed_power() : power();
        --depth_;
        return result;
    }

    [[nodiscard]] Typed negated(Typed operand) const {
        Node& node = operand.node;
        if (node.op != Op::number || node.unit == nullptr) {
            require_bare(operand);
            return wrap(Op::negate, std::move(operand));
        }
        node.number = Estimate::exactly(node.unit->to_base(-node.unit->from_base(node.number.value)));
        node.text.insert(0, "-");
        return operand;
    }

    Typed power() {
        Typed base = primary();
        if (!take("^")) return base;
        require_bare(base);
        Typed exponent = signed_power();
        require_bare(exponent);
        // The 0.5 of a root is not rounded.
        if (exponent.node.op == Op::number && exponent.node.number.value == 0.5)
            exponent.node.number = Estimate::exactly(0.5);
        return join(Op::raise, std::move(base), std::move(exponent));
    }

    Typed primary() {
        after_pi_ = false;
        if (is_digit(peek()) || peek() == '.') return literal();
        if (is_letter(peek())) return named();
        if (!take("(")) fail("expected a number, a name or '('");
        Typed inner = is_printed() ? terms() : alternatives();
        expect(")");
        after_pi_ = false;
        return inner;
    }

    std::string_view digits() {
        const std::size_t start = at_;
        const auto char_at = [&](std::size_t at) { return at < text_.size() ? text_[at] : '\0'; };
        while (is_digit(char_at(at_)) || char_at(at_) == '.') ++at_;
        const std::size_t sign = char_at(at_ + 1) == '-' || char_at(at_ + 1) == '+' ? 1 : 0;
        if (char_at(at_) == 'e' && is_digit(char_at(at_ + 1 + sign))) {
            for (at_ += 1 + sign; is_digit(char_at(at_));) ++at_;
        }
        return text_.substr(start, at_ - start);
    }

    Typed literal() {
        const auto text = digits();
        const auto number = parse_number(text);
        if (!number) fail(fmt::format("'{}' is not a number", text));
        Typed typed{{.number = Estimate::exactly(number->value), .text = std::string(text)}};
        if (is_printed()) {
            if (!number->is_integer()) typed.node.number = number->interval();
        } else if (const Unit* unit = next_name().empty() ? nullptr : names_->unit(next_name())) {
            take(next_name());
            typed.node.number = unit->to_base(typed.node.number);
            typed.node.unit = unit;
            typed.dimension = unit->dimension;
        }
        return typed;
    }

    Typed named() {
        const auto name = next_name();
        const std::size_t start = at_;
        take(name);
        if (name == "pi") {
            after_pi_ = true;
            return {{.number = Estimate::exactly(std::numbers::pi), .text = "pi"}};
        }
        for (const Function& function : functions) {
            if (function.name == name) return call(function);
        }
        if (!is_printed()) {
            if (const Unit* unit = peek() == '(' ? names_->unit(name) : nullptr) return in_unit(*unit);
            if (const LookupTable* table = names_->table(name)) return look_up(*table);
            if (Names::Variable variable; names_->variable(name, variable)) {
                return {{.op = Op::variable, .text = std::string(name), .slot = variable.slot}, variable.dimension};
            }
        }
        throw ExpressionError(fmt::format("unknown name '{}'", name), start);
    }

    Typed call(const Function& function) {
        if (is_printed()) {
            if (++depth_ > max_depth) fail("the expression is nested too deeply");
            if (function.op != Op::sqrt && function.op != Op::log) fail("not printed arithmetic");
            Typed result = wrap(function.op, primary());
            --depth_;
            return result;
        }
        expect("(");
        Typed first = terms();
        if (!function.keeps_dimension) require_bare(first);
        Typed result = wrap(function.op, first, function.op == Op::count ? std::string() : first.dimension);
        while (take(",")) {
            Typed next = terms();
            require_same(first, next);
            result.node.operands.push_back(std::move(next.node));
        }
        const std::size_t given = result.node.operands.size();
        if (given < function.least || given > function.most) fail(fmt::format("wrong arguments to {}", function.name));
        expect(")");
        return result;
    }

    Typed in_unit(const Unit& unit) {
        expect("(");
        Typed operand = terms();
        if (operand.dimension != unit.dimension) {
            fail(fmt::format("{} is not a unit of {}", unit.id, describe(operand.dimension)));
        }
        expect(")");
        Typed result = wrap(Op::in_unit, std::move(operand));
        result.node.unit = &unit;
        return result;
    }

    // table(row, column, how_between_rows, how_between_columns)
    Typed look_up(const LookupTable& table) {
        expect("(");
        Typed row = terms();
        require_bare(row);
        expect(",");
        Typed column = terms();
        require_bare(column);
        Typed result = join(Op::look_up, std::move(row), std::move(column));
        result.node.table = &table;
        if (take(",")) result.node.rows = between();
        if (take(",")) result.node.columns = between();
        expect(")");
        return result;
    }

    Between between() {
        if (take_name("interpolate")) return Between::interpolate;
        if (take_name("below")) return Between::below;
        if (take_name("above")) return Between::above;
        if (take_name("nearest")) return Between::nearest;
        fail("expected interpolate, below, above or nearest");
    }

    std::string_view text_;
    const Names* names_;
    std::size_t at_ = 0;
    int depth_ = 0;
    bool after_pi_ = false;
};

}  // namespace

Formula parse_formula(std::string_view text, const Names& names) {
    Typed typed = Parser(text, &names).whole();
    return {std::string(text), std::move(typed.node), std::move(typed.dimension)};
}

Node parse_printed(std::string_view text) {
    return Parser(text, nullptr).whole().node;
}

}  // namespace rfaudit
