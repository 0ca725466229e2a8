// What a report was understood to say, in JSON: its device, and why each number was taken as it was.
#include "plugins/formats/json_parts.hpp"
#include "plugins/formats/wording.hpp"

namespace rfaudit {
namespace {

template <class BaseUnit>
void set_if_given(Json& channel, const char* key, const std::optional<Given<BaseUnit>>& given) {
    if (!given) return;
    Json object = placed(given->place);
    object["value"] = computed(given->value);
    object["stated"] = given->stated;
    object["unit"] = given->unit;
    object["assumed"] = given->assumed;
    channel[key] = std::move(object);
}

Json channel_json(const Channel& channel) {
    Json object = placed(channel.place);
    object["name"] = channel.name;
    set_unless_empty(object, "band", channel.band);
    set_if_given(object, "frequency", channel.frequency);
    set_if_given(object, "measured_power", channel.measured_power);
    set_if_given(object, "tune_up_power", channel.tune_up_power);
    set_if_given(object, "power", channel.power);
    set_if_given(object, "radiated_power", channel.radiated_power);
    set_if_given(object, "gain", channel.gain);
    set_if_given(object, "loss", channel.loss);
    set_if_given(object, "duty", channel.duty);
    set_if_given(object, "distance", channel.distance);
    set_unless_empty(object, "regulator", channel.regulator);
    set_unless_empty(object, "tier", channel.tier);
    set_unless_empty(object, "body", channel.body);
    object["exposures"] = channel.exposures;
    return object;
}

Json channel_in_brief(const Channel& channel) {
    Json brief = channel_json(channel);
    for (const char* key : {"box", "row", "exposures"}) brief.erase(key);
    for (Json& member : brief) {
        if (!member.is_object()) continue;
        const auto text = [&](const char* key) { return member[key].get<std::string>(); };
        member = joined({text("stated"), text("unit"), member["assumed"] == true ? "(assumed)" : ""}, " ");
    }
    return brief;
}

Json radio_json(const Radio& radio) {
    return {{"name", radio.name}, {"channels", list_of(radio.channels, channel_json)}};
}

Json set_json(const SimultaneousSet& set) {
    return {{"radios", set.radios}, {"exposure", or_null(set.exposure)}};
}

Json evidence_json(const WeighedEvidence& evidence) {
    return {{"name", evidence.name}, {"amount", computed(evidence.amount)}, {"weight", computed(evidence.weight)}};
}

Json candidate_json(const WeighedCandidate& candidate) {
    return {{"outcome", candidate.outcome},
            {"quantity", candidate.quantity},
            {"unit", candidate.unit},
            {"rule", candidate.rule},
            {"working", candidate.working},
            {"digits", computed(candidate.digits)},
            {"score", computed(candidate.score)},
            {"share", computed(candidate.share)},
            {"evidence", list_of(candidate.evidence, evidence_json)}};
}

}  // namespace

Json device_json(const Device& device) {
    return {{"radios", list_of(device.radios, radio_json)}, {"together", list_of(device.together, set_json)}};
}

Json device_in_brief(const Device& device) {
    const auto radio = [](const Radio& one) {
        return Json{{"name", one.name}, {"channels", list_of(one.channels, channel_in_brief)}};
    };
    const auto names = [&](const SimultaneousSet& set) {
        return list_of(set.radios, [&](std::size_t at) { return device.radios.at(at).name; });
    };
    return {{"radios", list_of(device.radios, radio)}, {"together", list_of(device.together, names)}};
}

Json explanation_json(const Explanation& explanation) {
    Json object = placed(explanation.place);
    object["stated"] = explanation.stated;
    object["value"] = computed(explanation.value);
    object["label"] = explanation.label;
    quote(object, explanation.place.excerpt);
    object["candidates"] = list_of(explanation.candidates, candidate_json);
    return object;
}

}  // namespace rfaudit
