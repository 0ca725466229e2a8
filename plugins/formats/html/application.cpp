// An application on the review page: its radios against its exhibits, and each finding with both pages side by side.
#include <algorithm>

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/html/parts.hpp"

namespace rfaudit {
namespace {

class ApplicationView {
  public:
    ApplicationView(const Messages& messages, const ApplicationOutcome& application)
        : messages_(messages),
          application_(application),
          compared_(application.compared),
          wording_(messages, application) {}

    [[nodiscard]] Html section() const {
        const Verdict verdict = wording_.verdict();
        const std::string identity =
            compared_.fcc_id.empty() ? "" : messages_.say("application.fcc-id", {{"id", compared_.fcc_id}});
        Html body = titled(say("radios"), radios());
        body += titled(say("findings"), cards());
        body += revision_section(messages_, application_.revision, open_among(compared_.findings));
        body += titled(say("not-compared"), gaps());
        body += titled(say("exhibit-list"), exhibits());
        return markup(R"(<section class="sheet application"><div class="title"><h2>{}<small>{}</small></h2></div>)"
                      R"(<div class="headline {}"><p>{}</p></div>{}</section>)"
                      "\n",
                      messages_.say("application.title", {{"path", application_.path}}), identity, name_of(verdict),
                      capitalised(wording_.headline()), body);
    }

  private:
    [[nodiscard]] std::string say(const std::string& key) const { return messages_.say("application." + key); }

    // The gravest of the findings that cite a figure.
    [[nodiscard]] const char* tone_of(const Citation& figure) const {
        const auto is_it = [&](const Citation& place) {
            return place.exhibit == figure.exhibit && place.fact.topic == figure.fact.topic &&
                   place.fact.stated == figure.fact.stated && spot_of(place.fact.place) == spot_of(figure.fact.place);
        };
        for (std::size_t at = 0; at < compared_.findings.size(); ++at) {
            const Mismatch& finding = compared_.findings[at];
            const bool stands = finding.severity != Severity::note && !application_.reviews[at].waived;
            if (stands && std::ranges::any_of(finding.places, is_it)) return name_of(finding.severity);
        }
        return nullptr;
    }

    [[nodiscard]] Html cell(const RadioRow& radio, std::size_t exhibit) const {
        Html figures;
        for (const Citation* each : wording_.cell(radio, exhibit)) {
            const char* tone = tone_of(*each);
            const std::string text = wording_.figure(each->fact);
            figures += markup("<p>{} <small>{}</small></p>", tone != nullptr ? badge(tone, text) : markup("{}", text),
                              Wording(messages_, application_.exhibit(exhibit)).where(each->fact.place));
        }
        return markup("<td>{}</td>", figures.empty() ? markup("{}", wording_.empty_cell(radio, exhibit)) : figures);
    }

    [[nodiscard]] Html radios() const {
        const std::vector<std::size_t> columns = wording_.columns();
        if (columns.empty()) return {};
        Html headings;
        for (const std::size_t exhibit : columns)
            headings += markup(R"(<th scope="col">{}<small>{}</small></th>)", capitalised(wording_.kind(exhibit)),
                               application_.name_of(exhibit));
        Html rows;
        for (const RadioRow& radio : compared_.radios) {
            Html cells;
            for (const std::size_t exhibit : columns) cells += cell(radio, exhibit);
            rows += markup(R"(<tr><th scope="row">{}</th>{}</tr>)", capitalised(radio.name), cells);
        }
        return markup(
            R"(<div class="wide"><table class="list radios"><thead><tr><th scope="col">{}</th>{}</tr></thead>)"
            "<tbody>{}</tbody></table></div>",
            say("radio"), headings, rows);
    }

    [[nodiscard]] Html side(std::size_t finding, std::size_t index) const {
        const Citation& place = compared_.findings[finding].places[index];
        const auto cited = std::ranges::find_if(application_.pictures, [&](const CitedPicture& each) {
            return each.picture.finding == finding && each.place == index;
        });
        const std::string where = wording_.where(place);
        return markup(
            "<div><p><b>{}</b></p><small>{}</small>{}{}</div>", wording_.figure(place.fact), where,
            cited != application_.pictures.end()
                ? framed_picture(messages_.say("review.picture", {{"where", where}}), cited->picture, place.fact.place)
                : Html(),
            quoted_line(place.fact.place.excerpt));
    }

    [[nodiscard]] Html cards() const {
        Html cards;
        for (std::size_t at = 0; at < compared_.findings.size(); ++at) {
            const Mismatch& finding = compared_.findings[at];
            const Review& review = application_.reviews.at(at);
            const char* kind = review.waived ? "waived" : name_of(finding.severity);
            Html sides;
            for (std::size_t index = 0; index < finding.places.size(); ++index) sides += side(at, index);
            cards += markup(
                R"(<article class="finding {}"><h4>{} <span>{}</span></h4><small>{}</small>)"
                R"(<div class="sums"><div class="explanation">{}</div></div><div class="pair">{}</div></article>)"
                "\n",
                kind, badge(kind, wording_.standing(at)), capitalised(finding.message),
                joined({finding.rule, messages_.say("output.fingerprint", {{"value", review.fingerprint}}),
                        history_remark(messages_, application_.revision, finding.severity, review)},
                       " · "),
                paragraphs(wording_.explanation(at)), sides);
        }
        return cards;
    }

    [[nodiscard]] Html gaps() const {
        std::vector<std::string> lines;
        for (const Uncompared& gap : compared_.gaps) lines.push_back(gap.reason);
        return paragraphs(lines);
    }

    [[nodiscard]] Html exhibits() const {
        std::vector<std::string> lines;
        for (std::size_t at = 0; at < application_.exhibits.size(); ++at)
            lines.push_back(application_.name_of(at) + ": " + wording_.kind(at));
        return paragraphs(lines);
    }

    const Messages& messages_;
    const ApplicationOutcome& application_;
    const Application& compared_;
    ApplicationWording wording_;
};

}  // namespace

Html application_section(const Messages& messages, const ApplicationOutcome& application) {
    return ApplicationView(messages, application).section();
}

Html revision_section(const Messages& messages, const std::optional<Revision>& revision, std::size_t open) {
    return revision ? titled(messages.say("revision.title"), paragraphs(revision_lines(messages, *revision, open)))
                    : Html();
}

}  // namespace rfaudit
