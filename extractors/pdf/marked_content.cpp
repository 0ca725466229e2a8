#include "extractors/pdf/marked_content.hpp"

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

}  // namespace

void MarkedContent::begin(std::span<const Token> operands, const Object& named) {
    ++depth_;
    if (is_switched_off() || operands.empty()) return;
    if (operands[0].text == "OC" && shared_.is_switched_off(named)) off_from_ = depth_;
    if (has_actual_text()) return;
    actual_text_ = actual_text_in(operands, named);
    if (actual_text_.empty()) return;
    replaced_from_ = depth_;
    start_ = {painting_.glyphs.size(), painting_.rulings.size()};
    drawn_.reset();
}

void MarkedContent::end() {
    if (depth_ == 0) return;
    if (off_from_ == depth_) off_from_ = 0;
    if (replaced_from_ == depth_) {
        put_actual_text(actual_text_, start_, drawn_, shared_.letters(), painting_);
        replaced_from_ = 0;
    }
    --depth_;
}

}  // namespace rfaudit::pdf
