#include "extractors/read_document.hpp"

#include "extractors/docx/read_docx.hpp"
#include "extractors/layout/tidy.hpp"
#include "extractors/limits.hpp"
#include "extractors/odt/read_odt.hpp"
#include "extractors/office/convert.hpp"
#include "extractors/pdf/read_pdf.hpp"
#include "extractors/picture/as_pdf.hpp"
#include "extractors/text/read_text.hpp"
#include "extractors/workbook/read_workbook.hpp"

namespace rfaudit {
namespace {

Document read_converted(const std::string& bytes, const ReadOptions& options) {
    return kind_of(bytes) == FileKind::xlsx ? read_xlsx(bytes, options) : read_docx(bytes, options);
}

Document read_picture(std::string_view bytes, const ReadOptions& options) {
    Document document = read_pdf(picture_as_pdf(bytes), options);
    // Boxes on the page that was made for OCR would point at nothing in the file.
    for (Page& page : document.pages) page.width = page.height = 0;
    // Leptonica leaves an "endobj" out, which is no fault of the picture.
    std::erase_if(document.notices, [](const Notice& notice) { return notice.key == "file.repaired"; });
    return document;
}

Document read_by_kind(std::string_view bytes, const ReadOptions& options) {
    switch (kind_of(bytes)) {
        case FileKind::pdf:
            return read_pdf(bytes, options);
        case FileKind::docx:
            return read_docx(bytes, options);
        case FileKind::odt:
            return read_odt(bytes, options);
        case FileKind::text:
            return read_text(bytes, options);
        case FileKind::xlsx:
            return read_xlsx(bytes, options);
        case FileKind::ods:
            return read_ods(bytes, options);
        case FileKind::old_office:
            return read_converted(converted_by_libreoffice(bytes), options);
        case FileKind::picture:
            return read_picture(bytes, options);
        case FileKind::archive:
            throw ReadError("this is an archive, and not one report; unpack it first");
        case FileKind::other:
            break;
    }
    throw ReadError("this is not a PDF, a text document, a workbook or a picture in a format that can be read");
}

}  // namespace

Document read_document(std::string_view bytes, const ReadOptions& options) {
    if (bytes.empty()) throw ReadError("the file is empty");
    limits::enforce(limits::file_bytes, bytes.size());
    Document document = read_by_kind(bytes, options);
    // A workbook has no running headers, and no columns to be inferred.
    if (document.pages.empty() || document.pages.front().sheet.empty()) tidy(document);
    return document;
}

}  // namespace rfaudit
