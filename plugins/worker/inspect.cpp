// Bytes become pages, pages a report, and the report an audit.
#include "plugins/worker/inspect.hpp"

#include "engine/check/check.hpp"
#include "extractors/pdf/annotate.hpp"
#include "extractors/read_document.hpp"
#include "extractors/records/read_report.hpp"
#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/worker/marks.hpp"
#include "plugins/worker/review.hpp"

namespace rfaudit {
namespace {

Report report_in(std::string_view bytes, const AuditOptions& options, const Rulebook& rules, Format& format) {
    const Document document = read_document(
        bytes, {.password = options.password, .ocr = options.ocr, .is_about_exposure = [&](std::string_view text) {
                    return is_about_exposure(text, rules);
                }});
    format = document.format;
    return read_report(document, rules);
}

void annotate(Outcome& outcome, std::string_view pdf, const Extras& extras, const std::string& password,
              const Messages& messages) {
    try {
        outcome.annotated_pdf = annotate_pdf(pdf, marks_of(outcome, extras.annotate_confirmed, messages), password);
    } catch (const ReadError& error) {
        outcome.annotation_error = error.what();
    }
}

Outcome inspect_bytes(std::string_view bytes, const Request& request, const Settings& settings, const Rulebook& rules) {
    const AuditOptions& options = settings.options;
    Outcome outcome{.path = request.path, .sha256 = sha256(bytes)};
    try {
        const Report report = report_in(bytes, options, rules, outcome.format);
        outcome.audit = check(report, rules, {options.assume});
    } catch (const ReadError& error) {
        outcome.audit = unreadable({}, error.what()).audit;
        return outcome;
    }
    review(outcome, settings.waivers, options.ignore);
    if (kind_of(bytes) != FileKind::pdf) return outcome;
    if (request.extras.annotated_pdf) annotate(outcome, bytes, request.extras, options.password, rules.messages);
    return outcome;
}

}  // namespace

Outcome inspect(const Request& request, const Settings& settings, const Rulebook& rules) {
    if (request.bytes) return inspect_bytes(*request.bytes, request, settings, rules);
    try {
        InputFile file(request.path);
        if (request.may_skip && kind_of(file.head(sniffed_bytes)) == FileKind::other) {
            return {.path = request.path, .skipped = true};
        }
        return inspect_bytes(std::move(file).whole(), request, settings, rules);
    } catch (const ReadError& error) {
        return unreadable(request.path, error.what());
    }
}

}  // namespace rfaudit
