// The reviewer's templates and waivers, as the very files that `check --rules` and `--waivers` take. A change is made
// under a lock, to the file as it then is, and replaces it whole; so two servers, or a kill, lose nothing.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "plugins/pipeline/settings.hpp"

namespace rfaudit::workbench {

// $XDG_DATA_HOME/rfaudit, or ~/.local/share/rfaudit. Throws OptionError.
std::filesystem::path data_folder();

struct SavedTemplate {
    std::string id;  // its file's name, less ".toml"
    std::string text;
};

// Each failure is a std::runtime_error that names the file.
class Store {
  public:
    explicit Store(std::filesystem::path folder) : folder_(std::move(folder)) {}

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    // Changes whenever a file does, by hand too.
    [[nodiscard]] std::string stamp() const;
    [[nodiscard]] AuditOptions added_to(AuditOptions options) const;

    [[nodiscard]] std::vector<SavedTemplate> templates() const;
    // Adds to the template with the same headers, if there is one, as its next revision.
    void remember(Template taught, const AuditOptions& options) const;
    // False if there is none of that id.
    [[nodiscard]] bool forget(const std::string& id) const;

    // With no reason, the waiver is withdrawn.
    void waive(const std::string& fingerprint, const std::string& reason) const;

  private:
    [[nodiscard]] std::vector<std::filesystem::path> packs() const;
    [[nodiscard]] std::filesystem::path waivers() const { return folder_ / "waivers.toml"; }
    void keep_in_history(const SavedTemplate& saved) const;

    std::filesystem::path folder_;
};

}  // namespace rfaudit::workbench
