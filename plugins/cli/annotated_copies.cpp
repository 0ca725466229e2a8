// A copy replaces the one from an earlier run, but never an input or another copy from this run.
#include "plugins/cli/annotated_copies.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>
#include <cerrno>

#include "plugins/cli/output.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

// Names are compared in lower case, as the folder may be a Windows share.
std::string lower_case(std::string text) {
    for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return text;
}

std::string stem_of(std::string_view path) {
    if (path == "-") return "stdin";
    std::string stem(file_name(path));
    if (lower_case(stem).ends_with(".pdf")) stem.resize(stem.rfind('.'));
    // A file name has at most 255 bytes; whole characters are dropped to make room for the suffix.
    std::size_t length = std::min<std::size_t>(stem.size(), 230);
    while (length > 0 && (static_cast<unsigned char>(stem[length]) & 0xC0U) == 0x80U) --length;
    return stem.substr(0, length);
}

void make_folders(const std::string& path) {
    for (std::size_t end = 0; end != std::string::npos;) {
        end = path.find('/', end + 1);
        const std::string folder = path.substr(0, end);
        if (is_folder(folder) || ::mkdir(folder.c_str(), ACCESSPERMS) == 0) continue;
        const int error = errno;
        if (!is_folder(folder))
            throw OutputError(fmt::format("cannot make the folder {}: {}", folder, cause_of(error)));
    }
}

}  // namespace

AnnotatedCopies::AnnotatedCopies(std::string folder, const Inputs& inputs)
    : folder_(std::move(folder)), inputs_(inputs) {
    make_folders(folder_);
}

void AnnotatedCopies::save(std::string_view original, std::string_view pdf) {
    const std::string stem = stem_of(original);
    std::string path = joined_path(folder_, stem + std::string(annotated_suffix));
    for (int copy = 2; !taken_.insert(lower_case(path)).second || inputs_.includes(path); ++copy) {
        path = joined_path(folder_, fmt::format("{}-{}{}", stem, copy, annotated_suffix));
    }
    write_whole(path, pdf);
}

}  // namespace rfaudit
