#include "plugins/serve/answers.hpp"

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/excerpt.hpp"
#include "plugins/formats/json_parts.hpp"
#include "plugins/formats/notation.hpp"
#include "plugins/formats/wording.hpp"

namespace rfaudit::workbench {
namespace {

// Page, line and `begin` together are those of a printed number.
Json located(const Place& place, const Wording& wording) {
    Json object = placed(place);
    object["where"] = capitalised(wording.where(place));
    if (place.excerpt.length > 0) object["begin"] = place.excerpt.begin;
    if (!place.excerpt.text.empty()) {
        const auto [before, number, after] = quotation_of(place.excerpt);
        object["quoted"] = {before, number, after};
    }
    return object;
}

const char* decision_on(const Review& decided, const OpenReview& review) {
    if (decided.waived) return "waived";
    return review.raised.contains(decided.fingerprint) ? "raised" : "open";
}

bool is_undecided(Severity severity, const Review& decided, const OpenReview& review) {
    return severity != Severity::note && std::string_view(decision_on(decided, review)) == "open";
}

Json figures_of(const Finding& finding, const Audit& audit) {
    if (finding.exposure) {
        const Exposure& exposure = audit.exposures.at(*finding.exposure);
        return {{"recomputed", rounded(exposure.recomputed)},
                {"limit", rounded(exposure.limit)},
                {"unit", pretty_unit(exposure.unit)}};
    }
    const Claim claim = finding.claim ? audit.claims.at(*finding.claim) : Claim();
    if (claim.status != Status::wrong && claim.status != Status::rounding) return nullptr;
    return {{"stated", claim.stated}, {"recomputed", claim.recomputed_text}, {"unit", pretty_unit(claim.unit)}};
}

Json findings_json(const Outcome& outcome, const OpenReview& review, const Wording& wording) {
    Json list = Json::array();
    for (std::size_t at = 0; at < outcome.reviews.size(); ++at) {
        const Finding& finding = outcome.audit.findings[at];
        Json object = located(finding.place, wording);
        object["rule"] = finding.rule;
        object["severity"] = name_of(finding.severity);
        object["message"] = capitalised(finding.message);
        object["explanation"] = wording.explanation(at);
        object["figures"] = figures_of(finding, outcome.audit);
        object["fingerprint"] = outcome.reviews[at].fingerprint;
        object["decision"] = decision_on(outcome.reviews[at], review);
        list.push_back(std::move(object));
    }
    return list;
}

// But for those that a finding speaks of.
Json unchecked_json(const Audit& audit, const Wording& wording) {
    std::set<Spot> found;
    for (const Finding& finding : audit.findings) {
        if (finding.severity != Severity::note && finding.place.excerpt.length > 0)
            found.insert(spot_of(finding.place));
    }
    Json list = Json::array();
    const auto add = [&](const Place& place, const std::string& reason) {
        if (found.contains(spot_of(place))) return;
        list.push_back(located(place, wording));
        list.back()["message"] = capitalised(reason);
    };
    for (const Gap& gap : audit.gaps) add(gap.place, gap.reason);
    for (const Claim* claim : unverified_beside_gaps(audit)) add(claim->place, wording.sentence(*claim));
    return list;
}

Json corrections_json(const Corrections& corrections) {
    constexpr std::array scopes{"column", "number", "digits"};
    const auto one = [&](const Correction& correction) {
        Json object{{"of", scopes.at(static_cast<std::size_t>(correction.of))}, {"number", correction.number}};
        if (correction.of == Correction::Of::digits) {
            object["digits"] = correction.digits;
        } else if (correction.meaning.quantity.empty()) {
            object["ignore"] = true;
        } else {
            object["quantity"] = correction.meaning.quantity;
            object["unit"] = correction.meaning.unit;
        }
        return object;
    };
    return {{"numbers", list_of(corrections.numbers, one)}, {"inputs", corrections.inputs}};
}

Json brief_json(const HeldDocument& document, const OpenReview& review, const Messages& messages) {
    const Outcome& outcome = document.outcome;
    Json object{{"id", document.id}, {"name", printable(outcome.path)}};
    if (!outcome.skipped.empty()) {
        object["skipped"] = outcome.skipped;
        return object;
    }
    const Wording wording(messages, outcome);
    std::size_t undecided = 0;
    for (std::size_t at = 0; at < outcome.reviews.size(); ++at) {
        if (is_undecided(outcome.audit.findings[at].severity, outcome.reviews[at], review)) ++undecided;
    }
    object["verdict"] = name_of(outcome.audit.verdict);
    object["verdict_name"] = capitalised(messages.say(std::string("output.verdict.") + name_of(outcome.audit.verdict)));
    // A manual has no calculation, and yet is compared.
    if (review.is_application && outcome.exhibit && outcome.audit.verdict == Verdict::nothing_to_check)
        object["verdict_name"] =
            capitalised(messages.say(std::string("application.kind.") + name_of(outcome.exhibit->kind)));
    object["headline"] = capitalised(wording.headline());
    object["identity"] = wording.identity();
    object["undecided"] = undecided;
    object["points"] = outcome.audit.gaps.size() + outcome.reviews.size() - tally_of(outcome).corrections;
    return object;
}

// What was found between the exhibits, in the form of a document's findings.
class BetweenWriter {
  public:
    BetweenWriter(const OpenReview& review, const ApplicationOutcome& application, const Messages& messages)
        : review_(review), application_(application), messages_(messages), wording_(messages, application) {
        for (const HeldDocument& document : review.documents()) ids_.push_back(document.id);
    }

    [[nodiscard]] Json json() const {
        const Application& compared = application_.compared;
        Json findings = Json::array();
        std::size_t undecided = 0;
        for (std::size_t at = 0; at < compared.findings.size(); ++at) {
            findings.push_back(finding_json(at));
            if (is_undecided(compared.findings[at].severity, application_.reviews[at], review_)) ++undecided;
        }
        const auto gap_json = [&](const Uncompared& gap) { return remark(gap.reason, {}); };
        const auto radio_json = [&](const RadioRow& radio) { return remark(radio.name, radio.figures); };
        const std::string verdict = name_of(wording_.verdict());
        return {
            {"name", messages_.say("between.title")},
            {"verdict", verdict},
            {"verdict_name", messages_.say("between." + verdict)},
            {"headline", capitalised(wording_.headline())},
            {"identity", compared.fcc_id.empty() ? "" : messages_.say("output.fcc-id", {{"value", compared.fcc_id}})},
            {"undecided", undecided},
            {"points", compared.findings.size() + compared.gaps.size()},
            {"findings", std::move(findings)},
            {"unchecked", list_of(compared.gaps, gap_json)},
            {"radios", list_of(compared.radios, radio_json)}};
    }

  private:
    [[nodiscard]] Json remark(const std::string& message, const std::vector<Citation>& places) const {
        Json object = placed({});
        object["message"] = capitalised(message);
        object["cited"] = list_of(places, [&](const Citation& place) {
            Json cited = located(place.fact.place, Wording(messages_, application_.exhibit(place.exhibit)));
            cited["where"] = capitalised(wording_.where(place));
            cited["figure"] = wording_.figure(place.fact);
            cited["document"] = ids_.at(application_.exhibits.at(place.exhibit));
            return cited;
        });
        return object;
    }

    [[nodiscard]] Json finding_json(std::size_t at) const {
        const Mismatch& finding = application_.compared.findings[at];
        Json object = remark(finding.message, finding.places);
        object["where"] = capitalised(finding.radio);
        object["rule"] = finding.rule;
        object["severity"] = name_of(finding.severity);
        object["explanation"] = wording_.explanation(at);
        object["fingerprint"] = application_.reviews[at].fingerprint;
        object["decision"] = decision_on(application_.reviews[at], review_);
        return object;
    }

    const OpenReview& review_;
    const ApplicationOutcome& application_;
    const Messages& messages_;
    ApplicationWording wording_;
    std::vector<std::size_t> ids_;  // of the application's documents
};

}  // namespace

std::string setup_json(const Rulebook& rules, const WorkbenchOptions& options, const Store& store) {
    Json quantities = Json::array();
    for (const Quantity& quantity : rules.quantities) {
        const auto unit_json = [](const Unit* unit) { return Json{{"id", unit->id}, {"name", unit->shown}}; };
        const Quantity& root = quantity.root();
        const char* kind = root.is_limit ? "limit" : root.is_result() ? "result" : "input";
        quantities.push_back({{"id", quantity.id},
                              {"name", capitalised(quantity.name)},
                              {"kind", kind},
                              {"units", list_of(quantity.units, unit_json)}});
    }
    return dumped({{"rfaudit", product_version()},
                   {"most_bytes", options.body_megabytes << 20U},
                   {"data_folder", store.folder().string()},
                   {"quantities", std::move(quantities)}});
}

std::string review_json(const std::string& id, const OpenReview& review, const Work& work) {
    Json documents = Json::array();
    for (const HeldDocument& document : review.documents())
        documents.push_back(brief_json(document, review, work.messages()));
    Json object{{"id", id}, {"application", review.is_application.load()}, {"documents", std::move(documents)}};
    const std::optional<ApplicationOutcome>& application = review.application();
    if (application && !application->exhibits.empty())
        object["between"] = BetweenWriter(review, *application, work.messages()).json();
    return dumped(object);
}

std::string document_json(const HeldDocument& document, const OpenReview& review, const Work& work) {
    const Outcome& outcome = document.outcome;
    const Wording wording(work.messages(), outcome);
    Json object = brief_json(document, review, work.messages());
    object["worst_case"] = capitalised(wording.worst_case());
    object["findings"] = findings_json(outcome, review, wording);
    object["unchecked"] = unchecked_json(outcome.audit, wording);
    object["claims"] = list_of(outcome.audit.claims, [&](const Claim& claim) {
        return Json{{"status", name_of(claim.status)},
                    {"status_name", capitalised(wording.status(claim))},
                    {"sentence", capitalised(wording.sentence(claim))},
                    {"explanation", wording.explanation(claim)}};
    });
    object["exposures"] = list_of(outcome.audit.exposures, [&](const Exposure& exposure) {
        Json each = located(exposure.place, wording);
        each["message"] = capitalised(wording.sentence(exposure));
        each["passes"] = exposure.passes;
        each["explanation"] = wording.explanation(exposure);
        return each;
    });
    object["corrections"] = corrections_json(document.corrections);
    // A worker has read a stranger's file, so what it wrote is parsed and not pasted.
    object["pages"] = Json::parse(document.pages.empty() ? "[]" : document.pages);
    object.update(Json::parse(outcome.view.numbers.empty() ? R"({"numbers":[],"layouts":[]})" : outcome.view.numbers));
    return dumped(object);
}

std::string templates_json(const std::vector<SavedTemplate>& saved, const Rulebook& rules) {
    return dumped(list_of(saved, [&](const SavedTemplate& file) {
        const auto known = std::ranges::find(rules.templates, file.id, &Template::id);
        return Json{
            {"id", file.id}, {"name", known != rules.templates.end() ? known->name : file.id}, {"text", file.text}};
    }));
}

}  // namespace rfaudit::workbench
