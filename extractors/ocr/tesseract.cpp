#include "extractors/ocr/tesseract.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <span>
#include <utility>

#include "extractors/ocr/program.hpp"

namespace rfaudit::ocr {
namespace {

constexpr float surest = 0.99F;
constexpr float confidence_when_mended = 0.5F;

bool has_any(std::string_view text, std::string_view letters) {
    return text.find_first_of(letters) != std::string_view::npos;
}

// The English model knows no "²", and takes a digit for a letter that looks like it.
void mend(Word& word) {
    static const RE2 squared(R"((^|/|\()(c?m)[2zZ]?[?*°’”'"]+)");
    RE2::GlobalReplace(&word.text, squared, "\\1\\2²");
    static const RE2 squared_as_letter(R"((W/c?m)[zZeaé®7]($|\)))");
    RE2::GlobalReplace(&word.text, squared_as_letter, "\\1²\\2");
    static const RE2 number_with_letters(R"(-?[0-9Ool]+\.[0-9Ool]+)");
    if (!has_any(word.text, "Ool") || !has_any(word.text, "0123456789")) return;
    if (!RE2::FullMatch(word.text, number_with_letters)) return;
    std::ranges::replace(word.text, 'l', '1');
    std::ranges::replace_if(
        word.text, [](char letter) { return letter == 'O' || letter == 'o'; }, '0');
    word.confidence = std::min(word.confidence, confidence_when_mended);
}

float median(std::vector<float> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

// Tesseract gives the boxes of the ink. The words of a line get one baseline and size, from the shapes of their
// letters.
void set_on_baseline(std::span<Word> line) {
    static const RE2 has_letter("[0-9A-Za-z]");
    static const RE2 has_tall_letter("[0-9A-Zbdfhiklt(/)]");
    std::vector<float> sizes;
    std::vector<float> baselines;
    for (const Word& word : line) {
        if (!RE2::PartialMatch(word.text, has_letter)) continue;
        const float descent = has_any(word.text, "gjpqy()[]") ? 0.21F : 0;
        sizes.push_back(word.box.height() / ((RE2::PartialMatch(word.text, has_tall_letter) ? 0.71F : 0.5F) + descent));
        baselines.push_back(word.box.bottom - descent * sizes.back());
    }
    constexpr float usual_size = 42;  // 10 points
    for (Word& word : line) {
        word.size = sizes.empty() ? usual_size : std::max(median(sizes), 1.0F);
        word.baseline = sizes.empty() ? middle_y(line.front().box) + 0.3F * usual_size : median(baselines);
    }
    for (Word& word : line) {
        word.box.top = word.baseline - 0.8F * word.size;
        word.box.bottom = word.baseline + 0.2F * word.size;
    }
}

// Uneven letter spacing makes tesseract part a capital from its word, or the decimals from their point.
void mend_splits(std::vector<Word>& words) {
    static const RE2 split(R"([B-HJ-Z] [a-z]{3,}.*|.*\d\. \d.*|.*\d \.\d.*)");
    for (std::size_t at = 1; at < words.size(); ++at) {
        Word& first = words[at - 1];
        Word& second = words[at];
        const bool is_close =
            first.baseline == second.baseline && second.box.left - first.box.right < 0.3F * first.size;
        if (!is_close || !RE2::FullMatch(first.text + " " + second.text, split)) continue;
        second.text = std::exchange(first.text, {}) + second.text;
        second.box = second.box.united(first.box);
        second.confidence = std::min(first.confidence, second.confidence);
    }
    std::erase_if(words, [](const Word& word) { return word.text.empty(); });
}

// A point that is taken for another mark, or is lost, parts one number into two: "2:51", "2 51". Which mark was printed
// is not known, since times and ratios look the same.
void doubt_parted_numbers(std::vector<Word>& words) {
    static const RE2 marked(R"(\d(?:[:;'"`_|!·‘’°]|[.,][.,:;]+)[.,]?\d)");
    static const RE2 parted(R"([-+]?\d+[:;]? [:;]?\d+)");
    const auto doubt = [](Word& word) { word.confidence = std::min(word.confidence, confidence_when_mended); };
    Word* before = nullptr;
    for (Word& word : words) {
        if (RE2::PartialMatch(word.text, marked)) doubt(word);
        const bool is_next = before != nullptr && before->baseline == word.baseline &&
                             word.box.left - before->box.right < 0.6F * word.size;
        if (is_next && RE2::FullMatch(before->text + " " + word.text, parted)) {
            doubt(*before);
            doubt(word);
        }
        before = &word;
    }
}

}  // namespace

std::vector<Word> words_from_tsv(std::string_view tsv) {
    // level, page, block, paragraph, line, word, left, top, width, height, confidence, text
    static const RE2 row(R"((?m)^5\t\d+\t(\d+\t\d+\t\d+)\t\d+\t(\d+)\t(\d+)\t(\d+)\t(\d+)\t([\d.]+)\t *(\S+)$)");
    re2::StringPiece rest(tsv.data(), tsv.size());
    std::vector<Word> words;
    std::size_t line_start = 0;
    std::string line;
    std::string previous_line;
    for (Word word; RE2::FindAndConsume(&rest, row, &line, &word.box.left, &word.box.top, &word.box.right,
                                        &word.box.bottom, &word.confidence, &word.text);) {
        if (line != previous_line) {
            set_on_baseline(std::span(words).subspan(line_start));
            line_start = words.size();
            previous_line = line;
        }
        word.box.right += word.box.left;
        word.box.bottom += word.box.top;
        word.confidence = std::min(word.confidence / 100, surest);
        mend(word);
        words.push_back(word);
    }
    set_on_baseline(std::span(words).subspan(line_start));
    mend_splits(words);
    doubt_parted_numbers(words);
    return words;
}

std::vector<Word> recognise(const Image& image) {
    return words_from_tsv(run_program({"tesseract", "stdin", "stdout", "-l", "eng", "--dpi", "300", "--psm", "6", "-c",
                                       "tessedit_do_invert=0", "-c", "tessedit_create_tsv=1"},
                                      image.to_pgm()));
}

int turns_to_upright(const Image& image) {
    static const RE2 rotation(R"(Rotate: (\d+))");
    try {
        const auto answer = run_program({"tesseract", "stdin", "stdout", "--dpi", "300", "--psm", "0"}, image.to_pgm());
        int degrees = 0;
        return RE2::PartialMatch(answer, rotation, &degrees) ? degrees / 90 % 4 : 0;
    } catch (const ProgramFailed&) {
        return 0;  // it fails on a page with too few letters to tell
    }
}

}  // namespace rfaudit::ocr
