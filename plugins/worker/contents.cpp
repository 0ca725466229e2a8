// What is left of the allowance is shared out by size. That bounds the whole tree of archives with no count that
// workers would have to share, and so gives the same result for any number of jobs.
#include "plugins/worker/contents.hpp"

#include <algorithm>

#include "extractors/limits.hpp"
#include "extractors/pdf/attachments.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

// 0 for a file that can hold no other.
double weight_of(const InnerFile& file) {
    const FileKind kind = kind_of(file.bytes);
    const bool can_hold = kind == FileKind::pdf || kind == FileKind::archive;
    return can_hold ? static_cast<double>(std::max(file.bytes.size(), Allowance::least_cost)) : 0;
}

}  // namespace

std::vector<Request> contents_of(std::string_view bytes, const Request& outer, const std::string& password) {
    const Enclosure& around = outer.enclosure;
    Allowance allowance(around.depth == 0 ? limits::unpacked_bytes.most : around.allowance);
    std::vector<InnerFile> files = kind_of(bytes) == FileKind::pdf ? pdf::attachments_of(bytes, password, allowance)
                                                                   : files_in_zip(bytes, password, allowance);
    if (!files.empty()) limits::enforce(limits::enclosures, around.depth + 1);
    double weights = 1;
    for (const InnerFile& file : files) weights += weight_of(file);
    std::vector<Request> requests;
    for (InnerFile& file : files) {
        const auto share = static_cast<std::size_t>(static_cast<double>(allowance.left()) * weight_of(file) / weights);
        requests.push_back({.path = joined_path(outer.path, file.name),
                            .bytes = std::move(file.bytes),
                            .may_skip = true,
                            .extras = outer.extras,
                            .enclosure = {around.depth == 0 ? outer.path : around.file, around.depth + 1, share},
                            .skip_as = std::move(file.skip_as),
                            .error = std::move(file.error)});
    }
    return requests;
}

}  // namespace rfaudit
