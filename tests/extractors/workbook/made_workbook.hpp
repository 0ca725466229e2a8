// Workbooks of one sheet, from the XML that a test spells out.
#pragma once

#include <string>

#include "extractors/docx/made_zip.hpp"

namespace rfaudit::test {

struct Xlsx {
    std::string sheet;  // what is inside <worksheet>
    std::string styles;
    std::string strings;
    std::string drawing;
    std::string settings;  // in <workbook>
    std::string state = "visible";

    [[nodiscard]] std::string bytes() const {
        const auto link = [](const std::string& kind, const std::string& target) {
            return "<Relationship Id='" + kind + "' Type='x/" + kind + "' Target='" + target + "'/>";
        };
        const std::string listed = "<sheet name='MPE' r:id='worksheet' state='" + state + "'/>";
        return zipped({{"xl/workbook.xml", in("workbook", settings + in("sheets", listed))},
                       {"xl/_rels/workbook.xml.rels",
                        in("Relationships", link("worksheet", "/xl/sheets/a.xml") + link("styles", "styles.xml") +
                                                link("sharedStrings", "strings.xml"))},
                       {"xl/sheets/a.xml", in("worksheet", sheet + "<drawing r:id='drawing'/>")},
                       {"xl/sheets/_rels/a.xml.rels", in("Relationships", link("drawing", "../drawing.xml"))},
                       {"xl/drawing.xml", in("wsDr", drawing)},
                       {"xl/styles.xml", in("styleSheet", styles)},
                       {"xl/strings.xml", in("sst", strings)}});
    }
};

inline std::string ods(const std::string& table, const std::string& styles = "") {
    const std::string body = in("body", in("spreadsheet", in("table name='MPE' style-name='sheet'", table)));
    return zipped({{"content.xml", in("document-content", in("automatic-styles", styles) + body)}});
}

}  // namespace rfaudit::test
