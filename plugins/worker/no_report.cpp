#include "plugins/worker/no_report.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "extractors/read_document.hpp"

namespace rfaudit {
namespace {

// Enough of a decoding to find ASCII in UTF-16 and UTF-32.
std::string narrowed(std::string_view bytes) {
    std::string text(bytes);
    std::erase(text, '\0');
    return text.erase(0, text.find_first_not_of("\xEF\xBB\xBF\xFE\xFF \t\r\n"));
}

}  // namespace

bool is_own_result(std::string_view head) {
    head = head.substr(0, 200);
    const auto signatures = {R"({"schema":1,"rfaudit":)", R"(<meta name="generator" content="rfaudit )",
                             "path,fcc_id,report_number,verdict,", R"("version":"2.1.0","runs":)"};
    return std::ranges::any_of(signatures, [&](const char* text) { return head.find(text) != std::string_view::npos; });
}

bool is_json(std::string_view bytes) {
    const std::string head = narrowed(bytes.substr(0, sniffed_bytes));
    if (!head.starts_with('{') && !head.starts_with('[')) return false;
    // A report may open with "[1]" or "[Draft]", but does not end in a bracket as well.
    static const RE2 opening(R"(^[\[\s]*(\{\s*("([^"\\]|\\.)*"\s*:|\})|"|\]|([-+.\deE]+|true|false|null)\s*,))",
                             RE2::Latin1);
    const std::size_t last = bytes.find_last_not_of(std::string_view("\0 \t\r\n", 5));
    return (bytes[last] == '}' || bytes[last] == ']') && RE2::PartialMatch(head, opening);
}

bool is_mere_note(std::string_view bytes, const Rulebook& rules) {
    return kind_of(bytes) == FileKind::text && !rules.vocabulary.matches("power_unit", narrowed(bytes));
}

bool is_named_as_document(std::string_view path) {
    static const RE2 ending(R"((?i)\.(pdf|do[ct][xm]?|rtf|xls[xmb]?|od[ts]|zip)$)", RE2::Latin1);
    return RE2::PartialMatch({path.data(), path.size()}, ending);
}

}  // namespace rfaudit
