// Numbered review comments for the laboratory, worded by rules/letter.toml. Paragraphs are not wrapped, since a mail
// program does that.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/excerpt.hpp"
#include "plugins/formats/notation.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

// What follows a semicolon is advice to whoever runs rfaudit, such as an option to give.
std::string without_remedy(const std::string& cause) {
    return cause.substr(0, cause.find("; "));
}

bool is_on_conclusion(const Finding& finding) {
    return finding.exposure || finding.rule.starts_with("conclusion.");
}

using Comment = std::vector<std::string>;

std::string history_in_letter(const Messages& messages, const std::optional<Revision>& revision, Severity severity,
                              const Review& review) {
    const bool is_resubmitted = revision && !revision->earlier_path.empty();
    return is_resubmitted ? messages.say("letter." + history_of(revision, severity, review)) : "";
}

void add_unchecked(const Messages& messages, const std::optional<Revision>& revision, std::vector<Comment>& comments) {
    if (!revision) return;
    for (const EarlierFinding& each : revision->unchecked)
        comments.push_back(
            {messages.say("letter.unchecked", {{"message", each.message}}), messages.say("letter.request.unchecked")});
}

std::string thanks(const Messages& messages, const std::optional<Revision>& revision) {
    return revision && !revision->fixed.empty() ? counted(messages, "letter.fixed", revision->fixed.size()) : "";
}

Comment on_mismatch(const Messages& messages, const ApplicationOutcome& application, std::size_t at) {
    const ApplicationWording wording(messages, application);
    const Mismatch& finding = application.compared.findings[at];
    Comment comment{capitalised(messages.say("letter.finding", {{"message", finding.message}}))};
    for (const Citation& place : finding.places) {
        const auto [before, number, after] = quotation_of(place.fact.place.excerpt);
        comment.push_back(messages.say(number.empty() ? "letter.see-place" : "letter.see",
                                       {{"where", wording.where(place)}, {"line", before + number + after}}));
    }
    if (const std::string working = wording.working(at); !working.empty())
        comment.push_back(messages.say("letter.working", {{"working", working}}));
    comment.push_back(messages.say("letter.reference", {{"cites", finding.cites}}));
    const std::string request = "letter.request." + finding.rule;
    comment.push_back(
        messages.say(messages.has(request) ? request : std::string("letter.request.") + name_of(finding.severity)));
    comment.push_back(history_in_letter(messages, application.revision, finding.severity, application.reviews[at]));
    return comment;
}

std::vector<Comment> comments_on(const Messages& messages, const ApplicationOutcome& application) {
    std::vector<Comment> comments;
    for (std::size_t at = 0; at < application.reviews.size(); ++at) {
        if (application.compared.findings[at].severity != Severity::note && !application.reviews[at].waived)
            comments.push_back(on_mismatch(messages, application, at));
    }
    // What the exhibits do not state is the reviewer's to weigh; the laboratory is asked for what could not be read.
    Comment unread{messages.say("letter.uncompared")};
    for (const Uncompared& gap : application.compared.gaps) {
        if (gap.unread) unread.push_back("- " + gap.reason + '.');
    }
    unread.push_back(messages.say("letter.request.uncompared"));
    if (unread.size() > 2) comments.push_back(std::move(unread));
    add_unchecked(messages, application.revision, comments);
    return comments;
}

// One document's comments, each a few paragraphs.
class Comments {
  public:
    Comments(const Messages& messages, const Outcome& outcome)
        : messages_(messages), outcome_(outcome), audit_(outcome.audit), wording_(messages, outcome) {}

    [[nodiscard]] std::vector<Comment> all() const {
        if (audit_.verdict == Verdict::unreadable) {
            return {{say("unreadable", {{"cause", without_remedy(audit_.error)}}), say("request.unreadable")}};
        }
        std::vector<Comment> comments;
        const std::vector<const Finding*> findings = findings_in_order();
        for (const Finding* finding : findings) {
            const Review& review = outcome_.reviews.at(static_cast<std::size_t>(finding - audit_.findings.data()));
            comments.push_back(on(*finding));
            comments.back().push_back(history_in_letter(messages_, outcome_.revision, finding->severity, review));
        }
        add_unchecked(messages_, outcome_.revision, comments);
        if (const auto gaps = gaps_beside(findings); !gaps.empty()) comments.push_back(on_gaps(gaps));
        add_missing_inputs(comments);
        return comments;
    }

    // The laboratory is shown each reading that is the reviewer's own.
    [[nodiscard]] std::string corrections() const {
        std::string text;
        for (const Finding& finding : audit_.findings) {
            if (is_correction(finding)) text += "- " + printable(at(finding.place, finding.message)) + ".\n";
        }
        return text.empty() ? text : '\n' + say("corrections") + '\n' + text;
    }

    // What closes the document's part of the letter.
    [[nodiscard]] std::string remark(bool has_comments) const {
        const Tally tally = tally_of(outcome_);
        const std::size_t set_aside = tally.waived + outcome_.ignored;
        const bool holds =
            audit_.conclusion.holds == true && audit_.gaps.empty() && tally.errors > 0 && tally.wrong > 0;
        return joined({thanks(messages_, outcome_.revision), has_comments ? "" : say("no-comments"),
                       holds ? say("conclusion-holds") : "",
                       set_aside > 0 ? counted(messages_, "letter.set-aside", set_aside) : ""},
                      " ");
    }

  private:
    [[nodiscard]] std::string say(const std::string& key, Messages::Arguments arguments = {}) const {
        return messages_.say("letter." + key, arguments);
    }

    [[nodiscard]] std::string at(const Place& place, const std::string& text) const {
        return capitalised(joined({wording_.where(place), text}, ": "));
    }

    // Those on the conclusion first; within each part, errors before warnings.
    [[nodiscard]] std::vector<const Finding*> findings_in_order() const {
        std::vector<const Finding*> findings;
        for (std::size_t at = 0; at < audit_.findings.size(); ++at) {
            const Finding& finding = audit_.findings[at];
            if (finding.severity != Severity::note && !outcome_.reviews.at(at).waived) findings.push_back(&finding);
        }
        std::ranges::stable_sort(findings, {}, [](const Finding* finding) {
            return std::pair(!is_on_conclusion(*finding), finding->severity);
        });
        return findings;
    }

    // A pack may word the request for one rule.
    [[nodiscard]] std::string request(const Finding& finding, const char* kind) const {
        return say("request." + (messages_.has("letter.request." + finding.rule) ? finding.rule : kind));
    }

    [[nodiscard]] std::string reference(const Finding& finding) const {
        return joined({finding.cites.empty() ? "" : say("reference", {{"cites", finding.cites}}),
                       finding.unconfirmed ? say("unconfirmed") : ""},
                      " ");
    }

    [[nodiscard]] Comment on(const Finding& finding) const {
        const Claim* claim = finding.claim ? &audit_.claims.at(*finding.claim) : nullptr;
        const bool is_error = finding.severity == Severity::error;
        const bool is_slip = claim != nullptr && claim->rule == finding.rule &&
                             claim->status == (is_error ? Status::wrong : Status::rounding);
        if (!is_slip) {
            const std::string of_claim = claim != nullptr ? working(*claim) : "";
            return {at(finding.place, say("finding", {{"message", finding.message}})),
                    finding.exposure ? working(exposure_behind(finding, audit_)) : of_claim, reference(finding),
                    request(finding, is_error ? "error" : "warning")};
        }
        const bool assumes = std::ranges::any_of(claim->inputs, &ClaimInput::assumed);
        const std::string difference = say(assumes ? "difference-assumed" : "difference",
                                           {{"name", claim->name},
                                            {"stated", with_unit(claim->stated, claim->unit)},
                                            {"recomputed", with_unit(claim->recomputed_text, claim->unit)}});
        return {at(finding.place, difference), working(*claim),
                claim->cause.empty() ? "" : say("cause", {{"cause", claim->cause}}), reference(finding),
                request(finding, name_of(claim->status))};
    }

    // A doubt about a number is both a warning and a gap. The laboratory is asked about it once.
    [[nodiscard]] std::vector<const Gap*> gaps_beside(const std::vector<const Finding*>& findings) const {
        std::set<Spot> doubted;
        for (const Finding* finding : findings) {
            const bool unverified = finding->claim && audit_.claims.at(*finding->claim).status == Status::unverifiable;
            const bool undecided = finding->exposure && finding->severity == Severity::warning;
            if (unverified || undecided) doubted.insert(spot_of(finding->place));
        }
        doubted.erase(spot_of({}));
        std::vector<const Gap*> gaps;
        for (const Gap& gap : audit_.gaps) {
            if (!doubted.contains(spot_of(gap.place))) gaps.push_back(&gap);
        }
        return gaps;
    }

    [[nodiscard]] Comment on_gaps(const std::vector<const Gap*>& gaps) const {
        Comment comment{say("gaps")};
        for (const Gap* gap : gaps) comment.push_back("- " + at(gap->place, without_remedy(gap->reason)) + '.');
        comment.push_back(say("request.gaps"));
        return comment;
    }

    [[nodiscard]] std::string working(const Claim& claim) const {
        if (claim.working.empty()) return {};
        return say(claim.inputs.empty() ? "working" : "working-with-inputs",
                   {{"working", Wording::working(claim)}, {"inputs", wording_.inputs(claim)}});
    }

    [[nodiscard]] std::string working(const Exposure& exposure) const {
        return joined({working(as_claim(exposure)), exposure.as_declared ? say("as-declared") : "",
                       exposure.doubtful ? say("doubtful") : ""},
                      " ");
    }

    // One comment for each missing input, however many numbers need it.
    void add_missing_inputs(std::vector<Comment>& comments) const {
        std::vector<std::string> asked;
        for (const Claim* claim : unverified_beside_gaps(audit_)) {
            if (std::ranges::count(asked, claim->missing) > 0) continue;
            asked.push_back(claim->missing);
            const std::string text = say("missing", {{"name", claim->name},
                                                     {"stated", with_unit(claim->stated, claim->unit)},
                                                     {"missing", claim->missing}});
            comments.push_back({at(claim->place, text), say("request.missing")});
        }
    }

    const Messages& messages_;
    const Outcome& outcome_;
    const Audit& audit_;
    Wording wording_;
};

class LetterWriter : public Writer {
  public:
    using Writer::Writer;

    std::string begin() override { return messages().say("letter.opening") + '\n'; }

    std::string add(const Outcome& outcome) override {
        const Comments comments(messages(), outcome);
        const auto all = comments.all();
        const bool is_silent = all.empty() && comments.corrections().empty();
        if (is_silent && outcome.audit.verdict == Verdict::nothing_to_check) return {};
        ++reports_;
        // The reviewer's folders are nothing to the laboratory.
        const std::string name(file_name(outcome.path));
        std::string text = '\n' + printable(joined({name, Wording(messages(), outcome).identity()}, ", ")) + '\n';
        for (const auto& comment : all) text += numbered(comment);
        text += comments.corrections();
        const std::string remark = comments.remark(!all.empty());
        return remark.empty() ? text : text + '\n' + printable(remark) + '\n';
    }

    std::string compared(const ApplicationOutcome& application) override {
        const std::string& id = application.compared.fcc_id;
        const std::string identity = id.empty() ? "" : messages().say("application.fcc-id", {{"id", id}});
        std::string text = '\n' + printable(joined({messages().say("letter.application"), identity}, ", ")) + '\n';
        const std::vector<Comment> all = comments_on(messages(), application);
        for (const Comment& comment : all) text += numbered(comment);
        const auto set_aside = application.ignored +
                               static_cast<std::size_t>(std::ranges::count(application.reviews, true, &Review::waived));
        const std::string remark = joined({thanks(messages(), application.revision),
                                           all.size() + set_aside == 0 ? messages().say("letter.no-mismatch") : "",
                                           set_aside > 0 ? counted(messages(), "letter.set-aside", set_aside) : ""},
                                          " ");
        return remark.empty() ? text : text + '\n' + printable(remark) + '\n';
    }

    std::string end(const Summary& summary) override {
        const char* key = comments_ > 0 ? "letter.closing" : "letter.closing-without-comments";
        return not_read(summary.skipped()) + '\n' +
               messages().say(reports_ > 0 ? key : "letter.closing-without-reports") + '\n';
    }

  private:
    [[nodiscard]] std::string not_read(const std::vector<Skipped>& files) const {
        if (files.empty()) return {};
        std::string text = '\n' + messages().say("letter.skipped") + '\n';
        for (const Skipped& file : files) {
            text += printable(fmt::format("- {} ({})", file_name(file.path), without_remedy(file.reason))) + '\n';
        }
        return text;
    }

    std::string numbered(const Comment& comment) {
        std::string margin = fmt::format("{}. ", ++comments_);
        std::string text = "\n";
        for (const std::string& paragraph : comment) {
            if (paragraph.empty()) continue;
            text += margin + printable(paragraph) + '\n';
            std::ranges::fill(margin, ' ');
        }
        return text;
    }

    std::size_t reports_ = 0;
    std::size_t comments_ = 0;
};

}  // namespace

std::unique_ptr<Writer> letter_writer(WriterOptions options) {
    return std::make_unique<LetterWriter>(std::move(options));
}

}  // namespace rfaudit
