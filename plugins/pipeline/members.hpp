// The members of the model's structures, listed once for every serialiser.
#pragma once

#include "engine/model/audit.hpp"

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
RFAUDIT_MEMBERS(Place, page, line, box, cell, excerpt)
RFAUDIT_MEMBERS(Finding, rule, severity, place, message, cites, claim, unconfirmed)
RFAUDIT_MEMBERS(Gap, place, reason)
RFAUDIT_MEMBERS(ShownCell, row, column, rows, columns, text)
RFAUDIT_MEMBERS(ShownTable, page, header_rows, cells)

}  // namespace rfaudit
