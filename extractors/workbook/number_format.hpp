// What a spreadsheet displays for a number under a format code (ECMA-376 part 1, 18.8.30 and 18.8.31).
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rfaudit::workbook {

enum class Epoch { from_1900, from_1904 };

// The digits are those displayed. Their notation is the plain one, so that no reader has to guess at it: no grouping,
// a minus where the format has only red or brackets, fractions as decimals, and dates as in ISO 8601.
class NumberFormat {
  public:
    explicit NumberFormat(std::string_view code = "General");
    static NumberFormat built_in(int id);

    // Empty where the format hides the value, as ";;;" does.
    [[nodiscard]] std::string shown(double value, Epoch epoch = Epoch::from_1900) const;

    // One of the code's parts between semicolons.
    struct Section {
        enum class Kind { words, general, digits, date, time };
        Kind kind = Kind::words;
        std::string before;  // the text around the number
        std::string after;
        int whole_places = 0;  // "##0" has three
        int least_whole = 0;   // ... and one that must be filled
        int decimals = 0;
        int least_decimals = 0;
        int exponent_digits = 0;  // 0 unless it is scientific
        int shift = 0;            // powers of ten: 2 for "%", -3 for a comma at the end
        std::string comparison;   // of "[>=100]"
        double bound = 0;
    };

  private:
    [[nodiscard]] const Section& section_for(double value) const;

    std::vector<Section> sections_;
};

// As the format "General" shows it in a column that is wide enough: at most eleven characters.
std::string in_general_format(double value);

}  // namespace rfaudit::workbook
