// What a header or key says that its number is. A label only proposes; the engine's arithmetic decides.
#pragma once

#include "engine/model/report.hpp"
#include "extractors/records/numerals.hpp"

namespace rfaudit {

struct Label {
    struct Mention {
        const Quantity* quantity = nullptr;
        bool is_hint = false;
        Range range;
    };
    std::string text;
    std::vector<Mention> mentions;
    std::vector<const Unit*> units;
    std::vector<std::string> tags;
    std::vector<std::string> bands;
    bool foreign = false;  // has a word of another test
    bool ignored = false;  // names no quantity, and has a word for a count or an index
    bool highest = false;

    [[nodiscard]] bool names_quantity() const { return !mentions.empty() || !units.empty(); }
};

// What all the readers of one document share.
struct Reader {
    const Rulebook& rules;
    const Vocabulary& vocabulary;
    NumeralReader numerals;
    Report& report;
    int next_series = 0;
    int next_table = 0;
    std::size_t concluded_after = 0;          // records before the conclusion that was read last
    std::vector<std::string> topics;          // the tags that the table or section in hand is about
    std::vector<std::string> lasting_topics;  // and that the whole report is

    std::vector<std::string> claimed;  // the tiers and body parts that it says it goes by

    // Whether a quantity's words count here.
    [[nodiscard]] bool is_in_place(const Quantity& quantity) const;
    [[nodiscard]] Label label(std::string_view text) const;
    // A header may be the formula of its column, whose words and units are then those of the inputs.
    [[nodiscard]] Label header(std::string_view text) const;
    [[nodiscard]] std::vector<std::string> tags_in(std::string_view text) const;
    [[nodiscard]] std::vector<std::string> bands_in(std::string_view text) const;

    // `unit` is the number's own, or null. A `terse` label is a header or key, whose unit may be a slip of the pen.
    [[nodiscard]] std::vector<Meaning> meanings(const Label& label, const Unit* unit, double value, bool terse) const;
    // For a number that nothing names: whatever it could be, in one of `units` if any are given.
    [[nodiscard]] std::vector<Meaning> guesses(double value, const std::vector<const Unit*>& units = {}) const;
    [[nodiscard]] const Quantity* quantity_of(const Reading& reading) const;
};

// Hands what a label says, besides its meanings, over to a number.
void describe_by(const Label& label, Reading& reading);

// The result without a unit of which this is the regulation's limit; null if there is none.
const Quantity* result_held_against(const Numeral& bound, const Rulebook& rules);

Reading reading_of(const Numeral& numeral, const PlainText& text);

// "1/8" and "1:8.3" under a duty cycle are one value.
std::optional<Reading> fraction_of(const Numeral& above, const Numeral& below, const Label& label,
                                   const PlainText& text);

// Sets the meanings that neighbours give one another: the parts of "13 ± 1", of "2402-2480" and of "14 dBm (25 mW)".
void relate(Reading& first, Reading& second, const Numeral& first_numeral, const Numeral& second_numeral,
            std::string_view between, const Reader& reader);

template <typename Item>
void add_new(std::vector<Item>& items, const std::vector<Item>& more) {
    for (const Item& item : more) {
        if (std::ranges::find(items, item) == items.end()) items.push_back(item);
    }
}

}  // namespace rfaudit
