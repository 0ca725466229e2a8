// What a workbook displays, whichever format it was saved in. Rows and columns count from 0.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "extractors/limits.hpp"

namespace rfaudit::workbook {

inline constexpr int most_rows = 1 << 20;
inline constexpr int most_columns = 1 << 14;
inline constexpr limits::Limit filled_cells{2000000, "filled cells in one workbook"};
inline constexpr limits::Limit displayed_bytes{64 * limits::mebibyte, "of text in one workbook"};

struct Position {
    int row = 0;
    int column = 0;
    auto operator<=>(const Position&) const = default;
};

struct Entry {
    enum class Fault { none, error, not_calculated };

    Position at;
    std::string text;
    int rows = 1;  // more if it is merged
    int columns = 1;
    bool hidden = false;  // by its row, its column or its format
    Fault fault = Fault::none;
};

// What floats over the cells.
struct Drawing {
    enum class Kind { text, picture, object };

    Kind kind = Kind::text;
    Position at;
    std::string text;  // of a text box; else a name
    float width = 0;   // in points; 0 if unknown
    float height = 0;
    bool is_cropped = false;
    std::function<std::string()> bytes;  // of a picture; unset if the workbook does not hold them
};

struct Sheet {
    std::string name;
    bool hidden = false;
    std::vector<Entry> entries;  // the cells that display something or have a fault
    std::vector<Drawing> drawings;
};

// Counts what a workbook's cells take, since one shared string or repeated row can stand for a great many.
class Budget {
  public:
    void add(Sheet& sheet, Entry entry) {
        if (entry.text.empty() && entry.fault == Entry::Fault::none) return;
        limits::enforce(filled_cells, ++cells_);
        limits::enforce(displayed_bytes, bytes_ += entry.text.size());
        sheet.entries.push_back(std::move(entry));
    }

  private:
    std::size_t cells_ = 0;
    std::size_t bytes_ = 0;
};

// "H5"
std::string name_of(Position at);

}  // namespace rfaudit::workbook
