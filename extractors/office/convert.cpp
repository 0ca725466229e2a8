// LibreOffice runs with a profile of its own: it does not meet the user's open windows, runs no macro, follows no link,
// and writes only into the scratch folder.
#include "extractors/office/convert.hpp"

#include <fmt/core.h>

#include <fstream>
#include <sstream>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"
#include "extractors/ocr/program.hpp"
#include "extractors/office/scratch_folder.hpp"
#include "extractors/read_document.hpp"

namespace rfaudit {
namespace {

using namespace std::string_view_literals;
namespace fs = std::filesystem;

struct Conversion {
    const char* filter;  // named, since LibreOffice would otherwise import a damaged file as plain text
    const char* target;
    const char* what;
    const char* package;
};

constexpr const char* old_word = "an old or password-protected Word file (.doc or .rtf)";
constexpr const char* old_excel = "an old, binary or password-protected Excel file (.xls or .xlsb)";
constexpr Conversion from_doc{"MS Word 97", "docx", old_word, "libreoffice-writer"};
constexpr Conversion from_rtf{"Rich Text Format", "docx", old_word, "libreoffice-writer"};
constexpr Conversion from_xls{"MS Excel 97", "xlsx", old_excel, "libreoffice-calc"};
constexpr Conversion from_xlsb{"Calc MS Excel 2007 Binary", "xlsx", old_excel, "libreoffice-calc"};
constexpr Conversion from_word_xml{"MS Word 2003 XML", "docx", "a Word file saved as XML", "libreoffice-writer"};
constexpr Conversion from_excel_xml{"MS Excel 2003 XML Orcus", "xlsx", "an Excel file saved as XML",
                                    "libreoffice-calc"};
constexpr const char* flat = "a flat OpenDocument file (.fodt or .fods)";
constexpr Conversion from_fodt{"OpenDocument Text Flat XML", "docx", flat, "libreoffice-writer"};
constexpr Conversion from_fods{"OpenDocument Spreadsheet Flat XML", "xlsx", flat, "libreoffice-calc"};

// A compound file's streams are named in UTF-16. It has both kinds where one is embedded in the other.
std::vector<Conversion> conversions_for(std::string_view bytes) {
    if (bytes.starts_with("{\\rtf")) return {from_rtf};
    const XmlOffice xml = xml_office_kind(bytes);
    if (xml == XmlOffice::word) return {from_word_xml};
    if (xml == XmlOffice::excel) return {from_excel_xml};
    if (xml == XmlOffice::open_text) return {from_fodt};
    if (xml == XmlOffice::open_sheet) return {from_fods};
    if (bytes.starts_with("PK")) return {from_xlsb};
    const auto word = bytes.find("W\0o\0r\0d\0D\0o\0c\0u\0m\0e\0n\0t\0"sv);
    const auto excel = std::min(bytes.find("W\0o\0r\0k\0b\0o\0o\0k\0\0"sv), bytes.find("B\0o\0o\0k\0\0"sv));
    if (excel == std::string_view::npos) return {from_doc};
    if (word == std::string_view::npos) return {from_xls};
    return word < excel ? std::vector{from_doc, from_xls} : std::vector{from_xls, from_doc};
}

void write_file(const fs::path& path, std::string_view bytes) {
    std::error_code ignored;  // opening fails then
    fs::create_directories(path.parent_path(), ignored);
    if (!(std::ofstream(path, std::ios::binary) << bytes << std::flush)) {
        throw ReadError("converting it needs room in the temporary folder, and there is none");
    }
}

std::string guarded_settings() {
    const auto item = [](const char* path, const char* name, const char* value) {
        return fmt::format(R"(<item oor:path="/org.openoffice.Office.{}"><prop oor:name="{}" oor:op="fuse">)"
                           "<value>{}</value></prop></item>",
                           path, name, value);
    };
    // Writer and Calc count "never" differently.
    return R"(<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">)" +
           item("Common/Security/Scripting", "DisableMacrosExecution", "true") +
           item("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true") +
           item("Writer/Content/Update", "Link", "0") + item("Calc/Content/Update", "Link", "1") + "</oor:items>";
}

std::string file_url(const fs::path& path) {
    std::string url = "file://";
    for (const char byte : path.string()) {
        url += byte == '/' ? "/" : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
    return url;
}

// Empty if LibreOffice makes nothing of it. Throws ProgramMissing.
std::string converted(const fs::path& folder, const Conversion& conversion) {
    const std::string home = folder.string();
    try {
        ocr::run_program({"env", "HOME=" + home, "TMPDIR=" + home, "XDG_CONFIG_HOME=" + home, "XDG_CACHE_HOME=" + home,
                          "soffice", "-env:UserInstallation=" + file_url(folder / "profile"), "--headless",
                          "--norestore", fmt::format("--infilter={}", conversion.filter), "--convert-to",
                          conversion.target, "--outdir", home, folder / "report"},
                         {});
    } catch (const ocr::ProgramFailed&) {
        return {};
    }
    const fs::path result = folder / fmt::format("report.{}", conversion.target);
    std::error_code absent;
    if (const auto size = fs::file_size(result, absent); !absent) limits::enforce(limits::file_bytes, size);
    std::ostringstream bytes;
    bytes << std::ifstream(result, std::ios::binary).rdbuf();
    return bytes.str();
}

}  // namespace

XmlOffice xml_office_kind(std::string_view bytes) {
    const std::string_view head = bytes.substr(0, sniffed_bytes);
    if (head.substr(0, 16).find("<?xml") == std::string_view::npos) return XmlOffice::none;
    const auto has = [&](std::string_view part) { return head.find(part) != std::string_view::npos; };
    if (has("<w:wordDocument") || has("<pkg:package")) return XmlOffice::word;
    if (has("Workbook") && has("urn:schemas-microsoft-com:office:spreadsheet")) return XmlOffice::excel;
    if (!has("<office:document ")) return XmlOffice::none;
    if (has("vnd.oasis.opendocument.spreadsheet")) return XmlOffice::open_sheet;
    return has("vnd.oasis.opendocument.text") ? XmlOffice::open_text : XmlOffice::none;
}

std::string converted_by_libreoffice(std::string_view bytes) {
    const std::vector<Conversion> conversions = conversions_for(bytes);
    const Conversion& likeliest = conversions.front();
    const ScratchFolder scratch;
    write_file(scratch.path() / "report", bytes);
    write_file(scratch.path() / "profile/user/registrymodifications.xcu", guarded_settings());
    try {
        for (const Conversion& conversion : conversions) {
            if (std::string result = converted(scratch.path(), conversion); !result.empty()) return result;
        }
    } catch (const ocr::ProgramMissing&) {
        throw ReadError(fmt::format("this is {}; save it as .{} or PDF with no password, or install {} to have it read",
                                    likeliest.what, likeliest.target, likeliest.package));
    }
    throw ReadError(
        fmt::format("this is {}, and LibreOffice could not convert it; save it as .{} or PDF with no "
                    "password, or see that {} is installed",
                    likeliest.what, likeliest.target, likeliest.package));
}

}  // namespace rfaudit
