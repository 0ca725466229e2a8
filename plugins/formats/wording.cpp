// Puts the messages of rules/outputs.toml together.
#include "plugins/formats/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "plugins/formats/notation.hpp"

namespace rfaudit {
namespace {

std::vector<std::string> without_empty(std::vector<std::string> lines) {
    std::erase(lines, "");
    return lines;
}

}  // namespace

std::string counted(const Messages& messages, const std::string& key, std::size_t count) {
    return messages.say(key + (count == 1 ? ".one" : ".many"), {{"count", std::to_string(count)}});
}

std::string worded(const Messages& messages, const std::string& group, const std::string& name) {
    return messages.has(group + name) ? messages.say(group + name) : name;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        if (!part.empty()) text.append(text.empty() ? "" : separator).append(part);
    }
    return text;
}

std::string capitalised(std::string text) {
    // Only a plain word: "dBm" and "mW" must stay as they are.
    const auto after = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
    const bool word = !text.empty() &&
                      (after == std::string::npos || std::string_view(" ,:;-").find(text[after]) != std::string::npos);
    if (word) text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
    return text;
}

std::string stale_notice(const Messages& messages, const Waiver& waiver) {
    return messages.say("output.stale-waiver",
                        {{"source", waiver.source}, {"fingerprint", waiver.fingerprint}, {"reason", waiver.reason}});
}

std::string skip_notice(const Messages& messages, const Skipped& file) {
    return messages.say("output.skipped", {{"path", file.path}, {"reason", file.reason}});
}

Claim as_claim(const Exposure& exposure) {
    return {.name = exposure.name,
            .stated = exposure.stated ? rounded(*exposure.stated) : "",
            .unit = exposure.unit,
            .recomputed = exposure.recomputed,
            .recomputed_text = rounded(exposure.recomputed),
            .working = exposure.working,
            .inputs = exposure.inputs};
}

Exposure exposure_behind(const Finding& finding, const Audit& audit) {
    Exposure exposure = audit.exposures.at(finding.exposure.value());
    if (finding.rule == "conclusion.doubtful") exposure.doubtful = false;
    return exposure;
}

std::string Wording::faults() const {
    const Tally tally = tally_of(outcome_);
    const auto some = [&](const char* key, std::size_t count) {
        return count > 0 ? counted(messages_, key, count) : "";
    };
    // A failed conclusion has a clause of its own.
    const std::size_t other_errors = audit_.conclusion.holds == false ? 0 : tally.errors - tally.errors_in_numbers;
    const bool whole = audit_.gaps.empty() && tally.checked == audit_.claims.size();
    const bool clean = tally.wrong == 0 && tally.checked > 0;
    const char* none = whole ? "output.none-wrong" : "output.none-wrong-so-far";
    return joined({clean ? messages_.say(none) : some("count.wrong", tally.wrong),
                   some(tally.wrong > 0 ? "count.other-errors" : "count.errors", other_errors),
                   some("count.warnings", tally.warnings), some("count.waived", tally.waived),
                   some("count.ignored", outcome_.ignored)},
                  ", ");
}

std::string Wording::conclusion() const {
    const Conclusion& conclusion = audit_.conclusion;
    if (conclusion.stated == Stated::none) return messages_.say("output.conclusion.none");
    const char* key = "output.conclusion.undecided";
    if (conclusion.holds == false) key = "output.conclusion.fails";
    if (conclusion.holds == true) {
        key = tally_of(outcome_).wrong > 0 ? "output.conclusion.still-holds" : "output.conclusion.holds";
    }
    return messages_.say(key, {{"stated", messages_.say(std::string("output.stated.") + name_of(conclusion.stated))}});
}

std::string Wording::coverage() const {
    const std::size_t numbers = audit_.claims.size();
    const std::string checked =
        numbers == 0 ? messages_.say("output.nothing-checked")
                     : messages_.say("output.coverage", {{"checked", std::to_string(tally_of(outcome_).checked)},
                                                         {"numbers", counted(messages_, "count.numbers", numbers)}});
    const std::size_t corrections = tally_of(outcome_).corrections;
    return joined({checked, audit_.gaps.empty() ? "" : counted(messages_, "count.gaps", audit_.gaps.size()),
                   corrections == 0 ? "" : counted(messages_, "count.corrections", corrections)},
                  "; ");
}

std::string Wording::headline() const {
    const auto key = std::string("output.headline.") + name_of(audit_.verdict);
    if (audit_.verdict == Verdict::unreadable) return messages_.say(key, {{"cause", audit_.error}});
    return messages_.say(key, {{"result", joined({faults(), conclusion()}, "; ")}, {"coverage", coverage()}});
}

std::string Wording::identity() const {
    const auto named = [&](const char* key, const std::string& value) {
        return value.empty() ? "" : messages_.say(key, {{"value", value}});
    };
    return joined({named("output.fcc-id", audit_.fcc_id), named("output.report-number", audit_.report_number)}, ", ");
}

std::string Wording::margin(const Exposure& exposure) const {
    return messages_.say(exposure.passes ? "output.under" : "output.over",
                         {{"margin", fmt::format("{:.1f}", std::abs(exposure.margin_db))}});
}

std::string Wording::against_limit(const Exposure& exposure, const char* key) const {
    const bool repeats = capitalised(exposure.label) == capitalised(exposure.name);
    return messages_.say(key, {{"what", joined({repeats ? "" : exposure.label, exposure.name}, ", ")},
                               {"value", with_unit(rounded(exposure.recomputed), exposure.unit)},
                               {"limit", rounded(exposure.limit)},
                               {"margin", margin(exposure)}});
}

std::string Wording::sentence(const Exposure& exposure) const {
    return against_limit(exposure, "output.exposure");
}

std::string Wording::basis(const Exposure& exposure, const std::string& group, const char* separator) const {
    return joined({exposure.as_declared ? messages_.say(group + "as-declared") : "",
                   exposure.doubtful ? messages_.say(group + "doubtful") : ""},
                  separator);
}

std::string Wording::basis(const Exposure& exposure) const {
    return basis(exposure, "output.basis.", "; ");
}

std::string Wording::basis_in_brief(const Exposure& exposure) const {
    return basis(exposure, "output.basis-in-brief.", ", ");
}

std::vector<std::string> Wording::explanation(const Exposure& exposure) const {
    std::vector<std::string> lines = derivation(as_claim(exposure));
    lines.push_back(basis(exposure));
    return without_empty(std::move(lines));
}

std::string Wording::worst_case() const {
    if (!audit_.conclusion.worst) return {};
    const Exposure& worst = audit_.exposures.at(*audit_.conclusion.worst);
    return joined({against_limit(worst, "output.worst-case"), basis(worst)}, "; ");
}

std::string Wording::where(const Place& place) const {
    const auto numbered = [&](const char* key, int number) {
        return number > 0 ? messages_.say(key, {{"number", std::to_string(number)}}) : "";
    };
    const Format format = outcome_.format;
    const bool paged = format == Format::pdf || audit_.pages > 1;
    const auto named = [&](const char* key, const char* argument, const std::string& name) {
        return name.empty() ? "" : messages_.say(key, {{argument, name}});
    };
    const std::string row = named("output.row", "row", place.excerpt.row);
    if (const auto& at = place.workbook) {
        return joined({named("output.sheet", "sheet", at->sheet), named("output.cell", "cell", at->cell), row}, ", ");
    }
    return joined(
        {paged ? numbered("output.page", place.page) : "",
         format == Format::pdf ? "" : numbered(format == Format::docx ? "output.paragraph" : "output.line", place.line),
         row},
        ", ");
}

std::string Wording::status(const Claim& claim) const {
    return messages_.say(std::string("output.status.") + name_of(claim.status));
}

std::string Wording::sentence(const Claim& claim) const {
    return messages_.say(claim.recomputed ? "output.claim" : "output.claim-unverifiable",
                         {{"name", claim.name},
                          {"stated", with_unit(claim.stated, claim.unit)},
                          {"recomputed", with_unit(claim.recomputed_text, claim.unit)},
                          {"missing", claim.missing}});
}

std::string Wording::working(const Claim& claim) {
    if (claim.working.empty()) return {};
    const std::string formula = pretty_formula(claim.working);
    if (!claim.recomputed) return formula;
    const bool only_a_constant = formula.find_first_not_of("0123456789.") == std::string::npos;
    return joined({only_a_constant ? "" : formula, with_unit(claim.recomputed_text, claim.unit)}, " = ");
}

std::string Wording::inputs(const Claim& claim) const {
    std::vector<std::string> parts;
    for (const ClaimInput& input : claim.inputs) {
        std::string name = input.name;
        std::ranges::replace(name, '_', ' ');
        const std::string value = input.origin.empty() ? with_unit(input.stated, input.unit) : input.origin;
        const bool unexplained = input.assumed && input.origin.empty();
        parts.push_back(
            messages_.say(unexplained ? "output.input-assumed" : "output.input", {{"name", name}, {"value", value}}));
    }
    return joined(parts, "; ");
}

std::vector<std::string> Wording::derivation(const Claim& claim) const {
    return {working(claim), claim.inputs.empty() ? "" : messages_.say("output.inputs", {{"inputs", inputs(claim)}}),
            claim.cause.empty() ? "" : messages_.say("output.cause", {{"cause", claim.cause}})};
}

std::vector<std::string> Wording::explanation(const Claim& claim) const {
    std::vector<std::string> lines = derivation(claim);
    lines.push_back(claim.cites);
    return without_empty(std::move(lines));
}

std::string Wording::standing(std::size_t finding) const {
    const bool waived = outcome_.reviews.at(finding).waived;
    return messages_.say(std::string("output.severity.") +
                         (waived ? "waived" : name_of(audit_.findings[finding].severity)));
}

std::vector<std::string> Wording::explanation(std::size_t finding) const {
    const Finding& found = audit_.findings.at(finding);
    std::vector<std::string> lines;
    if (found.claim) lines = derivation(audit_.claims.at(*found.claim));
    if (found.exposure) {
        for (std::string& line : explanation(exposure_behind(found, audit_))) {
            if (std::ranges::count(lines, line) == 0) lines.push_back(std::move(line));
        }
    }
    lines.push_back(found.cites);
    // The engine says so itself in a message about a number.
    if (found.unconfirmed && !found.claim) lines.push_back(messages_.say("output.unconfirmed"));
    if (const Review& review = outcome_.reviews.at(finding); review.waived) {
        lines.push_back(messages_.say("output.waived", {{"reason", review.reason}}));
    }
    return without_empty(std::move(lines));
}

}  // namespace rfaudit
