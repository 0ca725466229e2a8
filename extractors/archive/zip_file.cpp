#include "extractors/archive/zip_file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <zip.h>

#include <algorithm>
#include <array>

#include "extractors/document.hpp"

namespace rfaudit {
namespace {

[[noreturn]] void refuse(zip_error_t* error) {
    switch (zip_error_code_zip(error)) {
        case ZIP_ER_NOPASSWD:
            throw ReadError("it is locked in its archive; give the password with --password");
        case ZIP_ER_WRONGPASSWD:
            throw ReadError("it is locked in its archive, and the password given with --password does not open it");
        case ZIP_ER_COMPNOTSUPP:
        case ZIP_ER_ENCRNOTSUPP:
            throw ReadError("it is packed by a method that cannot be read here; unpack the archive first");
        default:
            throw ReadError(fmt::format("the ZIP file is damaged or cut short ({}); fetch the file again",
                                        zip_error_strerror(error)));
    }
}

zip* open_archive(std::string_view bytes) {
    zip_error_t error;
    zip_error_init(&error);
    const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> message(&error, zip_error_fini);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    if (zip* archive = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error)) return archive;
    zip_source_free(source);
    refuse(&error);
}

}  // namespace

ZipFile::ZipFile(std::string_view bytes, const std::string& password) : archive_(open_archive(bytes), zip_discard) {
    if (!password.empty()) zip_set_default_password(archive_.get(), password.c_str());
}

std::size_t ZipFile::size() const {
    return static_cast<std::size_t>(zip_get_num_entries(archive_.get(), 0));
}

std::string ZipFile::name(std::size_t entry) const {
    const char* name = zip_get_name(archive_.get(), entry, ZIP_FL_ENC_GUESS);
    if (name == nullptr) refuse(zip_get_error(archive_.get()));
    return name;
}

bool ZipFile::is_link(std::size_t entry) const {
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    zip_file_get_external_attributes(archive_.get(), entry, 0, &system, &attributes);
    return system == ZIP_OPSYS_UNIX && S_ISLNK(attributes >> 16U);
}

std::optional<std::size_t> ZipFile::find(const std::string& name) const {
    const zip_int64_t entry = zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE);
    return entry < 0 ? std::nullopt : std::optional(static_cast<std::size_t>(entry));
}

void ZipFile::read(std::size_t entry, std::size_t most, std::string& bytes) const {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry, 0), zip_fclose);
    if (!file) refuse(zip_get_error(archive_.get()));
    std::array<char, 1U << 15U> buffer{};
    while (bytes.size() < most) {
        const zip_int64_t count = zip_fread(file.get(), buffer.data(), std::min(buffer.size(), most - bytes.size()));
        if (count < 0) refuse(zip_file_get_error(file.get()));
        if (count == 0) break;
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
    }
}

std::string ZipFile::head(std::size_t entry, std::size_t most) const {
    std::string bytes;
    read(entry, most, bytes);
    return bytes;
}

}  // namespace rfaudit
