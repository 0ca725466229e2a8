// What a file's pages share: fonts, forms and layers, each loaded once, and one allowance of content to run.
#pragma once

#include <memory>
#include <unordered_map>

#include "extractors/pdf/file.hpp"
#include "extractors/pdf/layers.hpp"
#include "extractors/pdf/painting.hpp"
#include "extractors/pdf/structure_text.hpp"

namespace rfaudit::pdf {

class SharedResources {
  public:
    explicit SharedResources(const File& file) : layers_(file.catalog()), structure_(file.catalog()) {}

    Font& font(const Object& dictionary);
    Font& letters();  // a font of UTF-8
    const Decoded& form_content(const Object& form);
    bool is_switched_off(const Object& optional_content) { return layers_.hide(optional_content); }
    StructureText& structure() { return structure_; }

    // Throws ReadError once the file has run more content than its limit.
    void count_run(std::size_t bytes);

  private:
    std::unordered_map<const void*, std::unique_ptr<Font>> fonts_;
    std::unordered_map<const void*, Decoded> forms_;
    std::unique_ptr<Font> letters_;
    Layers layers_;
    StructureText structure_;
    std::size_t bytes_run_ = 0;
};

}  // namespace rfaudit::pdf
