#include "extractors/pdf/read_pdf.hpp"

#include <algorithm>
#include <optional>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/ocr/scans.hpp"
#include "extractors/pdf/file.hpp"
#include "extractors/pdf/painter.hpp"
#include "extractors/pdf/read_page.hpp"
#include "extractors/pdf/repair.hpp"

namespace rfaudit {
namespace {

struct Reading {
    std::unique_ptr<pdf::File> file;  // which the pictures point into
    Document document{.format = Format::pdf};
    std::vector<ocr::Unread> unread;  // of each page
    bool repaired = false;
    bool damaged = false;
};

// Such a form is laid out from its XML by the viewer; its pages only say "Please wait".
bool is_dynamic_xfa(const pdf::Object& catalog) {
    const pdf::Object form = catalog["AcroForm"];
    if (!form["XFA"]) return false;
    if (catalog["NeedsRendering"].is_true()) return true;
    return form["Fields"].items().empty() && std::ranges::any_of(form["XFA"].items(), [](const pdf::Object& packet) {
               return packet.decoded().bytes.find("dynamicRender>required") != std::string::npos;
           });
}

// Boxes are given in the page's own units, as annotations and pdftoppm take them.
void undo_scales(Reading& reading) {
    const auto unscaled = [&](const Box& box, int page) {
        const float scale = reading.unread[static_cast<std::size_t>(page) - 1].scale;
        return Box{box.left / scale, box.top / scale, box.right / scale, box.bottom / scale};
    };
    for (Page& page : reading.document.pages) {
        const Box whole = unscaled({0, 0, page.width, page.height}, page.number);
        if (whole.right == page.width) continue;
        page.width = whole.right;
        page.height = whole.bottom;
        move_spans(page.blocks, [&](const Box& box) { return unscaled(box, page.number); });
    }
    for (Notice& notice : reading.document.notices) {
        if (notice.place.box) notice.place.box = unscaled(*notice.place.box, notice.place.page);
    }
}

Reading read_pages(std::unique_ptr<pdf::File> opened) {
    const pdf::File& file = *opened;
    if (is_dynamic_xfa(file.catalog())) {
        throw ReadError(
            "this is a dynamic XFA form, whose content is not on its pages; print it to PDF from Adobe Reader");
    }
    Reading reading{.file = std::move(opened), .repaired = file.repaired()};
    pdf::Painter painter(file);
    pdf::Letterheads letterheads;
    for (const pdf::PageObject& object : file.pages()) {
        pdf::Painting painting = painter.paint(object);
        reading.damaged |= painting.damaged;
        const int number = static_cast<int>(reading.unread.size()) + 1;
        auto [page, notices, unread] = pdf::read_page(std::move(painting), number, letterheads);
        reading.document.pages.push_back(std::move(page));
        reading.document.notices.insert(reading.document.notices.end(), notices.begin(), notices.end());
        reading.unread.push_back(std::move(unread));
    }
    return reading;
}

Reading read_as_saved(std::string_view bytes, const std::string& password) {
    try {
        return read_pages(
            std::make_unique<pdf::File>(bytes, password, pdf::File::Repair::if_refused, pdf::File::Tags::skip));
    } catch (const pdf::TagsNeeded&) {
        return read_pages(std::make_unique<pdf::File>(bytes, password));
    }
}

// PoDoFo loads objects as they are needed, so damage may show only now; a repair then gets its chance.
Reading read_or_repair(std::string_view bytes, const std::string& password) {
    std::optional<Reading> first;
    try {
        first = read_as_saved(bytes, password);
        if (!first->damaged || first->repaired) return std::move(*first);
    } catch (const pdf::Damaged&) {
        first.reset();
    }
    try {
        return read_pages(std::make_unique<pdf::File>(bytes, password, pdf::File::Repair::always));
    } catch (const pdf::Damaged& damage) {
        if (!first) throw ReadError(std::string("the PDF is damaged beyond repair: ") + damage.what());
    } catch (const ReadError&) {
        if (!first) throw;
    }
    return std::move(*first);
}

}  // namespace

Document read_pdf(std::string_view bytes, const ReadOptions& options) {
    Reading reading = read_or_repair(bytes, options.password);
    if (reading.repaired) reading.document.notices.push_back({.key = "file.repaired"});
    // pdftoppm gets a decrypted copy, since a password on its command line would be there for anyone to read.
    const auto renderable = [&] {
        return options.password.empty() && !reading.repaired ? std::string(bytes)
                                                             : pdf::rewrite(bytes, options.password);
    };
    ocr::read_scans(reading.document, reading.unread, renderable, options);
    undo_scales(reading);
    return std::move(reading.document);
}

}  // namespace rfaudit
