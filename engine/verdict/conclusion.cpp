// Judges each row's Pass, each printed comparison and the overall statement by the device's exposures.
#include <fmt/core.h>

#include <set>

#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

const Rule* deciding_rule(const Assessment& assessment) {
    const auto is_cited = [](const Term& part) { return part.rule != nullptr && !part.rule->id.empty(); };
    const Term* part = find_part(*assessment.limit, is_cited);
    if (part == nullptr) part = find_part(*assessment.value, is_cited);
    return part != nullptr ? part->rule : nullptr;
}

bool shares_threshold(const Evaluation& sum, const std::vector<Evaluation>& all) {
    const Rule* rule = deciding_rule(all[sum.members.front()].as_evaluated);
    return rule != nullptr && rule->adds_within;
}

Exposure exposure_of(const Evaluation& evaluation, const Assessment& assessment, const Figures& figures) {
    const Figure& figure = *evaluation.figure;
    const Unit& unit = *evaluation.unit;
    const Quantity& quantity = *assessment.value->quantity;
    const Rule* rule = deciding_rule(assessment);
    const Messages& messages = figures.rules.messages;
    Exposure exposure{.label = name_of(evaluation, figures),
                      .place = figure.reading->place,
                      .name = quantity.name,
                      .unit = unit.id,
                      .recomputed = unit.from_base(assessment.value->value.value),
                      .limit = unit.from_base(assessment.limit->value.value),
                      .margin_db = assessment.margin_db(),
                      .passes = !assessment.exceeds(),
                      .rule = rule != nullptr ? rule->id : "",
                      .working = working_of(*assessment.value, unit).text,
                      .inputs = inputs_of(*assessment.value, evaluation.entry, messages),
                      .as_declared = &assessment != &evaluation.as_evaluated,
                      .doubtful = !assessment.is_sure};
    for (ClaimInput& input : inputs_of(*assessment.limit, evaluation.entry, messages)) {
        const auto is_same = [&](const ClaimInput& each) {
            return each.name == input.name && each.stated == input.stated;
        };
        if (std::ranges::none_of(exposure.inputs, is_same)) exposure.inputs.push_back(std::move(input));
    }
    if (figure.is(quantity.root()) && std::isfinite(unit.from_base(figure.base())))
        exposure.stated = unit.from_base(figure.base());
    return exposure;
}

class ConclusionJudge {
  public:
    ConclusionJudge(const Evaluations& device, const Figures& figures, Audit& audit)
        : device_(device),
          figures_(figures),
          messages_(figures.rules.messages),
          audit_(audit),
          overall_(figures.report.stated) {}

    void judge() {
        const std::vector<Evaluation>& evaluations = device_.all;
        for (const TakenUp& each : device_.taken_up) failed_rows_.insert(each.excess.entry);
        Conclusion& conclusion = audit_.conclusion;
        conclusion.stated = overall_;
        conclusion.place = figures_.report.stated_place;
        std::vector<std::size_t> worst_first;
        for (const Evaluation& evaluation : evaluations) {
            if (evaluation.worst().exceeds()) failed_rows_.insert(evaluation.entry);
            worst_first.push_back(audit_.exposures.size());
            audit_.exposures.push_back(exposure_of(evaluation, evaluation.worst(), figures_));
        }
        std::ranges::stable_sort(worst_first, {}, [&](std::size_t at) { return audit_.exposures[at].margin_db; });
        if (!worst_first.empty()) conclusion.worst = worst_first.front();
        for (const std::size_t at : worst_first) judge_exposure(evaluations[at], at);
        for (std::size_t entry = 0; entry < figures_.entries.size(); ++entry) {
            const auto row = figures_.of(entry);
            for (const Comparison& each : figures_.entries[entry].record->comparisons)
                judge_comparison(row[each.lesser], row[each.greater]);
        }
        conclusion.holds = holds();
    }

  private:
    // One finding for one cause, however many channels a declared figure takes over the limit.
    bool is_new_cause(const Evaluation& evaluation, Severity severity) {
        const Term* cause = evaluation.as_declared && !evaluation.shortfalls.empty()
                                ? evaluation.shortfalls.front().declared.get()
                                : nullptr;
        const Term* printed =
            cause != nullptr ? find_part(*cause, [](const Term& part) { return part.figure != nullptr; }) : nullptr;
        const Figure* figure = printed != nullptr ? printed->figure : evaluation.figure;
        const Place& place = figure->reading->place;
        return causes_
            .emplace(place.page, place.line, figure->reading->text, deciding_rule(evaluation.worst()), severity)
            .second;
    }

    void add(const char* rule, Severity severity, const char* key, const Evaluation& evaluation, std::size_t exposure) {
        blamed_.insert(evaluation.entry);
        if (!is_new_cause(evaluation, severity)) return;
        const Assessment& assessment = evaluation.worst();
        const Rule* deciding = deciding_rule(assessment);
        const std::string edge = evaluation.shortfalls.empty() ? "" : with_unit(*evaluation.shortfalls.back().declared);
        std::string message = messages_.say(key, {{"name", assessment.value->quantity->name},
                                                  {"value", with_unit(assessment.value->value.value, *evaluation.unit)},
                                                  {"limit", with_unit(assessment.limit->value.value, *evaluation.unit)},
                                                  {"margin", fmt::format("{:.2f}", -assessment.margin_db())},
                                                  {"frequency", edge},
                                                  {"reason", reason_for_doubt(evaluation)},
                                                  {"label", evaluation.left_out}});
        if (evaluation.figure->reading->scanned) message = messages_.say("claim.scanned", {{"message", message}});
        audit_.findings.push_back({.rule = rule,
                                   .severity = severity,
                                   .place = evaluation.figure->reading->place,
                                   .message = message,
                                   .cites = deciding != nullptr ? deciding->cites : "",
                                   .exposure = exposure});
    }

    // A thousandfold excess that no printed result bears out is likelier to be misread.
    static bool is_absurd(const Evaluation& evaluation) {
        constexpr double absurd = -30;  // dB
        const Figure& figure = *evaluation.figure;
        return evaluation.worst().margin_db() < absurd && !(figure.is_worked() && figure.quantity()->is_result());
    }

    static bool is_printed_over(const Evaluation& evaluation) {
        return evaluation.figure->base() > 1.05 * evaluation.worst().limit->value.value &&
               evaluation.worst().limit->figure->reading->bound;
    }

    // The study of a dish lists the regions that people are to be kept out of.
    [[nodiscard]] bool is_called_hazard(const Evaluation& evaluation) const {
        if (std::ranges::none_of(figures_.tags, &Tag::admits_hazards)) return false;
        const Figure& result = *evaluation.figure;
        // It cannot own up to an excess that its own figure hides.
        if (!result.term || result.quantity() == nullptr || result.base() <= evaluation.worst().limit->value.value)
            return false;
        const Vocabulary& vocabulary = figures_.rules.vocabulary;
        bool is_passed = false;
        for (const Figure& figure : figures_.all) {
            const bool is_it = figure.number.value == result.number.value ||
                               (figure.is(*result.quantity()) && std::abs(figure.base() / result.base() - 1) < 0.002);
            const std::string& line = figure.reading->place.excerpt.text;
            if (!is_it) continue;
            if (vocabulary.matches("hazard", line) && !vocabulary.matches("no_hazard", line)) return true;
            is_passed |= vocabulary.matches("no_hazard", line) || vocabulary.matches("complies", line) ||
                         vocabulary.has_word("passes", line);
        }
        return !is_passed && std::ranges::count(figures_.tags, "hazards", &Tag::group) > 0;
    }

    // A row that calls itself failed, under a conclusion that says otherwise, knows something that was not read.
    void judge_pass(const Evaluation& evaluation) {
        ++passing_;
        const Entry& entry = figures_.entries[evaluation.entry];
        if (overall_ != Stated::complies || entry.record->stated != Stated::does_not_comply) return;
        if (failed_rows_.contains(evaluation.entry) || !blamed_.insert(evaluation.entry).second) return;
        const std::string message = messages_.say("conclusion.needless-row");
        audit_.findings.push_back(
            {"conclusion.needless", Severity::warning, evaluation.figure->reading->place, message});
        audit_.gaps.push_back({evaluation.figure->reading->place, message});
    }

    // What the doubt rests on, so that it can be settled at a glance.
    [[nodiscard]] std::string reason_for_doubt(const Evaluation& evaluation) const {
        if (evaluation.as_declared && evaluation.against != nullptr)
            return messages_.say(messages_.has("use." + evaluation.against->id) ? "use." + evaluation.against->id
                                                                                : "use.other");
        for (const Shortfall& shortfall : evaluation.as_declared ? evaluation.shortfalls : std::vector<Shortfall>()) {
            const Term& declared = shortfall.declared->inputs.size() == 2 && shortfall.declared->rule != nullptr &&
                                           shortfall.declared->rule->raises
                                       ? *shortfall.declared->inputs.back()
                                       : *shortfall.declared;
            if (declared.figure == nullptr) continue;
            return messages_.say("conclusion.if-declared",
                                 {{"name", declared.quantity->name},
                                  {"declared", with_unit(declared)},
                                  {"page", std::to_string(declared.figure->reading->place.page)}});
        }
        if (evaluation.members.size() < 2) return messages_.say("conclusion.unsure-input");
        if (evaluation.as_declared) return messages_.say("conclusion.if-highest");
        return messages_.say(shares_threshold(evaluation, device_.all) ? "conclusion.if-close"
                                                                       : "conclusion.if-together");
    }

    void judge_exposure(const Evaluation& evaluation, std::size_t index) {
        const Assessment& assessment = evaluation.worst();
        if (!assessment.exceeds()) return judge_pass(evaluation);
        ++exceeding_;
        const Stated row = figures_.entries[evaluation.entry].record->stated;
        // Only the overall conclusion can own up to an excess, and not for a row that it marks as passing.
        const bool is_admitted =
            overall_ == Stated::does_not_comply && (row != Stated::complies || evaluation.as_declared);
        if (is_admitted || is_called_hazard(evaluation)) return;
        if (!assessment.is_sure || is_absurd(evaluation)) {
            ++doubtful_;
            const auto is_edge = [](const Shortfall& each) { return each.declared->quantity->from_bands; };
            const bool at_edge = evaluation.as_declared && !evaluation.shortfalls.empty() &&
                                 std::ranges::all_of(evaluation.shortfalls, is_edge);
            add(at_edge ? "method.worst-channel" : "conclusion.doubtful", Severity::warning,
                at_edge ? "method.band-edge" : "conclusion.doubtful", evaluation, index);
            if (doubtful_ == 1)
                audit_.gaps.push_back({evaluation.figure->reading->place, messages_.say("gap.undecided")});
            return;
        }
        ++unadmitted_;
        // Against a limit that only the report gives, the fault is its own printed comparison.
        const bool is_compared = !figures_.entries[evaluation.entry].record->comparisons.empty();
        if (is_compared && assessment.limit->is_leaf() && assessment.limit->figure != nullptr &&
            is_printed_over(evaluation))
            return;
        const char* key = !evaluation.left_out.empty()   ? "conclusion.omitted"
                          : assessment.by_rounding       ? "conclusion.exceeds-rounded"
                          : overall_ == Stated::complies ? "conclusion.exceeds"
                          : row == Stated::complies      ? "conclusion.row"
                                                         : "conclusion.exceeds-unstated";
        add("conclusion.exceeds-limit", Severity::error, key, evaluation, index);
    }

    // Judged on the printed numbers: whether those are right is a matter for their claims.
    void judge_comparison(const Figure& lesser, const Figure& greater) {
        if (lesser.quantity() == nullptr || greater.senses.empty() || lesser.reading->scanned) return;
        const Unit& low_unit = *lesser.sense().unit;
        const Unit& high_unit = *greater.sense().unit;
        if (lesser.sense().evidence.has(Clue::unit_missing) && &low_unit != &high_unit) return;
        const bool is_limit = greater.sense().quantity->is_limit || lesser.sense().quantity->is_limit;
        if (low_unit.dimension != high_unit.dimension || !(is_limit || lesser.is_worked())) return;
        // To one decimal, 3.04 is not above 3.0.
        const double high = greater.number.has_decimals() ? greater.number.interval().high : greater.number.value;
        if (low_unit.to_base(lesser.number.interval().low) <= high_unit.to_base(high)) return;
        if (blamed_.contains(lesser.entry) && unadmitted_ > 0) return;
        has_false_comparison_ = true;
        audit_.findings.push_back(
            {"conclusion.comparison", Severity::error, lesser.reading->place,
             messages_.say("conclusion.comparison", {{"lesser", with_unit(stated_text(lesser), low_unit)},
                                                     {"greater", with_unit(stated_text(greater), high_unit)}})});
    }

    std::optional<bool> holds() {
        if (overall_ == Stated::none) return std::nullopt;
        if (unadmitted_ > 0) return false;
        if (doubtful_ > 0) return std::nullopt;
        if (overall_ == Stated::does_not_comply && exceeding_ > 0) return true;
        const bool has_unexplained = audit_.gaps.size() > figures_.report.gaps.size();
        if (passing_ == 0 || has_unexplained || has_false_comparison_) return std::nullopt;
        if (overall_ == Stated::complies) return true;
        // It may rest on something that was not read, so it is questioned and not failed.
        audit_.findings.push_back({"conclusion.needless", Severity::warning, figures_.report.stated_place,
                                   messages_.say("conclusion.needless")});
        return std::nullopt;
    }

    const Evaluations& device_;
    const Figures& figures_;
    const Messages& messages_;
    Audit& audit_;
    Stated overall_;
    std::set<std::tuple<int, int, std::string, const Rule*, Severity>> causes_;
    std::set<std::size_t> blamed_;
    std::set<std::size_t> failed_rows_;
    std::size_t passing_ = 0;
    std::size_t exceeding_ = 0;
    std::size_t doubtful_ = 0;
    std::size_t unadmitted_ = 0;
    bool has_false_comparison_ = false;
};

// One note for a step, however many rows of a table take it.
void note_next_steps(const std::vector<TakenUp>& taken_up, const Figures& figures, Audit& audit) {
    std::set<std::pair<const NextStep*, int>> noted;
    for (const auto& [excess, step, by] : taken_up) {
        if (!noted.emplace(step, figures.table_of(*excess.figure)).second) continue;
        const Assessment& assessment = excess.as_evaluated;
        const std::string message = figures.rules.messages.say(
            "conclusion.next-step", {{"name", assessment.value->quantity->name},
                                     {"value", with_unit(assessment.value->value.value, *excess.unit)},
                                     {"limit", with_unit(assessment.limit->value.value, *excess.unit)},
                                     {"next", by->sense().quantity->name},
                                     {"page", std::to_string(by->reading->place.page)}});
        audit.findings.push_back(
            {"conclusion.next-step", Severity::note, excess.figure->reading->place, message, step->cites});
    }
}

}  // namespace

void add_conclusion(const Evaluations& evaluations, const Figures& figures, Audit& audit) {
    ConclusionJudge(evaluations, figures, audit).judge();
    note_next_steps(evaluations.taken_up, figures, audit);
}

}  // namespace rfaudit
