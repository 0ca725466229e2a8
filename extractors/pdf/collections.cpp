#include "extractors/pdf/collections.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <fstream>
#include <iterator>
#include <map>
#include <vector>

namespace rfaudit::pdf {
namespace {

// Names come from the PDF, and must not lead out of the folder.
bool is_plain(std::string_view name) {
    return !name.empty() &&
           std::ranges::all_of(name, [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '-'; });
}

std::ifstream data_file(const std::string& path) {
    return std::ifstream(RFAUDIT_POPPLER_DATA "/" + path);
}

// One line for each CID, with its character in hexadecimal.
std::vector<char32_t> load_table(std::string_view ordering) {
    std::vector<char32_t> table;
    std::ifstream file = data_file("cidToUnicode/Adobe-" + std::string(ordering));
    for (std::string line; std::getline(file, line);) {
        std::uint32_t character = 0;
        std::from_chars(line.data(), line.data() + line.size(), character, 16);
        table.push_back(character);
    }
    return table;
}

}  // namespace

char32_t character_in_collection(std::string_view ordering, std::uint32_t cid) {
    static std::map<std::string, std::vector<char32_t>, std::less<>> tables;
    if (!is_plain(ordering)) return 0;
    auto table = tables.find(ordering);
    if (table == tables.end()) table = tables.emplace(ordering, load_table(ordering)).first;
    return cid < table->second.size() ? table->second[cid] : 0;
}

std::string predefined_cmap(std::string_view ordering, std::string_view name) {
    if (!is_plain(ordering) || !is_plain(name)) return {};
    std::ifstream file = data_file("cMap/Adobe-" + std::string(ordering) + "/" + std::string(name));
    return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace rfaudit::pdf
