// A request to audit one document, and what comes of it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/audit.hpp"
#include "engine/model/corrections.hpp"
#include "engine/model/exhibit.hpp"
#include "extractors/document.hpp"
#include "extractors/pdf/annotate.hpp"
#include "plugins/pipeline/revision.hpp"

namespace rfaudit {

// What is wanted beside the audit. Each is made in the worker, since each parses the document.
struct Extras {
    bool annotated_pdf = false;
    bool annotate_confirmed = false;  // highlight the confirmed numbers too
    bool pictures = false;
    bool skip_notes = false;  // skip text that has no calculation, even if it speaks of exposure
    bool records = false;     // instead of the audit, of which only the gaps are set
    bool view = false;        // what the workbench shows
    int page = 0;             // instead of the audit, a picture of this page of a PDF
    bool exhibit = false;     // its kind, and what it declares
};

// Where a document lies that is no file of its own: in a ZIP archive, or attached to a PDF.
struct Enclosure {
    std::string file;           // the outermost; empty for a document that is in none
    std::size_t depth = 0;      // how many lie around it
    std::size_t allowance = 0;  // the bytes that may be unpacked from it in turn
};

struct Request {
    std::string path;                  // with `bytes`, only a name
    std::optional<std::string> bytes;  // the document, where it is no file
    bool may_skip = false;             // found in a folder, where a photo is no fault
    Extras extras;
    Enclosure enclosure;
    // Set where the outcome is known already, and no worker is needed.
    std::string skip_as;    // the key of a message in "skipped"
    std::string error;      // why it is unreadable
    int opened = -1;        // set by the auditor: the descriptor of `path` in the process that holds this request
    std::size_t cores = 1;  // set by the auditor: the worker's own and the idle ones
    Corrections corrections;
    std::string as_read;      // View::as_read from an earlier audit of these bytes, which are then not read again
    std::vector<Mark> marks;  // if any, the PDF is not audited, but only highlighted or pictured at these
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

// With Extras::view. All but `numbers` are left empty where the request has `as_read`.
struct View {
    std::string numbers;  // JSON, as worker/view.hpp describes
    std::string pages;    // likewise
    std::string as_read;  // a KeptExtract, from before any correction
    std::string bytes;    // the document, if it came out of another
    std::string jpeg;     // with Extras::page, instead of all the above
};

struct Outcome {
    std::string path;
    std::string container;  // as Enclosure::file
    std::string sha256;     // empty if the file was not read
    std::string skipped;    // why it is taken for no report; nothing below is set
    Format format = Format::text;
    Audit audit;
    std::vector<Review> reviews;  // one for each of audit.findings
    std::size_t ignored = 0;      // findings dropped because their rule is ignored

    std::string annotated_pdf;     // empty if the document is no PDF, or on `annotation_error`
    std::string annotation_error;  // why a PDF has no annotated copy
    std::vector<Picture> pictures;
    std::string records;  // the report as read, in JSON
    View view;

    std::vector<Request> contents;  // the files inside it, which are audited next
    bool only_contents = false;     // an archive, which like a folder has no result of its own

    std::optional<Exhibit> exhibit;
    std::string exhibit_pdf;           // the file itself, where pictures are wanted of what its application finds
    std::optional<Revision> revision;  // against a baseline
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
