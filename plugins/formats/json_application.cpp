// An element of "applications", and what a baseline adds to it and to a document.
#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/json_parts.hpp"

namespace rfaudit {
namespace {

template <class Enum, class Names>
const char* name_in(const Names& names, Enum value) {
    return names.at(static_cast<std::size_t>(value));
}

Json fact_json(const Fact& fact, Json object = Json::object()) {
    object.update(placed(fact.place));
    object["quantity"] = name_in(topic_names, fact.topic);
    object["stated"] = fact.stated;
    set_unless_empty(object, "unit", fact.unit);
    if (fact.spectrum.low > 0) object["mhz"] = {computed(fact.spectrum.low), computed(fact.spectrum.high)};
    if (!fact.spectrum.plans.empty()) object["bands"] = fact.spectrum.plans;
    if (fact.detector != Detector::unstated) object["detector"] = name_in(detector_names, fact.detector);
    if (fact.plane != Plane::unstated) object["plane"] = name_in(plane_names, fact.plane);
    for (const auto& [key, is_set] : {std::pair("combined", fact.combined), std::pair("bound", fact.bound),
                                      std::pair("doubtful", fact.doubtful), std::pair("of_module", fact.of_module)}) {
        if (is_set) object[key] = true;
    }
    quote(object, fact.place.excerpt);
    return object;
}

Json citations_json(const std::vector<Citation>& citations, const ApplicationOutcome& application) {
    return list_of(citations, [&](const Citation& each) {
        return fact_json(each.fact, {{"path", application.exhibit(each.exhibit).path}});
    });
}

Json exhibits_json(const ApplicationOutcome& application) {
    Json list = Json::array();
    for (std::size_t at = 0; at < application.exhibits.size(); ++at) {
        const Outcome& document = application.exhibit(at);
        const auto as_json = [](const Fact& fact) { return fact_json(fact); };
        list.push_back({{"path", document.path},
                        {"kind", name_of(application.kind_of(at))},
                        {"declares", document.exhibit ? list_of(document.exhibit->facts, as_json) : Json::array()}});
    }
    return list;
}

Json mismatch_json(const ApplicationOutcome& application, std::size_t at) {
    const Mismatch& finding = application.compared.findings[at];
    const Review& review = application.reviews.at(at);
    Json object{{"rule", finding.rule},
                {"severity", name_of(finding.severity)},
                {"message", finding.message},
                {"cites", finding.cites}};
    set_unless_empty(object, "radio", finding.radio);
    object["fingerprint"] = review.fingerprint;
    object["waived"] = review.waived;
    set_unless_empty(object, "reason", review.reason);
    set_unless_empty(object, "baseline", history_of(application.revision, finding.severity, review));
    object["places"] = citations_json(finding.places, application);
    object["reworked"] = finding.reworked ? exposure_json(*finding.reworked) : Json();
    return object;
}

Json earlier_json(const EarlierFinding& finding) {
    return {{"rule", finding.rule},
            {"severity", finding.severity},
            {"message", finding.message},
            {"fingerprint", finding.fingerprint}};
}

Json change_json(const ChannelChange& change) {
    return {
        {"channel", change.channel}, {"quantity", change.quantity}, {"before", change.before}, {"after", change.after}};
}

}  // namespace

Json revision_json(const Revision& revision) {
    return {{"path", revision.earlier_path.empty() ? Json() : Json(revision.earlier_path)},
            {"fixed", list_of(revision.fixed, earlier_json)},
            {"unchecked", list_of(revision.unchecked, earlier_json)},
            {"changes", list_of(revision.changes, change_json)}};
}

Json application_json(const ApplicationOutcome& application) {
    const Application& compared = application.compared;
    Json object{{"path", application.path}, {"fcc_id", compared.fcc_id}, {"exhibits", exhibits_json(application)}};
    object["radios"] = list_of(compared.radios, [&](const RadioRow& radio) {
        return Json{{"name", radio.name},
                    {"evaluated", radio.evaluated},
                    {"figures", citations_json(radio.figures, application)}};
    });
    object["findings"] = Json::array();
    for (std::size_t at = 0; at < compared.findings.size(); ++at)
        object["findings"].push_back(mismatch_json(application, at));
    object["ignored_findings"] = application.ignored;
    object["gaps"] = list_of(compared.gaps, [&](const Uncompared& gap) {
        Json each{{"reason", gap.reason}, {"unread", gap.unread}};
        set_unless_empty(each, "rule", gap.rule);
        set_unless_empty(each, "radio", gap.radio);
        if (gap.exhibit) each["path"] = application.exhibit(*gap.exhibit).path;
        return each;
    });
    if (application.revision) object["baseline"] = revision_json(*application.revision);
    return object;
}

}  // namespace rfaudit
