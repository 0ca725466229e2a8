// An audit lists only the numbers that were checked. The roles of the others come from interpreting the report again.
#include <map>

#include "engine/interpret/interpret.hpp"
#include "extractors/records/layouts.hpp"
#include "plugins/formats/json_parts.hpp"
#include "plugins/formats/summary.hpp"
#include "plugins/worker/view.hpp"

namespace rfaudit {
namespace {

std::vector<Supplied> supplied_of(const std::vector<std::string>& inputs, const Rulebook& rules) {
    std::vector<Supplied> supplied;
    for (const std::string_view input : inputs) {
        const Quantity& quantity = *rules.quantity(input.substr(0, input.find('=')));
        supplied.push_back({&quantity, rules.measure(input.substr(input.find('=') + 1), quantity)});
    }
    return supplied;
}

const char* role_of(const Figure& figure) {
    if (figure.is_worked() || figure.role == Role::unexplained) return "result";
    if (figure.role == Role::quotation) return "quotation";
    if (figure.role == Role::not_ours) return "other";
    return figure.quantity() != nullptr ? "input" : "unknown";
}

// The first copy of a cell that spans rows stands for them all.
class NumberWriter {
  public:
    NumberWriter(const Figures& figures, const Audit& audit) : figures_(figures), layouts_(layouts_of(figures.report)) {
        for (const Figure& figure : figures.all) {
            const Place& place = figure.reading->place;
            if (place.excerpt.length > 0) first_.try_emplace(spot_of(place), figure.position);
        }
        for (std::size_t at = 0; at < audit.claims.size(); ++at) {
            std::size_t& shown = claims_.try_emplace(spot_of(audit.claims[at].place), at).first->second;
            if (audit.claims[shown].status == Status::ok || audit.claims[at].status == Status::wrong) shown = at;
        }
    }

    [[nodiscard]] Json numbers() const {
        Json list = Json::array();
        for (const Figure& figure : figures_.all) {
            if (number_at(figure.reading->place) == figure.position) list.push_back(number_json(figure));
        }
        return list;
    }

    [[nodiscard]] Json layouts() const {
        return list_of(layouts_.all, [](const Layout& layout) {
            return Json{{"headers", layout.headers}, {"recognisable", !layout.key.empty()}};
        });
    }

    [[nodiscard]] std::optional<std::size_t> number_at(const Place& place) const {
        const auto found = first_.find(spot_of(place));
        return found != first_.end() ? std::optional(found->second) : std::nullopt;
    }

  private:
    [[nodiscard]] Json sources_of(const Term& term) const {
        Json sources = Json::array();
        visit(term, [&](const Term& part) {
            const auto source = part.figure != nullptr ? number_at(part.figure->reading->place) : std::nullopt;
            if (source) sources.push_back(*source);
        });
        return sources;
    }

    [[nodiscard]] Json number_json(const Figure& figure) const {
        const Reading& reading = *figure.reading;
        Json object = placed(reading.place);
        object["number"] = figure.position;
        object["begin"] = reading.place.excerpt.begin;
        object["text"] = reading.text;
        object["label"] = reading.label;
        object["role"] = role_of(figure);
        if (const Quantity* quantity = figure.quantity()) {
            object["quantity"] = quantity->id;
            object["unit"] = figure.sense().unit->id;
        }
        if (reading.corrected) object["corrected"] = true;
        if (const auto claim = claims_.find(spot_of(reading.place)); claim != claims_.end())
            object["claim"] = claim->second;
        if (figure.term) object["from"] = sources_of(*figure.term);
        if (figure.missing != nullptr && !figure.term) object["missing"] = figure.missing->id;
        if (const auto& slot = layouts_.slots[figure.position])
            object["slot"] = {{"layout", slot->layout}, {"column", slot->column}, {"part", slot->part}};
        return object;
    }

    const Figures& figures_;
    Layouts layouts_;
    std::map<Spot, std::size_t> first_;
    std::map<Spot, std::size_t> claims_;
};

}  // namespace

std::string numbers_json(const Report& report, const Audit& audit, const std::vector<std::string>& inputs,
                         const Rulebook& rules) {
    Figures figures(report, rules, supplied_of(inputs, rules));
    interpret(figures, false);
    const NumberWriter writer(figures, audit);
    return dumped({{"numbers", writer.numbers()}, {"layouts", writer.layouts()}});
}

}  // namespace rfaudit
