#include "engine/application/dossier.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/application/calculation.hpp"

namespace rfaudit::application {
namespace {

// The exposure reports, and then each test report that has a calculation of its own.
std::vector<std::size_t> reports_among(const std::vector<FiledExhibit>& exhibits, const Rulebook& rules) {
    std::vector<std::size_t> reports;
    for (const ExhibitKind kind : {ExhibitKind::exposure, ExhibitKind::test_report}) {
        for (std::size_t at = 0; at < exhibits.size(); ++at) {
            const bool counts = kind == ExhibitKind::exposure || calculates_exposure(*exhibits[at].audit, rules);
            if (exhibits[at].exhibit->kind == kind && counts) reports.push_back(at);
        }
    }
    return reports;
}

bool is_radiated(const Fact& power) {
    return power.plane > Plane::conducted;
}

double ratio_of(const Exposure& exposure) {
    return std::pow(10, -exposure.margin_db / 10);
}

// A sum takes the worst channel of each radio, so it grows by what this one now lies above that.
std::optional<Exposure> sum_with(const Exposure& changed, std::size_t radio, const SimultaneousSet& set,
                                 const Audit& audit) {
    if (!set.exposure || std::ranges::count(set.radios, radio) == 0) return {};
    double before = 0;
    for (const Channel& channel : audit.device.radios.at(radio).channels) {
        for (const std::size_t at : channel.exposures) {
            if (audit.exposures.at(at).rule == changed.rule) before = std::max(before, ratio_of(audit.exposures[at]));
        }
    }
    Exposure sum = audit.exposures.at(*set.exposure);
    const double added = (ratio_of(changed) - before) * sum.limit;
    if (!sum.passes || added <= 0) return {};
    sum.working = fmt::format("{} + ({} - {})", format_number(sum.recomputed),
                              format_number(ratio_of(changed) * sum.limit), format_number(before * sum.limit));
    sum.recomputed += added;
    sum.margin_db = decibels(sum.limit / sum.recomputed);
    sum.passes = sum.recomputed <= sum.limit;
    sum.inputs.clear();
    return sum;
}

}  // namespace

void Consequence::keep_worse(std::optional<Exposure> other) {
    if (!other || !std::isfinite(other->margin_db)) return;
    if (!exposure || other->margin_db < exposure->margin_db) exposure = std::move(other);
}

Dossier::Dossier(const std::vector<FiledExhibit>& filed, const Rulebook& book)
    : exhibits(filed), rules(book), figures(*book.application), reports(reports_among(filed, book)) {
    for (const std::size_t report : reports) {
        for (Evaluated& channel : channels_of(exhibits[report], report, rules)) evaluated.push_back(std::move(channel));
    }
    for (std::size_t at = 0; at < exhibits.size(); ++at) {
        const bool has_section = std::ranges::count(reports, at) > 0;
        for (const Fact& fact : exhibits[at].exhibit->facts) {
            const bool is_ours = kind_of(at) == ExhibitKind::exposure || (has_section && fact.in_exposure);
            (is_ours ? stated : declared).push_back({at, fact});
        }
    }
    of_module = modules_among(*this);
    // Where a calculation was not read, the power that the report states for that radio stands in for it.
    const std::size_t worked = evaluated.size();
    for (const Citation* power : stated_on(Topic::power)) {
        const auto has_it = [&](const Evaluated& each) {
            return (each.power || each.radiated) && may_be_one(each.spectrum, power->fact.spectrum, rules);
        };
        if (power->fact.value.value == 0 || std::ranges::any_of(std::span(evaluated).first(worked), has_it)) continue;
        Evaluated& stand_in =
            evaluated.emplace_back(Evaluated{.exhibit = power->exhibit, .spectrum = power->fact.spectrum});
        (is_radiated(power->fact) ? stand_in.radiated : stand_in.power) = power->fact;
    }
}

Citations Dossier::stated_on(Topic topic) const {
    Citations found;
    for (const Citation& each : stated) {
        if (each.fact.topic == topic) found.push_back(&each);
    }
    return found;
}

Citations Dossier::declared_on(Topic topic, const ExhibitComparison& comparison) const {
    Citations found;
    for (const Citation& each : declared) {
        if (each.fact.topic == topic && std::ranges::count(comparison.against, kind_of(each.exhibit)) > 0)
            found.push_back(&each);
    }
    return found;
}

Channels Dossier::channels_for(const Spectrum& spectrum) const {
    Channels channels;
    Closeness closest = Closeness::overlapping;
    for (const Evaluated& each : evaluated) {
        const Closeness found = closeness(spectrum, each.spectrum, rules);
        if (found > closest) channels.clear();
        closest = std::max(closest, found);
        if (found == closest) channels.push_back(&each);
    }
    // A channel that does not say where it lies may be this one all the same.
    for (const Evaluated& each : evaluated) {
        const bool is_vague = each.spectrum.low == 0 || each.spectrum.plans.size() != 1;
        const Closeness found = closeness(spectrum, each.spectrum, rules);
        const bool is_candidate = found == Closeness::same_plan || !each.spectrum.is_known();
        if (is_vague && is_candidate && found < closest) channels.push_back(&each);
    }
    return channels;
}

bool Dossier::is_repeated(const Citation& figure) const {
    const Fact& fact = figure.fact;
    const auto is_same = [&](const Citation* ours) {
        return ours->fact.value.meets(fact.value) && may_be_one(ours->fact.spectrum, fact.spectrum, rules);
    };
    if (std::ranges::any_of(stated_on(fact.topic), is_same)) return true;
    // A figure of three digits and more is no coincidence, whatever its label.
    if (std::ranges::count_if(fact.stated, [](char each) { return each >= '1' && each <= '9'; }) < 3) return false;
    const auto has_it = [&](const Record& record) {
        return std::ranges::count(record.readings, fact.stated, &Reading::text) > 0;
    };
    return std::ranges::any_of(reports, [&](std::size_t report) {
        return report != figure.exhibit && std::ranges::any_of(exhibits[report].exhibit->report.records, has_it);
    });
}

bool Dossier::reports_have_gaps() const {
    return std::ranges::any_of(reports, [&](std::size_t report) { return !exhibits[report].audit->gaps.empty(); });
}

std::string Dossier::radio_name(const Spectrum& one, const Spectrum& other) const {
    const bool is_other_plainer = other.plans.size() == 1 ? one.plans.size() != 1 : !one.is_known();
    const std::string name = spectrum_name(is_other_plainer ? other : one, rules);
    return name.empty() ? say("transmitter") : name;
}

std::optional<Exposure> Dossier::reworked(const Evaluated& channel, const Change& change) {
    if (channel.channel == nullptr) return {};
    const FiledExhibit& report = exhibits.at(channel.exhibit);
    const Reworker& reworker =
        reworkers_.try_emplace(channel.exhibit, *report.exhibit, *report.audit, rules).first->second;
    Consequence worst;
    for (const std::size_t at : channel.channel->exposures) {
        const auto changed = report.audit->exposures.at(at).passes ? change(reworker, at) : std::nullopt;
        worst.keep_worse(changed);
        if (!changed || !changed->passes) continue;
        for (const SimultaneousSet& set : report.audit->device.together)
            worst.keep_worse(sum_with(*changed, channel.radio, set, *report.audit));
    }
    return worst.exposure;
}

std::string Dossier::say(const std::string& key, Messages::Arguments arguments) const {
    return rules.messages.say("compare." + key, arguments);
}

std::string Dossier::shown(const Fact& fact) const {
    const Unit* unit = fact.unit.empty() ? nullptr : rules.unit(fact.unit);
    return unit != nullptr ? fact.stated + ' ' + unit->shown : fact.stated;
}

std::string Dossier::source(const Citation& citation) const {
    return say(std::string("source.") + exhibit_kind_names.at(static_cast<std::size_t>(kind_of(citation.exhibit))));
}

Mismatch& Dossier::add(const ExhibitComparison& comparison, Severity severity, const std::string& key,
                       const std::string& radio, const Citation& ours, const Citation& theirs) {
    const double difference = std::abs(decibels(theirs.fact.value.value / ours.fact.value.value));
    std::string message = say(key, {{"radio", radio},
                                    {"evaluated", shown(ours.fact)},
                                    {"declared", shown(theirs.fact)},
                                    {"source", source(theirs)},
                                    {"difference", fmt::format("{:.2f}", difference)}});
    return result.findings.emplace_back(
        Mismatch{comparison.id, severity, std::move(message), comparison.cites, radio, {ours, theirs}});
}

void Dossier::add_unsafe(const ExhibitComparison& comparison, const std::string& key, const std::string& radio,
                         const Citation& ours, const Citation& theirs, const Consequence& consequence) {
    Mismatch& mismatch = add(comparison, Severity::warning, key, radio, ours, theirs);
    mismatch.reworked = consequence.exposure;
    if (!mismatch.reworked) {
        mismatch.message += say("then.unworked");
        return;
    }
    const Exposure& exposure = *mismatch.reworked;
    const bool is_sure = consequence.is_sure && !theirs.fact.doubtful && !exposure.doubtful;
    if (!exposure.passes && is_sure) mismatch.severity = Severity::error;
    const char* failing = is_sure ? "then.fails" : "then.may-fail";
    mismatch.message += say(exposure.passes ? "then.passes" : failing,
                            {{"name", exposure.name},
                             {"value", shown({.stated = format_number(exposure.recomputed), .unit = exposure.unit})},
                             {"limit", format_number(exposure.limit)}});
}

void Dossier::add_gap(const ExhibitComparison& comparison, const std::string& key, const std::string& radio,
                      std::optional<std::size_t> exhibit) {
    std::string reason = say("gap." + key, {{"radio", radio}, {"file", exhibit ? exhibits.at(*exhibit).name : ""}});
    if (std::ranges::count(result.gaps, reason, &Uncompared::reason) == 0)
        result.gaps.push_back({comparison.id, std::move(reason), exhibit, false, radio});
}

const Citation* highest_of(const Citations& figures) {
    const auto found =
        std::ranges::max_element(figures, {}, [](const Citation* each) { return each->fact.value.value; });
    return found != figures.end() ? *found : nullptr;
}

const Evaluated* highest_of(const Channels& channels, std::optional<Fact> Evaluated::*input) {
    const Evaluated* highest = nullptr;
    double most = 0;
    for (const Evaluated* each : channels) {
        const std::optional<Fact>& fact = each->*input;
        if (!fact || fact->value.value <= most) continue;
        highest = each;
        most = fact->value.value;
    }
    return highest;
}

}  // namespace rfaudit::application
