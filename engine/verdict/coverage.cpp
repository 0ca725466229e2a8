// What kind of document it is, and what of its calculation is not accounted for.
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

bool is_result(const Figure& figure) {
    const Quantity* quantity = figure.quantity();
    if (quantity == nullptr || !figure.term || figure.term->rule == nullptr) return false;
    // A radio test report quotes its service's cap on power too.
    const Rule& rule = *figure.term->rule;
    const bool is_cap = rule.inputs.empty() && rule.compares.empty() && quantity->dimension == "power";
    return quantity->limit != nullptr || (quantity->is_limit && !is_cap);
}

// Its line has more numbers with decimals than were read from it.
bool has_unread_decimal(const Figure& figure, const Figures& figures) {
    const Place& place = figure.reading->place;
    const std::string& line = place.excerpt.text;
    std::ptrdiff_t printed = 0;
    for (std::size_t at = 1; at + 1 < line.size(); ++at)
        printed += line[at] == '.' && std::isdigit(static_cast<unsigned char>(line[at + 1])) != 0 ? 1 : 0;
    return printed > std::ranges::count_if(figures.of(figure.entry), [&](const Figure& each) {
               return each.reading->place.line == place.line && each.number.has_decimals();
           });
}

// Of a table in which half the figures with decimals stand under no header and follow from nothing, the first of those.
const Figure* first_unread(std::size_t first, std::size_t last, const Figures& figures) {
    constexpr std::size_t enough = 4;
    std::vector<const Figure*> unread;
    std::size_t fine = 0;
    for (std::size_t entry = first; entry < last; ++entry) {
        const Record& record = *figures.entries[entry].record;
        for (const Figure& figure : record.foreign || record.quotes ? std::span<const Figure>() : figures.of(entry)) {
            if (figure.number.last_place > 0.05) continue;
            ++fine;
            const bool is_idle = figure.role == Role::not_ours || (figure.role == Role::input && figure.users.empty());
            if (is_idle && figure.quantity() == nullptr && figure.reading->label.empty()) unread.push_back(&figure);
        }
    }
    return unread.size() >= enough && 2 * unread.size() >= fine ? unread.front() : nullptr;
}

void add_unread_tables(const Figures& figures, Audit& audit) {
    for (std::size_t entry = 0; entry < figures.entries.size();) {
        const auto [first, last] = figures.rows_round(entry);
        const Figure* unread = figures.entries[entry].is_row() ? first_unread(first, last, figures) : nullptr;
        if (unread != nullptr) audit.gaps.push_back({unread->reading->place, figures.rules.messages.say("gap.table")});
        entry = std::max(last, entry + 1);
    }
}

}  // namespace

bool is_exposure_report(const Figures& figures) {
    if (figures.report.about_exposure) return true;
    // A sheet of figures may never say what it is, but then its headers name a result that follows from a power.
    const bool cites_method = std::ranges::any_of(figures.tags, [](const Tag* tag) { return tag->group == "method"; });
    return std::ranges::any_of(figures.all, [&](const Figure& figure) {
        const bool is_named = !figure.senses.empty() && figure.sense().evidence.has(Clue::named);
        const bool is_equated = figure.equation != nullptr && is_result(figure);
        return (is_named || (cites_method && (figures.in_row(figure) || is_equated))) && figure.is_worked() &&
               (is_result(figure) || (cites_method && figure.quantity()->is_tuned()));
    });
}

void add_radios_left_out(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    const Messages& messages = figures.rules.messages;
    for (const Figure* power : evaluations.unworked) {
        audit.gaps.push_back(
            {power->reading->place,
             messages.say("gap.unevaluated", {{"power", with_unit(stated_text(*power), *power->sense().unit)}})});
    }
    for (const auto& [place, name] : evaluations.left_out)
        audit.gaps.push_back({place, messages.say("gap.left-out", {{"radio", name}})});
}

void add_gaps(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    const Messages& messages = figures.rules.messages;
    add_unread_tables(figures, audit);
    // A result that was not read may be wrong, however well the inputs turn out.
    const auto is_unprinted = [&](const Evaluation& each) {
        const Quantity& worked = *each.as_evaluated.value->quantity;
        return worked.essential && !each.figure->is(worked) && has_unread_decimal(*each.figure, figures);
    };
    if (!evaluations.all.empty() && audit.gaps.empty() && std::ranges::all_of(evaluations.all, is_unprinted))
        audit.gaps.push_back({evaluations.all.front().figure->reading->place, messages.say("gap.unprinted")});
    // Right conversions alone do not make a report's exposure calculation checked; a largest allowed gain does.
    const auto is_solved_for = [](const Figure& figure) {
        return figure.is_worked() && figure.quantity()->may_be_stricter;
    };
    if (evaluations.all.empty() && audit.gaps.empty() && std::ranges::none_of(figures.all, is_solved_for))
        audit.gaps.push_back({{}, messages.say(audit.claims.empty() ? "gap.nothing" : "gap.no-result")});
}

}  // namespace rfaudit
