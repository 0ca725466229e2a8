// The report's tables as they were read, each checked cell linked to its working in the list of every number.
#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "plugins/formats/html/parts.hpp"

namespace rfaudit {
namespace {

int gravity(Status status) {
    constexpr std::array mildest_first{Status::ok, Status::unverifiable, Status::rounding, Status::wrong};
    return static_cast<int>(std::ranges::find(mildest_first, status) - mildest_first.begin());
}

class TableDrawer {
  public:
    explicit TableDrawer(const ReportView& view) : view_(view) {
        for (std::size_t at = 0; at < view.audit.claims.size(); ++at) {
            if (const auto& cell = view.audit.claims[at].place.cell) {
                claims_[{cell->table, cell->row, cell->column}].push_back(at);
            }
        }
    }

    [[nodiscard]] bool has_claims(int table) const {
        const auto first = claims_.lower_bound({table, 0, 0});
        return first != claims_.end() && std::get<0>(first->first) == table;
    }

    [[nodiscard]] Html draw(int index) const {
        const ShownTable& table = view_.audit.tables.at(static_cast<std::size_t>(index));
        std::map<int, std::map<int, const ShownCell*>> starts;
        std::size_t columns = 0;
        int rows = 0;
        for (const ShownCell& cell : table.cells) {
            starts[cell.row][cell.column] = &cell;
            columns = std::max(columns, static_cast<std::size_t>(cell.column + cell.columns));
            rows = std::max(rows, cell.row + cell.rows);
        }
        Html body;
        std::vector<int> filled_to(columns);  // for each column, the first row that no span covers
        for (int row = 0; row < rows; ++row) {
            body += markup("<tr>{}</tr>\n", draw_row(index, row, starts[row], filled_to, row < table.header_rows));
        }
        return markup(R"(<div class="wide"><table class="as-read"><caption>{}</caption>{}</table></div>)",
                      capitalised(view_.wording.where({.page = table.page})), body);
    }

  private:
    // Empty cells are not listed, and are put back so that the others keep their columns.
    Html draw_row(int table, int row, const std::map<int, const ShownCell*>& starts, std::vector<int>& filled_to,
                  bool is_header) const {
        Html cells;
        for (std::size_t column = 0; column < filled_to.size(); ++column) {
            if (const auto start = starts.find(static_cast<int>(column)); start != starts.end()) {
                const ShownCell& cell = *start->second;
                std::fill_n(&filled_to[column], cell.columns, row + cell.rows);
                cells += draw_cell(table, cell, is_header);
            } else if (filled_to[column] <= row) {
                cells += is_header ? markup("<th></th>") : markup("<td></td>");
            }
        }
        return cells;
    }

    [[nodiscard]] Html draw_cell(int table, const ShownCell& cell, bool is_header) const {
        const Html spans = cell.rows > 1 || cell.columns > 1
                               ? markup(R"( rowspan="{}" colspan="{}")", cell.rows, cell.columns)
                               : Html();
        const auto found = claims_.find({table, cell.row, cell.column});
        if (found == claims_.end()) return markup("<{0}{1}>{2}</{0}>", is_header ? "th" : "td", spans, cell.text);

        const auto& claims = view_.audit.claims;
        const std::size_t gravest =
            std::ranges::max(found->second, {}, [&](auto at) { return gravity(claims[at].status); });
        const Claim& claim = claims[gravest];
        std::vector<std::string> anchors;
        for (const std::size_t at : found->second) anchors.push_back(fmt::format("r{}c{}", view_.number, at));
        const bool differs = claim.status == Status::wrong || claim.status == Status::rounding;
        return markup(
            R"(<td class="claim {}"{}><a href="#r{}c{}" data-claims="{}" title="{}">{} {}{}</a></td>)",
            name_of(claim.status), spans, view_.number, gravest, joined(anchors, " "), view_.wording.status(claim),
            cell.text, badge(name_of(claim.status), ""),
            differs ? markup("<small>{}</small>", view_.say("should-be", {{"value", claim.recomputed_text}})) : Html());
    }

    const ReportView& view_;
    std::map<std::tuple<int, int, int>, std::vector<std::size_t>> claims_;
};

Html legend(const ReportView& view) {
    Html badges;
    for (const Status status : {Status::ok, Status::rounding, Status::wrong, Status::unverifiable}) {
        badges += badge(name_of(status), view.wording.status({.status = status}));
    }
    return markup(R"(<p class="legend">{}<span class="hint">{}</span></p>)", badges, view.say("click-hint"));
}

}  // namespace

Html tables_as_read(const ReportView& view) {
    if (view.audit.verdict == Verdict::nothing_to_check) return {};
    const TableDrawer drawer(view);
    Html checked;
    Html others;
    for (int table = 0; table < std::ssize(view.audit.tables); ++table) {
        (drawer.has_claims(table) ? checked : others) += drawer.draw(table);
    }
    if (!checked.empty()) checked += legend(view);
    return checked += folded(view.say("other-tables"), others);
}

Html every_number(const ReportView& view) {
    Html rows;
    for (std::size_t at = 0; at < view.audit.claims.size(); ++at) {
        const Claim& claim = view.audit.claims[at];
        rows += markup(R"(<div class="number" id="r{}c{}">{}<div><b>{}</b><small>{}</small>)"
                       R"(<div class="explanation">{}</div></div></div>)"
                       "\n",
                       view.number, at, badge(name_of(claim.status), view.wording.status(claim)),
                       capitalised(view.wording.sentence(claim)), capitalised(view.wording.where(claim.place)),
                       paragraphs(view.wording.explanation(claim)));
    }
    return folded(view.say("every-number"), rows);
}

}  // namespace rfaudit
