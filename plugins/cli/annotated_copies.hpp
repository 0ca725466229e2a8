// The folder that --annotate fills.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "plugins/cli/inputs.hpp"

namespace rfaudit {

inline constexpr std::string_view annotated_suffix = ".annotated.pdf";

class AnnotatedCopies {
  public:
    // Makes the folder. Throws OutputError.
    AnnotatedCopies(std::string folder, const Inputs& inputs);

    // Saves "mpe.pdf" as "mpe.annotated.pdf", and a second of that name as "mpe-2.annotated.pdf". Throws OutputError.
    void save(std::string_view original, std::string_view pdf);

  private:
    std::string folder_;
    const Inputs& inputs_;
    std::set<std::string> taken_;
};

}  // namespace rfaudit
