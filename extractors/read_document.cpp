#include "extractors/read_document.hpp"

#include "extractors/docx/read_docx.hpp"
#include "extractors/layout/tidy.hpp"
#include "extractors/limits.hpp"
#include "extractors/odt/read_odt.hpp"
#include "extractors/pdf/read_pdf.hpp"
#include "extractors/text/read_text.hpp"

namespace rfaudit {
namespace {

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
        case FileKind::old_word:
            throw ReadError(
                "this is an old or password-protected Word file (.doc or .rtf); save it as .docx or PDF with no "
                "password, for example with `soffice --convert-to docx`");
        case FileKind::other:
            break;
    }
    throw ReadError("this is not a PDF, a Word document or text");
}

}  // namespace

Document read_document(std::string_view bytes, const ReadOptions& options) {
    if (bytes.empty()) throw ReadError("the file is empty");
    limits::enforce(limits::file_bytes, bytes.size());
    Document document = read_by_kind(bytes, options);
    tidy(document);
    return document;
}

}  // namespace rfaudit
