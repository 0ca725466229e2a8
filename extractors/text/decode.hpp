// Turns a text file, in whatever encoding it was saved, into UTF-8 with '\n' line ends.
#pragma once

#include <string>
#include <string_view>

namespace rfaudit {

struct Decoded {
    std::string text;
    std::string guessed;  // the encoding that was assumed, where the bytes leave it in doubt
};

// Throws a ReadError if the bytes are no text.
Decoded decode(std::string_view bytes);

// For files that have no place for a notice: doubt about the encoding is a ReadError too.
std::string decode_text(std::string_view bytes);

}  // namespace rfaudit
