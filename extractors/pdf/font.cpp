#include "extractors/pdf/font.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "extractors/pdf/characters.hpp"
#include "extractors/pdf/cmap.hpp"
#include "extractors/pdf/collections.hpp"
#include "extractors/pdf/encodings.hpp"
#include "extractors/pdf/font_program.hpp"

namespace rfaudit::pdf {
namespace {

constexpr float glyph_unit = 0.001F;

bool mentions(std::string_view name, std::string_view part) {
    return name.find(part) != std::string_view::npos;
}

// What simple and composite fonts share: ToUnicode has the first word, and the embedded program the last.
class MappedFont : public Font {
  protected:
    MappedFont(const Object& font, const Object& descriptor)
        : face_(face_of(font["BaseFont"].name())),
          to_unicode_(font["ToUnicode"].decoded().bytes),
          descriptor_(descriptor) {}

    [[nodiscard]] Face face() const { return face_; }

    [[nodiscard]] std::optional<std::string> mapped_text(std::uint32_t code) const {
        const auto claimed = to_unicode_.text_of(code);
        if (!claimed || claimed->empty()) return std::nullopt;
        std::string text = readable(*claimed, face_);
        if (text == unknown_character) return std::nullopt;
        return text;
    }

    [[nodiscard]] Object program_stream() const {
        for (const std::string_view key : {"FontFile2", "FontFile3"}) {
            if (descriptor_.has(key)) return descriptor_[key];
        }
        return descriptor_["FontFile"];
    }

    [[nodiscard]] bool is_embedded() const {
        return descriptor_.has("FontFile") || descriptor_.has("FontFile2") || descriptor_.has("FontFile3");
    }

    const FontProgram& program() {
        if (!program_) program_ = read_font_program(program_stream().decoded().bytes);
        return *program_;
    }

  private:
    Face face_;
    CMap to_unicode_;
    Object descriptor_;
    std::optional<FontProgram> program_;
};

class SimpleFont : public MappedFont {
  public:
    explicit SimpleFont(const Object& font)
        : MappedFont(font, font["FontDescriptor"]),
          widths_(font["Widths"].numbers()),
          first_code_(font["FirstChar"].integer()),
          missing_width_(font["FontDescriptor"]["MissingWidth"].number()),
          is_type1_(font["Subtype"].name() != "TrueType"),
          is_type3_(font["Subtype"].name() == "Type3") {
        const Object encoding = font["Encoding"];
        base_ = named_encoding(encoding.has("BaseEncoding") ? encoding["BaseEncoding"].name() : encoding.name());
        read_differences(encoding["Differences"]);
        if (widths_.empty()) standard_widths_.emplace(font["BaseFont"].name());
        if (is_type3_) read_type3_scale(font["FontMatrix"].numbers());
    }

    [[nodiscard]] std::size_t code_length(std::string_view /*bytes*/) const override { return 1; }
    [[nodiscard]] float em() const override { return em_; }

  private:
    void read_differences(const Object& differences) {
        std::size_t code = 0;
        for (const Object& item : differences.items()) {
            if (item.is_number()) {
                code = static_cast<std::size_t>(item.integer());
            } else if (code < names_.size()) {
                names_[code++] = item.name();
            }
        }
    }

    // A Type 3 font may be drawn at any scale. Where that is far from the usual, its widths tell its size.
    void read_type3_scale(const std::vector<float>& matrix) {
        if (!matrix.empty()) unit_ = matrix[0];
        std::vector<float> used = widths_;
        std::erase(used, 0.0F);
        if (used.empty()) return;
        std::ranges::sort(used);
        const float typical = std::abs(used[used.size() / 2] * unit_);
        if (typical < 0.2F || typical > 1.2F) em_ = typical / 0.55F;
    }

    char32_t encoded(std::uint8_t code) {
        const std::string_view name = names_[code];
        if (!name.empty() && face() != Face::dingbats) {
            if (const char32_t named = character_named(name)) return named;
        }
        if (face() != Face::text) return pictured(face(), code);
        if (name.empty() && base_ != nullptr) return (*base_)[code];
        if (const char32_t own = program().by_code[code]) return own;
        // Bitmap fonts name their glyphs after the codes; any other name may mean anything.
        if (!name.empty() && name != "a" + std::to_string(code)) return 0;
        return (*named_encoding(is_type1_ ? "StandardEncoding" : "WinAnsiEncoding"))[code];
    }

    Character decode(std::string_view bytes) override {
        const auto code = static_cast<std::uint8_t>(bytes[0]);
        auto text = mapped_text(code);
        if (!text) text = readable(std::u32string{encoded(code)}, face());
        const bool certain = !is_type3_ && !is_embedded() && *text == std::string(1, static_cast<char>(encoded(code)));
        if (standard_widths_) return {*text, standard_widths_->of(encoded(code)), certain};
        const auto index = static_cast<std::size_t>(code - first_code_);
        return {*text, (index < widths_.size() ? widths_[index] : missing_width_) * unit_, certain};
    }

    std::vector<float> widths_;
    int first_code_;
    float missing_width_;
    bool is_type1_;
    bool is_type3_;
    float unit_ = glyph_unit;
    float em_ = 1;
    const Encoding* base_ = nullptr;
    std::array<std::string_view, 256> names_;
    std::optional<StandardWidths> standard_widths_;
};

// The character set behind a predefined CMap; null for Identity and unknown ones.
const char* charset_of(std::string_view cmap) {
    constexpr std::array<std::pair<std::string_view, const char*>, 8> charsets{{{"UCS2", "UTF-16BE"},
                                                                                {"UTF16", "UTF-16BE"},
                                                                                {"UTF8", "UTF-8"},
                                                                                {"GB", "GB18030"},
                                                                                {"RKSJ", "CP932"},
                                                                                {"B5", "BIG5"},
                                                                                {"KSC", "CP949"},
                                                                                {"EUC", "EUC-JP"}}};
    if (mentions(cmap, "UTF32") || cmap.starts_with("CNS")) return nullptr;
    for (const auto& [part, charset] : charsets) {
        if (mentions(cmap, part)) return charset;
    }
    return nullptr;
}

// Adobe's four East Asian collections have ASCII from CID 1, and again at half width from this CID; 0 for others.
std::uint32_t half_width_space(std::string_view ordering) {
    if (ordering == "GB1") return 813;
    if (ordering == "CNS1") return 13648;
    if (ordering == "Japan1") return 231;
    return ordering == "Korea1" ? 8094 : 0;
}

// A predefined CMap that stands for no character set is read from its collection.
std::string encoding_source(const Object& encoding, std::string_view ordering) {
    if (encoding.is_stream()) return encoding.decoded().bytes;
    std::string name(encoding.name());
    if (name.starts_with("Identity") || charset_of(name) != nullptr) return {};
    if (name.ends_with('V')) name.back() = 'H';  // a vertical one lists only its differences from this
    return predefined_cmap(ordering, name);
}

class CompositeFont : public MappedFont {
  public:
    CompositeFont(const Object& font, const Object& descendant)
        : MappedFont(font, descendant["FontDescriptor"]),
          ordering_(descendant["CIDSystemInfo"]["Ordering"].string()),
          encoding_(encoding_source(font["Encoding"], ordering_)),
          charset_(charset_of(font["Encoding"].is_stream() ? encoding_.base() : font["Encoding"].name())),
          is_utf16_(charset_ != nullptr && charset_ == std::string_view("UTF-16BE")),
          is_half_width_(!is_utf16_ || mentions(font["Encoding"].name(), "-HW-")),
          half_width_space_(half_width_space(ordering_)),
          default_width_(descendant["DW"].number(1000)),
          glyph_map_stream_(descendant["CIDToGIDMap"]) {
        read_widths(descendant["W"].items());
    }

    [[nodiscard]] std::size_t code_length(std::string_view bytes) const override {
        if (const std::size_t length = encoding_.code_length(bytes)) return length;
        const auto lead = static_cast<unsigned char>(bytes[0]);
        if (is_utf16_) return (lead & 0xFCU) == 0xD8 ? 4 : 2;
        if (charset_ == nullptr) return 2;
        if (lead < 0x80 || (charset_ == std::string_view("CP932") && lead >= 0xA1 && lead <= 0xDF)) return 1;
        return charset_ == std::string_view("UTF-8") && lead >= 0xE0 ? 3 : 2;
    }

  private:
    struct WidthRange {
        int first;
        int last;
        float width;
    };

    void read_widths(const std::vector<Object>& items) {
        for (std::size_t at = 0; at + 1 < items.size(); at += 2) {
            int cid = items[at].integer();
            if (items[at + 1].is_array()) {
                for (const float width : items[at + 1].numbers()) {
                    widths_.push_back({cid, cid, width});
                    ++cid;
                }
            } else if (at + 2 < items.size()) {
                widths_.push_back({cid, items[at + 1].integer(), items[at + 2].number()});
                ++at;
            }
        }
        std::ranges::stable_sort(widths_, {}, &WidthRange::first);
    }

    [[nodiscard]] float width_of(std::uint32_t cid, float otherwise) const {
        const auto after = std::ranges::upper_bound(widths_, static_cast<int>(cid), {}, &WidthRange::first);
        const bool listed = after != widths_.begin() && std::prev(after)->last >= static_cast<int>(cid);
        return (listed ? std::prev(after)->width : otherwise) * glyph_unit;
    }

    char32_t character_of(std::uint32_t cid) {
        if (half_width_space_ != 0) {
            constexpr std::uint32_t printable = 95;
            if (cid - 1 < printable) return U' ' + cid - 1;
            if (cid - half_width_space_ < printable) return U' ' + cid - half_width_space_;
            // Digits and signs come at full width too.
            const char32_t character = character_in_collection(ordering_, cid);
            return character >= U'＋' && character <= U'９' && character != U'，' ? character - U'０' + U'0'
                                                                                  : character;
        }
        if (!glyph_map_) glyph_map_ = glyph_map_stream_.decoded().bytes;
        const std::size_t entry = std::size_t{cid} * 2;
        const std::size_t glyph = entry < glyph_map_->size() ? code_of(glyph_map_->substr(entry, 2)) : cid;
        return glyph < program().by_glyph.size() ? program().by_glyph[glyph] : 0;
    }

    Character decode_by_charset(std::string_view bytes) const {
        const std::u32string claimed = is_utf16_ ? from_utf16(bytes) : from_charset(charset_, bytes);
        const char32_t first = claimed.empty() ? 0 : claimed[0];
        const std::string text = mapped_text(code_of(bytes)).value_or(readable(std::u32string{first}, face()));
        if (first < U' ' || first > U'~') return {text, default_width_ * glyph_unit};
        return {text, width_of(first - U' ' + (is_half_width_ ? half_width_space_ : 1), 500)};
    }

    Character decode(std::string_view bytes) override {
        const std::uint32_t code = code_of(bytes);
        const auto listed_cid = encoding_.cid_of(code);
        if (charset_ != nullptr && !listed_cid) return decode_by_charset(bytes);
        const std::uint32_t cid = listed_cid.value_or(code);
        auto text = mapped_text(code);
        if (!text) text = readable(std::u32string{character_of(cid)}, face());
        return {*text, width_of(cid, default_width_)};
    }

    std::string_view ordering_;
    CMap encoding_;
    const char* charset_;
    bool is_utf16_;
    bool is_half_width_;
    std::uint32_t half_width_space_;
    float default_width_;
    Object glyph_map_stream_;
    std::optional<std::string> glyph_map_;
    std::vector<WidthRange> widths_;
};

class MissingFont : public Font {
  public:
    [[nodiscard]] std::size_t code_length(std::string_view /*bytes*/) const override { return 1; }

  private:
    Character decode(std::string_view /*code*/) override { return {std::string(unknown_character), 0.5F}; }
};

class UnicodeFont : public Font {
  public:
    [[nodiscard]] std::size_t code_length(std::string_view bytes) const override {
        return static_cast<std::size_t>(std::clamp(std::countl_one(static_cast<unsigned char>(bytes[0])), 1, 4));
    }

  private:
    Character decode(std::string_view code) override {
        const char32_t character = first_in_utf8(code);
        return {readable(std::u32string{character}, Face::text), widths_.of(character)};
    }

    StandardWidths widths_{"Helvetica"};
};

}  // namespace

std::unique_ptr<Font> unicode_font() {
    return std::make_unique<UnicodeFont>();
}

const Character& Font::character(std::string_view code) {
    const std::uint32_t value = code_of(code);
    const bool is_low = value < low_codes_.size();
    if (is_low && low_codes_[value] != nullptr) return *low_codes_[value];
    auto found = decoded_.find(value);
    if (found == decoded_.end()) found = decoded_.emplace(value, decode(code)).first;
    if (is_low) low_codes_[value] = &found->second;
    return found->second;
}

std::unique_ptr<Font> load_font(const Object& dictionary) {
    if (!dictionary) return std::make_unique<MissingFont>();
    if (dictionary["Subtype"].name() != "Type0") return std::make_unique<SimpleFont>(dictionary);
    const auto descendants = dictionary["DescendantFonts"].items();
    return std::make_unique<CompositeFont>(dictionary, descendants.empty() ? Object() : descendants[0]);
}

}  // namespace rfaudit::pdf
