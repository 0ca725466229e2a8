// The stable names of results.
#include "plugins/pipeline/outcome.hpp"

#include <array>

namespace rfaudit {
namespace {

template <class Enum, class... Names>
const char* pick(Enum value, Names... names) {
    return std::array{names...}.at(static_cast<std::size_t>(value));
}

}  // namespace

const char* name_of(Status status) {
    return pick(status, "ok", "rounding", "wrong", "unverifiable");
}

const char* name_of(Severity severity) {
    return pick(severity, "error", "warning", "note");
}

const char* name_of(Stated stated) {
    return pick(stated, "none", "complies", "does_not_comply");
}

const char* name_of(Verdict verdict) {
    return pick(verdict, "unreadable", "conclusion_fails", "discrepancies", "incomplete", "consistent",
                "nothing_to_check");
}

const char* name_of(Format format) {
    return pick(format, "pdf", "text", "docx");
}

Outcome unreadable(std::string path, std::string cause) {
    return {.path = std::move(path), .audit = {.verdict = Verdict::unreadable, .error = std::move(cause)}};
}

const char* product_version() {
    return RFAUDIT_VERSION;
}

}  // namespace rfaudit
