// Tells files apart by content, so that a folder audit skips photos and spreadsheets whatever they are called.
#include <algorithm>
#include <array>

#include "extractors/read_document.hpp"

namespace rfaudit {
namespace {

using namespace std::string_view_literals;

bool holds(std::string_view bytes, std::string_view part) {
    return bytes.find(part) != std::string_view::npos;
}

// Viewers accept a header after other bytes. An object must follow there, or this is prose that mentions one.
bool is_pdf(std::string_view head) {
    const auto header = head.find("%PDF-");
    return header == 0 || (header != std::string_view::npos && holds(head.substr(header), " obj"));
}

// Other Office files have the same container, and differ in the names of their parts.
bool is_docx(std::string_view head) {
    if (holds(head, "word/")) return true;
    if (holds(head, "xl/") || holds(head, "ppt/") || holds(head, "visio/")) return false;
    return holds(head, "[Content_Types].xml") || holds(head, "_rels/") || holds(head, "docProps/");
}

// OpenDocument puts its media type first, uncompressed.
bool is_odt(std::string_view head) {
    return holds(head.substr(0, 128), "application/vnd.oasis.opendocument.text");
}

// A compound file's directory may lie anywhere, but a workbook or a thumbnail cache mostly shows early.
bool is_old_word(std::string_view head) {
    return holds(head, "\xEC\xA5\xC1\0"sv) ||
           !(holds(head, "\x09\x08\x10\0\0\x06"sv) || holds(head, "W\0o\0r\0k\0b\0o\0o\0k\0"sv) ||
             holds(head, "C\0a\0t\0a\0l\0o\0g\0"sv));
}

bool has_picture_signature(std::string_view head) {
    constexpr std::array signatures{"\x89PNG"sv, "\xFF\xD8\xFF"sv, "GIF87a"sv,   "GIF89a"sv, "II*\0"sv,
                                    "MM\0*"sv,   "%!PS"sv,         "\x1F\x8B"sv, "\177ELF"sv};
    return std::ranges::any_of(signatures, [&](std::string_view signature) { return head.starts_with(signature); });
}

bool is_control(char byte) {
    return static_cast<unsigned char>(byte) < ' ' && !holds("\t\n\v\f\r\x1A\x1B", {&byte, 1});
}

// UTF-16 without a byte-order mark: most pairs are a printable byte and a zero, always in the same order.
bool is_utf16(std::string_view head) {
    std::array<std::size_t, 2> plain{};
    for (std::size_t at = 0; at + 1 < head.size(); at += 2) {
        if (head[at + 1] == 0 && !is_control(head[at])) ++plain[0];
        if (head[at] == 0 && !is_control(head[at + 1])) ++plain[1];
    }
    return std::max(plain[0], plain[1]) * 10 > head.size() / 2 * 7;
}

bool is_text(std::string_view head) {
    if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF") || head.starts_with("\0\0\xFE\xFF"sv)) return true;
    // Text saved from a PDF has the odd control character; random bytes have one in ten.
    const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, is_control));
    return controls * 25 <= head.size() || is_utf16(head);
}

}  // namespace

FileKind kind_of(std::string_view head) {
    head = head.substr(0, sniffed_bytes);
    if (head.starts_with("PK\x03\x04") && is_odt(head)) return FileKind::odt;
    if (head.starts_with("PK\x03\x04")) return is_docx(head) ? FileKind::docx : FileKind::other;
    if (head.starts_with("\xD0\xCF\x11\xE0")) return is_old_word(head) ? FileKind::old_word : FileKind::other;
    if (head.starts_with("{\\rtf")) return FileKind::old_word;
    if (has_picture_signature(head)) return FileKind::other;
    if (is_pdf(head)) return FileKind::pdf;
    return is_text(head) ? FileKind::text : FileKind::other;
}

}  // namespace rfaudit
