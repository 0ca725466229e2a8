// What the caller may choose about reading a file.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace rfaudit {

struct ReadOptions {
    std::string password;
    bool ocr = true;
    // Whether a text speaks of RF exposure; it decides which pages are worth OCR. Unset: every text does.
    std::function<bool(std::string_view)> is_about_exposure;
};

}  // namespace rfaudit
