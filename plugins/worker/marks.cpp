// A highlight's comment says what the text output says.
#include "plugins/worker/marks.hpp"

#include "plugins/formats/wording.hpp"

namespace rfaudit {
namespace {

// A finding about no particular number is marked in the top left corner of its page.
Mark mark_at(const Place& place, MarkColour colour, std::string title, std::string comment) {
    constexpr Box corner{12, 12, 36, 26};
    return {std::max(place.page, 1), place.box.value_or(corner), colour, std::move(title), std::move(comment)};
}

std::string paragraph(const std::string& first, const std::vector<std::string>& rest) {
    std::string text = printable(first);
    for (const std::string& line : rest) text += '\n' + printable(line);
    return text;
}

}  // namespace

std::vector<Mark> marks_of(const Outcome& outcome, bool confirmed_too, const Messages& messages) {
    const Wording wording(messages, outcome);
    const Audit& audit = outcome.audit;
    std::vector<Mark> marks;
    for (const Claim& claim : audit.claims) {
        if (!confirmed_too || claim.status != Status::ok || !claim.place.box) continue;
        marks.push_back(mark_at(claim.place, MarkColour::green, "rfaudit: " + wording.status(claim),
                                paragraph(wording.sentence(claim), wording.explanation(claim))));
    }
    // After the confirmed numbers, so that a warning about one of them lies on top.
    for (std::size_t at = 0; at < audit.findings.size(); ++at) {
        const Finding& finding = audit.findings[at];
        if (finding.severity == Severity::note && !is_correction(finding)) continue;
        const bool red = finding.severity == Severity::error && !outcome.reviews[at].waived;
        marks.push_back(mark_at(finding.place, red ? MarkColour::red : MarkColour::amber,
                                "rfaudit: " + wording.standing(at),
                                paragraph(finding.message, wording.explanation(at))));
    }
    for (const Gap& gap : audit.gaps) {
        marks.push_back(mark_at(gap.place, MarkColour::amber, "rfaudit: " + messages.say("output.not-checked"),
                                printable(gap.reason)));
    }
    return marks;
}

}  // namespace rfaudit
