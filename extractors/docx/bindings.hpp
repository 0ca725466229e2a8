// Content controls that are bound to data. Word shows the data, whatever text the control was saved with.
#pragma once

#include <map>
#include <optional>
#include <pugixml.hpp>
#include <string>

#include "extractors/docx/package.hpp"

namespace rfaudit::docx {

class Bindings {
  public:
    explicit Bindings(Package& package) : package_(package) {}

    struct Change {
        std::string saved;
        std::string shown;
    };
    // Gives an "sdt" element the text that Word would, and tells if that is other than it had.
    std::optional<Change> refresh(pugi::xml_node control);

  private:
    void find_stores();
    std::optional<std::string> value_for(pugi::xml_node binding);

    Package& package_;
    std::map<std::string, std::string> stores_;  // the name of each part with data, by its id in capitals
};

}  // namespace rfaudit::docx
