// The table of radios against exhibits.
#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

// A band is shown only for want of a figure, and a conducted power before a radiated one.
bool is_more_telling(const Fact& one, const Fact& other) {
    if (one.topic == Topic::distance) return one.value.value < other.value.value;
    if (one.topic == Topic::band) return false;
    return std::pair(one.plane <= Plane::conducted, one.value.value) >
           std::pair(other.plane <= Plane::conducted, other.value.value);
}

// A peak and an average each have a place.
void enter(const Citation& figure, RadioRow& row) {
    const auto rival = std::ranges::find_if(row.figures, [&](const Citation& each) {
        return each.exhibit == figure.exhibit && each.fact.topic == figure.fact.topic &&
               (each.fact.detector >= Detector::average) == (figure.fact.detector >= Detector::average);
    });
    if (rival == row.figures.end()) {
        row.figures.push_back(figure);
    } else if (is_more_telling(figure.fact, rival->fact)) {
        *rival = figure;
    }
}

class RadioTable {
  public:
    explicit RadioTable(const Dossier& dossier) : dossier_(dossier) {}

    void add(const Evaluated& channel) {
        const auto is_its = [&](const Row& row) {
            return row.radio.evaluated && is_one_row(row.spectrum, channel.spectrum);
        };
        const auto found = std::ranges::find_if(rows_, is_its);
        RadioRow& row = (found != rows_.end() ? *found : new_row(channel.spectrum, true)).radio;
        for (const auto& input : {channel.power ? channel.power : channel.radiated, channel.gain, channel.distance}) {
            if (input) enter({channel.exhibit, *input}, row);
        }
    }

    // In each of the rows that it is most plainly about.
    void add(const Citation& figure, bool may_start_row) {
        const Spectrum& spectrum = figure.fact.spectrum;
        const auto closeness_of = [&](const Row& row) {
            return std::min(closeness(row.spectrum, spectrum, dossier_.rules), Closeness::same_plan);
        };
        Closeness closest = Closeness::apart;
        for (const Row& row : rows_) closest = std::max(closest, closeness_of(row));
        if (closest == Closeness::apart) {
            if (may_start_row) enter(figure, new_row(spectrum, false).radio);
            return;
        }
        for (Row& row : rows_) {
            if (closeness_of(row) == closest) enter(figure, row.radio);
        }
    }

    std::vector<RadioRow> finish() && {
        std::vector<RadioRow> radios;
        for (Row& row : rows_) {
            std::ranges::stable_sort(row.radio.figures, {},
                                     [](const Citation& each) { return std::pair(each.exhibit, each.fact.topic); });
            radios.push_back(std::move(row.radio));
        }
        return radios;
    }

  private:
    struct Row {
        Spectrum spectrum;
        RadioRow radio;
    };

    [[nodiscard]] bool is_one_row(const Spectrum& one, const Spectrum& other) const {
        const bool are_plain = one.plans.size() == 1 && other.plans.size() == 1;
        return are_plain ? one.plans == other.plans : may_be_one(one, other, dossier_.rules);
    }

    Row& new_row(const Spectrum& spectrum, bool evaluated) {
        return rows_.emplace_back(Row{spectrum, {dossier_.radio_name(spectrum), evaluated}});
    }

    const Dossier& dossier_;
    std::vector<Row> rows_;
};

}  // namespace

std::vector<RadioRow> radios_of(const Dossier& dossier) {
    RadioTable table(dossier);
    for (const Evaluated& channel : dossier.evaluated) table.add(channel);
    for (const Topic topic : {Topic::power, Topic::band, Topic::gain, Topic::distance}) {
        for (const Citation& figure : dossier.declared) {
            const Fact& fact = figure.fact;
            if (fact.topic != topic || (topic == Topic::distance && fact.doubtful)) continue;
            const bool is_granted = topic == Topic::band && dossier.kind_of(figure.exhibit) == ExhibitKind::grant;
            table.add(figure, (topic == Topic::power || is_granted) && !is_abroad(fact.spectrum, dossier.rules));
        }
    }
    return std::move(table).finish();
}

}  // namespace rfaudit::application
