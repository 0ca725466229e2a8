// The frequencies and radios that a report declares, beyond those that it evaluates.
#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

using Plans = std::vector<const BandPlan*>;

// The other end of "2402-2480", if the range is narrow enough to be one band.
const Figure* upper_end_of(const Figure& low, const Bench& bench) {
    constexpr double widest = 1.25;
    const auto is_end = [&](const Figure& each) { return each.reading->range_end && each.is(bench.kinds.frequency); };
    if (&low == &bench.figures.all.back() || !is_end(low)) return nullptr;
    const Figure& high = (&low)[1];
    return is_end(high) && high.base() <= widest * low.base() ? &high : nullptr;
}

void add_range(const Figure& low, const Term& frequency, const Bench& bench, Terms& edges) {
    const Figure* high = upper_end_of(low, bench);
    if (high == nullptr || frequency.value.value < low.base() || frequency.value.value > high->base()) return;
    edges.insert(edges.end(), {sound_term(low), sound_term(*high)});
}

// The lowest channel of each band that the channel's radio is said to have.
void add_other_bands(const Evaluation& evaluation, const Bench& bench, Terms& edges) {
    const Plans& own = subject_of(evaluation).bands;
    for (const Statement& statement : bench.figures.report.radio_lists) {
        for (const BandPlan* band : bench.figures.rules.bands_in(statement.text)) {
            if (band->radio == band->id || std::ranges::count(own, band->radio, &BandPlan::radio) == 0) continue;
            const Quantity& frequency = bench.kinds.frequency;
            edges.push_back(std::make_shared<const Term>(Term{.source = Source::band_plan,
                                                              .quantity = &frequency,
                                                              .value = Estimate::exactly(band->lowest),
                                                              .unit = frequency.units.front(),
                                                              .band = band}));
        }
    }
}

// A channel of which nothing is known may be any radio's.
bool is_of_any(const Subject& channel, const Plans& plans) {
    return std::ranges::any_of(plans, [&](const BandPlan* plan) {
        if (!channel.bands.empty()) return std::ranges::count(channel.bands, plan->radio, &BandPlan::radio) > 0;
        return !kinship_of({.lowest = plan->lower_edge, .highest = plan->upper_edge}, channel).other_radio;
    });
}

// Its frequency says more than a heading does.
Subject as_tuned(const Evaluation& evaluation) {
    Subject subject = subject_of(evaluation);
    std::erase_if(subject.bands, [&](const BandPlan* band) {
        return kinship_of({.bands = {band}}, {.lowest = subject.lowest, .highest = subject.highest}).other_radio;
    });
    return subject;
}

class RadioFinder {
  public:
    RadioFinder(const Evaluations& evaluations, const Bench& bench) : bench_(bench), figures_(bench.figures) {
        for (const Evaluation& each : evaluations.all) {
            if (each.as_evaluated.value->quantity != &bench.kinds.ratio_sum) evaluated_.push_back(as_tuned(each));
        }
        for (const TakenUp& each : evaluations.taken_up) evaluated_.push_back(as_tuned(each.excess));
        for (const Figure* power : evaluations.unworked) evaluated_.push_back(*power->subject);
    }

    std::vector<LeftOut> find() {
        for (const bool in_rows : {false, true}) {
            for (const Figure* figure : figures_.family(bench_.kinds.frequency, in_rows)) add_frequency(*figure);
        }
        for (const Statement& statement : figures_.report.radio_lists) add_named(statement);
        return std::move(left_out_);
    }

  private:
    void add_frequency(const Figure& figure) {
        const Reading& reading = *figure.reading;
        if (!figure.is(bench_.kinds.frequency) || figure.sense().doubt > 0 || reading.disowned || reading.foreign)
            return;
        // A key may list several bands.
        const auto is_its_key = [&](const Figure& first) {
            if (!first.is(bench_.kinds.frequency) || !first.reading->keyed || first.reading->label.empty())
                return false;
            return (&first == &figure || (reading.range_end && first.reading->place.line == reading.place.line));
        };
        const bool is_channel =
            figure.number.value >= 100 * figure.number.last_place && !bench_.kinds.frequency.is_quoted(figure.base());
        if (!is_channel || std::ranges::none_of(figures_.of(figure.entry), is_its_key)) return;
        Plans plans;
        for (const BandPlan& band : figures_.rules.bands) {
            if (band.lower_edge <= figure.base() && figure.base() <= band.upper_edge) plans.push_back(&band);
        }
        add(plans, reading.place, reading.text + " " + figure.sense().unit->shown);
    }

    // One phrase may stand for any of several plans.
    void add_named(const Statement& statement) {
        std::map<std::pair<std::size_t, std::size_t>, Plans> phrases;
        for (const Lexicon::Match& match : figures_.rules.vocabulary.band_words.find(statement.text))
            phrases[{match.begin, match.end - match.begin}].push_back(&figures_.rules.bands[match.entry]);
        for (const auto& [range, plans] : phrases)
            add(plans, statement.place, statement.text.substr(range.first, range.second));
    }

    void add(const Plans& plans, const Place& place, std::string name) {
        const auto is_its = [&](const Subject& channel) { return is_of_any(channel, plans); };
        if (plans.empty() || std::ranges::any_of(evaluated_, is_its)) return;
        left_out_.push_back({place, std::move(name)});
        evaluated_.push_back({.bands = plans});  // so that it is named once
    }

    const Bench& bench_;
    const Figures& figures_;
    std::vector<Subject> evaluated_;
    std::vector<LeftOut> left_out_;
};

}  // namespace

Terms band_edges(const Evaluation& evaluation, const Term& frequency, bool sure, Bench& bench) {
    Terms edges;
    if (sure && !bench.figures.entries[evaluation.entry].is_row()) return edges;
    if (!sure && frequency.band != nullptr) {
        for (const double edge : {frequency.band->lowest, frequency.band->highest}) {
            Term term = frequency;
            term.value = Estimate::exactly(edge);
            edges.push_back(std::make_shared<const Term>(std::move(term)));
        }
    }
    if (!sure) {
        for (const auto& find :
             bench.surroundings.round(evaluation.entry, subject_of(evaluation), bench.kinds.frequency))
            add_range(*find.figure, frequency, bench, edges);
    }
    for (const Figure& figure : bench.figures.of(evaluation.entry)) add_range(figure, frequency, bench, edges);
    if (!sure) add_other_bands(evaluation, bench, edges);
    return edges;
}

std::vector<LeftOut> radios_left_out(const Evaluations& evaluations, const Bench& bench) {
    return evaluations.all.empty() ? std::vector<LeftOut>() : RadioFinder(evaluations, bench).find();
}

}  // namespace rfaudit
