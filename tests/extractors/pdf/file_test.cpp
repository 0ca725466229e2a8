// Whole files: their kinds, the ways in which they are saved, damage, limits, and marked-up copies.
#include <zlib.h>

#include "extractors/limits.hpp"
#include "extractors/pdf/annotate.hpp"
#include "extractors/pdf/file.hpp"
#include "extractors/pdf/reading.hpp"
#include "extractors/pdf/tags.hpp"
#include "extractors/read_document.hpp"

using namespace made;
using namespace rfaudit;
using namespace std::string_literals;

namespace {

const Pdf report{table({{"Mode", "mW"}, {"BLE", "1.5"}})};
const std::string report_as_read = "[Mode|mW / BLE|1.5]";

const std::vector<std::vector<std::string>> encryptions{
    {"--allow-weak-crypto", "--encrypt", "USER", "owner", "40", "--"},
    {"--allow-weak-crypto", "--encrypt", "USER", "owner", "128", "--use-aes=n", "--"},
    {"--encrypt", "USER", "owner", "128", "--use-aes=y", "--"},
    {"--object-streams=generate", "--encrypt", "USER", "owner", "256", "--"}};

std::string encrypted(std::vector<std::string> options, const std::string& password) {
    std::replace(options.begin(), options.end(), "USER"s, password);
    return resaved(report.bytes(), options);
}

std::string first_page(const std::string& bytes, const std::string& password = "") {
    return sketch(read_pdf(bytes, {.password = password, .ocr = false}).pages.at(0));
}

std::string refusal(const std::string& bytes, const std::string& password = "") {
    try {
        read_document(bytes, {.password = password, .ocr = false});
    } catch (const ReadError& error) {
        return error.what();
    }
    return "";
}

std::string replaced(std::string text, const std::string& part, const std::string& by) {
    return text.replace(text.rfind(part), part.size(), by);
}

std::string deflated(const std::string& data) {
    uLongf size = compressBound(data.size());
    std::string bytes(size, '\0');
    compress(reinterpret_cast<Bytef*>(bytes.data()), &size, reinterpret_cast<const Bytef*>(data.data()), data.size());
    return bytes.substr(0, size);
}

// Flate data of so many mebibytes of spaces, made by repeating one self-contained block.
std::string bomb(std::size_t mebibytes) {
    std::string spaces(limits::mebibyte, ' ');
    std::string block(limits::mebibyte, '\0');
    z_stream state{.next_in = reinterpret_cast<Bytef*>(spaces.data()), .avail_in = limits::mebibyte};
    deflateInit(&state, Z_BEST_COMPRESSION);
    state.next_out = reinterpret_cast<Bytef*>(block.data());
    state.avail_out = limits::mebibyte;
    deflate(&state, Z_FULL_FLUSH);
    block.resize(state.total_out);
    deflateEnd(&state);
    std::string bytes = block;
    while (--mebibytes > 0) bytes += block.substr(2);
    return bytes;
}

// The report, with a structure tree of one element.
Pdf tagged() {
    Pdf pdf = report;
    pdf.catalog_entries = "/StructTreeRoot 5 0 R";
    pdf.objects = {"<</Type/StructTreeRoot/K 6 0 R>>", "<</Type/StructElem/S/Table/P 5 0 R/Pg 3 0 R>>"};
    return pdf;
}

std::string packed(const Pdf& pdf) {
    return resaved(pdf.bytes(), {"--object-streams=generate"});
}

}  // namespace

BOOST_AUTO_TEST_CASE(tags_are_left_out_only_on_request) {
    const std::string bytes = packed(tagged());
    BOOST_TEST(first_page(bytes) == report_as_read);
    BOOST_TEST(pdf::File(bytes, "").catalog()["StructTreeRoot"]["K"]["S"].name() == "Table");
    const pdf::File untagged(bytes, "", pdf::File::Repair::if_refused, pdf::File::Tags::skip);
    BOOST_CHECK_THROW(static_cast<void>(untagged.catalog()["StructTreeRoot"]["K"]), pdf::TagsNeeded);
}

BOOST_AUTO_TEST_CASE(a_page_that_looks_like_a_tag_is_still_read) {
    Pdf pdf = tagged();
    pdf.page_entries = "/Note/StructElem";
    const Document document = read_pdf(packed(pdf), {.ocr = false});
    BOOST_TEST(sketch(document.pages.at(0)) == report_as_read);
    BOOST_TEST(document.notices.empty());
}

BOOST_AUTO_TEST_CASE(blanking_keeps_offsets_and_leaves_a_faulty_index_alone) {
    const auto blanked = [](const std::string& index) {
        std::string objects = index + "[1] <</Type/StructElem>>[2]";
        pdf::blank_tags(objects, index.size());
        return objects.substr(index.size());
    };
    BOOST_TEST(blanked("7 0 8 4 9 24 ") == "[1]  /Blanked           [2]");
    for (const char* index : {"7 4 8 0 9 24 ", "7 0 8 4 9 99 ", "7 0 8 -4 ", ""}) {
        BOOST_TEST(blanked(index) == "[1] <</Type/StructElem>>[2]");
    }
}

BOOST_AUTO_TEST_CASE(a_structure_element_is_known_without_its_type) {
    const auto is_blanked = [](const std::string& object) {
        std::string objects = "7 0 " + object;
        pdf::blank_tags(objects, 4);
        return objects.find(pdf::blanked_tag) != std::string::npos;
    };
    BOOST_TEST(is_blanked("<</K 3/P 9 0 R/S/TD>>"));
    BOOST_TEST(!is_blanked("<</A<</S/URI>>/P 9 0 R/Subtype/Link>>"));
    BOOST_TEST(!is_blanked("<</D[1 0 R/Fit]/S/GoTo>>"));
}

BOOST_AUTO_TEST_SUITE(kinds)

BOOST_AUTO_TEST_CASE(content_tells_the_kind) {
    const std::vector<std::pair<std::string, FileKind>> cases{
        {report.bytes(), FileKind::pdf},
        {"\xEF\xBB\xBF\r\n" + report.bytes(), FileKind::pdf},
        {"A file starts with %PDF-1.7", FileKind::text},
        {"P\0o\0w\0e\0r\0"s, FileKind::text},
        {"\xB9\xA6\xC2\xCA 12 mW\f", FileKind::text},
        {"PK\x03\x04....[Content_Types].xml....word/document.xml", FileKind::docx},
        {"PK\x03\x04....[Content_Types].xml....xl/workbook.xml", FileKind::xlsx},
        {"PK\x03\x04....photos/front.jpg", FileKind::archive},
        {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", FileKind::old_office},
        {"\xFF\xD8\xFF\xE0JFIF", FileKind::picture},
        {"\x01\x02\x03\x04 binary", FileKind::other}};
    for (const auto& [head, kind] : cases) BOOST_TEST((kind_of(head) == kind), head.substr(0, 40));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_read_says_what_to_do) {
    BOOST_TEST(refusal("") == "the file is empty");
    BOOST_TEST(refusal("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1").find("save it as .docx") != std::string::npos);
    BOOST_TEST(refusal("GIF89a").starts_with("this is not a PDF"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(saving)

BOOST_AUTO_TEST_CASE(an_empty_password_opens_every_cipher) {
    for (const auto& options : encryptions) {
        const Document document = read_pdf(encrypted(options, ""), {});
        BOOST_TEST(sketch(document.pages[0]) == report_as_read);
        BOOST_TEST(document.notices.empty());
    }
}

BOOST_AUTO_TEST_CASE(a_locked_file_needs_its_password) {
    for (const auto& options : encryptions) {
        const std::string locked = encrypted(options, "sésame");
        BOOST_TEST(first_page(locked, "sésame") == report_as_read);
        BOOST_TEST(first_page(locked, "owner") == report_as_read);
        BOOST_TEST(read_pdf(locked, {.password = "sésame"}).notices.empty());
        BOOST_TEST(refusal(locked) == "the PDF is locked; give its password with --password");
        BOOST_TEST(refusal(locked, "wrong").find("does not open it") != std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(a_damaged_structure_is_repaired_and_noted) {
    const std::string sound = report.bytes();
    for (const std::string& bytes : {"\xEF\xBB\xBF\r\n" + sound, replaced(sound, "startxref\n", "startxref\n1"),
                                     replaced(sound, "/Count 1", "/Count      1")}) {
        const Document document = read_pdf(bytes, {});
        BOOST_TEST(sketch(document.pages[0]) == report_as_read);
        BOOST_TEST(document.notices.at(0).key == "file.repaired");
    }
}

BOOST_AUTO_TEST_CASE(the_last_revision_is_read_and_never_an_older_one) {
    const std::string first = report.bytes();
    std::string both = first + "4 0 obj\n" + stream(text(50, 700, "2.5")) + "\nendobj\n";
    both += fmt::format("xref\n4 1\n{:010} 00000 n \ntrailer\n<</Size 5/Root 1 0 R/Prev {}>>\nstartxref\n{}\n%%EOF\n",
                        first.size(), first.find("xref"), both.size());
    BOOST_TEST(first_page(both) == "2.5");
    BOOST_TEST(refusal(both.substr(0, first.size() + 30)).find("cut short") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_file_cut_anywhere_is_refused_or_read_whole) {
    const std::string whole = report.bytes();
    for (std::size_t length = 5; length < whole.size(); length += 7) {
        const std::string part = whole.substr(0, length);
        BOOST_TEST((!refusal(part).empty() || first_page(part) == report_as_read), length);
    }
}

BOOST_AUTO_TEST_CASE(lost_content_faults_the_page) {
    const std::string packed = deflated(report.content);
    const auto fault_of = [](const std::string& bytes) { return read_pdf(bytes, {}).pages.at(0).fault; };
    const auto flate = [](const std::string& data) {
        return Pdf{.content = data, .content_entries = "/Filter/FlateDecode"}.bytes();
    };
    BOOST_TEST(fault_of(flate(packed)) == "");
    BOOST_TEST(fault_of(flate(packed.substr(0, packed.size() - 4))) == "");
    BOOST_TEST(fault_of(flate(packed.substr(0, packed.size() / 2))) == "page.undecodable");
    BOOST_TEST(fault_of(replaced(report.bytes(), "/Contents 4", "/Contents 9")) == "page.undecodable");
    BOOST_TEST(fault_of(Pdf{report.content + "/Gone Do"}.bytes()) == "page.undecodable");
    BOOST_TEST(fault_of(Pdf{"(never closed " + report.content}.bytes()) == "page.undecodable");
    BOOST_TEST(fault_of(Pdf{.content = "x", .content_entries = "/Filter/Unheard"}.bytes()) == "page.undecodable");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(limit)

BOOST_AUTO_TEST_CASE(nesting) {
    const std::string too_deep = "over the limit of 100 levels of nesting";
    const std::string brackets(500000, '[');
    BOOST_TEST(refusal(Pdf{brackets}.bytes()) == too_deep);
    BOOST_TEST(refusal(Pdf{std::string(200000, '(')}.bytes()) == too_deep);
    BOOST_TEST(refusal(Pdf{.page_entries = "/X" + brackets}.bytes()) == too_deep);
    const auto nested = [](std::size_t depth) { return "/X" + std::string(depth, '[') + std::string(depth, ']'); };
    BOOST_TEST(refusal(Pdf{.page_entries = nested(200)}.bytes()) == too_deep);
    BOOST_TEST(refusal(Pdf{.page_entries = nested(90)}.bytes()) == "");
}

BOOST_AUTO_TEST_CASE(loops) {
    BOOST_TEST(refusal(replaced(report.bytes(), "/Kids[3", "/Kids[2")) == "the PDF is damaged: its page tree loops");
    const Pdf self_drawing{.content = "/X Do", .resources = "/XObject<</X 5 0 R>>", .objects = {stream("/X Do")}};
    BOOST_TEST(refusal(self_drawing.bytes()) == "over the limit of 24 levels of forms inside forms");
}

BOOST_AUTO_TEST_CASE(sizes) {
    const std::string too_large = "over the limit of 128 MiB in one compressed part";
    BOOST_TEST(refusal(Pdf{.content = bomb(130), .content_entries = "/Filter/FlateDecode"}.bytes()) == too_large);

    std::string kids;
    for (int page = 0; page < 5001; ++page) kids += "3 0 R ";
    BOOST_TEST(refusal(file_of({"<</Pages 2 0 R>>", "<</Kids[" + kids + "]>>", "<</Type/Page>>"})) ==
               "over the limit of 5000 pages");
    BOOST_TEST(refusal(Pdf{text(0, 0, std::string(1000001, 'x'))}.bytes()) ==
               "over the limit of 1000000 characters and lines on one page");

    std::string mesh = text(9, 9, "x");
    for (int at = 0; at <= 3000; at += 5) mesh += line(0, at, 3000, at) + line(at, 0, at, 3000);
    BOOST_TEST(refusal(Pdf{.content = mesh, .page_entries = "/MediaBox[0 0 3000 3000]"}.bytes()) ==
               "over the limit of 250000 cells in one table");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(marking)

BOOST_AUTO_TEST_CASE(a_highlight_shows_on_the_number_however_the_page_is_turned) {
    for (const std::string entries : {"", "/Rotate 90", "/Rotate 180/CropBox[20 30 500 750]", "/Rotate 270"}) {
        const std::string original = Pdf{.content = text(50, 700, "1.5", 30), .page_entries = entries}.bytes();
        const Page page = read_pdf(original, {}).pages[0];
        const Box box = as_shown(page, std::get<Text>(page.blocks.at(0)).spans.at(0).box);
        const auto before = rendered(original, 72);
        const auto after = rendered(annotate_pdf(original, {{1, box, MarkColour::amber}}, ""), 72);
        const ocr::Area all{0, 0, before.width(), before.height()};
        const ocr::Area print = before.ink_within(all, 100).value();
        const ocr::Area tint = after.ink_within(all, 240).value();
        BOOST_TEST(
            (tint.left < print.left && tint.top < print.top && tint.right > print.right && tint.bottom > print.bottom));
        BOOST_TEST(tint.width() * tint.height() < 50 * 36);
        BOOST_TEST(after.ink_within(all, 100).has_value(), "the number shows through");
    }
}

BOOST_AUTO_TEST_CASE(comments_stay_text_and_earlier_annotations_stay) {
    const Pdf linked{
        .content = report.content, .objects = {"[<</Subtype/Link/Rect[0 0 9 9]>>]"}, .page_entries = "/Annots 5 0 R"};
    const std::string copy =
        annotate_pdf(linked.bytes(), {{1, {9, 9, 20, 20}, MarkColour::red, "é", ")/JS(²\xFF"}}, "");
    const auto listing = ocr::run_program({"qpdf", "--json", "/dev/stdin"}, copy);
    BOOST_TEST(listing.find(R"("/Contents": "u:)/JS(²�")") != std::string::npos);
    BOOST_TEST(listing.find(R"("/T": "u:é")") != std::string::npos);
    BOOST_TEST(listing.find("/Link") != std::string::npos);
    BOOST_TEST(listing.find("/CreationDate") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(copies_of_encrypted_files_are_sound_and_repeatable) {
    const std::vector<Mark> marks{{1, {156, 126, 170, 136}, MarkColour::red, "title", "comment"}, {7}, {0}};
    for (const auto& options : encryptions) {
        for (const std::string password : {"", "secret", "sésame"}) {
            const std::string original = encrypted(options, password);
            const std::string copy = annotate_pdf(original, marks, password);
            BOOST_CHECK_NO_THROW(ocr::run_program({"qpdf", "--check", "--password=" + password, "/dev/stdin"}, copy));
            BOOST_TEST(first_page(copy, password) == report_as_read);
            BOOST_TEST(refusal(copy).empty() == password.empty(), "a locked file's copy is locked");
            BOOST_TEST((copy == annotate_pdf(original, marks, password)));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
