// A report is nearly all ASCII, with a few signs such as µ, ± and ≤: too little for uchardet's statistics alone. So
// each likely encoding is tried, and the one whose characters make sense in a report wins; uchardet breaks ties.
#include "extractors/text/decode.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <re2/re2.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <optional>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/text/utf8.hpp"

namespace rfaudit {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_bytes = 1U << 18U;

// Nothing if the bytes are not in the encoding. A character cut off by the end of the file is dropped.
std::optional<std::string> convert(std::string_view bytes, const char* from, const char* to = "UTF-8") {
    iconv_t opened = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text;
    std::array<char, 4096> buffer{};
    char* in = const_cast<char*>(bytes.data());
    for (std::size_t in_left = bytes.size(); in_left > 0;) {
        char* out = buffer.data();
        std::size_t out_left = buffer.size();
        const bool stopped = iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
        const int cause = stopped ? errno : 0;
        text.append(buffer.data(), out);
        if (cause == EINVAL) break;
        if (cause == EILSEQ) return std::nullopt;
    }
    return text;
}

struct Mark {
    std::string_view bytes;
    const char* encoding;
};

// The encoding that a byte-order mark, or the zeros of UTF-16, give away.
std::optional<Mark> wide_encoding(std::string_view bytes) {
    constexpr std::array marks{Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                               Mark{"\xFF\xFE", "UTF-16LE"}, Mark{"\xFE\xFF", "UTF-16BE"}};
    for (const Mark& mark : marks) {
        if (bytes.starts_with(mark.bytes)) return mark;
    }
    const std::string_view head = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < head.size(); ++at) zeros.at(at % 2) += head[at] == 0 ? 1U : 0U;
    if (zeros[1] * 4 > head.size() && zeros[0] * 8 < zeros[1]) return Mark{"", "UTF-16LE"};
    if (zeros[0] * 4 > head.size() && zeros[1] * 8 < zeros[0]) return Mark{"", "UTF-16BE"};
    return std::nullopt;
}

struct Utf8Count {
    std::size_t sound = 0;  // characters of several bytes
    std::size_t stray = 0;
};

Utf8Count count_utf8(std::string_view bytes) {
    Utf8Count count;
    while (!bytes.empty()) {
        const char32_t code = take_code_point(bytes);
        if (code >= 0x80) ++(code == not_utf8 ? count.stray : count.sound);
    }
    return count;
}

// UTF-8 into which a Windows editor has put bytes of its own.
std::string mend_utf8(std::string_view bytes) {
    std::array<std::string, 256> windows;
    std::string text;
    while (!bytes.empty()) {
        const std::string_view before = bytes;
        if (take_code_point(bytes) != not_utf8) {
            text += before.substr(0, before.size() - bytes.size());
            continue;
        }
        std::string& character = windows.at(static_cast<unsigned char>(before.front()));
        if (character.empty()) character = convert(before.substr(0, 1), "WINDOWS-1252").value_or("\uFFFD");
        text += character;
    }
    return text;
}

// UTF-8 that was opened as Windows-1252 and saved again has "Â±" for "±".
std::string undo_double_encoding(std::string text) {
    if (text.find("Â") == std::string::npos && text.find("â") == std::string::npos &&
        text.find("Î") == std::string::npos && text.find("Ï") == std::string::npos) {
        return text;
    }
    for (const char* opened_as : {"WINDOWS-1252", "ISO-8859-1"}) {
        const auto original = convert(text, "UTF-8", opened_as);
        if (original && count_utf8(*original).stray == 0) return *original;
    }
    return text;
}

bool is_ascii_letter(char32_t code) {
    return (code | 0x20U) >= 'a' && (code | 0x20U) <= 'z';
}

bool is_east_asian(char32_t code) {
    return (code >= 0x3000 && code <= 0x30FF) || (code >= 0x4E00 && code <= 0x9FFF) ||
           (code >= 0xAC00 && code <= 0xD7A3) || (code >= 0xFF01 && code <= 0xFF5E);
}

// How much a character, between its neighbours, looks like part of a report.
double sense_of(char32_t before, char32_t code, char32_t after) {
    constexpr std::u32string_view signs = U"µμ±²³≤≥≦≧×÷°·–—−√πλΩ§•…‘’“”½®©™\u00A0\u3000（）：，～＜＞℃㎒㎓㎽㎝㎜㎡";
    const bool alone = before < 0x80 && after < 0x80;
    if (signs.find(code) != std::u32string_view::npos) return alone ? 1 : 0.7;
    if (is_east_asian(code)) return is_east_asian(before) || is_east_asian(after) ? 0.7 : 0.1;
    const bool in_word = is_ascii_letter(before) || is_ascii_letter(after);
    if (code >= 0xDF && code <= 0x17F) return in_word ? 0.8 : 0.1;
    if (code >= 0xC0 && code <= 0xDE) return in_word && alone ? 0.5 : 0.1;
    return code >= 0x370 && code <= 0x6FF && !alone && !in_word ? 0.6 : 0;
}

double sense_of(std::string_view text) {
    double sum = 0;
    double count = 0;
    std::array<char32_t, 3> window{' ', ' ', ' '};
    for (bool more = true; more;) {
        more = !text.empty();
        window = {window[1], window[2], more ? take_code_point(text) : U' '};
        if (window[1] < 0x80) continue;
        sum += sense_of(window[0], window[1], window[2]);
        ++count;
    }
    return count > 0 ? sum / count : 0;
}

std::string detected_encoding(std::string_view bytes) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    const std::string name = uchardet_get_charset(detector.get());
    return name == "SHIFT_JIS" ? "CP932" : name;
}

Decoded decode_legacy(std::string_view bytes) {
    const auto first_high = std::ranges::find_if(bytes, [](char byte) { return (byte & 0x80) != 0; }) - bytes.begin();
    const std::string_view sample = bytes.substr(static_cast<std::size_t>(first_high), sample_bytes);
    const std::string detected = detected_encoding(sample);
    // Of two that make equal sense, the earlier is the more common.
    const std::vector<std::string> encodings{"WINDOWS-1252", "GB18030",   "CP932", "BIG5",  "CP949",
                                             "EUC-JP",       "MACINTOSH", "CP437", "CP850", detected};
    Decoded best;
    double best_sense = -1;
    for (const std::string& encoding : encodings) {
        auto text = encoding.empty() ? std::nullopt : convert(bytes, encoding.c_str());
        if (!text) continue;
        const double sense = sense_of(*text) + (encoding == detected ? 0.05 : 0);
        if (sense <= best_sense) continue;
        best = {std::move(*text), encoding};
        best_sense = sense;
    }
    if (best_sense < 0) throw ReadError("the text is in an unknown encoding; save it as UTF-8");
    if (best_sense >= 0.6) best.guessed.clear();
    return best;
}

// In the encoding that an HTML page declares. As in browsers, the usual names stand for their supersets.
std::optional<std::string> decode_as_declared(std::string_view bytes) {
    static const RE2 declaration(
        R"((?i)<meta\s[^>]*charset\s*=\s*["']?(?:(iso-8859-1|latin1)|(gb2312|gbk)|([\w-]+))[^\w-])", RE2::Latin1);
    constexpr std::size_t head_bytes = 2048;
    std::string western;
    std::string chinese;
    std::string name;
    if (!RE2::PartialMatch({bytes.data(), std::min(bytes.size(), head_bytes)}, declaration, &western, &chinese, &name))
        return std::nullopt;
    if (name.empty()) name = western.empty() ? "GB18030" : "WINDOWS-1252";
    // The declaration was legible as ASCII, which rules out UTF-16.
    return convert("<meta", name.c_str()) == "<meta" ? convert(bytes, name.c_str()) : std::nullopt;
}

Decoded decode_characters(std::string_view bytes) {
    if (const auto mark = wide_encoding(bytes)) {
        auto text = convert(bytes.substr(mark->bytes.size()), mark->encoding);
        if (!text) throw ReadError(fmt::format("the text is damaged {}; save it again, as UTF-8", mark->encoding));
        return {std::move(*text)};
    }
    const Utf8Count count = count_utf8(bytes);
    if (count.stray == 0) return {undo_double_encoding(std::string(bytes))};
    if (bytes.starts_with("\xEF\xBB\xBF") || count.sound >= count.stray * 2) return {mend_utf8(bytes)};
    if (auto text = decode_as_declared(bytes)) return {std::move(*text)};
    return decode_legacy(bytes);
}

// Also drops byte-order marks, which files joined end to end have inside them, and the end mark of DOS.
std::string with_plain_line_ends(std::string_view text) {
    while (text.ends_with('\x1A') || text.ends_with('\0')) text.remove_suffix(1);
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\xEF' && text.substr(at).starts_with("\uFEFF")) {
            at += 2;
        } else if (text[at] != '\r') {
            plain += text[at];
        } else if (!text.substr(at + 1).starts_with('\n') && !text.substr(at + 1).starts_with("\r\n")) {
            plain += '\n';
        }
    }
    return plain;
}

}  // namespace

Decoded decode(std::string_view bytes) {
    Decoded decoded = decode_characters(bytes);
    decoded.text = with_plain_line_ends(decoded.text);
    if (static_cast<std::size_t>(std::ranges::count(decoded.text, '\0')) * 20 > decoded.text.size()) {
        throw ReadError("the file holds binary data, not text");
    }
    return decoded;
}

std::string decode_text(std::string_view bytes) {
    Decoded decoded = decode(bytes);
    if (!decoded.guessed.empty()) {
        throw ReadError(fmt::format("the encoding is unclear (perhaps {}); save the file as UTF-8", decoded.guessed));
    }
    return std::move(decoded.text);
}

}  // namespace rfaudit
