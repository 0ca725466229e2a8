// A picture is looked at three times over, each time at a greater cost, and only if it may still hold a calculation:
// its pixels, then its headings, then all of it.
#include <algorithm>
#include <map>
#include <mutex>
#include <set>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/ocr/program.hpp"
#include "extractors/ocr/survey.hpp"
#include "extractors/ocr/tesseract.hpp"
#include "extractors/ocr/triage.hpp"

namespace rfaudit::ocr {
namespace {

constexpr std::size_t most_read = 12;
constexpr std::size_t most_surveyed = 200;
constexpr float narrowest = 144;  // in points; seals and signatures are narrower

struct Candidate {
    std::size_t page = 0;
    Box box;
    bool is_under_limits = false;  // a heading that says no more than that
    Sample sample;
    std::optional<Survey> survey;  // empty until there are pixels
    std::vector<Block> blocks;
    std::string unread;  // why, as the key of a message; empty if it was read, or need not be
    std::string detail;
};

std::size_t words_within(const Page& page, const Box& box) {
    std::size_t count = 0;
    for (const Block& block : page.blocks) {
        visit_texts(block, [&](const Text& text) {
            for (const Span& span : text.spans) count += holds_middle_of(box, span.box) ? 1U : 0U;
        });
    }
    return count;
}

float top_of(const Block& block) {
    if (const auto* text = std::get_if<Text>(&block)) return text->spans.empty() ? 0 : text->spans[0].box.top;
    for (const Cell& cell : std::get<Table>(block).cells) {
        if (!cell.text.spans.empty()) return cell.text.spans[0].box.top;
    }
    return 0;
}

std::vector<Block>::iterator first_below(Page& page, const Box& picture) {
    return std::ranges::find_if(page.blocks, [&](const Block& block) { return top_of(block) > picture.top; });
}

std::string_view line_above(Page& page, const Box& picture) {
    for (auto block = first_below(page, picture); block != page.blocks.begin();) {
        const auto* line = std::get_if<Text>(&*--block);
        if (line == nullptr) break;
        if (!line->chars.empty()) return line->chars;
    }
    return {};
}

// A laboratory pastes the same table of limits into every report, so a worker remembers what it has read.
std::string words_in(const Image& headings) {
    constexpr std::size_t most_remembered = 32;
    constexpr std::size_t largest_remembered = 1U << 20U;
    static std::mutex mutex;
    static std::map<std::string, std::string> remembered;  // by their pixels
    std::string pixels = headings.to_pgm();
    std::unique_lock lock(mutex);
    if (const auto known = remembered.find(pixels); known != remembered.end()) return known->second;
    lock.unlock();
    std::string words;
    for (const Word& word : recognise(headings)) words += word.text + ' ';
    lock.lock();
    if (remembered.size() == most_remembered) remembered.clear();
    if (pixels.size() <= largest_remembered) remembered.emplace(std::move(pixels), words);
    return words;
}

class PictureReader {
  public:
    explicit PictureReader(Triage& triage) : triage_(triage) {}

    void read_all() {
        for (std::size_t index = 0; index < triage_.unread.size(); ++index) {
            if (triage_.unread[index].whole_page || triage_.document.pages[index].scanned) continue;
            for (const Picture& picture : triage_.unread[index].pictures) consider(picture, index);
        }
        triage_.spread(candidates_.size(), [&](std::size_t at) { read(candidates_[at]); });
        for (Candidate& candidate : candidates_) enter(candidate);
        triage_.forget_text();
    }

  private:
    void consider(const Picture& picture, std::size_t index) {
        constexpr std::size_t words_of_a_stamp = 8;  // under more, a picture is a letterhead or a watermark
        Page& page = triage_.document.pages[index];
        if (picture.box.width() < narrowest || words_within(page, picture.box) > words_of_a_stamp) return;
        if (!triage_.may_hold_calculation(index)) return;
        Candidate candidate{index, picture.box};
        candidate.is_under_limits = triage_.matches("limits_heading", line_above(page, picture.box));
        if (const std::size_t digest = picture.digest(); digest != 0 && !seen_.insert(digest).second) return;
        if (seen_.size() <= most_surveyed) candidate.sample = picture.sample();
        if (candidate.sample.image) candidate.survey = survey_of(*candidate.sample.image);
        if (candidate.sample.damaged) {
            candidate.unread = "page.picture-damaged";
        } else if (candidate.survey && candidate.survey->kind < Survey::Kind::figures) {
            return enter(candidate);
        } else if (!triage_.options.ocr) {
            candidate.unread = "page.picture-needs-ocr";
        } else if (tried_++ >= most_read) {
            candidate.unread = "page.too-many-pictures";
        }
        if (!candidate.unread.empty()) candidate.sample.image.reset();
        candidates_.push_back(std::move(candidate));
    }

    void read(Candidate& candidate) {
        if (!candidate.unread.empty()) return;
        if (triage_.is_late()) {
            candidate.unread = "page.too-many-pictures";
            return;
        }
        try {
            look_closer(candidate);
        } catch (const ProgramMissing& program) {
            candidate.unread = "page.picture-ocr-missing";
            candidate.detail = program.what();
        } catch (const ProgramFailed& failure) {
            candidate.unread = "page.picture-ocr-failed";
            candidate.detail = failure.what();
        }
    }

    void look_closer(Candidate& candidate) {
        const Page& page = triage_.document.pages[candidate.page];
        const float scale = triage_.unread[candidate.page].scale;
        if (!candidate.survey) {
            candidate.sample.image = triage_.scanner.sketch(page, scale, candidate.box);
            candidate.survey = survey_of(*candidate.sample.image);
        }
        if (candidate.survey->kind < Survey::Kind::figures || !is_worth_reading(candidate)) return;
        auto blocks = triage_.scanner.read_picture(page, scale, candidate.box);
        if (blocks) candidate.blocks = std::move(*blocks);
        if (!blocks) candidate.unread = "page.picture-illegible";
    }

    // Most tables in pictures are a regulation's limits, which are not audited.
    [[nodiscard]] bool is_worth_reading(const Candidate& candidate) const {
        if (!triage_.options.matches) return true;
        const std::string headings = words_in(headings_of(*candidate.sample.image, *candidate.survey));
        const bool seems_quoted = candidate.is_under_limits || triage_.matches("quoted_limits", headings);
        if (seems_quoted && !triage_.matches("device_figures", headings)) return false;
        return candidate.survey->kind == Survey::Kind::table || triage_.matches("worked_figures", headings);
    }

    void note(const std::string& key, const Candidate& candidate) {
        const Page& page = triage_.document.pages[candidate.page];
        if (!noted_.emplace(key, candidate.page).second) return;
        triage_.document.notices.push_back(
            {key, {}, false, {.page = page.number, .box = as_shown(page, candidate.box)}});
    }

    // An unread table is a gap. Other print is only named.
    void enter(Candidate& candidate) {
        Page& page = triage_.document.pages[candidate.page];
        const Survey::Kind kind = candidate.survey ? candidate.survey->kind : Survey::Kind::table;
        if (!candidate.blocks.empty()) {
            page.blocks.insert(first_below(page, candidate.box), candidate.blocks.begin(), candidate.blocks.end());
            page.scanned = true;
        } else if (candidate.unread.empty()) {
            if (kind == Survey::Kind::words || kind == Survey::Kind::figures) note("file.print-passed-over", candidate);
            if (kind == Survey::Kind::table && candidate.is_under_limits) note("file.limits-passed-over", candidate);
        } else if (kind != Survey::Kind::table && !candidate.sample.damaged) {
            note("file.pictures-unread", candidate);
        } else if (page.fault.empty()) {
            set_fault(page, candidate.unread, candidate.detail);
        }
    }

    Triage& triage_;
    std::vector<Candidate> candidates_;
    std::set<std::size_t> seen_;
    std::set<std::pair<std::string, std::size_t>> noted_;
    std::size_t tried_ = 0;
};

}  // namespace

void read_pictures(Triage& triage) {
    PictureReader(triage).read_all();
}

}  // namespace rfaudit::ocr
