// Turns the bytes of a shown string into characters and widths. PoDoFo's own font classes misread silently.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

struct Character {
    std::string text;      // UTF-8; " " for any space, unknown_character if the font does not say
    float width = 0;       // in ems
    bool certain = false;  // the viewer chooses the glyph by this very character
};

class Font {
  public:
    Font() = default;
    Font(const Font&) = delete;
    Font& operator=(const Font&) = delete;
    virtual ~Font() = default;

    // The length of the code that starts `bytes`: at least 1.
    [[nodiscard]] virtual std::size_t code_length(std::string_view bytes) const = 0;

    // The result lives as long as the font.
    const Character& character(std::string_view code);

    // The height of the letters at size 1; only a Type 3 font has its own scale.
    [[nodiscard]] virtual float em() const { return 1; }

  private:
    virtual Character decode(std::string_view code) = 0;

    std::unordered_map<std::uint32_t, Character> decoded_;
    std::array<const Character*, 256> low_codes_{};  // a short cut into decoded_
};

// A missing dictionary gives a font of unknown characters.
std::unique_ptr<Font> load_font(const Object& dictionary);

// For text that the file holds as a string: its codes are UTF-8, and its widths Helvetica's.
std::unique_ptr<Font> unicode_font();

}  // namespace rfaudit::pdf
