#include "extractors/records/prose.hpp"

#include <charconv>

namespace rfaudit {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t max_comparison_gap = 70;
constexpr std::size_t max_record = 60;
constexpr std::size_t max_inputs = 12;

class ProseReader {
  public:
    ProseReader(const PlainText& text, const Surroundings& surroundings, Reader& reader)
        : plain_(text),
          text_(text.text()),
          surroundings_(surroundings),
          reader_(reader),
          numerals_(reader.numerals.numerals(text_, {0, text_.size()})),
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
        Surroundings around = surroundings_;
        around.caption = table.header;
        std::vector<Column> columns;
        read_rows(*table.grid, columns, around, reader_);
    }

    void read_passage(std::size_t first, std::size_t last) {
        for (std::size_t i = first; i < last; ++i) {
            if (auto fraction = fraction_at(i, last)) {
                readings_[i++] = std::move(*fraction);
                continue;
            }
            readings_[i] = arithmetic_.in_formula[i] ? operand(i) : value(i);
            if (i > first && !arithmetic_.in_formula[i] && !arithmetic_.in_formula[i - 1]) relate_to_previous(i);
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

    [[nodiscard]] Reading operand(std::size_t index) const {
        const Numeral& numeral = numerals_[index];
        Reading reading{.text = numeral.text, .operand = true};
        const bool is_constant = numeral.raised || reader_.vocabulary.matches("constant", numeral.text);
        if (numeral.unit != nullptr) reading.meanings = reader_.meanings({}, numeral.unit, numeral.number.value, false);
        reading.count = is_constant && numeral.unit == nullptr;
        if (numeral.unit == nullptr && !numeral.raised && is_needed_[index])
            reading.meanings = reader_.guesses(numeral.number.value);
        if (numeral.unit == nullptr) return reading;
        for (const Quantity& quantity : reader_.rules.quantities) {
            if (reading.meanings.empty() && quantity.has_unit(*numeral.unit) && !numeral.unit->dimension.empty())
                reading.meanings = {{quantity.id, numeral.unit->id, Trust::guessed}};
        }
        return reading;
    }

    [[nodiscard]] Reading value(std::size_t index) const {
        const Numeral& numeral = numerals_[index];
        Reading reading{.text = numeral.text};
        if (numeral.raised || is_stray_exponent(numeral)) return reading;
        const bool ends_range = index + 1 < numerals_.size() && numerals_[index + 1].range.begin - numeral.end <= 4;
        if (numeral.unit == nullptr && !is_result_[index] && !may_be_labelled(numeral)) return reading;
        const Lead lead = lead_of(text_, numerals_, index, reader_.vocabulary);
        reading.keyed = lead.keyed || is_result_[index];
        if (numeral.unit == nullptr && !reading.keyed &&
            (!(lead.copula || follows_its_word(lead, numeral)) || ends_range))
            return reading;
        for (const std::string& text : lead.labels) {
            if (name(reading, numeral, reader_.label(text), lead.keyed && &text == &lead.labels.front())) break;
        }
        if (reading.meanings.empty() && numeral.unit != nullptr && reading.label.empty())
            reading.meanings = reader_.meanings({}, numeral.unit, numeral.number.value, false);
        if (reading.meanings.empty() && numeral.unit != nullptr && reading.keyed) {
            reading.meanings = reader_.guesses(numeral.number.value, {numeral.unit});
            std::erase_if(reading.meanings, [&](const Meaning& each) { return each.unit != numeral.unit->id; });
        }
        if (is_result_[index]) add_new(reading.meanings, results_for(numeral));
        add_quoted_limit(reading, numeral);
        return reading;
    }

    // "result 0.31"
    [[nodiscard]] bool follows_its_word(const Lead& lead, const Numeral& numeral) const {
        if (lead.labels.empty() || !numeral.number.has_decimals()) return false;
        const auto words = reader_.vocabulary.quantity_words.find(lead.labels.front());
        return !words.empty() && words.back().end == lead.labels.front().size() && numeral.number.last_place < 0.05;
    }

    // The raised 2 of a square, on a line or in a column of its own.
    [[nodiscard]] bool is_stray_exponent(const Numeral& numeral) const {
        const auto before = text_.substr(0, numeral.range.begin);
        return numeral.text == "2" && numeral.unit == nullptr && (before.ends_with('\n') || before.ends_with("  ")) &&
               !stripped(before).ends_with(':');
    }

    // Spares the search for a label over the many numbers in addresses, dates and clauses.
    [[nodiscard]] bool may_be_labelled(const Numeral& numeral) const {
        const auto after = text_.substr(numeral.end, 2);
        if (numeral.number.has_decimals()) return !after.starts_with('(') || after.size() < 2 || is_digit(after[1]);
        return numeral.text.size() < 7 && (numeral.text.size() == 1 || numeral.text.front() != '0') &&
               (after.size() < 2 || after[0] == '\n' || !is_letter(after[1]));
    }

    bool name(Reading& reading, const Numeral& numeral, Label label, bool is_key) const {
        // In a sentence, a unit mentioned earlier is not this number's.
        const auto units = reader_.numerals.units_in(label.text);
        const bool ends_in_unit =
            !units.empty() && (units.back().first.end + 2 >= label.text.size() || (is_key && label.text.size() < 60));
        if (!label.units.empty())
            label.units = reading.keyed && ends_in_unit ? std::vector{label.units.back()} : std::vector<const Unit*>();
        reading.foreign |= label.foreign && reading.label.empty();
        if (label.ignored && is_key && numeral.unit == nullptr) return true;
        if (label.mentions.empty() && (label.units.empty() || numeral.unit != nullptr)) return false;
        auto meanings = reader_.meanings(label, numeral.unit, numeral.number.value, is_key && label.text.size() < 30);
        const auto is_mentioned = [&](const Label::Mention& mention) {
            return reader_.rules.quantity(meanings.front().quantity)->is_a(*mention.quantity);
        };
        if (meanings.empty() || (numeral.unit != nullptr && std::ranges::none_of(label.mentions, is_mentioned)))
            return false;
        reading.meanings = std::move(meanings);
        label.foreign |= reading.foreign;
        describe_by(label, reading);
        if (is_key || label.text.size() < 60) reading.tags = label.tags;
        return true;
    }

    // A density of just 1 mW/cm², in running text, may be the limit whatever words stand before it.
    void add_quoted_limit(Reading& reading, const Numeral& numeral) const {
        const Quantity* quantity = reader_.quantity_of(reading);
        if (quantity == nullptr || quantity->limit == nullptr || quantity->is_solved_for()) return;
        const Meaning first = reading.meanings.front();
        if (!quantity->limit->is_quoted(reader_.rules.unit(first.unit)->to_base(numeral.number.value))) return;
        std::erase_if(reading.meanings, [&](const Meaning& each) {
            return each.quantity == quantity->limit->id && each.unit == first.unit;
        });
        reading.meanings.push_back({quantity->limit->id, first.unit, Trust::implied, false, first.bare});
    }

    // The transmitter that its own line names: before it, or else after it.
    void find_subject(Reading& reading, const Numeral& numeral) const {
        constexpr std::size_t reach = 70;
        const auto before =
            text_.substr(0, numeral.range.begin).substr(numeral.range.begin - std::min(reach, numeral.range.begin));
        const auto after = text_.substr(numeral.end, reach / 2);
        const auto clause = before.substr(before.find_last_of("\n;") + 1);
        const auto matches = reader_.vocabulary.band_words.find(clause);
        const auto last_clause = matches.empty() ? clause : clause.substr(clause.rfind(", ", matches.back().begin) + 1);
        reading.bands = reader_.bands_in(last_clause);
        if (reading.bands.empty()) reading.bands = reader_.bands_in(after.substr(0, after.find_first_of("\n;,")));
        reading.foreign |=
            numeral.unit == nullptr &&
            reader_.vocabulary.matches("citation", std::string(clause) + "#" + std::string(after.substr(0, 8)));
        const auto sign = stripped(before).substr(stripped(before).find_last_not_of("=<>") + 1);
        reading.bound = sign.starts_with('<') || sign.starts_with('>') ||
                        reader_.vocabulary.matches(
                            "bound", before.substr(before.size() - std::min<std::size_t>(before.size(), 24)));
    }

    // An equation is about the transmitter that its line names, or a short line above it: "For Bluetooth:".
    void find_heading(Reading& reading, const Numeral& numeral) const {
        const auto before = text_.substr(0, numeral.range.begin)
                                .substr(numeral.range.begin - std::min<std::size_t>(120, numeral.range.begin));
        const auto line = before.rfind('\n');
        const auto above = line == npos || line == 0 ? std::string_view()
                                                     : before.substr(0, line).substr(before.rfind('\n', line - 1) + 1);
        if (above.ends_with(':')) reading.bands = reader_.bands_in(above);
    }

    // What the result of an equation could be, where only its arithmetic can tell. The last is the catch-all.
    [[nodiscard]] std::vector<Meaning> results_for(const Numeral& numeral) const {
        std::vector<Meaning> meanings;
        const std::string unit = numeral.unit != nullptr ? numeral.unit->id : "";
        for (const Quantity& quantity : reader_.rules.quantities) {
            const auto is_shaped = [&](const Shape& shape) { return shape.quantity == quantity.id; };
            const bool is_catch_all = quantity.words.empty() && quantity.implied_by.empty() && !quantity.is_limit;
            const bool is_candidate =
                quantity.guessable || is_catch_all || std::ranges::any_of(reader_.vocabulary.shapes, is_shaped);
            if (is_candidate && quantity.essential && quantity.dimension.empty() && numeral.unit != nullptr)
                meanings.push_back({quantity.id, "", Trust::guessed});
            if (!is_candidate || (numeral.unit != nullptr && !quantity.has_unit(*numeral.unit)) ||
                quantity.exact == Exact::always)
                continue;
            meanings.push_back(
                {quantity.id, numeral.unit != nullptr ? unit : quantity.bare_units.front()->id, Trust::guessed});
        }
        return meanings;
    }

    void relate_to_previous(std::size_t index) {
        const auto between =
            text_.substr(numerals_[index - 1].end, numerals_[index].range.begin - numerals_[index - 1].end);
        if (between.size() > max_comparison_gap) return;
        Reading& reading = readings_[index];
        relate(readings_[index - 1], reading, numerals_[index - 1], numerals_[index], between, reader_);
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

    // In "a < b", b is the limit for a.
    bool compare(std::size_t greater) {
        const std::size_t lesser = greater - 1;
        const Numeral& bound = numerals_[greater];
        const Unit* unit = bound.unit != nullptr ? bound.unit : numerals_[lesser].unit;
        if (readings_[lesser].meanings.empty() && unit == nullptr && numerals_[lesser].number.has_decimals())
            readings_[lesser].meanings = results_for(numerals_[lesser]);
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
        if (limits.empty()) return false;
        readings_[greater].meanings = std::move(limits);
        readings_[greater].tied = false;
        readings_[greater].keyed = false;
        joined_[greater] = true;
        comparisons_.push_back({lesser, greater});
        return true;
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
        if (reading.meanings.empty() || reading.operand || is_result_[index] || reading.label.empty()) return false;
        for (std::size_t i = start; i < index; ++i) {
            const bool is_alike =
                !readings_[i].meanings.empty() && readings_[i].meanings.front() == reading.meanings.front();
            if (is_alike && readings_[i].label == reading.label && readings_[i].keyed == reading.keyed) return true;
        }
        return false;
    }

    // The new block began with its sentence or paragraph, which may be a few numbers before the repeated key.
    [[nodiscard]] std::size_t block_start(std::size_t start, std::size_t index) const {
        for (std::size_t i = index; i > start + 1 && index - i < 5; --i) {
            const auto gap = text_.substr(numerals_[i - 1].end, numerals_[i].range.begin - numerals_[i - 1].end);
            const bool is_break = gap.find("\n\n") != npos || gap.find(".\n") != npos;
            if (is_break && !joined_[i]) return i;
            if (is_result_[i - 1] || readings_[i - 1].keyed) break;
        }
        return after_last_result(start, index);
    }

    // Inputs that follow one block's results, a power among them, are the next block's.
    [[nodiscard]] std::size_t after_last_result(std::size_t start, std::size_t index) const {
        bool has_power = false;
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

    void add_record(std::size_t first, std::size_t last) {
        Record record{.section_tags = surroundings_.section_tags};
        std::map<std::size_t, std::size_t> positions;
        for (std::size_t i = first; i < last; ++i) {
            if (readings_[i].meanings.empty() && !is_needed_[i]) continue;
            Reading located = reading_of(numerals_[i], plain_);
            Reading& reading = record.readings.emplace_back(std::move(readings_[i]));
            reading.place = std::move(located.place);
            reading.scanned = located.scanned;
            reading.faint = located.faint;
            reading.operand ? find_heading(reading, numerals_[i]) : find_subject(reading, numerals_[i]);
            positions[i] = record.readings.size() - 1;
        }
        if (record.readings.empty()) return;
        add_relations(record, positions);
        const std::size_t from = first > 0 ? numerals_[first - 1].end : 0;
        const auto passage = text_.substr(from, numerals_[last - 1].end - from);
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
    const Surroundings& surroundings_;
    Reader& reader_;
    std::vector<Numeral> numerals_;
    Arithmetic arithmetic_;
    std::vector<Reading> readings_;  // for each numeral
    std::vector<bool> is_needed_;    // by an equation, even without a meaning
    std::vector<bool> is_result_;
    std::vector<bool> joined_;  // must be in one record with the numeral before it
    std::vector<Comparison> comparisons_;
    std::size_t next_equation_ = 0;
    std::size_t next_comparison_ = 0;
};

}  // namespace

void read_prose(const PlainText& text, const Surroundings& surroundings, Reader& reader) {
    ProseReader(text, surroundings, reader).read();
}

}  // namespace rfaudit
