#include "engine/interpret/equations.hpp"

#include <re2/re2.h>

#include "engine/interpret/digits.hpp"
#include "engine/interpret/inputs.hpp"

namespace rfaudit {
namespace {

constexpr int most_repairs = 3;
constexpr std::size_t most_forms = 300;

std::optional<Estimate> value_of(const std::string& text) {
    try {
        const Estimate value = evaluate(parse_printed(text));
        return value.is_finite() ? std::optional(value) : std::nullopt;
    } catch (const ExpressionError&) {
        return std::nullopt;
    }
}

// The text with one repair made at one place, in every way; then at all places, as in the terms of a sum.
int roots_in(std::string_view text) {
    int count = 0;
    for (const std::string_view root : {"sqrt", "^0.5"}) {
        for (auto at = text.find(root); at != std::string_view::npos; at = text.find(root, at + 1)) ++count;
    }
    return count;
}

void add_repaired(const std::string& text, const Repair& repair, std::vector<std::string>& texts) {
    const auto add = [&](std::string repaired) {
        // A root that has come out as a flat exponent is not lost as well.
        if (roots_in(repaired) > std::max(roots_in(text), 1)) return;
        if (texts.size() < most_forms && std::ranges::count(texts, repaired) == 0) texts.push_back(std::move(repaired));
    };
    std::array<re2::StringPiece, 4> groups;
    const int count = std::min(repair.pattern->NumberOfCapturingGroups() + 1, static_cast<int>(groups.size()));
    for (std::size_t from = 0;
         from < text.size() && repair.pattern->Match(text, from, text.size(), RE2::UNANCHORED, groups.data(), count);) {
        const auto begin = static_cast<std::size_t>(groups[0].data() - text.data());
        std::string repaired = text.substr(0, begin);
        if (!repair.pattern->Rewrite(&repaired, repair.rewrite, groups.data(), count)) return;
        add(repaired + text.substr(begin + groups[0].size()));
        from = begin + 1;
    }
    if (std::string all = text; RE2::GlobalReplace(&all, *repair.pattern, repair.rewrite) > 1) add(std::move(all));
}

bool has_operand_in(const Unit& unit, const Figure& result, const Figures& figures) {
    return std::ranges::any_of(figures.of(result.entry), [&](const Figure& each) {
        return each.feeds == &result && each.quantity() != nullptr && each.sense().unit == &unit;
    });
}

// Arithmetic in watts may be given in milliwatts, and a fraction in percent. A factor of ten is a slip of the point
// unless a rule bears the units out, and levels are added as they stand.
bool may_be_worked_in(const Unit& unit, const Unit& printed, const Figure& result, const Figures& figures) {
    const double decades = std::abs(std::log10(unit.size / printed.size));
    if (nearly_equal(decades, 1)) return false;
    if (has_operand_in(unit, result, figures)) return true;
    if (printed.is_logarithmic() && (unit.is_logarithmic() || has_operand_in(printed, result, figures))) return false;
    const bool is_customary = unit.size == 1 || printed.size == 1 || printed.size == 10;
    return is_customary && (unit.is_logarithmic() || nearly_equal(decades + 1, std::round(decades) + 1));
}

std::vector<const Unit*> units_for(const Sense& sense, const Figure& result, const Figures& figures) {
    std::vector<const Unit*> units{sense.unit};
    std::ranges::copy_if(sense.quantity->units, std::back_inserter(units), [&](const Unit* unit) {
        return unit != sense.unit && may_be_worked_in(*unit, *sense.unit, result, figures);
    });
    return units;
}

}  // namespace

WrittenEquation::WrittenEquation(const Figure& result, const Figures& figures)
    : WrittenEquation(result, figures, result.equation->steps, nullptr, 0) {}

WrittenEquation::WrittenEquation(const Figure& result, const Figures& figures, std::span<const std::string> written,
                                 const Figure* operand, double instead)
    : result_(result), figures_(figures) {
    const std::vector<std::string> printed = steps(written, operand, instead);
    for (const std::string& step : printed) {
        if (const auto value = value_of(step)) forms_.push_back({step, *value});
    }
    if (!holds()) mend(printed);
}

// Each step as printed, and with its operands in the result's unit: "1.5 ms + 500 µs = 2 ms".
std::vector<std::string> WrittenEquation::steps(std::span<const std::string> written, const Figure* operand,
                                                double instead) const {
    const auto row = figures_.of(result_.entry);
    std::vector<std::string> texts;
    for (const bool in_one_unit : {false, true}) {
        const auto text_of = [&](std::size_t at) {
            std::string text = &row[at] == operand ? format_number(instead, 6) : row[at].reading->text;
            if (!in_one_unit || row[at].reading->meanings.empty() || row[at].reading->meanings.front().bare ||
                result_.senses.empty())
                return text;
            const Unit& own = *row[at].sense().unit;
            const Unit& unit = *result_.sense().unit;
            const bool is_kin = own.dimension == unit.dimension && !unit.dimension.empty();
            const bool is_linear = !own.is_logarithmic() && !unit.is_logarithmic();
            return is_kin && is_linear ? convert({text}, own, unit).within(Working::power) : text;
        };
        for (const std::string& step : written) {
            if (std::string text = spell_out(step, text_of); std::ranges::count(texts, text) == 0)
                texts.push_back(std::move(text));
        }
    }
    return texts;
}

void WrittenEquation::mend(const std::vector<std::string>& steps) {
    std::vector<std::string> texts = steps;
    std::size_t done = 0;
    for (int repairs = 1; repairs <= most_repairs; ++repairs) {
        const std::size_t end = texts.size();
        for (; done < end; ++done) {
            for (const Repair& repair : figures_.rules.vocabulary.repairs)
                add_repaired(std::string(texts[done]), repair, texts);
        }
        for (const std::string& text : std::span(texts).subspan(end)) {
            if (const auto value = value_of(text)) forms_.push_back({text, *value, static_cast<double>(repairs)});
        }
    }
}

Terms WrittenEquation::terms(const Sense& sense) const {
    Term term{.source = Source::equation, .quantity = sense.quantity, .formula = mix(0, result_.position + 1000)};
    for (const Figure& operand : figures_.of(result_.entry)) {
        if (operand.feeds != &result_ || operand.quantity() == nullptr) continue;
        term.inputs.push_back(std::make_shared<const Term>(leaf_of(operand, operand.sense())));
        term.families |= term.inputs.back()->families;
    }
    Terms terms;
    for (const Form& form : forms_) {
        for (const Unit* unit : units_for(sense, result_, figures_)) {
            // A fraction is often given in percent.
            const bool is_fraction = sense.unit->id == "%" && form.value.value < result_.number.value / 10;
            const double repairs = form.repairs + ((is_fraction ? unit->size == 1 : unit == sense.unit) ? 0 : 2);
            term.value = unit->to_base(form.value);
            // Where it is far off as printed and near with one repair, that is what was written.
            const bool is_meant = repairs == 1 && is_near(form) && !is_legible();
            if (repairs > 0 && !is_meant && status_of(result_.number, sense, term.value) == Status::wrong) continue;
            term.unit = unit;
            term.written = form.text;
            term.evidence = Evidence()
                                .add(Clue::equation)
                                .add(Clue::repaired, repairs)
                                .add_if(form.repairs > 1 && narrowly_fails(), Clue::against_written);
            terms.push_back(weighed(term, figures_.rules.weights));
        }
    }
    return terms;
}

bool WrittenEquation::gives(const Sense& sense, const Estimate& value) const {
    const Estimate number = sense.unit->from_base(value);
    const double slack = 0.002 * std::abs(number.value);  // for π as 3.14
    return std::ranges::any_of(forms_, [&](const Form& form) {
        // Among many mended forms, one would agree with anything.
        const bool is_likely =
            form.repairs < 2 || form.value.meets(result_.number.interval()) || (form.repairs == 2 && is_near(form));
        return is_likely && form.value.meets({number.value, number.value - slack, number.value + slack});
    });
}

bool WrittenEquation::narrowly_fails() const {
    const auto holds = [&](const Form& form) {
        return form.repairs <= 1 && form.value.distance_to(result_.number.value) < result_.number.last_place;
    };
    if (forms_.empty() || forms_.front().repairs > 0 || std::ranges::any_of(forms_, holds)) return false;
    return is_near(forms_.front());
}

bool WrittenEquation::is_near(const Form& form) const {
    const double ratio = form.value.value / result_.number.value;
    return ratio > 0.2 && ratio < 5;
}

bool WrittenEquation::is_legible() const {
    return std::ranges::any_of(forms_, [&](const Form& form) { return form.repairs == 0 && is_near(form); });
}

bool WrittenEquation::holds() const {
    return std::ranges::any_of(forms_, [&](const Form& form) { return form.value.meets(result_.number.interval()); });
}

}  // namespace rfaudit
