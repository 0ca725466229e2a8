// A word processor breaks a number that is too long for its cell, and sets the last digits on the next line.
#pragma once

#include <deque>
#include <span>

#include "extractors/layout/ruled_rows.hpp"

namespace rfaudit {

// Whether `tail` is the rest of `head`, rather than a second value under it.
bool is_rest_of(const std::string& head, const std::string& tail, bool line_is_full);

// Makes one word, kept in `joined`, of each such number. The cells are in order of their tops.
void join_wrapped_numbers(std::span<FilledCell> cells, std::deque<Word>& joined);

}  // namespace rfaudit
