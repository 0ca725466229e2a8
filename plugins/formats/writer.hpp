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
    const Rulebook* rules = nullptr;  // for a format that describes the rules that it names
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
    // For a format that has no end in which to list the skipped files.
    virtual std::string skip(const Skipped& /*file*/) { return {}; }
    // What was found between the exhibits of an application, after their own parts. Unless a format has a form for it,
    // each finding is given as one of the exhibit that it cites first.
    virtual std::string compared(const ApplicationOutcome& application);
    virtual std::string end(const Summary& /*summary*/) { return {}; }

    // Counts a document or a skipped file, and gives its part.
    std::string take(const Outcome& outcome, Summary& summary) {
        if (outcome.skipped.empty()) {
            summary.add(outcome);
            return add(outcome);
        }
        summary.add(Skipped{outcome.path, outcome.skipped});
        return skip(summary.skipped().back());
    }

    // The same for an application: its exhibits, and then what was found between them.
    std::string take(const ApplicationOutcome& application, Summary& summary);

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
