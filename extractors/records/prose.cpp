#include "extractors/records/prose.hpp"

#include <charconv>
#include <functional>

#include "extractors/records/prose_values.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t max_comparison_gap = 70;
constexpr std::size_t max_sign_gap = 8;
constexpr std::size_t max_record = 60;
constexpr std::size_t max_inputs = 12;
constexpr std::size_t max_in_name = 3;  // numbers in the name of a transmitter

class ProseReader {
  public:
    ProseReader(const PlainText& text, const Preamble& surroundings, Reader& reader)
        : plain_(text),
          text_(text.text()),
          surroundings_(surroundings),
          reader_(reader),
          numerals_(reader.numerals.numerals(text_, {0, text_.size()})),
          values_(text, numerals_, reader),
          arithmetic_(find_arithmetic(text_, numerals_, reader.vocabulary)),
          readings_(numerals_.size()),
          is_needed_(numerals_.size()),
          is_result_(numerals_.size()),
          joined_(numerals_.size()) {}

    void read() {
        mark_equations();
        std::vector<bool> taken = arithmetic_.in_formula;
        for (const WorkedEquation& equation : arithmetic_.equations) taken[equation.result] = true;
        std::size_t next = 0;
        for (const LooseTable& table : find_loose_tables(plain_, numerals_, taken, reader_)) {
            if (joined_[table.first]) continue;
            read_passage(next, table.first);
            if (table.grid) read_loose(table);
            next = table.last;
            read_up_to_ = numerals_[next - 1].end;
        }
        read_passage(next, numerals_.size());
    }

  private:
    void mark_equations() {
        for (const WorkedEquation& equation : arithmetic_.equations) {
            is_needed_[equation.result] = is_result_[equation.result] = true;
            for (const std::size_t operand : equation.operands) is_needed_[operand] = true;
            const std::size_t first = equation.operands.empty() ? equation.result : equation.operands.front();
            for (std::size_t i = first + 1; i <= equation.result; ++i) joined_[i] = true;
        }
    }

    void read_loose(const LooseTable& table) {
        Preamble around = surroundings_;
        around.caption = table.header;
        std::vector<Column> columns;
        const auto topics = reader_.topics;
        add_new(reader_.topics, reader_.tags_in(table.header));
        read_rows(*table.grid, columns, around, reader_);
        reader_.topics = topics;
    }

    void read_passage(std::size_t first, std::size_t last) {
        for (std::size_t i = first; i < last; ++i) {
            if (auto fraction = fraction_at(i, last)) {
                readings_[i++] = std::move(*fraction);
                continue;
            }
            readings_[i] =
                arithmetic_.in_formula[i] ? values_.operand(i, is_needed_[i]) : values_.value(i, is_result_[i]);
            if (i > first && !arithmetic_.in_formula[i]) compare_across_formula(first, i);
            if (i == first || arithmetic_.in_formula[i] || arithmetic_.in_formula[i - 1]) continue;
            if (values_.is_no_value(numerals_[i]) || values_.is_no_value(numerals_[i - 1])) continue;
            relate_to_previous(i);
            go_on_with_list(first, i);
        }
        std::size_t start = first;
        for (std::size_t i = first; i < last; ++i) {
            if (i > start && !joined_[i] && (starts_again(start, i) || i - start > max_record)) {
                const std::size_t cut = block_start(start, i);
                add_record(std::exchange(start, cut), cut);
            }
        }
        add_record(start, last);
    }

    [[nodiscard]] std::optional<Reading> fraction_at(std::size_t index, std::size_t last) const {
        if (index + 1 >= last || is_needed_[index] || numerals_[index + 1].range.begin - numerals_[index].end > 3)
            return std::nullopt;
        const Lead lead = lead_of(text_, numerals_, index, reader_.vocabulary);
        return lead.labels.empty()
                   ? std::nullopt
                   : fraction_of(numerals_[index], numerals_[index + 1], reader_.label(lead.labels.back()), plain_);
    }

    // "62 % for BLE, 77 % for Wi-Fi": an item of a list is what the item before it is.
    void go_on_with_list(std::size_t first, std::size_t index) {
        Reading& reading = readings_[index];
        const Unit* unit = numerals_[index].unit;
        if ((unit == nullptr && !numerals_[index].number.has_decimals()) || reading.tied || is_named(reading)) return;
        std::size_t at = index;
        const auto is_alike = [&](const Numeral& each) {
            return each.unit == unit &&
                   (unit != nullptr || each.number.last_place == numerals_[index].number.last_place);
        };
        while (at > first && index - at < max_in_name && !is_alike(numerals_[at - 1])) --at;
        if (at == first || !is_alike(numerals_[at - 1])) return;
        const Reading& item = readings_[at - 1];
        const auto between = plain_[{numerals_[at - 1].end, numerals_[index].range.begin}];
        const bool says_otherwise = reader_.vocabulary.has_word("conducted", text_.substr(numerals_[index].end, 11));
        if (item.label.empty() || says_otherwise || !is_link_in_list(between)) return;
        reading.meanings = reader_.meanings(reader_.label(item.label), unit, numerals_[index].number.value, false);
        reading.label = item.label;
        reading.tags = reader_.tags_in(between);
        reading.keyed = item.keyed;
        reading.highest = item.highest;
        reading.foreign = item.foreign;
        joined_[index] = true;
    }

    static bool is_named(const Reading& reading) {
        return !reading.label.empty() && (reading.meanings.empty() || reading.meanings.front().trust != Trust::implied);
    }

    // It names a transmitter or a regulator, and no quantity.
    [[nodiscard]] bool is_link_in_list(std::string_view between) const {
        const std::string words = flattened(between);
        if (words.size() > max_comparison_gap || reader_.vocabulary.matches("ends_list", between)) return false;
        const Label label = reader_.label(words.substr(words.rfind(';') + 1));
        if (!label.mentions.empty()) return false;
        return label.ignored || !label.bands.empty() || !label.tags.empty() ||
               reader_.vocabulary.matches("item_of_list", words);
    }

    void relate_to_previous(std::size_t index) {
        const auto between =
            text_.substr(numerals_[index - 1].end, numerals_[index].range.begin - numerals_[index - 1].end);
        if (between.size() > max_comparison_gap) return;
        // "(2 port antenna)" counts something, and is no other form of the value before it.
        const Numeral& numeral = numerals_[index];
        const auto after = text_.substr(numeral.end, 2);
        const bool counts =
            numeral.unit == nullptr && numeral.text.size() == 1 && after.size() == 2 && is_letter(after[1]);
        if (counts && stripped(between) == "(") return;
        Reading& reading = readings_[index];
        const Quantity* own = reader_.quantity_of(reading);
        const bool is_named = own != nullptr && (own->adjusts || own->governs);
        relate(readings_[index - 1], reading, numerals_[index - 1], numerals_[index], between, reader_);
        // A "±" that follows no value, under words that name no tolerance, may as well be an uncertainty.
        if (numerals_[index].plus_minus && between.size() > max_sign_gap && !is_named) {
            for (Meaning& meaning : reading.meanings) meaning.trust = Trust::guessed;
        }
        joined_[index] = joined_[index] || reading.tied || numerals_[index].plus_minus ||
                         (reading.range_end && readings_[index - 1].range_end);
        const auto before_sign = between.substr(0, between.find('<'));
        const bool starts_clause = before_sign.size() < between.size() &&
                                   reader_.vocabulary.has_word("conjunctions", before_sign) &&
                                   !reader_.vocabulary.has_word("pronouns", before_sign);
        if (!starts_clause && reader_.vocabulary.matches("is_below", flattened(between))) compare(index);
        if (const auto mark = stripped(between); mark == ">" && compare(index))
            std::swap(comparisons_.back().lesser, comparisons_.back().greater);
        // "2.467 3.0" under a key that has lost its neighbour: a result and its limit.
        const Quantity* previous = reader_.quantity_of(readings_[index - 1]);
        if (between == " " && reading.meanings.empty() && previous != nullptr && previous->limit != nullptr &&
            previous->limit->is_quoted(numerals_[index].number.value))
            compare(index);
    }

    // "6.78 dBm < 0.0131 f^0.6834 = 2.7 W"
    void compare_across_formula(std::size_t first, std::size_t index) {
        if (!readings_[index].announced || !readings_[index].keyed) return;
        std::size_t lesser = index - 1;
        while (lesser > first && index - lesser < max_in_name && numerals_[lesser].unit == nullptr) --lesser;
        const auto between = stripped(plain_[{numerals_[lesser].end, numerals_[index].range.begin}]);
        if (between.starts_with('<') && between.find('\n') == npos && compare(index, lesser))
            std::fill(joined_.begin() + static_cast<std::ptrdiff_t>(lesser) + 1,
                      joined_.begin() + static_cast<std::ptrdiff_t>(index), true);
    }

    // In "a < b", b is the limit for a.
    bool compare(std::size_t greater) { return compare(greater, greater - 1); }
    bool compare(std::size_t greater, std::size_t lesser) {
        const Numeral& bound = numerals_[greater];
        const Unit* unit = bound.unit != nullptr ? bound.unit : numerals_[lesser].unit;
        if (is_limit_under_limit(lesser))
            readings_[lesser].meanings = reader_.meanings({}, unit, numerals_[lesser].number.value, false);
        if (readings_[lesser].meanings.empty() && unit == nullptr && numerals_[lesser].number.has_decimals())
            readings_[lesser].meanings = values_.results_for(numerals_[lesser]);
        if (unit == nullptr && reader_.quantity_of(readings_[lesser]) == nullptr) name_by_limit(lesser, bound);
        if (numerals_[lesser].unit == nullptr && bound.unit != nullptr)
            readings_[lesser].meanings = reader_.meanings({}, unit, numerals_[lesser].number.value, false);
        std::vector<Meaning> limits;
        for (const Meaning& meaning : readings_[lesser].meanings) {
            const Quantity* limit = limit_of(*reader_.rules.quantity(meaning.quantity));
            const Unit* its_unit = bound.unit != nullptr ? bound.unit : reader_.rules.unit(meaning.unit);
            if (limit == nullptr || !limit->has_unit(*its_unit) ||
                !limit->is_plausible(its_unit->to_base(bound.number.value)))
                continue;
            const bool is_sure =
                meaning.trust != Trust::guessed && (bound.unit != nullptr || meaning.trust == Trust::named ||
                                                    limit->is_quoted(its_unit->to_base(bound.number.value)));
            limits.push_back({limit->id, its_unit->id, is_sure ? Trust::named : Trust::guessed});
        }
        const auto is_length = [](const Unit* each) { return each != nullptr && each->dimension == "length"; };
        // A compliance distance is held against the separation, which is no limit of the regulation's.
        if (limits.empty() && is_length(bound.unit) && is_length(numerals_[lesser].unit))
            comparisons_.push_back({lesser, greater});
        if (limits.empty()) return false;
        readings_[greater].meanings = std::move(limits);
        readings_[greater].tied = false;
        readings_[greater].keyed = false;
        joined_[greater] = true;
        comparisons_.push_back({lesser, greater});
        return true;
    }

    // Only one result is held against a bare 3.0.
    void name_by_limit(std::size_t lesser, const Numeral& bound) {
        Reading& result = readings_[lesser];
        const Quantity* quantity = result_held_against(bound, reader_.rules);
        if (quantity != nullptr && result.keyed && (result.highest || is_result_[lesser]))
            result.meanings = {{quantity->id, "", Trust::implied}};
    }

    // In "Against the limit: 0.2 < 1.0" the word is for the second number.
    [[nodiscard]] bool is_limit_under_limit(std::size_t lesser) const {
        const Quantity* quantity = reader_.quantity_of(readings_[lesser]);
        if (quantity == nullptr || !quantity->is_limit || is_result_[lesser]) return false;
        const auto sign = stripped(plain_[{numerals_[lesser].end, numerals_[lesser + 1].range.begin}]);
        return reader_.vocabulary.matches("comparison_sign", sign);
    }

    static const Quantity* limit_of(const Quantity& quantity) {
        if (quantity.limit != nullptr || quantity.is_limit) return quantity.limit;
        const auto& others = quantity.root().may_be;
        const auto limit = std::ranges::find_if(others, &Quantity::is_limit);
        return limit != others.end() ? *limit : nullptr;
    }

    // A key that comes round again starts the next transmitter's block; so does anything after a result and its limit.
    [[nodiscard]] bool starts_again(std::size_t start, std::size_t index) const {
        const Reading& reading = readings_[index];
        if (reading.meanings.empty() || reading.operand || is_result_[index]) return false;
        if (tunes_anew(start, index)) return true;
        if (reading.label.empty()) return false;
        for (std::size_t i = start; i < index; ++i) {
            const bool is_alike =
                !readings_[i].meanings.empty() && readings_[i].meanings.front() == reading.meanings.front();
            if (is_alike && readings_[i].label == reading.label && readings_[i].keyed == reading.keyed) return true;
        }
        return false;
    }

    // A frequency that follows a result, with a power close behind it, is the next transmitter's.
    [[nodiscard]] bool tunes_anew(std::size_t start, std::size_t index) const {
        constexpr std::size_t close = 3;
        const auto kind = [&](std::size_t at) {
            return readings_[at].operand ? nullptr : reader_.quantity_of(readings_[at]);
        };
        const auto any_in = [&](std::size_t from, std::size_t to, auto test) {
            for (std::size_t at = from; at < std::min(to, readings_.size()); ++at) {
                if (kind(at) != nullptr && std::invoke(test, *kind(at))) return true;
            }
            return false;
        };
        return any_in(index, index + 1, &Quantity::from_bands) && any_in(start, index, &Quantity::from_bands) &&
               any_in(start, index, &Quantity::essential) && any_in(start, index, &Quantity::is_tuned) &&
               any_in(index + 1, index + 1 + close, &Quantity::is_tuned);
    }

    // The new block began with its sentence or paragraph, which may be a few numbers before the repeated key.
    [[nodiscard]] std::size_t block_start(std::size_t start, std::size_t index) const {
        const Quantity* kind = reader_.quantity_of(readings_[index]);
        if (kind != nullptr && kind->from_bands && readings_[index].keyed && leads_its_block(start, index))
            return index;
        for (std::size_t i = index; i > start + 1 && index - i < 5; --i) {
            const auto gap = text_.substr(numerals_[i - 1].end, numerals_[i].range.begin - numerals_[i - 1].end);
            const bool is_break = gap.find("\n\n") != npos || gap.find(".\n") != npos;
            if (is_break && !joined_[i]) return i;
            if (is_result_[i - 1] || readings_[i - 1].keyed) break;
        }
        return after_last_result(start, index);
    }

    // The block before began with the same key.
    [[nodiscard]] bool leads_its_block(std::size_t start, std::size_t index) const {
        const auto block = std::span(readings_).subspan(start, index - start);
        const auto first =
            std::ranges::find_if(block, [](const Reading& each) { return each.keyed && !each.meanings.empty(); });
        return first != block.end() && first->label == readings_[index].label;
    }

    // Inputs that follow one block's results, a power among them, are the next block's.
    [[nodiscard]] std::size_t after_last_result(std::size_t start, std::size_t index) const {
        bool has_power =
            reader_.quantity_of(readings_[index]) != nullptr && reader_.quantity_of(readings_[index])->is_tuned();
        for (std::size_t i = index; i > start && index - i < max_inputs; --i) {
            const Quantity* quantity = reader_.quantity_of(readings_[i - 1]);
            if (quantity == nullptr || readings_[i - 1].operand) continue;
            if (quantity->is_limit || quantity->limit != nullptr)
                return has_power && !joined_[i] && has_power_before(start, i) ? i : index;
            has_power = has_power || quantity->is_tuned();
        }
        return index;
    }

    [[nodiscard]] bool has_power_before(std::size_t start, std::size_t index) const {
        const auto is_power = [&](const Reading& reading) {
            return reader_.quantity_of(reading) != nullptr && reader_.quantity_of(reading)->is_tuned();
        };
        return std::ranges::any_of(std::span(readings_).subspan(start, index - start), is_power);
    }

    static std::string renumbered(std::string_view step, const std::map<std::size_t, std::size_t>& positions) {
        std::string text;
        for (auto mark = step.find('#'); mark != npos; mark = step.find('#')) {
            std::size_t index = 0;
            const char* end = std::from_chars(step.data() + mark + 1, step.data() + step.size(), index).ptr;
            text.append(step.substr(0, mark + 1)).append(std::to_string(positions.at(index)));
            step.remove_prefix(static_cast<std::size_t>(end - step.data()));
        }
        return text.append(step);
    }

    // "three packets of 0.4 ms"
    void add_count_before(const Numeral& numeral, const Place& place, Record& record) const {
        constexpr std::size_t reach = 24;
        const auto before = plain_[{numeral.range.begin - std::min(reach, numeral.range.begin), numeral.range.begin}];
        const auto count = reader_.vocabulary.search("count_of", before);
        for (const Lexicon::Match& match : reader_.vocabulary.implied_words.find(count)) {
            const Implication& implication = reader_.vocabulary.implications[match.entry];
            record.readings.push_back({.text = implication.value,
                                       .meanings = {{implication.quantity, ""}},
                                       .label = std::string(count),
                                       .place = {place.page, place.line},
                                       .keyed = true});
        }
    }

    void add_record(std::size_t first, std::size_t last) {
        Record record{.section_tags = surroundings_.section_tags};
        std::map<std::size_t, std::size_t> positions;
        for (std::size_t i = first; i < last; ++i) {
            if (readings_[i].meanings.empty() && !is_needed_[i]) continue;
            Reading located = reading_of(numerals_[i], plain_);
            if (numerals_[i].unit != nullptr) add_count_before(numerals_[i], located.place, record);
            Reading& reading = record.readings.emplace_back(std::move(readings_[i]));
            reading.place = std::move(located.place);
            reading.scanned = located.scanned;
            reading.faint = located.faint;
            reading.operand ? values_.find_heading(reading, numerals_[i]) : values_.find_subject(reading, numerals_[i]);
            positions[i] = record.readings.size() - 1;
        }
        if (record.readings.empty()) return;
        add_relations(record, positions);
        const std::size_t from = std::exchange(read_up_to_, numerals_[positions.rbegin()->first].end);
        const auto passage = plain_[{from, read_up_to_}];
        record.bands = reader_.bands_in(passage);
        add_new(record.section_tags, reader_.tags_in(passage));
        reader_.report.records.push_back(std::move(record));
    }

    void add_relations(Record& record, const std::map<std::size_t, std::size_t>& positions) {
        const auto is_here = [&](std::size_t index) { return positions.contains(index); };
        const std::size_t last = positions.rbegin()->first;
        for (; next_equation_ < arithmetic_.equations.size() && arithmetic_.equations[next_equation_].result <= last;
             ++next_equation_) {
            const WorkedEquation& worked = arithmetic_.equations[next_equation_];
            if (!is_here(worked.result) || !std::ranges::all_of(worked.operands, is_here)) continue;
            Equation& equation = record.equations.emplace_back(Equation{.result = positions.at(worked.result)});
            for (const std::string& step : worked.steps) equation.steps.push_back(renumbered(step, positions));
        }
        for (; next_comparison_ < comparisons_.size() && comparisons_[next_comparison_].greater <= last;
             ++next_comparison_) {
            const Comparison& each = comparisons_[next_comparison_];
            if (is_here(each.lesser) && is_here(each.greater))
                record.comparisons.push_back({positions.at(each.lesser), positions.at(each.greater)});
        }
    }

    const PlainText& plain_;
    std::string_view text_;
    const Preamble& surroundings_;
    Reader& reader_;
    std::vector<Numeral> numerals_;
    ProseValues values_;
    Arithmetic arithmetic_;
    std::vector<Reading> readings_;  // for each numeral
    std::vector<bool> is_needed_;    // by an equation, even without a meaning
    std::vector<bool> is_result_;
    std::vector<bool> joined_;  // must be in one record with the numeral before it
    std::vector<Comparison> comparisons_;
    std::size_t read_up_to_ = 0;  // the end of the last value or table
    std::size_t next_equation_ = 0;
    std::size_t next_comparison_ = 0;
};

}  // namespace

void read_prose(const PlainText& text, const Preamble& surroundings, Reader& reader) {
    ProseReader(text, surroundings, reader).read();
}

}  // namespace rfaudit
