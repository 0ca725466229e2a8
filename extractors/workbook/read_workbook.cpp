// Hidden rows and columns belong to their table and feed its sums, so they are audited, with a warning. A hidden sheet
// may be a discarded draft: it is not audited, and is a gap if it speaks of exposure.
#include "extractors/workbook/read_workbook.hpp"

#include <algorithm>
#include <utility>

#include "extractors/layout/cell_text.hpp"
#include "extractors/workbook/ods.hpp"
#include "extractors/workbook/sheet_blocks.hpp"
#include "extractors/workbook/sheet_pictures.hpp"
#include "extractors/workbook/xlsx.hpp"

namespace rfaudit {
namespace workbook {
namespace {

using Entries = std::vector<const Entry*>;

std::string column_name(int column) {
    return (column >= 26 ? column_name(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

bool speaks_of_exposure(const Sheet& sheet, const ReadOptions& options) {
    std::string text = sheet.name;
    for (const Entry& entry : sheet.entries) text.append("\n").append(entry.text);
    for (const Drawing& drawing : sheet.drawings) text.append("\n").append(drawing.text);
    for (std::size_t at = 0; (at = text.find("²", at)) != std::string::npos;) text.replace(at, 2, "2");
    return !options.is_about_exposure || options.is_about_exposure(text);
}

// Then only its pictures can tell what it is about.
bool has_only_captions(const std::vector<Sheet>& sheets) {
    constexpr std::size_t caption_bytes = 100;
    std::size_t written = 0;
    for (const Sheet& sheet : sheets) {
        for (const Entry& entry : sheet.entries) written += entry.text.size();
    }
    return written < caption_bytes * sheets.size();
}

// Says what a reviewer should know of one sheet.
class Remarks {
  public:
    Remarks(const Sheet& sheet, int number, Document& document) : sheet_(sheet), number_(number), document_(document) {}

    void on_hidden_sheet(bool is_on_topic) {
        if (having(holds_figure).empty()) return;
        // On no page, since a notice about a page that holds no calculation is dropped.
        const Place place{.workbook = SheetCell{sheet_.name}};
        document_.notices.push_back({"file.hidden-sheet", sheet_.name, true, place});
        if (is_on_topic) gap("workbook.hidden-sheet", {}, place);
    }

    void on_shown_sheet(bool is_read) {
        if (!is_read) return gap("workbook.too-large", {}, {.page = number_, .workbook = SheetCell{sheet_.name}});
        const Entries hidden = having([](const Entry& entry) { return entry.hidden && holds_figure(entry); });
        if (!hidden.empty()) {
            document_.notices.push_back({"file.hidden-cells", listed(hidden), true, place_of(hidden[0]->at)});
        }
        on_faults(Entry::Fault::error, "workbook.error");
        on_faults(Entry::Fault::not_calculated, "workbook.not-calculated");
    }

    void on_unread(const Drawing& drawing) { gap("workbook.drawing", drawing.text, place_of(drawing.at)); }

  private:
    static bool holds_figure(const Entry& entry) { return is_figure(entry.text); }

    static std::string listed(const Entries& entries) {
        constexpr std::size_t most_named = 12;
        std::string names;
        for (std::size_t at = 0; at < std::min(entries.size(), most_named); ++at) {
            names += (at > 0 ? ", " : "") + name_of(entries[at]->at);
        }
        return entries.size() > most_named ? names + " … " + name_of(entries.back()->at) : names;
    }

    template <class Test>
    [[nodiscard]] Entries having(Test test) const {
        Entries entries;
        for (const Entry& entry : sheet_.entries) {
            if (test(entry)) entries.push_back(&entry);
        }
        return entries;
    }

    [[nodiscard]] Place place_of(Position at) const {
        return {.page = number_, .line = at.row + 1, .workbook = SheetCell{sheet_.name, name_of(at)}};
    }

    void gap(const char* key, std::string detail, Place place) {
        document_.gaps.push_back({key, std::move(detail), false, std::move(place)});
    }

    // One gap for them all, since a fault spreads to every formula that depends on it.
    void on_faults(Entry::Fault fault, const char* key) {
        const Entries faulty = having([&](const Entry& entry) { return entry.fault == fault; });
        if (faulty.empty()) return;
        Place place = place_of(faulty[0]->at);
        place.excerpt = {faulty[0]->text, 0, faulty[0]->text.size()};
        gap(key, listed(faulty), std::move(place));
    }

    const Sheet& sheet_;
    int number_;
    Document& document_;
};

}  // namespace

std::string name_of(Position at) {
    return column_name(at.column) + std::to_string(at.row + 1);
}

}  // namespace workbook

Document document_of(const std::vector<workbook::Sheet>& sheets, const ReadOptions& options) {
    std::vector<bool> on_topic;
    for (const workbook::Sheet& sheet : sheets) on_topic.push_back(workbook::speaks_of_exposure(sheet, options));
    // An error in a parts list is nothing to the reviewer.
    const bool is_worth_remarks = std::ranges::count(on_topic, true) > 0;
    const bool is_worth_ocr = is_worth_remarks || workbook::has_only_captions(sheets);
    workbook::PictureReader pictures(options);

    Document document{.format = Format::text};
    for (const workbook::Sheet& sheet : sheets) {
        const std::size_t index = document.pages.size();
        auto blocks = sheet.hidden ? std::nullopt : workbook::blocks_of(sheet);
        Page& page = document.pages.emplace_back(Page{.number = static_cast<int>(index) + 1,
                                                      .width = workbook::most_columns,
                                                      .height = workbook::most_rows,
                                                      .sheet = sheet.name.empty() ? "?" : sheet.name});
        workbook::Remarks remarks(sheet, page.number, document);
        if (is_worth_remarks) {
            sheet.hidden ? remarks.on_hidden_sheet(on_topic[index]) : remarks.on_shown_sheet(blocks.has_value());
        }
        if (!blocks) continue;
        page.blocks = std::move(*blocks);
        if (!is_worth_ocr) continue;
        for (const workbook::Drawing* unread : pictures.read(sheet, page)) remarks.on_unread(*unread);
    }
    return document;
}

Document read_xlsx(std::string_view bytes, const ReadOptions& options) {
    docx::Archive parts(bytes, {"Excel", "Excel"});
    return document_of(workbook::xlsx_sheets(parts), options);
}

Document read_ods(std::string_view bytes, const ReadOptions& options) {
    docx::Archive parts(bytes, {"OpenDocument", "LibreOffice", true});
    return document_of(workbook::ods_sheets(parts), options);
}

void name_cell(Place& place, const Document& document) {
    if (place.page < 1 || std::cmp_greater(place.page, document.pages.size()) || place.workbook) return;
    const std::string& sheet = document.pages[static_cast<std::size_t>(place.page) - 1].sheet;
    if (sheet.empty()) return;
    const auto box = std::exchange(place.box, {});
    const bool is_in_cell = box && place.line > 0;
    place.workbook = {sheet, is_in_cell ? workbook::name_of({place.line - 1, static_cast<int>(box->left)}) : ""};
}

}  // namespace rfaudit
