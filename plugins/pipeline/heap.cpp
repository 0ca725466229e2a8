#include "plugins/pipeline/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace rfaudit {

void prepare_heap() {
#ifndef __SANITIZE_ADDRESS__  // which has a heap of its own
    constexpr int kept_bytes = 32 << 20;
    ::mallopt(M_MMAP_THRESHOLD, kept_bytes);
    ::mallopt(M_TRIM_THRESHOLD, kept_bytes);

    constexpr std::size_t huge_page = 2U << 20U;
    constexpr int advised_bytes = 4 << 20;
    char* const end = static_cast<char*>(::sbrk(0));
    const std::size_t to_boundary = huge_page - reinterpret_cast<std::uintptr_t>(end) % huge_page;
    // Taking all that lies before the boundary, and never touching it, makes the heap go on from there.
    constexpr std::size_t chunk_header = 64;
    ::mallopt(M_TOP_PAD, advised_bytes);
    [[maybe_unused]] static void* volatile skipped = nullptr;
    skipped = ::malloc(::mallinfo2().keepcost + to_boundary - chunk_header);
    ::madvise(end + to_boundary, advised_bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace rfaudit
