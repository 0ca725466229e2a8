#include "plugins/serve/downloads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/serve/toml_text.hpp"
#include "plugins/serve/word_letter.hpp"
#include "plugins/serve/zip_writer.hpp"

namespace rfaudit::workbench {
namespace {

struct Output {
    std::string_view format;
    std::string_view file;
    const char* type;
    std::unique_ptr<Writer> (*make)(WriterOptions);

    [[nodiscard]] Extras extras() const { return {.pictures = format == "html"}; }
};

constexpr std::array<Output, 7> outputs{{{"json", "result.json", "application/json", json_writer},
                                         {"text", "result.txt", "text/plain; charset=utf-8", text_writer},
                                         {"jsonl", "result.jsonl", "application/x-ndjson", jsonl_writer},
                                         {"csv", "numbers.csv", "text/csv; charset=utf-8", csv_writer},
                                         {"sarif", "result.sarif", "application/sarif+json", sarif_writer},
                                         {"html", "review.html", "text/html; charset=utf-8", html_writer},
                                         {"letter", "letter.txt", "text/plain; charset=utf-8", letter_writer}}};

// The store's other waivers are about other reports, so none is called stale.
std::vector<std::string> parts_of(const Output& output, const ApplicationOutcome& results, const Work& work) {
    const auto writer =
        output.make({.messages = work.messages(), .trail = work.auditing->trail, .rules = &work.auditor().rules()});
    Summary summary;
    std::vector<std::string> parts{writer->begin()};
    for (const Outcome& outcome : results.documents) {
        if (!outcome.only_contents) parts.push_back(writer->take(outcome, summary));
    }
    if (!results.exhibits.empty()) {
        summary.add(results);
        parts.push_back(writer->compared(results));
    }
    parts.push_back(writer->end(summary));
    return parts;
}

// A name that unpacks into the folder itself, on any system.
std::string stem_of(std::string_view path) {
    std::string stem = printable(file_name(path).substr(0, 200));
    if (const auto dot = stem.rfind('.'); dot != std::string::npos && stem.size() - dot == 4) stem.resize(dot);
    std::ranges::replace_if(
        stem, [](char byte) { return std::string_view(R"(\:*?"<>|)").find(byte) != std::string_view::npos; }, '_');
    return stem;
}

std::string marked_up_pdfs(const OpenReview& review, const Work& work) {
    std::vector<NamedBytes> files;
    std::string failures;
    ApplicationOutcome results = review.results({.annotated_pdf = true}, work);
    for (Outcome& outcome : results.documents) {
        if (!outcome.annotation_error.empty())
            failures += printable(outcome.path + ": " + outcome.annotation_error) + '\n';
        if (outcome.annotated_pdf.empty()) continue;
        std::string name = stem_of(outcome.path) + ".annotated.pdf";
        for (int copy = 2; std::ranges::count(files, name, &NamedBytes::name) > 0; ++copy)
            name = fmt::format("{}-{}.annotated.pdf", stem_of(outcome.path), copy);
        files.push_back({name, std::move(outcome.annotated_pdf)});
    }
    if (!failures.empty()) files.push_back({"not-marked-up.txt", failures});
    if (files.empty()) throw Refusal(HttpStatus::not_found, "this review has no PDF to mark up");
    return zipped(files);
}

std::string own_waivers(const OpenReview& review, const Work& work) {
    std::vector<Waiver> waivers = work.auditor().waivers();
    std::erase_if(waivers, [&](const Waiver& waiver) { return !review.has_finding(waiver.fingerprint); });
    return waivers_text(waivers);
}

Response content_of(const std::string& name, const OpenReview& review, const Work& work) {
    if (name == "marked-up.zip") return {marked_up_pdfs(review, work), "application/zip"};
    if (name == "waivers.toml") return {own_waivers(review, work), "application/toml"};
    const bool is_for_word = name == "letter.docx";
    const auto* output = std::ranges::find(outputs, is_for_word ? "letter.txt" : name, &Output::file);
    if (output == outputs.end()) throw Refusal(HttpStatus::not_found, "there is no such download");
    const auto parts = parts_of(*output, review.results(output->extras(), work), work);
    if (!is_for_word) return {joined(parts, ""), output->type};
    return {word_letter(parts), "application/vnd.openxmlformats-officedocument.wordprocessingml.document"};
}

}  // namespace

Response checked(Request file, const std::string& format, const Work& work) {
    const auto* output = std::ranges::find(outputs, format.empty() ? "json" : format, &Output::format);
    if (output == outputs.end())
        throw Refusal(HttpStatus::bad_request, "the format is json, jsonl, text, csv, sarif, html or letter");
    file.extras = output->extras();
    const ApplicationOutcome results{.documents =
                                         work.auditor().audit_with_contents(std::move(file), work.cancellation)};
    return {joined(parts_of(*output, results, work), ""), output->type};
}

Response download(const std::string& name, const OpenReview& review, const Work& work) {
    Response response = content_of(name, review, work);
    response.extra.emplace_back("Content-Disposition", fmt::format(R"(attachment; filename="{}")", name));
    return response;
}

}  // namespace rfaudit::workbench
