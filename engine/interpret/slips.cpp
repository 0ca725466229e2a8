#include "engine/interpret/slips.hpp"

#include "engine/interpret/digits.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t neighbours = 12;  // rows on each side from which an input may have been taken

constexpr std::size_t most_terms = 12;

class SlipFinder {
  public:
    SlipFinder(const Figure& figure, const Sense& sense, const Figures& figures)
        : figure_(figure), sense_(sense), figures_(figures), messages_(figures.rules.messages) {}

    std::optional<KnownSlip> find(const Term& expected) {
        // With one significant digit, too many slips would fit.
        const bool is_telling = std::abs(figure_.number.value) >= 5 * figure_.number.last_place ||
                                sense_.quantity->is_limit || sense_.unit->is_logarithmic();
        // Among the members of a long sum, some slip or other would always fit.
        constexpr std::size_t most_members = 6;
        if (expected.members > most_members) return std::nullopt;
        if (is_telling) try_omissions(expected);
        if (is_telling) try_method(expected);
        if (is_telling && !found_) try_method(*from_sources(std::make_shared<const Term>(expected)));
        const auto of_method = std::exchange(found_, std::nullopt);
        try_common(expected);
        if (found_ && of_method)
            found_->cause = messages_.say("cause.either", {{"one", found_->cause}, {"other", of_method->cause}});
        if (!found_) found_ = of_method;
        if (is_telling && !found_) {
            try_other_rows(expected);
            try_swapped_digits(expected);
            if (found_) found_->is_of_method = false;
            try_other_distances(expected);
        }
        return found_;
    }

  private:
    void attempt(const Estimate& value, const std::string& cause) {
        if (found_ || !value.is_finite()) return;
        // The more slips were tried, the less it says that one fits.
        ++attempts_;
        if (status_of(figure_.number, sense_, value) == Status::ok)
            found_ = {cause, fit_of(figure_.number, sense_, value).digits - std::log(std::max(attempts_ / 12, 1.0))};
    }

    // The slips of each rule on its own inputs; for a printed input, the slips of converting it.
    void try_method(const Term& term) {
        visit(term, [&](const Term& part) {
            const Rule* rule = part.is_leaf() ? figures_.conversion_of(*part.quantity) : part.rule;
            if (rule == nullptr) return;
            const Arguments arguments =
                part.is_leaf() ? Arguments(std::span(&part.value, 1), 1) : Arguments(part.inputs, part.members);
            for (const Variant& slip : rule->slips) attempt(value_with(term, part, arguments.work(slip)), slip.says);
        });
    }

    // The commonest slip in a sum, so its fit is not diluted by the others.
    void try_omissions(const Term& sum) {
        constexpr double commoner = 1;
        if (sum.members < 3 || sum.members > most_terms || sum.rule->takes_highest()) return;
        for (const TermPtr& member : std::span(sum.inputs).first(sum.members)) {
            // Modes of one channel are alternatives, so one of them is rightly left out.
            const auto is_alternative = [&](const TermPtr& other) {
                if (other == member || other->figure == nullptr || other->figure->entry == member->figure->entry)
                    return false;
                const Subject& one = *member->figure->subject;
                const Subject& its = *other->figure->subject;
                return are_one_radio(one, its) && std::abs(one.lowest - its.lowest) <= 0.04 * one.lowest;
            };
            if (member->figure == nullptr || std::ranges::any_of(sum.inputs, is_alternative)) continue;
            attempt(value_with(sum, *member, Estimate::exactly(0)),
                    messages_.say("cause.left-out", {{"stated", member->figure->reading->text}}));
        }
        if (found_) found_->digits += commoner;
    }

    void try_common(const Term& term) {
        const Estimate right = sense_.unit->from_base(term.value);
        const Arguments arguments(std::span(&right, 1), 1);
        for (const Variant& slip : figures_.rules.common_slips)
            attempt(sense_.unit->to_base(arguments.work(slip)), slip.says);
    }

    [[nodiscard]] std::vector<const Figure*> column_of(const Figure& figure, std::size_t reach) const {
        std::vector<const Figure*> column;
        const auto [first, last] = figures_.rows_round(figure.entry);
        for (std::size_t entry = std::max(first + reach, figure.entry) - reach;
             entry < std::min(last, figure.entry + reach + 1); ++entry) {
            for (const Figure& other : figures_.of(entry)) {
                if (entry != figure.entry && other.reading->series == figure.reading->series) column.push_back(&other);
            }
        }
        return column;
    }

    void try_other_rows(const Term& term) {
        for (const Figure* other : column_of(figure_, sense_.quantity->is_limit ? 0 : 1)) {
            const bool is_copy = other->reading->text == figure_.reading->text && !found_;
            // Equal rows are common, so the digits say nothing.
            if (is_copy) found_ = {messages_.say("cause.other-row"), 0};
        }
        visit(term, [&](const Term& part) {
            if (part.figure == nullptr || found_) return;
            const std::string cause = messages_.say("cause.other-input", {{"name", part.quantity->root().name}});
            for (const Figure* other : column_of(*part.figure, neighbours))
                attempt(value_with(term, part, part.unit->to_base(other->number.interval())), cause);
        });
    }

    // A template keeps the distance of the report that it was last used for.
    void try_other_distances(const Term& term) {
        constexpr std::array customary{5, 10, 15, 20, 25, 50, 200, 250, 300, 400, 500, 1000};  // mm
        const Term* distance =
            find_part(term, [](const Term& part) { return part.quantity->is_separation() && part.figure != nullptr; });
        if (distance == nullptr || distance == &term) return;
        for (const int other : customary) {
            const std::string shown = format_number(distance->unit->from_base(other)) + " " + distance->unit->id;
            attempt(value_with(term, *distance, Estimate::exactly(other)),
                    messages_.say("cause.distance", {{"distance", shown}}));
        }
    }

    void try_swapped_digits(const Term& term) {
        std::string text = figure_.reading->text;
        for (std::size_t i = 0; i + 1 < text.size() && !found_; ++i) {
            const std::size_t j = text[i + 1] == '.' ? i + 2 : i + 1;
            if (j >= text.size() || std::min(text[i], text[j]) < '0' || text[i] == text[j]) continue;
            std::swap(text[i], text[j]);
            const Fit fit = fit_of(parse_number(text).value_or(figure_.number), sense_, term.value);
            if (fit.status == Status::ok) found_ = {messages_.say("cause.swapped"), fit.digits - 1};
            std::swap(text[i], text[j]);
        }
    }

    const Figure& figure_;
    const Sense& sense_;
    const Figures& figures_;
    const Messages& messages_;
    std::optional<KnownSlip> found_;
    double attempts_ = 0;
};

bool is_governed(const Term& term) {
    const auto governs = [](const Term& part) { return part.quantity->governs; };
    return find_part(*from_sources(std::make_shared<const Term>(term)), governs) != nullptr ||
           find_part(term, governs) != nullptr;
}

}  // namespace

TermPtr from_sources(const TermPtr& term) {
    return substituted(term, [](const TermPtr& part) -> TermPtr {
        const bool has_working = part->figure != nullptr && part->figure->is_worked();
        return has_working ? from_sources(part->figure->term) : nullptr;
    });
}

std::optional<KnownSlip> known_slip(const Figure& figure, const Sense& sense, const Term& expected,
                                    const Figures& figures) {
    return SlipFinder(figure, sense, figures).find(expected);
}

std::string cause_of_departure(const Term& used, const Term& expected, const Figures& figures) {
    const Messages& messages = figures.rules.messages;
    if (is_governed(expected) && !is_governed(used)) return messages.say("cause.tune-up");
    return used.is_leaf() && !used.local ? messages.say("cause.other-row") : "";
}

}  // namespace rfaudit
