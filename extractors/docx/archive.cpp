#include "extractors/docx/archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <array>
#include <filesystem>

#include "extractors/document.hpp"
#include "extractors/docx/xml.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::docx {

Archive::Archive(std::string_view bytes, Dialect dialect) : dialect_(dialect), archive_(open(bytes), zip_discard) {}

void Archive::refuse_damaged(std::string_view cause) const {
    throw ReadError(fmt::format("the {} file is damaged or cut short ({}); save it again from {}", dialect_.file, cause,
                                dialect_.program));
}

zip* Archive::open(std::string_view bytes) const {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip* archive = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error);
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    if (archive != nullptr) return archive;
    zip_source_free(source);
    refuse_damaged(cause);
}

bool Archive::has(const std::string& name) const {
    return zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

// The size that the archive states is not trusted.
std::string Archive::bytes_of(const std::string& name) {
    if (!has(name)) return {};
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), name.c_str(), ZIP_FL_NOCASE),
                                                                 zip_fclose);
    if (!file) refuse_damaged(zip_strerror(archive_.get()));
    std::string bytes;
    std::array<char, 1U << 15U> buffer{};
    while (const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size())) {
        if (count < 0) refuse_damaged(zip_file_strerror(file.get()));
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
        limits::enforce(limits::stream_bytes, bytes.size());
    }
    limits::enforce(limits::inflated_bytes, inflated_ += bytes.size());
    return bytes;
}

pugi::xml_node Archive::xml_of(const std::string& name) {
    const auto [entry, is_new] = parsed_.try_emplace(name);
    pugi::xml_document& part = entry->second;
    if (is_new && has(name)) {
        const std::string bytes = bytes_of(name);
        const unsigned spaces = dialect_.mixes_text ? pugi::parse_ws_pcdata : pugi::parse_ws_pcdata_single;
        const auto result = part.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | spaces);
        if (result.status != pugi::status_ok) refuse_damaged(fmt::format("{}: {}", name, result.description()));
        enforce_depth(part.root());
    }
    return part.document_element();
}

std::string resolved(std::string_view folder, std::string_view target) {
    return (std::filesystem::path("/") / folder / target).lexically_normal().relative_path().string();
}

}  // namespace rfaudit::docx
