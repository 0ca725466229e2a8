// Bytes become pages, pages a report, and the report an audit.
#include "plugins/worker/inspect.hpp"

#include <algorithm>

#include "engine/application/calculation.hpp"
#include "engine/verdict/check.hpp"
#include "extractors/exhibits/read_exhibit.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/annotate.hpp"
#include "extractors/read_document.hpp"
#include "extractors/records/correct.hpp"
#include "extractors/records/read_report.hpp"
#include "extractors/text/decode.hpp"
#include "extractors/workbook/read_workbook.hpp"
#include "plugins/formats/wording.hpp"
#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/wire.hpp"
#include "plugins/worker/contents.hpp"
#include "plugins/worker/marks.hpp"
#include "plugins/worker/no_report.hpp"
#include "plugins/worker/pictures.hpp"
#include "plugins/worker/places.hpp"
#include "plugins/worker/records_file.hpp"
#include "plugins/worker/review.hpp"
#include "plugins/worker/view.hpp"

namespace rfaudit {
namespace {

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

// `document` gets the pages; a file of records has none.
Extract extract_from(std::string_view bytes, const Request& request, const AuditOptions& options, const Rulebook& rules,
                     View& view, Document& document) {
    if (is_own_result(bytes)) throw ReadError(rules.messages.say("worker.own-result"));
    if (is_records_file(bytes)) return parse_records(decode_text(bytes), rules);
    if (is_json(bytes)) throw ReadError(rules.messages.say("worker.json"));
    const auto on_topic = [&](std::string_view text) { return is_about_exposure(text, rules); };
    const auto matches = std::bind_front(&Vocabulary::matches, &rules.vocabulary);
    document = read_document(bytes, {options.password, options.ocr, on_topic, matches, request.cores});
    for (const Page& page : document.pages) limit_brackets(page);
    Report report = read_report(document, rules);
    for (const Notice& gap : document.gaps) {
        report.gaps.push_back({gap.place, rules.messages.say(gap.key, {{"detail", gap.detail}})});
    }
    for_each_place(report, [&](Place& place) { name_cell(place, document); });
    if (request.extras.view) view.pages = pages_json(document, report);
    return {document.format, std::move(report)};
}

// The PDF's own result names them, for whoever looks at that alone.
std::vector<Request> attachments_noted_in(Report& report, std::string_view pdf, const Request& request,
                                          const AuditOptions& options, const Messages& messages) {
    try {
        std::vector<Request> attachments = contents_of(pdf, request, options.password);
        if (attachments.empty()) return {};
        constexpr std::size_t most_named = 10;
        std::vector<std::string> names;
        for (const Request& attached : attachments) names.emplace_back(file_name(attached.path));
        if (names.size() > most_named) names.at(most_named) = "…";
        names.resize(std::min(names.size(), most_named + 1));
        report.notices.push_back({.rule = "file.attachments",
                                  .message = messages.say("file.attachments", {{"detail", joined(names, ", ")}})});
        return attachments;
    } catch (const ReadError& error) {
        report.gaps.push_back({.reason = messages.say("worker.attachments", {{"cause", error.what()}})});
        return {};
    }
}

Exhibit exhibit_of(const Document& document, Report report, const std::vector<std::string>& assumed, const Audit& audit,
                   const Rulebook& rules) {
    const bool calculates = calculates_exposure(audit, rules);
    Exhibit exhibit = read_exhibit(document, calculates, rules);
    if (document.pages.empty() && calculates) exhibit.kind = ExhibitKind::exposure;
    for (Fact& fact : exhibit.facts) name_cell(fact.place, document);
    if (!audit.device.radios.empty()) exhibit.report = std::move(report);
    exhibit.assumed = assumed;
    return exhibit;
}

// For the places that an application's findings cite.
Outcome with_marks(std::string_view pdf, const Request& request, const std::string& password) {
    return {.path = request.path,
            .annotated_pdf = request.extras.annotated_pdf ? annotate_pdf(pdf, request.marks, password) : "",
            .pictures = request.extras.pictures ? pictures_of(pdf, request.marks, password) : std::vector<Picture>()};
}

void illustrate(Outcome& outcome, std::string_view pdf, const Extras& extras, const std::string& password,
                const Messages& messages) {
    if (extras.pictures) outcome.pictures = pictures_of(pdf, outcome.audit.findings, password);
    if (extras.pictures && extras.exhibit) outcome.exhibit_pdf = pdf;
    if (!extras.annotated_pdf) return;
    try {
        outcome.annotated_pdf = annotate_pdf(pdf, marks_of(outcome, extras.annotate_confirmed, messages), password);
    } catch (const ReadError& error) {
        outcome.annotation_error = error.what();
    }
}

// Reads the document unless that has been done before, and lists its attachments.
Extract read(std::string_view bytes, const Request& request, const AuditOptions& options, const Rulebook& rules,
             Outcome& outcome, Document& document) {
    if (!request.as_read.empty()) {
        auto kept = wire::decode<KeptExtract>(request.as_read);
        document = std::move(kept.document);
        return std::move(kept.extract);
    }
    Extract extract = extract_from(bytes, request, options, rules, outcome.view, document);
    if (kind_of(bytes) == FileKind::pdf && !request.extras.records) {
        outcome.contents = attachments_noted_in(extract.report, bytes, request, options, rules.messages);
    }
    if (request.extras.view) outcome.view.as_read = wire::encode(KeptExtract{extract, document});
    return extract;
}

Outcome inspect_document(std::string_view bytes, const Request& request, const Settings& settings,
                         const Rulebook& rules) {
    const AuditOptions& options = settings.options;
    Outcome outcome{.path = request.path, .sha256 = sha256(bytes)};
    try {
        Document document;
        Extract extract = read(bytes, request, options, rules, outcome, document);
        if (!request.extras.exhibit) document = {};
        outcome.format = extract.format;
        if (request.extras.records) {
            outcome.audit.gaps = extract.report.gaps;
            const Device device = check(extract.report, rules).device;
            outcome.records = records_json(std::move(extract), device);
            return outcome;
        }
        const auto inputs = correct(extract.report, request.corrections, options.assume, rules);
        outcome.audit = check(extract.report, rules, {inputs, options.explain});
        if (request.extras.view) outcome.view.numbers = numbers_json(extract.report, outcome.audit, inputs, rules);
        if (request.extras.exhibit)
            outcome.exhibit = exhibit_of(document, std::move(extract.report), inputs, outcome.audit, rules);
    } catch (const ReadError& error) {
        outcome.audit = unreadable({}, error.what()).audit;
        return outcome;
    }
    review(outcome, settings.waivers, options.ignore);
    if (kind_of(bytes) == FileKind::pdf) illustrate(outcome, bytes, request.extras, options.password, rules.messages);
    return outcome;
}

Outcome skipped(const Request& request, const std::string& key, const Messages& messages) {
    return {.path = request.path, .skipped = messages.say("skipped." + key)};
}

// Like a folder, it has no result of its own; unless it was named, and holds nothing that could be audited.
Outcome inspect_archive(std::string_view bytes, const Request& request, const Settings& settings,
                        const Messages& messages) {
    Outcome outcome = unreadable(request.path, messages.say("worker.empty-archive"));
    outcome.sha256 = sha256(bytes);
    outcome.contents = contents_of(bytes, request, settings.options.password);
    const auto may_be_report = [](const Request& inner) { return inner.skip_as.empty(); };
    if (request.may_skip && outcome.contents.empty()) return skipped(request, "empty", messages);
    outcome.only_contents = request.may_skip || std::ranges::any_of(outcome.contents, may_be_report);
    return outcome;
}

std::string reason_to_skip(std::string_view bytes, const Request& request) {
    if (bytes.empty()) return is_named_as_document(request.path) ? "" : "empty";
    if (is_own_result(bytes)) return "own-result";
    return is_json(bytes) && !is_records_file(bytes) ? "json" : skip_key(bytes);
}

Outcome inspect_bytes(std::string_view bytes, const Request& request, const Settings& settings, const Rulebook& rules) {
    if (!request.marks.empty()) return with_marks(bytes, request, settings.options.password);
    if (request.extras.page > 0)
        return {.view = {.jpeg = page_picture(bytes, request.extras.page, settings.options.password)}};
    const std::string reason = request.may_skip ? reason_to_skip(bytes, request) : "";
    if (!reason.empty()) return skipped(request, reason, rules.messages);
    if (kind_of(bytes) == FileKind::archive && !request.extras.records) {
        return inspect_archive(bytes, request, settings, rules.messages);
    }
    Outcome outcome = inspect_document(bytes, request, settings, rules);
    if (request.extras.view && request.enclosure.depth > 0) outcome.view.bytes = bytes;
    const bool may_be_note = request.extras.skip_notes && outcome.audit.claims.empty() && !bytes.empty();
    return may_be_note && is_mere_note(bytes, rules) ? skipped(request, "note", rules.messages) : outcome;
}

}  // namespace

Outcome inspect(const Request& request, const Settings& settings, const Rulebook& rules) {
    try {
        if (request.bytes) return inspect_bytes(*request.bytes, request, settings, rules);
        InputFile file = request.opened >= 0 ? InputFile::handed_over(request.opened) : InputFile(request.path);
        // A film is passed over unread, whatever its size.
        const std::string reason = request.may_skip ? skip_key(file.head(sniffed_bytes)) : "";
        if (!reason.empty()) return skipped(request, reason, rules.messages);
        return inspect_bytes(std::move(file).whole(), request, settings, rules);
    } catch (const ReadError& error) {
        return unreadable(request.path, error.what());
    }
}

}  // namespace rfaudit
