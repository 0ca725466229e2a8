// The one way in: bytes of any supported format become laid-out pages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit {

// An old Office file is DOC, RTF, XLS or XLSB, and an archive is a ZIP file that is no document.
enum class FileKind { pdf, docx, odt, xlsx, ods, old_office, text, picture, archive, other };

// How much of a file's start it takes to tell whether the rest is worth reading.
inline constexpr std::size_t sniffed_bytes = 8192;

// What a file is, by its content and not by its name. An empty file counts as text. Of a container's start alone, it
// gives the likeliest kind.
FileKind kind_of(std::string_view bytes);

// Why a file that was only come upon is no report, as a key of the messages in "skipped"; empty if it may be one.
// The file's start is enough, though the whole may tell more.
std::string skip_key(std::string_view bytes);

// Throws ReadError, with the cause and the remedy, for a file that cannot be read at all. Not thread-safe for PDFs.
Document read_document(std::string_view bytes, const ReadOptions& options);

}  // namespace rfaudit
