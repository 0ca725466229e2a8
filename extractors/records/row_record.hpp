// What follows for a row's record from its readings alone, once its cells are read.
#pragma once

#include "extractors/records/header.hpp"

namespace rfaudit {

using RowVerdicts = std::vector<std::pair<std::size_t, Stated>>;  // each after so many of the row's readings

// A regulation gives limits for whole decades, and no radio has such a band.
bool has_wide_range(const Record& record, const Reader& reader);

// Beside a liquid's figures, or a dipole's, a temperature or a serial number is no part of an exposure.
void keep_to_topic(Record& record, const Reader& reader);

// "GPRS 2 slots" stands for a number; of several such words, the last is the most particular.
void add_implied(Record& record, const std::string& names, const Reader& reader);

// "Distance | Value | Required" once for each edge is a record for each edge, which share what stands before.
std::vector<Record> split_at_repeats(const Record& record, const RowVerdicts& verdicts, const Reader& reader);

// A row that is called "Limit" has the limit for what each column holds.
void as_limits(Record& record, const Reader& reader);

}  // namespace rfaudit
