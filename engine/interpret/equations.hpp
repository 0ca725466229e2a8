// Evaluates a printed equation as it is written, and as it may have been before its symbols were lost.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

class WrittenEquation {
  public:
    WrittenEquation(const Figure& result, const Figures& figures);
    // Some of its steps, with another number in the place of one operand unless that is null.
    WrittenEquation(const Figure& result, const Figures& figures, std::span<const std::string> written,
                    const Figure* operand, double instead);

    // For the result in one sense: the equation as printed, and each mended form that gives the result.
    [[nodiscard]] Terms terms(const Sense& sense) const;
    // Whether some form of it has this value, in the base unit.
    [[nodiscard]] bool gives(const Sense& sense, const Estimate& value) const;
    // Whether it is legible as printed, and misses its result by less than damage to its symbols would make it.
    [[nodiscard]] bool narrowly_fails() const;
    // Whether some form of it gives its result as printed.
    [[nodiscard]] bool holds() const;

  private:
    struct Form {
        std::string text;
        Estimate value;
        double repairs = 0;
    };
    [[nodiscard]] std::vector<std::string> steps(std::span<const std::string> written, const Figure* operand,
                                                 double instead) const;
    [[nodiscard]] bool is_near(const Form& form) const;
    [[nodiscard]] bool is_legible() const;
    void mend(const std::vector<std::string>& steps);

    const Figure& result_;
    const Figures& figures_;
    std::vector<Form> forms_;  // the fewest repairs first
};

}  // namespace rfaudit
