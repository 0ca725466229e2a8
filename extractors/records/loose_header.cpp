#include "extractors/records/loose_header.hpp"

#include "extractors/records/loose_units.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool has_units(std::string_view text, const Reader& reader) {
    return !reader.numerals.units_in(text).empty();
}

// Each of these gives how much of the text is no header.
std::size_t through_formula(std::string_view text, const Reader& reader) {
    for (auto equals = text.rfind('='); equals != npos && equals > 0; equals = text.rfind('=', equals - 1)) {
        const auto end = text.find('\n', text.find_first_not_of(" \n", equals + 1));
        const auto start = text.rfind('\n', equals) + 1;
        // A scan can leave the sign among a header's units.
        const bool is_header = end != npos && unit_groups(text.substr(start, end - start), reader).size() > 3;
        // "at R = 20 cm" is part of a header.
        const bool sets_a_value = reader.vocabulary.matches("at_value", text.substr(start, equals + 3 - start));
        if (!is_header && !sets_a_value) return end == npos ? 0 : end;
    }
    return 0;
}

std::size_t through_full_stop(std::string_view text, const Reader& reader) {
    constexpr std::size_t word = 5;  // a shorter one may be an abbreviation
    for (auto stop = text.find_last_of(".:"); stop != npos && stop > word; stop = text.find_last_of(".:", stop - 1)) {
        const bool ends_word = std::ranges::all_of(text.substr(stop - word, word), is_letter) &&
                               stop + 1 < text.size() && is_space(text[stop + 1]);
        // A key takes its value with it.
        const auto rest = stripped(text.substr(stop + 1));
        const bool has_value = text[stop] == ':' && !rest.empty() && is_digit(rest.front());
        const auto end = has_value ? std::min(text.find('\n', stop), text.size()) : stop + 1;
        if (ends_word && has_units(text.substr(end), reader)) return end;
        if (ends_word && has_units(text.substr(stop), reader)) return stop + 1;
    }
    return 0;
}

std::size_t through_sentence(std::string_view text, const Reader& reader) {
    for (auto end = text.rfind('\n'); end != npos && end > 0;) {
        const auto start = text.rfind('\n', end - 1);
        if (reader.vocabulary.matches("sentence", text.substr(start + 1, end - start - 1)))
            return has_units(text.substr(end), reader) ? end : 0;
        end = start;
    }
    return 0;
}

// The header's last cells, where a blank line or a line break parts each from the next.
std::vector<Range> parted_labels(const PlainText& plain, Range header, std::size_t width, std::string_view parting,
                                 const Reader& reader) {
    std::vector<Range> labels;
    auto text = plain[header];
    for (bool is_last = true; labels.size() < width && !stripped(text).empty(); is_last = false) {
        text = text.substr(0, text.find_last_not_of(" \n") + 1);
        const auto gap = text.rfind(parting);
        const std::size_t begin = gap == npos ? 0 : gap + parting.size();
        const Label label = reader.header(text.substr(begin));
        const bool is_named = !label.mentions.empty() || label.ignored || (parting.size() > 1 && !label.units.empty());
        const bool is_row_name = is_last && !is_named && label.units.empty();
        if (!is_row_name && (!is_named || label.units.size() > 1 || text[begin] == '(')) return {};
        if (!is_row_name) labels.insert(labels.begin(), {header.begin + begin, header.begin + text.size()});
        text = text.substr(0, begin);
    }
    return labels.size() == width && !has_units(text, reader) ? labels : std::vector<Range>();
}

// Where the quantities that need no unit end, in a stretch of header. A unit that closes it is its last quantity's.
std::vector<std::size_t> bare_seams(std::string_view text, Range stretch, const Reader& reader) {
    auto mentions = reader.header(text.substr(stretch.begin, stretch.size())).mentions;
    std::erase_if(mentions, [](const Label::Mention& each) { return each.range.empty(); });
    std::ranges::stable_sort(mentions, {}, [](const Label::Mention& each) { return each.range.begin; });
    std::vector<std::size_t> seams;
    for (const Label::Mention& mention : mentions) {
        const std::size_t end = stretch.begin + mention.range.end;
        const bool is_last = mention.range.end > mentions.back().range.begin && stretch.end < text.size();
        // "Percent of limit" goes on.
        const auto rest = stripped(text.substr(end));
        if (stretch.end < text.size() && !rest.empty() && rest.front() >= 'a' && rest.front() <= 'z') continue;
        if (!is_last && mention.quantity->bare_units.front()->id.empty() && (seams.empty() || end > seams.back()))
            seams.push_back(end);
    }
    return seams;
}

// Where each label ends: after each unit, and then after each quantity that has none.
std::vector<std::size_t> seams_in(std::string_view text, std::size_t width, const Reader& reader) {
    std::vector<std::size_t> seams;
    for (const Range range : unit_groups(text, reader))
        seams.push_back(std::min(text.size(), range.end + (text.substr(range.end).starts_with(')') ? 1 : 0)));
    const std::vector<std::size_t> after_units = seams;
    for (const std::size_t seam : bare_seams(text, {seams.empty() ? 0 : seams.back(), text.size()}, reader)) {
        if (seams.size() < width) seams.push_back(seam);
    }
    std::vector<std::size_t> with_inner = seams;
    for (std::size_t at = 1; at < after_units.size() && seams.size() < width; ++at)
        std::ranges::copy(bare_seams(text, {after_units[at - 1], after_units[at] - 1}, reader),
                          std::back_inserter(with_inner));
    std::ranges::sort(with_inner);
    if (with_inner.size() == width) return with_inner;
    // "Ch." heads a column too.
    if (!seams.empty() && seams.size() + 1 == width) {
        const auto counts = reader.vocabulary.words("counts").find(text.substr(0, seams.front()));
        if (!counts.empty()) seams.insert(seams.begin(), counts.back().end);
    }
    return seams;
}

// Labels that each close with a bracket, be it round a unit or a symbol: "Conductivity (σ) Delta (σ) (%)".
std::vector<std::size_t> bracket_seams(std::string_view text) {
    std::vector<std::size_t> seams;
    for (auto close = text.find(')'); close != npos; close = text.find(')', close + 1)) {
        if (!stripped(text.substr(close + 1)).starts_with('(')) seams.push_back(close + 1);
    }
    return seams;
}

// None unless there is one for each column.
std::vector<Range> labels_between(const std::vector<std::size_t>& seams, const PlainText& text, Range header,
                                  std::size_t width, const Reader& reader) {
    std::vector<Range> labels;
    labels.reserve(seams.size());
    for (const std::size_t seam : seams)
        labels.push_back({labels.empty() ? header.begin : labels.back().end, header.begin + seam});
    // A header whose lines are interleaved has units with no words before them.
    const auto is_worded = [&](Range label) {
        const auto units = reader.numerals.units_in(text[label]);
        return std::ranges::any_of(text[label].substr(0, units.empty() ? npos : units.front().first.begin), is_letter);
    };
    const bool is_whole =
        labels.size() == width && 3 * std::ranges::count_if(labels, is_worded) >= 2 * std::ssize(labels);
    return is_whole ? labels : std::vector<Range>();
}

// However the words above it are interleaved, a line with a unit for each column has them in order.
std::vector<Range> line_of_units(const PlainText& text, Range header, std::size_t width, const Reader& reader) {
    std::vector<Range> units;
    for (const Range range : unit_groups(text[header], reader))
        units.push_back({header.begin + range.begin, header.begin + range.end});
    if (units.size() != width) return {};
    const auto all = text[{units.front().begin, units.back().end}];
    const auto breaks = std::ranges::count(all, '\n');
    const bool is_in_order = breaks == 0 || breaks + 1 == std::ssize(units);  // or a unit a line
    return is_in_order ? units : std::vector<Range>();
}

}  // namespace

Range header_in(const PlainText& text, Range lead, const Reader& reader) {
    lead.begin += through_formula(text[lead], reader);
    lead.begin += through_full_stop(text[lead], reader);
    lead.begin += through_sentence(text[lead], reader);
    return lead;
}

std::vector<Range> labels_in(const PlainText& text, Range header, std::size_t width, const Reader& reader) {
    for (const char* parting : {"\n\n", "\n"}) {
        if (auto labels = parted_labels(text, header, width, parting, reader); !labels.empty()) return labels;
    }
    if (auto labels = labels_between(seams_in(text[header], width, reader), text, header, width, reader);
        !labels.empty())
        return labels;
    // A header on one line may follow text with units of its own.
    const Range line{header.begin + text[header].rfind('\n', text[header].rfind(')')) + 1, header.end};
    if (unit_groups(text[line], reader).size() > 2) {
        for (const auto& seams : {seams_in(text[line], width, reader), bracket_seams(text[line])}) {
            if (auto labels = labels_between(seams, text, line, width, reader); !labels.empty()) return labels;
        }
    }
    return line_of_units(text, header, width, reader);
}

}  // namespace rfaudit
