#include "extractors/limits.hpp"

#include <string>

#include "extractors/document.hpp"

namespace rfaudit::limits {

void refuse(const Limit& limit) {
    const bool is_size = limit.most % mebibyte == 0;
    const std::string figure = is_size ? std::to_string(limit.most / mebibyte) + " MiB" : std::to_string(limit.most);
    throw ReadError("over the limit of " + figure + " " + std::string(limit.of));
}

}  // namespace rfaudit::limits
