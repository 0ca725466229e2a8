// Each line of the letter is a paragraph. Comments are numbered by Word itself, so that one can be added or struck out.
#include "plugins/serve/word_letter.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <sstream>
#include <utility>

#include "plugins/formats/escape.hpp"
#include "plugins/serve/zip_writer.hpp"

namespace rfaudit::workbench {
namespace {

constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

std::string xml(std::string_view root, std::string_view space, std::string_view content) {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?><{0} xmlns{1}="{2}/{3}">{4}</{0}>)",
                       root, root.starts_with("w:") ? ":w" : "", schemas, space, content);
}

std::string word_xml(std::string_view root, std::string_view content) {
    return xml(root, "wordprocessingml/2006/main", content);
}

std::string relationship(std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{0}" Type="{1}/officeDocument/2006/relationships/{0}" Target="{2}"/>)",
                       type, schemas, target);
}

std::string relationships(const std::string& each) {
    return xml("Relationships", "package/2006/relationships", each);
}

std::string content_types() {
    std::string types =
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)";
    for (const auto& [part, type] :
         {std::pair("document", "document.main"), {"styles", "styles"}, {"numbering", "numbering"}}) {
        types += fmt::format(R"(<Override PartName="/word/{}.xml" )"
                             R"(ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"/>)",
                             part, type);
    }
    return xml("Types", "package/2006/content-types", types);
}

std::string styles() {
    const auto style = [](const char* id, const char* name, const char* paragraph, const char* run = "") {
        return fmt::format(
            R"(<w:style w:type="paragraph" w:styleId="{}"><w:name w:val="{}"/><w:basedOn w:val="Normal"/>)"
            R"(<w:qFormat/><w:pPr>{}</w:pPr><w:rPr>{}</w:rPr></w:style>)",
            id, name, paragraph, run);
    };
    return word_xml(
        "w:styles",
        R"(<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:pPr>)"
        R"(<w:spacing w:after="120"/></w:pPr><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:sz w:val="22"/></w:rPr></w:style>)" +
            style("Heading2", "heading 2", R"(<w:keepNext/><w:spacing w:before="320"/><w:outlineLvl w:val="1"/>)",
                  R"(<w:b/><w:sz w:val="24"/>)") +
            style("ListNumber", "List Number",
                  R"(<w:keepNext/><w:numPr><w:numId w:val="1"/></w:numPr><w:spacing w:before="160"/>)") +
            style("ListBullet", "List Bullet", R"(<w:numPr><w:numId w:val="2"/></w:numPr>)") +
            style("ListContinue", "List Continue", R"(<w:ind w:left="425"/>)"));
}

std::string numbering() {
    const auto list = [](int id, const char* format, const char* text, int indent) {
        return fmt::format(
            R"(<w:abstractNum w:abstractNumId="{}"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{}"/>)"
            R"(<w:lvlText w:val="{}"/><w:pPr><w:ind w:left="{}" w:hanging="425"/></w:pPr></w:lvl></w:abstractNum>)",
            id, format, text, indent);
    };
    const auto use = [](int id) {
        return fmt::format(R"(<w:num w:numId="{0}"><w:abstractNumId w:val="{0}"/></w:num>)", id);
    };
    return word_xml("w:numbering", list(1, "decimal", "%1.", 425) + list(2, "bullet", "–", 850) + use(1) + use(2));
}

std::string paragraph(std::string_view style, const std::string& text) {
    static const RE2 not_in_xml(R"([\x{FFFE}\x{FFFF}])");
    std::string escaped = html_escaped(text);
    RE2::GlobalReplace(&escaped, not_in_xml, "\uFFFD");
    return fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/></w:pPr><w:r><w:t>{}</w:t></w:r></w:p>)", style, escaped);
}

std::string paragraph_of(const std::string& line) {
    static const RE2 comment(R"(\d+\. (.*))");
    static const RE2 item(R"( *- (.*))");
    static const RE2 continued(R"( +(.*))");
    std::string text;
    if (RE2::FullMatch(line, comment, &text)) return paragraph("ListNumber", text);
    if (RE2::FullMatch(line, item, &text)) return paragraph("ListBullet", text);
    return RE2::FullMatch(line, continued, &text) ? paragraph("ListContinue", text) : paragraph("Normal", line);
}

}  // namespace

std::string word_letter(const std::vector<std::string>& parts) {
    std::string body;
    for (const std::string& part : parts) {
        bool names_report = &part != &parts.front() && &part != &parts.back();
        std::istringstream lines(part);
        for (std::string line; std::getline(lines, line);) {
            if (!line.empty())
                body += std::exchange(names_report, false) ? paragraph("Heading2", line) : paragraph_of(line);
        }
    }
    return zipped({{"[Content_Types].xml", content_types()},
                   {"_rels/.rels", relationships(relationship("officeDocument", "word/document.xml"))},
                   {"word/document.xml", word_xml("w:document", "<w:body>" + body + "</w:body>")},
                   {"word/_rels/document.xml.rels",
                    relationships(relationship("styles", "styles.xml") + relationship("numbering", "numbering.xml"))},
                   {"word/styles.xml", styles()},
                   {"word/numbering.xml", numbering()}});
}

}  // namespace rfaudit::workbench
