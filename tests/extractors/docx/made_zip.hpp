// Packs the parts of an office document that a test spells out.
#pragma once

#include <zip.h>

#include <map>
#include <string>

namespace rfaudit::test {

using Parts = std::map<std::string, std::string>;

inline std::string zipped(const Parts& parts) {
    zip_source_t* store = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(store);
    zip_t* archive = zip_open_from_source(store, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts) {
        zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
        const zip_int64_t index = zip_file_add(archive, name.c_str(), source, 0);
        const int method = content.size() > 65536 ? ZIP_CM_DEFLATE : ZIP_CM_STORE;
        if (index < 0) zip_source_free(source);
        if (index >= 0) zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), method, 1);
    }
    zip_close(archive);
    zip_stat_t about;
    zip_source_stat(store, &about);
    std::string bytes(about.size, '\0');
    zip_source_open(store);
    zip_source_read(store, bytes.data(), bytes.size());
    zip_source_close(store);
    zip_source_free(store);
    return bytes;
}

// An element around its content; `tag` may hold attributes.
inline std::string in(const std::string& tag, const std::string& content) {
    return "<" + tag + ">" + content + "</" + tag.substr(0, tag.find(' ')) + ">";
}

}  // namespace rfaudit::test
