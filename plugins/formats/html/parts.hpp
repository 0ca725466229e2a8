// The parts of the review page that show one report.
#pragma once

#include <string>
#include <vector>

#include "plugins/formats/html/markup.hpp"
#include "plugins/formats/wording.hpp"

namespace rfaudit {

// One report, with what every part needs to show it.
struct ReportView {
    const Messages& messages;
    const Outcome& outcome;
    std::size_t number;  // on the page, for anchors
    const Audit& audit = outcome.audit;
    Wording wording{messages, outcome};

    [[nodiscard]] std::string say(const std::string& key, Messages::Arguments arguments = {}) const {
        return messages.say("review." + key, arguments);
    }
};

// A label whose sign and word say what its colour says. `kind` is a status, a severity or a verdict.
Html badge(std::string_view kind, const std::string& label);
Html verdict_badge(const Messages& messages, Verdict verdict);
// An excess that is in doubt is a warning.
Html margin_badge(const Wording& wording, const Exposure& exposure);
// A line each.
Html paragraphs(const std::vector<std::string>& lines);
// Nothing, if there is no content.
Html titled(const std::string& title, const Html& content);
Html folded(const std::string& title, const Html& content);
// The printed line, with its number marked; nothing, if there is none.
Html quoted_line(const Excerpt& excerpt);

// A part of a page, with a frame round the place.
Html framed_picture(const std::string& description, const Picture& picture, const Place& place);

Html application_section(const Messages& messages, const ApplicationOutcome& application);
// Nothing without a baseline. `open` counts the present errors and warnings.
Html revision_section(const Messages& messages, const std::optional<Revision>& revision, std::size_t open);
Html report_section(const ReportView& view);
Html finding_cards(const ReportView& view);
Html device_overview(const ReportView& view);
Html exposure_chart(const ReportView& view);
Html tables_as_read(const ReportView& view);
Html every_number(const ReportView& view);

}  // namespace rfaudit
