// An HTTP server over libmicrohttpd, with a thread for each connection. It knows no route.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "plugins/pipeline/cancellation.hpp"
#include "plugins/serve/connections.hpp"
#include "plugins/serve/response.hpp"

struct MHD_Daemon;

namespace rfaudit::workbench {

struct HttpRequest {
    std::string method;
    std::string path;
    std::map<std::string, std::string> query;
    std::map<std::string, std::string> headers;  // by name in lower case
    std::string local_host;                      // the address and port that the client reached, as a URL has them
    std::string body;
    const Cancellation* cancellation = nullptr;  // for when the client hangs up, or the server stops

    // Empty where there is none.
    [[nodiscard]] std::string parameter(const std::string& name) const;
    [[nodiscard]] std::string header(const std::string& name) const;
};

// What is to be done with a request once its body has come.
struct Admission {
    std::size_t most_bytes = 0;
    std::function<Response(HttpRequest&)> answer;
};

// Sees a request's headers, before any of its body is read. Both it and the answer may throw Refusal.
using Admit = std::function<Admission(const HttpRequest&)>;

class HttpServer {
  public:
    // Takes over a socket that listens.
    HttpServer(Descriptor socket, Admit admit, double patience);
    HttpServer(const HttpServer&) = delete;
    HttpServer& operator=(const HttpServer&) = delete;
    ~HttpServer();  // cancels what is under way

    // To be called several times a second.
    void sweep() { connections_.sweep(); }

  private:
    friend struct Callbacks;

    Admit admit_;
    Connections connections_;
    MHD_Daemon* daemon_ = nullptr;
};

}  // namespace rfaudit::workbench
