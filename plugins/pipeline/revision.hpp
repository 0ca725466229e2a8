// How a document, or an application, stands against the result of its earlier revision.
#pragma once

#include <string>
#include <vector>

namespace rfaudit {

struct EarlierFinding {
    std::string rule;
    std::string severity;
    std::string message;
    std::string fingerprint;
};

// Of a channel that only one revision has, the other side is empty.
struct ChannelChange {
    std::string channel;
    std::string quantity;  // "power", "gain", "distance", "result" or "channel"
    std::string before;
    std::string after;
};

struct Revision {
    std::string earlier_path;  // empty if the baseline has nothing like it
    std::vector<EarlierFinding> fixed;
    std::vector<EarlierFinding> unchecked;  // gone, but from a revision that was not read whole
    std::vector<std::string> remaining;     // the fingerprints of present findings; the others are new
    std::vector<ChannelChange> changes;
};

}  // namespace rfaudit
