// Output formats. Each turns a stream of outcomes into a stream of text, and the same outcomes into the same text.
#pragma once

#include <memory>
#include <string>

#include "engine/rules/messages.hpp"
#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

struct WriterOptions {
    const Messages& messages;
    Trail trail;
    bool all = false;  // show the confirmed numbers too, in a format that otherwise leaves them out
    bool colour = false;
};

// Each function returns the next part of the output.
class Writer {
  public:
    explicit Writer(WriterOptions options) : options_(std::move(options)) {}
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    virtual ~Writer() = default;

    virtual std::string begin() { return {}; }
    virtual std::string add(const Outcome& outcome) = 0;
    virtual std::string end(const Summary& /*summary*/) { return {}; }

  protected:
    [[nodiscard]] const WriterOptions& options() const { return options_; }
    [[nodiscard]] const Messages& messages() const { return options_.messages; }

  private:
    WriterOptions options_;
};

std::unique_ptr<Writer> text_writer(WriterOptions options);
std::unique_ptr<Writer> json_writer(WriterOptions options);
std::unique_ptr<Writer> jsonl_writer(WriterOptions options);
std::unique_ptr<Writer> csv_writer(WriterOptions options);
std::unique_ptr<Writer> sarif_writer(WriterOptions options);
std::unique_ptr<Writer> html_writer(WriterOptions options);
std::unique_ptr<Writer> letter_writer(WriterOptions options);

}  // namespace rfaudit
