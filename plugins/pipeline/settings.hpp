// What an auditor is made from: the caller's options, and the settings that they come to once their files are read.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {

// Options that cannot be used. what() names the file or the value, and the cause.
class OptionError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

// What one document may cost. Past either, it is unreadable.
struct Caps {
    double seconds = 120;
    std::uint64_t megabytes = 2048;  // of the worker's address space
};

struct AuditOptions {
    std::vector<std::string> rule_paths;  // packs, or folders of them, added to the stock packs in order
    std::string waivers_path;
    std::vector<std::string> ignore;  // rule ids; "mpe" stands for every "mpe.*"
    std::vector<std::string> assume;  // "distance=20cm"
    std::string password;
    bool ocr = true;
    Caps caps;
    // The worker executable. If empty: $RFAUDIT_WORKER, then "rfaudit-worker" and "rfaudit/rfaudit-worker" in the
    // folder of the library or program that holds this code.
    std::string worker_path;
    bool explain = false;  // keep the candidates and the evidence for every number
};

// The reviewer's decision to set one finding aside.
struct Waiver {
    std::string fingerprint;
    std::string reason;
    std::string source;  // "waivers.toml:12"
};

// All that a worker needs, with no reference to a file that could change while it runs.
struct Settings {
    std::vector<PackSource> user_packs;
    std::vector<Waiver> waivers;
    AuditOptions options;
};

// Whether an entry of AuditOptions::ignore stands for a rule.
bool covers(std::string_view ignored, std::string_view rule);

// Reads the files that the options name. Throws OptionError.
Settings read_settings(const AuditOptions& options);

// The stock packs and the user's, loaded. Throws OptionError for a mistake in a pack or an assumption.
Rulebook rules_of(const Settings& settings);

}  // namespace rfaudit
