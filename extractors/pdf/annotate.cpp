#include "extractors/pdf/annotate.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <initializer_list>
#include <sstream>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/pdf/geometry.hpp"
#include "extractors/pdf/repair.hpp"
#include "extractors/pdf/store.hpp"

namespace rfaudit {
namespace {

using PoDoFo::PdfArray;
using PoDoFo::PdfDictionary;
using PoDoFo::PdfName;
using PoDoFo::PdfObject;

struct Rgb {
    float red;
    float green;
    float blue;
};

// Light enough to read black print through.
Rgb rgb_of(MarkColour colour) {
    if (colour == MarkColour::red) return {1, 0.5F, 0.5F};
    return colour == MarkColour::amber ? Rgb{1, 0.8F, 0.25F} : Rgb{0.6F, 0.9F, 0.6F};
}

PdfArray array_of(std::initializer_list<float> numbers) {
    PdfArray array;
    for (const float number : numbers) array.push_back(static_cast<double>(number));
    return array;
}

PdfDictionary dictionary_of(std::initializer_list<std::pair<const char*, PdfObject>> entries) {
    PdfDictionary dictionary;
    for (const auto& [key, value] : entries) dictionary.AddKey(key, value);
    return dictionary;
}

// In UTF-16 and in hexadecimal, so that no text can be taken for PDF syntax.
PoDoFo::PdfString text_string(std::string_view utf8) {
    std::string bytes = "\xFE\xFF";
    const auto append = [&](int unit) { bytes += {static_cast<char>(unit >> 8), static_cast<char>(unit)}; };
    while (!utf8.empty()) {
        utf8proc_int32_t character = 0;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(utf8.data()),
                                             static_cast<utf8proc_ssize_t>(utf8.size()), &character);
        utf8.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
        if (length <= 0) character = 0xFFFD;
        if (character > 0xFFFF) append(0xD800 + ((character - 0x10000) >> 10));
        append(character > 0xFFFF ? 0xDC00 + (character & 0x3FF) : character);
    }
    return {bytes.data(), static_cast<PoDoFo::pdf_long>(bytes.size()), true};
}

// Multiplied onto the page, as viewers draw their own highlights. The outline keeps a wrong number apart in grey print.
PoDoFo::PdfReference add_appearance(PoDoFo::PdfVecObjects& objects, const Box& box, MarkColour colour) {
    const auto [red, green, blue] = rgb_of(colour);
    const std::string content =
        fmt::format("/Blend gs {} {} {} rg 0.75 0 0 RG 1.2 w {:.2f} {:.2f} {:.2f} {:.2f} re {}", red, green, blue,
                    box.left, box.top, box.width(), box.height(), colour == MarkColour::red ? "B" : "f");
    const auto states = dictionary_of({{"Blend", dictionary_of({{"BM", PdfObject(PdfName("Multiply"))}})}});
    PdfObject* form = objects.CreateObject(dictionary_of({
        {"Type", PdfObject(PdfName("XObject"))},
        {"Subtype", PdfObject(PdfName("Form"))},
        {"BBox", array_of({box.left, box.top, box.right, box.bottom})},
        {"Resources", dictionary_of({{"ExtGState", states}})},
    }));
    form->GetStream()->Set(content.data(), static_cast<PoDoFo::pdf_long>(content.size()));
    return form->Reference();
}

PoDoFo::PdfReference add_highlight(PoDoFo::PdfVecObjects& objects, const pdf::PageObject& page, const Mark& mark) {
    const pdf::Matrix to_user = pdf::frame_of(page).to_shown.inverse();
    const Box box = to_user.apply(grown(mark.box, 1, 1));  // `top` is now the lower edge
    const auto [red, green, blue] = rgb_of(mark.colour);
    constexpr PoDoFo::pdf_int64 printed = 4;
    const PdfDictionary annotation = dictionary_of({
        {"Type", PdfObject(PdfName("Annot"))},
        {"Subtype", PdfObject(PdfName("Highlight"))},
        {"Rect", array_of({box.left, box.top, box.right, box.bottom})},
        {"QuadPoints", array_of({box.left, box.bottom, box.right, box.bottom, box.left, box.top, box.right, box.top})},
        {"C", array_of({red, green, blue})},
        {"F", printed},
        {"T", text_string(mark.title)},
        {"Contents", text_string(mark.comment)},
        {"AP", dictionary_of({{"N", add_appearance(objects, box, mark.colour)}})},
    });
    return objects.CreateObject(annotation)->Reference();
}

// Pages may share one list of annotations, so each gets a copy of its own.
void add_marks(pdf::Store& store, const pdf::PageObject& page, const std::vector<const Mark*>& marks) {
    const pdf::Object existing = page.dictionary["Annots"];
    PdfArray annotations = existing.is_array() ? existing.identity()->GetArray() : PdfArray();
    for (const Mark* mark : marks) annotations.push_back(add_highlight(store.objects(), page, *mark));
    store.edit(page.dictionary).AddKey("Annots", annotations);
}

// PoDoFo makes the file's identifier from this dictionary, and from the time of day if there is none.
PdfObject trailer_for(pdf::Store& store) {
    PdfObject trailer = dictionary_of({{"Root", *store.trailer().GetDictionary().GetKey("Root")}});
    const pdf::Object info = pdf::Object(&store.trailer(), &store)["Info"];
    const bool usable = info && info.identity()->IsDictionary();
    const PdfObject* copy = store.objects().CreateObject(usable ? info.identity()->GetDictionary() : PdfDictionary());
    trailer.GetDictionary().AddKey("Info", copy->Reference());
    return trailer;
}

// The copy of a locked file is locked with the same password. Mere restrictions go: they would forbid replies.
std::string write(pdf::Store& store, const std::string& password) {
    const PdfObject trailer = trailer_for(store);
    PoDoFo::PdfWriter writer(&store.objects(), &trailer);
    writer.SetPdfVersion(PoDoFo::ePdfVersion_1_7);
    if (!password.empty()) {
        pdf::load_ciphers();
        const std::unique_ptr<PoDoFo::PdfEncrypt> lock(PoDoFo::PdfEncrypt::CreatePdfEncrypt(password, password));
        writer.SetEncrypted(*lock);
    }
    std::ostringstream bytes;
    PoDoFo::PdfOutputDevice device(&bytes);
    writer.Write(&device);
    return std::move(bytes).str();
}

std::string annotated(const pdf::File& file, const std::vector<Mark>& marks, const std::string& password) {
    std::vector<std::vector<const Mark*>> by_page(file.pages().size());
    for (const Mark& mark : marks) {
        const auto index = static_cast<std::size_t>(mark.page) - 1;
        if (index < by_page.size() && file.pages()[index].dictionary.has("Type")) by_page[index].push_back(&mark);
    }
    try {
        for (std::size_t index = 0; index < by_page.size(); ++index) {
            if (!by_page[index].empty()) add_marks(file.store(), file.pages()[index], by_page[index]);
        }
        return write(file.store(), password);
    } catch (const PoDoFo::PdfError& error) {
        throw pdf::Damaged(pdf::describe(error));
    }
}

bool is_locked(std::string_view bytes) {
    try {
        const pdf::File opened(bytes, {});
        return false;
    } catch (const ReadError&) {
        return true;
    }
}

}  // namespace

std::string annotate_pdf(std::string_view bytes, const std::vector<Mark>& marks, const std::string& password) {
    const std::string lock = !password.empty() && is_locked(bytes) ? pdf::in_latin1(password) : std::string();
    try {
        // Writing touches every object, damaged ones that reading never needed among them, so qpdf goes over all first.
        return annotated(pdf::File(bytes, password, pdf::File::Repair::always), marks, lock);
    } catch (const pdf::Damaged& damage) {
        throw ReadError(std::string("the PDF is too damaged to be marked up: ") + damage.what());
    }
}

}  // namespace rfaudit
