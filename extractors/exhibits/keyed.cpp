// Reads the description of a device: "Antenna gain: 2.4G: 2 dBi, 5G: 3 dBi", in lines, in cells or in a sentence.
#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t longest_key = 60;
constexpr std::size_t most_keyless = 8;

// "Power (dBm): 14.2"
const Unit* unit_in(std::string_view key, const Reader& reader) {
    const auto units = reader.numerals.units_in(key);
    return units.size() == 1 ? units.front().second : nullptr;
}

// The levels of one line. Each has the words before it for its subject, or those after it, as in "2 dBi for Wi-Fi".
class ValueLine {
  public:
    ValueLine(const PlainText& text, const std::string& key, Range line, Reader& reader)
        : text_(text), key_(key), line_(line), reader_(reader), numerals_(reader.numerals.numerals(text.text(), line)) {
        for (std::size_t at = 1; at < numerals_.size(); ++at) {
            if (numerals_[at].plus_minus && numerals_[at - 1].unit == nullptr)
                numerals_[at - 1].unit = numerals_[at].unit;
        }
        const bool is_alone = numerals_.size() == 1 && stripped(text[line]) == text[numerals_.front().range];
        if (is_alone) numerals_.front().unit = unit_in(key, reader);
        std::erase_if(numerals_, [](const Numeral& each) { return !is_level_unit(each.unit) || each.plus_minus; });
    }

    void read() {
        std::size_t begin = line_.begin;
        std::string label = key_;
        for (std::size_t at = 0; at < numerals_.size(); ++at) {
            const Numeral& numeral = numerals_[at];
            const std::string before(text_[{begin, numeral.range.begin}]);
            const std::string_view after =
                text_[{numeral.end, at + 1 < numerals_.size() ? numerals_[at + 1].range.begin : line_.end}];
            const std::string_view trailing = reader_.search("trailing_subject", after);
            begin =
                trailing.empty() ? numeral.end : numeral.end + static_cast<std::size_t>(trailing.end() - after.begin());
            // The words of a sentence hold for the values that follow in it, until it names a level anew.
            if (at == 0 || reader_.has("power", before) || reader_.has("gain", before)) label = key_ + ' ' + before;
            add(numeral, {label + ' ' + std::string(trailing), before + ' ' + std::string(trailing)}, before);
        }
    }

  private:
    void add(const Numeral& numeral, const Wording& wording, std::string_view before) {
        auto fact = level_of(numeral, *numeral.unit, wording, reader_);
        if (!fact || reader_.matches("lower_bound", before)) return;
        const std::string line = key_ + ' ' + std::string(text_[line_]);
        // A manual may cap the gain, but a test report that does so recites the rule.
        const bool may_cap = fact->topic == Topic::gain && reader_.kind == ExhibitKind::manual;
        if (reader_.matches(may_cap ? "example" : "requirement", line)) return;
        if (fact->topic == Topic::power && reader_.section == Section::power &&
            is_usual_limit(fact->value.value, reader_))
            return;
        fact->bound = may_cap && reader_.matches("requirement", line);
        fact->spectrum = spectrum_in(wording.subject, reader_);
        if (!fact->spectrum.is_known()) fact->spectrum = spectrum_in(key_, reader_);
        Found& found = reader_.add(std::move(*fact), text_, numeral.range);
        if (reader_.section == Section::power) found.nearby = reader_.plans_nearby();
        found.is_of_tested = found.fact.topic == Topic::gain && !reader_.matches("other_subject", wording.subject);
    }

    const PlainText& text_;
    const std::string& key_;
    Range line_;
    Reader& reader_;
    std::vector<Numeral> numerals_;
};

void read_bands(const PlainText& text, const std::string& key, Range line, Reader& reader) {
    constexpr double widest = 2;  // beyond this it is the range of a test
    const bool may_describe = reader.section == Section::general || reader.kind == ExhibitKind::exposure;
    if (!may_describe || reader.wants_fields || !reader.matches("band_key", key) || reader.has("no_band", key)) return;
    const std::vector<PrintedBand> bands = bands_in(text.text(), line, unit_in(key, reader), reader);
    std::size_t begin = line.begin;
    for (const PrintedBand& band : bands) {
        const std::string_view words =
            text[{std::exchange(begin, band.range.end), bands.size() == 1 ? line.end : band.range.begin}];
        if (band.spectrum.high > widest * band.spectrum.low || reader.has("receiver", words)) continue;
        // "802.11n 20 MHz"
        const bool may_be_width = band.spectrum.low >= 1 && spectrum_in(text[band.range], reader).low == 0;
        if (may_be_width && !application::plans_in(words, reader.rules).empty()) continue;
        Fact fact{Topic::band, flattened(text[band.range]), {}, {}, {}, band.spectrum};
        fact.spectrum.plans = application::plans_in(key + ' ' + std::string(words), reader.rules);
        reader.add(std::move(fact), text, band.range);
    }
}

// Up to a colon or a wide gap, if words and no value stand before it.
std::size_t key_end(std::string_view line, const Reader& reader) {
    const std::size_t begin = line.find_first_not_of(' ');
    const std::size_t end = std::min(line.find(':'), line.find("  ", begin));
    if (end == npos) return line.size() < longest_key && std::ranges::none_of(line, is_digit) ? line.size() : 0;
    if (std::ranges::none_of(line.substr(0, end), is_letter)) return 0;
    const auto is_value = [](const Numeral& each) { return is_level_unit(each.unit); };
    return std::ranges::any_of(reader.numerals.numerals(line, {0, end}), is_value) ? 0 : end;
}

bool may_hold_a_value(std::string_view line) {
    return std::ranges::any_of(line, is_digit) || line.size() < longest_key;
}

}  // namespace

void read_keyed(const PlainText& text, const std::string& key, Range range, Reader& reader) {
    for (std::size_t begin = range.begin; begin < range.end;) {
        const Range line{begin, std::min(text.text().find('\n', begin), range.end)};
        ValueLine(text, key, line, reader).read();
        read_bands(text, key, line, reader);
        begin = line.end + 1;
    }
}

void LineReader::read(const Page& page, const Text& line, Reader& reader) {
    if (stripped(line.chars).empty()) return;
    const std::string carried = std::exchange(key_, {});
    const bool is_worth_it =
        may_hold_a_value(line.chars) && (!carried.empty() || reader.matches("worth_reading", line.chars));
    if (is_worth_it) return read_line(page, line, carried, reader);
    keyless_.clear();
}

void LineReader::read_line(const Page& page, const Text& line, const std::string& carried, Reader& reader) {
    PlainText text(reader.rules.vocabulary);
    const Range whole = text.append({&page, &line});
    const std::size_t end = key_end(text.text(), reader);
    const std::string own = flattened(text[{0, end}]);
    const bool has_key = reader.matches("any_key", own);
    // "802.11g: 14 dBm" under "Output power: 802.11b: 15 dBm"
    if (!has_key && reader.matches("mere_subject", stripped(text.text()))) {
        read_keyed(text, carried, whole, reader);
        key_ = carried;
        if (reader.section == Section::general && keyless_.size() < most_keyless) keyless_.emplace_back(&page, &line);
        return;
    }
    read_keyed(text, own, {end == 0 ? 0 : std::min(text.text().find_first_not_of(" :.", end), whole.end), whole.end},
               reader);
    if (has_key) key_ = own;
    const bool is_level_key = has_key && !reader.matches("band_key", own);
    for (const auto& [its_page, above] : std::exchange(keyless_, {})) {
        PlainText earlier(reader.rules.vocabulary);
        if (is_level_key) read_keyed(earlier, own, earlier.append({its_page, above}), reader);
    }
}

}  // namespace rfaudit::exhibits
