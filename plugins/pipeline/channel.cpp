// A message is its length, then its bytes.
#include "plugins/pipeline/channel.hpp"

#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>

namespace rfaudit {
namespace {

// Above any real message; a greater length is another program's output, or corruption.
constexpr std::uint64_t longest_message = std::uint64_t{1} << 31U;

// Calls `step` with the bytes done so far until all are done.
template <class Step>
bool complete(std::size_t count, Step step) {
    for (std::size_t done = 0; done < count;) {
        const auto moved = step(done);
        if (moved > 0) done += static_cast<std::size_t>(moved);
        if (moved == 0 || (moved < 0 && errno != EINTR)) return false;
    }
    return true;
}

bool send_all(int socket, const void* bytes, std::size_t count) {
    return complete(count, [&](std::size_t done) {
        return ::send(socket, static_cast<const char*>(bytes) + done, count - done, MSG_NOSIGNAL);
    });
}

bool receive_all(int socket, void* bytes, std::size_t count) {
    return complete(
        count, [&](std::size_t done) { return ::recv(socket, static_cast<char*>(bytes) + done, count - done, 0); });
}

// One byte, with room for a descriptor beside it.
struct Parcel {
    char byte = 0;
    iovec data{&byte, 1};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    msghdr header{.msg_iov = &data, .msg_iovlen = 1, .msg_control = control.data(), .msg_controllen = control.size()};
};

}  // namespace

bool send_message(int socket, std::string_view message) {
    const std::uint64_t length = message.size();
    return send_all(socket, &length, sizeof length) && send_all(socket, message.data(), message.size());
}

std::optional<std::string> receive_message(int socket) {
    std::uint64_t length = 0;
    if (!receive_all(socket, &length, sizeof length) || length > longest_message) return {};
    std::string message(length, '\0');
    if (!receive_all(socket, message.data(), message.size())) return {};
    return message;
}

bool send_descriptor(int socket, int descriptor) {
    Parcel parcel;
    cmsghdr* rights = CMSG_FIRSTHDR(&parcel.header);
    rights->cmsg_len = CMSG_LEN(sizeof descriptor);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    std::memcpy(CMSG_DATA(rights), &descriptor, sizeof descriptor);
    return complete(1, [&](std::size_t) { return ::sendmsg(socket, &parcel.header, MSG_NOSIGNAL); });
}

Descriptor receive_descriptor(int socket) {
    Parcel parcel;
    if (!complete(1, [&](std::size_t) { return ::recvmsg(socket, &parcel.header, MSG_CMSG_CLOEXEC); })) return {};
    int descriptor = -1;
    if (const cmsghdr* rights = CMSG_FIRSTHDR(&parcel.header)) {
        std::memcpy(&descriptor, CMSG_DATA(rights), sizeof descriptor);
    }
    return Descriptor(descriptor);
}

}  // namespace rfaudit
