// What a file's pages share: fonts, forms and layers, each loaded once, and one allowance of content to run.
#pragma once

#include <memory>
#include <unordered_map>
#include <unordered_set>

#include "extractors/pdf/file.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

class SharedResources {
  public:
    explicit SharedResources(const File& file);

    Font& font(const Object& dictionary);
    const Decoded& form_content(const Object& form);
    [[nodiscard]] bool is_switched_off(const Object& optional_content) const;

    // Throws ReadError once the file has run more content than its limit.
    void count_run(std::size_t bytes);

  private:
    std::unordered_map<const void*, std::unique_ptr<Font>> fonts_;
    std::unordered_map<const void*, Decoded> forms_;
    std::unordered_set<const void*> layers_off_;
    std::size_t bytes_run_ = 0;
};

}  // namespace rfaudit::pdf
