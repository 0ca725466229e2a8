#include "extractors/ocr/read_image.hpp"

#include <algorithm>
#include <span>

#include "extractors/layout/ruled_grid.hpp"
#include "extractors/ocr/plus_minus.hpp"
#include "extractors/ocr/rulings.hpp"
#include "extractors/ocr/tesseract.hpp"

namespace rfaudit::ocr {
namespace {

// In pixels.
constexpr int cell_inset = 4;
constexpr int spacing = 26;
constexpr int tallest_strip = 30000;  // tesseract's coordinates have 16 bits
constexpr int smallest_letter = 12;

// The ink of one cell, and where it is put in a strip.
struct Cutting {
    Area ink;
    int ground;  // the grey of the cell's paper or shading
    bool is_reversed;
    int top_in_strip = 0;

    bool answered = false;
};

Box box_of(const Area& area, float pixels_per_unit) {
    const auto units = [&](int pixels) { return static_cast<float>(pixels) / pixels_per_unit; };
    return {units(area.left), units(area.top), units(area.right), units(area.bottom)};
}

Area grown(const Area& area, int by) {
    return {area.left - by, area.top - by, area.right + by, area.bottom + by};
}

std::optional<Cutting> cutting_of(const Image& image, const Area& cell) {
    const Area inside = grown(cell, -cell_inset);
    const int ground = image.percentile(inside, 0.5);
    if (ground < Image::white * 4 / 10) return Cutting{grown(inside, -cell_inset), Image::white - ground, true};
    const auto ink = image.ink_within(inside, ground * 6 / 10);
    if (!ink || std::max(ink->width(), ink->height()) < smallest_letter) return std::nullopt;
    return Cutting{grown(*ink, 2), ground, false};
}

// As dark print on white, whatever the shading.
void paste(const Image& image, const Cutting& cutting, Image& strip) {
    for (int y = 0; y < cutting.ink.height(); ++y) {
        for (int x = 0; x < cutting.ink.width(); ++x) {
            const int grey = image.at(cutting.ink.left + x, cutting.ink.top + y);
            const int even = (cutting.is_reversed ? Image::white - grey : grey) * Image::white / cutting.ground;
            strip.set(spacing + x, cutting.top_in_strip + y,
                      static_cast<std::uint8_t>(std::min<int>(even, Image::white)));
        }
    }
}

// A cell with print that tesseract passed over must not look empty.
Word unread_mark(const Area& ink) {
    const Box box = box_of(ink, 1);
    return {"\uFFFD", box, box.bottom, box.height(), 0};
}

// Mends what the look of the whole cell tells, and moves the word from the strip to the page.
Word put_back(Word word, const Cutting& cutting) {
    const bool is_stroke = cutting.ink.width() < cutting.ink.height() && word.text.size() == 1;
    if (is_stroke && std::string_view("|lI]").find(word.text[0]) != std::string_view::npos) word.text = "1";
    const auto x = static_cast<float>(cutting.ink.left - spacing);
    const auto y = static_cast<float>(cutting.ink.top - cutting.top_in_strip);
    word.box = {word.box.left + x, word.box.top + y, word.box.right + x, word.box.bottom + y};
    word.baseline += y;
    return word;
}

// Cells side by side seldom share their lines, which defeats tesseract; one under another they are plain text.
void read_strip(const Image& image, std::span<Cutting> cuttings, std::vector<Word>& words) {
    int width = 0;
    for (const Cutting& cutting : cuttings) width = std::max(width, cutting.ink.width());
    Image strip(width + 2 * spacing, cuttings.back().top_in_strip + cuttings.back().ink.height() + spacing);
    for (const Cutting& cutting : cuttings) paste(image, cutting, strip);
    for (const Word& word : recognise(strip)) {
        const auto y = static_cast<int>(middle_y(word.box)) + spacing / 2;
        const auto after = std::ranges::upper_bound(cuttings, y, {}, &Cutting::top_in_strip);
        if (after == cuttings.begin()) continue;
        std::prev(after)->answered = true;
        words.push_back(put_back(word, *std::prev(after)));
    }
    for (const Cutting& cutting : cuttings) {
        const bool holds_print = !cutting.is_reversed && cutting.ink.height() > 2 * smallest_letter;
        if (holds_print && !cutting.answered) words.push_back(unread_mark(cutting.ink));
    }
}

// A "±" becomes a word at once, and the print on each side of it is read apart.
std::vector<Cutting> cuttings_of(const Image& image, const std::vector<Area>& cells, std::vector<Word>& words) {
    std::vector<Cutting> cuttings;
    for (const Area& cell : cells) {
        const auto whole = cutting_of(image, cell);
        if (!whole) continue;
        const Area& ink = whole->ink;

        const auto sign = whole->is_reversed ? std::nullopt : find_plus_minus(image, ink, whole->ground);
        if (!sign || ink.height() > 2 * sign->height()) {
            cuttings.push_back(*whole);
            continue;
        }
        const Box box = box_of(*sign, 1);
        words.push_back({"±", box, box.bottom, 1.4F * static_cast<float>(ink.height()), 0.9F});
        for (const Area& side :
             {Area{ink.left, ink.top, sign->left, ink.bottom}, Area{sign->right, ink.top, ink.right, ink.bottom}}) {
            if (const auto part = image.ink_within(side, whole->ground / 2))
                cuttings.push_back({*part, whole->ground, false});
        }
    }
    return cuttings;
}

std::vector<Word> read_cells(const Image& image, const std::vector<Area>& cells) {
    std::vector<Word> words;
    std::vector<Cutting> strip;
    int top = spacing;
    for (Cutting& cutting : cuttings_of(image, cells, words)) {
        if (top + cutting.ink.height() > tallest_strip) {
            read_strip(image, strip, words);
            strip.clear();
            top = spacing;
        }
        cutting.top_in_strip = top;
        top += cutting.ink.height() + spacing;
        strip.push_back(cutting);
    }
    if (!strip.empty()) read_strip(image, strip, words);
    return words;
}

float mean_confidence(const std::vector<Word>& words) {
    float sum = 0;
    float letters = 0;
    for (const Word& word : words) {
        sum += word.confidence * static_cast<float>(word.text.size());
        letters += static_cast<float>(word.text.size());
    }
    return letters > 0 ? sum / letters : 0;
}

}  // namespace

Print::Print(Image image, float pixels_per_point)
    : scale_(pixels_per_point), slope_(image.slope()), image_(slope_ == 0 ? std::move(image) : image.levelled(slope_)) {
    for (const Area& line : lift_rulings(image_)) rulings_.push_back(box_of(line, scale_));
    const auto pixel = [&](float points) { return static_cast<int>(points * scale_); };
    const std::vector<RuledGrid> grids = find_grids(rulings_).grids;
    for (const RuledGrid& grid : grids) {
        for (const Box& cell : grid.cells()) {
            const auto is_inner = [&](const RuledGrid& other) {
                return &other < &grid && holds_middle_of(cell, other.bounds());
            };
            if (std::ranges::any_of(grids, is_inner)) continue;
            cells_.push_back({pixel(cell.left), pixel(cell.top), pixel(cell.right), pixel(cell.bottom)});
        }
    }
}

Box Print::unlevelled(const Box& box) const {
    const Box whole = box_of(Area{0, 0, image_.width(), image_.height()}, scale_);
    const float x = (middle_y(whole) - middle_y(box)) * static_cast<float>(slope_);
    const float y = (middle_x(box) - middle_x(whole)) * static_cast<float>(slope_);
    return {box.left + x, box.top + y, box.right + x, box.bottom + y};
}

Print::Reading Print::read(float origin_x, float origin_y) const {
    DrawnPage drawn{read_cells(image_, cells_), rulings_};
    Image rest = image_;
    for (const Area& cell : cells_) rest.fill(grown(cell, cell_inset), Image::white);
    if (rest.ink_within({0, 0, rest.width(), rest.height()}, Image::white / 2)) {
        std::ranges::move(recognise(rest), std::back_inserter(drawn.words));
    }
    for (Word& word : drawn.words) {
        word.box = {word.box.left / scale_, word.box.top / scale_, word.box.right / scale_, word.box.bottom / scale_};
        word.baseline /= scale_;
        word.size /= scale_;
    }
    Reading reading{lay_out(drawn), mean_confidence(drawn.words)};
    move_spans(reading.blocks, [&](const Box& level) {
        const Box box = unlevelled(level);
        return Box{box.left + origin_x, box.top + origin_y, box.right + origin_x, box.bottom + origin_y};
    });
    return reading;
}

}  // namespace rfaudit::ocr
