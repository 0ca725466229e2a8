#include "extractors/pdf/structure_text.hpp"

#include <unordered_set>

#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

void add_entries(const Object& node, std::size_t depth, std::unordered_set<const void*>& seen,
                 std::map<int, Object>& entries) {
    if (depth > limits::nesting.most || !seen.insert(node.identity()).second) return;
    const std::vector<Object> pairs = node["Nums"].items();
    for (std::size_t at = 0; at + 1 < pairs.size(); at += 2) entries.emplace(pairs[at].integer(-1), pairs[at + 1]);
    for (const Object& kid : node["Kids"].items()) add_entries(kid, depth + 1, seen, entries);
}

// False if the element is larger than a phrase can be, as one that holds itself is.
bool add_sequences(const Object& element, std::size_t& allowance, std::vector<int>& sequences) {
    for (const Object& kid : element["K"].items()) {
        if (allowance-- == 0) return false;
        if (const Object number = kid.is_number() ? kid : kid["MCID"]) {
            sequences.push_back(number.integer());
        } else if (!add_sequences(kid, allowance, sequences)) {
            return false;
        }
    }
    return true;
}

}  // namespace

const std::vector<Object>& StructureText::elements_of(int owner) {
    if (!parent_tree_) {
        std::unordered_set<const void*> seen;
        add_entries(catalog_["StructTreeRoot"]["ParentTree"], 0, seen, parent_tree_.emplace());
    }
    const auto [known, is_new] = elements_.try_emplace(owner);
    if (is_new) known->second = (*parent_tree_)[owner].items();
    return known->second;
}

std::optional<StructureText::Passage> StructureText::passage_of(const Object& owner, int sequence) {
    const int key = owner["StructParents"].integer(-1);
    if (key < 0 || sequence < 0) return std::nullopt;
    const std::vector<Object>& elements = elements_of(key);
    if (static_cast<std::size_t>(sequence) >= elements.size()) return std::nullopt;
    Object outermost;
    Object element = elements[static_cast<std::size_t>(sequence)];
    for (std::size_t depth = 0; element && depth < limits::nesting.most; ++depth, element = element["P"]) {
        if (!element["ActualText"].string().empty()) outermost = element;
    }
    Passage passage;
    std::size_t allowance = 64;
    if (!add_sequences(outermost, allowance, passage.sequences) || passage.sequences.empty()) return std::nullopt;
    passage.text = outermost["ActualText"].text();
    return passage;
}

}  // namespace rfaudit::pdf
