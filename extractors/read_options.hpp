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
    // Whether a text matches the named list of the vocabulary's patterns. Unset: no picture is passed over for its
    // words.
    std::function<bool(std::string_view list, std::string_view text)> matches;
    std::size_t cores = 1;  // that OCR may keep busy
};

}  // namespace rfaudit
