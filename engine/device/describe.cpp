// Sets the evaluations out as radios and channels, each input with its place.
#include <set>

#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

template <class Value>
std::optional<Value> given(const Term* term) {
    if (term == nullptr) return std::nullopt;
    // The first printed form of a value is the one that a reviewer looks for.
    while (term->figure != nullptr && !term->is_leaf() && term->inputs.front()->figure != nullptr)
        term = term->inputs.front().get();
    const Figure* figure = term->figure;
    const bool is_right = figure != nullptr && figure->status != Status::wrong;
    const Unit& unit = term->unit != nullptr            ? *term->unit
                       : term->variant->unit != nullptr ? *term->variant->unit
                                                        : *term->quantity->units.front();
    if (figure == nullptr) figure = source_of(*term);
    return Value{term->value.value,
                 is_right ? figure->reading->text : format_number(unit.from_base(term->value.value), 5), unit.id,
                 figure != nullptr ? figure->reading->place : Place{}, figure == nullptr};
}

class Describer {
  public:
    Describer(const Evaluation& evaluation, const Figures& figures)
        : evaluation_(evaluation), figures_(figures), kinds_(figures.rules) {}

    [[nodiscard]] Channel channel() const {
        const Anatomy anatomy = anatomy_of(evaluation_.as_evaluated, kinds_);
        const Subject subject = tuned_subject(evaluation_, figures_);
        Channel channel{name_of(evaluation_, figures_), subject.bands.size() == 1 ? subject.bands.front()->name : "",
                        evaluation_.figure->reading->place};
        channel.frequency =
            anatomy.frequency != nullptr ? given<Frequency>(anatomy.frequency) : find<Frequency>(kinds_.frequency);
        channel.measured_power = find<Power>(kinds_.measured_power);
        channel.tune_up_power = find<Power>(kinds_.tune_up);
        if (anatomy.power != nullptr && !anatomy.power->quantity->distinct) channel.power = given<Power>(anatomy.power);
        channel.radiated_power = given<Power>(
            find_part(*evaluation_.as_evaluated.value, [](const Term& part) { return part.quantity->distinct; }));
        channel.gain = anatomy.gain != nullptr ? given<Factor>(anatomy.gain) : find<Factor>(kinds_.gain);
        channel.loss = find<Factor>(kinds_.loss);
        channel.duty = find<Factor>(kinds_.duty);
        channel.distance =
            anatomy.distance != nullptr ? given<Distance>(anatomy.distance) : find<Distance>(kinds_.distance);
        channel.regulator = tag_of("regulator");
        channel.tier = tag_of("tier");
        channel.body = tag_of("body");
        return channel;
    }

  private:
    // In the working, or else printed in its row.
    template <class Value>
    [[nodiscard]] std::optional<Value> find(const Quantity& kind) const {
        const Term* used =
            find_part(*evaluation_.as_evaluated.value, [&](const Term& part) { return part.quantity == &kind; });
        if (used != nullptr) return given<Value>(used);
        const auto row = figures_.of(evaluation_.entry);
        const auto printed = std::ranges::find_if(row, [&](const Figure& figure) {
            return figure.quantity() == &kind && figure.reading->keyed &&
                   !kinship_of(*figure.subject, subject_of(evaluation_)).other_radio;
        });
        return printed != row.end() ? given<Value>(sound_term(*printed).get()) : std::nullopt;
    }

    [[nodiscard]] std::string tag_of(std::string_view group) const {
        std::string id;
        visit(*evaluation_.as_evaluated.limit, [&](const Term& part) {
            if (part.rule == nullptr) return;
            const auto tag = std::ranges::find(part.rule->under, group, &Tag::group);
            if (tag != part.rule->under.end()) id = (*tag)->id;
        });
        return id;
    }

    const Evaluation& evaluation_;
    const Figures& figures_;
    Kinds kinds_;
};

std::string radio_name(const Evaluation& evaluation, const Figures& figures) {
    const Subject subject = tuned_subject(evaluation, figures);
    if (subject.bands.size() == 1)
        return subject.bands.front()->radio == subject.bands.front()->id ? subject.bands.front()->name
                                                                         : subject.bands.front()->radio;
    const std::string& label = figures.entries[evaluation.entry].record->label;
    return label.empty() ? figures.rules.messages.say("device.radio") : label;
}

void add_channel(const Evaluation& evaluation, std::size_t index, const Figures& figures, Radio& radio) {
    Channel channel = Describer(evaluation, figures).channel();
    const bool is_last_again = !radio.channels.empty() && radio.channels.back().name == channel.name &&
                               radio.channels.back().place.page == channel.place.page &&
                               radio.channels.back().place.line == channel.place.line;
    (is_last_again ? radio.channels.back() : radio.channels.emplace_back(std::move(channel)))
        .exposures.push_back(index);
}

}  // namespace

std::string name_of(const Evaluation& evaluation, const Figures& figures) {
    const Figure& figure = *evaluation.figure;
    const Quantity& quantity = *evaluation.as_evaluated.value->quantity;
    if (!evaluation.members.empty() && figure.quantity() != &quantity)
        return figures.rules.messages.say("device.together");
    std::string name = figures.entries[evaluation.entry].record->label;
    if (name.empty() && figure.subject->bands.size() == 1) name = figure.subject->bands.front()->name;
    const auto row = figures.of(evaluation.entry);
    const auto is_channel = [&](const Figure& each) {
        return each.quantity() != nullptr && each.quantity()->from_bands && each.reading->keyed &&
               !kinship_of(*each.subject, *figure.subject).other_radio;
    };
    if (const auto frequency = std::ranges::find_if(row, is_channel); frequency != row.end())
        return name + (name.empty() ? "" : ", ") + frequency->reading->text + " " + frequency->sense().unit->shown;
    return name.empty() ? quantity.name : name;
}

Device describe_device(const Evaluations& evaluations, const Figures& figures) {
    Device device;
    const auto radios = radios_of(evaluations.all, figures);
    for (std::size_t at = 0; at < radios.size(); ++at) {
        if (!radios[at]) continue;
        if (*radios[at] == device.radios.size()) device.radios.push_back({radio_name(evaluations.all[at], figures)});
        add_channel(evaluations.all[at], at, figures, device.radios[*radios[at]]);
    }
    for (std::size_t at = 0; at < radios.size(); ++at) {
        std::set<std::size_t> members;
        for (const std::size_t member : evaluations.all[at].members) members.insert(radios[member].value_or(0));
        if (members.size() > 1) device.together.push_back({{members.begin(), members.end()}, at});
    }
    for (const Figure* power : evaluations.unworked) {
        const TermPtr term = sound_term(*power);
        const Evaluation unworked{power->entry, power, power->sense().unit, {term, term}};
        device.radios.push_back({radio_name(unworked, figures), {Describer(unworked, figures).channel()}});
    }
    return device;
}

}  // namespace rfaudit
