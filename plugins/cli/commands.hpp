// The commands, once their arguments are parsed. Each returns the exit code, and throws for a wrong call.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/settings.hpp"
#include "plugins/serve/options.hpp"

namespace rfaudit {

struct CheckArguments {
    std::vector<std::string> paths;
    std::string files_from;
    std::string format = "text";
    std::string output;
    std::string annotate;
    std::string baseline;
    std::string colour = "auto";
    std::size_t jobs = 0;  // 0: one for each core
    bool all = false;
    bool skip_others = false;
    bool application = false;
    FailOn fail_on = FailOn::error;
};

struct CalcArguments {
    std::string id;
    std::vector<std::string> given;  // "power=8.03mW"
    std::string unit;
};

std::vector<std::string> format_names();

// Throws an OptionError, with suggestions, for an id that is neither a rule nor a group of them.
void require_known_rules(const std::vector<std::string>& ids, const Rulebook& rules);

// Ends the process with the exit status, unless it throws.
[[noreturn]] void run_check(const CheckArguments& arguments, const AuditOptions& options);
[[noreturn]] void run_serve(const WorkbenchOptions& options);
int run_extract(const std::string& path, const std::string& output, const AuditOptions& options);
int run_rules(const std::string& id, bool markdown, const AuditOptions& options);
int run_rules_check(const std::string& path, AuditOptions options);
int run_calc(const CalcArguments& arguments, const AuditOptions& options);

}  // namespace rfaudit
