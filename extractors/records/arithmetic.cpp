#include "extractors/records/arithmetic.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t max_side = 150;       // symbols
constexpr std::size_t pending_reach = 500;  // bytes between a step and its result on a later line

enum class Kind { number, operation, open, close, function, constant, equals, word };

struct Symbol {
    Kind kind = Kind::word;
    std::string_view text;
    std::size_t begin = 0;
    std::size_t numeral = 0;
    bool new_line = false;
    bool wide_gap = false;

    [[nodiscard]] bool ends_operand() const {
        return kind == Kind::number || kind == Kind::close || kind == Kind::constant;
    }
    [[nodiscard]] bool starts_operand() const {
        return kind == Kind::number || kind == Kind::open || kind == Kind::constant || kind == Kind::function;
    }
};

class Lexer {
  public:
    Lexer(std::string_view text, const std::vector<Numeral>& numerals, const Vocabulary& vocabulary)
        : text_(text), numerals_(numerals), vocabulary_(vocabulary) {}

    std::vector<Symbol> symbols() {
        while (at_ < text_.size()) {
            const std::size_t start = at_;
            while (at_ < text_.size() && is_space(text_[at_])) ++at_;
            const auto gap = text_.substr(start, at_ - start);
            if (at_ == text_.size() || skip_remark()) continue;
            Symbol symbol{.begin = at_, .new_line = gap.find('\n') != npos, .wide_gap = gap.size() > 1};
            read(symbol);
            symbols_.push_back(symbol);
            drop_name_of_term();
            drop_name_after_term();
        }
        return std::move(symbols_);
    }

  private:
    [[nodiscard]] std::size_t next_numeral() {
        while (numeral_ < numerals_.size() && numerals_[numeral_].range.begin < at_) ++numeral_;
        return numeral_ < numerals_.size() ? numerals_[numeral_].range.begin : text_.size();
    }

    // Words in brackets after a value explain it: "1 dB (cable loss)".
    bool skip_remark() {
        if (text_[at_] != '(' || symbols_.empty() || symbols_.back().kind != Kind::number) return false;
        const auto inside = text_.substr(at_ + 1, 80);
        const auto close = inside.find_first_of("()=");
        if (close == npos || inside[close] != ')' || at_ + close >= next_numeral()) return false;
        const auto words = inside.substr(0, close);
        const bool is_band = words.size() > 1 && is_letter(words[0]) && std::ranges::all_of(words.substr(1), is_digit);
        if (std::ranges::count_if(words, is_letter) < 3 && !is_band) return false;
        at_ += close + 2;
        return true;
    }

    // Each term of a sum may have its name in front: "BT (0.01 / 1) + WLAN 0.12".
    void drop_name_of_term() {
        constexpr std::size_t longest_name = 4;
        if (symbols_.back().kind != Kind::number || !numerals_[numeral_].number.has_decimals() || symbols_.size() < 4)
            return;
        const auto end = symbols_.end() - (symbols_.end()[-2].kind == Kind::open ? 2 : 1);
        auto begin = end;
        while (begin > symbols_.begin() + 2 && begin[-1].kind == Kind::word && !begin->new_line &&
               end < begin + longest_name)
            --begin;
        const bool is_name = begin < end && begin->text.size() > 1 && begin->text != "exp";
        // The last of "WLAN 2.4 GHz + Bluetooth: 0.14" ends a list of names.
        const Unit* before = is_name && begin[-2].kind == Kind::number ? numerals_[begin[-2].numeral].unit : nullptr;
        if (before != nullptr && before->dimension == "frequency") return;
        if (is_name && begin[-1].text == "+" && begin[-2].ends_operand()) symbols_.erase(begin, end);
    }

    // Or behind: "5.5 dBm + 1.0 dB tune-up = 6.5 dBm".
    void drop_name_after_term() {
        constexpr std::ptrdiff_t longest_name = 5;
        const auto sign = symbols_.end() - 1;
        if (sign->kind != Kind::equals && sign->text != "+") return;
        const auto is_in_name = [](const Symbol& each) {
            const bool is_word = each.kind == Kind::word && each.text.size() > 1 && is_letter(each.text.front());
            return (is_word || each.text == "-") && !each.new_line && !each.wide_gap;
        };
        auto name = sign;
        while (name > symbols_.begin() && sign - name < longest_name && is_in_name(name[-1])) --name;
        if (name == sign || name == symbols_.begin() || name->kind != Kind::word || name[-1].kind != Kind::number)
            return;
        const Unit* unit = numerals_[name[-1].numeral].unit;
        const bool is_term = sign->text == "+" || (name - 1 > symbols_.begin() && name[-2].kind == Kind::operation);
        if (is_term && unit != nullptr && unit->is_logarithmic()) symbols_.erase(name, sign);
    }

    [[nodiscard]] bool ends_working() const {
        return symbols_.size() > 2 && symbols_.back().ends_operand() && symbols_.end()[-2].kind == Kind::operation;
    }

    void read(Symbol& symbol) {
        if (next_numeral() == at_) {
            symbol.kind = Kind::number;
            symbol.numeral = numeral_;
            at_ = numerals_[numeral_].end;
            return;
        }
        if (is_letter(text_[at_]) || is_digit(text_[at_])) return read_word(symbol);
        symbol.text = text_.substr(at_++, 1);
        // A multiplication dot that has dropped to the line: "(a / b) .[c]".
        const bool follows_bracket = !symbols_.empty() && symbols_.back().kind == Kind::close;
        if (symbol.text == "." && follows_bracket && text_.substr(at_, 1).find_first_of("([") == 0) symbol.text = "*";
        // An arrow after a working leads to its result.
        const bool is_arrow = text_.substr(symbol.begin).starts_with("->") && ends_working();
        if (is_arrow) ++at_;
        const char c = is_arrow ? '=' : symbol.text.front();
        const bool is_comparison =
            (c == '<' || c == '>' || c == '+') && at_ < text_.size() && text_[at_] == (c == '+' ? '-' : '=');
        if (is_comparison) ++at_;
        const auto is_one_of = [&](std::string_view set) { return !is_comparison && set.find(c) != npos; };
        symbol.kind = is_one_of("+-*/^") ? Kind::operation
                      : is_one_of("([{") ? Kind::open
                      : is_one_of(")]}") ? Kind::close
                      : c == '='         ? Kind::equals
                                         : Kind::word;
        if (symbol.kind == Kind::open || symbol.kind == Kind::close)
            symbol.text = symbol.kind == Kind::open ? "(" : ")";
    }

    void read_word(Symbol& symbol) {
        const char first = text_[at_];
        if (first == 'a' || first == 'A' || first == 'l' || first == 'L') {
            for (const auto& [list, plain] : {std::pair{"antilog", "10^"}, std::pair{"logarithm", "log"}}) {
                const auto match = vocabulary_.search(list, text_.substr(at_, 16));
                if (match.data() == nullptr) continue;
                symbol.kind = Kind::function;
                symbol.text = plain;
                at_ += match.size();
                return;
            }
        }
        const std::size_t limit = next_numeral();
        while (at_ < limit && (is_letter(text_[at_]) || is_digit(text_[at_]))) ++at_;
        symbol.text = text_.substr(symbol.begin, at_ - symbol.begin);
        const bool after_operand = !symbols_.empty() && symbols_.back().ends_operand();
        const auto notation = vocabulary_.glyphs.find(symbol.text);
        const auto plain = notation != vocabulary_.glyphs.end() ? stripped(notation->second) : std::string_view();
        if (plain == "sqrt") symbol = {Kind::function, "sqrt", symbol.begin, 0, symbol.new_line};
        if (plain == "pi") symbol = {Kind::constant, "pi", symbol.begin, 0, symbol.new_line};
        if (plain == "exp") symbol.text = "exp";
        if (plain == "*" && after_operand) symbol = {Kind::operation, "*", symbol.begin};
    }

    std::string_view text_;
    const std::vector<Numeral>& numerals_;
    const Vocabulary& vocabulary_;
    std::vector<Symbol> symbols_;
    std::size_t at_ = 0;
    std::size_t numeral_ = 0;
};

// The symbols [begin, end) on one side of an equals sign.
struct Side {
    std::size_t begin = 0;
    std::size_t end = 0;
    bool symbolic = false;  // it is a piece of a formula with letters in it
};

class EquationFinder {
  public:
    EquationFinder(std::string_view text, const std::vector<Numeral>& numerals, const Vocabulary& vocabulary)
        : text_(text), numerals_(numerals), symbols_(Lexer(text, numerals, vocabulary).symbols()) {
        found_.in_formula.resize(numerals.size());
    }

    Arithmetic find() {
        mark_formula_constants();
        for (std::size_t at = 0; at < symbols_.size(); ++at) {
            if (symbols_[at].kind == Kind::open) at = read_worked_key(at);
            if (symbols_[at].kind == Kind::equals) at = read_chain(at);
        }
        return std::move(found_);
    }

  private:
    [[nodiscard]] const Numeral& numeral(std::size_t at) const { return numerals_[symbols_[at].numeral]; }
    [[nodiscard]] Kind kind(std::size_t at) const { return at < symbols_.size() ? symbols_[at].kind : Kind::word; }

    // A bare number that is multiplied or raised is no value of the device.
    void mark_formula_constants() {
        const auto binds = [&](std::size_t at) {
            return kind(at) == Kind::function ||
                   (kind(at) == Kind::operation && (symbols_[at].text == "*" || symbols_[at].text == "^"));
        };
        for (std::size_t at = 0; at < symbols_.size(); ++at) {
            if (kind(at) != Kind::number || numeral(at).unit != nullptr) continue;
            const bool divides_symbol = at >= 2 && symbols_[at - 1].text == "/" &&
                                        (kind(at - 2) != Kind::number ||
                                         (at > 3 && symbols_[at - 3].text == "^" && kind(at - 4) == Kind::word));
            const bool is_divided =
                at + 2 < symbols_.size() && symbols_[at + 1].text == "/" && kind(at + 2) != Kind::number;
            const bool multiplies =
                binds(at + 1) && !symbols_[at + 1].new_line && at + 2 < symbols_.size() && !symbols_[at + 2].new_line;
            const bool is_coefficient = kind(at + 1) == Kind::word && at + 1 < symbols_.size() &&
                                        !symbols_[at + 1].new_line && !symbols_[at + 1].wide_gap &&
                                        symbols_[at + 1].text.size() == 1 && is_letter(symbols_[at + 1].text.front()) &&
                                        kind(at + 2) != Kind::equals;
            if ((at > 0 && binds(at - 1)) || multiplies || divides_symbol || is_divided || is_coefficient)
                found_.in_formula[symbols_[at].numeral] = true;
        }
    }

    [[nodiscard]] bool is_flat_exponent(std::size_t at) const {
        const std::string& text = numeral(at).text;
        const bool is_half = text == "0.5" || (text == "1" && at + 2 < symbols_.size() && symbols_[at + 1].text == "/");
        return numeral(at).unit == nullptr && (text == "2" || is_half);
    }

    // Whether two neighbouring symbols belong to one expression.
    [[nodiscard]] bool joins(std::size_t at, bool in_brackets) const {
        const Symbol& left = symbols_[at - 1];
        const Symbol& right = symbols_[at];
        if (left.kind == Kind::word || left.kind == Kind::equals || right.kind == Kind::word ||
            right.kind == Kind::equals)
            return false;
        if (!left.ends_operand()) return true;
        if (right.kind == Kind::operation)
            return !right.new_line || right.text == "+" || right.text == "/" || in_brackets;
        if (!right.starts_operand()) return true;
        if (right.kind == Kind::number) {
            const bool is_signed =
                !is_digit(text_[right.begin]) && text_[right.begin] != '.' && !right.new_line && !right.wide_gap;
            const bool is_raised = is_flat_exponent(at) && (in_brackets || !right.new_line) &&
                                   (left.kind == Kind::close || kind(at + 1) != Kind::word);
            return is_signed || is_raised || (left.kind == Kind::constant && !right.new_line) ||
                   (left.kind == Kind::number && numeral(at - 1).text == "10" && !right.wide_gap && !right.new_line);
        }
        if ((right.new_line || right.wide_gap) && !in_brackets) return false;
        // "29 dBm (794 mW)" is one value twice, and "0.35 (2)" a numbered equation.
        const bool is_aside = left.kind == Kind::number && right.kind == Kind::open && kind(at + 1) == Kind::number &&
                              kind(at + 2) == Kind::close;
        return !is_aside || in_brackets || (numeral(at - 1).number.is_integer() && numeral(at - 1).unit == nullptr);
    }

    [[nodiscard]] int step_of(std::size_t at) const {
        return kind(at) == Kind::open ? 1 : kind(at) == Kind::close ? -1 : 0;
    }

    [[nodiscard]] Side side_after(std::size_t equals) const {
        Side side{equals + 1, equals + 1};
        int depth = 0;
        std::size_t at = side.begin;
        for (; at - side.begin < max_side && kind(at) != Kind::word && kind(at) != Kind::equals; ++at) {
            if ((at > side.begin && !joins(at, depth > 0)) || (depth += step_of(at)) < 0) break;
            if (depth == 0 && symbols_[at].ends_operand()) side.end = at + 1;
        }
        // What is left over runs into a word: "4 * R", but not "0.31 - exempt" or "0.74 (see above)".
        const bool is_dash =
            side.end + 1 == at && (symbols_[side.end].text == "-" || at == symbols_.size() || symbols_[at].new_line);
        side.symbolic = side.end == side.begin ||
                        (at > side.end && !is_dash && (kind(side.end) != Kind::open || side.end > side.begin + 1));
        const bool meets_letter = at == side.end && at < symbols_.size() && kind(at) == Kind::word &&
                                  !symbols_[at].new_line && !symbols_[at].wide_gap && symbols_[at].text.size() <= 2 &&
                                  is_letter(symbols_[at].text.front()) && side.end > side.begin + 1 &&
                                  kind(at + 1) != Kind::word && kind(at + 1) != Kind::equals;
        side.symbolic = side.symbolic || meets_letter;
        return side;
    }

    [[nodiscard]] Side side_before(std::size_t equals) const {
        Side side{equals, equals};
        int depth = 0;
        std::size_t at = equals;
        for (; at > 0 && equals - at < max_side && kind(at - 1) != Kind::word && kind(at - 1) != Kind::equals; --at) {
            if ((at < equals && !joins(at, depth > 0)) || (depth -= step_of(at - 1)) < 0) break;
            if (depth == 0 && symbols_[at - 1].starts_operand()) side.begin = at - 1;
        }
        // A sign under a number goes on from it, as beside a stacked fraction.
        const bool goes_on =
            at > 0 && symbols_[at].text == "*" && kind(at - 1) == Kind::number && numeral(at - 1).unit == nullptr;
        const bool is_bullet = at + 1 == side.begin && (symbols_[at].new_line || at == 0) && !goes_on;
        const bool follows_symbol = at > 0 && side.begin < equals && kind(at) == Kind::number &&
                                    !is_digit(text_[symbols_[at].begin]) && !symbols_[at].new_line &&
                                    symbols_[at - 1].text.size() <= 4 &&
                                    is_letter(symbols_[at - 1].text.empty() ? ' ' : symbols_[at - 1].text.front());
        // "exp (-1/2)" is the argument of a function that we do not know.
        const bool is_argument = at > 0 && at == side.begin && kind(at) == Kind::open && symbols_[at - 1].text == "exp";
        // What stands before the "x" is on other lines, as a stacked fraction is.
        const bool is_last_factor = at > 0 && kind(at) == Kind::function && symbols_[at - 1].text == "x";
        side.symbolic = is_argument || is_last_factor || side.begin == equals || !symbols_[equals - 1].ends_operand() ||
                        (at < side.begin && !is_bullet && kind(side.begin - 1) != Kind::close) || follows_symbol;
        return side;
    }

    [[nodiscard]] std::vector<std::size_t> numerals_of(const Side& side) const {
        std::vector<std::size_t> indices;
        for (std::size_t at = side.begin; at < side.end; ++at) {
            if (kind(at) == Kind::number) indices.push_back(symbols_[at].numeral);
        }
        return indices;
    }

    [[nodiscard]] bool is_value(const Side& side) const {
        const auto is_plain = [](const Symbol& symbol) {
            return symbol.kind == Kind::number || symbol.kind == Kind::open || symbol.kind == Kind::close;
        };
        const auto first = symbols_.begin() + static_cast<std::ptrdiff_t>(side.begin);
        return numerals_of(side).size() == 1 &&
               std::all_of(first, first + static_cast<std::ptrdiff_t>(side.end - side.begin), is_plain);
    }

    // "2402-2480 MHz" is a range, and "3 dBm/2 mW" two forms of one value.
    [[nodiscard]] bool is_pair(const Side& side) const {
        if (side.end - side.begin != 3 || kind(side.begin) != Kind::number || kind(side.begin + 2) != Kind::number)
            return false;
        const Numeral& first = numeral(side.begin);
        const Numeral& second = numeral(side.begin + 2);
        if (symbols_[side.begin + 1].text == "-")
            return second.unit != nullptr && second.unit->dimension == "frequency";
        return symbols_[side.begin + 1].text == "/" && first.unit != nullptr && first.unit->is_logarithmic();
    }

    void add_step(const Side& side, WorkedEquation& equation) {
        std::string step;
        for (std::size_t at = side.begin; at < side.end; ++at) {
            const Symbol& symbol = symbols_[at];
            if (symbol.kind != Kind::number) {
                const bool is_spaced = symbol.kind == Kind::operation && symbol.text != "^" && at > side.begin &&
                                       symbols_[at - 1].ends_operand();
                step.append(is_spaced || symbol.kind == Kind::constant || symbol.kind == Kind::function
                                ? (step.empty() || step.ends_with(' ') || step.ends_with('(') ? "" : " ")
                                : "");
                step.append(symbol.text).append(is_spaced ? " " : "");
                continue;
            }
            const bool is_added = at > side.begin && symbols_[at - 1].ends_operand();
            const bool is_signed = text_[symbol.begin] == '-' || text_[symbol.begin] == '+';
            const bool is_argument =
                at > side.begin && kind(at - 1) == Kind::function && !symbols_[at - 1].text.ends_with('^');
            step.append(!is_added ? "" : is_signed ? " + " : " ").append(is_argument ? "(#" : "#");
            step.append(std::to_string(symbol.numeral)).append(is_argument ? ")" : "");
            if (numeral(at).unit != nullptr && numeral(at).unit->id == "%") step.append(" / 100");
            if (numeral(at).unit != nullptr && numeral(at).unit->dimension == "area" && !has_large_value(at))
                step.append("^2");
            equation.operands.push_back(symbol.numeral);
        }
        equation.steps.push_back(std::move(step));
    }

    // "20 cm²" is a radius squared; "5026.5 cm²" is an area.
    [[nodiscard]] bool has_large_value(std::size_t at) const { return numeral(at).number.value > 500; }

    void finish(WorkedEquation& equation, std::size_t result) {
        equation.result = result;
        for (const std::size_t operand : equation.operands) found_.in_formula[operand] = true;
        found_.in_formula[result] = false;
        found_.equations.push_back(std::exchange(equation, {}));
    }

    // A key may hold the working of its value: "Duty cycle (1.392 ms / 1.498 ms)   92.9 %".
    std::size_t read_worked_key(std::size_t open) {
        constexpr std::size_t most_between = 6;  // a footnote mark and a symbol
        if (open == 0 || kind(open - 1) != Kind::word || symbols_[open].new_line) return open;
        Side side{open, open + 1};
        while (kind(side.end) == Kind::number || kind(side.end) == Kind::operation) ++side.end;
        const auto operands = numerals_of(side);
        const auto is_measured = [&](std::size_t at) { return numerals_[at].number.has_decimals(); };
        if (kind(side.end++) != Kind::close || operands.size() < 2 || !std::ranges::all_of(operands, is_measured))
            return open;
        for (std::size_t at = side.end; at < std::min(side.end + most_between + 1, symbols_.size()); ++at) {
            if (symbols_[at].new_line) break;
            if (kind(at) != Kind::number || !numeral(at).number.has_decimals()) continue;
            // Only a quotient that gives another kind of thing is no pair of values.
            const bool is_quotient = symbols_[open + 2].text == "/" && numeral(open + 1).unit != nullptr &&
                                     numeral(open + 1).unit == numerals_[operands.back()].unit;
            const bool is_share = numeral(at).unit == nullptr || numeral(at).unit->dimension.empty();
            if (!is_quotient || !is_share || !(symbols_[at].wide_gap || kind(at - 1) == Kind::equals)) break;
            WorkedEquation equation;
            add_step(side, equation);
            finish(equation, symbols_[at].numeral);
            return at;
        }
        return open;
    }

    // Returns the last symbol that it has read.
    std::size_t read_chain(std::size_t equals) {
        const Side head = side_before(equals);
        // "S = ..." on one line and "S = 0.01" on a later one are one chain, as are lines that start with "=".
        const std::string_view name =
            equals > 0 && kind(equals - 1) == Kind::word ? symbols_[equals - 1].text : std::string_view();
        const bool goes_on = (symbols_[equals].new_line && head.symbolic) || (!name.empty() && name == pending_name_);
        WorkedEquation equation = goes_on && symbols_[equals].begin - pending_at_ < pending_reach
                                      ? std::exchange(pending_, {})
                                      : WorkedEquation{};
        if (!head.symbolic && !numerals_of(head).empty() && !is_value(head) && !is_pair(head) &&
            head.begin >= read_until_)
            add_step(head, equation);
        std::size_t at = equals;
        for (bool more = true; more;) {
            const Side side = side_after(at);
            if (side.symbolic) {
                for (const std::size_t index : numerals_of(side)) found_.in_formula[index] = true;
            } else if (is_value(side)) {
                if (!equation.steps.empty()) finish(equation, numerals_of(side).front());
            } else if (!is_pair(side)) {
                add_step(side, equation);
            }
            more = !side.symbolic && kind(side.end) == Kind::equals;
            read_until_ = side.end;
            at = more ? side.end : std::max(at, side.end - 1);
        }
        if (!equation.steps.empty()) {
            pending_ = std::move(equation);
            pending_name_ = name.empty() ? pending_name_ : name;
            pending_at_ = symbols_[at].begin;
            for (const std::size_t operand : pending_.operands)
                found_.in_formula[operand] = found_.in_formula[operand] || numerals_[operand].unit == nullptr;
        }
        return at;
    }

    std::string_view text_;
    const std::vector<Numeral>& numerals_;
    std::vector<Symbol> symbols_;
    Arithmetic found_;
    WorkedEquation pending_;
    std::string_view pending_name_;
    std::size_t pending_at_ = 0;
    std::size_t read_until_ = 0;
};

}  // namespace

Arithmetic find_arithmetic(std::string_view text, const std::vector<Numeral>& numerals, const Vocabulary& vocabulary) {
    return EquationFinder(text, numerals, vocabulary).find();
}

}  // namespace rfaudit
