// The more particular word wins: a number's own correction, then its column's, then the last template's.
#include "extractors/records/correct.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "extractors/document.hpp"
#include "extractors/records/layouts.hpp"
#include "extractors/records/plain_text.hpp"

namespace rfaudit {
namespace {

// A cell that spans rows is read into each of them.
bool is_same_print(const Place& one, const Place& other) {
    return std::tie(one.page, one.line, one.cell, one.excerpt.begin, one.excerpt.text) ==
           std::tie(other.page, other.line, other.cell, other.excerpt.begin, other.excerpt.text);
}

bool is_set_aside(const Reading& reading) {
    return reading.corrected && reading.meanings.empty();
}

// Printed arithmetic cannot be followed without one of its numbers.
void drop_arithmetic_set_aside(Record& record) {
    for (std::size_t at = 0; at < record.readings.size(); ++at) {
        if (!is_set_aside(record.readings[at])) continue;
        const std::string mark = fmt::format("#{}", at);
        const auto uses_it = [&](const std::string& step) {
            for (auto found = step.find(mark); found != std::string::npos; found = step.find(mark, found + 1)) {
                if (!is_digit(step[found + mark.size()])) return true;
            }
            return false;
        };
        std::erase_if(record.equations, [&](const Equation& equation) {
            return equation.result == at || std::ranges::any_of(equation.steps, uses_it);
        });
        std::erase_if(record.comparisons,
                      [&](const Comparison& each) { return each.lesser == at || each.greater == at; });
    }
}

class Corrector {
  public:
    Corrector(Report& report, const Rulebook& rules) : report_(report), rules_(rules), layouts_(layouts_of(report)) {
        for (Record& record : report.records) {
            for (Reading& reading : record.readings) readings_.push_back(&reading);
        }
    }

    void apply(const Correction& correction) {
        if (correction.number >= readings_.size())
            throw std::invalid_argument(fmt::format("the report has no number {}", correction.number));
        if (correction.of == Correction::Of::digits) return set_digits(correction);
        const GivenMeaning& given = correction.meaning;
        const GivenMeaning meaning =
            given.quantity.empty() ? GivenMeaning() : given_meaning(given.quantity, given.unit, rules_);
        if (correction.of == Correction::Of::number) return set_number(correction.number, meaning);
        const std::optional<Slot>& slot = layouts_.slots[correction.number];
        if (!slot) throw std::invalid_argument(fmt::format("number {} stands in no column", correction.number));
        set_column(*slot, meaning, "reviewer.column", "");
    }

    void apply(const Template& known) {
        const auto layout = std::ranges::find(layouts_.all, key_of(known), &Layout::key);
        if (layout == layouts_.all.end()) return;
        const auto index = static_cast<std::size_t>(layout - layouts_.all.begin());
        for (const TemplateColumn& column : known.columns)
            set_column({index, column.index, column.part}, column.meaning, "reviewer.template", known.name);
        for (const std::string& input : known.inputs) supply(input, "reviewer.template-input", known.name);
    }

    // False if its quantity has been given already.
    bool assume(const std::string& input) {
        const bool is_new = supplied_.insert(input.substr(0, input.find('='))).second;
        if (is_new) inputs_.push_back(input);
        return is_new;
    }

    void supply(const std::string& input, const char* rule, const std::string& laboratory) {
        const std::string words = input_in_words(input, rules_);
        if (assume(input)) note(rule, {}, {{"input", words}, {"name", laboratory}});
    }

    std::vector<std::string> finish() {
        for (Record& record : report_.records) drop_arithmetic_set_aside(record);
        return std::move(inputs_);
    }

  private:
    // Its headers may have been typed as they are printed: "mW/cm²".
    [[nodiscard]] std::string key_of(const Template& known) const {
        std::vector<std::string> headers;
        std::vector<std::uint32_t> offsets;
        for (const std::string& header : known.headers)
            spell_plainly(header, rules_.vocabulary, headers.emplace_back(), offsets);
        return template_key(headers);
    }

    void note(const char* rule, const Place& place, Messages::Arguments arguments) {
        report_.notices.push_back({rule, Severity::note, place, rules_.messages.say(rule, arguments)});
    }

    [[nodiscard]] std::string in_words(const GivenMeaning& meaning) const {
        if (meaning.quantity.empty()) return rules_.messages.say("correction.set-aside");
        const std::string& unit = rules_.unit(meaning.unit)->shown;
        return rules_.messages.say(unit.empty() ? "correction.bare" : "correction.with-unit",
                                   {{"name", rules_.quantity(meaning.quantity)->name}, {"unit", unit}});
    }

    [[nodiscard]] std::vector<std::size_t> printed_with(std::size_t number) const {
        std::vector<std::size_t> same;
        for (std::size_t at = 0; at < readings_.size(); ++at) {
            const bool is_copy = readings_[at]->place.excerpt.length > 0 &&
                                 is_same_print(readings_[at]->place, readings_[number]->place);
            if (at == number || is_copy) same.push_back(at);
        }
        return same;
    }

    // False if a more particular word has been said of it.
    bool rule(std::size_t number, const GivenMeaning& meaning) {
        if (!ruled_.insert(number).second) return false;
        Reading& reading = *readings_[number];
        reading.meanings.clear();
        if (!meaning.quantity.empty()) reading.meanings.push_back({meaning.quantity, meaning.unit});
        reading.corrected = true;
        reading.keyed = !meaning.quantity.empty() && !reading.operand;
        reading.foreign = reading.count = false;
        return true;
    }

    // "25 mW" in a column of dBm keeps the unit that is printed with it.
    [[nodiscard]] GivenMeaning with_own_unit(GivenMeaning meaning, const Excerpt& excerpt) const {
        const Quantity* quantity = rules_.quantity(meaning.quantity);
        const auto after =
            std::string_view(excerpt.text).substr(std::min(excerpt.begin + excerpt.length, excerpt.text.size()));
        const std::string_view in_cell = stripped(after.substr(0, after.find("  ")));
        const std::string_view word = in_cell.substr(0, in_cell.find_first_of(" (),;"));
        const Unit* unit = word.empty() ? nullptr : rules_.unit(word);
        if (quantity != nullptr && unit != nullptr && quantity->has_unit(*unit)) meaning.unit = unit->id;
        return meaning;
    }

    void set_column(const Slot& slot, const GivenMeaning& meaning, const char* id, const std::string& laboratory) {
        const Reading* first = nullptr;
        for (std::size_t at = 0; at < readings_.size(); ++at) {
            if (layouts_.slots[at] != slot || !rule(at, with_own_unit(meaning, readings_[at]->place.excerpt))) continue;
            if (first == nullptr) first = readings_[at];
        }
        if (first == nullptr) return;
        const std::string& header = layouts_.all[slot.layout].headers[slot.column];
        const std::string column = rules_.messages.say(
            header.empty()  ? "correction.unnamed-column"
            : slot.part > 0 ? "correction.part"
                            : "correction.column",
            {{"header", header}, {"index", std::to_string(slot.column + 1)}, {"part", std::to_string(slot.part + 1)}});
        Place place = first->place;
        place.excerpt.row.clear();
        note(id, place, {{"column", column}, {"meaning", in_words(meaning)}, {"name", laboratory}});
    }

    void set_number(std::size_t number, const GivenMeaning& meaning) {
        if (ruled_.contains(number)) return;
        for (const std::size_t at : printed_with(number)) {
            rule(at, meaning);
            readings_[at]->series = -1;  // it no longer shares its column's formula
        }
        const Reading& reading = *readings_[number];
        note("reviewer.number", reading.place, {{"number", reading.text}, {"meaning", in_words(meaning)}});
    }

    void set_digits(const Correction& correction) {
        if (!parse_number(correction.digits))
            throw std::invalid_argument(fmt::format("'{}' is no number such as 0.0117 or -1.5", correction.digits));
        const Reading& reading = *readings_[correction.number];
        note("reviewer.digits", reading.place, {{"read", reading.text}, {"number", correction.digits}});
        for (const std::size_t at : printed_with(correction.number)) {
            readings_[at]->text = correction.digits;
            readings_[at]->scanned = readings_[at]->faint = false;
        }
    }

    Report& report_;
    const Rulebook& rules_;
    Layouts layouts_;
    std::vector<Reading*> readings_;
    std::set<std::size_t> ruled_;
    std::set<std::string> supplied_;  // quantities
    std::vector<std::string> inputs_;
};

}  // namespace

std::vector<std::string> correct(Report& report, const Corrections& corrections,
                                 const std::vector<std::string>& assumed, const Rulebook& rules) {
    if (rules.templates.size() + corrections.numbers.size() + corrections.inputs.size() == 0) return assumed;
    Corrector corrector(report, rules);
    try {
        for (const auto of : {Correction::Of::digits, Correction::Of::number, Correction::Of::column}) {
            for (const Correction& correction : corrections.numbers) {
                if (correction.of == of) corrector.apply(correction);
            }
        }
        for (const std::string& input : corrections.inputs) corrector.supply(input, "reviewer.input", "");
    } catch (const std::invalid_argument& error) {
        throw ReadError(error.what());
    }
    for (const std::string& input : assumed) corrector.assume(input);
    for (auto known = rules.templates.rbegin(); known != rules.templates.rend(); ++known) corrector.apply(*known);
    return corrector.finish();
}

}  // namespace rfaudit
