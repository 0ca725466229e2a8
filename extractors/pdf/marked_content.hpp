// The marked-content sequences that are open in one content stream: layers, and text given in place of glyphs.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "extractors/pdf/actual_text.hpp"
#include "extractors/pdf/lexer.hpp"
#include "extractors/pdf/shared_resources.hpp"

namespace rfaudit::pdf {

class MarkedContent {
  public:
    MarkedContent(SharedResources& shared, Painting& painting) : shared_(shared), painting_(painting) {}

    // `operands` are the tag and its properties; `named` is the dictionary, where those are only its name.
    void begin(std::span<const Token> operands, const Object& named);
    void end();

    [[nodiscard]] bool is_switched_off() const { return off_from_ > 0; }
    [[nodiscard]] bool has_actual_text() const { return replaced_from_ > 0; }
    void note_drawn(const Box& box) { drawn_ = drawn_ ? drawn_->united(box) : box; }

  private:
    SharedResources& shared_;
    Painting& painting_;
    std::size_t depth_ = 0;
    std::size_t off_from_ = 0;       // the depth of the sequence that is switched off; 0 if none is
    std::size_t replaced_from_ = 0;  // likewise, of the outermost one with ActualText
    std::string actual_text_;
    Progress start_;
    std::optional<Box> drawn_;
};

}  // namespace rfaudit::pdf
