#include "extractors/ocr/scans.hpp"

#include <algorithm>
#include <span>

#include "extractors/ocr/program.hpp"
#include "extractors/ocr/survey.hpp"
#include "extractors/ocr/triage.hpp"

namespace rfaudit::ocr {
namespace {

// OCR takes seconds a page. These are counts so that results repeat.
constexpr std::size_t most_pages = 12;
constexpr std::size_t most_surveyed = 60;
constexpr std::size_t probed_pages = 3;

using Pages = std::vector<std::size_t>;

class PageReader {
  public:
    explicit PageReader(Triage& triage) : triage_(triage), unread_(triage.unread) {}

    void read_all() {
        const auto scans = static_cast<std::size_t>(std::ranges::count(unread_, true, &Unread::whole_page));
        if (scans == 0) return;
        mostly_scans_ = scans * 2 >= unread_.size();
        // Where a document's own text shows it to be about something else, so are its scanned pages.
        if (!mostly_scans_ && !triage_.is_exposure_report()) return;
        for (std::size_t next = 0; next < unread_.size(); ++next) {
            Pages run;
            for (; next < unread_.size() && unread_[next].whole_page; ++next) run.push_back(next);
            if (!run.empty()) read_run(run);
        }
    }

  private:
    Page& page(std::size_t index) { return triage_.document.pages[index]; }

    void note(std::string key, std::size_t index, std::string detail = {}) {
        triage_.document.notices.push_back({std::move(key), std::move(detail), false, {.page = page(index).number}});
    }

    void read_run(const Pages& run) {
        if (!triage_.options.ocr) return read_after_probe(run);
        if (run == Pages{0} && is_cover()) return note("file.print-passed-over", 0);
        const bool is_drawn = std::ranges::none_of(run, [&](std::size_t index) { return unread_[index].is_scan; });
        if (is_drawn && run.size() > probed_pages && run.size() <= most_surveyed) return read_by_survey(run);
        read_after_probe(run);
    }

    // A report that is text otherwise may have its signed first page scanned.
    bool is_cover() {
        const Unread& first = unread_[0];
        if (mostly_scans_ || !first.is_scan || first.damaged || first.pictures.size() != 1) return false;
        const Sample sample = first.pictures[0].sample();
        if (!sample.image || sample.damaged) return false;
        const Survey survey = survey_of(*sample.image);
        return survey.kind != Survey::Kind::no_print && survey.kind != Survey::Kind::table && survey.decimals < 3;
    }

    // A run of scanned pages whose first few say nothing of exposure is an annex, or some other exhibit.
    void read_after_probe(std::span<const std::size_t> run) {
        const auto probe = run.first(std::min(run.size(), probed_pages));
        const auto rest = run.subspan(probe.size());
        read(probe);
        if (rest.empty()) return;
        const auto is_telling = [&](std::size_t index) {
            return page(index).fault.empty() ? triage_.speaks_of_exposure(index)
                                             : page(index).fault != "page.illegible";
        };
        if (std::ranges::any_of(probe, is_telling) || (mostly_scans_ && triage_.is_exposure_report()))
            return read(rest);
        note("file.scans-skipped", rest.front(), std::to_string(rest.size()));
    }

    // Pages that are drawn, not scanned, are clean enough for their pixels to show where the numbers are. The others
    // are read only if those, or the document's own text, are about a calculation.
    void read_by_survey(const Pages& run) {
        std::vector<char> has_numbers(run.size());
        triage_.spread(run.size(), [&](std::size_t at) { has_numbers[at] = shows_numbers(run[at]) ? 1 : 0; });
        Pages numbered;
        Pages rest;
        for (std::size_t at = 0; at < run.size(); ++at) (has_numbers[at] != 0 ? numbered : rest).push_back(run[at]);
        read(numbered);
        const auto is_telling = [&](std::size_t index) {
            return !page(index).fault.empty() || triage_.speaks_of_exposure(index);
        };
        const auto calculates = [&](const Page& each) { return triage_.matches("calculation", text_in(each)); };
        if (std::ranges::any_of(numbered, is_telling) || std::ranges::any_of(triage_.document.pages, calculates))
            return read(rest);
        for (const std::size_t index : rest) {
            set_fault(page(index), {});
            page(index).blocks.clear();
        }
        triage_.forget_text();
        if (!rest.empty()) triage_.document.notices.push_back({"file.pages-passed-over", std::to_string(rest.size())});
    }

    bool shows_numbers(std::size_t index) {
        constexpr int fewest_decimals = 4;  // a section's number or a version may look like one
        if (unread_[index].damaged || triage_.is_late()) return true;
        try {
            const Page& whole = page(index);
            const Survey survey =
                survey_of(triage_.scanner.sketch(whole, unread_[index].scale, {0, 0, whole.width, whole.height}));
            return survey.decimals >= (survey.kind == Survey::Kind::table ? 2 : fewest_decimals);
        } catch (const ProgramMissing&) {
            return true;
        } catch (const ProgramFailed&) {
            return true;
        }
    }

    void read(std::span<const std::size_t> pages) {
        if (!triage_.options.ocr) {
            for (const std::size_t index : pages) set_fault(page(index), "page.needs-ocr");
            return;
        }
        const auto allowed = pages.first(std::min(pages.size(), most_pages - pages_tried_));
        std::vector<Scanner::Result> results(allowed.size());
        std::vector<bool> corrupt;
        for (const std::size_t index : allowed) corrupt.push_back(is_corrupt(unread_[index]));
        triage_.spread(allowed.size(), [&](std::size_t at) { results[at] = read_page(allowed[at]); });
        for (std::size_t at = 0; at < allowed.size(); ++at) {
            if (corrupt[at] || results[at].damaged)
                set_fault(page(allowed[at]), "page.undecodable", "its scanned picture is damaged");
            if (results[at].outcome == Scanner::Outcome::read) turns_ = results[at].turns;
        }
        pages_tried_ += allowed.size();
        for (const std::size_t index : pages.subspan(allowed.size()))
            set_fault(page(index), "page.too-many-scans", std::to_string(pages_tried_));
        triage_.forget_text();
    }

    // pdftoppm draws what it can of such a picture, which may be nothing, and does not fail.
    static bool is_corrupt(const Unread& unread) {
        return unread.is_scan &&
               std::ranges::any_of(unread.pictures, [](const Picture& picture) { return picture.sample().damaged; });
    }

    Scanner::Result read_page(std::size_t index) {
        Page& whole = page(index);
        if (triage_.is_late()) {
            set_fault(whole, "page.out-of-time");
            return {};
        }
        try {
            const Scanner::Result result = triage_.scanner.read_page(whole, unread_[index].scale, turns_);
            if (result.outcome == Scanner::Outcome::illegible) set_fault(whole, "page.illegible");
            if (result.outcome == Scanner::Outcome::read && !unread_[index].damaged) set_fault(whole, {});
            return result;
        } catch (const ProgramMissing& program) {
            set_fault(whole, "page.ocr-missing", program.what());
        } catch (const ProgramFailed& failure) {
            set_fault(whole, "page.ocr-failed", failure.what());
        }
        return {};
    }

    Triage& triage_;
    const std::vector<Unread>& unread_;
    bool mostly_scans_ = false;
    std::size_t pages_tried_ = 0;
    int turns_ = 0;  // pages mostly go through a scanner the same way round
};

void raise_doubts(Triage& triage) {
    constexpr std::size_t sheet_pages = 2;  // a sheet of figures may name its subject last
    for (std::size_t index = 0; index < triage.unread.size(); ++index) {
        Page& page = triage.document.pages[index];
        const auto& [key, detail] = triage.unread[index].doubt;
        if (key.empty() || !page.fault.empty() || triage.unread[index].whole_page) continue;
        const bool is_sheet = triage.unread.size() <= sheet_pages && triage.is_exposure_report();
        if (is_sheet || triage.may_hold_calculation(index)) set_fault(page, key, detail);
    }
}

}  // namespace

void read_scans(Document& document, const std::vector<Unread>& unread, const std::function<std::string()>& pdf,
                const ReadOptions& options) {
    Triage triage(document, unread, pdf, options);
    PageReader(triage).read_all();
    read_pictures(triage);
    raise_doubts(triage);
}

}  // namespace rfaudit::ocr
