#include "extractors/workbook/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <chrono>
#include <cmath>
#include <utility>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::workbook {
namespace {

using Section = NumberFormat::Section;
using Kind = Section::Kind;
constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_code = 255;  // Excel's own limit

// Spreadsheets round the fifteen digits that they keep, half away from zero: 1.005 shows as 1.01.
class Decimal {
  public:
    explicit Decimal(double magnitude, int shift = 0) {
        const std::string text = fmt::format("{:.14e}", magnitude);
        digits_ = text[0] + text.substr(2, 14);
        exponent_ = magnitude == 0 ? 0 : std::stoi(text.substr(17)) + shift;
    }

    [[nodiscard]] int exponent() const { return exponent_; }

    // Divided by 10^power, to so many decimals. A number below 1 starts with the point.
    [[nodiscard]] std::string fixed(int decimals, int power = 0) const {
        const int kept = exponent_ - power + 1 + decimals;
        const auto count = static_cast<std::size_t>(std::max(kept, 0));
        std::string text = digits_;
        text.resize(count, '0');
        if (kept >= 0 && count < digits_.size() && digits_[count] >= '5') increment(text);
        text.erase(0, text.find_first_not_of('0'));
        const auto places = static_cast<std::size_t>(decimals);
        text.insert(0, places - std::min(places, text.size()), '0');
        return text.insert(text.size() - places, ".");
    }

  private:
    static void increment(std::string& digits) {
        auto digit = digits.rbegin();
        for (; digit != digits.rend() && *digit == '9'; ++digit) *digit = '0';
        if (digit == digits.rend()) {
            digits.insert(0, "1");
        } else {
            ++*digit;
        }
    }

    std::string digits_;
    int exponent_ = 0;
};

// Drops the zeros that are optional, and adds those that are not. A whole part is never left empty.
std::string padded(std::string number, const Section& section) {
    const std::size_t point = number.find('.');
    const std::size_t shortest = point + 1 + static_cast<std::size_t>(section.least_decimals);
    while (number.size() > shortest && number.ends_with('0')) number.pop_back();
    if (number.ends_with('.')) number.pop_back();
    const auto whole = static_cast<std::size_t>(std::max(section.least_whole, 1));
    return number.insert(0, whole - std::min(whole, point), '0');
}

// With several places before the point, as in "##0.0E+0", the exponent is a multiple of their number.
std::string scientific(const Decimal& number, const Section& section) {
    const int step = std::max(section.whole_places, 1);
    int power = number.exponent() - (number.exponent() % step + step) % step;
    if (std::cmp_greater(number.fixed(section.decimals, power).find('.'), step)) power += step;
    return fmt::format("{}E{}{:0{}}", padded(number.fixed(section.decimals, power), section), power < 0 ? '-' : '+',
                       std::abs(power), section.exponent_digits);
}

std::string general(double magnitude) {
    constexpr int characters = 11;
    const Decimal number(magnitude);
    const int exponent = number.exponent();
    const std::string plain = padded(number.fixed(std::max(characters - 2 - std::max(exponent, 0), 0)), {});
    // A small number stays plain only if that loses none of its digits.
    const bool fits = exponent >= -4 ? exponent < characters : plain == padded(number.fixed(14 - exponent), {});
    return fits ? plain : scientific(number, {.decimals = 5, .exponent_digits = 2});
}

std::string time_of_day(double days) {
    const long seconds = std::lround(days * 86400);
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string date(double days, Epoch epoch) {
    using namespace std::chrono;
    // The 1900 system counts a 29 February 1900 that never was.
    const sys_days start = epoch == Epoch::from_1904 ? 1904y / January / 1 : 1899y / December / (days < 60 ? 31 : 30);
    const year_month_day day = start + std::chrono::days(static_cast<int>(days));
    return fmt::format("{}-{:02}-{:02}", int{day.year()}, unsigned{day.month()}, unsigned{day.day()});
}

std::string digits_of(double magnitude, const Section& section, Epoch epoch) {
    constexpr double after_year_9999 = 2958466;
    if (section.kind == Kind::words) return {};
    if (section.kind == Kind::general || !std::isfinite(magnitude)) return general(magnitude);
    if (section.kind == Kind::digits) {
        const Decimal number(magnitude, section.shift);
        return section.exponent_digits > 0 ? scientific(number, section)
                                           : padded(number.fixed(section.decimals), section);
    }
    if (magnitude >= after_year_9999) return general(magnitude);
    return section.kind == Kind::date ? date(magnitude, epoch) : time_of_day(magnitude);
}

class SectionParser {
  public:
    explicit SectionParser(std::string_view& code) : rest_(code) {}

    // Takes the code up to the next semicolon.
    Section parse() {
        while (!rest_.empty() && rest_.front() != ';') step();
        if (section_.kind == Kind::date || section_.kind == Kind::time) section_.before = section_.after = "";
        if (section_.kind == Kind::digits) section_.shift -= 3 * commas_;
        return section_;
    }

  private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view take_until(char end) {
        const std::string_view taken = take(rest_.find(end));
        take(1);
        return taken;
    }

    std::string_view take_character() {
        std::size_t length = 1;
        while (length < rest_.size() && !starts_character(rest_[length])) ++length;
        return take(length);
    }

    static char lower(char letter) { return static_cast<char>(std::tolower(static_cast<unsigned char>(letter))); }

    void add_text(std::string_view text) { (section_.kind == Kind::words ? section_.before : section_.after) += text; }

    void step() {
        constexpr std::string_view keyword = "general";
        if (std::ranges::equal(rest_.substr(0, keyword.size()), keyword, {}, lower)) {
            take(keyword.size());
            section_.kind = Kind::general;
            return;
        }
        const std::string_view character = take_character();
        if (!take_quoted(character.front()) && !take_numeric(character.front())) add_text(character);
    }

    bool take_quoted(char sign) {
        if (sign == '"') add_text(take_until('"'));
        if (sign == '\\') add_text(take_character());
        if (sign == '[') take_bracket(take_until(']'));
        if (sign == '_' || sign == '*') take_character();  // padding
        return std::string_view("\"\\[_*").find(sign) != npos;
    }

    // A condition, a currency, elapsed time, or else a colour.
    void take_bracket(std::string_view inside) {
        const std::size_t operand = std::min(inside.find_first_not_of("<>="), inside.size());
        if (operand > 0) {
            section_.comparison = inside.substr(0, operand);
            const std::string_view bound = trimmed(inside.substr(operand));
            std::from_chars(bound.data(), bound.data() + bound.size(), section_.bound);
        } else if (inside.starts_with('$')) {
            add_text(inside.substr(1, inside.find('-') - 1));
        } else if (!inside.empty() && inside.find_first_not_of("hmsHMS") == npos) {
            section_.kind = Kind::time;
        }
    }

    bool take_numeric(char sign) {
        const char letter = lower(sign);
        const bool is_number = section_.kind == Kind::digits;
        if (sign == '0' || sign == '#' || sign == '?') {
            add_place(sign == '0');
        } else if (sign == '.' && !after_point_) {
            after_point_ = true;
        } else if (sign == ',' && is_number) {
            ++commas_;
        } else if (letter == 'e' && is_number && rest_.find_first_of("+-") == 0) {
            take(1);
            section_.exponent_digits = std::max(static_cast<int>(take(rest_.find_first_not_of("0#")).size()), 1);
        } else if (sign == '/' && is_number && rest_.find_first_of("?#0123456789") == 0) {
            take(rest_.find_first_not_of("?#0123456789"));
            section_.kind = Kind::general;
        } else if (sign == '@') {
            section_.kind = Kind::general;
        } else {
            if (sign == '%') section_.shift += 2;
            return !is_number && section_.kind != Kind::general && take_calendar(letter);
        }
        return true;
    }

    // "m" is a month unless hours or seconds stand with it.
    bool take_calendar(char letter) {
        const bool is_clock = letter == 'h' || letter == 's';
        has_day_ = has_day_ || letter == 'y' || letter == 'd';
        if (!has_day_ && !is_clock && letter != 'm') return false;
        section_.kind = has_day_ || (!is_clock && section_.kind != Kind::time) ? Kind::date : Kind::time;
        return true;
    }

    void add_place(bool must_be_filled) {
        if (section_.kind == Kind::words) section_.kind = Kind::digits;
        if (section_.kind != Kind::digits) return;
        commas_ = 0;             // between places they group, and only at the end do they scale
        section_.after.clear();  // likewise a space or a dash
        ++(after_point_ ? section_.decimals : section_.whole_places);
        if (must_be_filled && after_point_) section_.least_decimals = section_.decimals;
        if (must_be_filled && !after_point_) ++section_.least_whole;
    }

    std::string_view& rest_;
    Section section_;
    bool after_point_ = false;
    bool has_day_ = false;
    int commas_ = 0;
};

bool meets(double value, const Section& section) {
    const char relation = value < section.bound ? '<' : value > section.bound ? '>' : '=';
    return section.comparison.find(relation) != npos;
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
    code = code.empty() ? "General" : code.substr(0, longest_code);
    for (bool more = true; more;) {
        const bool is_for_text = !sections_.empty() && code.substr(0, code.find(';')).find('@') != npos;
        if (is_for_text) break;
        sections_.push_back(SectionParser(code).parse());
        more = !code.empty() && sections_.size() < 3;
        if (more) code.remove_prefix(1);
    }
}

NumberFormat NumberFormat::built_in(int id) {
    const auto among = [id](std::initializer_list<int> ids) { return std::ranges::count(ids, id) > 0; };
    if (among({1, 3, 5, 6, 37, 38, 41, 42})) return NumberFormat("0");
    if (among({2, 4, 7, 8, 39, 40, 43, 44})) return NumberFormat("0.00");
    if (among({9, 10})) return NumberFormat(id == 9 ? "0%" : "0.00%");
    if (among({11, 48})) return NumberFormat(id == 11 ? "0.00E+00" : "##0.0E+0");
    if (among({18, 19, 20, 21, 32, 33, 45, 46, 47})) return NumberFormat("h:mm");
    // From 27 on, they are East Asian.
    if (among({14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58})) return NumberFormat("yyyy");
    return NumberFormat();
}

// Without conditions, the sections are for positive numbers, negative ones and zero.
const Section& NumberFormat::section_for(double value) const {
    for (std::size_t at = 0; at + 1 < sections_.size(); ++at) {
        const Section& section = sections_[at];
        const bool is_usual = at == 1 ? value < 0 : value > 0 || (value == 0 && sections_.size() == 2);
        if (section.comparison.empty() ? is_usual : meets(value, section)) return section;
    }
    static const Section otherwise{.kind = Kind::general};
    return sections_.back().comparison.empty() || meets(value, sections_.back()) ? sections_.back() : otherwise;
}

std::string NumberFormat::shown(double value, Epoch epoch) const {
    if (!std::isfinite(value)) return {};
    const Section& section = section_for(value);
    std::string digits = digits_of(std::abs(value), section, epoch);
    std::string before = section.before;
    std::string after = section.after;
    if (value < 0 && !digits.empty()) {
        if (before.ends_with('(') && after.find(')') != npos) after.erase(after.find(')'), 1);
        before.erase(before.find_last_not_of("(- ") + 1);
        if (before.ends_with("−")) before.erase(before.rfind("−"));
        if (after.starts_with('-')) after.erase(0, 1);
        if (digits.find_first_of("123456789") != npos) digits.insert(0, before.empty() ? "-" : " -");
    }
    return std::string(trimmed(before + digits + after));
}

std::string in_general_format(double value) {
    return NumberFormat().shown(value);
}

}  // namespace rfaudit::workbook
