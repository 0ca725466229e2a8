// A pattern from a pack, compiled when it is first needed: most reports need few of them.
#pragma once

#include <memory>
#include <string>

namespace re2 {
class RE2;
}

namespace rfaudit {

class Pattern {
  public:
    explicit Pattern(std::string text);

    // Safe from several threads at once.
    const re2::RE2& operator*() const;
    const re2::RE2* operator->() const { return &**this; }

  private:
    struct State;
    std::shared_ptr<State> state_;
};

}  // namespace rfaudit
