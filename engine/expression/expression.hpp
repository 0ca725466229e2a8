// One expression language serves rule formulas and printed equations. It is evaluated over intervals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/estimate.hpp"
#include "engine/model/unit.hpp"

namespace rfaudit {

enum class Op : std::uint8_t {
    number,
    variable,
    in_unit,
    look_up,
    negate,
    add,
    subtract,
    multiply,
    divide,
    raise,
    sqrt,
    log,
    abs,
    round,
    ceil,
    min,
    max,
    sum,
    count,
    highest,
    lowest,
    less,
    less_equal,
    equal,
    not_equal,
    both,
    either,
    is_not,
};

inline bool runs_over_members(Op op) {
    return op >= Op::sum && op <= Op::lowest;
}

// A published table of two variables.
struct LookupTable {
    std::string id;
    std::vector<double> rows;
    std::vector<double> columns;
    std::vector<std::vector<double>> values;
};

// How a look-up treats a point between two rows or columns.
enum class Between : std::uint8_t { interpolate, below, above, nearest };

struct Node {
    Op op = Op::number;
    std::vector<Node> operands;
    Estimate number;             // in the base unit
    std::string text;            // a literal or a name as written
    std::size_t slot = 0;        // of a variable
    const Unit* unit = nullptr;  // of in_unit, or of a literal
    const LookupTable* table = nullptr;
    Between rows = Between::interpolate;
    Between columns = Between::below;
};

class ExpressionError : public std::runtime_error {
  public:
    ExpressionError(const std::string& message, std::size_t offset) : std::runtime_error(message), offset_(offset) {}
    [[nodiscard]] std::size_t offset() const { return offset_; }

  private:
    std::size_t offset_;
};

// What the names in a formula stand for.
struct Names {
    struct Variable {
        std::size_t slot = 0;
        std::string dimension;
    };
    std::function<bool(std::string_view, Variable&)> variable;
    std::function<const Unit*(std::string_view)> unit;
    std::function<const LookupTable*(std::string_view)> table;
};

struct Formula {
    std::string text;
    Node root;
    std::string dimension;  // of its value; empty for a bare number or a condition
};

// Literals are exact, and dimensions are checked. Throws ExpressionError.
Formula parse_formula(std::string_view text, const Names& names);

// Arithmetic as a report prints it: no variables, factors side by side multiply, and a literal with a fraction is the
// interval that it was rounded from. Throws ExpressionError.
Node parse_printed(std::string_view text);

// A variable has one value, or under sum(), count(), highest() and lowest() one for each member.
using Bindings = std::span<const std::span<const Estimate>>;

// Not finite where the arithmetic is undefined. A condition is judged on nominal values and gives 0 or 1.
Estimate evaluate(const Node& node, Bindings bindings = {});
bool holds(const Node& condition, Bindings bindings);

// Arithmetic as text, with how loosely its outermost operator binds, so that it can be nested.
struct Working {
    enum Binding : std::uint8_t { sum, product, power, atom };
    std::string text;
    Binding binding = atom;

    [[nodiscard]] std::string within(Binding outer) const { return binding < outer ? "(" + text + ")" : text; }
};

// Gives the working of a variable's member, in a unit or (null) as the variable stands.
using ShowVariable = std::function<Working(std::size_t slot, std::size_t member, const Unit* unit)>;

// The formula with numbers put in.
Working render(const Node& node, const ShowVariable& show, std::size_t members = 1);

// The arithmetic that turns a number in one unit into another.
Working convert(const Working& number, const Unit& from, const Unit& to);

}  // namespace rfaudit
