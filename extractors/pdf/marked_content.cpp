#include "extractors/pdf/marked_content.hpp"

#include <algorithm>
#include <utility>

#include "extractors/limits.hpp"
#include "extractors/pdf/characters.hpp"

namespace rfaudit::pdf {
namespace {

std::string actual_text_in(std::span<const Token> operands, const Object& named) {
    std::string buffer;
    for (std::size_t at = 1; at < operands.size(); ++at) {
        const bool is_value = operands[at].is_string() && operands[at - 1].text == "ActualText";
        if (is_value) return from_text_string(unescape(operands[at], buffer));
    }
    return named ? named["ActualText"].text() : "";
}

int number_in(std::span<const Token> operands, const Object& named) {
    for (std::size_t at = 1; at < operands.size(); ++at) {
        if (operands[at - 1].text == "MCID") return static_cast<int>(std::clamp(operands[at].number, -1.0F, 1e9F));
    }
    return named ? named["MCID"].integer(-1) : -1;
}

// A paragraph that is all shapes is the shading or the border of a cell.
bool is_inline(std::string_view tag) {
    return tag == "Span" || tag == "Figure" || tag == "Formula";
}

}  // namespace

void MarkedContent::begin(std::span<const Token> operands, const Object& named) {
    ++depth_;
    if (is_switched_off() || operands.empty()) return;
    if (operands[0].text == "OC" && shared_.is_switched_off(named)) off_from_ = depth_;
    if (replaced_from_ > 0) return;
    const Progress now{painting_.glyphs.size(), painting_.rulings.size()};
    if (const int number = number_in(operands, named); number >= 0 && tagged_from_ == 0) {
        limits::enforce(limits::page_marks, tagged_.size());
        tagged_from_ = depth_;
        tagged_.push_back({number, now, is_inline(operands[0].text)});
        drawn_.reset();
    }
    actual_text_ = actual_text_in(operands, named);
    if (actual_text_.empty()) return;
    replaced_from_ = depth_;
    start_ = now;
    drawn_.reset();
}

void MarkedContent::end() {
    if (depth_ == 0) return;
    if (off_from_ == depth_) off_from_ = 0;
    if (replaced_from_ == depth_) {
        put_actual_text(actual_text_, start_, drawn_, shared_.letters(), painting_);
        replaced_from_ = 0;
    }
    if (tagged_from_ == depth_) {
        end_tagged();
        tagged_from_ = 0;
    }
    --depth_;
}

bool MarkedContent::is_unexplained(const Tagged& tagged) const {
    const auto glyphs = std::span(painting_.glyphs).subspan(tagged.start.glyphs);
    if (glyphs.empty()) return tagged.is_inline && drawn_ && could_be_writing(*drawn_);
    return std::ranges::any_of(glyphs, [](const Glyph& glyph) { return glyph.character->text == unknown_character; });
}

// Word repeats every run of text in the tree, which is slow to load. So the tree is asked only where the fonts fail.
void MarkedContent::end_tagged() {
    if (is_unexplained(tagged_.back())) awaited_ = shared_.structure().passage_of(owner_, tagged_.back().number);
    if (!awaited_ || awaited_->sequences.back() != tagged_.back().number) return;
    const StructureText::Passage passage = *std::exchange(awaited_, {});
    const auto last = std::span(tagged_).last(std::min(passage.sequences.size(), tagged_.size()));
    if (!std::ranges::equal(last, passage.sequences, {}, &Tagged::number)) return;
    put_actual_text(passage.text, last.front().start, drawn_, shared_.letters(), painting_);
    tagged_.clear();  // their starts may have moved
}

}  // namespace rfaudit::pdf
