// What a reader sees of a document whose text flows (Word, OpenDocument, HTML), before it is set on pages.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit::flow {

struct Item;
using Content = std::vector<Item>;

struct Paragraph {
    std::string chars;     // with '\t', '\n' for a line break and '\f' for a page break; equations in linear form
    int line = 0;          // as in Place
    bool runs_on = false;  // its end is deleted or hidden, which joins it to the next
};

struct Compartment {
    Content content;
    int row = 0;
    int column = 0;
    int rows = 1;
    int columns = 1;
    bool open_above = false;  // no line parts it from the one above
};

// A table whose cells may hold anything.
struct Grid {
    std::vector<Compartment> cells;  // by row, then column
};

struct Picture {
    std::string name;
    float width = 0;  // as shown, in points; 0 if the document does not say
    float height = 0;
    int line = 0;
    bool in_margin = false;  // of a page header or footer
    bool is_cropped = false;
    std::function<std::string()> bytes;  // unset if the document does not hold them
};

// Something that is shown and cannot be read, such as an embedded worksheet.
struct Unread {
    std::string name;
};

struct Item {
    std::variant<Paragraph, Grid, Picture, Unread, Notice> is;
};

// Calls `visit` on every item, those in tables included.
void for_each_item(Content& content, const std::function<void(Item&)>& visit);

// Puts everything on one line, as content from another file stands at one place in its host.
void place_on_line(Content& content, int line);

// Its characters and the names of all else, to tell whether two page headers are the same.
std::string summary_of(Content& content);

// Adds a page header, a footer or a note, apart from the text around it.
void append_apart(Content& content, Content part, bool is_margin);

// Places cells as HTML and OpenDocument do: each takes the next place in its row that no earlier one spans.
class GridBuilder {
  public:
    void add_row();
    void add_cell(Content content, int rows, int columns);
    // Whether a next row of so many columns fits beside the spans that reach into it.
    [[nodiscard]] bool has_room_for(int columns) const;
    // No span reaches past this point.
    void end_spans();
    Grid finish();

  private:
    Grid grid_;
    std::vector<int> free_from_;  // for each column, the first row that no cell above spans
    std::size_t ended_ = 0;       // the cells before this one have had their spans ended
    std::size_t column_ = 0;
    int rows_ = 0;
};

}  // namespace rfaudit::flow
