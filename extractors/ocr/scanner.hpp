// Reads pages, and pictures on them, from what pdftoppm renders.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "extractors/document.hpp"
#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// Its readings may run side by side, and throw ProgramMissing and ProgramFailed. `scale` is as in Unread.
class Scanner {
  public:
    // `pdf` is called at most once.
    explicit Scanner(std::function<std::string()> pdf) : pdf_(std::move(pdf)) {}

    enum class Outcome { no_print, read, illegible };
    struct Result {
        Outcome outcome = Outcome::no_print;
        int turns = 0;  // that made it upright
        bool damaged = false;
    };

    // Replaces the page's blocks. A photograph or a blank page is left as it is.
    Result read_page(Page& page, float scale, int likely_turns);

    // Empty if the picture is illegible.
    std::optional<std::vector<Block>> read_picture(const Page& page, float scale, const Box& picture);

    // Coarse, but enough for a survey.
    Image sketch(const Page& page, float scale, const Box& part);

  private:
    struct Rendering {
        Image image;
        bool damaged;
    };
    Rendering render(const Page& page, float scale, const Box& upright_part, float pixels_per_point);

    std::function<std::string()> pdf_;
    std::mutex mutex_;
    std::optional<std::string> bytes_;
};

}  // namespace rfaudit::ocr
