#include "extractors/records/labels.hpp"

#include <re2/re2.h>

namespace rfaudit {
namespace {

constexpr float legible = 0.8F;

bool fits(const Quantity& quantity, const Unit& unit, double value) {
    return quantity.is_plausible(unit.to_base(value)) && (unit.is_logarithmic() || value >= 0 || quantity.least < 0);
}

void add(std::vector<Meaning>& meanings, const Quantity& quantity, const Unit& unit, Trust trust, bool vague = false) {
    const auto is_same = [&](const Meaning& each) { return each.quantity == quantity.id && each.unit == unit.id; };
    if (std::ranges::none_of(meanings, is_same)) meanings.push_back({quantity.id, unit.id, trust, vague});
}

// The symbol that a label is, or ends in: "P", "d (m)", "So Pt".
std::string_view symbol_of(std::string_view text) {
    text = stripped(text.substr(0, text.find_last_not_of(" \n=:") + 1));
    while (text.ends_with(')') || text.ends_with(']')) {
        const auto open = text.find_last_of("([");
        if (open == std::string_view::npos) break;
        text = stripped(text.substr(0, open));
    }
    const auto start = text.find_last_of(" \n,;:(");
    return start == std::string_view::npos ? text : text.substr(start + 1);
}

// From the start of its line, or of the line before if it runs on from that.
std::string_view sentence_to(std::string_view text, std::size_t end) {
    std::size_t begin = text.rfind('\n', end - 1) + 1;
    const auto first = text.find_first_not_of(' ', begin);
    if (begin > 1 && text[first] >= 'a' && text[first] <= 'z') begin = text.rfind('\n', begin - 2) + 1;
    return text.substr(begin, end - begin);
}

bool is_in_a_band(double megahertz, const Rulebook& rules) {
    return std::ranges::any_of(rules.bands, [&](const BandPlan& band) {
        return band.lower_edge <= megahertz && megahertz <= band.upper_edge;
    });
}

// The units in which the number would be a plausible value of the quantity.
std::vector<const Unit*> units_for(const Quantity& quantity, const std::vector<const Unit*>& given, double value,
                                   const Rulebook& rules) {
    std::vector<const Unit*> units;
    const bool is_ours = std::ranges::any_of(given, [&](const Unit* unit) { return quantity.has_unit(*unit); });
    for (const Unit* unit : given) {
        // "Numeric threshold" has no unit.
        const bool is_bare = unit->dimension.empty() && !unit->is_logarithmic() && unit->size == 1;
        if (is_bare && !quantity.has_unit(*unit)) unit = &rules.units.front();
        if (quantity.has_unit(*unit) && fits(quantity, *unit, value)) units.push_back(unit);
    }
    // No numeric gain is negative.
    if (is_ours && units.empty() && value < 0 && quantity.declared_once && quantity.bare_units.back()->is_logarithmic())
        return {quantity.bare_units.back()};
    // "2402" under "(GHz)" is in MHz, and "2.402" under "(MHz)" in GHz.
    const bool is_misplaced =
        quantity.from_bands && is_ours && (units.empty() || !is_in_a_band(units.front()->to_base(value), rules));
    if (given.empty() || is_misplaced) {
        for (const Unit* unit : quantity.bare_units) {
            if (!fits(quantity, *unit, value)) continue;
            const bool is_channel = quantity.from_bands && is_in_a_band(unit->to_base(value), rules);
            // But not every channel has a band plan.
            if (is_channel && !given.empty() && !units.empty() && units.front() != unit) return {unit, units.front()};
            if (is_channel) return {unit};
            if (given.empty() || units.empty()) units.push_back(unit);
        }
    }
    return units;
}

Label::Mention mention_of(const Lexicon::Match& match, const Rulebook& rules) {
    return {&rules.quantities[match.entry / 2], match.entry % 2 == 1, {match.begin, match.end}};
}

// The "ratio" of "Antenna gain (ratio)" is a unit, and no exposure ratio.
void read_word_as_unit(Label& label, std::string_view text, const Reader& reader) {
    const auto gain = std::ranges::find_if(label.mentions, &Quantity::is_gain, &Label::Mention::quantity);
    if (gain == label.mentions.end()) return;
    const Unit* plain = gain->quantity->units.front();
    for (const Lexicon::Match& word : reader.vocabulary.words("plain_number").find(text)) {
        std::erase_if(label.mentions, [&](const Label::Mention& each) { return each.range.begin == word.begin; });
        add_new(label.units, {plain});
    }
}

class MeaningFinder {
  public:
    MeaningFinder(const Label& label, const Unit* unit, double value, const Reader& reader)
        : label_(label),
          given_(unit != nullptr ? std::vector{unit} : label.units),
          value_(value),
          reader_(reader),
          rules_(reader.rules),
          has_own_unit_(unit != nullptr) {}

    std::vector<Meaning> find(bool terse) {
        add_named();
        if (meanings_.empty() && terse) add_with_another_level();
        if (meanings_.empty()) add_implied();
        if (terse) add_gain_in_odd_unit();
        add_alternatives();
        for (Meaning& meaning : meanings_) meaning.bare = given_.empty();
        std::ranges::stable_sort(meanings_, {}, &Meaning::trust);
        return std::move(meanings_);
    }

  private:
    static int rank(const Label::Mention& mention) { return mention.is_hint ? -100 : mention.quantity->priority; }

    // A hint that singles out a kind refines its parent's word: "Total conducted power", "Gain by MPE".
    [[nodiscard]] const Quantity& refined(const Quantity& quantity) const {
        const auto kind = std::ranges::find_if(label_.mentions, [&](const Label::Mention& each) {
            const bool is_its_bound =
                each.quantity->may_be_stricter && std::ranges::count(quantity.may_be, each.quantity) > 0;
            return each.is_hint && (each.quantity->parent == &quantity || is_its_bound);
        });
        return kind != label_.mentions.end() ? *kind->quantity : quantity;
    }

    void add_named() {
        auto mentions = label_.mentions;
        // Of two equal words the later is the more particular: "Radiated power (ERP)".
        std::ranges::stable_sort(mentions, std::greater<>(), [](const Label::Mention& each) {
            return std::pair(rank(each), each.quantity->distinct ? each.range.begin : 0);
        });
        std::optional<int> best;
        for (const Label::Mention& mention : mentions) {
            const Quantity& quantity = refined(*mention.quantity);
            auto units = units_for(quantity, given_, value_, rules_);
            // A gain in its own unit is one, however wild.
            if (quantity.is_gain() && has_own_unit_ &&
                std::ranges::count(quantity.root().implied_by, given_.front()) > 0 && given_.front()->is_logarithmic())
                units = given_;
            const auto is_kin = [&](const Meaning& each) {
                return &rules_.quantity(each.quantity)->root() == &quantity.root();
            };
            if (units.empty() || (std::ranges::any_of(meanings_, is_kin) && !is_alternative(mention))) continue;
            // A hint is too weak to turn a bare number into a kind of power.
            if (mention.is_hint && quantity.parent != nullptr && given_.empty()) continue;
            best = best.value_or(rank(mention));
            const bool is_outranked = rank(mention) != *best;
            for (const Unit* unit : units)
                add(meanings_, quantity, *unit, is_outranked ? Trust::guessed : Trust::named,
                    mention.is_hint != is_outranked);
        }
    }

    // "Tolerance (dBm)" is in dB, and "Power (dB)" in dBm.
    void add_with_another_level() {
        const auto has_it = [&](const Quantity& quantity) { return quantity.has_unit(*given_.front()); };
        if (given_.empty() || given_.front()->decibels != 10 || std::ranges::none_of(rules_.quantities, has_it)) return;
        for (const Label::Mention& mention : label_.mentions) {
            const auto level = std::ranges::find_if(mention.quantity->units, &Unit::is_logarithmic);
            if (mention.is_hint || level == mention.quantity->units.end() || !fits(*mention.quantity, **level, value_))
                continue;
            // "Tune-up (dB)" over a small figure is the tolerance itself.
            constexpr double usual_tolerance = 2;
            const Quantity* tolerance = mention.quantity->governs ? mention.quantity->root().tolerance : nullptr;
            const bool is_tolerance =
                tolerance != nullptr && tolerance->has_unit(*given_.front()) && value_ > 0 && value_ <= usual_tolerance;
            if (!meanings_.empty()) continue;
            if (is_tolerance) add(meanings_, *tolerance, *given_.front(), Trust::implied);
            add(meanings_, *mention.quantity, **level, is_tolerance ? Trust::guessed : Trust::implied);
        }
    }

    // In a system check a power is the dipole's, and not the device's as well.
    void add_implied() {
        if (!reader_.topics.empty()) add_implied(true);
        if (meanings_.empty()) add_implied(false);
    }

    void add_implied(bool of_topic) {
        for (const Unit* unit : given_) {
            for (const Quantity& quantity : rules_.quantities) {
                if (std::ranges::count(quantity.implied_by, unit) == 0) continue;
                if (quantity.within.empty() == of_topic || !reader_.is_in_place(quantity)) continue;
                for (const Unit* each : units_for(quantity, {unit}, value_, rules_))
                    add(meanings_, quantity, *each, Trust::implied);
            }
        }
    }

    // "Antenna gain (mW)" may be a numeric gain, or the power with it.
    void add_gain_in_odd_unit() {
        if (label_.mentions.size() != 1 || given_.size() != 1 || has_own_unit_ || given_.front()->is_logarithmic())
            return;
        const Quantity& quantity = *label_.mentions.front().quantity;
        if (!quantity.is_gain() || quantity.has_unit(*given_.front()) || value_ <= 0) return;
        for (Meaning& meaning : meanings_) meaning.trust = Trust::guessed;
        add(meanings_, quantity, *quantity.units.front(), Trust::guessed);
    }

    // "EIRP/ERP" and "EIRP (ERP)" are each for some of the rows.
    [[nodiscard]] bool is_alternative(const Label::Mention& mention) const {
        return mention.quantity->distinct && std::ranges::any_of(label_.mentions, [&](const Label::Mention& other) {
                   const Range both{std::min(mention.range.begin, other.range.begin),
                                    std::max(mention.range.end, other.range.end)};
                   const std::size_t names = mention.quantity->name.size() + other.quantity->name.size();
                   return other.quantity->distinct && other.quantity != mention.quantity && both.size() <= names + 4;
               });
    }

    void add_guesses(const std::vector<const Quantity*>& quantities) {
        for (const Quantity* quantity : quantities) {
            for (const Unit* unit : units_for(*quantity, given_, value_, rules_))
                add(meanings_, *quantity, *unit, Trust::guessed);
        }
    }

    // Headers lie.
    void add_alternatives() {
        std::vector<const Quantity*> named;
        for (const Meaning& meaning : meanings_) named.push_back(rules_.quantity(meaning.quantity));
        // A limit word over a number that no such limit can be may head the result.
        for (const Label::Mention& mention : label_.mentions) {
            if (mention.quantity->is_limit && given_.empty()) named.push_back(mention.quantity);
        }
        for (const Quantity* quantity : named) {
            add_guesses(quantity->root().may_be);
            if (quantity->parent != nullptr) add_guesses(quantity->may_be);
            const bool may_be_level = quantity->is_gain() && !has_own_unit_ && given_.size() == 1;
            if (may_be_level && !given_.front()->is_logarithmic())
                add(meanings_, *quantity, *quantity->bare_units.back(), Trust::guessed);
        }
        if (std::ranges::any_of(named, &Quantity::derived)) return;
        for (const Quantity& quantity : rules_.quantities) {
            const bool is_implied =
                quantity.assumed_only && !given_.empty() && std::ranges::count(quantity.implied_by, given_.front()) > 0;
            if (is_implied && fits(quantity, *given_.front(), value_))
                add(meanings_, quantity, *given_.front(), Trust::implied);
        }
    }

    const Label& label_;
    std::vector<const Unit*> given_;
    double value_;
    const Reader& reader_;
    const Rulebook& rules_;
    bool has_own_unit_;
    std::vector<Meaning> meanings_;
};

}  // namespace

bool Reader::is_in_place(const Quantity& quantity) const {
    return quantity.within.empty() || std::ranges::any_of(quantity.within, [&](const std::string& id) {
               return std::ranges::count(topics, id) > 0 || std::ranges::count(lasting_topics, id) > 0;
           });
}

Label Reader::label(std::string_view text) const {
    Label label{flattened(text)};
    for (const Lexicon::Match& match : vocabulary.quantity_words.find(text)) {
        if (const auto mention = mention_of(match, rules); is_in_place(*mention.quantity))
            label.mentions.push_back(mention);
    }
    // The "E" of "Position E" is no field.
    const bool is_counted = vocabulary.has_word("ignored", text) || label.text == "#";
    const auto symbol = is_counted && label.mentions.empty() && text.size() < 24 ? std::string_view() : symbol_of(text);
    for (const Quantity& quantity : rules.quantities) {
        if (symbol.size() <= 6 && std::ranges::count(quantity.symbols, symbol) > 0)
            label.mentions.push_back({&quantity, false, {text.size(), text.size()}});
    }
    std::erase_if(label.mentions, [&](const Label::Mention& each) { return !is_in_place(*each.quantity); });
    for (const auto& [range, unit] : numerals.units_in(text)) add_new(label.units, {unit});
    read_word_as_unit(label, text, *this);
    label.tags = tags_in(text);
    label.bands = bands_in(text);
    label.foreign = vocabulary.has_word("foreign", text);
    label.highest = vocabulary.has_word("maximum", text);
    label.ignored = !label.names_quantity() && is_counted && !label.highest;
    return label;
}

Label Reader::header(std::string_view text) const {
    Label header = label(text);
    for (const Lexicon::Match& match : vocabulary.quantity_words.find_misspelt(text)) {
        if (!is_in_place(*mention_of(match, rules).quantity)) continue;
        header.mentions.push_back(mention_of(match, rules));
        header.ignored = false;
    }
    // A title may quote the limit over the results: "Limit of SAR 1.6 W/kg".
    const auto is_quoted = [&](const Label::Mention& each) {
        return each.quantity->is_limit && vocabulary.matches("quotes_limit", text.substr(each.range.end));
    };
    if (!std::ranges::all_of(header.mentions, is_quoted)) std::erase_if(header.mentions, is_quoted);
    const auto is_derived = [](const Label::Mention& each) { return each.quantity->derived; };
    if (vocabulary.matches("over_limit", header.text) && std::ranges::none_of(header.mentions, is_derived)) {
        header.mentions = {{rules.quantity("ratio"), false, {0, text.size()}}};
        std::erase_if(header.units, [](const Unit* unit) { return !unit->dimension.empty(); });
        header.ignored = false;
        return header;
    }
    const auto speaks_for_itself = [&](const Label::Mention& each) {
        return each.quantity->is_limit || each.quantity->is_field ||
               vocabulary.matches("formula", text.substr(each.range.begin, each.range.size()));
    };
    if (!vocabulary.matches("formula", header.text) || std::ranges::any_of(header.mentions, speaks_for_itself))
        return header;
    for (const Shape& shape : vocabulary.shapes) {
        if (!RE2::PartialMatch(header.text, *shape.pattern)) continue;
        const Quantity& result = *rules.quantity(shape.quantity);
        header.mentions = {{&result, false, {0, text.size()}}};
        std::erase_if(header.units, [&](const Unit* unit) { return !result.has_unit(*unit); });
        header.ignored = false;
        break;
    }
    return header;
}

std::vector<std::string> Reader::tags_in(std::string_view text) const {
    std::vector<std::string> ids;
    for (const Lexicon::Match& match : vocabulary.tag_words.find(text)) {
        const Tag& tag = rules.tags[match.entry];
        constexpr std::size_t reach = 12;
        const std::size_t from = match.begin - std::min(match.begin, reach);
        if (tag.has_rivals && !tag.exclusive && vocabulary.matches("denied", text.substr(from, match.begin - from)))
            continue;
        if (tag.only_in.empty() || vocabulary.matches(tag.only_in, sentence_to(text, match.end)))
            add_new(ids, {tag.id});
    }
    return ids;
}

std::vector<std::string> Reader::bands_in(std::string_view text) const {
    std::vector<std::string> ids;
    for (const BandPlan* band : rules.bands_in(text)) ids.push_back(band->id);
    return ids;
}

std::vector<Meaning> Reader::meanings(const Label& label, const Unit* unit, double value, bool terse) const {
    return MeaningFinder(label, unit, value, *this).find(terse);
}

std::vector<Meaning> Reader::guesses(double value, const std::vector<const Unit*>& units) const {
    std::vector<Meaning> meanings;
    for (const Quantity& quantity : rules.quantities) {
        // A tolerance or a loss is too like any small number to be guessed without its unit.
        const bool is_guessable = quantity.guessable || (quantity.adjusts && !units.empty());
        const bool is_round = !quantity.is_separation() || nearly_equal(std::round(value * 20), value * 20);
        if (!is_guessable || !is_round) continue;
        for (const Unit* unit : units.empty() ? quantity.bare_units : units) {
            if (quantity.has_unit(*unit) && fits(quantity, *unit, value))
                add(meanings, quantity, *unit, Trust::guessed);
        }
    }
    for (Meaning& meaning : meanings) meaning.bare = units.empty();
    return meanings;
}

const Quantity* Reader::quantity_of(const Reading& reading) const {
    const bool is_known = !reading.meanings.empty() && reading.meanings.front().trust != Trust::guessed;
    return is_known ? rules.quantity(reading.meanings.front().quantity) : nullptr;
}

void describe_by(const Label& label, Reading& reading) {
    reading.label = label.text;
    reading.highest = label.highest;
    reading.foreign = label.foreign;
    reading.count = label.ignored;
}

const Quantity* result_held_against(const Numeral& bound, const Rulebook& rules) {
    const auto found = std::ranges::find_if(rules.quantities, [&](const Quantity& each) {
        if (!each.essential || !each.dimension.empty()) return false;
        return each.limit != nullptr && each.limit->is_quoted(bound.number.value);
    });
    return found != rules.quantities.end() ? &*found : nullptr;
}

Reading reading_of(const Numeral& numeral, const PlainText& text) {
    Reading reading{
        .text = numeral.text, .place = text.place_of(numeral.range), .scanned = text.is_scanned(numeral.range)};
    reading.faint = reading.scanned && text.confidence_of(numeral.range) < legible;
    return reading;
}

}  // namespace rfaudit
