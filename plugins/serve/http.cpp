// libmicrohttpd calls back once with the headers, once for each part of the body, and once more at its end.
#include "plugins/serve/http.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <microhttpd.h>
#include <poll.h>

#include <array>
#include <cctype>
#include <cstdlib>
#include <optional>

#include "plugins/serve/address.hpp"

namespace rfaudit::workbench {
namespace {

using Values = std::map<std::string, std::string>;

struct Exchange {
    int socket = -1;
    HttpRequest request;
    Admission admission;
    bool is_refused_early = false;  // the client may still be sending
};

int socket_of(MHD_Connection* connection) {
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

// A repeated header is joined into a list, so that a second Host or token cannot hide behind the first.
MHD_Result add_value(void* values, MHD_ValueKind kind, const char* key, const char* value) {
    std::string name = key;
    if (kind == MHD_HEADER_KIND) {
        for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    const auto [at, is_new] = static_cast<Values*>(values)->try_emplace(name);
    at->second.append(is_new ? "" : ", ").append(value != nullptr ? value : "");
    return MHD_YES;
}

Values values_of(MHD_Connection* connection, MHD_ValueKind kind) {
    Values values;
    MHD_get_connection_values(connection, kind, add_value, &values);
    return values;
}

std::string value_in(const Values& values, const std::string& name) {
    const auto found = values.find(name);
    return found != values.end() ? found->second : "";
}

Refusal too_large(std::size_t most) {
    return {HttpStatus::too_large, fmt::format("the body is over this route's limit of {} bytes", most)};
}

// The response to whatever is being thrown.
Response failure() {
    try {
        throw;
    } catch (const Refusal& refusal) {
        return refusal.response();
    } catch (const Cancelled&) {
        return Refusal(HttpStatus::busy, "the audit was cancelled").response();
    } catch (const std::exception& error) {
        return Refusal(HttpStatus::failed, error.what()).response();
    }
}

MHD_Result respond(MHD_Connection* connection, Response response) {
    auto* body = new std::string(std::move(response.body));
    MHD_Response* made = MHD_create_response_from_buffer_with_free_callback_cls(
        body->size(), body->data(), [](void* text) { delete static_cast<std::string*>(text); }, body);
    if (made == nullptr) {
        delete body;
        return MHD_NO;
    }
    for (const auto& [name, value] : response.headers()) MHD_add_response_header(made, name.c_str(), value.c_str());
    const MHD_Result result = MHD_queue_response(connection, static_cast<unsigned>(response.status), made);
    MHD_destroy_response(made);
    return result;
}

// Closing a socket with unread bytes resets it, and the client would lose the refusal that it has been sent.
void discard_the_rest(int socket) {
    const auto end = Clock::now() + std::chrono::seconds(3);
    std::array<char, 1 << 16> bytes{};
    ::shutdown(socket, SHUT_WR);
    for (pollfd watch{.fd = socket, .events = POLLIN}; Clock::now() < end && ::poll(&watch, 1, 500) > 0;) {
        if (::recv(socket, bytes.data(), bytes.size(), MSG_DONTWAIT) <= 0) return;
    }
}

}  // namespace

std::string HttpRequest::parameter(const std::string& name) const {
    return value_in(query, name);
}

std::string HttpRequest::header(const std::string& name) const {
    return value_in(headers, name);
}

struct Callbacks {
    static HttpServer& server(void* self) { return *static_cast<HttpServer*>(self); }

    static void on_connection(void* self, MHD_Connection* connection, void** /*context*/,
                              MHD_ConnectionNotificationCode code) {
        Connections& connections = server(self).connections_;
        const int socket = socket_of(connection);
        code == MHD_CONNECTION_NOTIFY_STARTED ? connections.idle(socket) : connections.closed(socket);
    }

    static void* on_first_line(void* self, const char* /*target*/, MHD_Connection* connection) {
        server(self).connections_.arriving(socket_of(connection));
        return nullptr;
    }

    static void admit(HttpServer& server, Exchange& exchange) {
        if (server.connections_.are_too_many())
            throw Refusal(HttpStatus::busy, fmt::format("over {} connections are open", Connections::most));
        exchange.admission = server.admit_(exchange.request);
        const auto length = std::strtoull(exchange.request.header("content-length").c_str(), nullptr, 10);
        if (length > exchange.admission.most_bytes) throw too_large(exchange.admission.most_bytes);
        exchange.request.body.reserve(length);
    }

    static MHD_Result on_headers(HttpServer& server, MHD_Connection* connection, Exchange& exchange) {
        try {
            exchange.request.query = values_of(connection, MHD_GET_ARGUMENT_KIND);
            exchange.request.headers = values_of(connection, MHD_HEADER_KIND);
            exchange.request.local_host = local_host_of(exchange.socket);
            admit(server, exchange);
            return MHD_YES;
        } catch (const std::exception&) {
            exchange.admission = {};
            exchange.is_refused_early = true;
            server.connections_.leaving(exchange.socket, 0);
            return respond(connection, failure());
        }
    }

    // A chunked body has no length to refuse it by.
    static MHD_Result on_part(HttpServer& server, Exchange& exchange, std::string_view part) {
        std::string& body = exchange.request.body;
        try {
            if (body.size() + part.size() > exchange.admission.most_bytes)
                throw too_large(exchange.admission.most_bytes);
            server.connections_.received(exchange.socket, body.append(part).size());
            return MHD_YES;
        } catch (const std::exception&) {
            exchange.admission = {};
            server.connections_.leaving(exchange.socket, 0);
            const std::string answer = failure().on_the_wire();
            ::send(exchange.socket, answer.data(), answer.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
            discard_the_rest(exchange.socket);
            return MHD_NO;
        }
    }

    static MHD_Result on_end(HttpServer& server, MHD_Connection* connection, Exchange& exchange) {
        Response response;
        std::optional<Cancellation> cancellation;
        try {
            exchange.request.cancellation = &cancellation.emplace();
            server.connections_.working(exchange.socket, *cancellation);
            response = exchange.admission.answer(exchange.request);
        } catch (const std::exception&) {
            response = failure();
        }
        exchange.admission = {};
        server.connections_.leaving(exchange.socket, response.body.size());
        return respond(connection, std::move(response));
    }

    static MHD_Result on_request(void* self, MHD_Connection* connection, const char* path, const char* method,
                                 const char* /*version*/, const char* part, std::size_t* size, void** context) {
        if (*context == nullptr) {
            *context = new Exchange{socket_of(connection), {method, path}};
            return on_headers(server(self), connection, *static_cast<Exchange*>(*context));
        }
        Exchange& exchange = *static_cast<Exchange*>(*context);
        if (!exchange.admission.answer) return MHD_NO;
        if (*size == 0) return on_end(server(self), connection, exchange);
        return on_part(server(self), exchange, {part, std::exchange(*size, 0)});
    }

    static void on_completed(void* self, MHD_Connection* connection, void** context,
                             MHD_RequestTerminationCode /*code*/) {
        const std::unique_ptr<Exchange> exchange(static_cast<Exchange*>(std::exchange(*context, nullptr)));
        if (exchange && exchange->is_refused_early) discard_the_rest(exchange->socket);
        server(self).connections_.idle(socket_of(connection));
    }
};

HttpServer::HttpServer(Descriptor socket, Admit admit, double patience)
    : admit_(std::move(admit)), connections_(patience) {
    constexpr unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC;
    // Some more are accepted than are served, so that they can be told why not.
    constexpr unsigned accepted = Connections::most + 64;
    daemon_ = MHD_start_daemon(flags, 0, nullptr, nullptr, &Callbacks::on_request, this,             //
                               MHD_OPTION_LISTEN_SOCKET, ::fcntl(socket.get(), F_DUPFD_CLOEXEC, 0),  //
                               MHD_OPTION_CONNECTION_LIMIT, accepted,                                //
                               MHD_OPTION_NOTIFY_CONNECTION, &Callbacks::on_connection, this,        //
                               MHD_OPTION_URI_LOG_CALLBACK, &Callbacks::on_first_line, this,         //
                               MHD_OPTION_NOTIFY_COMPLETED, &Callbacks::on_completed, this, MHD_OPTION_END);
    if (daemon_ == nullptr) throw std::runtime_error("the HTTP server could not be started");
}

HttpServer::~HttpServer() {
    connections_.cancel_all();
    MHD_stop_daemon(daemon_);
}

}  // namespace rfaudit::workbench
