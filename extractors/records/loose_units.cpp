#include "extractors/records/loose_units.hpp"

#include <array>

namespace rfaudit {
namespace {

constexpr std::size_t fewest_units = 3;
constexpr std::size_t most_bare = 3;  // columns with no unit, at the ends
constexpr std::size_t most_columns = 14;
constexpr double impossible = -100;

using Lines = std::array<std::vector<Range>, 2>;

// Cells of unequal height leave their units on two lines, each in the order of its columns.
Lines last_lines_of_units(const PlainText& text, Range header, const Reader& reader) {
    Lines lines;
    std::size_t found = 0;
    for (std::size_t end = header.end; end > header.begin && found < lines.size();) {
        const std::size_t start = header.begin + text[{header.begin, end}].rfind('\n') + 1;
        std::vector<Range> units = unit_groups(text[{start, end}], reader);
        for (Range& unit : units) unit = {start + unit.begin, start + unit.end};
        if (!units.empty()) lines.at(found++) = std::move(units);
        if (start == header.begin) break;
        end = start - 1;
    }
    return lines;
}

class UnitSharer {
  public:
    UnitSharer(const PlainText& text, Range header, std::span<const Range> cells, const Reader& reader)
        : text_(text), reader_(reader), none_{header.end, header.end} {
        for (const Range cell : cells) cells_.push_back(reader.numerals.numerals(text.text(), cell));
    }

    std::vector<Range> share(const Lines& lines) {
        const std::size_t count = lines[0].size() + lines[1].size();
        if (count < fewest_units || count > cells_.size() || count + most_bare < cells_.size()) return {};
        for (std::size_t first = 0; first + count <= cells_.size(); ++first) {
            std::vector<Range> labels(first, none_);
            merge(lines[0], lines[1], labels, 0);
        }
        return best_;
    }

  private:
    void merge(std::span<const Range> one, std::span<const Range> other, std::vector<Range>& labels, double score) {
        if (one.empty() && other.empty() && score > best_score_) {
            best_score_ = score;
            best_ = labels;
            best_.resize(cells_.size(), none_);
        }
        for (const bool from_first : {true, false}) {
            const auto line = from_first ? one : other;
            if (line.empty()) continue;
            const double fit = fitness(label_of(line.front()), cells_[labels.size()], reader_);
            if (fit < 0) continue;
            labels.push_back(line.front());
            merge(one.subspan(from_first ? 1 : 0), other.subspan(from_first ? 0 : 1), labels, score + fit);
            labels.pop_back();
        }
    }

    const Label& label_of(Range unit) {
        const auto [known, is_new] = labels_.try_emplace(unit.begin);
        if (is_new) known->second = reader_.header(text_[unit]);
        return known->second;
    }

    const PlainText& text_;
    const Reader& reader_;
    Range none_;
    std::vector<std::vector<Numeral>> cells_;
    std::map<std::size_t, Label> labels_;
    std::vector<Range> best_;
    double best_score_ = -1;
};

bool is_channel(double megahertz, const Rulebook& rules) {
    constexpr double above_any_level = 250;
    const auto holds_it = [&](const BandPlan& band) {
        return band.lower_edge <= megahertz && megahertz <= band.upper_edge;
    };
    return megahertz > above_any_level || std::ranges::any_of(rules.bands, holds_it);
}

}  // namespace

std::vector<Range> unit_groups(std::string_view text, const Reader& reader) {
    std::vector<Range> groups;
    for (const auto& [range, unit] : reader.numerals.units_in(text)) {
        const std::size_t from = groups.empty() ? 0 : groups.back().end;
        const bool is_paired = from > 0 && stripped(text.substr(from, range.begin - from)) == "/" &&
                               text.substr(range.end).find_first_of(")]") == 0;
        if (!is_paired) groups.push_back(range);
        groups.back().end = range.end;
    }
    return groups;
}

double fitness(const Label& label, std::span<const Numeral> cell, const Reader& reader) {
    if (cell.empty() || label.units.empty() || label.units.front()->dimension.empty()) return 0;
    const PrintedNumber& number = cell.front().number;
    const auto meanings = reader.meanings(label, cell.front().unit, number.value, true);
    if (meanings.empty()) return impossible;
    const Quantity& quantity = *reader.rules.quantity(meanings.front().quantity);
    const double base = reader.rules.unit(meanings.front().unit)->to_base(number.value);
    if (quantity.from_bands) return is_channel(base, reader.rules) ? 1 : impossible;
    // A distance is round, and a density has many decimals unless it is the limit.
    if (quantity.is_separation()) return number.has_decimals() ? 0 : 1;
    if (quantity.essential) return number.last_place < 0.005 || quantity.limit->is_quoted(base) ? 1 : 0;
    return 0;
}

std::vector<Range> units_over(const PlainText& text, Range header, std::span<const Range> cells, const Reader& reader) {
    Lines lines = last_lines_of_units(text, header, reader);
    if (cells.size() <= most_columns) {
        if (auto labels = UnitSharer(text, header, cells, reader).share(lines); !labels.empty()) return labels;
    }
    lines[1].clear();
    return UnitSharer(text, header, cells, reader).share(lines);
}

}  // namespace rfaudit
