// The sentences about an application that all formats share. They hold report text as it is: each format escapes them.
#pragma once

#include "plugins/formats/wording.hpp"
#include "plugins/pipeline/application.hpp"

namespace rfaudit {

// The names in the JSON: "test_report".
const char* name_of(ExhibitKind kind);

class ApplicationWording {
  public:
    ApplicationWording(const Messages& messages, const ApplicationOutcome& application)
        : messages_(messages), application_(application) {}

    // "1 error and 2 warnings between 5 exhibits. 1 comparison could not be made."
    [[nodiscard]] std::string headline() const;
    // For its colour.
    [[nodiscard]] Verdict verdict() const;
    // "test report"
    [[nodiscard]] std::string kind(std::size_t exhibit) const;
    // "test report dts.pdf, page 48"
    [[nodiscard]] std::string where(const Citation& citation) const;
    // "22.91 dBm peak"
    [[nodiscard]] std::string figure(const Fact& fact) const;

    // The exhibits that have a figure for some radio.
    [[nodiscard]] std::vector<std::size_t> columns() const;
    // What one of them gives for a radio; its band only for want of anything else.
    [[nodiscard]] std::vector<const Citation*> cell(const RadioRow& radio, std::size_t exhibit) const;
    // "not evaluated" or "–"
    [[nodiscard]] std::string empty_cell(const RadioRow& radio, std::size_t exhibit) const;
    // The table in aligned columns, with a line for each figure. The lines are printable.
    [[nodiscard]] std::vector<std::string> table_lines() const;

    // By index into Application::findings. Its severity, or "waived".
    [[nodiscard]] std::string standing(std::size_t finding) const;
    // "10^(22.91/10) × 2.55 / (4π × 20²) = 0.0992 mW/cm²"; empty if it was not worked again.
    [[nodiscard]] std::string working(std::size_t finding) const;
    // The working, the citation and the waiver, a line each.
    [[nodiscard]] std::vector<std::string> explanation(std::size_t finding) const;
    // All about it, in printable lines.
    [[nodiscard]] std::string comment(std::size_t finding) const;

  private:
    const Messages& messages_;
    const ApplicationOutcome& application_;
};

// What a baseline says of a finding: "remains" or "new"; empty without a baseline, or for a note.
std::string history_of(const std::optional<Revision>& revision, Severity severity, const Review& review);

// The same in words.
std::string history_remark(const Messages& messages, const std::optional<Revision>& revision, Severity severity,
                           const Review& review);

// "Against old/mpe.pdf: 2 fixed, 1 remains, 0 new.", then each fixed finding and each change.
std::vector<std::string> revision_lines(const Messages& messages, const Revision& revision, std::size_t open);

// The errors and warnings, waived or not.
template <class Findings>
std::size_t open_among(const Findings& findings) {
    std::size_t open = 0;
    for (const auto& finding : findings) open += finding.severity != Severity::note ? 1 : 0;
    return open;
}

}  // namespace rfaudit
