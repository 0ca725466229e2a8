// Are the exhibits about one device? A module's own FCC ID, and a sister product's in a shared manual, are no mismatch.
#include <algorithm>

#include "engine/application/dossier.hpp"
#include "engine/rules/spelling.hpp"

namespace rfaudit::application {
namespace {

// Without hyphens and spaces, and with one sign for the characters that type and OCR confuse.
std::string skeleton(const Fact& identity, bool loosely) {
    constexpr std::string_view confused = "OQILSBZ";
    constexpr std::string_view as_digits = "0011582";
    std::string letters;
    for (const char each : identity.stated) {
        if (std::isalnum(static_cast<unsigned char>(each)) == 0) continue;
        const auto letter = static_cast<char>(std::toupper(static_cast<unsigned char>(each)));
        const std::size_t at = loosely ? confused.find(letter) : std::string_view::npos;
        letters += at != std::string_view::npos ? as_digits[at] : letter;
    }
    return letters;
}

bool are_same(const Fact& one, const Fact& other) {
    if (!one.doubtful && !other.doubtful) return skeleton(one, false) == skeleton(other, false);
    return edits_between(skeleton(one, true), skeleton(other, true)) <= 2;
}

Citations given_by(std::size_t exhibit, Topic topic, const Dossier& dossier) {
    Citations found;
    for (const auto* all : {&dossier.stated, &dossier.declared}) {
        for (const Citation& each : *all) {
            if (each.exhibit == exhibit && each.fact.topic == topic) found.push_back(&each);
        }
    }
    return found;
}

// The first that is no module's.
const Citation* own_id(std::size_t exhibit, const Dossier& dossier) {
    const Citations all = given_by(exhibit, Topic::fcc_id, dossier);
    const auto own = std::ranges::find_if(all, [](const Citation* each) { return !each->fact.of_module; });
    return own != all.end() ? *own : nullptr;
}

bool gives(std::size_t exhibit, const Fact& identity, const Dossier& dossier) {
    return std::ranges::any_of(given_by(exhibit, identity.topic, dossier),
                               [&](const Citation* each) { return are_same(each->fact, identity); });
}

bool is_called_a_module(const Fact& identity, const Dossier& dossier) {
    const auto calls_it_so = [&](const Citation& each) { return each.fact.of_module && are_same(each.fact, identity); };
    return std::ranges::any_of(dossier.stated, calls_it_so) || std::ranges::any_of(dossier.declared, calls_it_so);
}

// A module's papers may outnumber the device's own, so an exposure report's word counts for more if any other exhibit
// bears it out.
const Citation* application_id(const Dossier& dossier) {
    const Citation* best = nullptr;
    std::tuple<bool, bool, double> most;
    for (std::size_t at = 0; at < dossier.exhibits.size(); ++at) {
        const Citation* own = own_id(at, dossier);
        if (own == nullptr) continue;
        double votes = own->fact.doubtful ? -0.7 : 0;
        for (std::size_t other = 0; other < dossier.exhibits.size(); ++other)
            votes += gives(other, own->fact, dossier) ? 1 : 0;
        const bool is_report = dossier.kind_of(at) == ExhibitKind::exposure;
        const std::tuple weight(!is_called_a_module(own->fact, dossier), is_report && votes > 1.5,
                                votes - (is_report ? 0.5 : 0));
        if (best == nullptr || weight > most) std::tie(best, most) = std::pair(own, weight);
    }
    return best;
}

// One or two characters off, or cut short at either end.
bool is_misprint_of(const Fact& one, const Fact& other) {
    const std::string first = skeleton(one, true);
    const std::string second = skeleton(other, true);
    return edits_between(first, second) <= 2;
}

bool have_one_grantee(const Fact& one, const Fact& other) {
    const std::string first = skeleton(one, true);
    const std::size_t length = first.starts_with('2') ? 5 : 3;
    return first.substr(0, length) == skeleton(other, true).substr(0, length);
}

// A module's test report may be filed on its own, so it takes an exhibit of another kind to outvote the exposure
// report.
bool is_widespread(const Citation& identity, const Citations& others, const Dossier& dossier) {
    return std::ranges::any_of(others, [&](const Citation* each) {
        return dossier.kind_of(each->exhibit) != dossier.kind_of(identity.exhibit) &&
               are_same(each->fact, identity.fact);
    });
}

void compare_ids(const ExhibitComparison& comparison, std::size_t report, const Citations& others, Dossier& dossier) {
    const Citation* ours = own_id(report, dossier);
    if (ours == nullptr) return dossier.add_gap(comparison, "id-not-stated", {}, report);
    const bool is_borne_out =
        std::ranges::any_of(others, [&](const Citation* each) { return gives(each->exhibit, ours->fact, dossier); });
    Citations reported;
    for (const Citation* theirs : others) {
        const auto is_same = [&](const Citation* each) { return are_same(each->fact, theirs->fact); };
        const bool is_linked = gives(theirs->exhibit, ours->fact, dossier) || gives(report, theirs->fact, dossier);
        const bool is_module = is_called_a_module(theirs->fact, dossier) || is_called_a_module(ours->fact, dossier);
        if (is_linked || is_module || std::ranges::any_of(reported, is_same)) continue;
        // Another grantee's ID, among exhibits that otherwise agree, is that of a module whose papers are filed too.
        const bool is_akin = have_one_grantee(ours->fact, theirs->fact) || is_misprint_of(ours->fact, theirs->fact);
        const bool is_sure = !ours->fact.doubtful && !theirs->fact.doubtful &&
                             (is_akin || (!is_borne_out && is_widespread(*theirs, others, dossier)));
        dossier.add(comparison, is_sure ? Severity::warning : Severity::note, "identity.fcc-id", {}, *ours, *theirs);
        reported.push_back(theirs);
    }
}

// Models come in families and lists, so only a name that has nothing in common with the other is pointed out.
void compare_models(const ExhibitComparison& comparison, std::size_t report, Dossier& dossier) {
    const Citations ours = given_by(report, Topic::model, dossier);
    Citations tested = dossier.declared_on(Topic::model, comparison);
    std::erase_if(tested, [&](const Citation* each) {
        return dossier.kind_of(each->exhibit) != ExhibitKind::test_report || dossier.of_module[each->exhibit];
    });
    if (ours.empty() || tested.empty()) return;
    const auto are_akin = [](const Citation* one, const Citation* other) {
        const std::string first = skeleton(one->fact, true);
        const std::string second = skeleton(other->fact, true);
        return first.find(second) != std::string::npos || second.find(first) != std::string::npos;
    };
    if (std::ranges::find_first_of(ours, tested, are_akin) == ours.end())
        dossier.add(comparison, Severity::note, "identity.model", {}, *ours.front(), *tested.front());
}

}  // namespace

std::string fcc_id_of(const Dossier& dossier) {
    const Citation* identity = application_id(dossier);
    return identity != nullptr ? identity->fact.stated : "";
}

std::vector<bool> modules_among(const Dossier& dossier) {
    const Citation* identity = application_id(dossier);
    std::vector<bool> modules(dossier.exhibits.size());
    for (std::size_t at = 0; identity != nullptr && at < modules.size(); ++at) {
        const Citation* own = own_id(at, dossier);
        if (own == nullptr || gives(at, identity->fact, dossier) || dossier.kind_of(at) == ExhibitKind::manual)
            continue;
        const bool is_akin = have_one_grantee(own->fact, identity->fact) || is_misprint_of(own->fact, identity->fact);
        modules[at] = is_called_a_module(own->fact, dossier) || (!is_akin && !own->fact.doubtful);
    }
    return modules;
}

void compare_identities(const ExhibitComparison& comparison, Dossier& dossier) {
    Citations others;
    for (std::size_t at = 0; at < dossier.exhibits.size(); ++at) {
        const Citation* own =
            std::ranges::count(comparison.against, dossier.kind_of(at)) > 0 ? own_id(at, dossier) : nullptr;
        if (own != nullptr) others.push_back(own);
    }
    if (others.empty()) return dossier.add_gap(comparison, "no-id");
    for (const std::size_t report : dossier.reports) {
        compare_ids(comparison, report, others, dossier);
        compare_models(comparison, report, dossier);
    }
}

}  // namespace rfaudit::application
