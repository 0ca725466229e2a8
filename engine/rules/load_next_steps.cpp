// Loads the steps by which a regulation lets a report go on from an excess.
#include "engine/rules/pack_entry.hpp"

namespace rfaudit {
namespace {

using Names = std::vector<std::string>;

// The names stand in the order of the enumeration, and the first is the default.
template <typename Choice>
Choice choice_of(const PackEntry& entry, std::string_view key, const Names& names) {
    const auto name = std::ranges::find(names, entry.text_or(key, names[0]));
    if (name == names.end()) {
        std::string listed;
        for (const std::string& each : names)
            listed += (listed.empty() ? "\"" : &each == &names.back() ? " or \"" : ", \"") + each + "\"";
        entry.fail(key, "'" + std::string(key) + "' must be " + listed);
    }
    return static_cast<Choice>(name - names.begin());
}

std::vector<const Quantity*> quantities_of(const PackEntry& entry, std::string_view key, const Rulebook& book) {
    std::vector<const Quantity*> quantities;
    for (const std::string& id : entry.texts(key)) quantities.push_back(known(book.quantity(id), entry, key, id));
    if (quantities.empty()) entry.fail(key, "'" + std::string(key) + "' must name a quantity");
    return quantities;
}

}  // namespace

void load_next_steps(const std::vector<PackEntry>& entries, Rulebook& book) {
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id", "cites", "after", "by", "link", "marked"});
        book.next_steps.push_back({entry.text("id"), entry.text("cites"), quantities_of(entry, "after", book),
                                   quantities_of(entry, "by", book),
                                   choice_of<NextStep::Link>(entry, "link", {"figure", "radio", "scaling", "distance"}),
                                   choice_of<NextStep::Mark>(entry, "marked", {"any", "not passed", "failed"})});
    }
}

}  // namespace rfaudit
