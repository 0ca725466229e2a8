// rfaudit check: files in, one output format out, in the order of the files whatever the number of jobs.
#include <sched.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "extractors/text/decode.hpp"
#include "plugins/cli/annotated_copies.hpp"
#include "plugins/cli/commands.hpp"
#include "plugins/cli/inputs.hpp"
#include "plugins/cli/interrupt.hpp"
#include "plugins/cli/output.hpp"
#include "plugins/cli/progress.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"
#include "plugins/pipeline/baseline.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/worker/inspect.hpp"

namespace rfaudit {
namespace {

struct OutputFormat {
    std::string_view name;
    std::unique_ptr<Writer> (*make)(WriterOptions);
};

constexpr std::array<OutputFormat, 7> formats{{{"text", text_writer},
                                               {"json", json_writer},
                                               {"jsonl", jsonl_writer},
                                               {"csv", csv_writer},
                                               {"sarif", sarif_writer},
                                               {"html", html_writer},
                                               {"letter", letter_writer}}};

std::size_t available_cores() {
    cpu_set_t cores;
    return ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::size_t>(CPU_COUNT(&cores)) : 1;
}

bool wants_colour(const std::string& choice, const Output& output) {
    if (choice != "auto") return choice == "always";
    const char* no_colour = std::getenv("NO_COLOR");
    return output.is_terminal() && terminal_is_capable() && (no_colour == nullptr || *no_colour == 0);
}

std::unique_ptr<Baseline> baseline_at(const std::string& path, const AuditOptions& options) {
    if (path.empty()) return nullptr;
    try {
        return std::make_unique<Baseline>(decode_text(InputFile(path).whole()), path, options.ignore);
    } catch (const ReadError& error) {
        throw OptionError(path + ": " + error.what());
    }
}

class CheckRun {
  public:
    CheckRun(const CheckArguments& arguments, const Auditor& auditor, Inputs& inputs)
        : arguments_(arguments),
          auditor_(auditor),
          inputs_(inputs),
          baseline_(baseline_at(arguments.baseline, auditor.options())),
          output_(arguments.output),
          writer_(std::ranges::find(formats, arguments.format, &OutputFormat::name)
                      ->make({auditor.rules().messages, auditor.trail(), arguments.all,
                              wants_colour(arguments.colour, output_), &auditor.rules()})),
          summary_(auditor.waivers()),
          progress_(inputs.size()) {
        if (!arguments.annotate.empty()) copies_.emplace(arguments.annotate, inputs);
    }

    int run(const Cancellation& cancellation) {
        output_.write(writer_->begin());
        const std::size_t jobs = arguments_.jobs > 0 ? arguments_.jobs : available_cores();
        if (arguments_.application) {
            for (auto& [name, files] : inputs_.applications(extras())) {
                for (Request& file : files) file.may_skip = file.may_skip || arguments_.skip_others;
                take(audit_application(auditor_, name, std::move(files), jobs, &cancellation));
            }
        } else {
            auditor_.audit_all([&] { return next(); }, [&](Outcome outcome) { take(std::move(outcome)); }, jobs,
                               &cancellation);
        }
        progress_.clear();
        output_.write(writer_->end(summary_));
        output_.commit();
        sum_up();
        return copy_missing_ ? exit_code::wrong_call : summary_.exit_code(arguments_.fail_on);
    }

  private:
    [[nodiscard]] Extras extras() const {
        return {.annotated_pdf = copies_.has_value(),
                .annotate_confirmed = arguments_.all,
                .pictures = arguments_.format == "html",
                .skip_notes = arguments_.skip_others};
    }

    std::optional<Request> next() {
        auto request = inputs_.next(extras());
        if (request && arguments_.skip_others) request->may_skip = true;
        return request;
    }

    void take(ApplicationOutcome application) {
        if (baseline_) baseline_->compare(application);
        if (output_.is_terminal()) progress_.clear();
        output_.write(writer_->take(application, summary_));
        for (const Outcome& document : application.documents) {
            save_copy(document);
            if (document.container.empty()) progress_.advance();
        }
    }

    void take(Outcome outcome) {
        if (baseline_) baseline_->compare(outcome);
        if (!outcome.only_contents) {
            if (output_.is_terminal()) progress_.clear();
            output_.write(writer_->take(outcome, summary_));
            save_copy(outcome);
        }
        if (outcome.container.empty()) progress_.advance();
    }

    // A copy that cannot be made does not cost the other documents their audit.
    void save_copy(const Outcome& outcome) {
        std::string failure = outcome.annotation_error;
        try {
            if (!outcome.annotated_pdf.empty()) copies_->save(outcome.path, outcome.annotated_pdf);
        } catch (const OutputError& error) {
            failure = error.what();
        }
        if (failure.empty()) return;
        progress_.clear();
        complain(outcome.path + ": no annotated copy: " + failure);
        copy_missing_ = true;
    }

    void sum_up() const {
        const Messages& messages = auditor_.rules().messages;
        for (const Waiver& waiver : summary_.stale_waivers()) complain(stale_notice(messages, waiver));
        for (const std::string& path : baseline_ ? baseline_->unanswered() : std::vector<std::string>())
            complain(messages.say("revision.unanswered", {{"path", path}}));
        const bool on_screen_already = arguments_.format == "text" && arguments_.output.empty();
        const bool worth_saying = summary_.documents() == 0 || ::isatty(STDERR_FILENO) == 1;
        if (worth_saying && !on_screen_already) complain(summary_.sentence(messages));
    }

    const CheckArguments& arguments_;
    const Auditor& auditor_;
    Inputs& inputs_;
    std::unique_ptr<Baseline> baseline_;
    Output output_;
    std::unique_ptr<Writer> writer_;
    Summary summary_;
    Progress progress_;
    std::optional<AnnotatedCopies> copies_;
    bool copy_missing_ = false;
};

}  // namespace

std::vector<std::string> format_names() {
    std::vector<std::string> names;
    for (const OutputFormat& format : formats) names.emplace_back(format.name);
    return names;
}

void run_check(const CheckArguments& arguments, const AuditOptions& options) {
    if (arguments.paths.empty() && arguments.files_from.empty()) {
        throw OptionError("check needs a file or a folder, as in: rfaudit check report.pdf");
    }
    const auto baseline = identity_of(arguments.baseline);
    if (baseline && baseline == identity_of(arguments.output))
        throw OptionError(arguments.baseline + " is both the baseline and the output; choose another output file");
    const Auditor auditor(options, inspect);
    require_known_rules(options.ignore, auditor.rules());
    Inputs inputs(arguments.paths, arguments.files_from, {arguments.output, arguments.annotate});
    const Cancellation& cancellation = cancel_on_signals();
    const int status = CheckRun(arguments, auditor, inputs).run(cancellation);
    // Everything is written. Freeing the rules and unloading the libraries would add a tenth to a short report's time.
    auditor.end_workers();
    std::_Exit(status);
}

}  // namespace rfaudit
