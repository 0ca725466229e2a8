#include "extractors/ocr/scans.hpp"

namespace rfaudit::ocr {

void read_scans(Document& document, const std::vector<Unread>& unread, const std::function<std::string()>& /*pdf*/,
                const ReadOptions& /*options*/) {
    for (std::size_t index = 0; index < unread.size(); ++index) {
        if (unread[index].whole_page) document.pages[index].fault = "page.needs-ocr";
    }
}

}  // namespace rfaudit::ocr
