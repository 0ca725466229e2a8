#include "plugins/serve/address.hpp"

#include <fmt/core.h>
#include <netdb.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <memory>

#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit::workbench {

Descriptor listening_socket(const std::string& address, std::uint16_t port) {
    const addrinfo wanted{.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    const char* numeric = address == "localhost" ? "127.0.0.1" : address.c_str();
    if (::getaddrinfo(numeric, std::to_string(port).c_str(), &wanted, &found) != 0)
        throw OptionError(fmt::format("--listen: '{}' is no IP address, such as 127.0.0.1 or ::1", address));
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> own(found, ::freeaddrinfo);

    Descriptor socket(::socket(own->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    const int yes = 1;
    ::setsockopt(socket.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    if (::bind(socket.get(), own->ai_addr, own->ai_addrlen) != 0 || ::listen(socket.get(), SOMAXCONN) != 0) {
        const int error = errno;
        throw OptionError(fmt::format("cannot listen on {}, port {}: {}{}", address, port, cause_of(error),
                                      error == EADDRINUSE ? "; --port 0 picks a free one" : ""));
    }
    return socket;
}

std::string local_host_of(int socket) {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{};
    ::getsockname(socket, address, &size);
    ::getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(), NI_NUMERICHOST | NI_NUMERICSERV);
    std::string_view name = host.data();
    if (constexpr std::string_view mapped = "::ffff:"; name.starts_with(mapped)) name.remove_prefix(mapped.size());
    if (name == "0.0.0.0") name = "127.0.0.1";
    if (name == "::") name = "::1";
    return name.find(':') == std::string_view::npos ? fmt::format("{}:{}", name, port.data())
                                                    : fmt::format("[{}]:{}", name, port.data());
}

}  // namespace rfaudit::workbench
