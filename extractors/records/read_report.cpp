#include "extractors/records/read_report.hpp"

#include "extractors/records/prose.hpp"
#include "extractors/records/relevance.hpp"
#include "extractors/records/scan_plots.hpp"
#include "extractors/records/statements.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_readings = 200'000;
constexpr std::size_t max_caption = 90;
constexpr std::size_t full_line = 70;
constexpr std::size_t identity_pages = 3;
constexpr std::size_t table_head = 600;  // bytes

// The cells of a table as origins, each knowing its row as printed.
ShownTable shown(const Table& table, const Page& page, std::size_t header_rows) {
    ShownTable result{page.number, static_cast<int>(header_rows)};
    for (const Cell& cell : table.cells)
        result.cells.push_back({cell.row, cell.column, cell.rows, cell.columns, cell.text.chars});
    return result;
}

// Spans that were inferred from gaps hold for rows of records. Where each row is a quantity instead, a value belongs
// to the one row whose line it is on.
std::vector<Cell> without_row_spans(std::vector<Cell> cells) {
    std::map<int, int> rows;  // by line
    for (const Cell& cell : cells) {
        if (cell.rows == 1 && !cell.text.spans.empty()) rows.emplace(cell.text.spans.front().line, cell.row);
    }
    for (Cell& cell : cells) {
        const bool is_value = cell.column > 0 && cell.rows > 1 && !cell.text.spans.empty() &&
                              cell.text.chars.find('\n') == std::string::npos;
        const auto own = is_value ? rows.find(cell.text.spans.front().line) : rows.end();
        if (own == rows.end() || own->second < cell.row || own->second >= cell.row + cell.rows) continue;
        cell.row = own->second;
        cell.rows = 1;
    }
    return cells;
}

Grid grid_of(const std::vector<Cell>& cells, const Table& table, const std::vector<Range>& ranges,
             const PlainText& text, const Reader& reader) {
    const auto size = [](int count) { return static_cast<std::size_t>(count); };
    Grid grid(text, size(table.rows), size(table.columns));
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const Cell& cell = cells[i];
        grid.add(ranges[i], size(cell.row), size(cell.column), size(cell.rows), size(cell.columns), reader);
    }
    return grid.unstacked(reader);
}

class DocumentReader {
  public:
    explicit DocumentReader(Reader& reader) : reader_(reader), prose_(reader.vocabulary) {}

    void read(const Page& page) {
        for (const Block& block : page.blocks) {
            if (const auto* line = std::get_if<Text>(&block)) {
                add_line(page, *line);
            } else {
                add_table(page, std::get<Table>(block));
            }
        }
        prose_.append("\n");
    }

    // A measured-SAR report also shows its plots, its powers, and that its liquid and its system were sound. The rest
    // of such a page is equipment and procedure.
    void read_annex(const Page& page, std::string_view text) {
        const Vocabulary& vocabulary = reader_.vocabulary;
        if (is_scan_plot(text, vocabulary)) return read_scan_plots(page, reader_);
        if (!vocabulary.matches("sar_bookkeeping", text) || vocabulary.matches("certificate", text)) return;
        Report& report = reader_.report;
        const auto kept = std::tuple(report.stated, report.stated_place, report.gaps, reader_.concluded_after);
        const std::ptrdiff_t first = std::ssize(report.records);
        add_new(report.tags, reader_.tags_in(text));
        read(page);
        flush();
        std::tie(report.stated, report.stated_place, report.gaps, reader_.concluded_after) = kept;
        const auto is_idle = [&](const Record& record) {
            return std::ranges::none_of(record.readings, [&](const Reading& reading) {
                const Quantity* quantity = reader_.quantity_of(reading);
                const bool is_power = quantity != nullptr && quantity->is_tuned() && reading.series >= 0;
                return is_power || (quantity != nullptr && !quantity->within.empty());
            });
        };
        report.records.erase(std::remove_if(report.records.begin() + first, report.records.end(), is_idle),
                             report.records.end());
    }

    void flush() {
        if (!stripped(prose_.text()).empty()) {
            auto topics = std::exchange(reader_.topics, heading_topics_);
            read_statements(prose_, reader_);
            read_prose(prose_, section_at_start_, reader_);
            reader_.topics = std::move(topics);
        }
        prose_ = PlainText(reader_.vocabulary);
        section_at_start_ = surroundings_;
        section_at_start_.quotes = section_at_start_.foreign = false;
    }

  private:
    void add_line(const Page& page, const Text& line) {
        const std::size_t before = prose_.text().size();
        // A numbered line with a value is an item of a list.
        const bool is_heading = reader_.vocabulary.matches("heading", stripped(line.chars)) &&
                                !reader_.vocabulary.matches("keyed_value", line.chars);
        if (is_heading && before > 0) flush();
        if (!is_heading && runs_on_into(line.chars)) prose_.join_line();
        const std::string text(prose_[prose_.append({&page, &line})]);
        prose_.append("\n");
        if (!stripped(text).empty()) note(text, is_heading);
    }

    // Where a paragraph is wrapped says nothing about its sentences.
    [[nodiscard]] bool runs_on_into(std::string_view line) const {
        const std::string_view text = prose_.text();
        if (text.size() < 2 || !text.ends_with('\n')) return false;
        const auto last = stripped(text.substr(text.rfind('\n', text.size() - 2) + 1));
        if (last.size() < full_line || last.find("  ") != std::string_view::npos ||
            stripped(line).find("  ") != std::string_view::npos)
            return false;
        const std::string joint =
            std::string(last.substr(last.size() - 12)) + "\n" + std::string(stripped(line).substr(0, 24));
        const Vocabulary& vocabulary = reader_.vocabulary;
        return vocabulary.matches("wrapped", joint) &&
               (vocabulary.matches("prose", last) || vocabulary.matches("prose", line));
    }

    // Keeps track of which regulation, and which radio, the text is speaking of.
    void note(const std::string& line, bool is_heading) {
        const auto tags = reader_.tags_in(line);
        const auto group_of = [&](const std::string& id) { return reader_.rules.tag(id); };
        for (const std::string& id : tags) {
            const Tag& tag = *group_of(id);
            const auto is_rival = [&](const std::string& other) {
                return group_of(other)->group == tag.group && std::ranges::count(tags, other) == 0;
            };
            if (tag.exclusive || (is_heading && tag.has_rivals)) std::erase_if(surroundings_.section_tags, is_rival);
            std::erase_if(heading_tags_, is_rival);
        }
        add_new(surroundings_.section_tags, tags);
        if (is_heading) heading_tags_ = heading_topics_ = next_topics_ = tags;
        if (is_heading) section_at_start_.section_tags = surroundings_.section_tags;
        if (const auto bands = reader_.bands_in(line);
            !bands.empty() || is_heading || reader_.vocabulary.has_word("total", line))
            surroundings_.bands = bands;
        surroundings_.caption = line;
        const bool is_caption =
            line.size() <= max_caption && !line.ends_with('.') && !reader_.vocabulary.matches("flat_row", line);
        surroundings_.tags = is_caption && !tags.empty() ? tags : heading_tags_;
    }

    // What a table is about: by its first cells and its caption, and by the heading if it is the first under that.
    void find_topics(const Table& table, const PlainText& text) {
        if (!table.continues) reader_.topics.clear();
        add_new(reader_.topics, std::exchange(next_topics_, {}));
        add_new(reader_.topics, reader_.tags_in(text.text().substr(0, table_head)));
        if (surroundings_.caption.size() <= max_caption)
            add_new(reader_.topics, reader_.tags_in(surroundings_.caption));
    }

    void add_table(const Page& page, const Table& table) {
        const auto origins = origins_of(table, page, static_cast<int>(reader_.report.tables.size()));
        PlainText text(reader_.vocabulary);
        std::vector<Range> ranges;
        for (const Origin& origin : origins) {
            ranges.push_back(text.append(origin));
            text.append("\n\n");
        }
        find_topics(table, text);
        Grid grid = grid_of(table.cells, table, ranges, text, reader_);
        bool quotes = quotes_regulation(grid, reader_);
        if (auto own = quotes ? after_quotation(grid, reader_) : std::nullopt) {
            grid = std::move(*own);
            quotes = false;
        }
        GridKind kind = kind_of(grid, reader_);
        const bool runs_on = kind == GridKind::unlabelled && table.continues;
        surroundings_.quotes = quotes || (runs_on && surroundings_.quotes);
        surroundings_.foreign = names_other_test(grid, reader_) || (runs_on && surroundings_.foreign);
        // Its figures are handed over as rows, with that evidence, and not as running text.
        if (surroundings_.quotes || (surroundings_.foreign && kind == GridKind::unlabelled)) kind = GridKind::rows;
        if (kind == GridKind::columns && !table.lines.empty())
            grid = grid_of(without_row_spans(table.cells), table, ranges, text, reader_);
        const bool goes_on = (table.continues || stripped(prose_.text()).empty()) && columns_.size() == grid.columns();
        // Rows that have lost their header can look like a list of keys, but not after such a list.
        const bool may_be_rows =
            kind == GridKind::key_values && last_kind_ != kind && grid.columns() > 2 && table.continues;
        if (goes_on && (kind == GridKind::unlabelled || may_be_rows)) kind = GridKind::rows;
        last_kind_ = kind;
        if (kind == GridKind::rows || kind == GridKind::columns)
            return add_records(page, table, kind == GridKind::rows ? grid : grid.transposed(),
                               goes_on && kind == GridKind::rows);
        if (kind == GridKind::unlabelled && holds_radio_figures(grid, reader_))
            return add_unlabelled(page, table, origins, text);
        add_as_text(page, table, origins);
    }

    void add_records(const Page& page, const Table& table, const Grid& grid, bool goes_on) {
        flush();
        if (!goes_on) columns_.clear();
        const std::size_t header_rows = read_rows(grid, columns_, surroundings_, reader_);
        const auto origins = origins_of(table, page, static_cast<int>(reader_.report.tables.size()));
        reader_.report.tables.push_back(shown(table, page, last_kind_ == GridKind::rows ? header_rows : 0));
        // A note or a worked sum in a cell across the table is running text, and so is a closing "Total < 1 | Pass".
        const bool ends_in_words = last_kind_ == GridKind::rows && !grid.has_values(grid.rows() - 1);
        for (std::size_t i = 0; i < origins.size() && !surroundings_.quotes; ++i) {
            const Cell& cell = table.cells[i];
            const bool is_alone = (i == 0 || table.cells[i - 1].row != cell.row) &&
                                  (i + 1 == origins.size() || table.cells[i + 1].row != cell.row);
            const bool is_worked =
                cell.text.chars.find('=') != std::string::npos && cell.row >= static_cast<int>(header_rows);
            const bool is_note = is_alone && cell.text.chars.size() >= 40;
            const bool concludes =
                ends_in_words && cell.row + 1 == table.rows && origins[i].row->find('<') != std::string::npos;
            const bool is_verdict = cell.row > 0 && reader_.vocabulary.matches("verdict_row", *origins[i].row);
            if (!is_worked && !is_note && !concludes && !is_verdict) continue;
            prose_.append(origins[i]);
            prose_.append("\n\n");
        }
    }

    // If its lines yield no rows either, the report must not pass for one that was read whole.
    void add_unlabelled(const Page& page, const Table& table, const std::vector<Origin>& origins,
                        const PlainText& text) {
        const std::size_t before = reader_.report.records.size();
        add_as_text(page, table, origins);
        flush();
        const auto added = std::span(reader_.report.records).subspan(before);
        if (std::ranges::any_of(added,
                                [](const Record& record) { return record.table >= 0 || !record.equations.empty(); }))
            return;
        Place place = text.place_of({0, text.text().size()});
        place.cell.reset();
        reader_.report.gaps.push_back({std::move(place), reader_.rules.messages.say("gap.table")});
    }

    // A column of formulas in symbols would part each key from its value, and name the formula's inputs.
    [[nodiscard]] int formula_column(const Table& table) const {
        const auto head = std::ranges::find_if(table.cells, [&](const Cell& cell) {
            return cell.row == 0 && cell.column > 0 && reader_.vocabulary.matches("formula_column", cell.text.chars);
        });
        return head != table.cells.end() && head->column + 1 < table.columns ? head->column : -1;
    }

    // Keys and values read as "key: value" lines; an aligned table that makes no sense reads as the lines it came from.
    void add_as_text(const Page& page, const Table& table, std::vector<Origin> origins) {
        const int formulas = last_kind_ == GridKind::key_values ? formula_column(table) : -1;
        if (!table.lines.empty() && formulas < 0) {
            for (const Text& line : table.lines) add_line(page, line);
            return;
        }
        for (std::size_t i = 0; i < origins.size(); ++i) {
            const Cell& cell = table.cells[i];
            const bool ends_row = i + 1 == origins.size() || table.cells[i + 1].row != cell.row;
            const bool is_formula =
                cell.column == formulas && !ends_row && cell.text.chars.find('=') == std::string::npos;
            if (is_formula && !reader_.vocabulary.matches("working", cell.text.chars)) continue;
            origins[i].cell.reset();
            const std::string text(prose_[prose_.append(origins[i])]);
            const bool is_key = last_kind_ == GridKind::key_values && !text.empty() && !is_digit(text.back()) &&
                                reader_.numerals.numerals(text, {0, text.size()}).empty();
            prose_.append(ends_row ? "\n" : is_formula ? " = " : is_key && !text.ends_with(':') ? ":  " : "  ");
            if (!text.empty()) note(text, false);
        }
    }

    Reader& reader_;
    PlainText prose_;
    Preamble surroundings_;
    Preamble section_at_start_;
    std::vector<std::string> heading_tags_;
    std::vector<std::string> heading_topics_;
    std::vector<std::string> next_topics_;
    std::vector<Column> columns_;
    GridKind last_kind_ = GridKind::key_values;
};

std::string first_match(const std::vector<std::string>& texts, std::string_view list, const Vocabulary& vocabulary) {
    for (std::size_t page = 0; page < std::min(texts.size(), identity_pages); ++page) {
        if (const auto match = vocabulary.search(list, texts[page]); !match.empty())
            return std::string(match.substr(0, 60));
    }
    return {};
}

void add_file_findings(const Document& document, const std::vector<bool>& relevant, const Messages& messages,
                       Report& report) {
    for (const Notice& notice : document.notices) {
        const auto page = static_cast<std::size_t>(notice.place.page);
        if (page > 0 && page <= relevant.size() && !relevant[page - 1]) continue;
        report.notices.push_back({notice.key, notice.warning ? Severity::warning : Severity::note, notice.place,
                                  messages.say(notice.key, {{"detail", notice.detail}})});
    }
    // An unread page matters unless the rest shows that this is some other kind of document.
    const bool is_all_unread =
        std::ranges::all_of(document.pages, [](const Page& page) { return !page.fault.empty(); });
    const bool may_matter = report.about_exposure || !report.records.empty() || is_all_unread;
    for (const Page& page : document.pages) {
        const bool is_damaged = page.fault == "page.undecodable";
        if (!page.fault.empty() && (may_matter || is_damaged))
            report.gaps.push_back({{page.number}, messages.say(page.fault, {{"detail", page.fault_detail}})});
    }
}

std::size_t count_readings(const Report& report, std::size_t& counted) {
    std::size_t count = 0;
    for (; counted < report.records.size(); ++counted) count += report.records[counted].readings.size();
    return count;
}

}  // namespace

Report read_report(const Document& document, const Rulebook& rules) {
    const Vocabulary& vocabulary = rules.vocabulary;
    std::vector<std::string> texts;
    texts.reserve(document.pages.size());
    for (const Page& page : document.pages) texts.push_back(text_of(page));
    const std::vector<bool> relevant = relevant_pages(texts, vocabulary);
    std::vector<std::string_view> read_texts;
    for (std::size_t page = 0; page < texts.size(); ++page) {
        if (relevant[page]) read_texts.emplace_back(texts[page]);
    }

    Report report{.pages = static_cast<int>(texts.size()),
                  .fcc_id = first_match(texts, "fcc_id", vocabulary),
                  .report_number = first_match(texts, "report_number", vocabulary)};
    Reader reader{rules, vocabulary, NumeralReader(rules, uses_decimal_commas(read_texts)), report};
    for (const std::string_view text : read_texts) {
        add_new(report.tags, reader.tags_in(text));
        add_new(report.bands, reader.bands_in(text));
        report.about_exposure = report.about_exposure || vocabulary.matches("calculation", text);
    }
    std::ranges::copy_if(report.tags, std::back_inserter(reader.lasting_topics),
                         [&](const std::string& id) { return rules.tag(id)->throughout; });
    const auto gives_sar = [&](std::string_view text) { return vocabulary.matches("measured_sar", text); };
    const bool is_measured = std::ranges::any_of(read_texts, gives_sar);
    DocumentReader pages(reader);
    std::size_t readings = 0;
    std::size_t counted = 0;
    for (std::size_t page = 0; page < texts.size(); ++page) {
        if ((readings += count_readings(report, counted)) > max_readings) {
            report.gaps.push_back({{document.pages[page].number}, rules.messages.say("gap.too-large")});
            break;
        }
        relevant[page] ? pages.read(document.pages[page]) : pages.flush();
        if (!relevant[page] && is_measured) pages.read_annex(document.pages[page], texts[page]);
    }
    pages.flush();
    apply_claimed_cases(reader);
    conclude_from_records(report);
    add_file_findings(document, relevant, rules.messages, report);
    return report;
}

bool is_about_exposure(std::string_view text, const Rulebook& rules) {
    return rules.vocabulary.matches("exposure", text);
}

}  // namespace rfaudit
