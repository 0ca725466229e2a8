// The evidence that a number is a printed one again, or the same in another unit.
#include "engine/interpret/beside.hpp"
#include "engine/interpret/workings.hpp"

namespace rfaudit {
namespace {

// "Power (dBm)" and "Power (mW)".
bool have_one_name(const Figure& one, const Figure& other) {
    const auto name_of = [](const Figure& figure) {
        const std::string& label = figure.reading->label;
        const std::string name = plain_name(std::string_view(label).substr(0, label.find_first_of("([")));
        const std::string unit = plain_name(figure.sense().unit->id);
        return name.ends_with(unit) && name != unit ? name.substr(0, name.size() - unit.size()) : name;
    };
    return !one.reading->label.empty() && name_of(one) == name_of(other);
}

class FormWeigher {
  public:
    FormWeigher(const Setting& setting, const Sense& sense, const TermPtr& term)
        : setting_(setting),
          figure_(setting.figure),
          source_(*term->figure),
          sense_(sense),
          term_(term),
          is_copy_(term->unit->size == sense.unit->size && term->unit->decibels == sense.unit->decibels) {}

    [[nodiscard]] bool is_possible() const {
        if (source_.feeds == &figure_ || is_next_term()) return false;
        // One digit cannot show that two unnamed numbers are one.
        if (sense_.guessed && source_.quantity() == nullptr && figure_.reading->text.size() == 1) return false;
        // Nor is a figure of several digits the repeat of a lone one elsewhere.
        const bool is_linear = !sense_.unit->is_logarithmic() && !term_->unit->is_logarithmic();
        if ((is_copy_ || is_linear) && !term_->local && source_.reading->text.size() == 1 &&
            !nearly_equal(setting_.base(sense_), term_->value.value))
            return false;
        if (is_given_twice() && !may_be_given_twice()) return false;
        if (source_.reading->operand && source_.quantity() == nullptr && (!term_->local || is_operand())) return false;
        // An equation takes the sign of a level for its own minus.
        if (is_operand() && source_.number.value < 0 && source_.number.value == -figure_.number.value) return false;
        return !(source_.reading->range_end && figure_.reading->range_end && term_->local);
    }

    [[nodiscard]] Candidate candidate(Deriver& deriver) const {
        Candidate candidate{role(), sense_, term_};
        candidate.evidence.add(Clue::worked)
            .add_if(is_copy_ && !is_operand(), Clue::copy)
            .add(Clue::given_twice, is_given_twice() ? weight_of_repeat() : 0)
            .add(Clue::backwards, is_level_from_linear() ? 0.6 : 0)
            .add(Clue::factor_unused, factors_unused(figure_, *term_, setting_.figures))
            .add_if(setting_.narrowly_fails(), Clue::against_written)
            .add_if(has_sibling_input(figure_, *term_, setting_.figures), Clue::sibling)
            .add_if(is_unscaled(), Clue::not_highest)
            .add(Clue::own_inputs, term_->local ? 0 : own_inputs(deriver));
        candidate.evidence.add_if(
            !term_->evidence.has(Clue::other_case) && figure_.test_case.differs_from(source_.test_case),
            Clue::other_case);
        weigh_tie(candidate.evidence);
        if (is_operand()) {
            weigh_operand(setting_, candidate);
            return candidate;
        }
        if (!is_tied()) weigh_kind(*term_, sense_, candidate.evidence);
        candidate.if_wrong.add_if(may_be_tune_up(), Clue::safe_side);
        if (only_confirms()) {
            candidate.if_wrong.add(Clue::confirms_only);
        } else if (!is_tied()) {
            weigh_binding(setting_, is_copy_ ? nullptr : setting_.figures.conversion_of(*sense_.quantity), candidate);
        }
        return candidate;
    }

  private:
    [[nodiscard]] bool is_operand() const { return figure_.reading->operand; }

    // Results side by side under one header, as the terms of a sum are, are each a radio's own.
    [[nodiscard]] bool is_next_term() const {
        const bool is_alike =
            source_.reading->label == figure_.reading->label && source_.sense().unit == figure_.sense().unit;
        return is_alike && term_->local && setting_.in_row() && sense_.quantity->derived;
    }

    [[nodiscard]] bool is_rounded() const {
        if (!term_->local || source_.quantity() != sense_.quantity) return false;
        return figure_.number.last_place > source_.number.last_place &&
               status_of(figure_.number, sense_, term_->value) == Status::ok;
    }

    // A summary gives the SAR as it is reported, and not as it was measured.
    [[nodiscard]] bool is_unscaled() const {
        const Quantity& kind = *sense_.quantity;
        if (!kind.root().by_case || kind.limit == nullptr || term_->local || source_.is_worked()) return false;
        const auto is_scaled = [&](const Figure& other) {
            return &other > &source_ && other.is(kind.root()) && other.quantity()->derived;
        };
        const bool is_summary = kind.derived || (kind.parent == nullptr && !has_keyed_power(figure_, setting_.figures));
        return is_summary && source_.quantity() != &kind &&
               std::ranges::any_of(setting_.figures.of(source_.entry), is_scaled);
    }

    // The same digits elsewhere, with the point moved.
    [[nodiscard]] bool is_rescaled() const {
        if (term_->local || sense_.unit->is_logarithmic() || term_->unit->is_logarithmic()) return false;
        return !sense_.quantity->is_result() && !sense_.quantity->is_limit &&
               nearly_equal(setting_.base(sense_), term_->value.value);
    }

    // An input that is given twice is still an input.
    [[nodiscard]] bool is_given_twice() const {
        if (is_operand() || is_rounded()) return false;
        if (is_copy_ && sense_.quantity == sense_.quantity->root().nominal) return true;
        const bool is_input = !(sense_.quantity->is_separation() ? source_.original() : source_).is_worked();
        return is_input && (is_copy_ || is_rescaled());
    }

    [[nodiscard]] bool may_be_given_twice() const {
        if (!nearly_equal(setting_.base(sense_), term_->value.value) || source_.quantity() == nullptr) return false;
        if (figure_.reading->announced && &source_ > &figure_) return false;
        return !sense_.quantity->is_limit && !sense_.guessed;
    }

    // That a later table takes it up does not excuse a figure which calls itself worked out.
    [[nodiscard]] double weight_of_repeat() const {
        return source_.position > figure_.position && sense_.quantity->parent != nullptr ? 2.5 : 1;
    }

    [[nodiscard]] Role role() const {
        if (is_given_twice() && !sense_.quantity->is_result()) return Role::input;
        return is_copy_ || is_rescaled() ? Role::restatement : Role::result;
    }

    [[nodiscard]] bool is_next() const {
        if (source_.position + 1 == figure_.position) return figure_.reading->tied;
        return figure_.position + 1 == source_.position && source_.reading->tied;
    }

    [[nodiscard]] bool is_tied() const {
        if (is_copy_ || !term_->local) return false;
        return is_next() || have_one_name(source_, figure_);
    }

    [[nodiscard]] bool is_level_from_linear() const {
        if (is_next() || sense_.quantity->adjusts) return false;
        return sense_.unit->is_logarithmic() && !term_->unit->is_logarithmic();
    }

    // A little above the level before it, and a whole or half decibel itself.
    [[nodiscard]] bool may_be_tune_up() const {
        if (is_tied() || !sense_.quantity->is_tuned() || sense_.unit->is_logarithmic()) return false;
        const double step = std::pow(10.0, std::round(20 * std::log10(setting_.base(sense_))) / 20);
        const bool is_above = step > term_->value.high && step < 2 * term_->value.value;
        const bool is_measured = term_->unit->is_logarithmic() &&
                                 !nearly_equal(2 * source_.number.value, std::round(2 * source_.number.value));
        return is_above && is_measured && status_of(figure_.number, sense_, Estimate::exactly(step)) == Status::ok;
    }

    void weigh_tie(Evidence& evidence) const {
        if (is_tied()) return void(evidence.add(Clue::another_form));
        evidence.add_if(!is_copy_ && has_tied_source(figure_), Clue::against_written);
        if (setting_.in_row()) return;
        evidence.add_if(!is_operand(), Clue::loose_form)
            .add_if(term_->local && is_next_key(source_, figure_), Clue::next_key);
    }

    // What could be worked from the figures beside it is no copy of something elsewhere.
    [[nodiscard]] double own_inputs(Deriver& deriver) const {
        constexpr double plain = -2.5;
        if (sense_.quantity->is_result()) return has_own_inputs(figure_, setting_.figures) ? 1 : 0;
        const auto gives_it = [&](const Rule* rule) {
            if (rule->converts() || rule->binds == Binds::never) return false;
            const Terms& results = deriver.results(*rule);
            // A summary that prints none of a limit's inputs has only copied it.
            const auto is_own = [](const Term& part) { return part.is_leaf() && part.local; };
            return !results.empty() && results.front()->score > plain &&
                   (results.front()->inputs.empty() || find_part(*results.front(), is_own) != nullptr);
        };
        const auto adjusts_own = [&](const Rule* rule) {
            if (rule->converts() || rule->step == 0 || !rule->gives->is_a(*sense_.quantity) || rule->gives->distinct)
                return false;
            const Terms& results = deriver.results(*rule);
            return !results.empty() && results.front()->local && results.front()->score > 0;
        };
        const auto is_fed = [&](const Figure& each) {
            return &each < &figure_ && each.quantity() != nullptr && each.quantity()->is_tuned() &&
                   !each.quantity()->distinct;
        };
        if (sense_.quantity->distinct && setting_.in_row() && !setting_.figures.in_row(source_) &&
            std::ranges::any_of(setting_.figures.of(figure_.entry), is_fed))
            return 1;
        if (sense_.quantity->is_tuned() && !is_operand())
            return std::ranges::any_of(setting_.figures.rules_for(*sense_.quantity), adjusts_own) ? 1 : 0;
        if (!sense_.quantity->is_limit) return 0;
        return std::ranges::any_of(setting_.figures.rules_for(*sense_.quantity), gives_it) ? 1.6 : 0;
    }

    [[nodiscard]] bool only_confirms() const {
        const bool may_be_restated = sense_.quantity->is_result() || sense_.quantity->is_limit;
        if (is_copy_ && (term_->local || !may_be_restated)) return true;
        if (is_level_from_linear() && !term_->local) return true;
        // Its source is the second form of a value that is printed in this unit already.
        if (source_.role != Role::result || is_next()) return false;
        return source_.term->is_leaf() && source_.term->unit == sense_.unit && source_.term->figure + 1 == &source_;
    }

    const Setting& setting_;
    const Figure& figure_;
    const Figure& source_;
    const Sense& sense_;
    const TermPtr& term_;
    bool is_copy_;
};

}  // namespace

std::optional<Candidate> as_form(const Setting& setting, const Sense& sense, const TermPtr& term, Deriver& deriver) {
    const FormWeigher weigher(setting, sense, term);
    return weigher.is_possible() ? std::optional(weigher.candidate(deriver)) : std::nullopt;
}

}  // namespace rfaudit
