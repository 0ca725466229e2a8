// The JSON that the page is drawn from, as docs/openapi.json describes it. Its sentences are those of every output.
#pragma once

#include <string>

#include "plugins/serve/open_review.hpp"
#include "plugins/serve/options.hpp"

namespace rfaudit::workbench {

std::string setup_json(const Rulebook& rules, const WorkbenchOptions& options, const Store& store);
std::string review_json(const std::string& id, const OpenReview& review, const Work& work);
std::string document_json(const HeldDocument& document, const OpenReview& review, const Work& work);
std::string templates_json(const std::vector<SavedTemplate>& saved, const Rulebook& rules);

}  // namespace rfaudit::workbench
