// Loads word lists, patterns and glyphs, and builds the lexicons.
#include <re2/re2.h>

#include "engine/rules/pack_entry.hpp"
#include "engine/rules/spelling.hpp"

namespace rfaudit {
namespace {

// The tests compile the stock patterns.
Pattern pattern_of(const std::string& text, const PackEntry& entry, std::string_view key) {
    Pattern pattern(text);
    if (!entry.is_stock() && !pattern->ok()) entry.fail(key, "bad pattern: " + pattern->error());
    return pattern;
}

template <typename Items>
void index_words(const Items& items, Lexicon& lexicon) {
    for (std::size_t i = 0; i < items.size(); ++i) {
        for (const std::string& word : items[i].words) lexicon.add(word, i);
    }
    lexicon.seal();
}

void load_lists(const PackEntry& pack, Vocabulary& vocabulary) {
    if (const auto lists = pack.table("words")) {
        for (const std::string& list : lists->keys()) {
            for (const std::string& word : lists->texts(list)) vocabulary.word_lists[list].add(word);
        }
    }
    if (const auto lists = pack.table("patterns")) {
        for (const std::string& list : lists->keys()) {
            for (const std::string& text : lists->texts(list)) {
                vocabulary.pattern_lists[list].push_back(pattern_of(text, *lists, list));
            }
        }
    }
    if (const auto glyphs = pack.table("glyphs")) {
        for (const std::string& plain : glyphs->keys()) {
            for (const std::string& glyph : glyphs->texts(plain)) vocabulary.glyphs[glyph] = plain;
        }
    }
}

Repair repair_of(const PackEntry& entry) {
    entry.allow_only({"says", "pattern", "rewrite"});
    Repair repair{entry.text("says"), pattern_of(entry.text("pattern"), entry, "pattern"), entry.text("rewrite")};
    if (entry.is_stock()) return repair;
    if (std::string error; !repair.pattern->CheckRewriteString(repair.rewrite, &error)) entry.fail("rewrite", error);
    return repair;
}

const Quantity& quantity_of(const PackEntry& entry, const Rulebook& book) {
    return *known_quantity(book, entry, "quantity", entry.text("quantity"));
}

Shape shape_of(const PackEntry& entry, const Rulebook& book) {
    entry.allow_only({"quantity", "pattern"});
    return {quantity_of(entry, book).id, pattern_of(entry.text("pattern"), entry, "pattern")};
}

void load_entries(const PackEntry& pack, Rulebook& book) {
    Vocabulary& vocabulary = book.vocabulary;
    for (const PackEntry& entry : pack.entries("repair")) vocabulary.repairs.push_back(repair_of(entry));
    for (const PackEntry& entry : pack.entries("shape")) vocabulary.shapes.push_back(shape_of(entry, book));
    for (const PackEntry& entry : pack.entries("trailer")) vocabulary.trailers.push_back(shape_of(entry, book));
    for (const PackEntry& entry : pack.entries("implication")) {
        entry.allow_only({"words", "quantity", "value"});
        if (!parse_number(entry.text("value"))) entry.fail("value", "'value' must be a bare number in quotes");
        vocabulary.implications.push_back({entry.texts("words"), quantity_of(entry, book).id, entry.text("value")});
    }
}

}  // namespace

void load_vocabulary(const std::vector<PackEntry>& packs, Rulebook& book) {
    Vocabulary& vocabulary = book.vocabulary;
    for (const PackEntry& pack : packs) {
        load_lists(pack, vocabulary);
        load_entries(pack, book);
    }
    for (auto& [name, list] : vocabulary.word_lists) list.seal();
    for (const Quantity& quantity : book.quantities) {
        for (const std::string& word : quantity.words) vocabulary.quantity_words.add(word, 2 * quantity.index);
        for (const std::string& word : quantity.hints) vocabulary.quantity_words.add(word, 2 * quantity.index + 1);
    }
    vocabulary.quantity_words.seal();
    index_words(book.tags, vocabulary.tag_words);
    index_words(book.bands, vocabulary.band_words);
    index_words(vocabulary.implications, vocabulary.implied_words);
}

}  // namespace rfaudit
