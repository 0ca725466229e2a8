// Decides which pages and pictures of a PDF are worth OCR, reads them, and says which were left unread.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/ocr/image.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit::ocr {

// Its functions read the file, and so are for one thread only.
struct Picture {
    Box box;  // with the page's text upright, as is the sample
    std::function<Sample()> sample;
    std::function<std::size_t()> digest;  // the same for copies; 0 if unknown
};

// What a page shows besides the text that was read from it.
struct Unread {
    bool whole_page = false;  // a scan, or text drawn as outlines or in a font that cannot be decoded
    bool is_scan = false;
    bool damaged = false;  // some of its content is lost, so OCR would not see all of it either
    float scale = 1;       // points to each of the page's own units, in which pdftoppm measures
    // A number that could not be read: the key of a message and its detail. It is a fault if the page could matter.
    std::pair<std::string, std::string> doubt;
    std::vector<Picture> pictures;
};

// `unread` has an entry for each page; `pdf` is called at most once, for bytes that pdftoppm can open.
void read_scans(Document& document, const std::vector<Unread>& unread, const std::function<std::string()>& pdf,
                const ReadOptions& options);

}  // namespace rfaudit::ocr
