#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t longest_heading = 110;
constexpr std::size_t lines_kept = 6;

std::string list_of(std::string_view name) {
    return std::string("exhibit_").append(name);
}

// "Power spectral density" names a power too, and "Output power and antenna gain" a description.
std::optional<Section> section_in(std::string_view heading, const Reader& reader) {
    if (reader.has("exposure_heading", heading)) return Section::exposure;
    const bool is_power = reader.has("power_heading", heading);
    if (reader.has("other_heading", heading) && !is_power) return Section::other_test;
    if (is_power) return Section::power;
    return reader.has("general_heading", heading) ? std::optional(Section::general) : std::nullopt;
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

void Reader::pass(std::string_view line, bool may_be_heading) {
    line = stripped(line);
    if (line.empty()) return;
    recent.push_front(line);
    if (recent.size() > lines_kept) recent.pop_back();
    if (!may_be_heading || line.size() > 2 * longest_heading || kind > ExhibitKind::test_report) return;
    const std::string heading = flattened(line);
    const auto next = heading.size() <= longest_heading ? section_in(heading, *this) : std::nullopt;
    if (!next || matches("no_heading", heading)) return;
    const bool goes_on = section == Section::power && next == Section::power;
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
