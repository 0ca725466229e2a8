// What one number in running text may be, by its unit and the words round it.
#pragma once

#include "extractors/records/prose.hpp"

namespace rfaudit {

class ProseValues {
  public:
    ProseValues(const PlainText& text, const std::vector<Numeral>& numerals, const Reader& reader)
        : plain_(text), text_(text.text()), numerals_(numerals), reader_(reader) {}

    [[nodiscard]] Reading operand(std::size_t index, bool is_needed) const;
    [[nodiscard]] Reading value(std::size_t index, bool is_result) const;
    [[nodiscard]] bool is_no_value(const Numeral& numeral) const;
    void find_subject(Reading& reading, const Numeral& numeral) const;
    void find_heading(Reading& reading, const Numeral& numeral) const;
    [[nodiscard]] std::vector<Meaning> results_for(const Numeral& numeral) const;

  private:
    [[nodiscard]] std::optional<Reading> quoted_limit(const Numeral& numeral) const;
    bool heads_list(Lead& lead) const;
    [[nodiscard]] bool is_pi(const Numeral& numeral) const;
    [[nodiscard]] bool converts_unit(std::size_t index) const;
    [[nodiscard]] bool carries_products_unit(std::size_t index) const;
    [[nodiscard]] bool is_announced(std::size_t index) const;
    [[nodiscard]] std::string_view text_before(const Numeral& numeral, std::size_t reach) const;
    [[nodiscard]] std::string sentence_round(const Numeral& numeral) const;
    [[nodiscard]] bool is_top_power(const Reading& reading, const Numeral& numeral) const;
    void guess(Reading& reading, const Numeral& numeral, const Lead& lead) const;
    [[nodiscard]] bool follows_its_word(const Lead& lead, const Numeral& numeral) const;
    [[nodiscard]] bool is_stray_exponent(const Numeral& numeral) const;
    [[nodiscard]] bool may_be_labelled(const Numeral& numeral) const;
    bool name(Reading& reading, const Numeral& numeral, Label label, bool is_key) const;
    void name_as_share(Reading& reading, const Numeral& numeral) const;
    void add_quoted_limit(Reading& reading, const Numeral& numeral) const;

    const PlainText& plain_;
    std::string_view text_;
    const std::vector<Numeral>& numerals_;
    const Reader& reader_;
};

}  // namespace rfaudit
