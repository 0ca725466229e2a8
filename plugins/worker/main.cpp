// rfaudit-worker: the process in which librfaudit has its documents read.
#include "plugins/pipeline/serve.hpp"
#include "plugins/worker/inspect.hpp"

int main() {
    return rfaudit::serve_spawned(rfaudit::inspect);
}
