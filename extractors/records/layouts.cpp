#include "extractors/records/layouts.hpp"

#include <map>

#include "engine/rules/template.hpp"
#include "extractors/records/header.hpp"

namespace rfaudit {
namespace {

class LayoutFinder {
  public:
    explicit LayoutFinder(const Report& report) {
        for (const TableHeaders& row : report.table_headers) by_series_[row.series] = add(row.headers);
        for (const Record& record : report.records) record.table >= 0 ? add_row(record) : add_passage(record);
    }

    Layouts take() { return std::move(found_); }

  private:
    std::size_t add(std::vector<std::string> headers) {
        std::string key = template_key(headers);
        const std::size_t index =
            key.empty() ? found_.all.size() : by_key_.try_emplace(key, found_.all.size()).first->second;
        if (index == found_.all.size()) found_.all.push_back({std::move(headers), std::move(key)});
        return index;
    }

    // A constant in a header has a series in the upper half of its column's, and a total has one past them all.
    [[nodiscard]] std::optional<Slot> slot_of(int series) const {
        const auto next = by_series_.upper_bound(series);
        if (next == by_series_.begin()) return {};
        const auto& [first, layout] = *std::prev(next);
        const auto column = static_cast<std::size_t>((series - first) / series_per_column);
        const int part = (series - first) % series_per_column;
        if (column >= found_.all[layout].headers.size() || part >= series_per_column / 2) return {};
        return Slot{layout, column, static_cast<std::size_t>(part)};
    }

    void add_row(const Record& record) {
        for (const Reading& reading : record.readings) found_.slots.push_back(slot_of(reading.series));
    }

    void add_passage(const Record& record) {
        std::vector<std::string> keys;
        std::vector<Slot*> slots;
        const Reading* last = nullptr;
        std::size_t at = found_.slots.size();
        found_.slots.resize(at + record.readings.size());
        for (const Reading& reading : record.readings) {
            std::optional<Slot>& slot = found_.slots[at++];
            if (!reading.keyed || reading.operand || reading.label.empty()) continue;
            const bool goes_on =
                last != nullptr && last->label == reading.label && last->place.line == reading.place.line;
            if (!goes_on) keys.push_back(flattened(reading.label));
            slots.push_back(&slot.emplace(Slot{0, keys.size() - 1, goes_on ? slots.back()->part + 1 : 0}));
            last = &reading;
        }
        if (keys.empty()) return;
        const std::size_t layout = add(std::move(keys));
        for (Slot* slot : slots) slot->layout = layout;
    }

    Layouts found_;
    std::map<int, std::size_t> by_series_;
    std::map<std::string, std::size_t> by_key_;
};

}  // namespace

Layouts layouts_of(const Report& report) {
    return LayoutFinder(report).take();
}

}  // namespace rfaudit
