// The C interface's error values.
#include "plugins/capi/error.hpp"

#include <new>

#include "plugins/pipeline/auditor.hpp"

struct rfaudit_error {
    int code = RFAUDIT_FAILED;
    std::string message;
};

namespace rfaudit::capi {
namespace {

// Made ahead, since there may be no room for it when it is needed.
rfaudit_error no_memory{RFAUDIT_NO_MEMORY, "out of memory"};

rfaudit_error* describe_current_exception() {
    try {
        throw;
    } catch (const std::bad_alloc&) {
        return &no_memory;
    } catch (const ArgumentError& error) {
        return new rfaudit_error{RFAUDIT_BAD_ARGUMENT, error.what()};
    } catch (const OptionError& error) {
        return new rfaudit_error{RFAUDIT_BAD_OPTION, error.what()};
    } catch (const Cancelled& error) {
        return new rfaudit_error{RFAUDIT_CANCELLED, error.what()};
    } catch (const WorkerError& error) {
        return new rfaudit_error{RFAUDIT_NO_WORKER, error.what()};
    } catch (const std::exception& error) {
        return new rfaudit_error{RFAUDIT_FAILED, error.what()};
    } catch (...) {
        return new rfaudit_error{RFAUDIT_FAILED, "an unknown failure"};
    }
}

}  // namespace

rfaudit_error* current_error() noexcept {
    try {
        return describe_current_exception();
    } catch (const std::bad_alloc&) {
        return &no_memory;
    }
}

}  // namespace rfaudit::capi

int rfaudit_error_code(const rfaudit_error* error) {
    return error != nullptr ? error->code : RFAUDIT_OK;
}

const char* rfaudit_error_message(const rfaudit_error* error) {
    return error != nullptr ? error->message.c_str() : "";
}

void rfaudit_error_free(rfaudit_error* error) {
    if (error != &rfaudit::capi::no_memory) delete error;
}
