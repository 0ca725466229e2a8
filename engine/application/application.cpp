#include "engine/application/application.hpp"

#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit {
namespace {

using application::Dossier;

// Of a manual, only the distance is sought, and that comparison says if it may have been missed.
void add_unread(Dossier& dossier) {
    for (std::size_t at = 0; at < dossier.exhibits.size(); ++at) {
        const FiledExhibit& filed = dossier.exhibits[at];
        const std::vector<int>& pages = filed.exhibit->unread_pages;
        if (filed.audit->verdict == Verdict::unreadable) {
            dossier.result.gaps.push_back({{}, dossier.say("gap.unreadable", {{"file", filed.name}}), at, true});
        } else if (!pages.empty() && filed.exhibit->kind != ExhibitKind::manual) {
            const std::string reason = dossier.say(pages.size() == 1 ? "gap.unread-page" : "gap.unread-pages",
                                                   {{"file", filed.name},
                                                    {"count", std::to_string(pages.size())},
                                                    {"page", std::to_string(pages.front())}});
            // Drawings and photographs are all pictures, and nothing is compared with them.
            const bool matters = filed.exhibit->kind != ExhibitKind::other || std::ssize(pages) == filed.audit->pages;
            dossier.result.gaps.push_back({{}, reason, at, matters});
        }
    }
}

void run(const ExhibitComparison& comparison, Dossier& dossier) {
    if (comparison.topic == Topic::fcc_id) return compare_identities(comparison, dossier);
    if (comparison.topic == Topic::distance) return compare_distances(comparison, dossier);
    if (dossier.evaluated.empty()) return;
    if (comparison.topic == Topic::band) compare_bands(comparison, dossier);
    if (comparison.topic == Topic::power) compare_powers(comparison, dossier);
    if (comparison.topic == Topic::gain) compare_gains(comparison, dossier);
    if (comparison.topic == Topic::sar) compare_sar(comparison, dossier);
}

}  // namespace

Application compare_exhibits(const std::vector<FiledExhibit>& exhibits, const Rulebook& rules) {
    Dossier dossier(exhibits, rules);
    Application& result = dossier.result;
    result.fcc_id = fcc_id_of(dossier);
    result.radios = radios_of(dossier);
    add_unread(dossier);
    if (dossier.evaluated.empty())
        result.gaps.push_back(
            {{}, dossier.say(dossier.reports.empty() ? "gap.no-report" : "gap.no-channel"), {}, true});
    if (dossier.reports.empty()) return std::move(result);
    for (const ExhibitComparison& comparison : rules.application->comparisons) run(comparison, dossier);
    std::ranges::stable_sort(result.findings, {}, &Mismatch::severity);
    return std::move(result);
}

}  // namespace rfaudit
