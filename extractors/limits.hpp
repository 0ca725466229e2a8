// What one file may cost. Each limit is far above any real report; past one, the file is refused with a ReadError.
#pragma once

#include <cstddef>
#include <string_view>

namespace rfaudit::limits {

struct Limit {
    std::size_t most;
    std::string_view of;  // what is counted, to follow the figure in a refusal
};

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;

inline constexpr Limit file_bytes{256 * mebibyte, "in the file"};
inline constexpr Limit stream_bytes{128 * mebibyte, "in one compressed part"};
inline constexpr Limit inflated_bytes{1024 * mebibyte, "of decompressed content"};
inline constexpr Limit pages{5000, "pages"};
inline constexpr Limit nesting{100, "levels of nesting"};
inline constexpr Limit form_nesting{24, "levels of forms inside forms"};
inline constexpr Limit page_marks{1000000, "characters and lines on one page"};
inline constexpr Limit cells{250000, "cells in one table"};

// Throws the ReadError that names the limit.
[[noreturn]] void refuse(const Limit& limit);

inline void enforce(const Limit& limit, std::size_t count) {
    if (count > limit.most) refuse(limit);
}

}  // namespace rfaudit::limits
