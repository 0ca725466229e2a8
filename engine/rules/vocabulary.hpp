// The words and patterns by which text is read, gathered from all packs.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/lexicon.hpp"
#include "engine/rules/pattern.hpp"

namespace rfaudit {

// Undoes one kind of damage that text extraction does to printed arithmetic.
struct Repair {
    std::string says;
    Pattern pattern;
    std::string rewrite;
};

// Tells the quantity of an unlabelled number from the form of its equation, or from the words after it.
struct Shape {
    std::string quantity;
    Pattern pattern;
};

// Words that stand for a number: "GSM" for one time slot.
struct Implication {
    std::vector<std::string> words;
    std::string quantity;
    std::string value;
};

struct Vocabulary {
    Lexicon quantity_words;  // entry: twice the quantity's index, plus one for a hint
    Lexicon tag_words;       // entry: the tag's index
    Lexicon band_words;      // entry: the band plan's index
    Lexicon implied_words;   // entry: the implication's index
    std::map<std::string, Lexicon, std::less<>> word_lists;
    std::map<std::string, std::vector<Pattern>, std::less<>> pattern_lists;
    std::map<std::string, std::string, std::less<>> glyphs;  // a character or LaTeX command, and its plain form
    std::vector<Repair> repairs;
    std::vector<Shape> shapes;
    std::vector<Shape> trailers;  // words after a value that tell its quantity: "of the time"
    std::vector<Implication> implications;

    // A list that no pack gives is empty.
    [[nodiscard]] const Lexicon& words(std::string_view list) const;
    [[nodiscard]] bool has_word(std::string_view list, std::string_view text) const {
        return words(list).occurs_in(text);
    }
    // The first match of a list's patterns, or of its first group if it has one; a null view if there is none.
    [[nodiscard]] std::string_view search(std::string_view list, std::string_view text) const;
    [[nodiscard]] bool matches(std::string_view list, std::string_view text) const;
};

}  // namespace rfaudit
