// How exhibits are sorted and compared, as the packs declare it. docs/rules.md describes each field.
#pragma once

#include <string>
#include <vector>

#include "engine/model/exhibit.hpp"
#include "engine/rules/lexicon.hpp"
#include "engine/rules/rule.hpp"

namespace rfaudit {

// What speaks for one kind of exhibit. Each different phrase counts once.
struct ExhibitSigns {
    ExhibitKind kind = ExhibitKind::other;
    double title = 0;        // for a title in its opening
    double word = 0;         // for each of its words
    double most_words = 0;   // that are counted
    double calculation = 0;  // for an exposure that could be worked
    double most_pages = 0;   // 0: any number
};

// Holds the exposure report against some other exhibits, on one topic.
struct ExhibitComparison {
    std::string id;
    std::string title;
    std::string cites;
    Topic topic = Topic::power;
    std::vector<ExhibitKind> against;
    double allowance_db = 0;  // beyond the printed rounding
};

// A way to show compliance, for a transmitter or a distance that the report does not evaluate.
struct ComplianceRoute {
    const Rule* value = nullptr;  // null for the power itself
    const Rule* limit = nullptr;
    double least_mm = 0;
    double below_mm = 0;  // 0: any distance
};

// How far a signal's average may lie below its other measures.
struct SignalEnvelope {
    std::vector<std::string> bands;  // ids of plans or of their radios; none for all others
    double peak_db = 0;
    double burst_db = 0;
};

struct ApplicationRules {
    std::vector<ExhibitSigns> signs;
    Lexicon titles;  // entry: index into `signs`
    Lexicon words;   // entry: index into `word_signs`
    std::vector<std::size_t> word_signs;
    std::vector<ExhibitComparison> comparisons;
    std::vector<ComplianceRoute> routes;
    std::vector<SignalEnvelope> envelopes;

    double least_score = 0;           // below which an exhibit is `other`
    double mobile_mm = 0;             // from which a device is mobile
    double nearest_mm = 0;            // that a calculation takes, however close the body is
    double tune_up_db = 0;            // by which a tune-up maximum may lie above what was measured
    std::vector<double> sub_bands;    // MHz: where one plan's parts meet
    std::vector<double> limits_dbm;   // that the radio rules set
    std::vector<std::string> abroad;  // plans that an application does not cover
};

}  // namespace rfaudit
