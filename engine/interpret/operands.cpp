#include "engine/interpret/operands.hpp"

#include "engine/interpret/digits.hpp"
#include "engine/interpret/equations.hpp"

namespace rfaudit {
namespace {

constexpr double rounded_step = 0.05;  // by which a step of rounded operands may miss an unrounded result

using Step = std::span<const std::string>;

std::vector<const Figure*> operands_of(Step step, const Figure& result, const Figures& figures) {
    std::vector<const Figure*> operands;
    spell_out(step.front(), [&](std::size_t at) {
        operands.push_back(&figures.of(result.entry)[at]);
        return std::string();
    });
    return operands;
}

// Those that miss the result, and have no operand that is known to be wrong.
std::vector<Step> steps_amiss(const Figure& result, const Figures& figures) {
    const auto fits = [&](const TermPtr& term) {
        return status_of(result.number, result.sense(), term->value) != Status::wrong;
    };
    std::vector<Step> steps;
    for (const std::string& step : result.equation->steps) {
        const Step one(&step, 1);
        if (std::ranges::count(operands_of(one, result, figures), Status::wrong, &Figure::status) > 0) continue;
        if (std::ranges::none_of(WrittenEquation(result, figures, one, nullptr, 0).terms(result.sense()), fits))
            steps.push_back(one);
    }
    return steps;
}

std::optional<FaultyOperand> mended_by(const TermPtr& input, Step step, const Figure& result, const Figures& figures) {
    for (const Figure* operand : operands_of(step, result, figures)) {
        if (!operand->users.empty() || operand->is_worked() || operand->reading->count) continue;
        for (const Unit* unit : input->quantity->units) {
            const double instead = unit->from_base(input->value.value);
            const double ratio = instead / operand->number.value;
            const bool is_other = std::abs(instead - operand->number.value) > operand->number.last_place;
            if (is_other && ratio > 1e-3 && WrittenEquation(result, figures, step, operand, instead).holds())
                return FaultyOperand{operand, input, unit};
        }
    }
    for (const TermPtr& inner : input->inputs) {
        if (auto found = mended_by(inner, step, result, figures)) return found;
    }
    return std::nullopt;
}

}  // namespace

std::vector<FaultyOperand> faulty_operands(const Figure& result, const Figures& figures) {
    std::vector<FaultyOperand> faulty;
    for (const Step step : result.term->rule != nullptr ? steps_amiss(result, figures) : std::vector<Step>()) {
        std::optional<FaultyOperand> found;
        for (const TermPtr& input : result.term->inputs)
            found = found ? found : mended_by(input, step, result, figures);
        if (found) faulty.push_back(std::move(*found));
    }
    return faulty;
}

TermPtr failing_step(const Figure& result, const Figures& figures) {
    for (const Step step : steps_amiss(result, figures)) {
        const WrittenEquation equation(result, figures, step, nullptr, 0);
        if (const Terms terms = equation.terms(result.sense());
            equation.narrowly_fails() && !terms.empty() &&
            std::abs(terms.front()->value.value / result.base() - 1) > rounded_step)
            return terms.front();
    }
    return nullptr;
}

}  // namespace rfaudit
