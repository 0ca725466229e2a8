#include "extractors/ocr/scanner.hpp"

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

float top_of(const Block& block) {
    if (const auto* text = std::get_if<Text>(&block)) return text->spans.empty() ? 0 : text->spans[0].box.top;
    for (const Cell& cell : std::get<Table>(block).cells) {
        if (!cell.text.spans.empty()) return cell.text.spans[0].box.top;
    }
    return 0;
}

}  // namespace

Image Scanner::render(const Page& page, const Box& upright_part) {
    if (!bytes_) bytes_ = pdf_();
    const Box part = as_shown(page, upright_part);
    const float scale = pixels_per_point(page);
    const auto pixels = [&](float points) { return std::to_string(std::max(std::lround(points * scale), 0L)); };
    const std::string number = std::to_string(page.number);
    auto image = Image::from_pgm(run_program(
        {"pdftoppm", "-q", "-gray", "-cropbox", "-r", pixels(72), "-f", number, "-l", number, "-x", pixels(part.left),
         "-y", pixels(part.top), "-W", pixels(part.width()), "-H", pixels(part.height()), "-"},
        *bytes_));
    if (!image) throw ProgramFailed("pdftoppm gave no picture");
    return turned_by(std::move(*image), -page.quarter_turns);
}

Scanner::Outcome Scanner::read_page(Page& page) {
    const Image image = render(page, {0, 0, page.width, page.height});
    if (!image.looks_printed()) return Outcome::no_print;
    const auto read_turned = [&](int turns) { return Print(turned_by(image, turns), pixels_per_point(page)).read(); };
    int turns = last_turns_;
    Print::Reading reading = read_turned(turns);
    if (reading.confidence < legible) turns = turns_to_upright(image);
    if (turns != last_turns_) reading = read_turned(turns);
    if (reading.confidence < legible) return Outcome::illegible;

    last_turns_ = turns;
    if (turns % 2 != 0) std::swap(page.width, page.height);
    page.quarter_turns = (page.quarter_turns - turns + 4) % 4;
    page.blocks = std::move(reading.blocks);
    page.scanned = true;
    return Outcome::read;
}

Scanner::Outcome Scanner::read_picture(Page& page, const Box& picture) {
    constexpr std::size_t fewest_cells = 6;
    Image image = render(page, picture);
    if (!image.looks_printed()) return Outcome::no_print;
    const Print print(std::move(image), pixels_per_point(page));
    const bool is_page_body = picture.height() > 0.4F * page.height;
    if (print.cell_count() < fewest_cells && !is_page_body) return Outcome::no_print;
    Print::Reading reading = print.read(picture.left, picture.top);
    if (reading.confidence < legible) return Outcome::illegible;

    const auto below =
        std::ranges::find_if(page.blocks, [&](const Block& block) { return top_of(block) > picture.top; });
    page.blocks.insert(below, reading.blocks.begin(), reading.blocks.end());
    page.scanned = true;
    return Outcome::read;
}

}  // namespace rfaudit::ocr
