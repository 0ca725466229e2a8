#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t longest_heading = 110;
constexpr std::ptrdiff_t most_heading_words = 9;  // without a number
constexpr std::size_t lines_kept = 6;

std::string list_of(std::string_view name) {
    return std::string("exhibit_").append(name);
}

// "Output power and spectral density" is about both. Each test may have its own list of instruments.
std::optional<Section> section_in(std::string_view heading, const Reader& reader) {
    if (reader.has("exposure_heading", heading)) return Section::exposure;
    if (reader.has("power_heading", heading) && !reader.has("spurious", heading)) return Section::power;
    if (reader.has("other_heading", heading)) return Section::other_test;
    if (reader.has("bench_heading", heading) && reader.section != Section::power) return Section::other_test;
    return reader.has("general_heading", heading) ? std::optional(Section::general) : std::nullopt;
}

std::vector<int> number_of(std::string_view heading, const Reader& reader) {
    std::vector<int> parts;
    bool in_part = false;
    for (const char each : reader.search("heading_number", heading)) {
        if (is_digit(each) && !in_part) parts.push_back(0);
        in_part = is_digit(each);
        if (in_part) parts.back() = 10 * parts.back() + (each - '0');
    }
    return parts;
}

// 8.3 and 9 follow 8.2, where 8.2.1 is a part of it, and 1 is a step of its procedure.
bool follows(const std::vector<int>& next, std::vector<int> number) {
    if (next.empty() || next.size() > number.size()) return false;
    number.resize(next.size());
    ++number.back();
    return next == number;
}

bool is_part_of(const std::vector<int>& next, const std::vector<int>& number) {
    return !number.empty() && next.size() > number.size() && std::equal(number.begin(), number.end(), next.begin());
}

}  // namespace

bool Reader::has(std::string_view name, std::string_view text) const {
    return rules.vocabulary.has_word(list_of(name), text);
}

bool Reader::matches(std::string_view name, std::string_view text) const {
    return rules.vocabulary.matches(list_of(name), text);
}

std::string_view Reader::search(std::string_view name, std::string_view text) const {
    return rules.vocabulary.search(list_of(name), text);
}

void Reader::pass(std::string_view line, bool in_columns) {
    line = stripped(line);
    if (line.empty()) return;
    recent.push_front(line);
    if (recent.size() > lines_kept) recent.pop_back();
    note_heading(line, in_columns);
}

void Reader::note_heading(std::string_view line, bool only_if_numbered) {
    line = stripped(line);
    if (line.empty() || line.size() > 2 * longest_heading || kind > ExhibitKind::test_report) return;
    const std::vector<int> number = is_digit(line.front()) ? number_of(line, *this) : std::vector<int>();
    const std::string heading = flattened(line);
    const auto words = std::ranges::count(heading, ' ') + 1;
    if (number.empty() && (only_if_numbered || words > most_heading_words)) return;
    auto next = heading.size() <= longest_heading ? section_in(heading, *this) : std::nullopt;
    if (!next && follows(number, section_number)) next = Section::general;
    if (!next || matches("no_heading", heading)) return;
    if (next == Section::general && is_part_of(number, section_number)) return;
    if (number.empty() && matches("keyed_line", line) && !matches("heading_key", line)) return;
    // The steps of a procedure are numbered from 1 again.
    if (section == Section::power && next == Section::other_test && !number.empty() && number < section_number) return;
    const bool goes_on = section == next && (number.empty() || is_part_of(number, section_number));
    if (!goes_on) section_number = number;
    section = *next;
    const Detector detector = detector_in(heading, *this);
    if (!goes_on || detector != Detector::unstated) section_detector = detector;
    section_plane = plane_in(heading, *this);
}

PlanIds Reader::plans_nearby() const {
    for (const std::string_view line : recent) {
        PlanIds plans = line.size() <= longest_heading ? application::plans_in(line, rules) : PlanIds();
        if (!plans.empty()) return plans;
    }
    return {};
}

Found& Reader::add(Fact fact, const PlainText& text, Range range) {
    fact.place = text.place_of(range);
    fact.place.cell.reset();
    fact.doubtful = fact.doubtful || text.is_scanned(range);
    fact.in_exposure = section == Section::exposure;
    return found.emplace_back(Found{std::move(fact)});
}

}  // namespace rfaudit::exhibits
