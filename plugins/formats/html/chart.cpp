// Each channel against its limit, on one logarithmic axis in percent of the limit, so that power densities, SAR values
// and sums of ratios can stand together. The chart is a table, and can be read without its pictures.
#include <algorithm>
#include <cmath>

#include "plugins/formats/html/parts.hpp"
#include "plugins/formats/notation.hpp"

namespace rfaudit {
namespace {

// Where the stated value lies, in decibels above the limit.
std::optional<double> stated_level(const Exposure& exposure) {
    if (!exposure.stated) return {};
    if (exposure.unit.starts_with("dB")) return *exposure.stated - exposure.recomputed - exposure.margin_db;
    // A field strength or a distance moves the margin by another factor than a power does.
    const double factor = -exposure.margin_db / std::log10(exposure.recomputed / exposure.limit);
    const double level = (std::isnormal(factor) ? factor : 10) * std::log10(*exposure.stated / exposure.limit);
    return std::isnan(level) ? std::nullopt : std::optional(level);
}

// From a whole decade below the lowest value to a little above the limit, or above the highest value.
class Axis {
  public:
    explicit Axis(const std::vector<Exposure>& exposures) {
        for (const Exposure& exposure : exposures) {
            for (const double level : {-exposure.margin_db, stated_level(exposure).value_or(0)}) {
                low_ = std::clamp(10 * std::floor((level - 1) / 10), -50.0, low_);
                high_ = std::clamp(level + 2, high_, 30.0);
            }
        }
    }

    [[nodiscard]] double percent(double level) const {
        return 100 * (std::clamp(level, low_, high_) - low_) / (high_ - low_);
    }

    [[nodiscard]] Html grid() const {
        Html lines =
            markup(R"(<rect class="beyond" x="{:.2f}%" width="{:.2f}%" height="100%"/>)", percent(0), 100 - percent(0));
        for (const int level : decades()) {
            lines += markup(R"(<line class="{0}" x1="{1:.2f}%" x2="{1:.2f}%" y2="100%"/>)",
                            level == 0 ? "limit" : "grid", percent(level));
        }
        return lines;
    }

    [[nodiscard]] Html labels(const std::string& limit) const {
        Html texts;
        for (const int level : decades()) {
            texts += markup(R"(<text x="{:.2f}%" y="70%">{}</text>)", percent(level),
                            level == 0 ? limit : rounded(100 * std::pow(10, level / 10)) + "%");
        }
        return texts;
    }

  private:
    [[nodiscard]] std::vector<int> decades() const {
        std::vector<int> levels;
        for (int level = static_cast<int>(low_); level <= high_; level += 10) levels.push_back(level);
        return levels;
    }

    double low_ = -10;
    double high_ = 4;
};

Html plot(const Exposure& exposure, const Axis& axis) {
    const double recomputed = axis.percent(-exposure.margin_db);
    Html marks = markup(R"(<line class="bar" x2="{:.2f}%" y1="50%" y2="50%"/>)", recomputed);
    if (const auto level = stated_level(exposure)) {
        marks += markup(R"(<line class="gap" x1="{0:.2f}%" x2="{1:.2f}%" y1="50%" y2="50%"/>)"
                        R"(<circle class="ring" cx="{1:.2f}%" cy="50%" r="7"/>)",
                        recomputed, axis.percent(*level));
    }
    return markup(R"(<svg aria-hidden="true">{}{}<circle class="dot" cx="{:.2f}%" cy="50%" r="4"/></svg>)", axis.grid(),
                  marks, recomputed);
}

Html chart_row(const ReportView& view, const Exposure& exposure, const Axis& axis) {
    const std::string label = exposure.label.empty() ? view.wording.where(exposure.place) : exposure.label;
    return markup(R"(<tr class="{}"><th scope="row">{}<small>{}</small></th><td class="plot">{}</td>)"
                  R"(<td class="figure">{}</td><td class="figure">{}</td><td class="figure">{}</td>)"
                  R"(<td class="figure">{}</td></tr>)"
                  "\n",
                  exposure.passes ? "passes" : "exceeds", label,
                  joined({joined({exposure.name, pretty_unit(exposure.unit)}, ", "), exposure.rule,
                          view.wording.basis_in_brief(exposure)},
                         " · "),
                  plot(exposure, axis), exposure.stated ? rounded(*exposure.stated) : "–", rounded(exposure.recomputed),
                  rounded(exposure.limit), margin_badge(view.wording, exposure));
}

}  // namespace

Html exposure_chart(const ReportView& view) {
    if (view.audit.exposures.empty()) return {};
    const Axis axis(view.audit.exposures);
    Html rows;
    for (const Exposure& exposure : view.audit.exposures) rows += chart_row(view, exposure, axis);
    return markup(
        R"(<div class="wide"><table class="list chart"><thead><tr><th>{}</th><th class="plot"><svg>{}</svg></th>)"
        R"(<th class="figure">○ {}</th><th class="figure">● {}</th><th class="figure">{}</th>)"
        R"(<th class="figure">{}</th></tr></thead><tbody>{}</tbody></table></div><small>{}</small>)",
        view.say("column.channel"), axis.labels(view.say("column.limit")), view.say("column.stated"),
        view.say("column.recomputed"), view.say("column.limit"), view.say("column.margin"), rows,
        view.say("chart-note"));
}

}  // namespace rfaudit
