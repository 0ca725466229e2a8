// What a report says in words: its conclusion, and which radios transmit together.
#pragma once

#include "extractors/records/labels.hpp"

namespace rfaudit {

// Call for each stretch of running text, in order, before its records are added.
void read_statements(const PlainText& text, Reader& reader);

// A report that concludes nothing in words may do so with a row's "Pass" or a closing "0.31 < 3.0".
void conclude_from_records(Report& report);

// A report that says it goes by one tier, or one part of the body, does so in every section, whatever it quotes there.
void apply_claimed_cases(Reader& reader);

}  // namespace rfaudit
