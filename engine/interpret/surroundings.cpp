// Looks outwards from a row or passage. Each look is bounded, so that a report's time grows with its length alone.
#include "engine/interpret/inputs.hpp"

namespace rfaudit {
namespace {

constexpr std::ptrdiff_t reach = 120;  // figures looked at on each side, in tables and again in text
constexpr std::ptrdiff_t reach_in_table = 3;
constexpr std::size_t most_finds = 14;
constexpr std::size_t most_frequencies = 40;

using Listed = std::vector<const Figure*>;

void add_nearest(const Listed& family, std::pair<std::size_t, std::size_t> entries, std::ptrdiff_t most, Listed& near) {
    const auto entry_of = [](const Figure* figure) { return figure->entry; };
    const auto before = std::ranges::lower_bound(family, entries.first, {}, entry_of);
    const auto after = std::ranges::lower_bound(family, entries.second, {}, entry_of);
    near.insert(near.end(), before - std::min(most, before - family.begin()), before);
    near.insert(near.end(), after, after + std::min(most, family.end() - after));
}

bool repeats(const Figure& one, const Figure& other) {
    return one.number.value == other.number.value && one.sense().quantity == other.sense().quantity &&
           one.sense().unit == other.sense().unit && !one.reading->range_end && one.status != Status::wrong &&
           other.status != Status::wrong && !one.test_case.differs_from(other.test_case);
}

}  // namespace

Evidence Surroundings::evidence_for(const Figure& figure, std::size_t entry, const Subject& subject) const {
    const auto [first, last] = figures_.rows_round(entry);
    const bool in_own_table = figures_.in_row(figure) && first <= figure.entry && figure.entry < last;
    // The rows of a table are all as far from a text, and so are all those of another table.
    const auto [its_first, its_last] = figures_.rows_round(figure.entry);
    const std::size_t between = in_own_table        ? 0
                                : its_first >= last ? its_first - last
                                                    : first - std::min(first, its_last);
    const Kinship kinship = kinship_of(subject, *figure.subject);
    // The radios of one device mostly share a distance.
    const bool is_shared = figure.quantity() != nullptr && figure.quantity()->is_separation();
    Evidence evidence;
    evidence.add(Clue::outside)
        .add(Clue::remoteness, std::log1p(static_cast<double>(between)))
        .add(Clue::printed_later, figure.entry > entry ? 0.5 : 0)
        .add_if(in_own_table, Clue::other_row)
        .add_if(kinship.same_name, Clue::same_name)
        .add_if(kinship.same_channel, Clue::same_channel)
        .add_if(kinship.same_band, Clue::same_radio)
        .add(Clue::other_radio, !kinship.other_radio ? 0
                                : is_shared          ? 0.3
                                                     : 1)
        .add_if(figure.reading->operand, Clue::other_operand);
    return evidence;
}

const std::vector<Surroundings::Find>& Surroundings::round(std::size_t entry, const Subject& subject,
                                                           const Quantity& family) {
    const auto [known, is_new] = finds_.try_emplace({entry, &subject, &family});
    if (!is_new) return known->second;
    Listed near;
    add_nearest(figures_.family(family, false), {entry, entry + 1}, reach, near);
    add_nearest(figures_.family(family, true), figures_.rows_round(entry), reach, near);
    if (figures_.entries[entry].is_row())
        add_nearest(figures_.family(family, true), {entry, entry + 1}, reach_in_table, near);

    std::vector<std::pair<double, const Figure*>> ranked;
    for (const Figure* figure : near) {
        const auto sense =
            std::ranges::find(figure->senses, &family, [](const Sense& each) { return &each.quantity->root(); });
        // What a row's name implies is that row's alone.
        const bool is_implied = figures_.in_row(*figure) && figure->reading->place.excerpt.text.empty();
        if (sense == figure->senses.end() || is_implied) continue;
        Evidence evidence = evidence_for(*figure, entry, subject);
        ranked.emplace_back(evidence.add(Clue::doubtful_meaning, sense->doubt).score(figures_.rules.weights), figure);
    }
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& each) { return each.first; });
    std::vector<Find>& finds = known->second;
    for (const auto& each : ranked) {
        const auto is_same = [&](const Find& find) { return repeats(*find.figure, *each.second); };
        if (std::ranges::none_of(finds, is_same))
            finds.push_back({each.second, evidence_for(*each.second, entry, subject), each.first});
        if (finds.size() == (family.from_bands ? most_frequencies : most_finds)) break;
    }
    return finds;
}

}  // namespace rfaudit
