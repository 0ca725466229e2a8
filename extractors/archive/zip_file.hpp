// A ZIP file in memory. Nothing is ever written to disk, so its entries' names are mere labels.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

namespace rfaudit {

// Each failure is a ReadError.
class ZipFile {
  public:
    // The bytes must outlive it.
    explicit ZipFile(std::string_view bytes, const std::string& password = {});

    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] std::string name(std::size_t entry) const;
    [[nodiscard]] bool is_link(std::size_t entry) const;
    // Whatever the case of its letters.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;

    // Stops at `most` bytes, whatever size the archive states. After a failure, `bytes` has what was inflated.
    void read(std::size_t entry, std::size_t most, std::string& bytes) const;
    [[nodiscard]] std::string head(std::size_t entry, std::size_t most) const;

  private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace rfaudit
