// One report's section of the review page: its verdict, and what was and was not checked.
#include <algorithm>

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/html/parts.hpp"
#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

std::string_view sign_of(std::string_view kind) {
    const auto among = [&](std::initializer_list<std::string_view> kinds) {
        return std::ranges::count(kinds, kind) > 0;
    };
    if (among({"ok", "consistent"})) return "✓";
    if (among({"wrong", "error", "conclusion_fails"})) return "✕";
    if (among({"warning", "discrepancies"})) return "!";
    if (among({"unverifiable", "unreadable", "incomplete"})) return "?";
    if (kind == "rounding") return "≈";
    return kind == "note" ? "i" : "–";
}

Html checked_list(const ReportView& view) {
    struct Kind {
        const Claim* first;
        std::size_t count;
    };
    std::vector<Kind> kinds;
    for (const Claim& claim : view.audit.claims) {
        if (claim.status == Status::unverifiable) continue;
        const auto same = [&](const Kind& kind) {
            return kind.first->name == claim.name && kind.first->cites == claim.cites;
        };
        const auto kind = std::ranges::find_if(kinds, same);
        ++(kind == kinds.end() ? kinds.emplace_back(Kind{&claim, 0}) : *kind).count;
    }
    Html items;
    for (const auto& [claim, count] : kinds) {
        items += markup("<li>{}: {}<small>{}</small></li>", capitalised(claim->name),
                        counted(view.messages, "count.numbers", count), claim->cites);
    }
    return items.empty() ? markup("<li>{}</li>", view.say("none-checked")) : items;
}

Html unchecked_list(const ReportView& view) {
    Html items;
    const auto add = [&](const std::string& what, const Place& place) {
        items += markup("<li>{} {}<small>{}</small></li>", badge("unverifiable", ""), capitalised(what),
                        view.wording.where(place));
    };
    for (const Gap& gap : view.audit.gaps) add(gap.reason, gap.place);
    for (const Claim* claim : unverified_beside_gaps(view.audit)) add(view.wording.sentence(*claim), claim->place);
    return markup("{}<li>{}</li>", items, view.say("inputs-trusted"));
}

Html coverage(const ReportView& view) {
    if (view.audit.verdict == Verdict::unreadable || view.audit.verdict == Verdict::nothing_to_check) return {};
    return markup(R"(<div class="coverage"><div>{}</div><div>{}</div></div>)",
                  titled(view.say("checked"), markup("<ul>{}</ul>", checked_list(view))),
                  titled(view.say("not-checked"), markup("<ul>{}</ul>", unchecked_list(view))));
}

}  // namespace

Html badge(std::string_view kind, const std::string& label) {
    return markup(R"(<span class="badge {}"><i aria-hidden="true">{}</i>{}</span>)", kind, sign_of(kind),
                  capitalised(label));
}

Html verdict_badge(const Messages& messages, Verdict verdict) {
    return badge(name_of(verdict), messages.say(std::string("output.verdict.") + name_of(verdict)));
}

Html margin_badge(const Wording& wording, const Exposure& exposure) {
    const char* excess = exposure.doubtful ? "warning" : "wrong";
    return badge(exposure.passes ? "ok" : excess, wording.margin(exposure));
}

Html paragraphs(const std::vector<std::string>& lines) {
    Html html;
    for (const std::string& line : lines) {
        if (!line.empty()) html += markup("<p>{}</p>", line);
    }
    return html;
}

Html titled(const std::string& title, const Html& content) {
    return content.empty() ? Html() : markup("<h3>{}</h3>\n{}\n", title, content);
}

Html folded(const std::string& title, const Html& content) {
    return content.empty() ? Html() : markup("<details><summary>{}</summary>{}</details>", title, content);
}

Html report_section(const ReportView& view) {
    const Outcome& outcome = view.outcome;
    Html body = titled(view.say("findings"), finding_cards(view));
    body += revision_section(view.messages, outcome.revision, open_among(view.audit.findings));
    body += titled(capitalised(view.messages.say("overview.title")), device_overview(view));
    body += titled(view.say("chart"), exposure_chart(view));
    body += titled(view.say("tables"), tables_as_read(view));
    body += coverage(view);
    body += every_number(view);
    const std::string digest = outcome.sha256.empty() ? "" : "SHA-256 " + outcome.sha256;
    return markup(
        R"(<section class="sheet report" id="r{}"><div class="title"><div><h2>{}</h2><small>{}</small></div>{})"
        R"(</div><div class="headline {}">{}</div>{}<p class="source">{}</p></section>)"
        "\n",
        view.number, file_name(outcome.path), view.wording.identity(), verdict_badge(view.messages, view.audit.verdict),
        name_of(view.audit.verdict),
        paragraphs({capitalised(view.wording.headline()), capitalised(view.wording.worst_case())}), body,
        joined({outcome.path, digest}, " · "));
}

}  // namespace rfaudit
