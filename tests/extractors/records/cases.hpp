// The small reports in testdata/cases, each with what an audit of it must say.
//
// A case is a line "== name", the report, and lines "=> expectation". A line "<page>" is a page break, and lines
// before a file's first case are comments. cases_test.cpp lists the expectations.
#pragma once

#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/verdict/check.hpp"
#include "extractors/read_document.hpp"
#include "extractors/records/read_report.hpp"

namespace rfaudit::cases {

struct Case {
    std::string name;
    std::string report;
    std::vector<std::string> expectations;
};

inline std::vector<Case> read_file(const std::string& path) {
    std::ifstream file(path);
    std::vector<Case> cases;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("== ")) {
            cases.push_back({.name = line.substr(3)});
        } else if (!cases.empty() && line.starts_with("=> ")) {
            cases.back().expectations.push_back(line.substr(3));
        } else if (!cases.empty()) {
            cases.back().report += line == "<page>" ? "\f" : line + "\n";
        }
    }
    if (cases.empty()) throw std::runtime_error("no cases in " + path);
    return cases;
}

inline std::vector<Case> read(const std::string& topic) {
    return read_file(RFAUDIT_CASES "/" + topic + ".txt");
}

inline const Rulebook& stock_rules() {
    static const Rulebook rules = load_rulebook();
    return rules;
}

inline Audit audit_of(const std::string& text, const Assumptions& assumptions = {},
                      const Rulebook& rules = stock_rules()) {
    return check(read_report(read_document(text, {}), rules), rules, assumptions);
}

}  // namespace rfaudit::cases
