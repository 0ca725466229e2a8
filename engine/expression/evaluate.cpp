// Interval evaluation. Printed digits are far coarser than a double's, so bounds are not rounded outwards; that keeps
// the processor's rounding mode untouched, which matters in a host application.
#include <boost/numeric/interval.hpp>
#include <limits>

#include "engine/expression/expression.hpp"

namespace rfaudit {
namespace {

namespace lib = boost::numeric::interval_lib;
using Rounding = lib::save_state_nothing<lib::rounded_arith_exact<double>>;
using Interval = boost::numeric::interval<double, lib::policies<Rounding, lib::checking_base<double>>>;

const Estimate undefined = Estimate::exactly(std::numeric_limits<double>::quiet_NaN());

Interval range(const Estimate& e) {
    return {e.low, e.high};
}
Estimate with(double value, const Interval& interval) {
    return {value, interval.lower(), interval.upper()};
}
Estimate truth(bool condition) {
    return Estimate::exactly(condition ? 1 : 0);
}

template <typename Function>
Estimate monotone(const Estimate& e, Function function) {
    const double value = function(e.value);
    return e.low == e.high ? Estimate::exactly(value) : Estimate::between(value, function(e.low), function(e.high));
}

template <typename Function>
Estimate over_corners(const Estimate& a, const Estimate& b, Function function) {
    Estimate result = monotone(a, [&](double x) { return function(x, b.value); });
    if (b.low == b.high) return result;
    for (const double x : {a.low, a.high}) {
        for (const double y : {b.low, b.high}) {
            const double corner = function(x, y);
            result = {result.value, std::min(result.low, corner), std::max(result.high, corner)};
        }
    }
    return result;
}

Estimate raise(const Estimate& base, const Estimate& exponent) {
    const bool whole = exponent.low == exponent.high && exponent.value == std::floor(exponent.value);
    if (whole && std::abs(exponent.value) <= 16) {
        return with(std::pow(base.value, exponent.value), pow(range(base), static_cast<int>(exponent.value)));
    }
    if (base.value < 0) return undefined;
    return over_corners(base, exponent, [](double x, double y) { return std::pow(std::max(x, 0.0), y); });
}

// A tie may be rounded either way.
Estimate rounded(const Estimate& e, double decimals) {
    const double scale = std::pow(10.0, decimals);
    const double tie = 1e-9;
    const double value = std::round(e.value * scale + tie) / scale;
    // A figure that is printed to those very decimals has been rounded already.
    if (nearly_equal(value, e.value) && nearly_equal((e.high - e.low) * scale, 1)) return Estimate::exactly(value);
    return {value, std::round(e.low * scale - tie) / scale, std::round(e.high * scale + tie) / scale};
}

// A position along a table's axis: an index, with a fraction towards the next.
double position(const std::vector<double>& axis, double at, Between between) {
    const auto above = std::lower_bound(axis.begin(), axis.end(), at * (1 - 1e-12));
    if (above == axis.begin()) return 0;
    if (above == axis.end()) return static_cast<double>(axis.size() - 1);
    const auto below = static_cast<double>(above - axis.begin() - 1);
    const double fraction = nearly_equal(at, *above) ? 1 : (at - above[-1]) / (*above - above[-1]);
    switch (between) {
        case Between::below:
            return below + std::floor(fraction);
        case Between::above:
            return below + 1;
        case Between::nearest:
            return below + std::round(fraction);
        default:
            return below + fraction;
    }
}

double look_up(const Node& node, double row, double column) {
    if (!std::isfinite(row) || !std::isfinite(column)) return undefined.value;
    const auto blend = [](double at, auto value_at) {
        const auto index = static_cast<std::size_t>(at);
        const double fraction = at - std::floor(at);
        return fraction == 0 ? value_at(index) : std::lerp(value_at(index), value_at(index + 1), fraction);
    };
    const LookupTable& table = *node.table;
    const double across = position(table.columns, column, node.columns);
    return blend(position(table.rows, row, node.rows),
                 [&](std::size_t r) { return blend(across, [&](std::size_t c) { return table.values[r][c]; }); });
}

Estimate extreme(Op op, const Estimate& a, const Estimate& b) {
    if (op == Op::min) return {std::min(a.value, b.value), std::min(a.low, b.low), std::min(a.high, b.high)};
    return {std::max(a.value, b.value), std::max(a.low, b.low), std::max(a.high, b.high)};
}

Estimate unary(const Node& node, const Estimate& a) {
    switch (node.op) {
        case Op::in_unit:
            return node.unit->from_base(a);
        case Op::negate:
            return {-a.value, -a.high, -a.low};
        case Op::sqrt:
            return with(std::sqrt(a.value), sqrt(range(a)));
        case Op::log:
            return monotone(a, [](double x) { return std::log10(x); });
        case Op::abs:
            return with(std::abs(a.value), abs(range(a)));
        case Op::round:
            return rounded(a, 0);
        case Op::ceil:
            return monotone(a, [](double x) { return std::ceil(x - 1e-9); });
        case Op::is_not:
            return truth(a.value == 0);
        default:
            return undefined;
    }
}

Estimate binary(const Node& node, const Estimate& a, const Estimate& b) {
    switch (node.op) {
        case Op::add:
            return with(a.value + b.value, range(a) + range(b));
        case Op::subtract:
            return with(a.value - b.value, range(a) - range(b));
        case Op::multiply:
            return with(a.value * b.value, range(a) * range(b));
        case Op::divide:
            return with(a.value / b.value, range(a) / range(b));
        case Op::raise:
            return raise(a, b);
        case Op::round:
            return rounded(a, b.value);
        case Op::min:
        case Op::max:
            return extreme(node.op, a, b);
        case Op::look_up:
            return over_corners(a, b, [&](double r, double c) { return look_up(node, r, c); });
        case Op::less:
            return truth(a.value < b.value && !nearly_equal(a.value, b.value));
        case Op::less_equal:
            return truth(a.value <= b.value || nearly_equal(a.value, b.value));
        case Op::equal:
            return truth(nearly_equal(a.value, b.value));
        case Op::not_equal:
            return truth(!nearly_equal(a.value, b.value));
        case Op::both:
            return truth(a.value != 0 && b.value != 0);
        case Op::either:
            return truth(a.value != 0 || b.value != 0);
        default:
            return undefined;
    }
}

Estimate value_of(const Node& node, Bindings bindings, std::size_t member);

Estimate aggregate(const Node& node, Bindings bindings) {
    std::size_t members = 1;
    for (const auto& values : bindings) members = std::max(members, values.size());
    if (node.op == Op::count) return Estimate::exactly(static_cast<double>(members));
    Estimate total = value_of(node.operands[0], bindings, 0);
    for (std::size_t member = 1; member < members; ++member) {
        const Estimate next = value_of(node.operands[0], bindings, member);
        total = node.op == Op::sum ? with(total.value + next.value, range(total) + range(next))
                                   : extreme(node.op == Op::lowest ? Op::min : Op::max, total, next);
    }
    return total;
}

Estimate value_of(const Node& node, Bindings bindings, std::size_t member) {
    if (node.op == Op::number) return node.number;
    if (node.op == Op::variable) {
        if (node.slot >= bindings.size() || bindings[node.slot].empty()) return undefined;
        return bindings[node.slot][std::min(member, bindings[node.slot].size() - 1)];
    }
    if (runs_over_members(node.op)) return aggregate(node, bindings);
    Estimate result = value_of(node.operands[0], bindings, member);
    if (node.operands.size() == 1) return unary(node, result);
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
        result = binary(node, result, value_of(node.operands[i], bindings, member));
    }
    return result;
}

}  // namespace

Estimate evaluate(const Node& node, Bindings bindings) {
    return value_of(node, bindings, 0);
}

bool holds(const Node& condition, Bindings bindings) {
    const double value = evaluate(condition, bindings).value;
    return std::isfinite(value) && value != 0;
}

}  // namespace rfaudit
