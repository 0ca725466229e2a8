// What a reviewer reads in a terminal: a line for each document, then each finding with its row and its working.
#include <fmt/core.h>

#include <algorithm>

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/device_table.hpp"
#include "plugins/formats/excerpt.hpp"
#include "plugins/formats/reasons.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"

namespace rfaudit {
namespace {

// ANSI styles.
using Style = std::string_view;
constexpr Style bold = "1";
constexpr Style faint = "2";
constexpr Style red = "1;31";
constexpr Style green = "32";
constexpr Style yellow = "1;33";
constexpr Style cyan = "36";

Style style_of(Verdict verdict) {
    if (verdict == Verdict::consistent) return green;
    if (verdict == Verdict::nothing_to_check) return faint;
    return verdict == Verdict::incomplete ? yellow : red;
}

Style style_of(Severity severity) {
    if (severity == Severity::error) return red;
    return severity == Severity::warning ? yellow : cyan;
}

std::string indented(const std::string& line) {
    return line.empty() ? "" : "  " + printable(line) + '\n';
}

// What is said about one finding, claim or gap.
struct Entry {
    std::string label;
    Style style;
    std::string message;
    const Place& place;
    std::vector<std::string> explanation;
};

class TextWriter : public Writer {
  public:
    using Writer::Writer;

    std::string add(const Outcome& outcome) override {
        const Wording wording(messages(), outcome);
        const std::string details =
            findings(outcome, wording) + revised(outcome.revision, open_among(outcome.audit.findings)) +
            unchecked(outcome, wording) + device(outcome) + confirmed(outcome, wording) + explained(outcome, wording);
        const bool apart = std::exchange(ended_in_details_, !details.empty()) || (!details.empty() && started_);
        started_ = true;
        return fmt::format("{}{}: {}\n{}{}{}", apart ? "\n" : "", styled(outcome.path, bold),
                           styled(wording.headline(), style_of(outcome.audit.verdict)), indented(wording.identity()),
                           indented(wording.worst_case()), details);
    }

    std::string compared(const ApplicationOutcome& application) override {
        const ApplicationWording wording(messages(), application);
        const Application& compared = application.compared;
        std::string text = fmt::format("{}{}: {}\n", std::exchange(started_, true) ? "\n" : "",
                                       styled(messages().say("application.title", {{"path", application.path}}), bold),
                                       styled(wording.headline(), style_of(wording.verdict())));
        if (!compared.fcc_id.empty()) text += indented(messages().say("application.fcc-id", {{"id", compared.fcc_id}}));
        for (std::size_t at = 0; at < application.exhibits.size(); ++at)
            text += indented(application.name_of(at) + ": " + wording.kind(at));
        std::string table;
        for (const std::string& line : wording.table_lines()) table += line + '\n';
        if (!table.empty()) text += '\n' + table;
        for (std::size_t at = 0; at < compared.findings.size(); ++at) text += mismatch(application, at);
        text += revised(application.revision, open_among(compared.findings)) + (compared.gaps.empty() ? "" : "\n");
        for (const Uncompared& gap : compared.gaps)
            text += fmt::format("{}: {}\n", styled(messages().say("application.gap"), gap.unread ? yellow : faint),
                                printable(gap.reason));
        ended_in_details_ = true;
        return text;
    }

    std::string end(const Summary& summary) override {
        if (summary.documents() == 1 && summary.skipped().empty()) return {};
        std::string text = started_ ? "\n" : "";
        for (const Skipped& file : summary.skipped()) text += styled(skip_notice(messages(), file), faint) + '\n';
        text +=
            fmt::format("{}{}\n", summary.skipped().empty() ? "" : "\n", styled(summary.sentence(messages()), bold));
        std::size_t widest = 0;
        for (const auto& document : summary.worst()) widest = std::max(widest, columns_of(verdict(document)));
        for (const auto& document : summary.worst()) {
            const std::string label = verdict(document);
            text += fmt::format("  {}{}  {}\n", styled(label, style_of(document.verdict)),
                                std::string(widest - columns_of(label), ' '), printable(document.path));
        }
        const std::size_t more = summary.troubled() - summary.worst().size();
        return more > 0 ? text + indented(counted(messages(), "count.more", more)) : text;
    }

  private:
    [[nodiscard]] std::string styled(const std::string& text, Style style) const {
        return options().colour ? fmt::format("\x1b[{}m{}\x1b[0m", style, printable(text)) : printable(text);
    }

    [[nodiscard]] std::string verdict(const Summary::Troubled& document) const {
        const std::string name = messages().say(std::string("output.verdict.") + name_of(document.verdict));
        return joined({name, document.errors > 0 ? counted(messages(), "count.errors", document.errors) : ""}, ", ");
    }

    [[nodiscard]] std::string quoted(const Excerpt& excerpt, Style style) const {
        const auto [before, number, after] = quotation_of(excerpt);
        if (before.empty() && number.empty() && after.empty()) return {};
        const std::string line = fmt::format("    {}{}{}\n", before, number, after);
        if (number.empty()) return line;
        return fmt::format("{}    {}{}\n", line, std::string(columns_of(before), ' '),
                           styled(std::string(columns_of(number), '^'), style));
    }

    [[nodiscard]] std::string shown(const Entry& entry, const Wording& wording) const {
        std::string text = fmt::format("\n{}: {}\n{}{}", styled(entry.label, entry.style), styled(entry.message, bold),
                                       indented(wording.where(entry.place)), quoted(entry.place.excerpt, entry.style));
        for (const std::string& line : entry.explanation) text += indented(line);
        return text;
    }

    [[nodiscard]] std::string findings(const Outcome& outcome, const Wording& wording) const {
        std::string text;
        for (std::size_t at = 0; at < outcome.reviews.size(); ++at) {
            const Finding& finding = outcome.audit.findings[at];
            const Review& review = outcome.reviews[at];
            text += shown({fmt::format("{}[{}]", wording.standing(at), finding.rule),
                           review.waived ? faint : style_of(finding.severity), finding.message, finding.place,
                           wording.explanation(at)},
                          wording);
            text += fingerprint(finding.severity, review, outcome.revision);
        }
        return text;
    }

    [[nodiscard]] std::string fingerprint(Severity severity, const Review& review,
                                          const std::optional<Revision>& revision) const {
        if (severity == Severity::note) return {};
        const std::string value = messages().say("output.fingerprint", {{"value", review.fingerprint}});
        return "  " + styled(joined({value, history_remark(messages(), revision, severity, review)}, "; "), faint) +
               '\n';
    }

    [[nodiscard]] std::string mismatch(const ApplicationOutcome& application, std::size_t at) const {
        const ApplicationWording wording(messages(), application);
        const Mismatch& finding = application.compared.findings[at];
        const Review& review = application.reviews.at(at);
        const Style style = review.waived ? faint : style_of(finding.severity);
        std::string text =
            fmt::format("\n{}: {}\n", styled(fmt::format("{}[{}]", wording.standing(at), finding.rule), style),
                        styled(finding.message, bold));
        for (const Citation& place : finding.places)
            text += indented(wording.where(place)) + quoted(place.fact.place.excerpt, style);
        for (const std::string& line : wording.explanation(at)) text += indented(line);
        return text + fingerprint(finding.severity, review, application.revision);
    }

    [[nodiscard]] std::string revised(const std::optional<Revision>& revision, std::size_t open) const {
        if (!revision) return {};
        std::string text = '\n' + styled(messages().say("revision.title"), bold) + '\n';
        for (const std::string& line : revision_lines(messages(), *revision, open)) text += indented(line);
        return text;
    }

    // A line each, since one missing input can leave a whole column unchecked.
    [[nodiscard]] std::string unchecked(const Outcome& outcome, const Wording& wording) const {
        const std::string label = messages().say("output.not-checked");
        std::string text;
        for (const Gap& gap : outcome.audit.gaps) text += shown({label, yellow, gap.reason, gap.place}, wording);
        std::string lines;
        for (const Claim* claim : unverified_beside_gaps(outcome.audit)) {
            lines += fmt::format("{}: {}\n", styled(label, yellow),
                                 printable(joined({wording.where(claim->place), wording.sentence(*claim)}, ": ")));
        }
        return lines.empty() ? text : text + '\n' + lines;
    }

    [[nodiscard]] std::string confirmed(const Outcome& outcome, const Wording& wording) const {
        std::string text;
        for (const Claim& claim : outcome.audit.claims) {
            if (!options().all || claim.status != Status::ok) continue;
            text += shown({fmt::format("{}[{}]", wording.status(claim), claim.rule), green, wording.sentence(claim),
                           claim.place, wording.explanation(claim)},
                          wording);
        }
        return text;
    }

    [[nodiscard]] std::string device(const Outcome& outcome) const {
        if (!options().all) return {};
        std::string text;
        for (const std::string& line : device_lines(messages(), outcome)) text += "  " + line + '\n';
        return text.empty() ? text : fmt::format("\n{}\n{}", styled(messages().say("overview.title"), bold), text);
    }

    [[nodiscard]] std::string explained(const Outcome& outcome, const Wording& wording) const {
        std::string text;
        for (const Explanation& number : outcome.audit.explanations) {
            const std::string labelled =
                messages().say("explain.number", {{"stated", number.stated}, {"label", number.label}});
            text += shown({messages().say("explain.label"), cyan, number.label.empty() ? number.stated : labelled,
                           number.place, reasons_for(number, messages(), options().rules)},
                          wording);
        }
        return text;
    }

    bool started_ = false;
    bool ended_in_details_ = false;
};

}  // namespace

std::unique_ptr<Writer> text_writer(WriterOptions options) {
    return std::make_unique<TextWriter>(std::move(options));
}

}  // namespace rfaudit
