// A fingerprint lapses when a number changes, but a laboratory that changes a number and leaves it wrong has not
// answered the comment. So a finding also remains if one of the same rule stands at the same row or radio.
#include "plugins/pipeline/baseline.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "plugins/formats/json_parts.hpp"
#include "plugins/formats/notation.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

struct Point {
    EarlierFinding finding;
    std::string subject;  // its row or radio
};

struct ChannelState {
    std::string name;
    std::map<std::string, std::string> inputs;  // by ChannelChange::quantity
};

// A document or an application, as far as revisions are compared.
struct Version {
    std::string path;
    std::string fcc_id;
    std::string report_number;
    bool calculates = true;
    std::vector<Point> points;
    std::vector<ChannelState> channels;
    bool answered = false;
};

const Json& list_at(const Json& object, const char* key) {
    static const Json none = Json::array();
    return object.contains(key) ? object.at(key) : none;
}

std::string text_at(const Json& object, const char* key) {
    return object.value(key, std::string());
}

// The first of these that the channel has.
std::string input_of(const Json& channel, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
        if (channel.contains(key) && channel.at(key).is_object())
            return with_unit(text_at(channel.at(key), "stated"), text_at(channel.at(key), "unit"));
    }
    return {};
}

using ResultOf = std::function<std::string(std::size_t exposure)>;

std::vector<ChannelState> channels_in(const Json& device, const ResultOf& result_of) {
    std::vector<ChannelState> channels;
    for (const Json& radio : list_at(device, "radios")) {
        for (const Json& channel : radio.at("channels")) {
            std::vector<std::string> results;
            for (const Json& at : list_at(channel, "exposures")) results.push_back(result_of(at.get<std::size_t>()));
            channels.push_back({text_at(channel, "name"),
                                {{"power", input_of(channel, {"power", "tune_up_power", "radiated_power"})},
                                 {"gain", input_of(channel, {"gain"})},
                                 {"distance", input_of(channel, {"distance"})},
                                 {"result", joined(results, ", ")}}});
        }
    }
    return channels;
}

std::string result_text(std::optional<double> stated, double recomputed, const std::string& unit) {
    return with_unit(rounded(stated.value_or(recomputed)), unit);
}

std::string result_in(const Json& exposure) {
    const Json& value = exposure.at(exposure.at("stated").is_null() ? "recomputed" : "stated");
    return value.is_null() ? "" : result_text({}, value.get<double>(), text_at(exposure, "unit"));
}

Version version_in(const Json& object) {
    Version version{object.at("path").get<std::string>(), text_at(object, "fcc_id"), text_at(object, "report_number"),
                    text_at(object, "verdict") != "nothing_to_check"};
    for (const Json& finding : object.at("findings")) {
        if (finding.at("severity") == "note") continue;
        version.points.push_back(
            {{finding.at("rule").get<std::string>(), finding.at("severity").get<std::string>(),
              finding.at("message").get<std::string>(), finding.at("fingerprint").get<std::string>()},
             text_at(finding, "row") + text_at(finding, "radio")});
    }
    // The first release wrote no device.
    if (object.contains("device"))
        version.channels =
            channels_in(object.at("device"), [&](std::size_t at) { return result_in(object.at("exposures").at(at)); });
    return version;
}

// How surely two are revisions of one document; 0 if they are not.
double likeness(const Version& old, const Version& now, bool is_only_one) {
    const auto share = [](const std::string& one, const std::string& other) { return !one.empty() && one == other; };
    const bool differ_in_id = !old.fcc_id.empty() && !now.fcc_id.empty() && old.fcc_id != now.fcc_id;
    double score = old.path == now.path ? 16 : 0;
    if (share(old.report_number, now.report_number) && old.calculates == now.calculates) score += 8;
    if (file_name(old.path) == file_name(now.path) && !differ_in_id) score += 2;
    if (!old.calculates || !now.calculates) return score;
    if (share(old.fcc_id, now.fcc_id)) score += 4;
    const auto common = std::ranges::count_if(now.channels, [&](const ChannelState& each) {
        return std::ranges::count(old.channels, each.name, &ChannelState::name) > 0;
    });
    // The ID itself may be what was corrected.
    if (is_only_one && (!differ_in_id || common > 0 || now.channels.empty())) score += 1;
    return score > 0 ? score + static_cast<double>(common) / static_cast<double>(now.channels.size() + 1) : 0;
}

Version* counterpart(std::vector<Version>& earlier, const Version& now, bool is_first) {
    const bool is_only_one = is_first && std::ranges::count(earlier, true, &Version::calculates) == 1;
    const auto best =
        std::ranges::max_element(earlier, {}, [&](const Version& old) { return likeness(old, now, is_only_one); });
    return best != earlier.end() && likeness(*best, now, is_only_one) > 0 ? &*best : nullptr;
}

std::vector<ChannelChange> changes_between(std::vector<ChannelState> old, const std::vector<ChannelState>& now) {
    std::vector<ChannelChange> changes;
    if (old.empty() || now.empty()) return changes;
    for (const ChannelState& channel : now) {
        const auto before = std::ranges::find(old, channel.name, &ChannelState::name);
        if (before == old.end()) {
            changes.push_back({channel.name, "channel", "", channel.name});
            continue;
        }
        for (const char* quantity : {"power", "gain", "distance", "result"}) {
            if (before->inputs.at(quantity) != channel.inputs.at(quantity))
                changes.push_back({channel.name, quantity, before->inputs.at(quantity), channel.inputs.at(quantity)});
        }
        old.erase(before);
    }
    for (const ChannelState& gone : old) changes.push_back({gone.name, "channel", gone.name, ""});
    return changes;
}

Revision revision_of(Version* old, Version now, const std::function<bool(const Point&)>& is_checked) {
    if (old == nullptr) return {};
    old->answered = true;
    Revision revision{.earlier_path = old->path, .changes = changes_between(old->channels, now.channels)};
    std::vector<Point> open = old->points;
    const auto pair_off = [&](const auto& are_one) {
        std::erase_if(now.points, [&](const Point& point) {
            const auto before = std::ranges::find_if(open, [&](const Point& each) { return are_one(each, point); });
            if (before == open.end()) return false;
            open.erase(before);
            revision.remaining.push_back(point.finding.fingerprint);
            return true;
        });
    };
    pair_off([](const Point& one, const Point& other) { return one.finding.fingerprint == other.finding.fingerprint; });
    pair_off([](const Point& one, const Point& other) {
        return one.finding.rule == other.finding.rule && one.subject == other.subject;
    });
    for (Point& point : open)
        (is_checked(point) ? revision.fixed : revision.unchecked).push_back(std::move(point.finding));
    return revision;
}

// A note asks nothing of the laboratory, then or now.
void add_point(Version& version, const std::string& rule, Severity severity, const Review& review,
               const std::string& subject) {
    if (severity != Severity::note)
        version.points.push_back({{.rule = rule, .fingerprint = review.fingerprint}, subject});
}

}  // namespace

struct Baseline::Earlier {
    std::vector<Version> documents;
    std::vector<Version> applications;
    std::vector<std::string> ignored;  // by the present run

    void add(const Json& result) {
        if (!result.contains("rfaudit") || result.at("schema") != 1) throw std::invalid_argument("no result");
        for (const Json& document : list_at(result, "documents")) documents.push_back(version_in(document));
        for (const Json& application : list_at(result, "applications")) applications.push_back(version_in(application));
        if (result.contains("verdict") && !result.contains("applications")) documents.push_back(version_in(result));
    }

    [[nodiscard]] bool is_looked_for(const Point& point) const {
        return std::ranges::none_of(ignored, [&](const std::string& rule) { return covers(rule, point.finding.rule); });
    }
};

Baseline::Baseline(std::string_view json, const std::string& name, std::vector<std::string> ignored)
    : earlier_(std::make_unique<Earlier>()) {
    earlier_->ignored = std::move(ignored);
    try {
        std::istringstream text{std::string(json)};
        for (bool is_first = true; is_first || !(text >> std::ws).eof(); is_first = false) {
            Json result;
            text >> result;
            earlier_->add(result);
        }
    } catch (const Json::parse_error& error) {
        throw OptionError(name + ": this is not JSON (byte " + std::to_string(error.byte) +
                          "); a baseline is written by rfaudit check --format json");
    } catch (const std::exception&) {
        throw OptionError(name + ": this is no result of rfaudit check --format json");
    }
}

Baseline::~Baseline() = default;

void Baseline::compare(Outcome& document) {
    if (document.only_contents || !document.skipped.empty()) return;
    const Audit& audit = document.audit;
    Version now{document.path, audit.fcc_id, audit.report_number, audit.verdict != Verdict::nothing_to_check};
    for (std::size_t at = 0; at < audit.findings.size(); ++at) {
        const Finding& finding = audit.findings[at];
        add_point(now, finding.rule, finding.severity, document.reviews.at(at), finding.place.excerpt.row);
    }
    now.channels = channels_in(device_json(audit.device), [&](std::size_t at) {
        const Exposure& exposure = audit.exposures.at(at);
        return result_text(exposure.stated, exposure.recomputed, exposure.unit);
    });
    const bool is_read = now.calculates && audit.verdict != Verdict::unreadable && audit.gaps.empty();
    Version* old =
        counterpart(earlier_->documents, now, std::ranges::none_of(earlier_->documents, [](const Version& each) {
                        return each.answered && each.calculates;
                    }));
    if (!now.calculates && (old == nullptr || old->points.empty())) return;
    document.revision =
        revision_of(old, std::move(now), [&](const Point& point) { return is_read && earlier_->is_looked_for(point); });
}

void Baseline::compare(ApplicationOutcome& application) {
    for (Outcome& document : application.documents) compare(document);
    const Application& compared = application.compared;
    Version now{application.path, compared.fcc_id};
    for (std::size_t at = 0; at < compared.findings.size(); ++at) {
        const Mismatch& finding = compared.findings[at];
        add_point(now, finding.rule, finding.severity, application.reviews.at(at), finding.radio);
    }
    Version* old =
        counterpart(earlier_->applications, now, std::ranges::none_of(earlier_->applications, &Version::answered));
    // A mismatch is not mended by taking the other exhibit away.
    application.revision = revision_of(old, std::move(now), [&](const Point& point) {
        const auto hides_it = [&](const Uncompared& gap) {
            const bool is_about_it = gap.radio.empty() || gap.radio == point.subject;
            return gap.unread || (gap.rule == point.finding.rule && is_about_it);
        };
        return std::ranges::none_of(compared.gaps, hides_it) && earlier_->is_looked_for(point);
    });
}

std::vector<std::string> Baseline::unanswered() const {
    std::vector<std::string> paths;
    for (const auto* versions : {&earlier_->documents, &earlier_->applications}) {
        for (const Version& each : *versions) {
            if (!each.answered && !each.points.empty()) paths.push_back(each.path);
        }
    }
    return paths;
}

}  // namespace rfaudit
