// Turns exceptions into the C interface's error values, so that none crosses into the host.
#pragma once

#include <stdexcept>
#include <string>

#include "plugins/capi/rfaudit.h"

namespace rfaudit::capi {

// The host broke a function's contract.
class ArgumentError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

// Throws ArgumentError for a null pointer.
inline void require(const void* pointer, const char* name) {
    if (pointer == nullptr) throw ArgumentError(std::string(name) + " is NULL");
}

// The exception being handled, as a value.
rfaudit_error* current_error() noexcept;

// Stores the new object that `make` returns in `*out`, or stores null and returns why.
template <typename Object, typename Make>
rfaudit_error* create(Object** out, Make make) noexcept {
    try {
        require(out, "the last argument");
        *out = nullptr;
        *out = make();
        return nullptr;
    } catch (...) {
        return current_error();
    }
}

}  // namespace rfaudit::capi
