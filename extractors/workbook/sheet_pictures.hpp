// Reads the pictures that float over a workbook's cells, as those in a Word file are read.
#pragma once

#include <cstddef>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"
#include "extractors/workbook/sheet.hpp"

namespace rfaudit::workbook {

class PictureReader {
  public:
    explicit PictureReader(const ReadOptions& options) : options_(options) {}

    // Adds what they show to the sheet's page. Gives those that could hold a calculation and were not read, and the
    // embedded objects.
    std::vector<const Drawing*> read(const Sheet& sheet, Page& page);

  private:
    const ReadOptions& options_;
    std::size_t tried_ = 0;
};

}  // namespace rfaudit::workbook
