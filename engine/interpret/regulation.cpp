#include "engine/interpret/regulation.hpp"

namespace rfaudit {
namespace {

using Tags = std::span<const Tag* const>;
using Levels = std::array<Tags, 4>;
constexpr std::size_t section = 2;  // the levels before it are beside the number

bool holds(Tags tags, const Tag& tag) {
    return std::ranges::count(tags, &tag) > 0;
}

std::optional<Clue> clue_for_method(const Tag& tag, const Levels& levels) {
    const auto named = std::ranges::find_if(levels, [&](Tags tags) { return holds(tags, tag); });
    if (named == levels.end()) return Clue::method_uncited;
    return named < levels.begin() + section ? std::optional(Clue::cited_here) : std::nullopt;
}

std::optional<Clue> clue_among_rivals(const Tag& tag, const Levels& levels) {
    const auto is_of_group = [&](const Tag* other) { return other->group == tag.group; };
    const auto nearest =
        std::ranges::find_if(levels, [&](Tags tags) { return std::ranges::any_of(tags, is_of_group); });
    if (nearest == levels.end()) return tag.is_default ? std::nullopt : std::optional(Clue::regulation_uncited);
    const bool is_beside = nearest < levels.begin() + section;
    if (holds(*nearest, tag)) {
        const auto is_default = [&](const Tag* other) { return is_of_group(other) && other->is_default; };
        if (!tag.is_default && std::ranges::any_of(*nearest, is_default)) return Clue::not_default;
        return is_beside ? std::optional(Clue::cited_here) : std::nullopt;
    }
    const bool goes_unsaid = tag.is_default && !tag.exclusive;
    if (!goes_unsaid && !holds(levels.back(), tag)) return Clue::regulation_uncited;
    return is_beside ? Clue::rival_here : Clue::rival_in_section;
}

// The report names the case somewhere, as one does who quotes the regulation, but not beside this number.
bool is_unclaimed(const Tag& tag, std::optional<Clue> clue, const Levels& levels) {
    const bool is_beside = holds(levels[0], tag) || holds(levels[1], tag);
    return tag.claimed_in_place && !is_beside && (clue == Clue::rival_in_section || clue == Clue::not_default);
}

}  // namespace

void weigh_regulation(Tags under, Tags of_label, const Entry& entry, const Figures& figures, Evidence& evidence) {
    const Levels levels{of_label, entry.tags, entry.section_tags, figures.tags};
    for (const Tag* tag : under) {
        auto clue = tag->has_rivals ? clue_among_rivals(*tag, levels) : clue_for_method(*tag, levels);
        const auto is_other_method = [&](const Tag* other) { return other->group == tag->group; };
        const bool has_rival = clue == Clue::method_uncited && std::ranges::any_of(of_label, is_other_method);
        if (is_unclaimed(*tag, clue, levels)) clue = Clue::unclaimed_case;
        if (clue && !evidence.has(*clue)) evidence.add(*clue, has_rival ? 1.5 : 1);
        const auto is_named = [&](const Tag* use) { return figures.names(*use); };
        // A column that names the limbs may stand beside one for the body.
        if (!evidence.has(Clue::ruled_out) && std::ranges::any_of(tag->ruled_out_by, is_named))
            evidence.add(Clue::ruled_out, holds(of_label, *tag) || holds(entry.tags, *tag) ? 1 : 2);
    }
}

}  // namespace rfaudit
