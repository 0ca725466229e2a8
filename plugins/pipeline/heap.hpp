// Tunes the C library's heap. For the product's own programs, never for a host's.
#pragma once

namespace rfaudit {

// From here on the heap grows in fresh huge pages, where the system offers them, and keeps what is freed. A fault for
// each small page costs more than all that a short report does in it.
void prepare_heap();

}  // namespace rfaudit
