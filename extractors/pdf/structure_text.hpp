// The ActualText that a tagged file gives in its structure tree, for marked content that has only a number (an MCID).
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

class StructureText {
  public:
    explicit StructureText(const Object& catalog) : catalog_(catalog) {}

    struct Passage {
        std::string text;
        std::vector<int> sequences;  // all that it stands for, in order
    };

    // Of the outermost element around a sequence of `owner`, a page or a form. Throws TagsNeeded.
    std::optional<Passage> passage_of(const Object& owner, int sequence);

  private:
    const std::vector<Object>& elements_of(int owner);

    Object catalog_;
    std::optional<std::map<int, Object>> parent_tree_;
    std::map<int, std::vector<Object>> elements_;
};

}  // namespace rfaudit::pdf
