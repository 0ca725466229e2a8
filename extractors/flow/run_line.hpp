// Joins runs of formatted characters into the plain text of the page model.
#pragma once

#include <string>
#include <string_view>

#include "extractors/pdf/characters.hpp"

namespace rfaudit::flow {

// Symbol and Wingdings put their signs where other fonts have letters, or on a private page that mirrors those.
std::string in_face(std::string_view chars, pdf::Face face);

// In Unicode superscripts or, where those lack a character, as "^(...)".
std::string raised(std::string_view chars);

// The linear forms of an equation's structures.
std::string fraction(const std::string& numerator, const std::string& denominator);
std::string root(const std::string& radicand, const std::string& degree);

// An exponent is often typed as several runs, and must be raised as one.
class RunLine {
  public:
    void add(std::string_view more, bool is_raised = false);
    [[nodiscard]] bool empty() const { return chars_.empty() && exponent_.empty(); }
    // Gives the text, and starts anew.
    std::string take();

  private:
    std::string chars_;
    std::string exponent_;
};

}  // namespace rfaudit::flow
