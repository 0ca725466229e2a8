// The C interface's auditors and cancellations: thin handles on the pipeline that the command line runs on.
#include "plugins/pipeline/auditor.hpp"

#include <algorithm>

#include "plugins/capi/error.hpp"
#include "plugins/capi/options.hpp"
#include "plugins/capi/result.hpp"
#include "plugins/formats/json.hpp"
#include "plugins/pipeline/application.hpp"
#include "plugins/pipeline/files.hpp"

using rfaudit::capi::create;
using rfaudit::capi::require;

struct rfaudit_auditor {
    rfaudit::Auditor pipeline;
    rfaudit::Trail trail = pipeline.trail();
};

struct rfaudit_cancellation {
    rfaudit::Cancellation flag;
};

namespace {

// Opened here: a worker has neither the host's present folder, nor its descriptors, nor its present rights.
rfaudit::Request request_for(const char* path, rfaudit::Descriptor& file) {
    rfaudit::Request request{.path = path};
    try {
        file = rfaudit::opened_without_waiting(path);
    } catch (const rfaudit::ReadError& error) {
        request.error = error.what();
    }
    request.opened = file.get();
    return request;
}

// A host looks at the first document, which must not look clean while an attachment is wrong or unread.
void put_gravest_first(std::vector<rfaudit::Outcome>& outcomes) {
    const auto gravest = std::ranges::min_element(outcomes, {}, [](const rfaudit::Outcome& outcome) {
        return std::pair(outcome.only_contents || !outcome.skipped.empty(), outcome.audit.verdict);
    });
    if (gravest != outcomes.end()) std::rotate(outcomes.begin(), gravest, gravest + 1);
}

rfaudit_result* audit(const rfaudit_auditor* auditor, rfaudit::Request request,
                      const rfaudit_cancellation* cancellation) {
    require(auditor, "auditor");
    auto outcomes =
        auditor->pipeline.audit_with_contents(std::move(request), cancellation ? &cancellation->flag : nullptr);
    put_gravest_first(outcomes);
    return rfaudit::capi::new_result(rfaudit::json_of(outcomes, auditor->trail));
}

}  // namespace

const char* rfaudit_version() {
    return rfaudit::product_version();
}

rfaudit_error* rfaudit_auditor_new(const char* const* options, rfaudit_auditor** auditor) {
    return create(auditor,
                  [&] { return new rfaudit_auditor{rfaudit::Auditor(rfaudit::capi::parse_options(options))}; });
}

void rfaudit_auditor_free(rfaudit_auditor* auditor) {
    delete auditor;
}

rfaudit_error* rfaudit_audit_path(const rfaudit_auditor* auditor, const char* path,
                                  const rfaudit_cancellation* cancellation, rfaudit_result** result) {
    return create(result, [&] {
        require(path, "path");
        rfaudit::Descriptor file;
        return audit(auditor, request_for(path, file), cancellation);
    });
}

rfaudit_error* rfaudit_audit_application(const rfaudit_auditor* auditor, const char* name, const char* const* paths,
                                         const rfaudit_cancellation* cancellation, rfaudit_result** result) {
    return create(result, [&] {
        require(auditor, "auditor");
        require(name, "name");
        require(paths, "paths");
        const rfaudit::Cancellation* flag = cancellation != nullptr ? &cancellation->flag : nullptr;
        std::vector<rfaudit::Outcome> documents;
        for (const char* const* path = paths; *path != nullptr; ++path) {
            rfaudit::Descriptor file;
            rfaudit::Request request = request_for(*path, file);
            request.extras.exhibit = true;
            std::ranges::move(auditor->pipeline.audit_with_contents(std::move(request), flag),
                              std::back_inserter(documents));
        }
        put_gravest_first(documents);
        const auto application = rfaudit::compare_documents(auditor->pipeline, name, std::move(documents), 1, flag);
        return rfaudit::capi::new_result(rfaudit::json_of(application, auditor->trail));
    });
}

rfaudit_error* rfaudit_audit_buffer(const rfaudit_auditor* auditor, const char* name, const void* data, size_t size,
                                    const rfaudit_cancellation* cancellation, rfaudit_result** result) {
    return create(result, [&] {
        require(name, "name");
        if (size > 0) require(data, "data");
        const auto* const bytes = static_cast<const char*>(data);
        return audit(auditor, {.path = name, .bytes = std::string(bytes, bytes + size)}, cancellation);
    });
}

rfaudit_error* rfaudit_cancellation_new(rfaudit_cancellation** cancellation) {
    return create(cancellation, [] { return new rfaudit_cancellation; });
}

void rfaudit_cancel(rfaudit_cancellation* cancellation) {
    if (cancellation != nullptr) cancellation->flag.cancel();
}

void rfaudit_cancellation_free(rfaudit_cancellation* cancellation) {
    delete cancellation;
}
