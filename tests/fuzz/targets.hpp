// What each fuzzer does with an input. A target may refuse its input, but must not crash, hang or break an invariant.
#pragma once

#include <string_view>
#include <vector>

namespace rfaudit::fuzz {

struct Target {
    std::string_view name;  // also of its folder under inputs/
    void (*run)(std::string_view input);
};

std::vector<Target> targets();

}  // namespace rfaudit::fuzz
