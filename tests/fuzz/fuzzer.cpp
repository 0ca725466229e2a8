// libFuzzer's entry point. The environment variable FUZZ_TARGET chooses the target.
#include <fmt/core.h>

#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace {

rfaudit::fuzz::Target chosen_target() {
    const char* name = std::getenv("FUZZ_TARGET");
    for (const auto& target : rfaudit::fuzz::targets()) {
        if (name != nullptr && target.name == name) return target;
    }
    fmt::print(stderr, "set FUZZ_TARGET to the name of a folder in tests/fuzz/inputs\n");
    std::exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto target = chosen_target();
    target.run({reinterpret_cast<const char*>(data), size});
    return 0;
}

// OpenSSL's legacy ciphers are loaded once and stay. The name is the sanitizer's.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT
    return "leak:libcrypto.so\n";
}
