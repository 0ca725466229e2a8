#include "engine/rules/messages.hpp"

#include <stdexcept>

namespace rfaudit {

std::string fill(std::string_view pattern, const std::function<std::string(std::string_view)>& value_of) {
    std::string text;
    for (;;) {
        const auto open = pattern.find('{');
        const auto close = pattern.find('}', open);
        if (close == std::string_view::npos) return text.append(pattern);
        text.append(pattern.substr(0, open)).append(value_of(pattern.substr(open + 1, close - open - 1)));
        pattern.remove_prefix(close + 1);
    }
}

std::string Messages::say(std::string_view key, Arguments arguments) const {
    const auto found = texts_.find(key);
    if (found == texts_.end()) throw std::logic_error("no message " + std::string(key));
    return fill(found->second, [&](std::string_view name) {
        for (const auto& [given, value] : arguments) {
            if (given == name) return std::string(value);
        }
        return "{" + std::string(name) + "}";
    });
}

}  // namespace rfaudit
