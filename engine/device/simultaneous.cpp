// Adds up the radios that transmit together. The bands and modes of one radio are alternatives, so each radio counts
// once, with its highest ratio.
#include <set>

#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

using Radios = std::set<std::size_t>;

bool is_sum(const Evaluation& evaluation) {
    const Rule* rule = rule_behind(*evaluation.as_evaluated.value);
    const Quantity& quantity = *evaluation.as_evaluated.value->quantity;
    return !evaluation.members.empty() || (rule != nullptr && rule->aggregates && !quantity.is_tuned()) ||
           (quantity.is_result() && quantity.dimension.empty() && !quantity.essential);
}

bool adds_up(const Evaluation& evaluation) {
    const Rule* rule = rule_behind(*evaluation.as_evaluated.limit);
    return evaluation.as_evaluated.value->quantity->cumulative || (rule != nullptr && rule->cumulative);
}

bool is_by_position(const Evaluation& evaluation) {
    return evaluation.as_evaluated.value->quantity->root().by_case;
}

double share_of(const Evaluation& evaluation) {
    return std::pow(10.0, -evaluation.as_evaluated.margin_db() / 10);
}

// The least that the text gives between two antennas.
std::optional<double> antenna_spacing(const Bench& bench) {
    std::optional<double> least;
    for (const Figure* each : bench.figures.family(bench.kinds.distance, false)) {
        const auto length = std::ranges::find(each->senses, &bench.kinds.distance, &Sense::quantity);
        if (length == each->senses.end() || each->reading->bound) continue;
        if (bench.figures.rules.vocabulary.matches("antennas_apart", each->reading->place.excerpt.text))
            least = std::min(least.value_or(HUGE_VAL), length->unit->to_base(each->number.value));
    }
    return least;
}

class SetAdder {
  public:
    SetAdder(std::vector<Evaluation>& evaluations, Bench& bench)
        : evaluations_(evaluations), bench_(bench), figures_(bench.figures), radios_(radios_of(evaluations, figures_)) {
        // Which values of SAR add up depends on their positions, so a report's own sums are not second-guessed.
        const bool has_sums = std::ranges::any_of(evaluations, is_sum);
        for (std::size_t at = 0; at < radios_.size(); ++at) {
            if (!radios_[at] || !(adds_up(evaluations[at]) || (is_by_position(evaluations[at]) && !has_sums))) continue;
            const auto [highest, is_new] = highest_.try_emplace(*radios_[at], at);
            if (share_of(evaluations[at]) > share_of(evaluations[highest->second])) highest->second = at;
        }
    }

    void add() {
        std::vector<Radios> summed;
        for (std::size_t at = 0; at < radios_.size(); ++at) {
            if (radios_[at]) continue;
            summed.push_back(complete(evaluations_[at]));
            question_terms_beside(evaluations_[at]);
            if (hides_an_excess(evaluations_[at], summed.back())) add_sum(summed.back(), {}, true);
        }
        const Vocabulary& vocabulary = figures_.rules.vocabulary;
        bool has_sum =
            std::ranges::any_of(evaluations_, [](const Evaluation& each) { return each.members.size() > 1; });
        for (const std::string& sentence : figures_.report.together) {
            if (vocabulary.matches("conditional", sentence) || !vocabulary.matches("transmits_together", sentence))
                continue;
            Radios named = named_in(sentence);
            const bool names_them = named.size() > 1;
            const bool names_all = vocabulary.matches("all_together", sentence) && figures_.report.apart.empty();
            if (names_all && vocabulary.matches("of_bands", sentence) && !std::exchange(has_sum, true))
                question_bands();
            if (!names_them && !names_all && (!summed.empty() || !figures_.report.apart.empty())) continue;
            for (const auto& [radio, at] : names_them ? decltype(highest_)() : highest_) named.insert(radio);
            const auto covers = [&](const Radios& sum) { return std::ranges::includes(sum, named); };
            if (named.size() < 2 || std::ranges::any_of(summed, covers)) continue;
            add_sum(named, summed, (names_them || names_all || named.size() == 2) && !is_denied(named));
            summed.push_back(std::move(named));
        }
        if (figures_.report.apart.empty()) question_omissions(summed);
        if (figures_.report.apart.empty()) share_threshold();
    }

  private:
    // Radios that each claim a threshold share it, unless their antennas are said to be far enough apart.
    void share_threshold() {
        const auto transmits = [&](const std::string& each) {
            return figures_.rules.vocabulary.matches("transmits_together", each);
        };
        if (std::ranges::none_of(figures_.report.together, transmits)) return;
        const Rule* shared = nullptr;
        std::map<std::size_t, std::size_t> highest;  // by radio
        for (std::size_t at = 0; at < radios_.size(); ++at) {
            const Rule* rule = radios_[at] ? rule_behind(*evaluations_[at].as_evaluated.limit) : nullptr;
            if (rule == nullptr || !rule->adds_within || evaluations_[at].as_evaluated.exceeds()) continue;
            shared = rule;
            std::size_t& known = highest.try_emplace(*radios_[at], at).first->second;
            if (share_of(evaluations_[at]) > share_of(evaluations_[known])) known = at;
        }
        const std::optional<double> spacing = antenna_spacing(bench_);
        if (highest.size() < 2 || spacing >= shared->adds_within) return;
        std::vector<std::size_t> members;
        for (const auto& radio : highest) members.push_back(radio.second);
        Evaluation sum = sum_of_each(members);
        sum.as_evaluated.is_sure = spacing.has_value();
        evaluations_.push_back(std::move(sum));
    }

    // Densities that are added up as they stand, although each has a limit of its own.
    [[nodiscard]] bool hides_an_excess(const Evaluation& printed, const Radios& radios) const {
        if (!printed.as_evaluated.value->quantity->cumulative || printed.as_evaluated.exceeds()) return false;
        double shares = 0;
        for (const std::size_t member : printed.members) shares += share_of(evaluations_[member]);
        return radios.size() > 1 && radios.size() == printed.members.size() && shares > 1;
    }

    // A table for one sum lists what goes into it. If a result there is left out, and counts, the sum is in doubt.
    void question_terms_beside(Evaluation& printed) const {
        const auto [first, last] = figures_.rows_round(printed.entry);
        if (!figures_.in_row(*printed.figure) || last - first > 1 || !figures_.report.apart.empty()) return;
        std::vector<std::size_t> listed;
        for (const Figure& term : std::span(figures_.of(printed.entry).data(), printed.figure)) {
            const Figure* source = term.is_worked() ? source_of(*term.term) : nullptr;
            const auto is_its = [&](const Evaluation& each) {
                return each.entry == source->original().entry && adds_up(each);
            };
            const auto channel = source != nullptr ? std::ranges::find_if(evaluations_, is_its) : evaluations_.end();
            if (channel != evaluations_.end())
                listed.push_back(static_cast<std::size_t>(channel - evaluations_.begin()));
        }
        if (printed.members.empty() || listed.size() <= printed.members.size() || printed.as_evaluated.exceeds())
            return;
        Assessment whole = sum_of_each(listed).as_evaluated;
        whole.is_sure = false;
        if (whole.exceeds() && !printed.as_declared) printed.as_declared = std::move(whole);
    }

    // Where all is said to transmit at once, what seem the bands of one radio may be those of a repeater.
    void question_bands() {
        std::map<double, std::size_t> bands;  // by frequency, the evaluation with the highest ratio
        for (std::size_t at = 0; at < radios_.size(); ++at) {
            if (!radios_[at] || !adds_up(evaluations_[at])) continue;
            const double frequency = subject_of(evaluations_[at]).lowest;
            const auto near = bands.lower_bound(0.95 * frequency);
            std::size_t& highest =
                near != bands.end() && near->first <= 1.05 * frequency ? near->second : bands[frequency] = at;
            if (share_of(evaluations_[at]) > share_of(evaluations_[highest])) highest = at;
        }
        std::vector<std::size_t> members;
        members.reserve(bands.size());
        for (const auto& band : bands) members.push_back(band.second);
        if (members.size() < 2 || members.size() > Arguments::capacity) return;
        Evaluation sum = sum_of_each(members);
        sum.as_evaluated.is_sure = false;
        const bool says_more = members.size() > highest_.size();
        if (says_more && sum.as_evaluated.exceeds()) evaluations_.push_back(std::move(sum));
    }

    // A radio that no sum holds, and that nothing is said to keep apart, may transmit with the others too.
    void question_omissions(const std::vector<Radios>& summed) {
        for (const auto& [radio, at] : highest_) {
            const auto has_it = [radio = radio](const Radios& sum) { return sum.contains(radio); };
            if (std::ranges::any_of(summed, has_it)) continue;
            for (Radios sum : summed) {
                if (sum.size() < 2 || sum_of(sum).as_evaluated.exceeds()) continue;
                sum.insert(radio);
                if (sum_of(sum).as_evaluated.exceeds()) return add_sum(sum, summed, false);
            }
        }
    }

    [[nodiscard]] Radios named_in(const std::string& sentence) const {
        Radios named;
        const Subject said{.bands = figures_.rules.bands_in(sentence)};
        const std::string letters = plain_name(sentence);
        for (const auto& [radio, at] : highest_) {
            const Subject subject = tuned_subject(evaluations_[at], figures_);
            const bool by_name = subject.name.size() > 2 && letters.find(subject.name) != std::string::npos;
            if (by_name || kinship_of(said, subject).same_band) named.insert(radio);
        }
        return named;
    }

    [[nodiscard]] bool is_denied(const Radios& radios) const {
        return std::ranges::any_of(figures_.report.apart, [&](const std::string& sentence) {
            const Radios apart = named_in(sentence);
            return apart.size() < 2 ||
                   std::ranges::count_if(apart, [&](std::size_t radio) { return radios.contains(radio); }) > 1;
        });
    }

    [[nodiscard]] Evaluation sum_of(const Radios& radios) const {
        std::vector<std::size_t> members;
        for (const std::size_t radio : radios) members.push_back(highest_.at(radio));
        return sum_of_each(members);
    }

    [[nodiscard]] Evaluation sum_of_each(const std::vector<std::size_t>& members) const {
        const Rulebook& rules = figures_.rules;
        const auto& sums = figures_.rules_for(bench_.kinds.ratio_sum);
        const Rule& adds =
            **std::ranges::find_if(sums, [](const Rule* rule) { return rule->aggregates && rule->inputs.size() == 1; });
        Evaluation sum{.unit = rules.unit("")};
        sum.members = members;
        Terms shares;
        for (const std::size_t at : members) {
            Term share{.source = Source::equation,
                       .quantity = adds.inputs.front(),
                       .value = Estimate::exactly(share_of(evaluations_[at])),
                       .unit = sum.unit};
            share.written = format_number(share.value.value);
            share.inputs = {evaluations_[at].as_evaluated.value};
            shares.push_back(std::make_shared<const Term>(std::move(share)));
        }
        Terms value;
        Terms limit;
        apply(adds, shares, shares.size(), {}, rules.weights, value);
        apply(*figures_.rules_for(*adds.gives->limit).front(), {}, 1, {}, rules.weights, limit);
        sum.as_evaluated = {value.at(0), limit.at(0)};
        sum.figure = evaluations_[sum.members.back()].figure;
        sum.entry = sum.figure->entry;
        return sum;
    }

    // Finds the radios of a printed sum, and works it again with the highest row of each.
    Radios complete(Evaluation& printed) {
        std::set<const Figure*> terms;
        visit(*printed.as_evaluated.value, [&](const Term& part) {
            if (part.figure != nullptr) terms.insert({part.figure, &part.figure->original()});
        });
        // A ratio may be worked past the result that stands beside it.
        std::set<std::size_t> rows;
        for (const Figure* term : terms) {
            if (figures_.in_row(*term) && term->is_worked() && term->quantity()->is_result()) rows.insert(term->entry);
        }
        for (const Evaluation& each : evaluations_) {
            if (terms.contains(each.figure)) rows.erase(each.entry);
        }
        Radios radios;
        for (std::size_t at = 0; at < radios_.size(); ++at) {
            if (!radios_[at]) continue;
            if (!terms.contains(evaluations_[at].figure) && !rows.contains(evaluations_[at].entry)) continue;
            printed.members.push_back(at);
            if (highest_.contains(*radios_[at])) radios.insert(*radios_[at]);
        }
        if (radios.size() < 2 || printed.as_evaluated.exceeds() ||
            printed.as_evaluated.value->quantity != &bench_.kinds.ratio_sum)
            return radios;
        if (Assessment again = sum_of(radios).as_evaluated; again.exceeds()) {
            // It is sure where a member was only passed over because its row is wrong.
            again.is_sure = std::ranges::any_of(radios, [&](std::size_t radio) {
                const Evaluation& highest = evaluations_[highest_.at(radio)];
                return highest.as_evaluated.is_sure &&
                       std::ranges::count(figures_.of(highest.entry), Status::wrong, &Figure::status) > 0;
            });
            printed.as_declared = std::move(again);
        }
        return radios;
    }

    void add_sum(const Radios& radios, const std::vector<Radios>& summed, bool is_sure) {
        Evaluation sum = sum_of(radios);
        const auto is_firm_member = [&](std::size_t at) {
            return evaluations_[at].as_evaluated.is_sure && !is_by_position(evaluations_[at]);
        };
        sum.as_evaluated.is_sure = is_sure && std::ranges::all_of(sum.members, is_firm_member);
        for (const std::size_t radio : radios) {
            const auto has_it = [&](const Radios& each) { return each.contains(radio); };
            if (!summed.empty() && std::ranges::none_of(summed, has_it))
                sum.left_out = name_of(evaluations_[highest_.at(radio)], figures_);
        }
        evaluations_.push_back(std::move(sum));
    }

    std::vector<Evaluation>& evaluations_;
    Bench& bench_;
    const Figures& figures_;
    std::vector<std::optional<std::size_t>> radios_;
    std::map<std::size_t, std::size_t> highest_;  // by radio, its evaluation with the highest ratio
};

}  // namespace

Subject tuned_subject(const Evaluation& evaluation, const Figures& figures) {
    Subject subject = subject_of(evaluation);
    if (!subject.has_frequency()) return subject;
    const auto is_off = [&](const BandPlan* band) { return !lies_in(*band, subject.lowest); };
    if (!std::ranges::all_of(subject.bands, is_off)) {
        std::erase_if(subject.bands, is_off);
    } else {
        subject.bands = figures.bands;
        std::erase_if(subject.bands, is_off);
    }
    return subject;
}

std::vector<std::optional<std::size_t>> radios_of(const std::vector<Evaluation>& evaluations, const Figures& figures) {
    constexpr std::size_t most_radios = 40;
    std::vector<Subject> known;
    std::vector<std::optional<std::size_t>> radios;
    for (const Evaluation& evaluation : evaluations) {
        if (is_sum(evaluation)) {
            radios.emplace_back();
            continue;
        }
        const Subject subject = tuned_subject(evaluation, figures);
        const auto same =
            std::ranges::find_if(known, [&](const Subject& each) { return are_one_radio(each, subject); });
        const auto index = std::min(static_cast<std::size_t>(same - known.begin()), most_radios);
        if (index == known.size()) known.push_back(subject);
        radios.emplace_back(index);
    }
    return radios;
}

void add_simultaneous(std::vector<Evaluation>& evaluations, Bench& bench) {
    SetAdder(evaluations, bench).add();
}

}  // namespace rfaudit
