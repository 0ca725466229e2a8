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
    // `owner` is the page or the form whose content this is.
    MarkedContent(SharedResources& shared, Painting& painting, const Object& owner)
        : shared_(shared), painting_(painting), owner_(owner) {}

    // `operands` are the tag and its properties; `named` is the dictionary, where those are only its name.
    void begin(std::span<const Token> operands, const Object& named);
    void end();

    [[nodiscard]] bool is_switched_off() const { return off_from_ > 0; }
    [[nodiscard]] bool may_have_actual_text() const { return replaced_from_ > 0 || tagged_from_ > 0; }
    void note_drawn(const Box& box) { drawn_ = drawn_ ? drawn_->united(box) : box; }

  private:
    // One that the structure tree knows by its number.
    struct Tagged {
        int number = 0;
        Progress start;
        bool is_inline = false;
    };

    [[nodiscard]] bool is_unexplained(const Tagged& tagged) const;
    void end_tagged();

    SharedResources& shared_;
    Painting& painting_;
    Object owner_;
    std::size_t depth_ = 0;
    std::size_t off_from_ = 0;       // the depth of the sequence that is switched off; 0 if none is
    std::size_t replaced_from_ = 0;  // likewise, of the outermost one with ActualText
    std::size_t tagged_from_ = 0;    // likewise, of the one with a number
    std::vector<Tagged> tagged_;
    std::optional<StructureText::Passage> awaited_;  // its last sequence is still to come
    std::string actual_text_;
    Progress start_;
    std::optional<Box> drawn_;
};

}  // namespace rfaudit::pdf
