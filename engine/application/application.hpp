// Right arithmetic on the wrong inputs shows only beside the other exhibits. Takes the exhibits of one application, and
// holds what the exposure report evaluates against what the others declare.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/audit.hpp"
#include "engine/model/exhibit.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit {

struct FiledExhibit {
    std::string name;
    const Exhibit* exhibit = nullptr;
    const Audit* audit = nullptr;
};

// A fact, and the index of the exhibit that states it.
struct Citation {
    std::size_t exhibit = 0;
    Fact fact;
};

struct Mismatch {
    std::string rule;
    Severity severity = Severity::note;
    std::string message;
    std::string cites;
    std::string radio;
    std::vector<Citation> places;      // the exposure report's first; one that is printed nowhere has no `stated`
    std::optional<Exposure> reworked;  // with the other exhibit's figure
};

// A comparison that could not be made.
struct Uncompared {
    std::string rule;  // empty if it bears on all
    std::string reason;
    std::optional<std::size_t> exhibit;
    bool unread = false;  // for want of reading, and not because the exhibits are silent
    std::string radio;    // empty if it bears on all
};

// What each exhibit gives for one radio: its highest power and gain, and its least distance.
struct RadioRow {
    std::string name;
    bool evaluated = false;
    std::vector<Citation> figures;
};

struct Application {
    std::string fcc_id;
    std::vector<RadioRow> radios;
    std::vector<Mismatch> findings;  // gravest first
    std::vector<Uncompared> gaps;
};

Application compare_exhibits(const std::vector<FiledExhibit>& exhibits, const Rulebook& rules);

}  // namespace rfaudit
