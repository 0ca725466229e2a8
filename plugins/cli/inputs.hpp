// From the paths on the command line to the list of files to audit.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

// A file, whatever name or link it is reached by.
using FileIdentity = std::pair<dev_t, ino_t>;
std::optional<FileIdentity> identity_of(const std::string& path);

// Where this run writes. A folder audit must not take its own results for reports.
struct Destinations {
    std::string output;
    std::string annotation_folder;
};

class Inputs {
  public:
    // Folders are walked in byte order of names. Throws OptionError, also if the output would replace an input.
    Inputs(const std::vector<std::string>& paths, const std::string& list_path, const Destinations& destinations);

    [[nodiscard]] std::size_t size() const { return files_.size(); }
    [[nodiscard]] bool includes(const std::string& path) const;

    std::optional<Request> next(const Extras& extras);

    struct Application {
        std::string name;
        std::vector<Request> files;
    };
    // In place of next(): each folder or archive that was named, and then all the other files together.
    std::vector<Application> applications(const Extras& extras);

  private:
    struct File {
        std::string path;
        bool found_in_folder = false;
        const char* skip_as = "";  // as in Request
    };
    // What was named, with the files [begin, end) that it stands for.
    struct Root {
        std::string path;
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    Request request_for(const File& file, const Extras& extras);

    void add(const std::string& path);
    void add_file(std::string path, bool found_in_folder, std::optional<FileIdentity> identity);
    void walk(const std::string& folder, FileIdentity identity);
    void visit(std::string path, bool among_annotated_copies);

    std::optional<FileIdentity> output_;
    std::optional<FileIdentity> annotation_folder_;
    std::optional<std::string> standard_input_;
    std::vector<File> files_;
    std::vector<Root> roots_;
    std::vector<FileIdentity> identities_;
    std::set<FileIdentity> walked_;
    std::size_t taken_ = 0;
};

}  // namespace rfaudit
