// The columns of a table's body, and which of its lines are rows, parts of rows or titles.
#include <cmath>
#include <numeric>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

bool is_lone(const Line& line) {
    return line.phrases.size() == 1 ||
           (line.gaps == 0 && (line.figures * 2 < line.phrases.size() || is_statement(line)));
}

bool has_figure_in(const PlacedLine& placed, std::size_t column) {
    const Piece* piece = placed.in(column);
    return piece != nullptr && is_figure(placed.line->chars(piece->words)) &&
           !is_aside(placed.line->chars(piece->words));
}

void adopt(Draft& draft, PlacedLine& placed, std::vector<Piece> pieces) {
    draft.make_room(add_row(*placed.line, pieces, draft.columns));
    placed.pieces = std::move(pieces);
}

// The fullest lines go first, so that the others find their columns ready.
void place_rows(Draft& draft) {
    std::vector<PlacedLine*> order;
    for (PlacedLine& placed : draft.body) {
        if (!is_lone(*placed.line)) order.push_back(&placed);
    }
    std::ranges::stable_sort(order, std::greater{}, [](const PlacedLine* each) { return each->line->phrases.size(); });
    for (PlacedLine* placed : order) {
        const Line& line = *placed->line;
        Placement placement = place_row(line, draft.columns);
        if (line.phrases.size() == draft.columns.size() && placement.mean_cost() > 3.5F) {
            placement.pieces.clear();
            for (const Phrase phrase : line.phrases) placement.pieces.push_back({phrase, placement.pieces.size()});
        }
        adopt(draft, *placed, std::move(placement.pieces));
    }
}

// Whether the lines on both sides of a fuller one are the halves of cells that are centred on it.
bool is_straddled(const PlacedLine& above, const PlacedLine& row, const PlacedLine& below) {
    if (below.pieces.empty() || above.pieces.size() != below.pieces.size() || row.pieces.size() <= below.pieces.size())
        return false;
    return std::ranges::all_of(below.pieces, [&](const Piece& piece) {
        const Piece* head = above.in(piece.column);
        if (head == nullptr || row.in(piece.column) != nullptr) return false;
        const std::string_view chars = above.line->chars(head->words);
        return !has_figure_in(below, piece.column) || is_tail(chars, below.line->chars(piece.words));
    });
}

// The column in which the most lines have a figure.
std::size_t key_column(const std::vector<PlacedLine*>& lines, std::size_t columns) {
    std::vector<std::pair<std::size_t, std::size_t>> weights(columns);
    for (const PlacedLine* placed : lines) {
        for (const Piece& piece : placed->pieces) {
            if (!has_figure_in(*placed, piece.column)) continue;
            ++weights[piece.column].first;
            weights[piece.column].second += placed->pieces.size();
        }
    }
    return static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin());
}

// A line without the key column is a row all the same if it has figures where a row beside it has them.
void tell_rows(Draft& draft) {
    std::vector<PlacedLine*> lines;
    for (std::size_t at = 0; at < draft.body.size(); ++at) {
        draft.body[at].role = Role::fragment;
        if (at >= 2 && lines.size() >= 2 && lines.end()[-2] == &draft.body[at - 2] &&
            is_straddled(draft.body[at - 2], draft.body[at - 1], draft.body[at])) {
            lines.erase(lines.end() - 2);
        } else {
            lines.push_back(&draft.body[at]);
        }
    }
    const std::size_t key = key_column(lines, draft.columns.size());
    for (PlacedLine* placed : lines) {
        const bool is_full = placed->pieces.size() * 3 >= draft.columns.size() * 2 && placed->pieces.size() > 1;
        if (has_figure_in(*placed, key) || (is_full && placed->in(key) != nullptr)) placed->role = Role::row;
    }
    for (PlacedLine* placed : lines) {
        const auto at = static_cast<std::size_t>(placed - draft.body.data());
        const auto clashes = [&](std::size_t other) {
            if (other >= draft.body.size() || draft.body[other].role != Role::row) return false;
            return std::ranges::any_of(placed->pieces, [&](const Piece& piece) {
                return has_figure_in(*placed, piece.column) && has_figure_in(draft.body[other], piece.column);
            });
        };
        if (placed->pieces.size() > 1 && (clashes(at - 1) || clashes(at + 1))) placed->role = Role::row;
    }
}

// A name, and a figure between the columns of the rows round it, are a row whose figure is shared by them all.
void tell_shared_rows(Draft& draft) {
    for (PlacedLine& placed : draft.body) {
        if (placed.role != Role::fragment || placed.pieces.size() != 2) continue;
        const std::size_t column = placed.pieces.back().column;
        if (column == 0 || column + 1 >= draft.columns.size() || !has_figure_in(placed, column)) continue;
        const auto is_round_it = [&](const PlacedLine& row) {
            return row.role == Role::row && has_figure_in(row, column - 1) && has_figure_in(row, column + 1);
        };
        const auto fills_it = [&](const PlacedLine& row) { return is_round_it(row) && row.in(column) != nullptr; };
        const bool is_named = !has_figure_in(placed, placed.pieces.front().column);
        if (is_named && std::ranges::any_of(draft.body, is_round_it) && std::ranges::none_of(draft.body, fills_it))
            placed.role = Role::row;
    }
}

const PlacedLine* nearest_row(const Draft& draft, std::size_t at, bool upwards) {
    while (upwards ? at-- > 0 : ++at < draft.body.size()) {
        if (draft.body[at].role == Role::row) return &draft.body[at];
    }
    return nullptr;
}

std::optional<Piece> place_lone(const Line& line, const Columns& columns) {
    const Token all{line.words.front().begin, line.words.back().end, line.extent(line.whole()), true};
    const Line whole{.text = line.text, .words = {all}, .phrases = {{0, 1}}};
    const Placement placement = place_row(whole, columns);
    if (placement.pieces.size() != 1) return std::nullopt;
    return Piece{line.whole(), placement.pieces[0].column, placement.pieces[0].columns};
}

// "2.4 GHz" or "462-467 MHz (1 W)" may be a title; no other figure is.
bool is_number(std::string_view chars) {
    return is_figure(chars) && chars.find("MHz") == std::string_view::npos &&
           chars.find("GHz") == std::string_view::npos;
}

bool is_central(const Draft& draft, const Line& line) {
    const Extent table = draft.extent();
    return std::abs(line.extent(line.whole()).centre() - table.centre()) < table.width() * 0.18F + 2;
}

bool goes_on(std::string_view chars) {
    return (chars.starts_with('(') && chars.find(')') > 2) || is_aside(chars) || chars.starts_with('[') ||
           is_lower(chars.front());
}

// Whether a lone phrase between two rows, either of which may be missing, is a title and no cell.
bool is_band(const Draft& draft, const Line& line, const Piece& piece, const PlacedLine* above,
             const PlacedLine* below) {
    const std::string_view chars = line.text->chars;
    const Extent x = line.extent(line.whole());

    if (piece.columns > 1 || intrusions(x, piece, draft.columns) > 0) return true;
    if (is_number(chars) || chars.starts_with('(')) return false;
    if (piece.columns == 0) {
        const bool is_inner = piece.column > 0 && piece.column < draft.columns.size();
        return is_inner && is_central(draft, line) && draft.columns[piece.column - 1].holds_figures();
    }
    const bool is_range = is_figure(chars) && chars.size() > 12;
    if (is_range && piece.column == 0 && draft.columns[0].figures == 0) return true;
    const Piece* over = above != nullptr ? above->in(piece.column) : nullptr;
    if ((above != nullptr && over == nullptr) || below == nullptr || below->in(piece.column) == nullptr) return false;
    if (over != nullptr && !is_figure(chars) &&
        is_figure(std::string(above->line->chars(over->words)) + std::string(chars))) {
        return false;
    }
    if (draft.columns[piece.column].holds_figures()) return piece.column == 0 || is_central(draft, line);
    return chars.ends_with(':') ||
           (line.after_blank() && piece.column == 0 && misalignment(x, draft.columns[0].usual) > 2);
}

void make_band(const Draft& draft, PlacedLine& placed) {
    placed.role = Role::band;
    placed.pieces = {{placed.line->whole(), 0, draft.columns.size()}};
}

// A figure under one of its own kind is another row's, however little else that row has.
Role role_of(const Line& line, const std::vector<Piece>& pieces, const PlacedLine* row) {
    const auto is_next_figure = [&](const Piece& piece) {
        if (row == nullptr || piece.columns != 1 || !has_figure_in(*row, piece.column)) return false;
        const std::string_view over = row->line->chars(row->in(piece.column)->words);
        const std::string_view chars = line.chars(piece.words);
        return is_ascii_digit(over.back()) && is_figure(chars) && !is_aside(chars) && unlikeness(over, chars) < 0.3F;
    };
    return std::ranges::any_of(pieces, is_next_figure) ? Role::row : Role::fragment;
}

void place_lone_lines(Draft& draft) {
    for (std::size_t at = 0; at < draft.body.size(); ++at) {
        PlacedLine& placed = draft.body[at];
        if (!placed.pieces.empty()) continue;
        const auto piece = place_lone(*placed.line, draft.columns);
        const PlacedLine* below = nearest_row(draft, at, false);
        // Joined to a figure, a stray exponent would make it another number.
        if (piece && placed.line->is_bare_exponents() && below != nullptr && below->in(piece->column) != nullptr)
            continue;
        if (!piece || is_band(draft, *placed.line, *piece, nearest_row(draft, at, true), below)) {
            make_band(draft, placed);
        } else {
            const bool is_wanted = below != nullptr && below->in(piece->column) == nullptr;
            placed.role = is_wanted ? Role::fragment : role_of(*placed.line, {*piece}, nearest_row(draft, at, true));
            adopt(draft, placed, {*piece});
        }
    }
}

// The only figure of its row reaches as far to each side as the columns hold figures.
void widen_lone_figure(PlacedLine& placed, std::size_t second, const Columns& columns) {
    if (placed.role != Role::row || placed.pieces.size() != 2) return;
    Piece& piece = placed.pieces.back();
    if (piece.column + 1 != second || piece.columns != 2) return;
    const std::size_t reach = columns.size() - second - 1;
    if (piece.column <= placed.pieces.front().column + reach) return;
    if (std::all_of(columns.begin() + static_cast<std::ptrdiff_t>(piece.column - reach), columns.end(),
                    std::mem_fn(&Column::holds_figures)))
        piece = {piece.words, piece.column - reach, 2 * reach + 2};
}

// A figure centred over two columns, in a row that has neither, spans them.
void fold_spanning_columns(Draft& draft) {
    for (std::size_t column = 1; column + 1 < draft.columns.size(); ++column) {
        std::size_t own = 0;
        std::size_t others = 0;
        bool is_stray = true;
        for (const PlacedLine& placed : draft.body) {
            if (placed.role != Role::row) continue;
            const bool has = placed.in(column) != nullptr;
            const int neighbours =
                (placed.in(column - 1) != nullptr ? 1 : 0) + (placed.in(column + 1) != nullptr ? 1 : 0);
            is_stray = is_stray && (!has || neighbours == 0);
            own += has ? 1U : 0U;
            others += neighbours == 2 ? 1U : 0U;
        }
        if (!is_stray || own == 0 || others == 0) continue;
        for (PlacedLine& placed : draft.body) {
            const bool is_free = placed.in(column - 1) == nullptr && placed.in(column + 1) == nullptr;
            if (!is_free && placed.role == Role::fragment && placed.in(column) != nullptr) make_band(draft, placed);
        }
        draft.dissolve(column, column - 1, 2);
        for (PlacedLine& placed : draft.body) widen_lone_figure(placed, column, draft.columns);
    }
}

// The pieces of a line that lies wholly inside existing columns.
std::vector<Piece> within_columns(const Line& line, const Columns& columns) {
    if (is_prose(line) || is_statement(line) || line.text->chars.ends_with(':')) return {};
    Placement placement = place_row(line, columns);
    const bool is_inside = placement.pieces.size() == line.phrases.size() && placement.mean_cost() <= 3 &&
                           std::ranges::all_of(placement.pieces, [&](const Piece& piece) {
                               const Extent x = line.extent(piece.words);
                               return piece.columns == 1 && intrusions(x, piece, columns) == 0;
                           });
    return is_inside ? std::move(placement.pieces) : std::vector<Piece>{};
}

bool has_fragment_in(const Draft& draft, std::size_t column) {
    return std::ranges::any_of(draft.body, [&](const PlacedLine& placed) {
        return placed.role == Role::fragment && placed.in(column) != nullptr;
    });
}

// Under the last row, a note may start in the first column too; so there must be a sign that the cell goes on.
void take_wrapped_end(Draft& draft, Lines below) {
    const PlacedLine row = draft.body.back();
    for (const Line& line : below.first(std::min<std::size_t>(below.size(), 4))) {
        if (line.above > 0.5F) return;
        const std::vector<Piece> pieces = within_columns(line, draft.columns);
        const auto wraps = [&](const Piece& piece) {
            const std::string_view chars = line.chars(piece.words);
            if (chars.find(':') != std::string_view::npos || chars.ends_with('.') || chars == "~" ||
                is_placeholder(chars))
                return false;
            const Piece* over = row.in(piece.column);
            if (over == nullptr || goes_on(chars)) return true;
            if (draft.columns[piece.column].holds_figures()) {
                return is_figure(std::string(row.line->chars(over->words)) + std::string(chars));
            }
            return piece.column > 0 || has_fragment_in(draft, 0);
        };
        if (pieces.empty() || !std::ranges::all_of(pieces, wraps)) return;
        draft.body.push_back({&line, pieces, role_of(line, pieces, &row)});
    }
}

// In a table of one row, a cell of two lines has nothing on the row itself, and so no column yet.
void open_straddling_columns(Draft& draft, const Line& above, const Line& below) {
    const Line& row = *draft.body.front().line;
    if (row.after_blank() || below.after_blank() || is_prose(below) || is_statement(below)) return;
    std::vector<Piece> pieces = place_row(below, draft.columns).pieces;
    std::erase_if(pieces, [&](const Piece& piece) {
        const Extent x = below.extent(piece.words);
        const auto is_over = [&](Phrase phrase) { return misalignment(above.extent(phrase), x) < 2; };
        const auto is_clear = [&](const Column& column) { return column.reach.gap_to(x) > 0; };
        return piece.columns > 0 || std::ranges::none_of(above.phrases, is_over) ||
               !std::ranges::all_of(draft.columns, is_clear);
    });
    if (above.phrases.size() == below.phrases.size()) draft.make_room(open_columns(below, pieces, draft.columns));
}

// How many lines straight under the first row have words in the column; `last` tells that no row follows them.
std::size_t wrapped_lines(const Draft& draft, std::size_t column, bool& last) {
    auto placed = std::ranges::find(draft.body, Role::row, &PlacedLine::role);
    std::size_t count = 0;
    for (++placed; placed != draft.body.end() && placed->role == Role::fragment; ++placed) {
        if (placed->in(column) != nullptr) ++count;
    }
    last = placed == draft.body.end();
    return count;
}

// A cell of several lines that is centred on the first row starts above it.
bool starts_first_row(const Draft& draft, const Line& line, const Piece& piece) {
    const auto row = std::ranges::find(draft.body, Role::row, &PlacedLine::role);
    const auto taken = static_cast<std::size_t>(row - draft.body.begin());
    bool last = false;
    const std::size_t below = wrapped_lines(draft, piece.column, last);
    if (below <= taken || is_aside(line.chars(piece.words))) return false;
    if (draft.columns[piece.column].holds_figures() && !is_figure(line.chars(piece.words))) return false;
    const bool like_next = below == 1 || last || std::next(row, 2)->role == Role::fragment;
    if (row->in(piece.column) == nullptr) {
        // A lone line under the row may as well be the middle of a cell that spans two rows.
        const auto next =
            std::find_if(row + 1, draft.body.end(), [](const PlacedLine& each) { return each.role != Role::fragment; });
        const bool next_is_empty =
            next != draft.body.end() && next->role == Role::row && next->in(piece.column) == nullptr;
        return like_next && (!next_is_empty || below > 1 || line.after_blank());
    }
    return line.after_blank() || (!draft.columns[piece.column].holds_figures() && below >= 2 && !last);
}

// Whether the words nearest above a place are the start of a heading that has not yet come to its unit.
bool is_under_open_heading(Extent x, Lines above) {
    for (std::size_t step = 1; step <= std::min<std::size_t>(above.size(), 3); ++step) {
        const Line& line = above[above.size() - step];
        for (const Phrase phrase : line.phrases) {
            if (line.extent(phrase).gap_to(x) >= (is_unit(line.chars(phrase)) ? 4 : 0)) continue;
            return misalignment(line.extent(phrase), x) < 3 && !is_unit(line.word(phrase.last - 1));
        }
    }
    return false;
}

bool opens_with_band(const Draft& draft, const Line& line, Lines above) {
    if (!is_lone(line) || is_prose(line) || goes_on(line.text->chars) || is_unit(line.text->chars) ||
        is_number(line.text->chars))
        return false;
    const Extent x = line.extent(line.whole());
    const auto piece = place_lone(line, draft.columns);
    const bool has_twin = std::ranges::any_of(draft.body, [&](const PlacedLine& placed) {
        const bool is_titled = placed.role == Role::band || (piece && piece->column == 0 && is_lone(*placed.line));
        return is_titled && misalignment(placed.line->extent(placed.line->whole()), x) < 5;
    });
    if (has_twin || !piece || piece->columns > 1 || intrusions(x, *piece, draft.columns) > 0) return true;
    if (piece->column == 0 && is_figure(line.text->chars)) return true;
    if (piece->column == 0) return above.back().gaps > 0 && !line.text->chars.ends_with(')');
    const bool is_designation =
        is_ascii_digit(line.text->chars.front()) && line.word(0).find('.') != std::string_view::npos;
    return is_central(draft, line) && (line.after_blank() || is_designation || !is_under_open_heading(x, above));
}

// Lone phrases in the first column, once one stands over the first row, are titles and not wrapped labels.
void make_bands_alike(Draft& draft) {
    const Extent first = draft.body.front().line->extent(draft.body.front().line->whole());
    for (std::size_t at = 0; at < draft.body.size(); ++at) {
        PlacedLine& placed = draft.body[at];
        const Line& line = *placed.line;
        const auto lacks_label = [&](bool upwards) {
            const PlacedLine* row = nearest_row(draft, at, upwards);
            return row != nullptr && row->in(0) == nullptr && draft.body[1].in(0) != nullptr;
        };
        const bool is_alike = is_lone(line) && !lacks_label(true) && !lacks_label(false) &&
                              misalignment(line.extent(line.whole()), first) < 1.1F;
        if (placed.role == Role::fragment && is_alike && !goes_on(line.text->chars) && &placed != &draft.body.back()) {
            make_band(draft, placed);
        }
    }
}

void take_wrapped_start(Draft& draft, Lines above) {
    for (; !above.empty() && !draft.body.front().line->after_blank(); above = above.first(above.size() - 1)) {
        const Line& line = above.back();
        const std::vector<Piece> pieces = within_columns(line, draft.columns);
        const auto starts = [&](const Piece& piece) { return starts_first_row(draft, line, piece); };
        if (pieces.empty() || !std::ranges::all_of(pieces, starts)) break;
        draft.body.insert(draft.body.begin(), {&line, pieces, Role::fragment});
    }
    if (above.size() < 2 || draft.body.front().line->above > 2.5F) return;
    const Line& over = above[above.size() - 2];
    if (over.gaps == 0 && over.words.size() > 3) return;
    if (!opens_with_band(draft, above.back(), above.first(above.size() - 1))) return;
    make_band(draft, *draft.body.insert(draft.body.begin(), {&above.back()}));
    make_bands_alike(draft);
}

}  // namespace

Draft lay_body(Lines above, Lines rows, Lines below) {
    Draft draft;
    for (const Line& line : rows) draft.body.push_back({&line});
    place_rows(draft);
    if (draft.columns.size() < 2 || draft.columns.size() > most_columns) return {};
    tell_rows(draft);
    tell_shared_rows(draft);
    if (std::ranges::count(draft.body, Role::row, &PlacedLine::role) == 0) return {};
    place_lone_lines(draft);
    fold_spanning_columns(draft);
    if (rows.size() == 1 && !above.empty() && !below.empty())
        open_straddling_columns(draft, above.back(), below.front());
    take_wrapped_end(draft, below);
    take_wrapped_start(draft, above);
    return draft;
}

}  // namespace rfaudit::aligned
