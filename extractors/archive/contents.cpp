#include "extractors/archive/contents.hpp"

#include <algorithm>
#include <utility>

#include "extractors/archive/zip_file.hpp"
#include "extractors/limits.hpp"

namespace rfaudit {
namespace {

bool is_hidden(const std::string& name) {
    const std::string path = '/' + name;
    const auto marks = {"/.", "/~$", "/__MACOSX/"};
    return std::ranges::any_of(marks, [&](const char* mark) { return path.find(mark) != std::string::npos; });
}

// A photograph is known by its first bytes, and is never inflated.
void unpack(const ZipFile& zip, std::size_t entry, Allowance& allowance, InnerFile& file) {
    if (is_hidden(file.name) || zip.is_link(entry)) {
        file.skip_as = zip.is_link(entry) ? "link" : "hidden";
        return;
    }
    file.skip_as = skip_key(zip.head(entry, sniffed_bytes));
    if (!file.skip_as.empty()) return;
    std::string bytes;
    const std::size_t most = std::min(allowance.left(), limits::stream_bytes.most) + 1;
    try {
        zip.read(entry, most, bytes);
    } catch (const ReadError&) {
        allowance.spend(bytes.size());  // or a bad checksum would make inflating free
        throw;
    }
    allowance.spend(bytes.size());
    limits::enforce(limits::stream_bytes, bytes.size());
    file.bytes = std::move(bytes);
}

}  // namespace

void Allowance::spend(std::size_t bytes) {
    const std::size_t cost = std::max(bytes, least_cost);
    if (cost > std::exchange(left_, left_ - std::min(cost, left_))) limits::refuse(limits::unpacked_bytes);
}

std::string inner_name(std::string name) {
    std::ranges::replace(name, '\\', '/');
    std::string plain;
    for (std::size_t begin = 0; begin < name.size();) {
        const std::size_t end = std::min(name.find('/', begin), name.size());
        const std::string part = name.substr(begin, end - begin);
        if (!part.empty() && part != "." && part != "..") plain.append(plain.empty() ? "" : "/").append(part);
        begin = end + 1;
    }
    return plain.empty() ? "unnamed" : plain;
}

std::vector<InnerFile> files_in_zip(std::string_view bytes, const std::string& password, Allowance& allowance) {
    const ZipFile zip(bytes, password);
    limits::enforce(limits::inner_files, zip.size());
    std::vector<std::pair<std::string, std::size_t>> entries;
    for (std::size_t entry = 0; entry < zip.size(); ++entry) {
        const std::string name = zip.name(entry);
        if (!name.ends_with('/') && !name.ends_with('\\')) entries.emplace_back(inner_name(name), entry);
    }
    std::ranges::sort(entries);
    std::vector<InnerFile> files;
    for (auto& [name, entry] : entries) {
        InnerFile& file = files.emplace_back(InnerFile{std::move(name)});
        try {
            unpack(zip, entry, allowance, file);
        } catch (const ReadError& error) {
            file.error = error.what();
        }
    }
    return files;
}

}  // namespace rfaudit
