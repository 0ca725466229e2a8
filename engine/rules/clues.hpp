// The named kinds of evidence by which a printed number's meaning is decided. Each has a weight in rules/weights.toml
// and a wording in rules/evidence.toml.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

// clang-format off
#define RFAUDIT_CLUES(CLUE) \
    /* What the label says */ \
    CLUE(named) CLUE(implied) CLUE(outranked) CLUE(vague_word) CLUE(likeness) CLUE(caption_mentions) CLUE(equation_shape) \
    CLUE(before_sum) CLUE(unit_missing) CLUE(unit_unusual) CLUE(unit_cue) CLUE(method_cue) CLUE(follows_result) \
    CLUE(usual_value) CLUE(unusual_value) CLUE(limit_as_result) CLUE(named_elsewhere) CLUE(bare_in_sentence) \
    /* Roles other than a result */ \
    CLUE(result_as_input) CLUE(limit_as_input) CLUE(unround_input) CLUE(guess_as_input) CLUE(given_twice) CLUE(unexplained) CLUE(unnamed_result) CLUE(common_factor) \
    CLUE(not_ours) CLUE(foreign_word) CLUE(foreign_table) CLUE(count_word) CLUE(whole_number) \
    CLUE(beside_calculation) CLUE(quotation) CLUE(quoted_value) CLUE(quoted_table) CLUE(mentioned) CLUE(bound) \
    /* The formula */ \
    CLUE(worked) CLUE(whole_result) CLUE(round_choice) CLUE(quoted_as_result) CLUE(guess_as_result) CLUE(step) CLUE(far_fetched) CLUE(backwards) CLUE(operand_as_result) CLUE(rule_cost) CLUE(reading) CLUE(out_of_range) CLUE(unusual_input) CLUE(cited_here) \
    CLUE(rival_here) CLUE(rival_in_section) CLUE(regulation_uncited) CLUE(method_uncited) CLUE(not_default) CLUE(unclaimed_case) \
    CLUE(ruled_out) CLUE(narrower_kind) CLUE(radiated_kind) CLUE(wider_kind) CLUE(other_kind) CLUE(stand_in) \
    CLUE(factor_used) CLUE(factor_unused) CLUE(factor_repeated) CLUE(factor_ignored) CLUE(another_form) CLUE(next_key) CLUE(announced) \
    CLUE(loose_form) CLUE(copy) CLUE(own_inputs) CLUE(sibling) CLUE(declared_ahead) CLUE(roundabout) CLUE(one_of_them) CLUE(given_for_scaling) CLUE(not_highest) CLUE(equation) CLUE(bare_equation) CLUE(repaired) CLUE(as_written) CLUE(against_written) \
    CLUE(loose_set) CLUE(set_named) CLUE(omits_radio) \
    /* The inputs */ \
    CLUE(doubtful_meaning) CLUE(printed_later) CLUE(passed_over) CLUE(outside) CLUE(remoteness) CLUE(same_name) \
    CLUE(same_channel) CLUE(same_radio) CLUE(other_radio) CLUE(other_case) CLUE(other_row) CLUE(shadowed) CLUE(input_mentioned) CLUE(bound_as_input) CLUE(quoted_as_input) \
    CLUE(own_operand) CLUE(other_operand) CLUE(band_plan) CLUE(within_band) CLUE(assumed) CLUE(assumed_over_printed) \
    CLUE(corrected) CLUE(rivals) \
    /* Rows that do not fit */ \
    CLUE(slip) CLUE(faulty_column) CLUE(further_slip) CLUE(fault_unexplained) CLUE(fit_in_faulty) CLUE(known_slip) CLUE(misapplied) \
    CLUE(rounding) CLUE(strained) CLUE(confirms_only) CLUE(spoken_for) CLUE(unknown_beside) CLUE(bypassed) CLUE(strands_input) CLUE(step_shown) CLUE(rival_fits) CLUE(slip_from_afar) CLUE(slip_on_assumption) CLUE(slip_on_guess) CLUE(slip_on_quoted) CLUE(slip_on_doubt) \
    CLUE(safe_side) CLUE(departs) CLUE(plainer) CLUE(departs_safely) CLUE(inapplicable) CLUE(exception)
// clang-format on

namespace rfaudit {

#define RFAUDIT_AS_ENUMERATOR(name) name,
#define RFAUDIT_AS_TEXT(name) std::string_view(#name),
enum class Clue : std::uint8_t { RFAUDIT_CLUES(RFAUDIT_AS_ENUMERATOR) };
inline constexpr std::array clue_names{RFAUDIT_CLUES(RFAUDIT_AS_TEXT)};
#undef RFAUDIT_AS_ENUMERATOR
#undef RFAUDIT_AS_TEXT

// By clue, in natural logarithms of the odds.
using Weights = std::vector<double>;

}  // namespace rfaudit
