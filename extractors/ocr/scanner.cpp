#include "extractors/ocr/scanner.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>

#include "extractors/ocr/program.hpp"
#include "extractors/ocr/read_image.hpp"
#include "extractors/ocr/tesseract.hpp"

namespace rfaudit::ocr {
namespace {

constexpr float legible = 0.6F;  // the mean confidence of a page that is the right way up

// 300 dots an inch, but fewer for a page larger than A3, as scanners declare that count a pixel as a point.
float pixels_per_point(const Page& page) {
    constexpr float a3_height = 1200;
    constexpr float a4_height = 842;
    const float longest = std::max(page.width, page.height);
    return 300.0F / 72 * (longest > a3_height ? a4_height / longest : 1);
}

Image turned_by(Image image, int quarter_turns) {
    for (int turn = 0; turn < (quarter_turns % 4 + 4) % 4; ++turn) image = image.turned_clockwise();
    return image;
}

// pdftoppm succeeds with whatever it could decode, and only complains.
bool tells_of_damage(const std::string& complaints) {
    static const RE2 damage("(?i)Error.*(CCITT|JBIG2|JPX|JPEG|DCT|flate|LZW|image)");
    return RE2::PartialMatch(complaints, damage);
}

}  // namespace

Scanner::Rendering Scanner::render(const Page& page, float scale, const Box& upright_part, float pixels_per_point) {
    std::unique_lock lock(mutex_);
    if (!bytes_) bytes_ = pdf_();
    const std::string_view bytes = *bytes_;
    lock.unlock();
    const Box part = as_shown(page, upright_part);
    const auto pixels = [&](float points) {
        return std::to_string(std::max(std::lround(points * pixels_per_point), 0L));
    };
    const std::string number = std::to_string(page.number);
    std::string complaints;
    auto image = Image::from_pgm(run_program(
        {"pdftoppm", "-gray", "-cropbox", "-r", pixels(72 * scale), "-f", number, "-l", number, "-x", pixels(part.left),
         "-y", pixels(part.top), "-W", pixels(part.width()), "-H", pixels(part.height()), "-"},
        bytes, &complaints));
    if (!image) throw ProgramFailed("pdftoppm gave no picture");
    return {turned_by(std::move(*image), -page.quarter_turns), tells_of_damage(complaints)};
}

Image Scanner::sketch(const Page& page, float scale, const Box& part) {
    return render(page, scale, part, pixels_per_point(page) * 0.6F).image;
}

Scanner::Result Scanner::read_page(Page& page, float scale, int likely_turns) {
    const Rendering whole = render(page, scale, {0, 0, page.width, page.height}, pixels_per_point(page));
    if (!whole.image.looks_printed()) return {.damaged = whole.damaged};
    const auto read_turned = [&](int turns) {
        return Print(turned_by(whole.image, turns), pixels_per_point(page)).read();
    };
    int turns = likely_turns;
    Print::Reading reading = read_turned(turns);
    if (reading.confidence < legible) turns = turns_to_upright(whole.image);
    if (turns != likely_turns) reading = read_turned(turns);
    if (reading.confidence < legible) return {Outcome::illegible, turns, whole.damaged};

    if (turns % 2 != 0) std::swap(page.width, page.height);
    page.quarter_turns = (page.quarter_turns - turns + 4) % 4;
    page.blocks = std::move(reading.blocks);
    page.scanned = true;
    return {Outcome::read, turns, whole.damaged};
}

std::optional<std::vector<Block>> Scanner::read_picture(const Page& page, float scale, const Box& picture) {
    const Print print(render(page, scale, picture, pixels_per_point(page)).image, pixels_per_point(page));
    Print::Reading reading = print.read(picture.left, picture.top);
    if (reading.confidence < legible) return std::nullopt;
    return std::move(reading.blocks);
}

}  // namespace rfaudit::ocr
