// The letter as a Word document, to be pasted onto a letterhead and edited.
#pragma once

#include <string>
#include <vector>

namespace rfaudit::workbench {

// Takes the parts that the letter's writer gives: its opening, one for each report, and its closing.
std::string word_letter(const std::vector<std::string>& parts);

}  // namespace rfaudit::workbench
