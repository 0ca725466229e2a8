#include "extractors/pdf/tags.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <vector>

namespace rfaudit::pdf {
namespace {

// The index holds each object's number and offset. Gives nothing if it holds anything else, or is out of order.
std::vector<std::size_t> offsets_in(std::string_view index) {
    constexpr std::string_view blanks = " \t\r\n";
    std::vector<std::size_t> offsets;
    bool is_offset = false;
    for (auto at = index.find_first_not_of(blanks); at != std::string_view::npos; is_offset = !is_offset) {
        std::size_t number = 0;
        const auto [end, error] = std::from_chars(&index[at], index.data() + index.size(), number);
        if (error != std::errc()) return {};
        if (is_offset) offsets.push_back(number);
        at = index.find_first_not_of(blanks, static_cast<std::size_t>(end - index.data()));
    }
    if (std::ranges::adjacent_find(offsets, std::greater_equal()) != offsets.end()) return {};
    return offsets;
}

// Its type may be left out, but not its role and its parent.
bool is_structure_element(std::string_view object) {
    const auto has = [&](std::string_view key) { return object.find(key) != std::string_view::npos; };
    if (has("/Type") || has("/Subtype")) return has("/StructElem");
    return object.size() > blanked_tag.size() + 2 && object.starts_with("<<") && has("/P ") &&
           (has("/S/") || has("/S /"));
}

}  // namespace

void blank_tags(std::string& objects, std::size_t first) {
    if (first >= objects.size()) return;
    const std::string_view body = std::string_view(objects).substr(first);
    std::vector<std::size_t> offsets = offsets_in(std::string_view(objects).substr(0, first));
    if (offsets.empty() || offsets.back() > body.size()) return;
    offsets.push_back(body.size());
    for (std::size_t i = 0; i + 1 < offsets.size(); ++i) {
        const std::string_view object = body.substr(offsets[i], offsets[i + 1] - offsets[i]);
        if (!is_structure_element(object)) continue;
        char* const place = &objects[first + offsets[i]];
        std::fill_n(place, object.size(), ' ');
        place[1] = '/';
        blanked_tag.copy(place + 2, blanked_tag.size());
    }
}

}  // namespace rfaudit::pdf
