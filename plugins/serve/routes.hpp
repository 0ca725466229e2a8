// The server's routes, as docs/openapi.json describes them, and the state that they share.
#pragma once

#include "plugins/serve/gate.hpp"
#include "plugins/serve/options.hpp"
#include "plugins/serve/queue.hpp"
#include "plugins/serve/reviews.hpp"

namespace rfaudit::workbench {

struct Service {
    // Throws OptionError.
    explicit Service(WorkbenchOptions given);

    Admission admit(const HttpRequest& request);
    void close_due_reviews();

    const WorkbenchOptions options;
    const Gate gate;
    const Store store;
    Auditors auditors;
    Queue audits;
    Queue pictures;  // of their own, so that a page is drawn while scans are still being read
    Reviews reviews;
};

}  // namespace rfaudit::workbench
