// The programs take their memory from mimalloc, which spares an audit about a twelfth of its time. Its own operator new
// aborts without asking the new-handler, by which a worker tells that it has met its memory limit; these two ask.
#include <mimalloc.h>

#include <cstddef>
#include <new>

void* operator new(std::size_t size) {
    for (;;) {
        if (void* const block = mi_malloc(size)) return block;
        const std::new_handler handler = std::get_new_handler();
        if (handler == nullptr) throw std::bad_alloc();
        handler();
    }
}

void* operator new[](std::size_t size) {
    return operator new(size);
}

void operator delete(void* block) noexcept {
    mi_free(block);
}

void operator delete[](void* block) noexcept {
    mi_free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    mi_free(block);
}

void operator delete[](void* block, std::size_t /*size*/) noexcept {
    mi_free(block);
}
