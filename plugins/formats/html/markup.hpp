// HTML that is safe by construction: text can only get into it through markup(), which escapes it.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <type_traits>

#include "plugins/formats/escape.hpp"

namespace rfaudit {

struct Html {
    std::string source;

    Html& operator+=(const Html& more) {
        source += more.source;
        return *this;
    }
    [[nodiscard]] bool empty() const { return source.empty(); }
};

template <class Value>
auto as_markup(const Value& value) {
    if constexpr (std::is_same_v<Value, Html>) {
        return std::string_view(value.source);
    } else if constexpr (std::is_arithmetic_v<Value>) {
        return value;
    } else {
        return html_escaped(value);
    }
}

// The pattern is checked at compile time, so it cannot be report text.
template <class... Values>
Html markup(fmt::format_string<decltype(as_markup(std::declval<Values>()))...> pattern, const Values&... values) {
    return {fmt::format(pattern, as_markup(values)...)};
}

}  // namespace rfaudit
