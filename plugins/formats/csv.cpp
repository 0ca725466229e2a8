// A spreadsheet with a claim a row. What is no claim gets a row too, so that nothing unread drops out of the sheet.
#include <fmt/core.h>

#include "plugins/formats/wording.hpp"
#include "plugins/formats/writer.hpp"

namespace rfaudit {
namespace {

// The byte-order mark is how Excel knows UTF-8.
constexpr std::string_view header =
    "\xEF\xBB\xBF"
    "path,fcc_id,report_number,verdict,record,page,line,row,quantity,stated,recomputed,unit,status,rule,working,cause,"
    "cites,severity,message,fingerprint,waived,sheet,cell,value\r\n";

struct Row {
    const char* record;
    const Place& place;
    const Claim* claim = nullptr;
    std::optional<std::size_t> finding;
    std::string message;
};

std::string counted_from_one(int number) {
    return number > 0 ? std::to_string(number) : "";
}

// Each with its comma.
std::string fields(std::initializer_list<std::string_view> texts) {
    std::string line;
    for (const std::string_view text : texts) line += csv_field(text) + ',';
    return line;
}

std::string line_of(const Row& row, const Outcome& outcome) {
    const Audit& audit = outcome.audit;
    const Finding no_finding;
    const Review no_review;
    const Finding& finding = row.finding ? audit.findings.at(*row.finding) : no_finding;
    const Claim worked = finding.exposure ? as_claim(audit.exposures.at(*finding.exposure)) : Claim();
    const Claim& claim = row.claim != nullptr ? *row.claim : worked;
    const Review& review = row.finding ? outcome.reviews.at(*row.finding) : no_review;
    const SheetCell cell = row.place.workbook.value_or(SheetCell{});

    const std::string line =
        fields({outcome.path, audit.fcc_id, audit.report_number, outcome.skipped.empty() ? name_of(audit.verdict) : "",
                row.record, counted_from_one(row.place.page), counted_from_one(row.place.line), row.place.excerpt.row,
                claim.quantity}) +
        csv_number(claim.stated) + ',' + csv_number(claim.recomputed_text) + ',' +
        fields({claim.unit, row.claim != nullptr ? name_of(claim.status) : "", row.finding ? finding.rule : claim.rule,
                claim.working, claim.cause, row.finding ? finding.cites : claim.cites,
                row.finding ? name_of(finding.severity) : "", row.finding ? finding.message : row.message,
                review.fingerprint, review.reason, cell.sheet, cell.cell}) +
        (row.claim != nullptr ? fmt::format("{}", claim.value) : "");
    return line + "\r\n";
}

class CsvWriter : public Writer {
  public:
    using Writer::Writer;

    std::string begin() override { return std::string(header); }

    std::string add(const Outcome& outcome) override {
        const Wording wording(messages(), outcome);
        const Audit& audit = outcome.audit;
        std::vector<Row> rows;
        for (const Claim& claim : audit.claims) {
            rows.push_back({"claim", claim.place, &claim, {}, claim.recomputed ? "" : wording.sentence(claim)});
        }
        for (std::size_t at = 0; at < audit.findings.size(); ++at) {
            const Finding& finding = audit.findings[at];
            const bool has_own_working = finding.exposure || !finding.claim;
            if (!has_own_working && !rows.at(*finding.claim).finding) {
                rows[*finding.claim].finding = at;
            } else {
                rows.push_back({"finding", finding.place, nullptr, at});
            }
        }
        for (const Gap& gap : audit.gaps) rows.push_back({"gap", gap.place, nullptr, {}, gap.reason});
        const Place nowhere;
        if (rows.empty()) rows.push_back({"document", nowhere, nullptr, {}, wording.headline()});

        std::string text;
        for (const Row& row : rows) text += line_of(row, outcome);
        return text;
    }

    std::string skip(const Skipped& file) override {
        return line_of({"skipped", {}, nullptr, {}, file.reason}, {.path = file.path, .skipped = file.reason});
    }
};

}  // namespace

std::unique_ptr<Writer> csv_writer(WriterOptions options) {
    return std::make_unique<CsvWriter>(std::move(options));
}

}  // namespace rfaudit
