// rfaudit extract: one document's records, read in a worker as for an audit.
#include "plugins/cli/commands.hpp"
#include "plugins/cli/inputs.hpp"
#include "plugins/cli/interrupt.hpp"
#include "plugins/cli/output.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/pipeline/auditor.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/worker/inspect.hpp"

namespace rfaudit {

int run_extract(const std::string& path, const std::string& output, const AuditOptions& options) {
    if (is_folder(path)) throw OptionError(path + " is a folder; extract reads one file");
    const Auditor auditor(options, inspect);
    Request request = Inputs({path}, "", {.output = output}).next({.records = true}).value();
    const Outcome outcome = auditor.audit(std::move(request), &cancel_on_signals());
    const Messages& messages = auditor.rules().messages;
    const Wording wording(messages, outcome);
    if (outcome.audit.verdict == Verdict::unreadable) {
        complain(path + ": " + wording.headline());
        return exit_code::not_read;
    }
    write_whole(output, outcome.records);
    for (const Gap& gap : outcome.audit.gaps) complain(joined({path, wording.where(gap.place), gap.reason}, ": "));
    return outcome.audit.gaps.empty() ? exit_code::clean : exit_code::not_read;
}

}  // namespace rfaudit
