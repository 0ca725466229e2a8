// The FCC IDs and model names that an exhibit gives.
#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t lead_bytes = 70;
constexpr std::size_t most_of_each = 20;

void read_all(Topic topic, std::string_view list, const PlainText& text, Reader& reader) {
    const std::string_view all = text.text();
    const auto is_of_topic = [&](const Found& each) { return each.fact.topic == topic; };
    for (std::size_t at = 0; std::ranges::count_if(reader.found, is_of_topic) < std::ptrdiff_t{most_of_each};) {
        const std::string_view found = reader.search(list, all.substr(at));
        if (found.empty()) return;
        const auto begin = static_cast<std::size_t>(found.data() - all.data());
        const std::size_t lead = std::max(at, begin - std::min(begin, lead_bytes));
        at = begin + found.size();
        Fact fact{topic, std::string(found)};
        std::erase_if(fact.stated, is_space);
        fact.of_module = topic == Topic::fcc_id && reader.matches("module_id", all.substr(lead, begin - lead));
        const auto is_known = [&](const Found& each) {
            return each.fact.stated == fact.stated && each.fact.topic == topic;
        };
        // A module's manual tells its hosts to print "Contains FCC ID" with the very ID that is its own.
        if (!reader.matches("no_name", fact.stated) && std::ranges::none_of(reader.found, is_known))
            reader.add(std::move(fact), text, {begin, at});
    }
}

}  // namespace

void read_identity(const PlainText& text, bool is_cover, Reader& reader) {
    read_all(Topic::fcc_id, "fcc_id", text, reader);
    if (is_cover) read_all(Topic::model, "model", text, reader);
}

}  // namespace rfaudit::exhibits
