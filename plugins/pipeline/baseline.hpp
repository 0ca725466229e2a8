// The JSON result of an earlier revision, against which a resubmission is held.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "plugins/pipeline/application.hpp"

namespace rfaudit {

class Baseline {
  public:
    // Takes what `--format json` or `jsonl` wrote. A finding of a rule that is now `ignored` does not count as fixed.
    // Throws an OptionError that starts with the name.
    Baseline(std::string_view json, const std::string& name, std::vector<std::string> ignored = {});
    Baseline(const Baseline&) = delete;
    Baseline& operator=(const Baseline&) = delete;
    ~Baseline();

    // These set `revision`, where there is anything to compare.
    void compare(Outcome& document);
    void compare(ApplicationOutcome& application);

    // The paths of the earlier documents and applications that had findings, and that nothing has answered.
    [[nodiscard]] std::vector<std::string> unanswered() const;

  private:
    struct Earlier;
    std::unique_ptr<Earlier> earlier_;
};

}  // namespace rfaudit
