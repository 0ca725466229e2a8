// The review page: one file that needs no network, and shows everything without its script.
#include <algorithm>

#include "plugins/formats/html/assets.hpp"
#include "plugins/formats/html/parts.hpp"
#include "plugins/formats/writer.hpp"

namespace rfaudit {
namespace {

struct ListedReport {
    std::size_t urgency = 0;
    Html row;
    Html section;
};

Html figure_cell(double order, const std::string& text) {
    return markup(R"(<td class="figure" data-order="{:.3f}">{}</td>)", order, text.empty() ? "–" : text);
}

Html figure_cells(const ReportView& view) {
    const Audit& audit = view.audit;
    const Tally tally = tally_of(view.outcome);
    Html cells;
    for (const std::size_t count : {tally.errors, tally.warnings}) {
        // Where nothing was checked, "0" would read as a clean bill.
        cells += figure_cell(static_cast<double>(count), count + tally.checked > 0 ? std::to_string(count) : "");
    }
    const std::string checked =
        view.say("part-of", {{"part", std::to_string(tally.checked)}, {"whole", std::to_string(audit.claims.size())}});
    cells += figure_cell(static_cast<double>(tally.checked), audit.claims.empty() ? "" : checked);
    constexpr double sorts_last = 1e9;
    if (!audit.conclusion.worst) return cells += figure_cell(sorts_last, "");
    const Exposure& worst = audit.exposures.at(*audit.conclusion.worst);
    return cells += figure_cell(worst.margin_db, view.wording.margin(worst));
}

Html list_row(const ReportView& view) {
    const Audit& audit = view.audit;
    return markup(R"(<tr data-report="r{0}" data-verdict="{1}"><td><a href="#r{0}">{2}</a></td>)"
                  R"(<td>{3}<small>{4}</small></td><td data-order="{5}">{6}</td>{7}</tr>)"
                  "\n",
                  view.number, name_of(audit.verdict), view.outcome.path, audit.fcc_id, audit.report_number,
                  urgency_rank(audit.verdict), verdict_badge(view.messages, audit.verdict), figure_cells(view));
}

class HtmlWriter : public Writer {
  public:
    using Writer::Writer;

    std::string add(const Outcome& outcome) override {
        const ReportView view{messages(), outcome, reports_.size() + 1};
        reports_.push_back({urgency_rank(outcome.audit.verdict), list_row(view), report_section(view)});
        return {};
    }

    std::string compared(const ApplicationOutcome& application) override {
        applications_ += application_section(messages(), application);
        return {};
    }

    std::string end(const Summary& summary) override {
        std::ranges::stable_sort(reports_, {}, &ListedReport::urgency);
        Html page = opening(summary);
        page += applications_;
        page += list(summary);
        page += stale_waivers(summary);
        page += skipped(summary);
        for (ListedReport& report : reports_) page += std::exchange(report.section, {});
        page += closing();
        return std::move(page.source);
    }

  private:
    [[nodiscard]] std::string say(const std::string& key) const { return messages().say("review." + key); }

    [[nodiscard]] Html opening(const Summary& summary) const {
        return markup(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="rfaudit {0}">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{1}</title><link rel="icon" href="data:,"><style>{2}</style></head>
<body><header><h1>{1}</h1><p>{3}</p></header><main>
)",
                      options().trail.version, say("title"), Html{review_style}, summary.sentence(messages()));
    }

    [[nodiscard]] Html filters(const Summary& summary) const {
        Html buttons;
        for (const Verdict verdict : verdicts_by_urgency) {
            if (summary.count(verdict) == 0) continue;
            buttons += markup(R"(<button type="button" aria-pressed="false" data-verdict="{}">{} {}</button>)",
                              name_of(verdict), verdict_badge(messages(), verdict), summary.count(verdict));
        }
        return markup(R"(<div id="filters" hidden><input type="search" placeholder="{0}" aria-label="{0}">{1}</div>)",
                      say("search"), buttons);
    }

    [[nodiscard]] Html list(const Summary& summary) const {
        Html headings;
        const auto heading = [&](const char* column, const char* kind) {
            headings += markup(R"(<th scope="col" class="{}"><button type="button">{}</button></th>)", kind,
                               say(std::string("column.") + column));
        };
        for (const char* column : {"report", "identity", "verdict"}) heading(column, "");
        for (const char* column : {"errors", "warnings", "checked", "margin"}) heading(column, "figure");
        Html rows;
        for (const ListedReport& report : reports_) rows += report.row;
        return markup(R"(<nav class="sheet">{}<div class="wide"><table id="reports" class="list"><thead><tr>{}</tr>)"
                      R"(</thead><tbody>{}</tbody></table></div><p id="none" hidden>{}</p></nav>)",
                      reports_.size() > 1 ? filters(summary) : Html(), headings, rows, say("no-match"));
    }

    [[nodiscard]] Html stale_waivers(const Summary& summary) const {
        std::vector<std::string> notices;
        for (const Waiver& waiver : summary.stale_waivers()) notices.push_back(stale_notice(messages(), waiver));
        if (notices.empty()) return {};
        return markup(R"(<aside class="sheet">{}</aside>)", titled(say("stale-waivers"), paragraphs(notices)));
    }

    [[nodiscard]] Html skipped(const Summary& summary) const {
        std::vector<std::string> files;
        for (const Skipped& file : summary.skipped()) files.push_back(joined({file.path, file.reason}, ": "));
        if (files.empty()) return {};
        return markup(R"(<aside class="sheet">{}</aside>)", titled(say("skipped"), paragraphs(files)));
    }

    [[nodiscard]] Html closing() const {
        const Trail& trail = options().trail;
        const auto listed = [&](const char* key, const std::vector<std::string>& items) {
            return items.empty() ? "" : messages().say(key, {{"list", joined(items, ", ")}});
        };
        const Html notes =
            paragraphs({say("scope"), listed("review.assumed", trail.assumed), listed("review.ignored", trail.ignored),
                        messages().say("review.trail", {{"version", trail.version}, {"digest", trail.rules_sha256}})});
        return markup(
            R"(</main><footer>{}</footer><dialog id="working" aria-label="{}"><form method="dialog">)"
            R"(<button aria-label="{}">×</button></form><div></div></dialog><script>{}</script></body></html>)"
            "\n",
            notes, say("column.working"), say("close"), Html{review_script});
    }

    std::vector<ListedReport> reports_;
    Html applications_;
};

}  // namespace

std::unique_ptr<Writer> html_writer(WriterOptions options) {
    return std::make_unique<HtmlWriter>(std::move(options));
}

}  // namespace rfaudit
