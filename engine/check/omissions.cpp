// A sum of ratios must hold every transmitter that can be on at the same time.
#include <set>

#include "engine/check/findings.hpp"

namespace rfaudit {
namespace {

enum class Mention { none, unnamed, named };

// Whether any of the sentences names the radio, or speaks of all radios by naming none.
Mention mention_of(const std::string& radio, const std::vector<std::string>& sentences, const Ledger& ledger) {
    Mention best = Mention::none;
    for (const std::string& sentence : sentences) {
        const auto matches = ledger.rules.vocabulary.band_words.find(sentence);
        const auto is_it = [&](const Lexicon::Match& match) { return ledger.rules.bands[match.entry].radio == radio; };
        const bool names_it = std::ranges::any_of(matches, is_it) || sentence.find(radio) != std::string::npos;
        const bool names_all = ledger.rules.vocabulary.has_word("all", sentence);
        best = std::max(best, names_it || names_all ? Mention::named
                              : matches.empty()     ? Mention::unnamed
                                                    : Mention::none);
    }
    return best;
}

// The radios whose results a sum is made of. Empty unless each of its members is traced to a row.
std::set<std::string> radios_in(const Assessment& sum, const Ledger& ledger) {
    std::set<std::string> radios;
    bool is_traced = true;
    for (const TermPtr& member : sum.term->inputs) {
        bool in_row = false;
        const auto note = [&](const Term& part) {
            if (part.source != Source::printed || in_row || part.quantity->is_limit ||
                !ledger.in_row(part.fact->source()))
                return;
            in_row = true;
            radios.insert(ledger.radio_of(part.fact->source().record));
        };
        visit(*member, note, true);
        is_traced = is_traced && (in_row || member->quantity->is_limit || member->value.value >= 1);
    }
    return is_traced && radios.size() > 1 ? radios : std::set<std::string>();
}

// For each radio, its channel that is nearest the limit.
std::map<std::string, const Assessment*> worst_of_each_radio(const std::vector<Assessment>& assessments,
                                                             const Ledger& ledger) {
    std::map<std::string, const Assessment*> worst;
    for (const Assessment& each : assessments) {
        if (!ledger.in_row(*each.fact) || !each.firm || each.term->members > 1 || each.quantity->is_field) continue;
        const Assessment*& kept = worst[ledger.radio_of(each.fact->record)];
        if (kept == nullptr || each.margin_db() < kept->margin_db()) kept = &each;
    }
    return worst;
}

// A table's one total that passes over a row of its own is no worst case if that row is higher than one that it takes
// for the same radio.
void add_higher_rows(Assessment& sum, const std::vector<Assessment>& assessments, const Ledger& ledger) {
    std::map<std::size_t, double> taken;
    for (const TermPtr& member : sum.term->inputs) {
        const Fact* fact = principal_of(*member).fact;
        if (fact == nullptr || ledger.table_of(fact->record) != ledger.table_of(sum.fact->record) ||
            fact->record == sum.fact->record)
            return;
        taken[fact->record] = member->value.value;
    }
    for (const Assessment& each : assessments) {
        const std::size_t record = each.fact->record;
        const auto is_lower_twin = [&](const auto& member) {
            return ledger.radio_of(member.first) == ledger.radio_of(record) && member.second < each.value / each.limit;
        };
        if (ledger.table_of(record) != ledger.table_of(sum.fact->record) || each.term->members > 1 ||
            each.quantity->is_field || taken.contains(record) || std::ranges::none_of(taken, is_lower_twin))
            continue;
        taken[record] = each.value / each.limit;
        sum.value += taken[record];
        sum.omitted += (sum.omitted.empty() ? "" : ", ") + ledger.entries[record].record->label;
        sum.firm = false;
    }
}

}  // namespace

void complete_sums(std::vector<Assessment>& assessments, const Ledger& ledger) {
    std::vector<std::pair<Assessment*, std::set<std::string>>> sums;
    std::set<std::string> summed;
    for (Assessment& each : assessments) {
        if (!each.quantity->dimension.empty() || each.quantity->essential ||
            (each.term->members < 2 && each.term->source != Source::equation))
            continue;
        auto radios = radios_in(each, ledger);
        summed.insert(radios.begin(), radios.end());
        if (!radios.empty()) sums.emplace_back(&each, std::move(radios));
    }
    if (sums.empty()) return;
    const auto worst = worst_of_each_radio(assessments, ledger);
    Assessment& sum = *std::ranges::max(sums, {}, [](const auto& each) { return each.first->value; }).first;
    Assessment whole = sum;
    for (const auto& [radio, channel] : worst) {
        // A radio that is in another of the report's sums belongs to another combination.
        if (summed.contains(radio) || mention_of(radio, ledger.report.apart, ledger) != Mention::none) continue;
        whole.value += channel->value / channel->limit;
        whole.omitted += (whole.omitted.empty() ? "" : ", ") + ledger.entries[channel->fact->record].record->label;
        whole.firm = whole.firm && mention_of(radio, ledger.report.together, ledger) == Mention::named;
    }
    const auto is_rival = [&](const auto& each) {
        return ledger.table_of(each.first->fact->record) == ledger.table_of(sum.fact->record) &&
               !nearly_equal(each.first->value, sum.value);
    };
    if (ledger.in_row(*sum.fact) && std::ranges::none_of(sums, is_rival) && whole.passes())
        add_higher_rows(whole, assessments, ledger);
    if (sum.passes() && !whole.passes()) sum = std::move(whole);
}

}  // namespace rfaudit
