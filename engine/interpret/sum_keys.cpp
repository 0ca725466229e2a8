#include "engine/interpret/sum_keys.hpp"

#include <cctype>

namespace rfaudit {
namespace {

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    const auto is_in_word = [](char each) {
        return std::isalnum(static_cast<unsigned char>(each)) != 0 || static_cast<unsigned char>(each) >= 0x80 ||
               each == '.';
    };
    for (auto at = std::ranges::find_if(text, is_in_word); at != text.end();
         at = std::find_if(at, text.end(), is_in_word)) {
        const auto end = std::find_if_not(at, text.end(), is_in_word);
        words.emplace_back(std::exchange(at, end), end);
    }
    return words;
}

}  // namespace

std::vector<std::string_view> keys_of(std::string_view label) {
    std::vector<std::string_view> keys;
    for (bool is_last = label.find('+') == std::string_view::npos; !is_last;) {
        const auto sign = label.find('+');
        const auto words = words_of(label.substr(0, sign));
        is_last = sign == std::string_view::npos;
        if (words.empty() || (words.size() > 1 && !keys.empty() && !is_last)) return {};
        keys.push_back(is_last ? words.front() : words.back());
        label.remove_prefix(sign + 1);
    }
    return keys;
}

std::vector<const Figure*> keyed_by(std::string_view key, const std::vector<const Figure*>& figures) {
    std::array<std::vector<const Figure*>, 2> found;
    for (const Figure* figure : figures) {
        const auto words = words_of(figure->reading->label);
        if (std::ranges::count(words, key) > 0)
            found.at(words.front() == key || words.back() == key ? 0 : 1).push_back(figure);
    }
    return found[0].empty() ? found[1] : found[0];
}

}  // namespace rfaudit
