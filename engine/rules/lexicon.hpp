// Finds known phrases in text. Case, accents, spaces and punctuation inside a phrase do not count, so "tune-up" also
// matches "Tune Up" and "tuneup", "distance" matches a header broken as "Distanc/e", and a plural matches its singular.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit {

class Lexicon {
  public:
    struct Match {
        std::size_t begin = 0;
        std::size_t end = 0;
        std::size_t entry = 0;
    };

    // A phrase may stand for several entries.
    void add(std::string_view phrase, std::size_t entry = 0);
    // Call once after the last add().
    void seal();

    // From left to right; the longest phrase wins, so "power density" hides "power".
    [[nodiscard]] std::vector<Match> find(std::string_view text) const;
    [[nodiscard]] bool occurs_in(std::string_view text) const { return !find(text).empty(); }

    // The words that no phrase matches, but would with one inner letter put in, taken out or moved by one: "Limt".
    // A changed letter is not tried, since that makes a ratio of a radio.
    [[nodiscard]] std::vector<Match> find_misspelt(std::string_view text) const;

  private:
    struct Phrase {
        std::string letters;
        std::size_t entry = 0;
    };
    using Position = std::vector<Phrase>::const_iterator;

    // The longest phrase that starts with the word at `begin`, and where it ends.
    [[nodiscard]] std::pair<Position, std::size_t> longest(std::string_view text, std::size_t begin) const;

    [[nodiscard]] bool may_start(std::string_view text, std::size_t at) const;

    std::vector<Phrase> phrases_;
    // For each first letter, a bit for each second one. Most words of a text are ruled out by these two.
    std::array<std::uint64_t, 64> openings_{};
};

}  // namespace rfaudit
