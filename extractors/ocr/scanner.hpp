// Reads pages, and pictures on them, from what pdftoppm renders.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "extractors/document.hpp"
#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// Its readings throw ProgramMissing and ProgramFailed.
class Scanner {
  public:
    // `pdf` is called at most once.
    explicit Scanner(std::function<std::string()> pdf) : pdf_(std::move(pdf)) {}

    enum class Outcome { read, no_print, illegible };

    // Replaces the page's blocks. A photograph or a blank page is left as it is.
    Outcome read_page(Page& page);

    // Adds a picture's blocks to the page if the picture holds a ruled table, or is most of the page.
    Outcome read_picture(Page& page, const Box& picture);

  private:
    Image render(const Page& page, const Box& upright_part);

    std::function<std::string()> pdf_;
    std::optional<std::string> bytes_;
    int last_turns_ = 0;  // pages mostly go through a scanner the same way round
};

}  // namespace rfaudit::ocr
