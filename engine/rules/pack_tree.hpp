// A pack's TOML as one flat array of values. It holds no pointer, so the stock packs can be parsed when the product is
// built, and read in place: parsing them would take longer than auditing a short report.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit {

struct PackSource {
    std::string name;  // shown in errors
    std::string text;  // UTF-8
};

// A mistake in a pack; what() starts with "file:line:column: ".
class RuleError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

struct PackValue {
    enum class Kind : std::uint8_t { table, list, text, number, flag, other };
    struct Run {
        std::uint32_t first = 0;
        std::uint32_t size = 0;
    };
    struct Position {
        std::uint32_t line = 1;
        std::uint32_t column = 1;
    };

    Kind kind = Kind::other;
    Run key;            // in the tree's characters
    Run content;        // a text's characters, or the values in a table or a list
    double number = 0;  // 1 or 0 for a flag
    Position key_position;
    Position position;
};

struct PackTree {
    std::string_view name;
    std::string_view characters;
    std::span<const PackValue> values;  // the first is the top table
};

// What a tree made at run time points into.
struct ParsedPack {
    std::string name;
    std::string characters;
    std::vector<PackValue> values;

    [[nodiscard]] PackTree tree() const { return {name, characters, values}; }
};

// Throws RuleError.
ParsedPack parse_pack(const PackSource& source);

[[noreturn]] void fail_at(std::string_view pack, PackValue::Position position, std::string_view message);

// A pack in rules/, embedded at build time.
struct StockPack {
    std::string_view text;
    PackTree tree;
};

std::span<const StockPack> stock_packs();

}  // namespace rfaudit
