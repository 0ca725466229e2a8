// A CMap: how a font's strings divide into codes, and the characters or glyph numbers (CIDs) that those stand for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit::pdf {

class CMap {
  public:
    CMap() = default;
    // What cannot be understood is passed over.
    explicit CMap(std::string_view source);

    // The length of the code that starts `bytes`; 0 if no code space has it.
    [[nodiscard]] std::size_t code_length(std::string_view bytes) const;
    [[nodiscard]] std::optional<std::u32string> text_of(std::uint32_t code) const;
    [[nodiscard]] std::optional<std::uint32_t> cid_of(std::uint32_t code) const;
    // The predefined CMap that this one builds on, if any.
    [[nodiscard]] const std::string& base() const { return base_; }

  private:
    friend class CMapParser;

    struct CodeSpace {
        std::string low;
        std::string high;
    };
    // The last value counts up with the code.
    struct Range {
        std::uint32_t first = 0;
        std::uint32_t last = 0;
        std::u32string values;
    };

    static std::optional<std::u32string> look_up(const std::vector<Range>& ranges, std::uint32_t code);

    std::vector<CodeSpace> spaces_;
    std::vector<Range> texts_;  // by first code, as is cids_
    std::vector<Range> cids_;
    std::string base_;
};

// A code's bytes as a number, high byte first.
std::uint32_t code_of(std::string_view bytes);

std::u32string from_utf16(std::string_view big_endian);

}  // namespace rfaudit::pdf
