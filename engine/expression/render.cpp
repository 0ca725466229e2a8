// Writes a formula with its numbers put in, as a reviewer would key it into a calculator.
#include <fmt/core.h>

#include "engine/expression/expression.hpp"
#include "engine/model/printed_number.hpp"

namespace rfaudit {
namespace {

const char* name_of(Op op) {
    switch (op) {
        case Op::sqrt:
            return "sqrt";
        case Op::log:
            return "log";
        case Op::abs:
            return "abs";
        case Op::round:
            return "round";
        case Op::ceil:
            return "ceil";
        case Op::min:
            return "min";
        default:
            return "max";
    }
}

// A sign after an operator reads badly: "8 + -1".
std::string operand(const Working& working, Working::Binding outer) {
    const std::string text = working.within(outer);
    return text.starts_with('-') ? "(" + text + ")" : text;
}

Working scaled(const Working& number, double factor) {
    if (nearly_equal(factor, 1)) return number;
    const std::string by = factor > 1 ? " * " + format_number(factor, 6) : " / " + format_number(1 / factor, 6);
    return {number.within(Working::product) + by, Working::product};
}

Working shifted(const Working& level, double decibels) {
    if (std::abs(decibels) < 1e-9) return level;
    return {level.text + (decibels > 0 ? " + " : " - ") + format_number(std::abs(decibels)), Working::sum};
}

class Renderer {
  public:
    Renderer(const ShowVariable& show, std::size_t members) : show_(show), members_(members) {}

    Working operator()(const Node& node) {
        switch (node.op) {
            case Op::number:
                return {node.unit != nullptr ? node.text + " " + node.unit->id : node.text};
            case Op::variable:
                return show_(node.slot, member_, nullptr);
            case Op::in_unit:
                return in_unit(node);
            case Op::negate:
                return {"-" + operand((*this)(node.operands[0]), Working::power), Working::product};
            case Op::add:
                return infix(node, " + ", Working::sum, Working::sum);
            case Op::subtract:
                return infix(node, " - ", Working::sum, Working::product);
            case Op::multiply:
                return infix(node, " * ", Working::product, Working::product);
            case Op::divide:
                return infix(node, " / ", Working::product, Working::power);
            case Op::raise:
                return raised(node);
            case Op::look_up:
                return call(node.table->id, node);
            case Op::count:
                return {std::to_string(members_)};
            case Op::sum:
                return {each_member(node, " + "), Working::sum};
            case Op::highest:
            case Op::lowest:
                if (members_ == 1) return (*this)(node.operands[0]);
                return {(node.op == Op::highest ? "max(" : "min(") + each_member(node, ", ") + ")"};
            case Op::min:
            case Op::max:
                return extreme(node);
            default:
                return call(name_of(node.op), node);
        }
    }

  private:
    Working in_unit(const Node& node) {
        const Node& inner = node.operands[0];
        if (inner.op == Op::variable) return show_(inner.slot, member_, node.unit);
        if (node.unit->dimension.empty()) return convert((*this)(inner), Unit{}, *node.unit);
        return call(node.unit->function, node);
    }

    Working infix(const Node& node, const char* symbol, Working::Binding own, Working::Binding right) {
        const std::string left = (*this)(node.operands[0]).within(own);
        return {left + symbol + operand((*this)(node.operands[1]), right), own};
    }

    Working raised(const Node& node) {
        const std::string base = operand((*this)(node.operands[0]), Working::atom);
        return {base + "^" + operand((*this)(node.operands[1]), Working::atom), Working::power};
    }

    // A floor that does not bite is left out: "8", not "max(8, 5)".
    Working extreme(const Node& node) {
        if (node.operands.size() == 2 && node.operands[1].op == Op::number) {
            Working first = (*this)(node.operands[0]);
            const auto number = parse_number(first.text);
            const double bound = node.operands[1].number.value;
            if (number && (node.op == Op::max ? number->value >= bound : number->value <= bound)) return first;
        }
        return call(name_of(node.op), node);
    }

    Working call(const std::string& name, const Node& node) {
        std::string arguments;
        for (const Node& each : node.operands) arguments += (arguments.empty() ? "" : ", ") + (*this)(each).text;
        return {name + "(" + arguments + ")"};
    }

    std::string each_member(const Node& node, const char* separator) {
        std::string text;
        for (std::size_t member = 0; member < members_; ++member) {
            member_ = member;
            text += (member == 0 ? "" : separator) + (*this)(node.operands[0]).text;
        }
        member_ = 0;
        return text;
    }

    const ShowVariable& show_;
    std::size_t members_;
    std::size_t member_ = 0;
};

}  // namespace

Working render(const Node& node, const ShowVariable& show, std::size_t members) {
    return Renderer(show, members)(node);
}

Working convert(const Working& number, const Unit& from, const Unit& to) {
    const double factor = from.size / to.size;
    if (from.is_logarithmic() && to.is_logarithmic()) return shifted(number, to.decibels * std::log10(factor));
    if (from.is_logarithmic()) {
        const auto linear = fmt::format("10^({}/{})", number.within(Working::power), from.decibels);
        return scaled({linear, Working::power}, factor);
    }
    if (!to.is_logarithmic()) return scaled(number, factor);
    return {fmt::format("{} * log({})", to.decibels, scaled(number, factor).text), Working::product};
}

}  // namespace rfaudit
