#include "plugins/formats/application_wording.hpp"

#include <algorithm>
#include <set>

#include "plugins/formats/device_table.hpp"
#include "plugins/formats/notation.hpp"

namespace rfaudit {
namespace {

std::size_t standing_findings(const ApplicationOutcome& application, Severity severity) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < application.reviews.size(); ++at)
        count += application.compared.findings[at].severity == severity && !application.reviews[at].waived ? 1U : 0U;
    return count;
}

std::string change_line(const Messages& messages, const ChannelChange& change) {
    const char* whole = change.before.empty() ? "revision.added" : "revision.removed";
    const std::string none = messages.say("revision.none");
    return messages.say(change.quantity == "channel" ? whole : "revision.changed",
                        {{"channel", change.channel},
                         {"quantity", change.quantity},
                         {"before", change.before.empty() ? none : change.before},
                         {"after", change.after.empty() ? none : change.after}});
}

}  // namespace

const char* name_of(ExhibitKind kind) {
    return exhibit_kind_names.at(static_cast<std::size_t>(kind));
}

std::string ApplicationWording::headline() const {
    const auto some = [&](const char* key, std::size_t count) {
        return count > 0 ? counted(messages_, key, count) : "";
    };
    const std::vector<Uncompared>& gaps = application_.compared.gaps;
    const auto waived = static_cast<std::size_t>(std::ranges::count(application_.reviews, true, &Review::waived));
    const std::string found = joined({some("count.errors", standing_findings(application_, Severity::error)),
                                      some("application.warnings", standing_findings(application_, Severity::warning)),
                                      some("application.set-aside", waived + application_.ignored)},
                                     ", ");
    const char* quiet = std::ranges::any_of(gaps, &Uncompared::unread) ? "application.in-part" : "application.quiet";
    return joined(
        {messages_.say(found.empty() ? quiet : "application.found",
                       {{"found", found},
                        {"exhibits", counted(messages_, "application.exhibits", application_.exhibits.size())}}),
         some("application.gaps", gaps.size())},
        " ");
}

Verdict ApplicationWording::verdict() const {
    if (standing_findings(application_, Severity::error) > 0) return Verdict::conclusion_fails;
    if (standing_findings(application_, Severity::warning) > 0) return Verdict::discrepancies;
    return std::ranges::any_of(application_.compared.gaps, &Uncompared::unread) ? Verdict::incomplete
                                                                                : Verdict::consistent;
}

std::string ApplicationWording::kind(std::size_t exhibit) const {
    return messages_.say(std::string("application.kind.") + name_of(application_.kind_of(exhibit)));
}

std::string ApplicationWording::where(const Citation& citation) const {
    return joined({application_.name_of(citation.exhibit) + " (" + kind(citation.exhibit) + ')',
                   Wording(messages_, application_.exhibit(citation.exhibit)).where(citation.fact.place)},
                  ", ");
}

std::string ApplicationWording::figure(const Fact& fact) const {
    if (fact.stated.empty())
        return messages_.say(fact.topic == Topic::band ? "application.not-evaluated" : "application.not-stated");
    const auto word = [&](const char* name) {
        const std::string key = std::string("application.figure.") + name;
        return messages_.has(key) ? messages_.say(key) : "";
    };
    return joined({with_unit(fact.stated, fact.unit), word(detector_names.at(static_cast<std::size_t>(fact.detector))),
                   word(plane_names.at(static_cast<std::size_t>(fact.plane)))},
                  " ");
}

std::vector<std::size_t> ApplicationWording::columns() const {
    std::set<std::pair<ExhibitKind, std::size_t>> in_order;
    for (const RadioRow& radio : application_.compared.radios) {
        for (const Citation& each : radio.figures) in_order.emplace(application_.kind_of(each.exhibit), each.exhibit);
    }
    std::vector<std::size_t> exhibits;
    exhibits.reserve(in_order.size());
    for (const auto& each : in_order) exhibits.push_back(each.second);
    return exhibits;
}

std::vector<const Citation*> ApplicationWording::cell(const RadioRow& radio, std::size_t exhibit) const {
    std::vector<const Citation*> figures;
    for (const Citation& each : radio.figures) {
        if (each.exhibit == exhibit) figures.push_back(&each);
    }
    if (figures.size() > 1)
        std::erase_if(figures, [](const Citation* each) { return each->fact.topic == Topic::band; });
    return figures;
}

std::string ApplicationWording::empty_cell(const RadioRow& radio, std::size_t exhibit) const {
    const bool is_left_out = !radio.evaluated && application_.kind_of(exhibit) == ExhibitKind::exposure;
    return is_left_out ? messages_.say("application.not-evaluated") : "–";
}

std::vector<std::string> ApplicationWording::table_lines() const {
    const std::vector<std::size_t> exhibits = columns();
    if (exhibits.empty()) return {};
    std::vector<std::vector<std::string>> rows{{messages_.say("application.radio")}};
    for (const std::size_t exhibit : exhibits) rows.front().push_back(application_.name_of(exhibit));
    for (const RadioRow& radio : application_.compared.radios) {
        const std::size_t first = rows.size();
        const auto put = [&](std::size_t line, std::size_t column, const std::string& text) {
            rows.resize(std::max(rows.size(), first + line + 1), std::vector<std::string>(exhibits.size() + 1));
            rows[first + line][column] = text;
        };
        put(0, 0, radio.name);
        for (std::size_t column = 0; column < exhibits.size(); ++column) {
            put(0, column + 1, empty_cell(radio, exhibits[column]));
            std::size_t line = 0;
            for (const Citation* each : cell(radio, exhibits[column])) put(line++, column + 1, figure(each->fact));
        }
    }
    return aligned(std::move(rows));
}

std::string ApplicationWording::standing(std::size_t finding) const {
    const Severity severity = application_.compared.findings.at(finding).severity;
    return messages_.say(std::string("output.severity.") +
                         (application_.reviews.at(finding).waived ? "waived" : name_of(severity)));
}

std::string ApplicationWording::working(std::size_t finding) const {
    const std::optional<Exposure>& reworked = application_.compared.findings.at(finding).reworked;
    if (!reworked || reworked->working.empty()) return {};
    return joined({reworked->label, Wording::working(as_claim(*reworked))}, ": ");
}

std::vector<std::string> ApplicationWording::explanation(std::size_t finding) const {
    const Review& review = application_.reviews.at(finding);
    std::vector<std::string> lines{
        working(finding), application_.compared.findings.at(finding).cites,
        review.waived ? messages_.say("application.waived", {{"reason", review.reason}}) : ""};
    std::erase(lines, "");
    return lines;
}

std::string ApplicationWording::comment(std::size_t finding) const {
    const Mismatch& mismatch = application_.compared.findings.at(finding);
    std::string text = printable(mismatch.message);
    for (const Citation& place : mismatch.places)
        text += '\n' + printable(joined({where(place), figure(place.fact)}, ": "));
    for (const std::string& line : explanation(finding)) text += '\n' + printable(line);
    return text;
}

std::string history_of(const std::optional<Revision>& revision, Severity severity, const Review& review) {
    if (!revision || severity == Severity::note) return {};
    return std::ranges::count(revision->remaining, review.fingerprint) > 0 ? "remains" : "new";
}

std::string history_remark(const Messages& messages, const std::optional<Revision>& revision, Severity severity,
                           const Review& review) {
    const std::string history = history_of(revision, severity, review);
    return history.empty() ? "" : messages.say("revision." + history);
}

std::vector<std::string> revision_lines(const Messages& messages, const Revision& revision, std::size_t open) {
    if (revision.earlier_path.empty()) return {messages.say("revision.no-counterpart")};
    std::vector<std::string> lines{
        messages.say("revision.summary", {{"path", revision.earlier_path},
                                          {"fixed", std::to_string(revision.fixed.size())},
                                          {"remaining", std::to_string(revision.remaining.size())},
                                          {"new", std::to_string(open - revision.remaining.size())}})};
    const auto add = [&](const char* key, const std::vector<EarlierFinding>& findings) {
        for (const EarlierFinding& each : findings)
            lines.push_back(messages.say(key, {{"rule", each.rule}, {"message", each.message}}));
    };
    add("revision.fixed", revision.fixed);
    add("revision.unchecked", revision.unchecked);
    for (const ChannelChange& change : revision.changes) lines.push_back(change_line(messages, change));
    return lines;
}

}  // namespace rfaudit
