#include "extractors/pdf/inflate.hpp"

#define ZLIB_CONST
#include <libdeflate.h>
#include <zlib.h>

#include <array>
#include <memory>
#include <new>
#include <optional>

#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

// libdeflate is more than twice as fast as zlib, but takes only a sound stream whose content fits the room given.
std::optional<std::string> inflated_at_once(std::string_view compressed) {
    using Room = std::array<char, 4 * limits::mebibyte>;
    thread_local const std::unique_ptr<Room> room(new Room);  // left unwritten, so only what is used costs memory
    thread_local const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) return std::nullopt;
    std::size_t size = 0;
    const auto result = libdeflate_zlib_decompress(inflater.get(), compressed.data(), compressed.size(), room->data(),
                                                   room->size(), &size);
    return result == LIBDEFLATE_SUCCESS ? std::optional(std::string(room->data(), size)) : std::nullopt;
}

}  // namespace

Decoded inflate(std::string_view compressed) {
    if (auto bytes = inflated_at_once(compressed)) return {std::move(*bytes)};
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(compressed.data());
    stream.avail_in = static_cast<uInt>(compressed.size());

    Decoded decoded;
    std::array<char, std::size_t{64} * 1024> chunk;
    bool last_block_ended = false;
    int status = Z_OK;
    while (status == Z_OK) {
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = chunk.size();
        status = ::inflate(&stream, Z_BLOCK);
        constexpr int after_last_block = 64 | 128;
        last_block_ended |= (stream.data_type & after_last_block) == after_last_block;
        const std::size_t count = chunk.size() - stream.avail_out;
        limits::enforce(limits::stream_bytes, decoded.bytes.size() + count);
        decoded.bytes.append(chunk.data(), count);
    }
    // Some writers leave out the checksum, or flush and never finish; neither loses anything.
    const bool flushed = compressed.ends_with(std::string_view("\0\0\xFF\xFF", 4));
    decoded.whole = status == Z_STREAM_END || (status == Z_BUF_ERROR && (last_block_ended || flushed));
    return decoded;
}

}  // namespace rfaudit::pdf
