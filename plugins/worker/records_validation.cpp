// The engine trusts a report, since the extractors make it. One that was edited by hand must earn that trust here.
#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>

#include "extractors/limits.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/worker/records_file.hpp"

namespace rfaudit {
namespace {

class Validator {
  public:
    explicit Validator(const Rulebook& rules) : rules_(rules) {}

    void check(const Report& report) {
        check_ids(report.tags, report.bands);
        check_each("records", report.records);
        check_each("notices", report.notices);
        check_each("tables", report.tables);
    }

  private:
    void require(bool holds, const std::string& problem) const {
        if (!holds) throw ReadError(joined({joined(path_, "."), problem}, ": "));
    }

    template <class Item, class... Context>
    void check_each(const char* key, const std::vector<Item>& items, const Context&... context) {
        for (std::size_t at = 0; at < items.size(); ++at) {
            path_.push_back(fmt::format("{}[{}]", key, at));
            check(items[at], context...);
            path_.pop_back();
        }
    }

    void check_ids(const std::vector<std::string>& tags, const std::vector<std::string>& bands = {}) const {
        for (const std::string& id : tags) require(rules_.tag(id) != nullptr, fmt::format("unknown tag '{}'", id));
        for (const std::string& id : bands) require(rules_.band(id) != nullptr, fmt::format("unknown band '{}'", id));
    }

    void check(const Record& record) {
        check_ids(record.tags, record.bands);
        check_ids(record.section_tags);
        check_each("readings", record.readings);
        check_each("equations", record.equations, record);
        check_each("comparisons", record.comparisons, record);
    }

    void check(const Reading& reading) {
        require(parse_number(reading.text).has_value(),
                fmt::format(R"('{}' is no number; write it as "0.50", "-1.5" or "1.2e-3")", reading.text));
        const Excerpt& excerpt = reading.place.excerpt;
        require(excerpt.begin + excerpt.length <= excerpt.text.size(), "the excerpt lies outside the printed text");
        check_ids(reading.tags, reading.bands);
        check_each("meanings", reading.meanings);
    }

    void check(const Meaning& meaning) const {
        const Quantity* quantity = rules_.quantity(meaning.quantity);
        require(quantity != nullptr,
                fmt::format("unknown quantity '{}'; `rfaudit rules` lists them", meaning.quantity));
        const Unit* unit = rules_.unit(meaning.unit);
        if (unit != nullptr && unit->dimension == quantity->dimension) return;
        std::vector<std::string> units;
        for (const Unit* known : quantity->units) units.push_back('"' + known->id + '"');
        require(false, fmt::format("'{}' is no unit of {}; use {}", meaning.unit, quantity->id, joined(units, ", ")));
    }

    void check_index(std::size_t reading, const Record& record) const {
        require(reading < record.readings.size(), fmt::format("this record has no reading {}", reading));
    }

    void check(const Equation& equation, const Record& record) const {
        static const RE2 reference(R"(#(\d{1,9}))");
        check_index(equation.result, record);
        for (const std::string& step : equation.steps) {
            re2::StringPiece rest(step);
            for (std::size_t reading = 0; RE2::FindAndConsume(&rest, reference, &reading);)
                check_index(reading, record);
        }
    }

    void check(const Comparison& comparison, const Record& record) const {
        check_index(std::max(comparison.lesser, comparison.greater), record);
    }

    void check(const Finding& notice) const {
        require(!notice.claim, "a notice has no claim");
        require(!notice.exposure, "a notice has no exposure");
    }

    void check(const ShownTable& table) const {
        std::size_t rows = 0;
        std::size_t columns = 0;
        for (const ShownCell& cell : table.cells) {
            require(std::min({cell.row, cell.column, cell.rows - 1, cell.columns - 1}) >= 0, "a cell lies outside it");
            rows = std::max(rows, static_cast<std::size_t>(cell.row + cell.rows));
            columns = std::max(columns, static_cast<std::size_t>(cell.column + cell.columns));
        }
        limits::enforce(limits::cells, rows * columns);
    }

    const Rulebook& rules_;
    std::vector<std::string> path_;
};

}  // namespace

void validate(const Report& report, const Rulebook& rules) {
    Validator(rules).check(report);
}

}  // namespace rfaudit
