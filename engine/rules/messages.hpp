// The product's wording, kept in the packs' [messages] tables so that it can be changed without a compiler.
#pragma once

#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <utility>

namespace rfaudit {

class Messages {
  public:
    using Arguments = std::initializer_list<std::pair<std::string_view, std::string_view>>;

    void set(std::string key, std::string text) { texts_[std::move(key)] = std::move(text); }
    [[nodiscard]] bool has(std::string_view key) const { return texts_.contains(key); }

    // The message under a dotted key, with each {name} filled in. An unknown key is a std::logic_error.
    [[nodiscard]] std::string say(std::string_view key, Arguments arguments = {}) const;

  private:
    std::map<std::string, std::string, std::less<>> texts_;
};

// Fills in each {name} in one pass, so that braces in report text stay text.
std::string fill(std::string_view pattern, const std::function<std::string(std::string_view)>& value_of);

}  // namespace rfaudit
