// review.css and review.js, embedded at build time.
#pragma once

namespace rfaudit {

extern const char* const review_style;
extern const char* const review_script;

}  // namespace rfaudit
