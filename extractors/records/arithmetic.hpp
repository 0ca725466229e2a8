// Finds the worked equations in running text: arithmetic on numbers, an equals sign, and a result.
#pragma once

#include "extractors/records/numerals.hpp"

namespace rfaudit {

// Indices are into the text's numerals.
struct WorkedEquation {
    std::vector<std::string> steps;  // with "#n" for numeral n
    std::vector<std::size_t> operands;
    std::size_t result = 0;
};

struct Arithmetic {
    std::vector<WorkedEquation> equations;
    std::vector<bool> in_formula;  // for each numeral: an operand, or a constant in a symbolic formula
};

Arithmetic find_arithmetic(std::string_view text, const std::vector<Numeral>& numerals, const Vocabulary& vocabulary);

}  // namespace rfaudit
