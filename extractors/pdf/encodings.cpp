#include "extractors/pdf/encodings.hpp"

#include <podofo/podofo-base.h>
// The base header must come first.
#include <podofo/doc/PdfDifferenceEncoding.h>
#include <podofo/doc/PdfFont.h>
#include <podofo/doc/PdfFontFactory.h>
#include <podofo/doc/PdfFontMetrics.h>

#include <boost/endian/conversion.hpp>
#include <charconv>
#include <map>
#include <memory>
#include <string>

namespace rfaudit::pdf {
namespace {

using PoDoFo::PdfEncodingFactory;

Encoding table_of(const PoDoFo::PdfEncoding* encoding) {
    Encoding table{};
    for (int code = ' '; code <= 255; ++code) {
        table[static_cast<std::size_t>(code)] = boost::endian::big_to_native(encoding->GetCharCode(code));
    }
    return table;
}

bool mentions(std::string_view name, std::string_view part) {
    return name.find(part) != std::string_view::npos;
}

const char* standard_font_like(std::string_view name) {
    const bool bold = mentions(name, "Bold");
    const bool italic = mentions(name, "Italic") || mentions(name, "Oblique");
    if (mentions(name, "Courier")) return "Courier";
    if (mentions(name, "Symbol")) return "Symbol";
    if (!mentions(name, "Times")) return bold ? "Helvetica-Bold" : "Helvetica";
    if (bold) return italic ? "Times-BoldItalic" : "Times-Bold";
    return italic ? "Times-Italic" : "Times-Roman";
}

std::array<float, 256> widths_of(const char* standard_font) {
    PoDoFo::PdfVecObjects objects;
    objects.SetAutoDelete(true);
    const std::unique_ptr<PoDoFo::PdfFont> font(PoDoFo::PdfFontFactory::CreateBase14Font(
        standard_font, PoDoFo::ePdfFont_Normal, PdfEncodingFactory::GlobalWinAnsiEncodingInstance(), &objects));
    font->SetFontSize(1);
    std::array<float, 256> widths{};
    for (unsigned short character = ' '; character <= 255; ++character)
        widths[character] = static_cast<float>(font->GetFontMetrics()->UnicodeCharWidth(character));
    return widths;
}

char32_t hex_character(std::string_view digits) {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
    return digits.size() >= 4 && error == std::errc() && end == digits.data() + digits.size() ? value : 0;
}

}  // namespace

const Encoding* named_encoding(std::string_view name) {
    static const std::array<std::pair<std::string_view, Encoding>, 5> encodings{{
        {"WinAnsiEncoding", table_of(PdfEncodingFactory::GlobalWinAnsiEncodingInstance())},
        {"MacRomanEncoding", table_of(PdfEncodingFactory::GlobalMacRomanEncodingInstance())},
        {"StandardEncoding", table_of(PdfEncodingFactory::GlobalStandardEncodingInstance())},
        {"Symbol", table_of(PdfEncodingFactory::GlobalSymbolEncodingInstance())},
        {"ZapfDingbats", table_of(PdfEncodingFactory::GlobalZapfDingbatsEncodingInstance())},
    }};
    for (const auto& [known, encoding] : encodings) {
        if (known == name) return &encoding;
    }
    return nullptr;
}

char32_t character_named(std::string_view glyph_name) {
    glyph_name = glyph_name.substr(0, glyph_name.find('.'));  // "one.tf" is a form of "one"
    if (glyph_name.empty()) return 0;
    if (glyph_name.starts_with("uni") && hex_character(glyph_name.substr(3, 4)) != 0) {
        return hex_character(glyph_name.substr(3, 4));
    }
    if (glyph_name.starts_with('u') && hex_character(glyph_name.substr(1)) != 0) {
        return hex_character(glyph_name.substr(1));
    }
    if (glyph_name == "f_i" || glyph_name == "f_l") return glyph_name == "f_i" ? U'ﬁ' : U'ﬂ';
    const PoDoFo::PdfName name{std::string(glyph_name)};
    return boost::endian::big_to_native(PoDoFo::PdfDifferenceEncoding::NameToUnicodeID(name));
}

StandardWidths::StandardWidths(std::string_view font_name) {
    // PoDoFo searches its table anew for each character, and there are only eight fonts.
    thread_local std::map<std::string_view, decltype(latin_)> measured;
    const char* standard = standard_font_like(font_name);
    auto known = measured.find(standard);
    if (known == measured.end()) known = measured.emplace(standard, widths_of(standard)).first;
    latin_ = known->second;
}

float StandardWidths::of(char32_t character) const {
    if (character == U'’' || character == U'‘') character = ',';
    if (character == U'—' || character == U'…') return 1;
    // Signs and Greek letters are about as wide as a digit.
    return character < latin_.size() && latin_[character] > 0 ? latin_[character] : latin_['0'];
}

}  // namespace rfaudit::pdf
