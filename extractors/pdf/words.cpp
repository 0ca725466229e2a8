#include "extractors/pdf/words.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::pdf {
namespace {

// Distances are in ems.
constexpr float ascent = 0.8F;
constexpr float descent = 0.2F;
constexpr float same_baseline = 0.12F;
constexpr float narrowest_space = 0.04F;
constexpr float widest_kern = 0.15F;
constexpr float widest_kern_in_number = 0.21F;  // just under the narrowest space in common fonts
constexpr float deepest_overlap = 0.3F;
constexpr float overstrike = 0.12F;

// Another program's reading of a scan is not known to be right.
constexpr float text_layer_confidence = 0.6F;

struct Letter {
    const Glyph* glyph;
    float left;
    float baseline;

    [[nodiscard]] float right() const { return left + glyph->advance; }
    [[nodiscard]] float size() const { return glyph->size; }
    [[nodiscard]] const std::string& text() const { return glyph->character->text; }
};

// Letters drawn one after another that form a word, or a piece of one.
using Piece = std::span<const Letter>;

bool is_numeral(const Letter& letter) {
    const char first = letter.text()[0];
    return (first >= '0' && first <= '9') || first == '.';
}

// It ends its word, so that what stands under its bar can be found.
bool is_root_sign(const Letter& letter) {
    return letter.text().size() > 1 && letter.text() == "√";
}

bool is_alike(const Letter& one, const Letter& other) {
    return std::abs(one.size() - other.size()) < 0.1F * one.size() &&
           std::abs(one.baseline - other.baseline) < same_baseline * one.size();
}

bool is_twin(const Letter& one, const Letter& other) {
    const float offset = std::abs(one.left - other.left);
    return offset < overstrike * one.size() && offset <= 0.45F * one.glyph->advance && one.text() == other.text();
}

float widest_gap(const Letter& last, const Letter& next) {
    const bool in_turn = next.glyph == last.glyph + 1;
    if (in_turn && last.glyph->space_follows) return narrowest_space;
    if (is_numeral(last) && is_numeral(next)) return widest_kern_in_number;
    // Where a writer has put another font in place of the author's, a capital may not fill its room.
    const bool is_capital = last.text()[0] >= 'B' && last.text()[0] <= 'Z';
    return in_turn && is_capital ? widest_kern_in_number : widest_kern;
}

bool continues(const Letter& last, const Letter& next) {
    const float gap = (next.left - last.right()) / last.size();
    // An accent, or full-width punctuation set tight, may overlap deeply; a second number may not.
    const bool overlaps = gap < -deepest_overlap && (next.left < last.left - 0.01F || is_numeral(last));
    return gap < widest_gap(last, next) && !overlaps && is_alike(last, next) && !is_twin(last, next) &&
           !is_root_sign(last);
}

std::vector<Letter> letters_of(const Painting& painting, int quarter_turns, Sight wanted) {
    std::vector<Letter> letters;
    for (const Glyph& glyph : painting.glyphs) {
        const Sight sight = glyph.sight == Sight::unpainted ? Sight::visible : glyph.sight;
        if (glyph.quarter_turns != quarter_turns || sight != wanted) continue;
        if (letters.empty()) letters.reserve(painting.glyphs.size());
        Box origin{glyph.origin.x, glyph.origin.y, glyph.origin.x, glyph.origin.y};
        if (quarter_turns != 0) origin = turned(origin, painting.width, painting.height, -quarter_turns);
        letters.push_back({&glyph, origin.left, origin.top});
    }
    return letters;
}

std::vector<Piece> pieces_of(const std::vector<Letter>& letters) {
    std::vector<Piece> pieces;
    std::size_t first = 0;
    for (std::size_t at = 1; at <= letters.size(); ++at) {
        if (at < letters.size() && continues(letters[at - 1], letters[at])) continue;
        pieces.emplace_back(&letters[first], at - first);
        first = at;
    }
    return pieces;
}

// Row by row, and from left to right in each.
void sort_pieces(std::vector<Piece>& pieces) {
    std::ranges::stable_sort(pieces, {}, [](Piece piece) { return piece[0].baseline; });
    const auto left = [](Piece piece) { return piece[0].left; };
    for (auto first = pieces.begin(); first != pieces.end();) {
        const float limit = (*first)[0].baseline + same_baseline * (*first)[0].size();
        const auto end = std::find_if(first, pieces.end(), [&](Piece piece) { return piece[0].baseline > limit; });
        if (!std::ranges::is_sorted(first, end, {}, left)) std::ranges::stable_sort(first, end, {}, left);
        first = end;
    }
}

// The upright rulings, which part the words of two cells however close those stand.
class Fences {
  public:
    Fences(const Painting& painting, int quarter_turns) {
        for (const Ruling& ruling : painting.rulings) {
            const Box box = turned(ruling.box, painting.width, painting.height, -quarter_turns);
            if (box.height() > 4 * box.width()) boxes_.push_back(box);
        }
        std::ranges::sort(boxes_, {}, middle_x);
    }

    // Whether one runs the height of the letters, somewhere from `left` to `right`.
    [[nodiscard]] bool cross(const Letter& letter, float left, float right) const {
        auto box = std::ranges::lower_bound(boxes_, left, {}, middle_x);
        for (; box != boxes_.end() && middle_x(*box) < right; ++box) {
            if (box->top < letter.baseline - 0.6F * letter.size() && box->bottom >= letter.baseline) return true;
        }
        return false;
    }

  private:
    std::vector<Box> boxes_;
};

using Letters = std::span<const Letter* const>;

// A word or a single number that is too long for its cell runs over the border.
bool overflows(Letters word, const Letter& last, const Letter& next) {
    const char before = last.text()[0];
    const char after = next.text()[0];
    const bool is_one_string = next.glyph == last.glyph + 1 && !next.glyph->opens_string;
    const bool is_letter = is_lower(after) || is_upper(after);
    if (is_letter && (is_upper(before) || (is_lower(before) && is_lower(after)))) return true;
    if (!is_one_string || std::abs(next.left - last.right()) > 0.02F * last.size()) return false;
    const auto points = std::ranges::count_if(word, [](const Letter* letter) { return letter->text() == "."; });
    return points < 2 && after != '-';
}

class WordBuilder {
  public:
    explicit WordBuilder(Fences fences) : fences_(std::move(fences)) {}

    std::vector<Word> words(const std::vector<Piece>& pieces) && {
        words_.reserve(pieces.size());
        for (const Piece piece : pieces) add(piece);
        end_word();
        return std::move(words_);
    }

  private:
    void add(Piece piece) {
        Piece rest = piece;
        while (!rest.empty() && repeats(rest[0])) rest = rest.subspan(1);
        if (rest.empty()) return;
        if (rest.size() == piece.size()) {
            if (!letters_.empty() && !continues(*letters_.back(), piece[0])) end_word();
        } else if (rest[0].left + rest[0].glyph->advance / 2 < letters_.back()->right()) {
            end_word();  // another word that only begins alike is printed over this one
        } else {
            piece = rest;
        }
        for (const Letter& letter : piece) letters_.push_back(&letter);
    }

    [[nodiscard]] bool repeats(const Letter& letter) const {
        constexpr std::size_t longest_look_back = 200;
        const auto recent = std::span(letters_).last(std::min(letters_.size(), longest_look_back));
        if (recent.empty() || letter.left > recent.back()->right()) return false;
        return std::ranges::any_of(
            recent, [&](const Letter* earlier) { return is_twin(*earlier, letter) && is_alike(*earlier, letter); });
    }

    [[nodiscard]] bool is_fenced(const Letter& last, const Letter& next) const {
        const float left = last.right() - 0.4F * last.glyph->advance;
        return fences_.cross(last, left, next.left + 0.4F * next.glyph->advance) && !overflows(letters_, last, next);
    }

    void end_word() {
        if (letters_.empty()) return;
        const Letters all(letters_);
        std::size_t first = 0;
        if (fences_.cross(*all.front(), all.front()->left, all.back()->right())) {
            for (std::size_t at = 1; at < all.size(); ++at) {
                if (!is_fenced(*all[at - 1], *all[at])) continue;
                write(all.subspan(first, at - first));
                words_.back().space_follows = true;
                words_.back().box.right = std::min(words_.back().box.right, all[at]->left);
                first = at;
            }
        }
        write(all.subspan(first));
        letters_.clear();
    }

    void write(Letters letters) {
        const Letter& first = *letters.front();
        const float size = first.size();
        Word& word = words_.emplace_back(
            Word{.box = {first.left, first.baseline - ascent * size, first.left, first.baseline + descent * size},
                 .baseline = first.baseline,
                 .size = size,
                 .confidence = first.glyph->sight == Sight::unpainted ? text_layer_confidence : 1,
                 .space_follows = letters.back()->glyph->space_follows});
        for (const Letter* letter : letters) {
            if (letter->text().size() == 1) {
                word.text += letter->text()[0];
            } else {
                word.text += letter->text();
            }
            word.box.right = std::max(word.box.right, letter->right());
        }
    }

    Fences fences_;
    std::vector<Word> words_;
    std::vector<const Letter*> letters_;  // of the word being built
};

}  // namespace

std::vector<Word> words_of(const Painting& painting, int quarter_turns, Sight sight) {
    const std::vector<Letter> letters = letters_of(painting, quarter_turns, sight);
    std::vector<Piece> pieces = pieces_of(letters);
    sort_pieces(pieces);
    return WordBuilder(Fences(painting, quarter_turns)).words(pieces);
}

}  // namespace rfaudit::pdf
