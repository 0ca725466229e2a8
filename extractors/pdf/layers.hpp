// Optional content: which layers a viewer shows on opening the file (ISO 32000, 8.11).
#pragma once

#include <unordered_map>

#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

class Layers {
  public:
    explicit Layers(const Object& catalog);

    // `content` is a group or a membership dictionary; anything else is shown. Throws ReadError past a limit.
    bool hide(const Object& content) { return content && !is_on(content, 0); }

  private:
    bool is_on(const Object& content, std::size_t depth);
    bool evaluate(const Object& content, std::size_t depth);
    bool evaluate_expression(const Object& expression, std::size_t depth);
    bool evaluate_policy(const Object& membership, std::size_t depth);
    void follow_view_usage(const Object& application);

    Object intent_;
    std::unordered_map<const void*, bool> set_;  // the groups that the configuration sets
    std::unordered_map<const void*, bool> known_;
};

}  // namespace rfaudit::pdf
