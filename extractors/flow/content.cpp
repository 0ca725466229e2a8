#include "extractors/flow/content.hpp"

#include <algorithm>
#include <iterator>

#include "extractors/limits.hpp"

namespace rfaudit::flow {

void for_each_item(Content& content, const std::function<void(Item&)>& visit) {
    for (Item& item : content) {
        visit(item);
        if (auto* grid = std::get_if<Grid>(&item.is)) {
            for (Compartment& cell : grid->cells) for_each_item(cell.content, visit);
        }
    }
}

void place_on_line(Content& content, int line) {
    for_each_item(content, [&](Item& item) {
        if (auto* paragraph = std::get_if<Paragraph>(&item.is)) paragraph->line = line;
        if (auto* picture = std::get_if<Picture>(&item.is)) picture->line = line;
        if (auto* notice = std::get_if<Notice>(&item.is)) notice->place.line = line;
    });
}

std::string summary_of(Content& content) {
    std::string summary;
    for_each_item(content, [&](const Item& item) {
        if (const auto* paragraph = std::get_if<Paragraph>(&item.is)) summary += paragraph->chars;
        if (const auto* picture = std::get_if<Picture>(&item.is)) summary += picture->name;
        if (const auto* unread = std::get_if<Unread>(&item.is)) summary += unread->name;
    });
    return summary;
}

void append_apart(Content& content, Content part, bool is_margin) {
    for_each_item(part, [&](Item& item) {
        if (auto* picture = std::get_if<Picture>(&item.is)) picture->in_margin = is_margin;
    });
    content.push_back({Paragraph{}});
    std::ranges::move(part, std::back_inserter(content));
    content.push_back({Paragraph{}});
}

void GridBuilder::add_row() {
    limits::enforce(limits::cells, static_cast<std::size_t>(++rows_));
    column_ = 0;
}

void GridBuilder::add_cell(Content content, int rows, int columns) {
    constexpr int widest_span = 1000;
    constexpr int tallest_span = 65534;
    if (rows_ == 0) add_row();
    const int row = rows_ - 1;
    const auto is_taken = [&] { return column_ < free_from_.size() && free_from_[column_] > row; };
    while (is_taken()) ++column_;
    Compartment cell{std::move(content), row, static_cast<int>(column_), std::clamp(rows, 1, tallest_span), 0};
    for (; cell.columns < std::clamp(columns, 1, widest_span) && !is_taken(); ++cell.columns, ++column_) {
        free_from_.resize(std::max(free_from_.size(), column_ + 1));
        free_from_[column_] = row + cell.rows;
    }
    limits::enforce(limits::cells, free_from_.size() * static_cast<std::size_t>(rows_));
    grid_.cells.push_back(std::move(cell));
}

bool GridBuilder::has_room_for(int columns) const {
    return columns <= std::ranges::count_if(free_from_, [&](int row) { return row <= rows_; });
}

void GridBuilder::end_spans() {
    for (; ended_ < grid_.cells.size(); ++ended_) {
        Compartment& cell = grid_.cells[ended_];
        cell.rows = std::min(cell.rows, rows_ - cell.row);
    }
    free_from_.clear();
}

Grid GridBuilder::finish() {
    end_spans();
    return std::move(grid_);
}

}  // namespace rfaudit::flow
