// The device as a table of words, which text and the review page both draw: a row for each channel, by radio.
#pragma once

#include <string>
#include <vector>

#include "plugins/formats/wording.hpp"

namespace rfaudit {

// It points into the audit that it was made from.
struct DeviceTable {
    struct Input {
        std::string text;              // "20 cm"; empty if the channel has none
        const Place* place = nullptr;  // null if it is not printed
        bool assumed = false;
    };
    struct Row {
        const Channel* channel;
        std::string name;
        std::vector<Input> inputs;  // one under each heading
        const Exposure* worst;      // null if it could not be worked
    };
    struct Group {
        std::string radio;
        std::string remark;  // its bands, and the regulation that they are held to
        std::vector<Row> rows;
    };
    struct Set {
        std::string radios;   // "Bluetooth + 5 GHz WLAN"
        const Exposure* sum;  // null if it could not be worked
    };

    std::vector<std::string> headings;  // of the inputs that any channel has
    std::vector<Group> groups;
    std::vector<Set> together;
};

DeviceTable device_table(const Messages& messages, const Outcome& outcome);

// Rows of equal length as printable lines, with their columns aligned.
std::vector<std::string> aligned(std::vector<std::vector<std::string>> rows);

// The table in aligned columns, then its simultaneous sets. The lines are printable; there are none without a radio.
std::vector<std::string> device_lines(const Messages& messages, const Outcome& outcome);

}  // namespace rfaudit
