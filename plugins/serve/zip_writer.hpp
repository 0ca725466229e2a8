// Makes a ZIP file in memory.
#pragma once

#include <string>
#include <vector>

namespace rfaudit::workbench {

struct NamedBytes {
    std::string name;
    std::string bytes;
};

// There must be at least one file.
std::string zipped(const std::vector<NamedBytes>& files);

}  // namespace rfaudit::workbench
