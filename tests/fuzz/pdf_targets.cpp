#include "fuzz/pdf_targets.hpp"

#include <stdexcept>

#include "extractors/ocr/survey.hpp"
#include "extractors/pdf/made_pdf.hpp"
#include "extractors/pdf/painter.hpp"
#include "extractors/pdf/read_page.hpp"

namespace rfaudit::fuzz {
namespace {

std::pair<std::string, std::string> first_line_and_rest(std::string_view input) {
    const std::size_t end = std::min(input.find('\n'), input.size());
    return {std::string(input.substr(0, end)), std::string(input.substr(std::min(end + 1, input.size())))};
}

// A few bytes can declare millions of pixels, which only take longer.
bool declares_many_pixels(const pdf::Object& image) {
    constexpr int longest_side = 300;
    if (std::max(image["Width"].integer(), image["Height"].integer()) > longest_side) return true;
    const std::string_view data = image.is_stream() ? image.raw() : "";
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(data[at]); };
    for (std::size_t at = 0; at + 8 < data.size(); ++at) {
        const bool starts_jpeg_frame = byte(at) == 0xFF && (byte(at + 1) & 0xF4U) == 0xC0;
        if (starts_jpeg_frame && (byte(at + 5) | byte(at + 7)) != 0) return true;
    }
    return false;
}

void look_at(const ocr::Picture& picture) {
    const ocr::Sample sample = picture.sample();
    if (!sample.image) return;
    const ocr::Survey survey = ocr::survey_of(*sample.image);
    for (const auto& row : survey.rows) {
        for (const auto& [area, marks, decimals] : row) {
            const bool is_inside = area.left >= 0 && area.top >= 0 && area.right <= sample.image->width() &&
                                   area.bottom <= sample.image->height();
            if (!is_inside) throw std::logic_error("phrases lie within their picture");
        }
    }
    if (survey.kind >= ocr::Survey::Kind::figures) ocr::headings_of(*sample.image, survey);
}

void read(const made::Pdf& made) {
    const std::string bytes = made.bytes();
    try {
        const pdf::File file(bytes, {});
        if (declares_many_pixels(file.pages()[0].resources["XObject"]["I"])) return;
        pdf::Painter painter(file);
        pdf::Letterheads letterheads;
        const auto reading = pdf::read_page(painter.paint(file.pages()[0]), 1, letterheads);
        for (const ocr::Picture& picture : reading.unread.pictures) look_at(picture);
    } catch (const ReadError&) {
        return;
    } catch (const pdf::Damaged&) {
        return;
    }
}

}  // namespace

void annotation(std::string_view input) {
    const auto [entries, membership] = first_line_and_rest(input);
    read({.content = made::text(100, 700, "0.0112") + "/OC/L BDC " + made::text(100, 650, "2.5") + "EMC",
          .resources = "/Properties<</L 6 0 R>>",
          .objects = {"<<" + entries + ">>", "<<" + membership + ">>", "<</Type/OCG>>", "<</Type/OCG>>",
                      made::stream(made::text(2, 5, "31.62"), "/BBox[0 0 98 18]")},
          .page_entries = "/Annots[5 0 R]",
          .catalog_entries = "/AcroForm<</NeedAppearances true>>/OCProperties<</D<</OFF[7 0 R]>>>>"});
}

void tags(std::string_view input) {
    const auto [content, objects] = first_line_and_rest(input);
    const auto [inner, rest] = first_line_and_rest(objects);
    const auto [outer, parents] = first_line_and_rest(rest);
    read({.content = content,
          .font = "<</Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FirstChar "
                  "65/Widths[556]/Encoding<</Differences[65/g7]>>>>",
          .objects = {"<<" + inner + ">>", "<<" + outer + ">>", "<<" + parents + ">>"},
          .page_entries = "/StructParents 0",
          .catalog_entries = "/StructTreeRoot<</ParentTree 7 0 R>>"});
}

void image(std::string_view input) {
    const auto [entries, data] = first_line_and_rest(input);
    read({.content = "q 200 0 0 50 20 20 cm /I Do Q 0 100 -60 0 400 400 cm /I Do",
          .resources = "/XObject<</I 5 0 R>>",
          .objects = {made::stream(data, "/Subtype/Image" + entries)}});
}

}  // namespace rfaudit::fuzz
