// The one way in: bytes of any supported format become laid-out pages.
#pragma once

#include <cstddef>
#include <string_view>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit {

enum class FileKind { pdf, docx, odt, old_word, text, other };

// How much of a file's start kind_of() looks at.
inline constexpr std::size_t sniffed_bytes = 8192;

// What a file is, by its first bytes and not by its name. An empty file counts as text.
FileKind kind_of(std::string_view head);

// Throws ReadError, with the cause and the remedy, for a file that cannot be read at all. Not thread-safe for PDFs.
Document read_document(std::string_view bytes, const ReadOptions& options);

}  // namespace rfaudit
