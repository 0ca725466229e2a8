// The ZIP container of an office document, and the XML files in it.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>

struct zip;

namespace rfaudit::docx {

class Archive {
  public:
    // What differs from one format to another.
    struct Dialect {
        std::string_view file;     // "Word", for a refusal
        std::string_view program;  // that can save it again
        bool mixes_text = false;   // white space between elements counts
    };

    // The bytes must outlive the archive.
    Archive(std::string_view bytes, Dialect dialect);

    [[nodiscard]] bool has(const std::string& name) const;
    // Empty if there is no such file.
    std::string bytes_of(const std::string& name);
    // The root element, parsed once; an empty node if there is no such file.
    pugi::xml_node xml_of(const std::string& name);

    [[nodiscard]] std::size_t inflated() const { return inflated_; }

  private:
    [[noreturn]] void refuse_damaged(std::string_view cause) const;
    [[nodiscard]] zip* open(std::string_view bytes) const;

    Dialect dialect_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::map<std::string, pugi::xml_document> parsed_;
    std::size_t inflated_ = 0;
};

// The name in the archive of `target`, as a file in `folder` ("word/") refers to it.
std::string resolved(std::string_view folder, std::string_view target);

}  // namespace rfaudit::docx
