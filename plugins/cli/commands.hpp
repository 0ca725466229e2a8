// The commands, once their arguments are parsed. Each returns the exit code, and throws for a wrong call.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

struct CheckArguments {
    std::vector<std::string> paths;
    std::string files_from;
    std::string format = "text";
    std::string output;
    std::string annotate;
    std::string colour = "auto";
    std::size_t jobs = 0;  // 0: one for each core
    bool all = false;
    FailOn fail_on = FailOn::error;
};

std::vector<std::string> format_names();

int run_check(const CheckArguments& arguments, const AuditOptions& options);

}  // namespace rfaudit
