#include "extractors/ocr/scans.hpp"

#include <algorithm>
#include <chrono>
#include <span>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/ocr/program.hpp"
#include "extractors/ocr/scanner.hpp"

namespace rfaudit::ocr {
namespace {

// OCR takes seconds a page. These keep a document within about a minute, and are counts so that results repeat.
constexpr std::size_t most_pages = 12;
constexpr std::size_t probed_pages = 3;
constexpr std::size_t most_pictures = 4;
// On a busy machine they may not, and the cap on a worker's time would then lose the pages that were read as well.
constexpr std::chrono::seconds longest_ocr{75};

std::string text_of(const Page& page) {
    std::string chars;
    for (const Block& block : page.blocks) {
        visit_texts(block, [&](const Text& text) { chars.append(text.chars).append(" "); });
    }
    std::ranges::replace(chars, '\n', ' ');
    return chars;
}

bool has_text_within(const Page& page, const Box& box) {
    bool found = false;
    for (const Block& block : page.blocks) {
        visit_texts(block, [&](const Text& text) {
            found |= std::ranges::any_of(text.spans, [&](const Span& span) { return holds_middle_of(box, span.box); });
        });
    }
    return found;
}

void set_fault(Page& page, std::string key, std::string detail = {}) {
    page.fault = std::move(key);
    page.fault_detail = std::move(detail);
}

class Triage {
  public:
    Triage(Document& document, const std::vector<Unread>& unread, const std::function<std::string()>& pdf,
           const ReadOptions& options)
        : document_(document), unread_(unread), options_(options), scanner_(pdf) {}

    void read_whole_pages() {
        const auto scans = static_cast<std::size_t>(std::ranges::count(unread_, true, &Unread::whole_page));
        if (scans == 0) return;
        mostly_scans_ = scans * 2 >= unread_.size();
        // Where a document's own text shows it to be about something else, so are its scanned pages.
        if (!mostly_scans_ && !is_exposure_report()) return;
        for (std::size_t first = 0; first < unread_.size(); ++first) {
            std::size_t end = first;
            while (end < unread_.size() && unread_[end].whole_page) ++end;
            if (end > first) read_run(std::span(document_.pages).subspan(first, end - first));
            first = end;
        }
    }

    // Laboratories paste tables from a spreadsheet as pictures.
    void read_pictures() {
        std::size_t tried = 0;
        for (std::size_t index = 0; index < unread_.size(); ++index) {
            Page& page = document_.pages[index];
            if (unread_[index].whole_page || page.scanned) continue;
            for (const Box& picture : unread_[index].pictures) {
                if (!could_hold_numbers(picture, index)) continue;
                if (!options_.ocr || tried++ >= most_pictures || is_late() || !read_picture(page, picture)) {
                    return note("file.pictures-unread", page);
                }
            }
        }
    }

    void raise_doubts() {
        for (std::size_t index = 0; index < unread_.size(); ++index) {
            Page& page = document_.pages[index];
            const auto& [key, detail] = unread_[index].doubt;
            if (!key.empty() && page.fault.empty() && !unread_[index].whole_page && speaks_of_exposure(page))
                set_fault(page, key, detail);
        }
    }

  private:
    [[nodiscard]] bool is_late() const { return std::chrono::steady_clock::now() - start_ > longest_ocr; }

    [[nodiscard]] bool speaks_of_exposure(const Page& page) const {
        return !options_.is_about_exposure || options_.is_about_exposure(text_of(page));
    }

    [[nodiscard]] bool is_exposure_report() const {
        return std::ranges::any_of(document_.pages, [&](const Page& page) { return speaks_of_exposure(page); });
    }

    // Wide, with no text on it, no letterhead, and on or just after a page about exposure.
    [[nodiscard]] bool could_hold_numbers(const Box& picture, std::size_t index) const {
        constexpr float two_rows = 24;
        const Page& page = document_.pages[index];
        if (picture.width() < 0.4F * page.width || picture.height() < two_rows) return false;
        const auto recurs_on = [&](std::size_t other) {
            return other < unread_.size() && std::ranges::count(unread_[other].pictures, picture) > 0;
        };
        if (recurs_on(index - 1) || recurs_on(index + 1) || has_text_within(page, picture)) return false;
        return speaks_of_exposure(page) || (index > 0 && speaks_of_exposure(document_.pages[index - 1]));
    }

    void note(std::string key, const Page& page, std::string detail = {}) {
        document_.notices.push_back({std::move(key), std::move(detail), false, {.page = page.number}});
    }

    // A run of scanned pages whose first few say nothing of exposure is an annex, or some other exhibit.
    void read_run(std::span<Page> run) {
        const auto probe = run.first(std::min(run.size(), probed_pages));
        const auto rest = run.subspan(probe.size());
        for (Page& page : probe) read_page(page);
        const auto is_telling = [&](const Page& page) {
            return page.fault.empty() ? speaks_of_exposure(page) : page.fault != "page.illegible";
        };
        if (std::ranges::any_of(probe, is_telling) || (mostly_scans_ && is_exposure_report())) {
            for (Page& page : rest) read_page(page);
        } else if (!rest.empty()) {
            note("file.scans-skipped", rest.front(), std::to_string(rest.size()));
        }
    }

    void read_page(Page& page) {
        if (!options_.ocr) return set_fault(page, "page.needs-ocr");
        if (pages_tried_ == most_pages || is_late()) {
            return set_fault(page, "page.too-many-scans", std::to_string(pages_tried_));
        }
        ++pages_tried_;
        try {
            const Scanner::Outcome outcome = scanner_.read_page(page);
            if (outcome == Scanner::Outcome::illegible) set_fault(page, "page.illegible");
            if (outcome == Scanner::Outcome::read && !unread_[static_cast<std::size_t>(page.number) - 1].damaged) {
                set_fault(page, {});
            }
        } catch (const ProgramMissing& program) {
            set_fault(page, "page.ocr-missing", program.what());
        } catch (const ProgramFailed& failure) {
            set_fault(page, "page.ocr-failed", failure.what());
        }
    }

    bool read_picture(Page& page, const Box& picture) {
        try {
            return scanner_.read_picture(page, picture) != Scanner::Outcome::illegible;
        } catch (const ProgramMissing&) {
            return false;
        } catch (const ProgramFailed&) {
            return false;
        }
    }

    Document& document_;
    const std::vector<Unread>& unread_;
    const ReadOptions& options_;
    Scanner scanner_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool mostly_scans_ = false;
    std::size_t pages_tried_ = 0;
};

}  // namespace

void read_scans(Document& document, const std::vector<Unread>& unread, const std::function<std::string()>& pdf,
                const ReadOptions& options) {
    Triage triage(document, unread, pdf, options);
    triage.read_whole_pages();
    triage.read_pictures();
    triage.raise_doubts();
}

}  // namespace rfaudit::ocr
