// Works a calculation forwards from its source inputs, and finds the parts of it that a channel is made of.
#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

constexpr double least_score = -3;  // of an input that is taken for this channel's

const Quantity& required(const Rulebook& rules, const std::string& id) {
    const Quantity* quantity = rules.quantity(id);
    if (quantity == nullptr) throw std::logic_error("the stock rules lack the quantity " + id);
    return *quantity;
}

// Stands for a printed step, so that its figure and kind are still found in the sound term.
const Rule& printed_step() {
    static const Rule rule{.pieces = {{.formula = {.root = {.op = Op::variable}}}}};
    return rule;
}

bool is_printed_step(const Term& term) {
    return term.rule == &printed_step();
}

// A right power stands as printed where its working is the weaker witness: "0.5 W" bears out "26.86 dBm", but is no
// reason to go on with 26.99; nor is a factor that was found pages away.
bool stands_as_printed(const Figure& figure, const Term& worked) {
    const auto is_faulted = [](const Term& part) {
        return part.figure != nullptr && part.figure->status.value_or(Status::ok) != Status::ok;
    };
    if (figure.status != Status::ok || !figure.quantity()->is_tuned() || find_part(worked, is_faulted) != nullptr)
        return false;
    const auto is_far_factor = [&](const Term& part) {
        return part.figure != nullptr && part.quantity->adjusts &&
               std::abs(part.figure->reading->place.page - figure.reading->place.page) > 2;
    };
    const Estimate printed = figure.as_input(figure.sense());
    return printed.distance_to(worked.value.value) > std::max(printed.high - printed.low, 0.01 * printed.value) ||
           find_part(*figure.term, is_far_factor) != nullptr;
}

}  // namespace

Kinds::Kinds(const Rulebook& rules)
    : frequency(required(rules, "frequency")),
      power(required(rules, "power")),
      measured_power(required(rules, "measured_power")),
      tune_up(required(rules, "tune_up")),
      average_power(required(rules, "average_power")),
      gain(required(rules, "gain")),
      loss(required(rules, "loss")),
      duty(required(rules, "duty_cycle")),
      distance(required(rules, "distance")),
      ratio_sum(required(rules, "ratio_sum")) {}

Bench::Bench(const Figures& all) : figures(all), kinds(all.rules), surroundings(all) {
    double highest = 0;
    for (const Figure& figure : all.all) {
        if (figure.is(kinds.power) && !figure.users.empty()) highest = std::max(highest, figure.base());
    }
    if (highest > 0) highest_power = highest;
}

TermPtr sound_term(const TermPtr& term) {
    return substituted(term, [](const TermPtr& part) -> TermPtr {
        if (!part->is_leaf() || part->figure == nullptr || !part->figure->is_worked()) return nullptr;
        Term step = *part;
        step.source = Source::rule;
        step.rule = &printed_step();
        step.variant = &printed_step().pieces.front();
        step.inputs = {sound_term(part->figure->term)};
        step.value = step.inputs.front()->value;
        if (!stands_as_printed(*part->figure, *step.inputs.front()))
            return std::make_shared<const Term>(std::move(step));
        // An average keeps its working, so that a higher power can still be put in.
        if (!part->figure->term->local || part->figure->term->inputs.size() < 2) return nullptr;
        step.value = part->value;
        return std::make_shared<const Term>(std::move(step));
    });
}

TermPtr sound_term(const Figure& figure) {
    return sound_term(std::make_shared<const Term>(leaf_of(figure, figure.sense())));
}

const Rule* rule_behind(const Term& limit) {
    return is_printed_step(limit) ? rule_behind(*limit.inputs.front()) : limit.rule;
}

Assessment assess(TermPtr value, TermPtr limit, const Weights& weights) {
    Assessment assessment{std::move(value), std::move(limit)};
    TermPtr top = assessment.value;
    while (is_printed_step(*top)) top = top->inputs.front();
    if (top->rule == nullptr || !top->rule->prescribed) return assessment;
    Term plain = *top;
    const Arguments arguments(plain.inputs, plain.members);
    const auto worked_by = [&](const Variant& variant) {
        plain.variant = &variant;
        plain.value = Estimate::exactly(arguments.work(variant).value);
        return Assessment{weighed(plain, weights), assessment.limit};
    };
    const Assessment unrounded = worked_by(top->rule->pieces.front());
    Assessment rounded = worked_by(*top->rule->prescribed);
    rounded.by_rounding = true;
    return rounded.exceeds() != unrounded.exceeds() ? rounded : unrounded;
}

bool is_firm(const Term& term) {
    const auto is_doubtful = [](const Term& part) {
        if (part.rule != nullptr) return part.rule->unconfirmed;
        if (part.figure == nullptr) return part.source == Source::custom && !part.quantity->assumed_only;
        const Reading& reading = *part.figure->reading;
        const bool is_unnamed =
            reading.series < 0 && part.figure->users.empty() && !part.figure->sense().evidence.has(Clue::named);
        if (is_unnamed && part.quantity->is_tuned() && !part.unit->is_logarithmic()) return true;
        return part.figure->reading->faint ||
               (reading.bound && !part.quantity->is_limit && part.figure->users.empty()) ||
               (!part.local && part.score < least_score && part.figure->users.empty());
    };
    // A result that its working bears out has borne out that working's inputs too.
    const auto is_borne_out = [](const TermPtr& part) {
        return part->figure != nullptr && part->figure->status == Status::ok && part->quantity->essential &&
               !part->figure->reading->faint;
    };
    const auto is_firm_input = [&](const TermPtr& input) { return is_borne_out(input) || is_firm(*input); };
    return !is_doubtful(term) && std::ranges::all_of(term.inputs, is_firm_input);
}

Anatomy anatomy_of(const Assessment& assessment, const Kinds& kinds) {
    const auto find = [&](const std::function<bool(const Term&)>& test) {
        const Term* part = find_part(*assessment.value, test);
        return part != nullptr ? part : find_part(*assessment.limit, test);
    };
    Anatomy anatomy{
        .radiated = find(
            [&](const Term& part) { return part.quantity->distinct && (part.families & family_bit(kinds.duty)) == 0; }),
        .gain = find([&](const Term& part) { return part.quantity->is_a(kinds.gain); }),
        .duty = find([&](const Term& part) { return part.quantity == &kinds.duty; }),
        .no_gain = find([&](const Term& part) { return part.rule != nullptr && part.rule->unless == &kinds.gain; }),
        .distance = find([&](const Term& part) { return part.quantity == &kinds.distance; }),
        .frequency = find([&](const Term& part) { return part.quantity == &kinds.frequency; })};
    // The distance between two antennas' peaks is no separation from a person.
    if (assessment.value->quantity->by_case && assessment.value->quantity->dimension.empty())
        anatomy.distance = nullptr;
    const std::uint64_t lowering = family_bit(kinds.loss) | family_bit(kinds.duty) | family_bit(kinds.gain);
    const auto is_fed = [&](const Term& part) {
        const bool is_lowered = (part.families & lowering) != 0 && !part.is_leaf();
        return part.quantity->is_a(kinds.power) && !part.quantity->distinct && !is_lowered &&
               find_part(part, [](const Term& inner) { return inner.quantity->distinct; }) == nullptr;
    };
    anatomy.power = find_part(*assessment.value, is_fed);
    const auto is_source = [&](const Term& part) {
        return part.quantity->is_a(kinds.power) &&
               (part.inputs.empty() || !part.inputs.front()->quantity->is_a(kinds.power));
    };
    if (anatomy.power == nullptr) anatomy.power = find_part(*assessment.value, is_source);
    return anatomy;
}

Terms raised_by(const TermPtr& power, const TermPtr& factor, const Figures& figures) {
    Terms raised;
    for (const Rule* rule : figures.rules_for(*power->quantity)) {
        if (rule->raises && rule->inputs.back() == factor->quantity)
            apply(*rule, {power, factor}, 1, {}, figures.rules.weights, raised, false);
    }
    return raised;
}

const Figure* source_of(const Term& term) {
    const Term* printed = find_part(term, [](const Term& part) { return part.is_leaf() && part.figure != nullptr; });
    return printed != nullptr ? printed->figure : nullptr;
}

const Subject& subject_of(const Evaluation& evaluation) {
    return *evaluation.figure->subject;
}

}  // namespace rfaudit
