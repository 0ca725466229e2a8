// Runs content streams, to find what a page shows and where.
#pragma once

#include <memory>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "extractors/pdf/file.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// Keeps the fonts and forms that a file's pages share. Paintings point into those, so it must outlive them.
class Painter {
  public:
    explicit Painter(const File& file);

    // The page's content, then the form fields, stamps and text boxes shown on it. Throws ReadError past a limit.
    Painting paint(const PageObject& page);

    // The given content in place of the page's own.
    Painting paint(const PageObject& page, std::string_view content);

  private:
    friend class Interpreter;

    Font& font(const Object& dictionary);
    const Decoded& form_content(const Object& form);
    [[nodiscard]] bool is_switched_off(const Object& optional_content) const;

    bool repaired_;
    std::unordered_map<const void*, std::unique_ptr<Font>> fonts_;
    std::unordered_map<const void*, Decoded> forms_;
    std::unordered_set<const void*> layers_off_;
    std::size_t bytes_run_ = 0;
};

}  // namespace rfaudit::pdf
