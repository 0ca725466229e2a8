// What the readers of whole pages and of pictures share: the document, what it speaks of, and the time and the cores.
#pragma once

#include <chrono>
#include <optional>

#include "extractors/ocr/scanner.hpp"
#include "extractors/ocr/scans.hpp"

namespace rfaudit::ocr {

class Triage {
  public:
    Triage(Document& whole, const std::vector<Unread>& parts, const std::function<std::string()>& pdf,
           const ReadOptions& chosen)
        : document(whole), unread(parts), options(chosen), scanner(pdf), exposure_(parts.size()) {}

    // Whether a text matches one of the vocabulary's lists of patterns.
    [[nodiscard]] bool matches(std::string_view list, std::string_view text) const;
    bool speaks_of_exposure(std::size_t page);
    bool is_exposure_report();
    // A calculation may run on for some pages after one that names its subject, until another test begins.
    bool may_hold_calculation(std::size_t page);
    void forget_text() { exposure_.assign(exposure_.size(), std::nullopt); }

    [[nodiscard]] bool is_late() const;
    // Calls `work` with each number below `count`, on as many cores as are allowed. It may render, and touch its own
    // page, but nothing else.
    void spread(std::size_t count, const std::function<void(std::size_t)>& work) const;

    Document& document;
    const std::vector<Unread>& unread;
    const ReadOptions& options;
    Scanner scanner;

  private:
    std::vector<std::optional<bool>> exposure_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// On one line.
std::string text_in(const Page& page);

inline void set_fault(Page& page, std::string key, std::string detail = {}) {
    page.fault = std::move(key);
    page.fault_detail = std::move(detail);
}

// Laboratories paste tables from a spreadsheet as pictures.
void read_pictures(Triage& triage);

}  // namespace rfaudit::ocr
