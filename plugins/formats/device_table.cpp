// A column that no channel fills is left out, so that a simple device has a small table.
#include "plugins/formats/device_table.hpp"

#include <algorithm>
#include <array>

#include "plugins/formats/notation.hpp"

namespace rfaudit {
namespace {

using Cells = std::vector<std::string>;

template <auto Member>
DeviceTable::Input input_of(const Channel& channel) {
    const auto& given = channel.*Member;
    if (!given) return {};
    return {with_unit(given->stated, given->unit), given->place.page > 0 ? &given->place : nullptr, given->assumed};
}

struct InputColumn {
    const char* heading;  // a key in messages.overview.column
    DeviceTable::Input (*input)(const Channel&);
};

constexpr std::array<InputColumn, 9> input_columns{{{"frequency", input_of<&Channel::frequency>},
                                                    {"measured", input_of<&Channel::measured_power>},
                                                    {"tune-up", input_of<&Channel::tune_up_power>},
                                                    {"power", input_of<&Channel::power>},
                                                    {"gain", input_of<&Channel::gain>},
                                                    {"loss", input_of<&Channel::loss>},
                                                    {"duty", input_of<&Channel::duty>},
                                                    {"radiated", input_of<&Channel::radiated_power>},
                                                    {"distance", input_of<&Channel::distance>}}};

std::vector<InputColumn> filled_columns(const Device& device) {
    std::vector<InputColumn> columns;
    for (const InputColumn& column : input_columns) {
        const auto fills = [&](const Channel& channel) { return !column.input(channel).text.empty(); };
        const auto has_it = [&](const Radio& radio) { return std::ranges::any_of(radio.channels, fills); };
        if (std::ranges::any_of(device.radios, has_it)) columns.push_back(column);
    }
    return columns;
}

const Exposure* worst_of(const Channel& channel, const Audit& audit) {
    if (channel.exposures.empty()) return nullptr;
    const auto margin = [&](std::size_t at) { return audit.exposures.at(at).margin_db; };
    return &audit.exposures.at(std::ranges::min(channel.exposures, {}, margin));
}

void add_new(Cells& items, const std::string& item) {
    if (std::ranges::count(items, item) == 0) items.push_back(item);
}

std::string remark_on(const Radio& radio, const Messages& messages) {
    const auto tag = [&](const std::string& id) { return worded(messages, "overview.tag.", id); };
    Cells bands;
    Cells limits;
    for (const Channel& channel : radio.channels) {
        if (channel.band != radio.name) add_new(bands, channel.band);
        add_new(limits, joined({tag(channel.regulator), tag(channel.tier), tag(channel.body)}, ", "));
    }
    return joined({joined(bands, ", "), joined(limits, "; ")}, "; ");
}

std::string name_of(const Radio& radio, const Messages& messages) {
    return radio.name.empty() ? messages.say("overview.unnamed") : radio.name;
}

// The frequency has a column of its own.
std::string name_of(const Channel& channel) {
    const std::string frequency = ", " + input_of<&Channel::frequency>(channel).text;
    if (channel.name.ends_with(frequency)) return channel.name.substr(0, channel.name.size() - frequency.size());
    return channel.name.empty() ? "-" : channel.name;
}

std::string standing_of(const Exposure* exposure, const Wording& wording, const Messages& messages) {
    if (exposure == nullptr) return messages.say("overview.not-evaluated");
    return joined({wording.margin(*exposure), wording.basis_in_brief(*exposure)}, ", ");
}

Cells cells_of(const DeviceTable::Row& row, const Wording& wording, const Messages& messages) {
    Cells cells{row.name};
    for (const DeviceTable::Input& input : row.inputs) {
        const std::string text = input.assumed ? messages.say("overview.assumed", {{"value", input.text}}) : input.text;
        cells.push_back(text.empty() ? "-" : text);
    }
    cells.push_back(standing_of(row.worst, wording, messages));
    Place place = row.channel->place;
    place.excerpt.row.clear();  // the channel's name has it
    cells.push_back(wording.where(place));
    return cells;
}

}  // namespace

std::vector<std::string> aligned(std::vector<Cells> rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (Cells& row : rows) {
        for (std::size_t at = 0; at < row.size(); ++at) {
            row[at] = printable(row[at]);
            widths[at] = std::max(widths[at], columns_of(row[at]));
        }
    }
    std::vector<std::string> lines;
    for (const Cells& row : rows) {
        std::string& line = lines.emplace_back();
        for (std::size_t at = 0; at < row.size(); ++at)
            line += "  " + row[at] + std::string(widths[at] - columns_of(row[at]), ' ');
        line.erase(line.find_last_not_of(' ') + 1);
    }
    return lines;
}

DeviceTable device_table(const Messages& messages, const Outcome& outcome) {
    const Audit& audit = outcome.audit;
    const std::vector<InputColumn> columns = filled_columns(audit.device);
    DeviceTable table;
    for (const InputColumn& column : columns)
        table.headings.push_back(messages.say(std::string("overview.column.") + column.heading));
    for (const Radio& radio : audit.device.radios) {
        std::vector<DeviceTable::Row> rows;
        for (const Channel& channel : radio.channels) {
            rows.push_back({&channel, name_of(channel), {}, worst_of(channel, audit)});
            for (const InputColumn& column : columns) rows.back().inputs.push_back(column.input(channel));
        }
        table.groups.push_back({name_of(radio, messages), remark_on(radio, messages), std::move(rows)});
    }
    for (const SimultaneousSet& set : audit.device.together) {
        Cells names;
        for (const std::size_t radio : set.radios) names.push_back(table.groups.at(radio).radio);
        table.together.push_back({joined(names, " + "), set.exposure ? &audit.exposures.at(*set.exposure) : nullptr});
    }
    return table;
}

std::vector<std::string> device_lines(const Messages& messages, const Outcome& outcome) {
    const DeviceTable table = device_table(messages, outcome);
    if (table.groups.empty()) return {};
    const Wording wording(messages, outcome);
    std::vector<Cells> rows{{messages.say("overview.column.channel")}};
    rows[0].insert(rows[0].end(), table.headings.begin(), table.headings.end());
    rows[0].insert(rows[0].end(), {messages.say("overview.column.margin"), messages.say("overview.column.place")});
    for (const DeviceTable::Group& group : table.groups) {
        for (const DeviceTable::Row& row : group.rows) rows.push_back(cells_of(row, wording, messages));
    }
    const std::vector<std::string> columns = aligned(std::move(rows));
    auto next = columns.begin();
    std::vector<std::string> lines{*next++};
    for (const DeviceTable::Group& group : table.groups) {
        lines.push_back(printable(joined({group.radio, group.remark}, ": ")));
        for (std::size_t row = 0; row < group.rows.size(); ++row) lines.push_back(*next++);
    }
    for (const DeviceTable::Set& set : table.together) {
        lines.push_back(printable(messages.say(
            "overview.together", {{"radios", set.radios}, {"standing", standing_of(set.sum, wording, messages)}})));
    }
    return lines;
}

}  // namespace rfaudit
