#include "extractors/layout/aligned/draft.hpp"

namespace rfaudit::aligned {

void Draft::make_room(const std::vector<std::size_t>& opened) {
    if (opened.empty()) return;
    for (auto* part : {&header, &body}) {
        for (PlacedLine& placed : *part) {
            for (Piece& piece : placed.pieces) aligned::make_room(piece, opened);
        }
    }
}

void Draft::dissolve(std::size_t column, std::size_t first, std::size_t count) {
    for (auto* part : {&header, &body}) {
        for (PlacedLine& placed : *part) {
            for (Piece& piece : placed.pieces) {
                if (piece.column == column && piece.columns == 1) {
                    piece = {piece.words, first, count};
                } else if (piece.column > column) {
                    --piece.column;
                } else if (piece.column + piece.columns > column) {
                    --piece.columns;
                }
            }
        }
    }
    columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(column));
}

}  // namespace rfaudit::aligned
