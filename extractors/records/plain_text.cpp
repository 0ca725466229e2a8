#include "extractors/records/plain_text.hpp"

#include <algorithm>
#include <map>

namespace rfaudit {
namespace {

constexpr std::size_t excerpt_reach = 110;

bool continues_character(char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
}

// The printed text round a number, with wide gaps narrowed, and cut at whole characters where it is very long.
Excerpt excerpt_of(std::string_view printed, Range number) {
    std::size_t from = number.begin > 3 * excerpt_reach ? number.begin - excerpt_reach : 0;
    std::size_t to = printed.size() - number.end > 3 * excerpt_reach ? number.end + excerpt_reach : printed.size();
    while (from > 0 && continues_character(printed[from])) --from;
    while (to < printed.size() && continues_character(printed[to])) ++to;
    Excerpt excerpt;
    excerpt.text.reserve(to - from);
    for (std::size_t at = from; at < to; ++at) {
        if (at == number.begin) excerpt.begin = excerpt.text.size();
        const char c = is_space(printed[at]) || printed[at] == '\t' ? ' ' : printed[at];
        if (c != ' ' || !(excerpt.text.empty() || excerpt.text.ends_with("   "))) excerpt.text += c;
        if (at + 1 == number.end) excerpt.length = excerpt.text.size() - excerpt.begin;
    }
    while (excerpt.text.size() > excerpt.begin + excerpt.length && excerpt.text.ends_with(' ')) excerpt.text.pop_back();
    return excerpt;
}

}  // namespace

Range PlainText::append(const Origin& origin) {
    const std::size_t begin = text_.size();
    pieces_.push_back({begin, origin});
    spell_plainly(origin.text->chars, *vocabulary_, text_, offsets_);
    return {begin, text_.size()};
}

void PlainText::append(std::string_view filler) {
    text_ += filler;
    const std::size_t end = pieces_.empty() ? 0 : pieces_.back().origin.text->chars.size();
    offsets_.resize(text_.size(), static_cast<std::uint32_t>(end));
}

const Origin& PlainText::origin_at(std::size_t offset) const {
    const auto next = std::ranges::upper_bound(pieces_, offset, {}, &Piece::begin);
    return (next == pieces_.begin() ? next : next - 1)->origin;
}

// Within the origin that the range starts in.
Range PlainText::printed(Range range) const {
    const Origin& origin = origin_at(range.begin);
    const std::string& chars = origin.text->chars;
    const std::size_t begin = std::min<std::size_t>(offsets_[range.begin], chars.size());
    if (&origin_at(range.end - 1) != &origin) return {begin, chars.size()};
    std::size_t end = std::clamp<std::size_t>(offsets_[range.end - 1] + 1, begin, chars.size());
    while (end < chars.size() && continues_character(chars[end])) ++end;
    return {begin, end};
}

Place PlainText::place_of(Range range) const {
    if (range.empty() || pieces_.empty()) return {};
    const Origin& origin = origin_at(range.begin);
    const Range at = printed(range);
    Place place{origin.page->number, line_of(*origin.text, at.begin), std::nullopt, origin.cell};
    if (origin.page->width > 0) place.box = as_shown(*origin.page, box_of(*origin.text, at.begin, at.end));
    place.excerpt = origin.row
                        ? excerpt_of(*origin.row, {origin.offset_in_row + at.begin, origin.offset_in_row + at.end})
                        : excerpt_of(origin.text->chars, at);
    return place;
}

float PlainText::confidence_of(Range range) const {
    const Range at = printed(range);
    return rfaudit::confidence_of(*origin_at(range.begin).text, at.begin, at.end);
}

bool PlainText::is_scanned(Range range) const {
    return origin_at(range.begin).page->scanned && confidence_of(range) < 1;
}

std::string_view stripped(std::string_view text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::string flattened(std::string_view text) {
    std::string flat;
    for (const char c : stripped(text)) {
        if (!is_space(c) || !flat.ends_with(' ')) flat += is_space(c) ? ' ' : c;
    }
    return flat;
}

std::vector<Origin> origins_of(const Table& table, const Page& page, std::optional<int> index) {
    std::vector<Origin> origins;
    std::map<int, std::shared_ptr<std::string>> rows;
    for (const Cell& cell : table.cells) {
        auto& row = rows[cell.row];
        if (!row) row = std::make_shared<std::string>();
        if (!row->empty()) row->append("   ");
        origins.push_back({&page, &cell.text, {}, row, row->size()});
        if (index) origins.back().cell = CellAddress{*index, cell.row, cell.column};
        row->append(cell.text.chars);
    }
    return origins;
}

}  // namespace rfaudit
