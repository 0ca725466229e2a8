// Writes each judged number up as a claim, with a finding where it is not right.
#include <set>

#include "engine/check/attempt.hpp"
#include "engine/check/findings.hpp"

namespace rfaudit {
namespace {

constexpr std::string_view equation_rule = "equation.as-printed";
constexpr std::string_view restated_rule = "restated";

std::string digits_of(std::string_view text) {
    std::string digits;
    std::ranges::copy_if(text, std::back_inserter(digits), [](char c) { return c >= '1' && c <= '9'; });
    return digits;
}

std::string unit_id(const Unit& unit) {
    return unit.size == 1 && unit.dimension.empty() && !unit.is_logarithmic() ? "" : unit.id;
}

// The printed words round a number, enough to find it by.
std::string context_of(const Excerpt& excerpt) {
    constexpr std::size_t reach = 24;
    const std::string& text = excerpt.text;
    if (excerpt.begin + excerpt.length > text.size()) return text;
    const auto space_before = excerpt.begin > reach ? text.find(' ', excerpt.begin - reach) : 0;
    const auto begin =
        text.find_first_not_of(' ', std::min(space_before, excerpt.begin) == excerpt.begin && excerpt.begin > 0
                                        ? text.rfind(' ', excerpt.begin) + 1
                                        : space_before);
    const auto end = text.find(' ', excerpt.begin + excerpt.length + 2);
    return begin == std::string::npos ? text : text.substr(begin, end - begin);
}

ClaimInput input_of(const Term& leaf, const Fact& fact, const Messages& messages) {
    ClaimInput input{leaf.quantity->name, format_number(leaf.unit->from_base(leaf.value.value), 7),
                     unit_id(*leaf.unit)};
    if (leaf.fact != nullptr) input.stated = stated_text(*leaf.fact);
    const std::string value = with_unit(input.stated, *leaf.unit);
    if (leaf.fact != nullptr) {
        input.place = leaf.fact->reading->place;
        if (leaf.fact->record == fact.record) return input;
        input.origin = messages.say(
            "claim.origin",
            {{"value", value}, {"text", context_of(input.place.excerpt)}, {"page", std::to_string(input.place.page)}});
        return input;
    }
    input.assumed = true;
    const char* key = leaf.band != nullptr              ? "claim.assumed-band"
                      : leaf.source == Source::reviewer ? "claim.supplied"
                                                        : "claim.assumed";
    input.origin = messages.say(key, {{"value", value}, {"band", leaf.band != nullptr ? leaf.band->name : ""}});
    return input;
}

// A scan's reader drops points and confuses digits; the same figures in another place or form are no proof of a slip.
bool may_be_misread(const Fact& fact, const Ledger& ledger) {
    if (!fact.reading->scanned) return false;
    // A misread neighbour may have been the real input.
    const auto is_faint = [](const Fact& each) {
        return each.reading->faint && !each.senses.empty() && !each.number.has_decimals() &&
               each.sense().quantity->is_tuned();
    };
    bool doubtful =
        fact.reading->faint || (ledger.in_row(fact) && std::ranges::any_of(ledger.facts_of(fact.record), is_faint));
    const auto lost_its_point = [&](const Term& part) {
        if (part.fact == nullptr || part.fact->number.has_decimals()) return false;
        return std::ranges::any_of(std::array{10.0, 100.0, 1e3, 1e4}, [&](double scale) {
            const PrintedNumber meant{part.fact->number.value / scale, 1 / scale};
            const auto replace = [&](const Term& each) {
                return &each == &part ? std::optional(part.unit->to_base(meant.interval())) : std::nullopt;
            };
            return fit_of(fact.number, *fact.sense().unit, rework(*fact.term, replace)) != Status::wrong;
        });
    };
    visit(*fact.term, [&](const Term& part) {
        doubtful = doubtful || (part.source == Source::printed && (part.fact->reading->faint || lost_its_point(part)));
    });
    const double right = fact.sense().unit->from_base(fact.term->value.value);
    const double decades = std::log10(std::abs(fact.number.value / right));
    const bool is_shifted = std::abs(decades - std::round(decades)) < 0.01;
    return doubtful || (is_shifted && (!fact.number.has_decimals() || fact.number.value * right < 0));
}

class ClaimWriter {
  public:
    ClaimWriter(const Ledger& ledger, Audit& audit)
        : ledger_(ledger), messages_(ledger.rules.messages), audit_(audit) {}

    void write() {
        for (const Fact* fact : one_for_each_cell()) {
            if (fact->original != nullptr) {
                add_restatement(*fact);
            } else if (fact->term) {
                add_checked(*fact);
            } else if (fact->status) {
                add_unverifiable(*fact);
            }
        }
    }

  private:
    // A cell that spans rows is one number, and is right if it is right for any of them.
    [[nodiscard]] std::vector<const Fact*> one_for_each_cell() const {
        std::vector<const Fact*> facts;
        std::map<std::tuple<int, int, int, std::string>, std::size_t> cells;
        for (const Fact& fact : ledger_.facts) {
            if (!fact.status && fact.original == nullptr) continue;
            const auto& cell = fact.reading->place.cell;
            const std::size_t index =
                !cell || fact.reading->series < 0
                    ? facts.size()
                    : cells.try_emplace({cell->table, cell->row, cell->column, fact.reading->text}, facts.size())
                          .first->second;
            if (index == facts.size()) facts.push_back(&fact);
            if (fact.status.value_or(Status::ok) < facts[index]->status.value_or(Status::ok)) facts[index] = &fact;
        }
        return facts;
    }

    static Claim claim_for(const Fact& fact) {
        const Sense& sense = fact.sense();
        return {fact.reading->place, sense.quantity->reported_as, sense.quantity->name,
                stated_text(fact),   fact.number.value,           unit_id(*sense.unit)};
    }

    static void set_result(Claim& claim, const Fact& fact, const Estimate& base) {
        const Estimate value = fact.sense().unit->from_base(base);
        if (!value.is_finite()) return;
        claim.recomputed = value.value;
        claim.low = value.low;
        claim.high = value.high;
        claim.recomputed_text = format_beside(value.value, fact.number);
    }

    void set_working(Claim& claim, const Fact& fact, const Term& term) const {
        set_result(claim, fact, term.value);
        const Rule* rule = rule_of(term, ledger_);
        claim.rule = rule != nullptr ? rule->id : equation_rule;
        claim.cites = rule != nullptr ? rule->cites : messages_.say("claim.as-printed");
        claim.working = working_of(term, *fact.sense().unit).text;
        visit(term, [&](const Term& part) {
            if (part.rule == nullptr && part.source != Source::equation)
                claim.inputs.push_back(input_of(part, fact, messages_));
        });
    }

    void add_finding(const Fact& fact, Severity severity, const char* key, const std::string& side = {}) {
        const Claim& claim = audit_.claims.back();
        const Term& term = fact.term ? *fact.term : *fact.unreproduced;
        const bool unconfirmed = term.rule != nullptr && term.rule->unconfirmed;
        std::string message =
            messages_.say(key, {{"name", claim.name},
                                {"stated", claim.stated},
                                {"side", side},
                                {"recomputed", with_unit(claim.recomputed_text, *fact.sense().unit)}});
        if (unconfirmed) message = messages_.say("claim.unconfirmed", {{"message", message}});
        audit_.findings.push_back(
            {claim.rule, severity, claim.place, message, claim.cites, audit_.claims.size() - 1, unconfirmed});
    }

    void add_checked(const Fact& fact) {
        Claim& claim = audit_.claims.emplace_back(claim_for(fact));
        set_working(claim, fact, *fact.term);
        claim.status = fact.status.value_or(Status::ok);
        claim.cause = fact.cause;
        if (claim.status != Status::ok && may_be_misread(fact, ledger_)) {
            claim.status = Status::unverifiable;
            claim.missing = messages_.say("claim.legible");
            add_finding(fact, Severity::warning, "claim.misread");
            audit_.gaps.push_back({claim.place, audit_.findings.back().message});
        } else if (claim.status == Status::wrong) {
            add_finding(fact, Severity::error, "claim.wrong");
        } else if (claim.status == Status::rounding) {
            const bool favours = (claim.value < claim.recomputed) != fact.sense().quantity->is_limit;
            add_finding(fact, Severity::warning, "claim.rounding",
                        messages_.say(favours ? "claim.favours" : "claim.conservative"));
        }
        note_assumptions();
    }

    // Once for each assumption, however many rows rest on it.
    void note_assumptions() {
        const Claim& claim = audit_.claims.back();
        for (const ClaimInput& input : claim.inputs) {
            if (!input.assumed || !noted_.insert(input.origin).second) continue;
            audit_.findings.push_back(
                {"input.assumed", Severity::note, claim.place,
                 messages_.say("claim.assumption", {{"name", input.name}, {"origin", input.origin}})});
        }
    }

    // The repeat of a wrong number is neither blamed again nor confirmed.
    void add_restatement(const Fact& fact) {
        const Fact& source = fact.source();
        if (!source.term || source.status != Status::ok) return;
        Claim& claim = audit_.claims.emplace_back(claim_for(fact));
        set_result(claim, fact, source.sense().unit->to_base(source.number.interval()));
        claim.status = Status::ok;
        claim.rule = restated_rule;
        claim.cites = messages_.say("claim.restated", {{"page", std::to_string(source.reading->place.page)}});
        claim.working = source.reading->text;
        claim.inputs.push_back(
            {source.sense().quantity->name, stated_text(source), unit_id(*source.sense().unit), source.reading->place});
    }

    void add_unverifiable(const Fact& fact) {
        Claim& claim = audit_.claims.emplace_back(claim_for(fact));
        if (fact.unreproduced) {
            set_working(claim, fact, *fact.unreproduced);
            claim.missing = messages_.say("claim.method");
            if (unreproduced_.insert(fact.reading->series).second)
                add_finding(fact, Severity::warning, "claim.unreproduced");
            claim.recomputed.reset();
        } else {
            claim.missing = fact.missing->name;
        }
        if (!fact.unreproduced && !fact.sense().quantity->essential) return;
        const char* key = fact.unreproduced ? "gap.unreproduced" : "gap.unverifiable";
        audit_.gaps.push_back(
            {claim.place,
             messages_.say(key, {{"name", claim.name}, {"stated", claim.stated}, {"missing", claim.missing}})});
    }

    const Ledger& ledger_;
    const Messages& messages_;
    Audit& audit_;
    std::set<std::string> noted_;
    std::set<int> unreproduced_;
};

}  // namespace

std::string with_unit(const std::string& number, const Unit& unit) {
    return unit_id(unit).empty() ? number : number + " " + unit.shown;
}

std::string with_unit(double base, const Unit& unit) {
    return with_unit(format_number(unit.from_base(base)), unit);
}

// After a correction by hand, the excerpt no longer shows the number.
std::string stated_text(const Fact& fact) {
    const Excerpt& excerpt = fact.reading->place.excerpt;
    if (excerpt.begin > excerpt.text.size()) return fact.reading->text;
    const std::string printed = excerpt.text.substr(excerpt.begin, excerpt.length);
    const bool is_plain = parse_number(printed).has_value();
    const bool is_same = is_plain ? printed == fact.reading->text
                                  : !printed.empty() && digits_of(printed) == digits_of(fact.reading->text);
    return is_same ? printed : fact.reading->text;
}

const Rule* rule_of(const Term& term, const Ledger& ledger) {
    if (term.rule != nullptr || term.source == Source::equation) return term.rule;
    const auto& rules = ledger.rules_for(*term.quantity);
    const auto conversion = std::ranges::find_if(rules, &Rule::converts);
    return conversion != rules.end() ? *conversion : nullptr;
}

void add_claims(const Ledger& ledger, Audit& audit) {
    ClaimWriter(ledger, audit).write();
}

}  // namespace rfaudit
