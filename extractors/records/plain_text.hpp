// Report text in one plain spelling (ASCII operators, "^" for raised text, no LaTeX or Markdown), with a way back
// from each byte to where it is printed.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/vocabulary.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

// The bytes [begin, end) of a PlainText.
struct Range {
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t size() const { return end - begin; }
    [[nodiscard]] bool empty() const { return end <= begin; }
};

// A line or a cell.
struct Origin {
    const Page* page = nullptr;
    const Text* text = nullptr;
    std::optional<CellAddress> cell;
    std::shared_ptr<const std::string> row;  // a cell's whole row as printed
    std::size_t offset_in_row = 0;
};

// One for each cell. They have an address if the table has an index among those that are shown.
std::vector<Origin> origins_of(const Table& table, const Page& page, std::optional<int> index = {});

class PlainText {
  public:
    explicit PlainText(const Vocabulary& vocabulary) : vocabulary_(&vocabulary) {}

    Range append(const Origin& origin);
    // Text that is not printed, such as a line break.
    void append(std::string_view filler);
    // Makes the line break that ends it a space.
    void join_line() { text_.back() = ' '; }

    [[nodiscard]] std::string_view text() const { return text_; }
    [[nodiscard]] std::string_view operator[](Range range) const { return text().substr(range.begin, range.size()); }
    [[nodiscard]] Place place_of(Range range) const;
    [[nodiscard]] float confidence_of(Range range) const;
    [[nodiscard]] bool is_scanned(Range range) const;

  private:
    struct Piece {
        std::size_t begin = 0;
        Origin origin;
    };
    [[nodiscard]] const Origin& origin_at(std::size_t offset) const;
    [[nodiscard]] Range printed(Range range) const;

    const Vocabulary* vocabulary_;
    std::string text_;
    std::vector<std::uint32_t> offsets_;  // of each byte's source, within its origin
    std::vector<Piece> pieces_;
};

// Appends the plain spelling of `printed`, and for each byte the offset that it came from.
void spell_plainly(std::string_view printed, const Vocabulary& vocabulary, std::string& text,
                   std::vector<std::uint32_t>& offsets);

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
inline bool is_space(char c) {
    return c == ' ' || c == '\n';
}
std::string_view stripped(std::string_view text);
// On one line, with single spaces.
std::string flattened(std::string_view text);

}  // namespace rfaudit
