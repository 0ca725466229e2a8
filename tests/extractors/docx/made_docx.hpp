// The pieces of a Word document, for tests to put together.
#pragma once

#include <string>
#include <vector>

#include "extractors/docx/made_zip.hpp"
#include "extractors/docx/read_docx.hpp"
#include "extractors/layout/outline.hpp"

namespace rfaudit::test {

// The document refers to it by its name, which is also the relationship's id.
struct Related {
    std::string kind;
    std::string name;
    std::string content;
};

inline std::string relationship(const std::string& kind, const std::string& name) {
    return "<Relationship Id='" + name + "' Type='relationships/" + kind + "' Target='" + name + "'/>";
}

inline std::string packed(const std::string& body, const std::vector<Related>& related = {}, Parts parts = {}) {
    std::string links;
    for (const Related& part : related) {
        links += relationship(part.kind, part.name);
        parts.emplace("word/" + part.name, part.content);
    }
    parts["word/document.xml"] = in("w:document", in("w:body", body));
    parts["word/_rels/document.xml.rels"] = in("Relationships", links);
    return zipped(parts);
}

inline std::string seen(const std::string& body, const std::vector<Related>& related = {}) {
    return test::outline(read_docx(packed(body, related)));
}

inline std::string run(const std::string& text, const std::string& properties = "") {
    return in("w:r", in("w:rPr", properties) + in("w:t", text));
}

inline std::string paragraph(const std::string& text) {
    return in("w:p", run(text));
}

inline std::string cell(const std::string& text, const std::string& properties = "") {
    return in("w:tc", in("w:tcPr", properties) + paragraph(text));
}

inline std::string math(const std::string& role, const std::string& text) {
    return in(role, in("m:r", in("m:t", text)));
}

}  // namespace rfaudit::test
