// Finds the regulation's limit for a result, and the power that a threshold applies to.
#include "engine/device/parts.hpp"
#include "engine/interpret/reach.hpp"

namespace rfaudit {
namespace {

constexpr double clearly_likelier = 3;
constexpr double least_score = -4.5;

// A use of the product under which a rule's case cannot be claimed, as the extremities' cannot for an earbud.
const Tag* use_against(const Rule* rule, const Figures& figures) {
    for (const Tag* claimed : rule != nullptr ? rule->under : std::vector<const Tag*>()) {
        const auto use = std::ranges::find_first_of(claimed->ruled_out_by, figures.tags);
        if (use != claimed->ruled_out_by.end()) return *use;
    }
    return nullptr;
}

// The likeliest limit that a rule gives.
TermPtr regulation_limit(const Quantity& limit, Deriver& deriver) {
    TermPtr best;
    for (const Rule* rule : deriver.inputs().figures().rules_for(limit)) {
        if (rule->converts() || use_against(rule, deriver.inputs().figures()) != nullptr) continue;
        const Terms& results = deriver.results(*rule);
        if (!results.empty() && (!best || results.front()->score > best->score)) best = results.front();
    }
    return best;
}

// Those that follow the result, as far as the next one; else those before it.
std::vector<const Figure*> printed_limits(const Figure& result, const Quantity& limit, const Figures& figures) {
    const auto row = figures.of(result.entry);
    std::vector<const Figure*> limits;
    for (const Comparison& comparison : figures.entries[result.entry].record->comparisons) {
        const auto is_it = [&](std::size_t at) { return &row[at].original() == &result; };
        const Figure& other = row[is_it(comparison.lesser) ? comparison.greater : comparison.lesser];
        if ((is_it(comparison.lesser) || is_it(comparison.greater)) && other.is(limit)) return {&other};
    }
    for (const Figure& figure : row) {
        const bool is_after = figure.position > result.position;
        const bool is_next_result = is_after && figure.role == Role::result && figure.is(*result.sense().quantity);
        if (is_next_result && !figure.term->is_leaf() && !limits.empty()) break;
        if (!figure.is(limit) || !(figure.reading->keyed || figure.is_worked()) || figure.reading->operand) continue;
        if (is_after && !limits.empty() && limits.back()->position < result.position) limits.clear();
        // A second form of a limit is no second limit.
        const bool is_form = figure.is_worked() && figure.term->is_leaf() && figure.term->local;
        if (!is_form || limits.empty()) limits.push_back(&figure);
    }
    return limits;
}

const Tag* regulator_of(const Term& limit) {
    const Rule* rule = rule_behind(limit);
    if (rule == nullptr) return nullptr;
    const auto tag = std::ranges::find_if(rule->under, &Tag::exclusive);
    return tag != rule->under.end() ? *tag : nullptr;
}

// The separation that a compliance distance is held against: the greatest that the report declares.
TermPtr declared_separation(const Figure& result, Bench& bench) {
    const Figure* best = nullptr;
    const auto rank = [&](const Figure* figure) {
        return std::pair(figure->entry == result.entry && bench.figures.in_row(*figure), figure->base());
    };
    for (const bool in_rows : {true, false}) {
        for (const Figure* figure : bench.figures.family(bench.kinds.distance, in_rows)) {
            const bool is_declared = figure->quantity() == &bench.kinds.distance && figure->role == Role::input;
            const bool applies = !in_rows || figure->entry == result.entry;
            if (is_declared && applies && (best == nullptr || rank(figure) > rank(best))) best = figure;
        }
    }
    if (best != nullptr) return sound_term(*best);
    // With none, the report's own figure is the separation that it asks for.
    Term own = leaf_of(result, result.sense());
    own.value = Estimate::exactly(result.sense().unit->to_base(result.number.value + result.number.last_place));
    if (result.status == Status::ok) own.value.value = std::max(own.value.value, result.term->value.high);
    // Unless it goes on to ask for one of the regulation's round figures, or of a test site's.
    for (const Figure* each : bench.figures.family(bench.kinds.distance, false)) {
        const auto sense = std::ranges::find(each->senses, &bench.kinds.distance, &Sense::quantity);
        if (each < &result || each->reading->bound || !each->users.empty() || sense == each->senses.end()) continue;
        const Term asked = leaf_of(*each, *sense);
        const bool is_asked = each->role == Role::quotation || sense->evidence.has(Clue::named);
        if (is_asked && asked.value.value > own.value.value) return std::make_shared<const Term>(asked);
    }
    return std::make_shared<const Term>(std::move(own));
}

// The separation that its own passage gives, or else the greatest ahead of the calculation, may be less than another.
void question_separation(Evaluation& evaluation, const Bench& bench) {
    const Figures& figures = bench.figures;
    const auto is_solved = [](const Figure& each) { return each.is_worked() && each.quantity()->is_solved_for(); };
    const auto first_result = std::ranges::find_if(figures.all, is_solved);
    std::array<const Figure*, 2> greatest{};  // ahead, and its own
    for (const Figure* each : figures.family(bench.kinds.distance, false)) {
        const bool is_given = each->quantity() == &bench.kinds.distance && each->role == Role::input &&
                              each->sense().evidence.has(Clue::named);
        if (!is_given || each->reading->bound || each->reading->disowned || each->as_quotation.has(Clue::quoted_value))
            continue;
        if (kinship_of(subject_of(evaluation), *each->subject).other_radio) continue;
        const bool is_own = each->entry == evaluation.entry && each->reading->keyed;
        if (!is_own && (first_result == figures.all.end() || each->entry >= first_result->entry)) continue;
        const Figure*& known = greatest.at(is_own ? 1 : 0);
        if (known == nullptr || each->base() > known->base()) known = each;
    }
    for (const Figure* each : greatest) {
        if (each == nullptr || evaluation.worst().exceeds()) continue;
        Assessment closer{evaluation.as_evaluated.value, sound_term(*each), false};
        if (!closer.exceeds()) continue;
        evaluation.shortfalls.push_back({evaluation.as_evaluated.limit, closer.limit});
        evaluation.as_declared = std::move(closer);
    }
}

// The exemption that its regulator has for a device outside the scope of the one claimed; null if there is none.
TermPtr exemption_in_scope(const Rule& claimed, Deriver& deriver) {
    TermPtr best;
    for (const Rule* rule : deriver.inputs().figures().rules_for(*claimed.gives)) {
        const bool is_rival = !rule->compares.empty() && rule->binds != Binds::never &&
                              std::ranges::find_first_of(rule->under, claimed.under) != rule->under.end();
        if (!is_rival || !is_in_scope(*rule, deriver.inputs())) continue;
        const Terms& results = deriver.results(*rule);
        if (!results.empty() && (!best || results.front()->score > best->score)) best = results.front();
    }
    return best && best->score > least_score ? sound_term(best) : nullptr;
}

// With no limit beside it, a result may be meant for one that the report works out for another tier.
bool meets_another_case(const Term& value, const Quantity& limit, const Figures& figures) {
    return std::ranges::any_of(figures.family(limit, false), [&](const Figure* printed) {
        const Rule* rule = printed->status == Status::ok ? printed->term->rule : nullptr;
        const auto is_claimed = [](const Tag* tag) { return tag->has_rivals && !tag->exclusive && !tag->is_default; };
        return rule != nullptr && std::ranges::any_of(rule->under, is_claimed) && value.value.value <= printed->base();
    });
}

// Its row has a result of its kind that does follow.
bool is_spoken_for_in_row(const Figure& printed, const Figures& figures) {
    return std::ranges::any_of(figures.of(printed.entry), [&](const Figure& other) {
        return other.status == Status::ok && other.quantity() == printed.quantity();
    });
}

bool is_ambiguous(const Figure& printed) {
    if (printed.sense().quantity->derived && printed.sense().unit->id.empty()) return true;
    if (printed.reading->label.empty() && printed.sense().evidence.has(Clue::unit_missing)) return true;
    return std::ranges::any_of(printed.senses, [&](const Sense& other) {
        return other.quantity->limit != printed.sense().quantity->limit && other.score > printed.sense().score - 1;
    });
}

void settle_sureness(Evaluation& evaluation, const Figure* printed, const Figures& figures) {
    Assessment& assessment = evaluation.as_evaluated;
    // A printed result that the working bears out has borne out its assumptions too.
    const bool is_borne_out = printed != nullptr && printed->status == Status::ok;
    const bool is_unconfirmed = find_part(*assessment.value, [](const Term& part) {
                                    return part.rule != nullptr && part.rule->unconfirmed;
                                }) != nullptr;
    // A laboratory would see a printed figure that is far over its limit; it is likelier to be misread.
    constexpr double glaring = 3;
    const bool has_wrong_limit =
        assessment.limit->figure != nullptr && assessment.limit->figure->status == Status::wrong;
    const bool has_lower_working = printed != nullptr && printed->role == Role::unexplained &&
                                   (is_spoken_for_in_row(*printed, figures) || is_ambiguous(*printed));
    const bool is_glaring = printed != nullptr && !has_wrong_limit && assessment.value->is_leaf() &&
                            (assessment.ratio() > glaring || has_lower_working);
    // A push-to-talk radio's measurement may be halved in a step that was not understood.
    const auto is_unknown_step = [](const Figure* each) {
        return each->role == Role::unexplained && each->quantity() != nullptr && each->quantity()->derived &&
               each->quantity()->parent != nullptr;
    };
    const Quantity& kind = *assessment.value->quantity;
    const bool may_be_unscaled =
        kind.root().by_case && !kind.derived && std::ranges::any_of(figures.family(kind, true), is_unknown_step);
    assessment.is_sure = !may_be_unscaled && !is_glaring && (is_borne_out || is_firm(*assessment.value)) &&
                         !is_unconfirmed && is_firm(*assessment.limit) &&
                         unheld_edition(rule_behind(*assessment.limit), figures) == nullptr;
}

}  // namespace

std::vector<Evaluation> against_limits(const Figure& figure, const TermPtr& value, const Figure* printed,
                                       Bench& bench) {
    const Weights& weights = bench.figures.rules.weights;
    const Quantity& quantity = *value->quantity;
    const Unit* unit = printed != nullptr ? printed->sense().unit : quantity.units.front();
    const auto evaluation_for = [&](const TermPtr& limit) {
        Evaluation evaluation{figure.entry, &figure, unit, assess(value, limit, weights)};
        settle_sureness(evaluation, printed, bench.figures);
        return evaluation;
    };
    if (quantity.is_solved_for()) {
        Evaluation evaluation = evaluation_for(declared_separation(figure, bench));
        question_separation(evaluation, bench);
        return {std::move(evaluation)};
    }

    Deriver deriver(bench.surroundings, figure.entry, printed);
    const TermPtr by_rule = regulation_limit(*quantity.limit, deriver);
    // Under one regulator, the report may claim the most lenient case that it prints a limit for; of two
    // figures for one case, it claims both.
    std::map<std::string, std::pair<TermPtr, const Figure*>> limits;
    for (const Figure* limit : printed_limits(figure, *quantity.limit, bench.figures)) {
        const bool is_fixed = by_rule && by_rule->inputs.empty() && !limit->is_worked();
        const TermPtr term = is_fixed ? by_rule : sound_term(*limit);
        const Tag* regulator = regulator_of(*term);
        auto& known = limits[regulator != nullptr ? regulator->id : ""];
        const bool is_same_rule = known.first && regulator != nullptr &&
                                  rule_behind(*term) == rule_behind(*known.first) && bench.figures.in_row(*limit);
        if (!known.first || (term->value.value > known.first->value.value) != is_same_rule) known = {term, limit};
    }
    if (limits.empty() && by_rule) limits[""] = {sound_term(by_rule), nullptr};

    std::vector<Evaluation> evaluations;
    for (const auto& [regulator, limit] : limits) {
        Evaluation& evaluation = evaluations.emplace_back(evaluation_for(limit.first));
        const Figure* source = limit.second != nullptr ? &limit.second->original() : nullptr;
        evaluation.as_evaluated.is_sure &=
            source != nullptr || !meets_another_case(*value, *quantity.limit, bench.figures);
        if (source == nullptr || !source->term || !by_rule) continue;
        // The printed limit is right for a case that the report hardly claims, or cannot.
        evaluation.against = use_against(source->term->rule, bench.figures);
        if (evaluation.against == nullptr && by_rule->score < source->term->score + clearly_likelier) continue;
        Assessment strict = assess(value, sound_term(by_rule), weights);
        strict.is_sure = false;
        if (strict.exceeds() && !evaluation.as_evaluated.exceeds() &&
            regulator_of(*by_rule) == regulator_of(*limit.first))
            evaluation.as_declared = std::move(strict);
    }
    return evaluations;
}

std::optional<Evaluation> against_threshold(const TermPtr& threshold, const Figure& figure, Deriver& deriver,
                                            Bench& bench) {
    const Rule* rule = rule_behind(*threshold);
    if (rule != nullptr && !is_in_scope(*rule, deriver.inputs())) {
        const TermPtr due = exemption_in_scope(*rule, deriver);
        return due ? against_threshold(due, figure, deriver, bench) : std::nullopt;
    }
    const std::vector<const Quantity*> plain{&bench.kinds.power};
    TermPtr greatest;
    TermPtr lesser;
    for (const Quantity* kind : rule != nullptr ? rule->compares : plain) {
        const Terms& offers = deriver.offers(*kind);
        const auto offer = std::ranges::find_if(offers, [&](const TermPtr& term) {
            // Under whatever name, a power that turned out to be the radiated one is no conducted power.
            const bool is_radiated =
                term->figure != nullptr && term->figure->is_worked() && term->figure->term->quantity->distinct;
            const bool is_recited = term->evidence.has(Clue::quoted_as_input) && term->figure->users.empty();
            return !is_recited && term->score > least_score &&
                   (term->quantity->distinct || is_radiated) == kind->distinct && source_of(*term) != nullptr &&
                   source_of(*term)->quantity() != nullptr;
        });
        if (offer == offers.end()) continue;
        lesser = sound_term(*offer);
        if (!greatest || lesser->value.value > greatest->value.value) std::swap(greatest, lesser);
    }
    // A rule for plain power leaves the report to choose its kind.
    if (const Terms& offers = deriver.offers(bench.kinds.power); !offers.empty()) {
        const bool opens_passage = !bench.figures.in_row(figure) && &figure == bench.figures.of(figure.entry).data();
        const auto place_of = [&](const TermPtr& offer) {
            const bool is_beside = offer->local && offer->is_leaf() && (offer->figure < &figure || opens_passage) &&
                                   offer->figure->quantity() != nullptr;
            return is_beside && offer->figure->reading->keyed && figure.reading->keyed ? offer->figure->position : 0;
        };
        const TermPtr& last = *std::ranges::max_element(offers, {}, place_of);
        const bool is_open = rule != nullptr && rule->compares == plain && last->local && last->is_leaf();
        const TermPtr nearest = sound_term(last);
        const bool is_recited = last->evidence.has(Clue::quoted_as_input);
        if ((!greatest && !is_recited) || (greatest && is_open && nearest->value.value > greatest->value.value))
            greatest = nearest;
        if (is_open && !lesser && greatest != nearest && nearest->quantity->distinct) lesser = nearest;
    }
    if (!greatest) return std::nullopt;
    const Term* own = find_part(
        *greatest, [&](const Term& part) { return part.figure != nullptr && part.figure->entry == figure.entry; });
    const Figure* shown = own != nullptr ? own->figure : &figure;
    Evaluation evaluation{figure.entry, shown, figure.sense().unit,
                          assess(greatest, threshold, bench.figures.rules.weights)};
    evaluation.lesser_power = lesser;
    settle_sureness(evaluation, nullptr, bench.figures);
    // Running text may go on from one threshold to another, and call neither by its name.
    const Figure* source = source_of(*greatest);
    const bool may_be_threshold =
        source > &figure && !bench.figures.in_row(*source) && !source->sense().evidence.has(Clue::named);
    evaluation.as_evaluated.is_sure &= (rule != nullptr || own != nullptr) && !may_be_threshold;
    return evaluation;
}

}  // namespace rfaudit
