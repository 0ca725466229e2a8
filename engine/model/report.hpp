// A report as read: channel records, and what the report says about them. Quantities, units and tags go by their ids
// in the rules, so a report can be written out, corrected by hand and read back.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "engine/model/audit.hpp"
#include "engine/model/place.hpp"

namespace rfaudit {

// How firmly a meaning is held. A header proposes; unit and arithmetic decide.
enum class Trust {
    named,    // the label says so
    implied,  // the unit or the position suggests it
    guessed,  // only arithmetic can confirm it
};

struct Meaning {
    std::string quantity;
    std::string unit;  // empty for a bare number
    Trust trust = Trust::named;
    bool vague = false;  // only a weak word points to it: "Result" in its label, or for a guess a word above its table
    bool bare = false;   // its unit is not printed
    bool operator==(const Meaning&) const = default;
};

// One printed number. A cell that spans rows is read once into each of their records.
struct Reading {
    std::string text;  // in plain notation, every printed digit kept: "0.2620", "-1.5", "1.2e-3"
    std::vector<Meaning> meanings;
    std::string label;  // its header or key
    Place place;
    int series = -1;                // readings of one series share a formula: a table's column. -1 in running text
    std::vector<std::string> tags;  // regulator, tier and the like, where the label names them
    bool range_end = false;         // one end of "2402-2480"
    bool tied = false;              // printed as another form of the reading before it: "14 dBm (25.12 mW)"
    bool operand = false;           // stands inside an equation
    bool keyed = false;             // given as "key: value", in a cell or as a result; not just mentioned in a sentence
    bool highest = false;           // its label calls it the highest of its kind
    bool scanned = false;           // read by OCR
    bool faint = false;             // ... with little confidence
    std::vector<std::string> bands;  // the band plans that its own line or header names
    std::string subject;             // in running text, the words that say which transmitter it is about
    bool foreign = false;            // its label has a word of another test: "bandwidth"
    bool count = false;              // its label has a word for an index or a setting: "channel"
    bool bound = false;              // follows "<" or ">"
    bool corrected = false;          // a reviewer has given its meanings: it has no other, and with none it is left out
    bool announced = false;          // words of consequence lead up to it: "which gives"
    bool disowned = false;           // its sentence says that it is not the device's: withdrawn, disabled, or a rule's
};

// Printed arithmetic. Each step should give the result; "#2" stands for the record's reading 2.
struct Equation {
    std::vector<std::string> steps;  // "(#0 / #1) * sqrt(#2)"
    std::size_t result = 0;
};

// A printed "a < b" or "a <= b" between two of the record's readings; "b > a" is turned round.
struct Comparison {
    std::size_t lesser = 0;
    std::size_t greater = 0;
};

// A row of a table, or a passage of running text: numbers that belong together.
struct Record {
    std::string label;  // "802.11b"
    int table = -1;     // rows of one table share a number; -1 for a passage
    std::vector<Reading> readings;
    std::vector<Equation> equations;
    std::vector<Comparison> comparisons;
    std::vector<std::string> tags;          // named by the row, its caption or its heading: these bind
    std::vector<std::string> section_tags;  // named most recently in the text before it: these are preferred
    std::vector<std::string> bands;         // the band plans that it, or its caption, names
    std::string channel;                    // "lowest", "middle" or "highest", where it says so
    Stated stated = Stated::none;           // its own Pass, Exempt or Required
    bool quotes = false;                    // its table has the formulas or the axis of a regulation's
    bool foreign = false;                   // its table's header has a word of another test
};

// A table's headers, from left to right.
struct TableHeaders {
    std::vector<std::string> headers;
    int series = 0;  // of the first column
};

// A sentence, or a line of a list of keys.
struct Statement {
    std::string text;
    Place place;
};

struct Report {
    bool about_exposure = false;  // it means to calculate an exposure
    int pages = 0;
    std::string fcc_id;
    std::string report_number;
    std::vector<std::string> tags;   // all that it names anywhere
    std::vector<std::string> bands;  // likewise
    Stated stated = Stated::none;
    Place stated_place;
    std::vector<std::string> together;  // its sentences on what transmits at the same time
    std::vector<std::string> apart;     // and on what does not
    std::vector<Record> records;
    std::vector<Finding> notices;  // about the file itself
    std::vector<Gap> gaps;
    std::vector<ShownTable> tables;
    std::vector<TableHeaders> table_headers;  // by which a template is known
    std::vector<Statement> radio_lists;       // its sentences on which radios it has
};

}  // namespace rfaudit
