// DOC, RTF and XLS files are saved anew by LibreOffice, where that is installed.
#pragma once

#include <string>
#include <string_view>

namespace rfaudit {

// Office documents that are one XML file. Read as text, their stored values and styles would pass for figures.
enum class XmlOffice { none, word, excel, open_text, open_sheet };
XmlOffice xml_office_kind(std::string_view bytes);

// A .docx or .xlsx file with the same content. Throws a ReadError that says how to convert it by hand.
std::string converted_by_libreoffice(std::string_view bytes);

}  // namespace rfaudit
