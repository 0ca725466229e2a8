// The device as it was understood, by radio. Each printed input links to its line, and each margin to its working.
#include <algorithm>
#include <limits>
#include <map>

#include "plugins/formats/device_table.hpp"
#include "plugins/formats/html/parts.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t channels_at_a_glance = 6;  // of each radio

// Of many channels, those that could not be worked and those nearest the limit, in the report's order.
std::vector<DeviceTable::Row> gravest(std::vector<DeviceTable::Row> rows) {
    std::ranges::stable_sort(rows, {}, [](const DeviceTable::Row& row) {
        return row.worst != nullptr ? row.worst->margin_db : std::numeric_limits<double>::lowest();
    });
    rows.resize(std::min(rows.size(), channels_at_a_glance));
    std::ranges::sort(rows, {}, &DeviceTable::Row::channel);
    return rows;
}

class DeviceDrawer {
  public:
    explicit DeviceDrawer(const ReportView& view) : view_(view), table_(device_table(view.messages, view.outcome)) {}

    Html draw() {
        if (table_.groups.empty()) return {};
        Html html = draw_table(true);
        html += draw_sets();
        html += markup(R"(<small class="note-below">{}</small>)", say("note"));
        const auto is_long = [](const DeviceTable::Group& group) { return group.rows.size() > channels_at_a_glance; };
        if (std::ranges::any_of(table_.groups, is_long)) html += folded(say("every-channel"), draw_table(false));
        return html += folded(say("sources"), targets_);
    }

  private:
    [[nodiscard]] std::string say(const std::string& key) const { return view_.messages.say("overview." + key); }

    Html draw_table(bool in_brief) {
        Html headings;
        for (const std::string& heading : table_.headings)
            headings += markup(R"(<th scope="col" class="figure">{}</th>)", capitalised(heading));
        Html groups;
        for (const DeviceTable::Group& group : table_.groups) groups += draw_group(group, in_brief);
        return markup(R"(<div class="wide"><table class="list device"><thead><tr><th scope="col">{}</th>{})"
                      R"(<th scope="col" class="figure">{}</th></tr></thead>{}</table></div>)",
                      capitalised(say("column.channel")), headings, capitalised(say("column.margin")), groups);
    }

    Html draw_group(const DeviceTable::Group& group, bool in_brief) {
        const std::vector<DeviceTable::Row> rows = in_brief ? gravest(group.rows) : group.rows;
        const std::size_t width = table_.headings.size() + 2;
        Html html = markup(R"(<tr class="radio"><th scope="rowgroup" colspan="{}">{} <small>{}</small></th></tr>)",
                           width, capitalised(group.radio), group.remark);
        for (const DeviceTable::Row& row : rows) {
            Html cells;
            for (const DeviceTable::Input& input : row.inputs) cells += draw_input(input);
            html += markup(R"(<tr><th scope="row">{}</th>{}<td class="figure">{}</td></tr>)"
                           "\n",
                           row.name, cells, standing(row.worst));
        }
        if (const std::size_t more = group.rows.size() - rows.size(); more > 0) {
            html += markup(R"(<tr><td colspan="{}"><small>{}</small></td></tr>)", width,
                           counted(view_.messages, "overview.more", more));
        }
        return markup("<tbody>{}</tbody>", html);
    }

    Html draw_input(const DeviceTable::Input& input) {
        Html text = markup("{}", input.text.empty() ? "–" : input.text);
        if (input.place != nullptr) {
            const std::string where = capitalised(view_.wording.where(*input.place));
            text = link(text, where, markup("<b>{}</b>{}", where, quoted_line(input.place->excerpt)));
        }
        if (!input.assumed) return markup(R"(<td class="figure">{}</td>)", text);
        return markup(R"(<td class="figure assumed">{}<small>{}</small></td>)", text, say("assumed-mark"));
    }

    Html standing(const Exposure* exposure) {
        if (exposure == nullptr) return badge("unverifiable", say("not-evaluated"));
        const Wording& wording = view_.wording;
        const Html working = markup(
            R"(<b>{}</b><small>{}</small><div class="explanation">{}</div>)", capitalised(wording.sentence(*exposure)),
            capitalised(wording.where(exposure->place)), paragraphs(wording.explanation(*exposure)));
        const Html margin = margin_badge(wording, *exposure);
        return markup("{}<small>{}</small>", link(margin, view_.say("column.working"), working),
                      wording.basis_in_brief(*exposure));
    }

    Html draw_sets() {
        Html rows;
        for (const DeviceTable::Set& set : table_.together)
            rows +=
                markup(R"(<tr><th scope="row">{}</th><td class="figure">{}</td></tr>)", set.radios, standing(set.sum));
        if (rows.empty()) return {};
        return markup(R"(<table class="list device together"><tr class="radio"><th colspan="2">{}</th></tr>{}</table>)",
                      say("sets"), rows);
    }

    // The script shows the target beside the link. Many channels share one printed gain, and so one target.
    Html link(const Html& text, const std::string& title, const Html& target) {
        const auto [entry, is_new] = anchors_.try_emplace(target.source, anchors_.size());
        const std::string id = fmt::format("r{}d{}", view_.number, entry->second);
        if (is_new) targets_ += markup("<div class=\"origin\" id=\"{}\">{}</div>\n", id, target);
        return markup(R"(<a href="#{0}" data-claims="{0}" title="{1}">{2}</a>)", id, title, text);
    }

    const ReportView& view_;
    DeviceTable table_;
    std::map<std::string, std::size_t> anchors_;
    Html targets_;
};

}  // namespace

Html device_overview(const ReportView& view) {
    return DeviceDrawer(view).draw();
}

}  // namespace rfaudit
