// The members of the model's structures, listed once for every serialiser.
#pragma once

#include "engine/model/report.hpp"

// Defines members(archive, value), which calls archive.each() with the names and the members. A structured binding
// must name every member, so one that is added to the type and not to its list fails to compile.
#define RFAUDIT_MEMBERS(Type, ...)               \
    template <class Archive>                     \
    void members(Archive& archive, Type& all) {  \
        auto& [__VA_ARGS__] = all;               \
        archive.each(#__VA_ARGS__, __VA_ARGS__); \
    }

namespace rfaudit {

// These names are keys in the output of `rfaudit extract`.
RFAUDIT_MEMBERS(CellAddress, table, row, column)
RFAUDIT_MEMBERS(Excerpt, text, begin, length, row)
RFAUDIT_MEMBERS(SheetCell, sheet, cell)
RFAUDIT_MEMBERS(Place, page, line, box, cell, excerpt, workbook)
RFAUDIT_MEMBERS(Finding, rule, severity, place, message, cites, claim, unconfirmed, exposure)
RFAUDIT_MEMBERS(Gap, place, reason)
RFAUDIT_MEMBERS(ShownCell, row, column, rows, columns, text)
RFAUDIT_MEMBERS(ShownTable, page, header_rows, cells)
RFAUDIT_MEMBERS(Meaning, quantity, unit, trust, vague, bare)
RFAUDIT_MEMBERS(Reading, text, meanings, label, place, series, tags, range_end, tied, operand, keyed, highest, scanned,
                faint, bands, subject, foreign, count, bound, corrected, announced, disowned)
RFAUDIT_MEMBERS(Equation, steps, result)
RFAUDIT_MEMBERS(Comparison, lesser, greater)
RFAUDIT_MEMBERS(Record, label, table, readings, equations, comparisons, tags, section_tags, bands, channel, stated,
                quotes, foreign)
RFAUDIT_MEMBERS(TableHeaders, headers, series)
RFAUDIT_MEMBERS(Statement, text, place)
RFAUDIT_MEMBERS(Report, about_exposure, pages, fcc_id, report_number, tags, bands, stated, stated_place, together,
                apart, records, notices, gaps, tables, table_headers, radio_lists)

}  // namespace rfaudit
