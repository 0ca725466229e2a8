// Bytes become pages, pages a report, and the report an audit.
#include "plugins/worker/inspect.hpp"

#include <algorithm>

#include "engine/check/check.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/annotate.hpp"
#include "extractors/read_document.hpp"
#include "extractors/records/read_report.hpp"
#include "extractors/text/decode.hpp"
#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/worker/marks.hpp"
#include "plugins/worker/pictures.hpp"
#include "plugins/worker/records_file.hpp"
#include "plugins/worker/review.hpp"

namespace rfaudit {
namespace {

// Results are often kept beside their reports. They quote wrong numbers, and must not be audited in turn.
bool is_own_result(std::string_view head) {
    head = head.substr(0, 200);
    const auto signatures = {R"({"schema":1,"rfaudit":)", R"(<meta name="generator" content="rfaudit )",
                             "path,fcc_id,report_number,verdict,", R"("version":"2.1.0","runs":)"};
    return std::ranges::any_of(signatures, [&](const char* text) { return head.find(text) != std::string_view::npos; });
}

void limit_brackets(const Text& text) {
    std::size_t depth = 0;
    for (const char byte : text.chars) {
        if (byte == '(' || byte == '[') limits::enforce(limits::nesting, ++depth);
        if ((byte == ')' || byte == ']') && depth > 0) --depth;
    }
}

// No printed equation nests this deep, so the file is refused before its text is searched for one.
void limit_brackets(const Page& page) {
    for (const Block& block : page.blocks) {
        if (const auto* table = std::get_if<Table>(&block)) {
            for (const Cell& cell : table->cells) limit_brackets(cell.text);
        } else {
            limit_brackets(std::get<Text>(block));
        }
    }
}

Extract extract_from(std::string_view bytes, const AuditOptions& options, const Rulebook& rules) {
    if (is_own_result(bytes)) throw ReadError(rules.messages.say("worker.own-result"));
    if (is_records_file(bytes)) return parse_records(decode_text(bytes), rules);
    const auto on_topic = [&](std::string_view text) { return is_about_exposure(text, rules); };
    const Document document = read_document(bytes, {options.password, options.ocr, on_topic});
    for (const Page& page : document.pages) limit_brackets(page);
    return {document.format, read_report(document, rules)};
}

void illustrate(Outcome& outcome, std::string_view pdf, const Extras& extras, const std::string& password,
                const Messages& messages) {
    if (extras.pictures) outcome.pictures = pictures_of(pdf, outcome.audit.findings, password);
    if (!extras.annotated_pdf) return;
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
        Extract extract = extract_from(bytes, options, rules);
        outcome.format = extract.format;
        if (request.extras.records) {
            outcome.audit.gaps = extract.report.gaps;
            outcome.records = records_json(std::move(extract));
            return outcome;
        }
        outcome.audit = check(extract.report, rules, {options.assume, options.explain});
    } catch (const ReadError& error) {
        outcome.audit = unreadable({}, error.what()).audit;
        return outcome;
    }
    review(outcome, settings.waivers, options.ignore);
    if (kind_of(bytes) == FileKind::pdf) illustrate(outcome, bytes, request.extras, options.password, rules.messages);
    return outcome;
}

bool is_no_document(std::string_view head) {
    return kind_of(head) == FileKind::other || is_own_result(head) || head.starts_with("#!/");
}

}  // namespace

Outcome inspect(const Request& request, const Settings& settings, const Rulebook& rules) {
    if (request.bytes) return inspect_bytes(*request.bytes, request, settings, rules);
    try {
        InputFile file(request.path);
        if (request.may_skip && is_no_document(file.head(sniffed_bytes)))
            return {.path = request.path, .skipped = rules.messages.say("skipped.other")};
        return inspect_bytes(std::move(file).whole(), request, settings, rules);
    } catch (const ReadError& error) {
        return unreadable(request.path, error.what());
    }
}

}  // namespace rfaudit
