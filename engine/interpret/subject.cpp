#include "engine/interpret/subject.hpp"

#include <cctype>
#include <optional>

namespace rfaudit {
namespace {

constexpr double edge_slack = 1.025;  // "2.4 GHz" and "700 MHz" stand just outside their bands
constexpr double widest_band = 1.14;  // 5180 to 5825 MHz

bool overlaps(double low, double high, const Subject& subject, double slack) {
    return low <= subject.highest * slack && subject.lowest <= high * slack;
}

std::optional<bool> share_a_plan(const Subject& one, const Subject& other) {
    if (one.bands.empty() || other.bands.empty()) return std::nullopt;
    return std::ranges::any_of(one.bands, [&](const BandPlan* mine) {
        return std::ranges::any_of(other.bands, [&](const BandPlan* its) {
            return mine == its || mine->id == its->radio || mine->radio == its->id;
        });
    });
}

std::optional<bool> plan_holds(const Subject& named, const Subject& tuned) {
    if (named.has_frequency() || named.bands.empty() || !tuned.has_frequency()) return std::nullopt;
    return std::ranges::any_of(named.bands, [&](const BandPlan* band) {
        return overlaps(band->lower_edge, band->upper_edge, tuned, edge_slack);
    });
}

std::optional<bool> share_a_range(const Subject& one, const Subject& other) {
    if (!one.has_frequency() || !other.has_frequency()) return std::nullopt;
    return overlaps(one.lowest, one.highest, other, widest_band);
}

}  // namespace

std::string plain_name(std::string_view label) {
    std::string name;
    for (const char letter : label) {
        const auto byte = static_cast<unsigned char>(letter);
        if (std::isalnum(byte) != 0 || byte >= 0x80) name += static_cast<char>(std::tolower(byte));
    }
    return name;
}

bool lies_in(const BandPlan& band, double megahertz) {
    return band.lower_edge <= megahertz * edge_slack && megahertz <= band.upper_edge * edge_slack;
}

bool are_one_radio(const Subject& one, const Subject& other) {
    if (!one.number.empty() && !other.number.empty() && one.number != other.number) return false;
    if (one.bands.empty() || other.bands.empty()) {
        const Kinship kinship = kinship_of(one, other);
        return one.name == other.name ? !kinship.other_radio
                                      : kinship.same_band && one.bands.size() == other.bands.size();
    }
    // "WLAN" at 5180 MHz is the 5 GHz radio.
    const auto radio_of = [](const Subject& subject) {
        const auto tuned =
            std::ranges::find_if(subject.bands, [&](const BandPlan* band) { return lies_in(*band, subject.lowest); });
        return std::string_view((tuned != subject.bands.end() ? *tuned : subject.bands.front())->radio);
    };
    return radio_of(one) == radio_of(other);
}

Kinship kinship_of(const Subject& one, const Subject& other) {
    Kinship kinship{.same_name = !one.name.empty() && one.name == other.name};
    for (const auto agrees :
         {share_a_plan(one, other), plan_holds(one, other), plan_holds(other, one), share_a_range(one, other)}) {
        kinship.same_band |= agrees == true;
        kinship.other_radio |= agrees == false;
    }
    if (kinship.other_radio) return {.other_radio = true};
    kinship.same_channel =
        one.has_frequency() && nearly_equal(one.lowest, other.lowest) && nearly_equal(one.highest, other.highest);
    return kinship;
}

}  // namespace rfaudit
