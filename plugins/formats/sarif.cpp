// SARIF 2.1.0, for code-scanning viewers. Results stream; the rules that they name follow at the end.
#include <map>

#include "plugins/formats/json_value.hpp"
#include "plugins/formats/notation.hpp"
#include "plugins/formats/rule_reference.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"

namespace rfaudit {
namespace {

// Viewers take [text](address) for a link and {0} for an argument.
Json message_of(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) {
        if (!text.empty() && !line.empty()) text += '\n';
        for (const char byte : printable(line)) {
            if (byte == '[' || byte == ']' || byte == '\\') text += '\\';
            text.append(byte == '{' || byte == '}' ? 2 : 1, byte);
        }
    }
    return {{"text", text}};
}

std::vector<std::string> lines_of(std::string_view text) {
    std::vector<std::string> lines(1);
    for (const char byte : text) {
        if (byte == '\n') {
            lines.emplace_back();
        } else {
            lines.back() += byte;
        }
    }
    return lines;
}

Json location_in(const std::string& path, int line) {
    return {{"physicalLocation", {{"artifactLocation", {{"uri", uri_of(path)}}}, {"region", {{"startLine", line}}}}}};
}

// Only a text file has lines that a viewer can go to, but GitHub shows no result without a region.
Json location_of(const Outcome& outcome, const Place& place) {
    if (!outcome.container.empty()) return location_in(outcome.container, 1);
    const bool has_lines = outcome.format == Format::text && !place.workbook;
    return location_in(outcome.path, has_lines ? std::max(place.line, 1) : 1);
}

class SarifWriter : public Writer {
  public:
    using Writer::Writer;

    std::string begin() override {
        return R"({"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"results":[)";
    }

    std::string add(const Outcome& outcome) override {
        const Wording wording(messages(), outcome);
        const Audit& audit = outcome.audit;
        std::string text;
        const auto put = [&](const Json& result) { text += std::exchange(separator_, ",\n") + dumped(result); };
        if (audit.verdict == Verdict::unreadable) {
            put(result_of(outcome, {"document.unreadable", Severity::error, {}, wording.headline()}, {}));
        }
        for (std::size_t at = 0; at < audit.findings.size(); ++at) put(finding_result(outcome, at));
        const char* not_checked = "document.not-checked";
        for (const Gap& gap : audit.gaps)
            put(result_of(outcome, {not_checked, Severity::warning, gap.place, gap.reason}, {}));
        for (const Claim* claim : unverified_beside_gaps(audit)) {
            put(result_of(outcome, {not_checked, Severity::note, claim->place, wording.sentence(*claim)}, {}));
        }
        return text;
    }

    std::string end(const Summary& summary) override {
        Json rules = Json::array();
        for (const auto& [id, cites] : cited_by_rule_) rules.push_back(descriptor_of(id, cites));
        Json notifications = Json::array();
        for (const Waiver& waiver : summary.stale_waivers()) {
            notifications.push_back(
                {{"level", "warning"}, {"message", message_of({stale_notice(messages(), waiver)})}});
        }
        Json skipped = Json::array();
        for (const Skipped& file : summary.skipped()) {
            skipped.push_back({{"level", "note"},
                               {"message", message_of({skip_notice(messages(), file)})},
                               {"locations", Json::array({location_in(file.path, 1)})}});
        }
        const Trail& trail = options().trail;
        const Json driver{{"name", "rfaudit"},
                          {"version", trail.version},
                          {"rules", rules},
                          {"properties", {{"rules_sha256", trail.rules_sha256}}}};
        const Json invocation{{"executionSuccessful", true},
                              {"toolConfigurationNotifications", notifications},
                              {"toolExecutionNotifications", skipped}};
        return "\n],\"tool\":{\"driver\":" + dumped(driver) + "},\"invocations\":[" + dumped(invocation) + "]}]}\n";
    }

  private:
    [[nodiscard]] Json descriptor_of(const std::string& id, const std::string& cites) const {
        RuleDescription rule = options().rules != nullptr ? rule_description(id, *options().rules) : RuleDescription{};
        if (rule.title.empty()) rule.title = messages().has("about." + id) ? messages().say("about." + id) : id;
        return {{"id", id},
                {"shortDescription", {{"text", joined({id, cites}, ": ")}}},
                {"fullDescription", message_of({joined({rule.title, cites}, ". ") + '.'})},
                {"help", message_of(lines_of(rule.explanation.empty() ? rule.title : rule.explanation))}};
    }

    Json result_of(const Outcome& outcome, const Finding& finding, std::vector<std::string> explanation) {
        cited_by_rule_.try_emplace(finding.rule, finding.cites);
        explanation.insert(explanation.begin(),
                           {finding.message, joined({outcome.container.empty() ? "" : outcome.path,
                                                     Wording(messages(), outcome).where(finding.place)},
                                                    ", ")});
        Json properties{{"page", finding.place.page}, {"verdict", name_of(outcome.audit.verdict)}};
        if (finding.place.box) properties["box"] = box_json(*finding.place.box);
        if (const auto& at = finding.place.workbook) properties.update({{"sheet", at->sheet}, {"cell", at->cell}});
        if (finding.exposure) {
            const Exposure& exposure = outcome.audit.exposures.at(*finding.exposure);
            if (exposure.stated) properties["stated"] = rounded(*exposure.stated);
            properties.update({{"recomputed", rounded(exposure.recomputed)},
                               {"limit", rounded(exposure.limit)},
                               {"unit", exposure.unit}});
        } else if (finding.claim) {
            const Claim& claim = outcome.audit.claims.at(*finding.claim);
            properties.update({{"stated", claim.stated}, {"recomputed", claim.recomputed_text}, {"unit", claim.unit}});
        }
        return {{"ruleId", finding.rule},
                {"level", name_of(finding.severity)},
                {"message", message_of(explanation)},
                {"locations", Json::array({location_of(outcome, finding.place)})},
                {"suppressions", Json::array()},  // SARIF wants the member on every result, or on none
                {"properties", properties}};
    }

    Json finding_result(const Outcome& outcome, std::size_t at) {
        const Review& review = outcome.reviews.at(at);
        Json result = result_of(outcome, outcome.audit.findings[at], Wording(messages(), outcome).explanation(at));
        result["partialFingerprints"] = {{"rfaudit/v1", review.fingerprint}};
        if (review.waived) {
            result["suppressions"].push_back(
                {{"kind", "external"}, {"status", "accepted"}, {"justification", review.reason}});
        }
        return result;
    }

    const char* separator_ = "\n";
    std::map<std::string, std::string> cited_by_rule_;
};

}  // namespace

std::unique_ptr<Writer> sarif_writer(WriterOptions options) {
    return std::make_unique<SarifWriter>(std::move(options));
}

}  // namespace rfaudit
