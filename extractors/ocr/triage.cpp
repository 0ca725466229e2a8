#include "extractors/ocr/triage.hpp"

#include <algorithm>
#include <atomic>
#include <future>

#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::ocr {

std::string text_in(const Page& page) {
    std::string chars;
    for (const Block& block : page.blocks) {
        visit_texts(block, [&](const Text& text) { chars.append(text.chars).append(" "); });
    }
    std::ranges::replace(chars, '\n', ' ');
    return chars;
}

bool Triage::matches(std::string_view list, std::string_view text) const {
    return options.matches && options.matches(list, text);
}

bool Triage::speaks_of_exposure(std::size_t page) {
    std::optional<bool>& known = exposure_[page];
    if (!known) known = !options.is_about_exposure || options.is_about_exposure(text_in(document.pages[page]));
    return *known;
}

bool Triage::is_exposure_report() {
    for (std::size_t page = 0; page < unread.size(); ++page) {
        if (speaks_of_exposure(page)) return true;
    }
    return false;
}

bool Triage::may_hold_calculation(std::size_t page) {
    constexpr std::size_t carry = 3;
    for (std::size_t back = 0; back <= std::min(page, carry); ++back) {
        if (!speaks_of_exposure(page - back)) continue;
        for (std::size_t at = page - back; at <= page; ++at) {
            const std::string text = text_in(document.pages[at]);
            if (matches("other_test", text) && !matches("calculation", text)) return false;
        }
        return true;
    }
    return false;
}

// The counts of pages and pictures keep a document within about a minute. On a busy machine they may not, and the cap
// on a worker's time would then lose the pages that were read as well.
bool Triage::is_late() const {
    constexpr std::chrono::seconds longest_ocr{75};
    return std::chrono::steady_clock::now() - start_ > longest_ocr;
}

void Triage::spread(std::size_t count, const std::function<void(std::size_t)>& work) const {
    constexpr std::size_t most_threads = 6;  // each holds several copies of a page, within the worker's memory
    std::atomic<std::size_t> next = 0;
    const auto take_turns = [&] {
        for (std::size_t index = next++; index < count; index = next++) work(index);
    };
    std::vector<std::future<void>> others;
    // Where no thread can be started, the work is deferred, and none of it is left by then.
    while (others.size() + 1 < std::min({count, options.cores, most_threads})) others.push_back(std::async(take_turns));
    take_turns();
    for (auto& other : others) other.get();
}

}  // namespace rfaudit::ocr
