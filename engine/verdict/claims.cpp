// Writes each worked or unexplained number up as a claim, with a finding where it is not right.
#include <set>

#include "engine/interpret/digits.hpp"
#include "engine/interpret/reach.hpp"
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

constexpr std::string_view equation_rule = "equation.as-printed";
constexpr std::string_view restated_rule = "restated";

bool lost_its_point(const Figure& figure, const Term& input) {
    if (input.figure->number.has_decimals()) return false;
    return std::ranges::any_of(std::array{10.0, 100.0, 1e3, 1e4}, [&](double scale) {
        const PrintedNumber meant{input.figure->number.value / scale, 1 / scale};
        const Estimate value = value_with(*figure.term, input, input.unit->to_base(meant.interval()));
        return fit_of(figure.number, figure.sense(), value).status != Status::wrong;
    });
}

// A scan's reader drops points and confuses digits; the same figures in another place or form are no proof of a slip.
bool may_be_misread(const Figure& figure) {
    if (!figure.reading->scanned) return false;
    const auto is_doubtful = [&](const Term& part) {
        return part.figure != nullptr && (part.figure->reading->faint || lost_its_point(figure, part));
    };
    const double right = figure.sense().unit->from_base(figure.term->value.value);
    const double decades = std::log10(std::abs(figure.number.value / right));
    const bool is_shifted = std::abs(decades - std::round(decades)) < 0.01;
    const bool lost_a_mark = !figure.number.has_decimals() || figure.number.value * right < 0;
    return figure.reading->faint || find_part(*figure.term, is_doubtful) != nullptr || (is_shifted && lost_a_mark);
}

// A cell that spans rows is one number, and is right if it is right for any of them.
std::vector<const Figure*> one_for_each_cell(const Figures& figures) {
    std::vector<const Figure*> kept;
    std::map<std::tuple<int, int, int, std::string>, std::size_t> cells;
    for (const Figure& figure : figures.all) {
        if (!figure.status) continue;
        const auto& cell = figure.reading->place.cell;
        std::size_t index = kept.size();
        if (cell && figure.reading->series >= 0)
            index =
                cells.try_emplace({cell->table, cell->row, cell->column, figure.reading->text}, index).first->second;
        if (index == kept.size()) kept.push_back(&figure);
        if (figure.status < kept[index]->status) kept[index] = &figure;
    }
    return kept;
}

class ClaimWriter {
  public:
    ClaimWriter(const Figures& figures, Audit& audit)
        : figures_(figures), messages_(figures.rules.messages), audit_(audit) {}

    void write(const Figure& figure) {
        const Tag* edition = figure.term ? unheld_edition(figure.term->rule, figures_) : nullptr;
        if (edition != nullptr && figure.status != Status::ok) return add_unheld(figure, *edition);
        if (figure.role == Role::unexplained) return add_unexplained(figure);
        if (figure.role == Role::restatement && figure.status == Status::ok) return add_restatement(figure);
        add_checked(figure);
    }

  private:
    Claim& add_claim(const Figure& figure) {
        const Quantity* named = figure.quantity();
        const Quantity& quantity = named != nullptr ? *named : *figures_.rules.quantity("number");
        return audit_.claims.emplace_back(Claim{figure.reading->place, quantity.reported_as, quantity.name,
                                                stated_text(figure), figure.number.value,
                                                named != nullptr ? unit_id(*figure.sense().unit) : ""});
    }

    void set_working(Claim& claim, const Figure& figure) const {
        const Term& term = *figure.term;
        const Unit& unit = *figure.sense().unit;
        if (const Estimate value = unit.from_base(term.value); std::isfinite(value.value)) {
            claim.recomputed = value.value;
            claim.low = std::isfinite(value.low) ? value.low : value.value;
            claim.high = std::isfinite(value.high) ? value.high : value.value;
            claim.recomputed_text = format_beside(value.value, figure.number);
        }
        const Rule* rule = term.is_leaf() ? figures_.conversion_of(*term.quantity) : term.rule;
        claim.rule = rule != nullptr ? rule->id : equation_rule;
        claim.cites = rule != nullptr ? rule->cites : messages_.say("claim.as-printed");
        claim.working = working_of(term, unit).text;
        claim.inputs = inputs_of(term, figure.entry, messages_);
    }

    void add_finding(const Figure& figure, Severity severity, const char* key, const std::string& side = {}) {
        const Claim& claim = audit_.claims.back();
        const bool unconfirmed = figure.term->rule != nullptr && figure.term->rule->unconfirmed;
        std::string message =
            messages_.say(key, {{"name", claim.name},
                                {"stated", claim.stated},
                                {"side", side},
                                {"recomputed", with_unit(claim.recomputed_text, *figure.sense().unit)}});
        if (unconfirmed) message = messages_.say("claim.unconfirmed", {{"message", message}});
        if (figure.reading->scanned && claim.missing.empty())
            message = messages_.say("claim.scanned", {{"message", message}});
        audit_.findings.push_back(
            {claim.rule, severity, claim.place, message, claim.cites, audit_.claims.size() - 1, unconfirmed});
    }

    void add_checked(const Figure& figure) {
        Claim& claim = add_claim(figure);
        set_working(claim, figure);
        claim.status = figure.status.value_or(Status::ok);
        claim.cause = figure.cause;
        if (claim.status == Status::ok) return;
        if (may_be_misread(figure)) {
            claim.status = Status::unverifiable;
            claim.missing = messages_.say("claim.legible");
            add_finding(figure, Severity::warning, "claim.misread");
            audit_.gaps.push_back({claim.place, audit_.findings.back().message});
        } else if (claim.status == Status::wrong) {
            add_finding(figure, Severity::error, "claim.wrong");
            note_assumptions();
        } else if (figure.original().status == Status::rounding && &figure.original() != &figure) {
            audit_.claims.pop_back();
        } else {
            const bool favours = (claim.value < claim.recomputed) != figure.sense().quantity->is_limit;
            add_finding(figure, Severity::warning, "claim.rounding",
                        messages_.say(favours ? "claim.favours" : "claim.conservative"));
        }
    }

    // It differs from the edition that the rules hold, which is not the one that the report goes by.
    void add_unheld(const Figure& figure, const Tag& edition) {
        Claim& claim = add_claim(figure);
        claim.missing = messages_.say("claim.edition", {{"edition", edition.words.front()}});
        if (!noted_.insert(edition.id).second) return;
        audit_.gaps.push_back({claim.place, messages_.say("gap.edition", {{"name", claim.name},
                                                                          {"stated", claim.stated},
                                                                          {"edition", edition.words.front()}})});
    }

    // An assumption that the digits bear out changes nothing; one on which an error rests is pointed out, once.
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
    void add_restatement(const Figure& figure) {
        const Figure& source = figure.original();
        const bool is_rounded_input =
            source.role == Role::input && !figure.reading->operand && source.number.value != figure.number.value;
        if (source.status != Status::ok && !is_rounded_input) return;
        Claim& claim = add_claim(figure);
        set_working(claim, figure);
        claim.status = Status::ok;
        claim.rule = restated_rule;
        claim.cites = messages_.say("claim.restated", {{"page", std::to_string(source.reading->place.page)}});
    }

    void add_unexplained(const Figure& figure) {
        const Reading& reading = *figure.reading;
        if (!figure.term && !reading.keyed) return;
        Claim& claim = add_claim(figure);
        claim.missing = figure.missing != nullptr ? figure.missing->name : messages_.say("claim.method");
        const bool is_first = reading.series < 0 || columns_.insert(reading.series).second;
        if (figure.term) {
            set_working(claim, figure);
            if (is_first) add_finding(figure, Severity::warning, "claim.unreproduced");
            claim.recomputed.reset();
        }
        // A figure that is brought in from another report has no inputs here, and is none of this one's calculation.
        const bool is_brought_in =
            !figure.term && figure.quantity() != nullptr && !figure.quantity()->essential && figure.missing != nullptr;
        if (!is_first || is_brought_in) return;
        const char* key = figure.quantity() == nullptr               ? "gap.unknown"
                          : figure.term || figure.missing == nullptr ? "gap.unreproduced"
                                                                     : "gap.unverifiable";
        audit_.gaps.push_back({claim.place, messages_.say(key, {{"name", claim.name},
                                                                {"stated", claim.stated},
                                                                {"missing", claim.missing},
                                                                {"label", reading.label}})});
    }

    const Figures& figures_;
    const Messages& messages_;
    Audit& audit_;
    std::set<std::string> noted_;
    std::set<int> columns_;
};

}  // namespace

void add_claims(const Figures& figures, Audit& audit) {
    ClaimWriter writer(figures, audit);
    for (const Figure* figure : one_for_each_cell(figures)) writer.write(*figure);
}

}  // namespace rfaudit
