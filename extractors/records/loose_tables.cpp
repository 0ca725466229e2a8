// Copying from a PDF flattens a table into runs of numbers: a row a line, a column a line, a cell a line, or all on one
// line. Runs of one length are stacked into a grid again, and the header is shared out among its columns.
#include "extractors/records/loose_header.hpp"
#include "extractors/records/loose_rows.hpp"
#include "extractors/records/loose_units.hpp"
#include "extractors/records/prose.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_lead = 140;  // bytes of words between two runs of one table
constexpr std::size_t header_reach = 400;
constexpr std::size_t max_name = 60;     // bytes between two rows of unequal length
constexpr std::size_t max_columns = 40;  // of such rows

using Rows = std::vector<std::vector<Range>>;

struct Run {
    std::size_t first = 0;  // numerals [first, last)
    std::size_t last = 0;
    std::vector<Range> cells;
    Range lead;  // the words since the numeral before
};

// "13±1 (14)", "4.75/2.99", "2402-2480" and "20.0 (13 dBi)" are one cell each.
bool shares_cell(std::string_view gap, const Numeral& previous, const Numeral& next) {
    const auto mark = stripped(gap);
    constexpr std::array<std::string_view, 7> marks{"(", "/", "-", "~", "to", "<", "<="};
    if (next.plus_minus)
        return !previous.plus_minus && std::ranges::none_of(gap, is_letter) && gap.find('\n') == std::string_view::npos;
    return next.raised || std::ranges::count(marks, mark) > 0;
}

bool is_blank(std::string_view gap) {
    return gap.size() <= 6 && gap.find_first_not_of(" \n)<>=|+-") == std::string_view::npos;
}

class LooseFinder {
  public:
    LooseFinder(const PlainText& text, const std::vector<Numeral>& numerals, const std::vector<bool>& taken,
                Reader& reader)
        : plain_(text), text_(text.text()), numerals_(numerals), taken_(taken), reader_(reader) {}

    std::vector<LooseTable> find() {
        std::vector<LooseTable> tables;
        const std::vector<Run> all = runs();
        for (std::size_t first = 0; first < all.size();) {
            std::size_t last = first + 1;
            while (last < all.size() && stacks(all[last - 1], all[last])) ++last;
            const std::size_t floor = tables.empty() ? 0 : numerals_[tables.back().last - 1].end;
            auto table = quotation_or_columns({all.data() + first, last - first});
            if (!table) {
                std::size_t end = last;
                while (end < all.size() && is_next_row(all[end - 1], all[end])) ++end;
                table = table_of_rows({all.data() + first, end - first}, last - first, floor);
                if (table) last = end;
            }
            if (table) tables.push_back(std::move(*table));
            first = last;
        }
        return tables;
    }

  private:
    [[nodiscard]] std::string_view gap_before(std::size_t index) const {
        return text_.substr(numerals_[index - 1].end, numerals_[index].range.begin - numerals_[index - 1].end);
    }

    // Numbers on one line, or each on a line of its own.
    [[nodiscard]] Run run_from(std::size_t first) const {
        Run run{first, first + 1, {{numerals_[first].range.begin, numerals_[first].end}}};
        std::optional<bool> by_line;
        for (; run.last < numerals_.size() && !taken_[run.last]; ++run.last) {
            const Numeral& next = numerals_[run.last];
            const auto gap = gap_before(run.last);
            const bool breaks = gap.find('\n') != std::string_view::npos;
            const bool names_band =
                breaks && next.unit != nullptr && numerals_[first].unit == nullptr && run.cells.size() >= 3;
            const bool is_next_cell = parts_cells(run.last) && by_line.value_or(breaks) == breaks &&
                                      gap.find('=') == std::string_view::npos && (!breaks || ends_line(run.last));
            const bool is_bound = stripped(gap).starts_with('<');
            if (shares_cell(gap, numerals_[run.last - 1], next) && (!is_bound || (by_line == true && !breaks))) {
                run.cells.back().end = next.end;
                continue;
            }
            if (names_band || !is_next_cell) break;
            by_line = breaks;
            run.cells.push_back({next.range.begin, next.end});
        }
        return run;
    }

    [[nodiscard]] bool parts_cells(std::size_t index) const {
        const auto gap = gap_before(index);
        if (is_blank(gap) || is_word_among_figures(index)) return true;
        return gap.size() < 16 && reader_.vocabulary.matches("empty_cells", gap);
    }

    // The "Head" of "Bluetooth 7.0 5.01 Head 5 2.48 1.6".
    [[nodiscard]] bool is_word_among_figures(std::size_t index) const {
        const auto gap = gap_before(index);
        const auto word = stripped(gap);
        const auto is_bare_neighbour = [&](std::size_t at) {
            return at < numerals_.size() && gap_before(at) == " " && numerals_[at].unit == nullptr;
        };
        return word.size() + 2 == gap.size() && word.size() > 2 && gap.find('\n') == std::string_view::npos &&
               std::ranges::all_of(word, is_letter) && index >= 2 && is_bare_neighbour(index - 1) &&
               is_bare_neighbour(index + 1);
    }

    [[nodiscard]] bool ends_line(std::size_t index) const {
        const auto rest =
            stripped(text_.substr(numerals_[index].end, text_.find('\n', numerals_[index].end) - numerals_[index].end)
                         .substr(0, 40));
        return rest.empty() || rest.starts_with('(') || rest.starts_with("+-") || rest.starts_with('/') ||
               rest.starts_with('<');
    }

    [[nodiscard]] std::vector<Run> runs() const {
        std::vector<Run> all;
        for (std::size_t at = 0; at < numerals_.size();) {
            Run run = taken_[at] ? Run{at, at + 1} : run_from(at);
            // On one line, a word that stands where the row before ended is the name of the next.
            const std::size_t width = all.empty() ? 0 : all.back().cells.size();
            if (width > 3 && run.cells.size() >= 2 * width) {
                const auto starts_cell = [&](const Numeral& each) {
                    return each.range.begin == run.cells[width].begin;
                };
                const auto next = static_cast<std::size_t>(
                    std::find_if(&numerals_[at], &numerals_[run.last - 1], starts_cell) - numerals_.data());
                if (is_word_among_figures(next)) {
                    run.last = next;
                    run.cells.resize(width);
                }
            }
            at = run.last;
            if (run.cells.size() < 2) continue;
            const std::size_t begin = run.cells.front().begin;
            run.lead = {std::max(all.empty() ? 0 : all.back().cells.back().end,
                                 begin > header_reach ? begin - header_reach : 0),
                        begin};
            all.push_back(std::move(run));
        }
        return joined_across_words(std::move(all));
    }

    // A column of short words among the figures breaks each row at the same place.
    [[nodiscard]] std::vector<Run> joined_across_words(std::vector<Run> runs) const {
        constexpr std::size_t longest_word = 12;
        const auto is_broken = [&](std::size_t at) {
            if (at + 1 >= runs.size() || runs[at].last != runs[at + 1].first) return false;
            const auto word = plain_[runs[at + 1].lead];
            const bool is_own_line = word.starts_with('\n') == word.ends_with('\n');
            return runs[at].cells.size() != runs[at + 1].cells.size() && runs[at].cells.size() > 2 && is_own_line &&
                   word.size() <= longest_word && word.find_first_of(":=,") == std::string_view::npos;
        };
        const auto are_alike = [&](std::size_t one, std::size_t other) {
            return is_broken(one) && is_broken(other) && runs[one].cells.size() == runs[other].cells.size() &&
                   runs[one + 1].cells.size() == runs[other + 1].cells.size();
        };
        std::vector<Run> rows;
        for (std::size_t at = 0; at < runs.size(); ++at) {
            Run& row = rows.emplace_back(runs[at]);
            if (!are_alike(at, at + 2) && (at < 2 || !are_alike(at - 2, at))) continue;
            row.last = runs[++at].last;
            row.cells.insert(row.cells.end(), runs[at].cells.begin(), runs[at].cells.end());
        }
        return rows;
    }

    // A row may start with a number that is part of its name: "Band 2", "Channel 11".
    static bool stacks(const Run& above, const Run& below) {
        const bool is_alike = above.cells.size() == below.cells.size() ||
                              (std::min(above.cells.size(), below.cells.size()) >= 4 &&
                               std::abs(std::ssize(above.cells) - std::ssize(below.cells)) == 1);
        return is_alike && below.lead.size() <= max_lead && below.first - above.last <= 3;
    }

    // A row lacks the cells that are merged with another's. Words for a quantity, though, start something else.
    [[nodiscard]] bool is_next_row(const Run& above, const Run& below) const {
        const auto [fewer, more] = std::minmax({above.cells.size(), below.cells.size()});
        if (fewer < 3 || more > max_columns || below.first - above.last > 4) return false;
        const auto lead = plain_[below.lead];
        if (lead.size() > max_name || lead.find('\n') == std::string_view::npos) return false;
        return lead.find_first_of("=:") == std::string_view::npos && reader_.label(lead).mentions.empty();
    }

    // The words that lead a run: the last lines before it, as far back as it takes to name a quantity.
    [[nodiscard]] Range own_lead(const Run& run, bool is_first) const {
        constexpr int most_lines = 3;
        if (!is_first) return run.lead;
        const auto lead = plain_[run.lead];
        auto line = lead.find_last_not_of(" \n");
        for (int lines = 1; line != std::string_view::npos && line > 0; ++lines) {
            line = lead.rfind('\n', line - 1);
            const Range own{run.lead.begin + line + 1, run.lead.end};
            if (lines == most_lines || !reader_.label(plain_[own]).ignored) return own;
        }
        return run.lead;
    }

    [[nodiscard]] bool is_uniform(const Run& run) const {
        const auto first = reader_.numerals.numerals(text_, run.cells.front());
        return std::ranges::all_of(run.cells, [&](Range cell) {
            const auto each = reader_.numerals.numerals(text_, cell);
            if (each.empty() || each.size() != first.size() || each[0].unit != first[0].unit) return false;
            return each[0].number.last_place == first[0].number.last_place &&
                   std::abs(std::ssize(each[0].text) - std::ssize(first[0].text)) <= 1;
        });
    }

    [[nodiscard]] bool is_look_up(std::span<const Run> runs) const {
        return std::ranges::any_of(runs, [&](const Run& run) {
            std::size_t steps = 0;
            for (std::size_t i = run.first + 1; i < run.last; ++i) {
                const double step = numerals_[i].number.value - numerals_[i - 1].number.value;
                steps += (step == 5 || step == 10) && std::fmod(numerals_[i].number.value, 5) == 0 ? 1U : 0U;
            }
            return steps >= 4;
        });
    }

    [[nodiscard]] std::optional<LooseTable> quotation_or_columns(std::span<const Run> runs) const {
        LooseTable table{runs.front().first, runs.back().last};
        const Range whole{runs.front().cells.front().begin, std::min(runs.back().cells.back().end + 30, text_.size())};
        const std::size_t width = least_width(runs);
        const auto quotes = [&](const char* list) { return reader_.vocabulary.matches(list, plain_[whole]); };
        if (is_look_up(runs) || (width >= 3 && (quotes("limit_row") || quotes("limit_figures")))) return table;
        const auto uniform = std::ranges::count_if(runs, [&](const Run& run) { return is_uniform(run); });
        const auto is_worked = [&](const Run& run) {
            const auto lead = plain_[own_lead(run, &run == runs.data())];
            const auto equals = lead.find('=');
            return equals != std::string_view::npos &&
                   !reader_.vocabulary.matches("at_value", lead.substr(0, equals + 3));
        };
        const auto named = std::ranges::count_if(runs, [&](const Run& run) {
            const Label label = reader_.label(plain_[own_lead(run, &run == runs.data())]);
            return !label.mentions.empty() && label.units.size() == 1;
        });
        if (runs.size() >= 2 && runs.size() + width >= 5 && std::ranges::none_of(runs, is_worked) &&
            4 * std::max(uniform, named) >= 3 * std::ssize(runs)) {
            table.grid = by_columns(runs, width);
            table.header = plain_[{runs.front().lead.begin, whole.end}].substr(0, 2 * header_reach);
            return table;
        }
        return std::nullopt;
    }

    static std::size_t least_width(std::span<const Run> runs) {
        return std::ranges::min_element(runs, {}, [](const Run& run) { return run.cells.size(); })->cells.size();
    }

    // The first `alike` of the runs are of one length, and must pass for a table by themselves.
    [[nodiscard]] std::optional<LooseTable> table_of_rows(std::span<const Run> runs, std::size_t alike,
                                                          std::size_t floor) const {
        LooseTable table{runs.front().first, runs.back().last};
        const auto bare = std::count_if(&numerals_[table.first], &numerals_[runs[alike - 1].last - 1] + 1,
                                        [](const Numeral& each) { return each.unit == nullptr; });
        if (bare < 3) return std::nullopt;
        const Range header =
            header_in(plain_, {std::max(floor, runs.front().lead.begin), runs.front().lead.end}, reader_);
        const auto decimals = std::count_if(&numerals_[table.first], &numerals_[runs[alike - 1].last - 1] + 1,
                                            [](const Numeral& each) { return each.number.last_place < 0.05; });
        const bool is_dense =
            alike > 1 && least_width(runs.first(alike)) > 3 && decimals >= 2 * static_cast<long>(alike);
        if (!is_dense && reader_.label(plain_[header]).units.empty()) return std::nullopt;
        const std::size_t width = least_width(runs.first(alike));
        if (width < 3 && labels_in(plain_, header, width, reader_).empty()) return std::nullopt;
        table.header = plain_[header];
        // The words of a liquid or a budget head columns only in a table about it.
        const auto topics = reader_.topics;
        add_new(reader_.topics, reader_.tags_in(table.header));
        const std::vector<Run> cut = runs.size() == 1 ? cut_into_rows(runs.front(), header) : std::vector<Run>();
        table.grid = by_rows(cut.empty() ? runs : cut, header);
        reader_.topics = topics;
        return table;
    }

    [[nodiscard]] bool has_own_unit(Range cell) const {
        const auto figures = reader_.numerals.numerals(text_, cell);
        return !figures.empty() && figures.back().unit != nullptr;
    }

    // Whether each label allows the figure under it. If not, the header only happens to have so many.
    [[nodiscard]] bool suits(std::span<const Range> labels, std::span<const Range> cells) const {
        for (std::size_t column = 0; column < labels.size(); ++column) {
            const Label label = reader_.header(plain_[labels[column]]);
            const auto figures = reader_.numerals.numerals(text_, cells[column]);
            if (figures.size() != 1 || label.units.empty()) continue;
            const Unit* own = figures[0].unit;
            if (own != nullptr && std::ranges::count(label.units, own->dimension, &Unit::dimension) == 0) return false;
            if (label.mentions.empty()) continue;
            if (reader_.meanings(label, figures[0].unit, figures[0].number.value, true).empty()) return false;
            if (label.units.size() == 1 && fitness(label, figures, reader_) < 0) return false;
        }
        return true;
    }

    // A column whose figures carry their unit may have none in the header.
    [[nodiscard]] std::vector<Range> labels_over(std::span<const Range> cells, Range header) const {
        auto labels = labels_in(plain_, header, cells.size(), reader_);
        const auto is_bare = [&](Range cell) { return !has_own_unit(cell); };
        const auto bare = static_cast<std::size_t>(std::ranges::count_if(cells, is_bare));
        if (labels.empty() && bare < cells.size()) {
            labels = labels_in(plain_, header, bare, reader_);
            for (std::size_t column = 0; column < cells.size() && !labels.empty(); ++column) {
                const Range none{header.end, header.end};
                if (!is_bare(cells[column])) labels.insert(labels.begin() + static_cast<std::ptrdiff_t>(column), none);
            }
        }
        if (suits(labels, cells) && !labels.empty()) return labels;
        // The text before a header may end in a unit of its own.
        const auto units = unit_groups(plain_[header], reader_);
        if (!labels.empty() && units.size() > 3) {
            labels = labels_in(plain_, {header.begin + units.front().end, header.end}, cells.size(), reader_);
            if (suits(labels, cells) && !labels.empty()) return labels;
        }
        return units_over(plain_, header, cells, reader_);
    }

    // Whether the first column is the 2 of "Band 2" or the 0 of "Ant 0", and part of the rows' names.
    [[nodiscard]] bool starts_with_name(const Rows& rows, Range header) const {
        const std::size_t width = rows.front().size();
        if (width <= 3) return false;
        const auto lacks_it = [](const auto& row) { return row.front().empty(); };
        const auto is_index = [&](const auto& row) { return row.front().size() <= 2 || has_own_unit(row.front()); };
        const auto is_whole = [&](const auto& row) { return plain_[row.front()].find('.') == std::string_view::npos; };
        if (!labels_in(plain_, header, width, reader_).empty()) return false;
        const bool heads_the_rest = !labels_in(plain_, header, width - 1, reader_).empty();
        if (std::ranges::any_of(rows, lacks_it)) return heads_the_rest || std::ranges::all_of(rows, is_whole);
        return heads_the_rest && std::ranges::all_of(rows, is_index);
    }

    // How many cells are written like the one `width` before them.
    [[nodiscard]] double regularity(const Run& run, std::size_t width) const {
        const auto form = [&](Range cell) {
            const auto text = plain_[cell];
            const auto point = std::min(text.find('.'), text.size());
            return std::pair(text.size() - point, point > 3);
        };
        double alike = 0;
        for (std::size_t i = width; i < run.cells.size(); ++i)
            alike += form(run.cells[i]) == form(run.cells[i - width]) ? 1 : 0;
        return alike / static_cast<double>(run.cells.size() - width);
    }

    // Rows with no names run into one another; the header and the form of the figures say how long each is.
    [[nodiscard]] std::vector<Run> cut_into_rows(const Run& run, Range header) const {
        const std::size_t least = reader_.numerals.units_in(plain_[header]).size();
        std::size_t best = 0;
        double best_score = 0.79;
        for (std::size_t width = std::max<std::size_t>(least, 3); width <= least + 4 && 2 * width <= run.cells.size();
             ++width) {
            if (run.cells.size() % width != 0) continue;
            const double score = regularity(run, width) + (labels_in(plain_, header, width, reader_).empty() ? 0 : 0.5);
            if (score > best_score) best = width;
            best_score = std::max(best_score, score);
        }
        std::vector<Run> rows;
        const auto step = static_cast<std::ptrdiff_t>(best);
        for (auto cell = run.cells.begin(); best > 0 && cell != run.cells.end(); cell += step) {
            rows.push_back({.cells = {cell, cell + step}, .lead = {cell->begin, cell->begin}});
        }
        return rows;
    }

    [[nodiscard]] Grid by_columns(std::span<const Run> runs, std::size_t width) const {
        Grid grid(plain_, width + 1, runs.size());
        for (std::size_t column = 0; column < runs.size(); ++column) {
            const auto& cells = runs[column].cells;
            grid.add(own_lead(runs[column], column == 0), 0, column, 1, 1, reader_);
            for (std::size_t row = 0; row < width; ++row)
                grid.add(cells[cells.size() - width + row], row + 1, column, 1, 1, reader_);
        }
        return grid;
    }

    [[nodiscard]] bool is_headed(const Rows& rows, Range header) const {
        const auto labels = labels_in(plain_, header, rows.front().size(), reader_);
        return !labels.empty() && suits(labels, rows.front());
    }

    // Under a header that is not shared out, the first row's name is what shares a line with its figures.
    [[nodiscard]] std::size_t first_name(const Run& run) const {
        const std::size_t line = plain_[run.lead].rfind('\n');
        const bool is_short = line != std::string_view::npos && run.lead.size() - line < max_name / 2;
        return is_short ? run.lead.begin + line + 1 : run.cells.front().begin;
    }

    [[nodiscard]] Grid by_rows(std::span<const Run> runs, Range header) const {
        Rows rows;
        for (const Run& run : runs) rows.push_back(run.cells);
        rows = in_columns(rows, text_, reader_.numerals);
        if (Rows parted = with_tolerances_apart(rows, text_); !is_headed(rows, header) && is_headed(parted, header))
            rows = std::move(parted);
        const std::size_t extra = starts_with_name(rows, header) ? 1 : 0;
        const std::size_t width = rows.front().size() - extra;
        Grid grid(plain_, runs.size() + 1, width + 1);
        const auto labels = labels_over(std::span(rows.front()).subspan(extra), header);
        for (std::size_t column = 0; column < labels.size(); ++column)
            grid.add(labels[column], 0, column + 1, 1, 1, reader_);
        for (std::size_t row = 0; row < runs.size(); ++row) {
            const auto cells = std::span(rows[row]).subspan(extra);
            Range name{runs[row].lead.begin, std::ranges::find_if_not(cells, &Range::empty)->begin};
            if (row == 0)
                name.begin = labels.empty() || labels.back().empty() ? first_name(runs.front()) : labels.back().end;
            if (const auto line = plain_[name].rfind('\n'); line != std::string_view::npos && line + 1 < name.size())
                name.begin += line + 1;
            if (std::ranges::any_of(plain_[name], is_letter)) grid.add(name, row + 1, 0, 1, 1, reader_);
            for (std::size_t column = 0; column < width; ++column)
                grid.add(cells[column], row + 1, column + 1, 1, 1, reader_);
        }
        return grid;
    }

    const PlainText& plain_;
    std::string_view text_;
    const std::vector<Numeral>& numerals_;
    const std::vector<bool>& taken_;
    Reader& reader_;
};

}  // namespace

std::vector<LooseTable> find_loose_tables(const PlainText& text, const std::vector<Numeral>& numerals,
                                          const std::vector<bool>& in_formula, Reader& reader) {
    return LooseFinder(text, numerals, in_formula, reader).find();
}

}  // namespace rfaudit
