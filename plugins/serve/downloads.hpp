// What a reviewer, or another tool, takes away. Each throws Refusal for a name that it does not know.
#pragma once

#include "plugins/serve/open_review.hpp"
#include "plugins/serve/response.hpp"

namespace rfaudit::workbench {

// What `rfaudit check --format FORMAT` prints for a file.
Response checked(Request file, const std::string& format, const Work& work);

// `name` is "letter.docx" or the like.
Response download(const std::string& name, const OpenReview& review, const Work& work);

}  // namespace rfaudit::workbench
