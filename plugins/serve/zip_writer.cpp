#include "plugins/serve/zip_writer.hpp"

#include <zip.h>

#include <cstdio>
#include <memory>
#include <stdexcept>
#include <tuple>

namespace rfaudit::workbench {
namespace {

void require(bool holds) {
    if (!holds) throw std::runtime_error("the ZIP file could not be made");
}

}  // namespace

std::string zipped(const std::vector<NamedBytes>& files) {
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> buffer(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    require(buffer != nullptr);
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr),
                                                     zip_discard);
    require(archive != nullptr);
    zip_source_keep(buffer.get());  // the archive has taken it over
    for (const auto& [name, bytes] : files) {
        zip_source_t* content = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
        const bool is_added = zip_file_add(archive.get(), name.c_str(), content, ZIP_FL_ENC_UTF_8) >= 0;
        if (!is_added) zip_source_free(content);
        require(is_added);
    }
    require(zip_close(archive.get()) == 0);
    std::ignore = archive.release();

    require(zip_source_open(buffer.get()) == 0 && zip_source_seek(buffer.get(), 0, SEEK_END) == 0);
    std::string zip(static_cast<std::size_t>(zip_source_tell(buffer.get())), '\0');
    zip_source_seek(buffer.get(), 0, SEEK_SET);
    require(zip_source_read(buffer.get(), zip.data(), zip.size()) == std::ssize(zip));
    return zip;
}

}  // namespace rfaudit::workbench
