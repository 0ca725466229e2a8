// JSON and JSON Lines, as docs/rfaudit.schema.json describes them. Both stream, a document a line.
#include "plugins/formats/json.hpp"

#include <array>
#include <charconv>

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/json_parts.hpp"
#include "plugins/formats/writer.hpp"

namespace rfaudit {

// The last digits of a computed number are noise, and differ between mathematics libraries.
Json computed(std::optional<double> value) {
    if (!value || !std::isfinite(*value)) return nullptr;
    std::array<char, 32> text{};
    const char* end = std::to_chars(text.begin(), text.end(), *value, std::chars_format::scientific, 9).ptr;
    std::from_chars(text.begin(), end, *value);
    return *value;
}

void set_unless_empty(Json& object, const char* key, const std::string& text) {
    if (!text.empty()) object[key] = text;
}

// An object that starts with where a thing stands. Room is made at once: growing an ordered object copies it.
Json placed(const Place& place) {
    Json object = Json::object();
    object.get_ref<Json::object_t&>().reserve(26);
    object["page"] = place.page;
    object["line"] = place.line;
    if (place.box) object["box"] = box_json(*place.box);
    if (place.workbook) {
        object["sheet"] = place.workbook->sheet;
        set_unless_empty(object, "cell", place.workbook->cell);
    }
    set_unless_empty(object, "row", place.excerpt.row);
    return object;
}

// The printed line, and where the number stands in it. Hosts count characters, where an Excerpt counts bytes.
void quote(Json& object, const Excerpt& excerpt) {
    set_unless_empty(object, "excerpt", excerpt.text);
    if (excerpt.length == 0 || excerpt.begin >= excerpt.text.size()) return;
    const std::string_view text = excerpt.text;
    object["offset"] = characters_in(text.substr(0, excerpt.begin));
    object["length"] = characters_in(text.substr(excerpt.begin, excerpt.length));
}

namespace {

constexpr int schema_version = 1;

Json input_json(const ClaimInput& input) {
    Json object = placed(input.place);
    object["name"] = input.name;
    object["stated"] = input.stated;
    object["unit"] = input.unit;
    object["assumed"] = input.assumed;
    set_unless_empty(object, "origin", input.origin);
    return object;
}

Json claim_json(const Claim& claim) {
    Json object = placed(claim.place);
    object["quantity"] = claim.quantity;
    object["name"] = claim.name;
    object["stated"] = claim.stated;
    object["value"] = claim.value;
    object["unit"] = claim.unit;
    object["status"] = name_of(claim.status);
    object["recomputed"] = computed(claim.recomputed);
    set_unless_empty(object, "recomputed_text", claim.recomputed_text);
    object["range"] = claim.recomputed ? Json{computed(claim.low), computed(claim.high)} : Json();
    object["rule"] = claim.rule;
    set_unless_empty(object, "cites", claim.cites);
    object["working"] = claim.working;
    set_unless_empty(object, "cause", claim.cause);
    set_unless_empty(object, "missing", claim.missing);
    quote(object, claim.place.excerpt);
    object["inputs"] = list_of(claim.inputs, input_json);
    return object;
}

Json finding_json(const Finding& finding, const Review& review, const std::optional<Revision>& revision) {
    Json object = placed(finding.place);
    object["rule"] = finding.rule;
    object["severity"] = name_of(finding.severity);
    object["message"] = finding.message;
    set_unless_empty(object, "cites", finding.cites);
    quote(object, finding.place.excerpt);
    object["claim"] = or_null(finding.claim);
    object["exposure"] = or_null(finding.exposure);
    object["unconfirmed"] = finding.unconfirmed;
    object["fingerprint"] = review.fingerprint;
    object["waived"] = review.waived;
    set_unless_empty(object, "reason", review.reason);
    set_unless_empty(object, "baseline", history_of(revision, finding.severity, review));
    return object;
}

Json gap_json(const Gap& gap) {
    Json object = placed(gap.place);
    object["reason"] = gap.reason;
    quote(object, gap.place.excerpt);
    return object;
}

Json conclusion_json(const Conclusion& conclusion) {
    Json object = placed(conclusion.place);
    object["stated"] = name_of(conclusion.stated);
    object["holds"] = or_null(conclusion.holds);
    object["worst"] = or_null(conclusion.worst);
    return object;
}

// Adds a document's members to `object`.
Json document_json(const Outcome& outcome, Json object = Json::object()) {
    const Audit& audit = outcome.audit;
    object.get_ref<Json::object_t&>().reserve(24);
    object["path"] = outcome.path;
    set_unless_empty(object, "container", outcome.container);
    object["sha256"] = outcome.sha256.empty() ? Json() : Json(outcome.sha256);
    object["verdict"] = name_of(audit.verdict);
    set_unless_empty(object, "error", audit.error);
    if (audit.verdict != Verdict::unreadable) object["format"] = name_of(outcome.format);
    object["pages"] = audit.pages;
    set_unless_empty(object, "fcc_id", audit.fcc_id);
    set_unless_empty(object, "report_number", audit.report_number);
    object["conclusion"] = conclusion_json(audit.conclusion);
    object["claims"] = list_of(audit.claims, claim_json);
    auto review = outcome.reviews.begin();
    object["findings"] =
        list_of(audit.findings, [&](const Finding& found) { return finding_json(found, *review++, outcome.revision); });
    object["ignored_findings"] = outcome.ignored;
    object["exposures"] = list_of(audit.exposures, exposure_json);
    object["gaps"] = list_of(audit.gaps, gap_json);
    object["device"] = device_json(audit.device);
    if (!audit.explanations.empty()) object["explanations"] = list_of(audit.explanations, explanation_json);
    if (outcome.revision) object["baseline"] = revision_json(*outcome.revision);
    return object;
}

Json trail_json(const Trail& trail) {
    return {{"schema", schema_version},
            {"rfaudit", trail.version},
            {"rules_sha256", trail.rules_sha256},
            {"assumed", trail.assumed},
            {"ignored_rules", trail.ignored}};
}

Json summary_json(const Summary& summary) {
    Json object{{"documents", summary.documents()}};
    for (const Verdict verdict : verdicts_by_urgency) object[name_of(verdict)] = summary.count(verdict);
    object["skipped"] = summary.skipped().size();
    return object;
}

Json waiver_json(const Waiver& waiver) {
    return {{"fingerprint", waiver.fingerprint}, {"reason", waiver.reason}, {"source", waiver.source}};
}

Json skipped_json(const Skipped& file) {
    return {{"path", file.path}, {"reason", file.reason}};
}

class JsonWriter : public Writer {
  public:
    using Writer::Writer;

    std::string begin() override { return left_open(trail_json(options().trail)) + R"(,"documents":[)"; }

    std::string add(const Outcome& outcome) override {
        return std::exchange(separator_, ",\n") + dumped(document_json(outcome));
    }

    std::string compared(const ApplicationOutcome& application) override {
        applications_ += (applications_.empty() ? "\n" : ",\n") + dumped(application_json(application));
        return {};
    }

    std::string end(const Summary& summary) override {
        return (applications_.empty() ? "" : "\n],\"applications\":[" + applications_) +
               "\n],\"summary\":" + dumped(summary_json(summary)) +
               ",\"skipped_files\":" + dumped(list_of(summary.skipped(), skipped_json)) +
               ",\"stale_waivers\":" + dumped(list_of(summary.stale_waivers(), waiver_json)) + "}\n";
    }

  private:
    const char* separator_ = "\n";
    std::string applications_;
};

// Every line carries the trail, so that the outputs of many runs can be joined.
class JsonLinesWriter : public Writer {
  public:
    using Writer::Writer;

    std::string add(const Outcome& outcome) override {
        return dumped(document_json(outcome, trail_json(options().trail))) + '\n';
    }

    // Readers take every line for a document, so this one has a document's members too.
    std::string skip(const Skipped& file) override {
        Json line = document_json({.path = file.path}, trail_json(options().trail));
        line["skipped"] = file.reason;
        return dumped(line) + '\n';
    }

    std::string compared(const ApplicationOutcome& application) override {
        Json line = document_json({.path = application.path}, trail_json(options().trail));
        line["applications"] = Json::array({application_json(application)});
        return dumped(line) + '\n';
    }
};

}  // namespace

Json exposure_json(const Exposure& exposure) {
    Json object = placed(exposure.place);
    object["label"] = exposure.label;
    object["name"] = exposure.name;
    object["unit"] = exposure.unit;
    object["stated"] = computed(exposure.stated);
    object["recomputed"] = computed(exposure.recomputed);
    object["limit"] = computed(exposure.limit);
    object["margin_db"] = computed(exposure.margin_db);
    object["passes"] = exposure.passes;
    object["rule"] = exposure.rule;
    object["working"] = exposure.working;
    object["inputs"] = list_of(exposure.inputs, input_json);
    object["as_declared"] = exposure.as_declared;
    object["doubtful"] = exposure.doubtful;
    return object;
}

std::unique_ptr<Writer> json_writer(WriterOptions options) {
    return std::make_unique<JsonWriter>(std::move(options));
}

std::unique_ptr<Writer> jsonl_writer(WriterOptions options) {
    return std::make_unique<JsonLinesWriter>(std::move(options));
}

std::string json_of(const ApplicationOutcome& application, const Trail& trail) {
    const Messages unused;
    JsonWriter writer({unused, trail});
    Summary summary;
    std::string text = writer.begin();
    text += writer.take(application, summary);
    return text + writer.end(summary);
}

std::string json_of(const std::vector<Outcome>& outcomes, const Trail& trail) {
    const Messages unused;
    JsonWriter writer({unused, trail});
    Summary summary;
    std::string text = writer.begin();
    for (const Outcome& outcome : outcomes) {
        if (!outcome.only_contents) text += writer.take(outcome, summary);
    }
    return text + writer.end(summary);
}

}  // namespace rfaudit
