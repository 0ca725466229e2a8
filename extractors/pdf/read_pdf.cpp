#include "extractors/pdf/read_pdf.hpp"

#include <optional>

#include "extractors/ocr/scans.hpp"
#include "extractors/pdf/file.hpp"
#include "extractors/pdf/painter.hpp"
#include "extractors/pdf/read_page.hpp"
#include "extractors/pdf/repair.hpp"

namespace rfaudit {
namespace {

struct Reading {
    Document document{.format = Format::pdf};
    std::vector<ocr::Unread> unread;  // of each page
    bool repaired = false;
    bool damaged = false;
};

Reading read_pages(const pdf::File& file) {
    Reading reading{.repaired = file.repaired()};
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
        return read_pages(pdf::File(bytes, password, pdf::File::Repair::if_refused, pdf::File::Tags::skip));
    } catch (const pdf::TagsNeeded&) {
        return read_pages(pdf::File(bytes, password));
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
        return read_pages(pdf::File(bytes, password, pdf::File::Repair::always));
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
    return std::move(reading.document);
}

}  // namespace rfaudit
