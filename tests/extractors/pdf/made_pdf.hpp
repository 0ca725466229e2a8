// Writes small PDFs by hand, independently of the reader and of PoDoFo.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

namespace made {

inline std::string stream(std::string_view data, std::string_view entries = "") {
    return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", entries, data.size(), data);
}

// Objects are numbered from 1, and the first is the catalog.
inline std::string file_of(const std::vector<std::string>& objects) {
    std::string body = "%PDF-1.7\n";
    std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t index = 0; index < objects.size(); ++index) {
        table += fmt::format("{:010} 00000 n \n", body.size());
        body += fmt::format("{} 0 obj\n{}\nendobj\n", index + 1, objects[index]);
    }
    return body + table +
           fmt::format("trailer\n<</Size {}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", objects.size() + 1, body.size());
}

// One page of 600 by 800 points. /H is Helvetica, /C is Courier and /F is `font`.
struct Pdf {
    std::string content;
    std::string font = "null";
    std::string resources;
    std::vector<std::string> objects;  // from number 5
    std::string page_entries;
    std::string content_entries;
    std::string catalog_entries;

    [[nodiscard]] std::string bytes() const {
        std::vector<std::string> all{
            "<</Type/Catalog/Pages 2 0 R" + catalog_entries + ">>",
            "<</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 600 800]>>",
            "<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</H<</Type/Font/Subtype/Type1/BaseFont/Helvetica"
            "/Encoding/WinAnsiEncoding>>/C<</Type/Font/Subtype/Type1/BaseFont/Courier>>/F " +
                font + ">>" + resources + ">>" + page_entries + ">>",
            stream(content, content_entries)};
        all.insert(all.end(), objects.begin(), objects.end());
        return file_of(all);
    }
};

// In Helvetica, whose digits are 0.556 em wide and whose point is 0.278.
inline std::string text(double x, double y, std::string_view words, double size = 10) {
    return fmt::format("BT /H {} Tf {} {} Td ({}) Tj ET\n", size, x, y, words);
}

inline std::string line(double x1, double y1, double x2, double y2) {
    return fmt::format("{} {} m {} {} l S\n", x1, y1, x2, y2);
}

// Fully ruled, with its top left corner at (50, 700) and cells of 100 by 20 points.
inline std::string table(const std::vector<std::vector<std::string>>& rows) {
    std::string content;
    double y = 700;
    for (const auto& row : rows) {
        y -= 20;
        double x = 50;
        for (const std::string& cell : row) {
            content += fmt::format("{} {} 100 20 re S\n", x, y) + text(x + 6, y + 6, cell);
            x += 100;
        }
    }
    return content;
}

}  // namespace made
