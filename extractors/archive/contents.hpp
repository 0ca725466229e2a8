// The files inside another: in a ZIP archive, or attached to a PDF.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "extractors/limits.hpp"
#include "extractors/read_document.hpp"

namespace rfaudit {

namespace limits {
inline constexpr Limit unpacked_bytes{512 * mebibyte, "unpacked from one archive and those inside it"};
inline constexpr Limit inner_files{20000, "files in one archive"};
inline constexpr Limit enclosures{5, "levels of archives and attachments"};
}  // namespace limits

struct InnerFile {
    std::string name;  // with '/' between folders, and never ".." or a leading '/'
    std::string bytes;
    std::string skip_as;  // the key of a message in "skipped", where it was left unread as no report
    std::string error;    // why it could not be unpacked
};

// What may still be unpacked. Each file costs some of it, so that their number is bounded too.
class Allowance {
  public:
    static constexpr std::size_t least_cost = std::size_t{64} * 1024;

    explicit Allowance(std::size_t bytes) : left_(bytes) {}

    [[nodiscard]] std::size_t left() const { return left_; }
    // Throws the ReadError that names the limit, and then leaves nothing.
    void spend(std::size_t bytes);

  private:
    std::size_t left_;
};

// In byte order of their names, as in a folder. One that is damaged, locked or too large has an error of its own.
std::vector<InnerFile> files_in_zip(std::string_view bytes, const std::string& password, Allowance& allowance);

// A name as InnerFile has it.
std::string inner_name(std::string name);

}  // namespace rfaudit
