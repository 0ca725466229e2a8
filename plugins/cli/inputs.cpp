// The whole list is made before the first audit: the progress bar needs its length, and outputs must avoid all of it.
#include "plugins/cli/inputs.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "extractors/read_document.hpp"
#include "extractors/text/decode.hpp"
#include "plugins/cli/annotated_copies.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {
namespace {

std::string contents_of(const std::string& path) {
    try {
        return (path == "-" ? InputFile::standard_input() : InputFile(path)).whole();
    } catch (const ReadError& error) {
        throw OptionError((path == "-" ? "standard input" : path) + ": " + error.what());
    }
}

// A path a line, or parted by zero bytes as `find -print0` writes them. File names are bytes, so a list is decoded
// only if it has a byte-order mark.
std::vector<std::string> listed_in(const std::string& list_path) {
    std::string list = contents_of(list_path);
    if (list.starts_with("\xEF\xBB\xBF") || list.starts_with("\xFF\xFE") || list.starts_with("\xFE\xFF")) {
        list = decode(list).text;
    }
    const std::string_view separators = list.find('\0') == std::string::npos ? "\r\n" : std::string_view("\0", 1);
    std::vector<std::string> paths;
    for (std::size_t begin = 0; begin < list.size();) {
        const std::size_t end = std::min(list.find_first_of(separators, begin), list.size());
        const std::string path = list.substr(begin, end - begin);
        if (!path.empty()) paths.push_back(path == "-" ? "./-" : path);
        begin = end + 1;
    }
    return paths;
}

std::optional<FileIdentity> output_file(const std::string& path) {
    struct stat status {};
    const int result = path.empty() || path == "-" ? ::fstat(STDOUT_FILENO, &status) : ::stat(path.c_str(), &status);
    if (result != 0 || !S_ISREG(status.st_mode)) return {};
    return FileIdentity{status.st_dev, status.st_ino};
}

// Every output format is text, so any other file is not the result of an earlier run.
bool could_be_a_result(const std::string& path) {
    try {
        return kind_of(InputFile(path).head(sniffed_bytes)) == FileKind::text;
    } catch (const ReadError&) {
        return false;
    }
}

// A Word file starts as a ZIP does, so the whole must be seen. A pipe is left unread for its audit.
bool is_archive(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
    try {
        InputFile file(path);
        return file.head(2) == "PK" && kind_of(std::move(file).whole()) == FileKind::archive;
    } catch (const ReadError&) {
        return false;
    }
}

}  // namespace

std::optional<FileIdentity> identity_of(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) return {};
    return FileIdentity{status.st_dev, status.st_ino};
}

Inputs::Inputs(const std::vector<std::string>& paths, const std::string& list_path, const Destinations& destinations)
    : output_(output_file(destinations.output)), annotation_folder_(identity_of(destinations.annotation_folder)) {
    if (std::ranges::count(paths, "-") + (list_path == "-" ? 1 : 0) > 1) {
        throw OptionError("standard input (-) can be read only once");
    }
    for (const std::string& path : paths) add(path);
    if (!list_path.empty()) {
        for (const std::string& path : listed_in(list_path)) add(path);
    }
    std::ranges::sort(identities_);
}

void Inputs::add(const std::string& path) {
    const std::size_t begin = files_.size();
    if (path == "-") {
        standard_input_ = contents_of(path);
        add_file(path, false, identity_of("/dev/stdin"));
    } else if (const auto identity = identity_of(path); identity && is_folder(path)) {
        walk(path, *identity);
    } else {
        add_file(path, false, identity);
    }
    roots_.push_back({path, begin, files_.size()});
}

void Inputs::add_file(std::string path, bool found_in_folder, std::optional<FileIdentity> identity) {
    if (identity && identity == output_) {
        if (found_in_folder && could_be_a_result(path)) return;
        throw OptionError(path + " is both an input and the output; choose another output file");
    }
    if (identity) identities_.push_back(*identity);
    files_.push_back({std::move(path), found_in_folder});
}

void Inputs::walk(const std::string& folder, FileIdentity identity) {
    if (!walked_.insert(identity).second) return;
    std::vector<std::string> names;
    try {
        names = names_in(folder);
    } catch (const ReadError&) {
        add_file(folder, false, identity);  // fails again in its turn, and is reported with the other results
    }
    for (const std::string& name : names) visit(joined_path(folder, name), identity == annotation_folder_);
}

void Inputs::visit(std::string path, bool among_annotated_copies) {
    if (among_annotated_copies && path.ends_with(annotated_suffix)) return;
    const std::string_view name = file_name(path);
    const bool hidden = name.starts_with('.') || name.starts_with("~$");  // the second is Word's lock file
    struct stat status {};
    if (!hidden && ::stat(path.c_str(), &status) != 0) {
        add_file(std::move(path), true, {});
    } else if (S_ISDIR(status.st_mode)) {
        walk(path, {status.st_dev, status.st_ino});
    } else if (S_ISREG(status.st_mode)) {
        add_file(std::move(path), true, FileIdentity{status.st_dev, status.st_ino});
    } else {
        files_.push_back({std::move(path), true, hidden ? "hidden" : "device"});
    }
}

bool Inputs::includes(const std::string& path) const {
    const auto identity = identity_of(path);
    return identity && std::ranges::binary_search(identities_, *identity);
}

std::optional<Request> Inputs::next(const Extras& extras) {
    if (taken_ == files_.size()) return {};
    return request_for(files_[taken_++], extras);
}

std::vector<Inputs::Application> Inputs::applications(const Extras& extras) {
    std::vector<Application> applications;
    Application loose;
    for (const Root& root : roots_) {
        const bool is_whole = root.path == "-" ? kind_of(standard_input_.value_or("")) == FileKind::archive
                                               : is_folder(root.path) || is_archive(root.path);
        Application& application = is_whole ? applications.emplace_back(Application{root.path}) : loose;
        for (std::size_t at = root.begin; at < root.end; ++at)
            application.files.push_back(request_for(files_[at], extras));
    }
    if (loose.files.empty()) return applications;
    const std::string& first = loose.files.front().path;
    const std::size_t slash = first.rfind('/');
    loose.name = slash == std::string::npos ? "." : first.substr(0, std::max<std::size_t>(slash, 1));
    applications.push_back(std::move(loose));
    return applications;
}

Request Inputs::request_for(const File& file, const Extras& extras) {
    return Request{.path = file.path,
                   .bytes = file.path == "-" ? std::exchange(standard_input_, {}) : std::nullopt,
                   .may_skip = file.found_in_folder,
                   .extras = extras,
                   .skip_as = file.skip_as};
}

}  // namespace rfaudit
