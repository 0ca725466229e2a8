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

void look_at(const ocr::Picture& picture) {
    const ocr::Sample sample = picture.sample();
    constexpr int largest = 1 << 20;  // larger ones only take longer
    if (!sample.image || sample.image->width() * sample.image->height() > largest) return;
    const ocr::Survey survey = ocr::survey_of(*sample.image);
    for (const auto& row : survey.rows) {
        for (const auto& [area, marks, decimals] : row) {
            const bool is_inside = area.left >= 0 && area.top >= 0 && area.right <= sample.image->width() &&
                                   area.bottom <= sample.image->height();
            if (!is_inside) throw std::logic_error("phrases lie within their picture");
        }
    }
    if (!survey.rows.empty()) ocr::headings_of(*sample.image, survey);
}

void read(const made::Pdf& made) {
    const std::string bytes = made.bytes();
    try {
        const pdf::File file(bytes, {});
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

void image(std::string_view input) {
    const auto [entries, data] = first_line_and_rest(input);
    read({.content = "q 200 0 0 50 20 20 cm /I Do Q 0 100 -60 0 400 400 cm /I Do",
          .resources = "/XObject<</I 5 0 R>>",
          .objects = {made::stream(data, "/Subtype/Image" + entries)}});
}

}  // namespace rfaudit::fuzz
