// Audits a set of files as one application: each on its own, and then the exposure report against the others.
#pragma once

#include "engine/application/application.hpp"
#include "plugins/pipeline/auditor.hpp"

namespace rfaudit {

// The page around one of the places of a finding.
struct CitedPicture {
    std::size_t place = 0;  // index into Mismatch::places
    Picture picture;        // its `finding` is an index into Application::findings
};

struct ApplicationOutcome {
    std::string path;
    std::vector<Outcome> documents;     // also the skipped files, and the archives that only hold others
    std::vector<std::size_t> exhibits;  // indices into `documents`, in the order in which `compared` counts them
    Application compared;
    std::vector<Review> reviews;  // one for each of compared.findings
    std::size_t ignored = 0;
    std::vector<CitedPicture> pictures;
    std::optional<Revision> revision;  // against a baseline

    [[nodiscard]] const Outcome& exhibit(std::size_t index) const { return documents.at(exhibits.at(index)); }
    [[nodiscard]] ExhibitKind kind_of(std::size_t index) const;
    // Its path within the application.
    [[nodiscard]] std::string name_of(std::size_t index) const;
};

// The files are on disk or in memory, and may be archives. Where they ask for pictures or annotated copies, those
// cover what is found between the exhibits too. Throws Cancelled and WorkerError.
ApplicationOutcome audit_application(const Auditor& auditor, std::string name, std::vector<Request> files,
                                     std::size_t jobs = 1, const Cancellation* cancellation = nullptr);

// The second half of that, for documents that were audited with Extras::exhibit.
ApplicationOutcome compare_documents(const Auditor& auditor, std::string name, std::vector<Outcome> documents,
                                     std::size_t jobs = 1, const Cancellation* cancellation = nullptr);

}  // namespace rfaudit
