// A request to audit one document, and what comes of it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/audit.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

// What is wanted beside the audit. Each is made in the worker, since each parses the document.
struct Extras {
    bool annotated_pdf = false;
    bool annotate_confirmed = false;  // highlight the confirmed numbers too
    bool pictures = false;
    bool records = false;  // instead of the audit, of which only the gaps are set
};

struct Request {
    std::string path;                  // with `bytes`, only a name
    std::optional<std::string> bytes;  // the document, where it is no file
    bool may_skip = false;             // found in a folder, where a photo is no fault
    Extras extras;
};

// What the pipeline adds to a finding.
struct Review {
    std::string fingerprint;  // the same after the file is renamed, or its lines and pages shift
    bool waived = false;
    std::string reason;  // the waiver's
};

// The part of a page around a finding.
struct Picture {
    std::size_t finding = 0;  // index into Audit::findings
    Box area;
    std::string png;
};

struct Outcome {
    std::string path;
    std::string sha256;    // empty if the file was not read
    bool skipped = false;  // no kind of document; nothing else is set
    Format format = Format::text;
    Audit audit;
    std::vector<Review> reviews;  // one for each of audit.findings
    std::size_t ignored = 0;      // findings dropped because their rule is ignored

    std::string annotated_pdf;     // empty if the document is no PDF, or on `annotation_error`
    std::string annotation_error;  // why a PDF has no annotated copy
    std::vector<Picture> pictures;
    std::string records;  // the report as read, in JSON
};

// What it takes to repeat an audit.
struct Trail {
    std::string version;
    std::string rules_sha256;
    std::vector<std::string> assumed;
    std::vector<std::string> ignored;
};

// The names in the JSON: "conclusion_fails", "does_not_comply". They are static and end in a zero byte.
const char* name_of(Status status);
const char* name_of(Severity severity);
const char* name_of(Stated stated);
const char* name_of(Verdict verdict);
const char* name_of(Format format);

Outcome unreadable(std::string path, std::string cause);

// "1.0.0"
const char* product_version();

}  // namespace rfaudit
