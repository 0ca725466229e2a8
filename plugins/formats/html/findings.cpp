// A card for each finding: stated beside recomputed, the place on the page, and the working.
#include <openssl/evp.h>

#include <algorithm>

#include "plugins/formats/application_wording.hpp"
#include "plugins/formats/excerpt.hpp"
#include "plugins/formats/html/parts.hpp"
#include "plugins/formats/notation.hpp"

namespace rfaudit {
namespace {

Html base64(const std::string& bytes) {
    std::string text((bytes.size() + 2) / 3 * 4, '\0');
    EVP_EncodeBlock(reinterpret_cast<unsigned char*>(text.data()), reinterpret_cast<const unsigned char*>(bytes.data()),
                    static_cast<int>(bytes.size()));
    return {text};
}

Html evidence(const ReportView& view, std::size_t finding) {
    const Place& place = view.audit.findings[finding].place;
    const auto picture = std::ranges::find(view.outcome.pictures, finding, &Picture::finding);
    if (picture != view.outcome.pictures.end())
        return framed_picture(view.say("picture", {{"where", view.wording.where(place)}}), *picture, place);
    return quoted_line(place.excerpt);
}

struct Shown {
    const char* column;
    std::string number;
};

Html side_by_side(const ReportView& view, const Shown& at_fault, const Shown& against, const std::string& unit) {
    return markup(R"(<dl><div class="stated"><dt>{1}</dt><dd>{2} <small>{0}</small></dd></div>)"
                  R"(<div><dt>{3}</dt><dd>{4} <small>{0}</small></dd></div></dl>)",
                  pretty_unit(unit), view.say(at_fault.column), at_fault.number, view.say(against.column),
                  against.number);
}

Html numbers_of(const ReportView& view, const Finding& finding) {
    if (finding.exposure) {
        const Exposure& exposure = view.audit.exposures.at(*finding.exposure);
        return side_by_side(view, {"column.recomputed", rounded(exposure.recomputed)},
                            {"column.limit", rounded(exposure.limit)}, exposure.unit);
    }
    if (!finding.claim) return {};
    const Claim& claim = view.audit.claims.at(*finding.claim);
    if (claim.status != Status::wrong && claim.status != Status::rounding) return {};
    return side_by_side(view, {"column.stated", claim.stated}, {"column.recomputed", claim.recomputed_text},
                        claim.unit);
}

}  // namespace

Html framed_picture(const std::string& description, const Picture& picture, const Place& place) {
    const Box& area = picture.area;
    const Box box = place.box.value_or(area);
    const auto across = [&](float points) { return 100 * points / area.width(); };
    const auto down = [&](float points) { return 100 * points / area.height(); };
    return markup(R"(<figure><img alt="{}" src="data:image/png;base64,{}">)"
                  R"(<span style="left:{:.2f}%;top:{:.2f}%;width:{:.2f}%;height:{:.2f}%"></span></figure>)",
                  description, base64(picture.png), across(box.left - area.left), down(box.top - area.top),
                  across(box.width()), down(box.height()));
}

Html quoted_line(const Excerpt& excerpt) {
    if (excerpt.text.empty()) return {};
    const auto [before, number, after] = quotation_of(excerpt);
    return markup("<pre>{}{}{}</pre>", before, number.empty() ? Html() : markup("<mark>{}</mark>", number), after);
}

Html finding_cards(const ReportView& view) {
    Html cards;
    for (std::size_t at = 0; at < view.audit.findings.size(); ++at) {
        const Finding& finding = view.audit.findings[at];
        const Review& review = view.outcome.reviews.at(at);
        const char* kind = review.waived ? "waived" : name_of(finding.severity);
        const std::string reference =
            joined({capitalised(view.wording.where(finding.place)), finding.rule,
                    view.messages.say("output.fingerprint", {{"value", review.fingerprint}}),
                    history_remark(view.messages, view.outcome.revision, finding.severity, review)},
                   " · ");
        cards += markup(R"(<article class="finding {}"><h4>{} <span>{}</span></h4><small>{}</small>)"
                        R"(<div class="sums">{}<div class="explanation">{}</div></div>{}</article>)"
                        "\n",
                        kind, badge(kind, view.wording.standing(at)), capitalised(finding.message), reference,
                        numbers_of(view, finding), paragraphs(view.wording.explanation(at)), evidence(view, at));
    }
    return cards;
}

}  // namespace rfaudit
