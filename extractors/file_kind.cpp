// Tells files apart by content, so that a folder audit skips photos whatever they are called.
#include <algorithm>
#include <array>

#include "extractors/archive/zip_file.hpp"
#include "extractors/office/convert.hpp"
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

bool starts_with_any(std::string_view head, std::initializer_list<std::string_view> signatures) {
    return std::ranges::any_of(signatures, [&](std::string_view signature) { return head.starts_with(signature); });
}

FileKind kind_of_open_document(std::string_view media_type) {
    if (holds(media_type, "opendocument.text")) return FileKind::odt;
    return holds(media_type, "opendocument.spreadsheet") ? FileKind::ods : FileKind::other;
}

// Office files are ZIP files too, and differ in the names of their parts.
FileKind kind_of_package(const ZipFile& zip) {
    constexpr std::size_t longest_media_type = 100;
    const auto media_type = zip.find("mimetype");
    if (media_type && zip.find("content.xml")) return kind_of_open_document(zip.head(*media_type, longest_media_type));
    if (zip.find("word/document.xml")) return FileKind::docx;
    if (zip.find("xl/workbook.xml")) return FileKind::xlsx;
    if (zip.find("xl/workbook.bin")) return FileKind::old_office;
    if (zip.find("ppt/presentation.xml") || zip.find("visio/document.xml")) return FileKind::other;
    return zip.find("[Content_Types].xml") && zip.find("_rels/.rels") ? FileKind::docx : FileKind::archive;
}

FileKind kind_of_zip(std::string_view bytes) {
    try {
        return kind_of_package(ZipFile(bytes));
    } catch (const ReadError&) {
        // Its directory is lost. The names at its start tell which reader has the best advice.
        const std::string_view head = bytes.substr(0, sniffed_bytes);
        if (holds(head.substr(0, 128), "opendocument")) return kind_of_open_document(head.substr(0, 128));
        if (holds(head, "xl/")) return FileKind::xlsx;
        return holds(head, "word/") || holds(head, "[Content_Types].xml") ? FileKind::docx : FileKind::archive;
    }
}

// Its streams are named in UTF-16, in a directory that may lie anywhere. CAD files and thumbnail caches are such too.
FileKind kind_of_compound_file(std::string_view bytes) {
    const auto names = [&](std::string_view name) {
        std::string wide;
        for (const char letter : name) wide.append({letter, '\0'});
        return holds(bytes, wide);
    };
    if (names("__substg1.0_")) return FileKind::other;  // mail, whatever is attached to it
    constexpr std::size_t sector = 512;
    const bool is_only_a_part = bytes.size() == sniffed_bytes || bytes.size() % sector != 0;
    const auto streams = {"WordDocument\0"sv, "Workbook\0"sv, "Book\0"sv, "EncryptedPackage\0"sv};
    return is_only_a_part || std::ranges::any_of(streams, names) ? FileKind::old_office : FileKind::other;
}

bool is_packed_otherwise(std::string_view head) {
    const bool is_tar = head.size() > 262 && head.substr(257, 5) == "ustar";
    return is_tar || starts_with_any(head, {"\x1F\x8B", "7z\xBC\xAF", "Rar!\x1A", "\3757zXZ", "\x28\xB5\x2F\xFD"});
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

FileKind kind_of(std::string_view bytes) {
    const std::string_view head = bytes.substr(0, sniffed_bytes);
    if (starts_with_any(head, {"PK\x03\x04", "PK\x05\x06"})) return kind_of_zip(bytes);
    if (head.starts_with("\xD0\xCF\x11\xE0")) return kind_of_compound_file(bytes);
    if (head.starts_with("{\\rtf") || xml_office_kind(head) != XmlOffice::none) return FileKind::old_office;
    if (starts_with_any(head, {"\x89PNG", "\xFF\xD8\xFF", "II*\0"sv, "MM\0*"sv})) return FileKind::picture;
    if (is_packed_otherwise(head) || starts_with_any(head, {"GIF87a", "GIF89a", "%!PS", "\177ELF"}))
        return FileKind::other;
    if (is_pdf(head)) return FileKind::pdf;
    return is_text(head) ? FileKind::text : FileKind::other;
}

std::string skip_key(std::string_view bytes) {
    const FileKind kind = kind_of(bytes);
    if (kind == FileKind::picture) return "picture";
    if (kind == FileKind::other) return is_packed_otherwise(bytes) ? "packed" : "other";
    return bytes.starts_with("#!/") ? "script" : "";
}

}  // namespace rfaudit
