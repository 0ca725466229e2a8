// What passes between an auditor and its workers, as bytes. Both ends are the same build on the same machine, which
// the greeting makes sure of, so numbers travel as they lie in memory.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit::wire {

// The bytes are not what encode() makes: the sender's memory was corrupt.
class Garbled : public std::runtime_error {
  public:
    Garbled() : std::runtime_error("garbled message") {}
};

// A worker executable's first message. It names the version and the layout of the messages.
std::string greeting();

// For Settings, Request, Outcome, KeptExtract and WorkbenchOptions.
template <class Message>
std::string encode(const Message& message);
template <class Message>
Message decode(std::string_view bytes);

}  // namespace rfaudit::wire
