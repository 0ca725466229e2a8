// Each picture is a strip across the page, tall enough to show a row with some of its table.
#include "plugins/worker/pictures.hpp"

#include <algorithm>
#include <cmath>

#include "extractors/ocr/program.hpp"
#include "extractors/pdf/repair.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_pictures = 40;
constexpr float pixels_per_point = 2;
constexpr float points_above = 110;
constexpr float points_below = 45;
constexpr float widest_strip = 1200;

std::string in_pixels(float points) {
    return std::to_string(std::lround(points * pixels_per_point));
}

// A PNG's header has its width at byte 16, and its height at 20.
float side_of(std::string_view png, std::size_t at) {
    unsigned pixels = 0;
    for (const char byte : png.substr(at, 4)) pixels = pixels << 8U | static_cast<unsigned char>(byte);
    return static_cast<float>(pixels) / pixels_per_point;
}

Picture picture_of(std::string_view pdf, std::size_t finding, int page, const Box& box) {
    const float left = std::floor(std::max(0.0F, box.right + points_below - widest_strip));
    const float top = std::floor(std::max(0.0F, box.top - points_above));
    const std::string number = std::to_string(page);
    std::string png = ocr::run_program(
        {"pdftoppm", "-q", "-png", "-cropbox", "-r", in_pixels(72), "-f", number, "-l", number, "-x", in_pixels(left),
         "-y", in_pixels(top), "-W", in_pixels(widest_strip), "-H", in_pixels(box.bottom + points_below - top), "-"},
        pdf);
    if (png.size() < 24 || !png.starts_with("\x89PNG")) throw ocr::ProgramFailed("pdftoppm gave no picture");
    const Box area{left, top, left + side_of(png, 16), top + side_of(png, 20)};
    return {finding, area, std::move(png)};
}

}  // namespace

std::vector<Picture> pictures_of(std::string_view pdf, const std::vector<Finding>& findings,
                                 const std::string& password) {
    std::vector<Picture> pictures;
    std::string unlocked;  // since a password among pdftoppm's arguments would show in the list of processes
    try {
        for (std::size_t at = 0; at < findings.size() && pictures.size() < most_pictures; ++at) {
            const Place& place = findings[at].place;
            if (findings[at].severity != Severity::error || !place.box) continue;
            if (!password.empty() && unlocked.empty()) unlocked = pdf::rewrite(pdf, password);
            pictures.push_back(picture_of(unlocked.empty() ? pdf : unlocked, at, place.page, *place.box));
        }
    } catch (const std::runtime_error&) {
        // The review page quotes the printed row instead.
    }
    return pictures;
}

std::string page_picture(std::string_view pdf, int page, const std::string& password) {
    const std::string number = std::to_string(page);
    const std::string unlocked = password.empty() ? "" : pdf::rewrite(pdf, password);
    try {
        return ocr::run_program({"pdftoppm", "-q", "-jpeg", "-jpegopt", "quality=90", "-cropbox", "-scale-to", "2200",
                                 "-f", number, "-l", number, "-"},
                                unlocked.empty() ? pdf : unlocked);
    } catch (const ocr::ProgramMissing&) {
        throw ReadError("pages are drawn by pdftoppm; install it with `sudo apt-get install poppler-utils`");
    } catch (const ocr::ProgramFailed& error) {
        throw ReadError(std::string("the page could not be drawn: ") + error.what());
    }
}

std::vector<Picture> pictures_of(std::string_view pdf, const std::vector<Mark>& marks, const std::string& password) {
    std::vector<Finding> findings;
    findings.reserve(marks.size());
    for (const Mark& mark : marks)
        findings.push_back({.severity = Severity::error, .place = {.page = mark.page, .box = mark.box}});
    return pictures_of(pdf, findings, password);
}

}  // namespace rfaudit
