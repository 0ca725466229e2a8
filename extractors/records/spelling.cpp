// Rewrites Unicode, LaTeX and Markdown into the one spelling that the readers of numbers and labels know.
#include <utf8proc.h>

#include <array>

#include "extractors/records/plain_text.hpp"

namespace rfaudit {
namespace {

bool is_raised(utf8proc_int32_t code) {
    return utf8proc_get_property(code)->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER && code != 0x2122 && code != 0xBA;
}

class Speller {
  public:
    Speller(std::string_view printed, const Vocabulary& vocabulary, std::string& text,
            std::vector<std::uint32_t>& offsets)
        : printed_(printed),
          vocabulary_(vocabulary),
          text_(text),
          offsets_(offsets),
          start_(text.size()),
          is_latex_(printed.find_first_of("\\$") != std::string_view::npos) {}

    void run() {
        while (at_ < printed_.size()) {
            from_ = at_;
            const char c = printed_[at_];
            if (is_letter(c) || is_digit(c)) {
                put(printed_[at_++]);
            } else if (static_cast<unsigned char>(c) >= 0x80) {
                unicode();
            } else if (!is_latex_ || !latex()) {
                ascii();
            }
        }
        blank_unticked_options();
    }

  private:
    void put(char c) {
        const bool is_spare = c == ' ' && (text_.size() == start_ || text_.ends_with("  ") || text_.ends_with('\n'));
        if (is_spare) return;
        text_ += c;
        offsets_.push_back(static_cast<std::uint32_t>(from_));
        in_raised_ = false;
    }

    // The spaces round a spelled-out symbol must not add up to a wide gap.
    void put(std::string_view plain) {
        for (const char c : plain) {
            if (c != ' ' || !text_.ends_with(' ')) put(c);
        }
        if (plain.ends_with(' ')) take(" ");
    }

    bool take(std::string_view what) {
        if (!printed_.substr(at_).starts_with(what)) return false;
        at_ += what.size();
        return true;
    }

    bool glyph(std::string_view printed) {
        const auto found = vocabulary_.glyphs.find(printed);
        if (found != vocabulary_.glyphs.end()) put(found->second);
        return found != vocabulary_.glyphs.end();
    }

    // A row of dots leads from a key to its value.
    bool leader() {
        constexpr long least_dots = 4;
        if (printed_[at_] != '.') return false;
        std::size_t end = std::min(printed_.find_first_not_of(". ", at_), printed_.size());
        if (std::ranges::count(printed_.substr(at_, end - at_), '.') < least_dots) return false;
        // In a list of contents it leads to a page.
        const auto rest = stripped(printed_.substr(end));
        if (rest.size() <= 3 && std::ranges::all_of(rest, is_digit)) {
            at_ = printed_.size();
            return true;
        }
        if (printed_[end] == ':') ++end;
        while (text_.size() > start_ && text_.back() == ' ') {
            text_.pop_back();
            offsets_.pop_back();
        }
        put(text_.ends_with(':') ? " " : ": ");
        at_ = end;
        return true;
    }

    void ascii() {
        const bool after_operand = !text_.empty() && (is_digit(text_.back()) || text_.back() == ')');
        if (take("+/-") || take("+ /-") || take("+/ -")) return put("+-");
        if (leader()) return;
        // The bar of a fraction, or a rule across the page.
        if (take("----")) {
            at_ = std::min(printed_.find_first_not_of('-', at_), printed_.size());
            return put('|');
        }
        if (take(":=")) return put('=');
        if (take("<sup>")) return put('^');
        if (take("<br>") || take("<br/>")) return put('\n');
        if (take("</sup>") || take("<sub>") || take("</sub>") || take("<b>") || take("</b>")) return;
        if (take("**")) return after_operand && at_ < printed_.size() && is_digit(printed_[at_]) ? put('^') : void();
        const char c = printed_[at_++];
        // LaTeX ties a unit to its number.
        if (c == '~' && after_operand && at_ < printed_.size() && is_letter(printed_[at_])) return put(' ');
        put(c == '\t' || c == '\r' ? ' ' : c);
    }

    void unicode() {
        utf8proc_int32_t code = 0;
        const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(printed_.data() + at_);
        const auto length = utf8proc_iterate(bytes, static_cast<utf8proc_ssize_t>(printed_.size() - at_), &code);
        at_ += length > 0 ? static_cast<std::size_t>(length) : 1;
        if (length <= 0 || glyph(printed_.substr(from_, at_ - from_))) return;
        const utf8proc_category_t category = utf8proc_category(code);
        if (category == UTF8PROC_CATEGORY_CF) return;
        if (category == UTF8PROC_CATEGORY_CO) return put(' ');
        const bool raised = is_raised(code);
        if (raised && !in_raised_) put('^');
        decompose(code);
        in_raised_ = raised;
    }

    // Compatibility forms: ㎽ is mW, a full-width digit is a digit.
    void decompose(utf8proc_int32_t code) {
        std::array<utf8proc_int32_t, 24> parts{};
        const auto options = static_cast<utf8proc_option_t>(UTF8PROC_COMPAT | UTF8PROC_DECOMPOSE);
        auto count = utf8proc_decompose_char(code, parts.data(), parts.size(), options, nullptr);
        if (count < 1 || count > std::ssize(parts) || utf8proc_get_property(code)->decomp_type == 0) {
            parts[0] = code;
            count = 1;
        }
        for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
            std::array<char, 4> bytes{};
            const auto length = utf8proc_encode_char(parts[i], reinterpret_cast<utf8proc_uint8_t*>(bytes.data()));
            const std::string_view part(bytes.data(), static_cast<std::size_t>(length));
            if (length == 1 || !glyph(part)) std::ranges::for_each(part, [&](char c) { put(c); });
        }
    }

    void open_group(std::string_view opening, std::string_view closing) {
        put(opening);
        closings_.push_back(closing);
    }

    void close_group() {
        if (closings_.empty()) return put(')');
        const std::string_view closing = closings_.back();
        closings_.pop_back();
        put(closing);
        if (closing != ")/") return;
        take(" ");
        take("{") ? open_group("(", "))") : put(')');
    }

    bool latex() {
        if (take("\\\\")) {
            put('\n');
        } else if (take("\\")) {
            command();
        } else if (take("_{")) {
            open_group("", "");
        } else if (take("{")) {
            text_.ends_with('^') || text_.ends_with("sqrt") ? open_group("(", ")") : open_group("", "");
        } else if (printed_.substr(0, at_).ends_with('{') && take("~")) {
            put(" ");
        } else if (take("}")) {
            close_group();
        } else {
            return take("$") || take("&") || take("_");
        }
        return true;
    }

    void command() {
        while (at_ < printed_.size() && is_letter(printed_[at_])) ++at_;
        const auto name = printed_.substr(from_, at_ - from_);
        if (name.size() == 1 && at_ < printed_.size() && static_cast<unsigned char>(printed_[at_]) < 0x80) {
            const char escaped = printed_[at_++];
            return put(std::string_view(",;!:").find(escaped) != std::string_view::npos ? ' ' : escaped);
        }
        if (glyph(name)) return;
        if (name.ends_with("frac") && take("{")) return open_group("((", ")/");
        if (name == "\\begin" || name == "\\end" || name == "\\tag")
            at_ = std::min(printed_.find('}', at_), printed_.size() - 1) + 1;
        if (name.ends_with("quad")) put(' ');
    }

    // "[ ] Portable" is an option that does not apply.
    void blank_unticked_options() {
        for (auto box = text_.find("[ ]", start_); box != std::string::npos; box = text_.find("[ ]", box)) {
            const auto end = std::min({text_.find('\n', box), text_.find("[#]", box), text_.size()});
            text_.replace(box, end - box, end - box, ' ');
        }
    }

    std::string_view printed_;
    const Vocabulary& vocabulary_;
    std::string& text_;
    std::vector<std::uint32_t>& offsets_;
    std::size_t start_;
    bool is_latex_;
    std::size_t at_ = 0;
    std::size_t from_ = 0;
    bool in_raised_ = false;
    std::vector<std::string_view> closings_;
};

}  // namespace

void spell_plainly(std::string_view printed, const Vocabulary& vocabulary, std::string& text,
                   std::vector<std::uint32_t>& offsets) {
    Speller(printed, vocabulary, text, offsets).run();
}

}  // namespace rfaudit
