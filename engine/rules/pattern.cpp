#include "engine/rules/pattern.hpp"

#include <re2/re2.h>

#include <mutex>
#include <optional>

namespace rfaudit {

struct Pattern::State {
    std::string text;
    std::once_flag once;
    std::optional<RE2> compiled;
};

Pattern::Pattern(std::string text) : state_(std::make_shared<State>()) {
    state_->text = std::move(text);
}

const RE2& Pattern::operator*() const {
    std::call_once(state_->once, [this] {
        // Patterns run on normalised text, byte by byte, which makes them quick to compile.
        RE2::Options options(RE2::Latin1);
        options.set_log_errors(false);
        state_->compiled.emplace(state_->text, options);
    });
    return *state_->compiled;
}

}  // namespace rfaudit
