// What the parts of extractors/exhibits share. Only the highest figure of a radio is compared, so one that is passed
// over costs little, and a limit that is taken for a power costs a false alarm: in doubt, a figure is left out.
#pragma once

#include <deque>
#include <optional>

#include "engine/application/spectrum.hpp"
#include "extractors/records/numerals.hpp"

namespace rfaudit::exhibits {

using application::PlanIds;

// What the last heading was about.
enum class Section { general, power, other_test, exposure };

// A fact whose spectrum is still as printed.
struct Found {
    Fact fact;
    PlanIds nearby;
    bool is_of_tested = false;  // unless it says otherwise, it is about the radio that the report tests
};

struct Reader {
    const Rulebook& rules;
    NumeralReader numerals;
    ExhibitKind kind = ExhibitKind::other;
    bool wants_fields = false;  // field strengths are read only for want of a power

    Section section = Section::general;
    std::vector<int> section_number;  // {8, 2} under "8.2 Output power"
    Detector section_detector = Detector::unstated;
    Plane section_plane = Plane::unstated;
    std::deque<std::string_view> recent;  // the last few lines, the latest first
    std::vector<Found> found;

    // By the vocabulary's list "exhibit_NAME".
    [[nodiscard]] bool has(std::string_view name, std::string_view text) const;
    [[nodiscard]] bool matches(std::string_view name, std::string_view text) const;
    [[nodiscard]] std::string_view search(std::string_view name, std::string_view text) const;

    // Keeps track of the section and of the last lines; `line` must outlive the reader.
    void pass(std::string_view line, bool in_columns = false);
    [[nodiscard]] PlanIds plans_nearby() const;
    Found& add(Fact fact, const PlainText& text, Range range);
    void note_heading(std::string_view line, bool only_if_numbered);
};

// ---- sorting.cpp

// `texts` are those of the pages.
ExhibitKind kind_by_content(const std::vector<std::string>& texts, bool calculates, const ApplicationRules& rules);

// ---- levels.cpp

// What stands round a number.
struct Wording {
    std::string label;    // its header or key
    std::string subject;  // its row, or the words that say which mode it is for
    bool in_table = false;
    bool beside_power_limit = false;  // its row has one of the limits that the radio rules set for a power
};

bool is_level_unit(const Unit* unit);
// A power, a gain or a field strength, with all but its place and spectrum; none if the number is something else.
std::optional<Fact> level_of(const Numeral& numeral, const Unit& unit, const Wording& wording, const Reader& reader);
bool is_usual_limit(double milliwatts, const Reader& reader);
Detector detector_in(std::string_view text, const Reader& reader);
Plane plane_in(std::string_view text, const Reader& reader);

struct PrintedBand {
    Range range;
    Spectrum spectrum;
};
// The frequencies and ranges in a text. Those without a unit count where `usual` gives one.
std::vector<PrintedBand> bands_in(std::string_view text, Range range, const Unit* usual, const Reader& reader);
// The first frequency in a text that is no bandwidth, and the plans that the text names.
Spectrum spectrum_in(std::string_view text, const Reader& reader);

// ---- keyed.cpp

// Values in the range, which may have several lines, under one key.
void read_keyed(const PlainText& text, const std::string& key, Range range, Reader& reader);

// Reads "key: value" lines and sentences. A line without a key of its own goes on with the last.
class LineReader {
  public:
    void read(const Page& page, const Text& line, Reader& reader);

  private:
    void read_line(const Page& page, const Text& line, const std::string& carried, Reader& reader);

    std::string key_;
    // The last lines that had no key of their own. A key that is centred on its values comes after the first of them.
    std::vector<std::pair<const Page*, const Text*>> keyless_;
};

// ---- tables.cpp

class TableReader {
  public:
    void read(const Page& page, const Table& table, Reader& reader);

  private:
    std::vector<std::string> headers_;  // by column; they stay for a table that goes on
};

// ---- sentences.cpp

// A page as running text, with a row of a table on each line.
PlainText running_text(const Page& page, const Vocabulary& vocabulary);
// Distances, SAR values, body-worn use, and what transmits together or needs no evaluation.
void read_sentences(const PlainText& text, Reader& reader);

// ---- identity.cpp

void read_identity(const PlainText& text, bool is_cover, Reader& reader);

// ---- grant.cpp

// The rows of bands and powers, and the caps on gain in the notes.
void read_grant(const PlainText& text, Reader& reader);

}  // namespace rfaudit::exhibits
