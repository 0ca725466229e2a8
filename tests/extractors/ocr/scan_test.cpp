// Scans: made by rendering a PDF and wrapping the picture in another. These tests run pdftoppm and tesseract.
#include <cstdlib>

#include "extractors/ocr/rulings.hpp"
#include "extractors/ocr/tesseract.hpp"
#include "extractors/pdf/reading.hpp"

using namespace made;
using namespace rfaudit;

namespace {

const std::string results =
    table({{"Frequency", "Power", "Limit"}, {"2412", "13\\2611", "1"}, {"2480", "0.0117", "5"}});
const std::string results_as_read = "[Frequency|Power|Limit / 2412|13 ± 1|1 / 2480|0.0117|5]";
const std::string heading = "The exposure of the general public was evaluated";
const std::string small_page = "/CropBox[20 580 400 780]";

std::string picture_object(const ocr::Image& image) {
    const std::string file = image.to_pgm();
    return stream(file.substr(file.size() - static_cast<std::size_t>(image.width() * image.height())),
                  fmt::format("/Subtype/Image/Width {}/Height {}/ColorSpace/DeviceGray/BitsPerComponent 8",
                              image.width(), image.height()));
}

Pdf scan_of(const std::string& content) {
    return {.content = "q 380 0 0 200 20 580 cm /I Do Q ",
            .resources = "/XObject<</I 5 0 R>>",
            .objects = {picture_object(rendered(Pdf{.content = content, .page_entries = small_page}.bytes(), 200))},
            .page_entries = small_page};
}

Pdf photograph() {
    ocr::Image image(64, 64);
    for (int at = 0; at < 64 * 64; ++at) image.set(at % 64, at / 64, static_cast<std::uint8_t>(at % 64 * 2 + at / 64));
    Pdf pdf = scan_of("");
    pdf.objects = {picture_object(image)};
    return pdf;
}

std::string repeated(const Pdf& pdf, std::size_t pages) {
    std::string range = "1";
    while (--pages > 0) range += ",1";
    return resaved(pdf.bytes(), {"--pages", ".", range, "--"});
}

const ReadOptions by_keyword{
    .is_about_exposure = [](std::string_view text) { return text.find("exposure") != std::string_view::npos; }};

class EmptyPath {
  public:
    EmptyPath() : saved_(std::getenv("PATH")) { setenv("PATH", "/nonexistent", 1); }
    ~EmptyPath() { setenv("PATH", saved_.c_str(), 1); }

  private:
    std::string saved_;
};

}  // namespace

BOOST_AUTO_TEST_CASE(a_ruled_table_in_a_scan_keeps_its_cells_and_places) {
    const Page page = read_pdf(scan_of(text(50, 730, heading) + results).bytes(), {}).pages.at(0);
    BOOST_TEST(sketch(page) == heading + "\n" + results_as_read);
    BOOST_TEST(page.scanned);
    BOOST_TEST(page.fault == "");
    const Span number = std::get<Table>(page.blocks.back()).cells.at(4).text.spans.at(0);
    BOOST_TEST(std::abs(number.box.left - (156 - 20)) < 2);
    BOOST_TEST(std::abs(number.box.bottom - (780 - 664)) < 2);
    BOOST_TEST(number.confidence < 1);
}

BOOST_AUTO_TEST_CASE(a_crooked_scan_with_shaded_cells_is_read) {
    const std::string turn_by_two_degrees = "0.9994 0.0349 -0.0349 0.9994 24 -6 cm ";
    const Pdf scan = scan_of(turn_by_two_degrees + ".8 g 50 680 300 20 re f 0 g " + results);
    BOOST_TEST(sketch(read_pdf(scan.bytes(), {}).pages.at(0)) == results_as_read);
}

BOOST_AUTO_TEST_CASE(a_sideways_scan_is_turned_upright) {
    Pdf scan = scan_of(text(50, 750, heading) + text(50, 735, heading) + text(50, 720, heading) + results);
    scan.page_entries += "/Rotate 90";
    const Page page = read_pdf(scan.bytes(), {}).pages.at(0);
    BOOST_TEST(sketch(page).ends_with(results_as_read), sketch(page));
    BOOST_TEST(page.quarter_turns == 1);
}

BOOST_AUTO_TEST_CASE(a_locked_scan_is_read_with_its_password) {
    const auto locked = resaved(scan_of(text(50, 730, heading)).bytes(), {"--encrypt", "pw", "owner", "256", "--"});
    BOOST_TEST(sketch(read_pdf(locked, {.password = "pw"}).pages.at(0)) == heading);
}

BOOST_AUTO_TEST_CASE(a_table_pasted_as_a_picture_joins_the_text) {
    Pdf pdf = scan_of(results);
    pdf.content += text(50, 790, heading) + text(50, 500, "Conclusion");
    pdf.page_entries.clear();
    const Page page = read_pdf(pdf.bytes(), by_keyword).pages.at(0);
    BOOST_TEST(page.scanned);
    BOOST_TEST(sketch(page) == heading + "\n" + results_as_read + "\nConclusion");
    BOOST_TEST(read(pdf).pages.at(0).fault == "page.picture-needs-ocr");
}

BOOST_AUTO_TEST_CASE(a_scan_that_is_not_read_is_a_fault) {
    const Pdf scan = scan_of(results);
    BOOST_TEST(read(scan).pages.at(0).fault == "page.needs-ocr");
    const EmptyPath no_tools;
    const Page page = read_pdf(scan.bytes(), {}).pages.at(0);
    BOOST_TEST(page.fault == "page.ocr-missing");
    BOOST_TEST(page.fault_detail == "pdftoppm");
}

BOOST_AUTO_TEST_CASE(a_letterhead_behind_a_few_words_is_no_scan) {
    const std::string page =
        "<</Type/Page/Resources<</XObject<</I 3 0 R>>/Font<</H<</BaseFont/Helvetica>>>>>>/Contents ";
    const std::string letterhead = "q 612 0 0 792 0 0 cm /I Do Q ";
    const std::string bytes =
        file_of({"<</Pages 2 0 R>>", "<</Kids[4 0 R 5 0 R]>>", stream("x", "/Subtype/Image"), page + "6 0 R>>",
                 page + "7 0 R>>", stream(letterhead + text(9, 700, heading + heading + heading, 6)),
                 stream(letterhead + text(9, 700, "End of report"))});
    BOOST_TEST(read_pdf(bytes, {.ocr = false}).pages.at(1).fault == "");
}

BOOST_AUTO_TEST_CASE(a_photo_exhibit_is_given_up_after_three_pages) {
    const Document document = read_pdf(repeated(photograph(), 30), by_keyword);
    for (const Page& page : document.pages) BOOST_TEST((!page.scanned && page.fault.empty()));
    BOOST_TEST(document.notices.at(0).key == "file.scans-skipped");
    BOOST_TEST(document.notices.at(0).detail == "27");
}

BOOST_AUTO_TEST_CASE(pages_past_the_budget_are_faults) {
    const Document document = read_pdf(repeated(photograph(), 13), {});
    BOOST_TEST(document.pages.at(11).fault == "");
    BOOST_TEST(document.pages.at(12).fault == "page.too-many-scans");
}

BOOST_AUTO_TEST_CASE(rules_are_lifted_and_the_stems_of_letters_are_not) {
    ocr::Image image(400, 200);
    for (const ocr::Area& ink : {ocr::Area{20, 20, 380, 23}, {20, 90, 380, 93}, {200, 20, 203, 93}, {60, 35, 65, 78}}) {
        image.fill(ink, 0);
    }
    BOOST_TEST(ocr::lift_rulings(image).size() == 3);
    const ocr::Area left_over = image.ink_within({0, 0, 400, 200}, 128).value();
    BOOST_TEST(left_over.width() == 5);
    BOOST_TEST(left_over.height() == 43);
}

BOOST_AUTO_TEST_CASE(usual_confusions_are_mended_and_doubted) {
    const auto words = ocr::words_from_tsv(
        "5\t1\t1\t1\t1\t1\t10\t10\t80\t30\t95.5\tO.l2\n"
        "5\t1\t1\t1\t1\t2\t110\t10\t90\t30\t90\tmW/cm?\n"
        "5\t1\t1\t1\t1\t3\t220\t10\t30\t30\t96\t2.\n"
        "5\t1\t1\t1\t1\t4\t256\t10\t40\t30\t80\t35\n");
    BOOST_REQUIRE(words.size() == 3);
    BOOST_TEST(words[0].text == "0.12");
    BOOST_TEST(words[0].confidence <= 0.5F);
    BOOST_TEST(words[1].text == "mW/cm²");
    BOOST_TEST(words[2].text == "2.35");
    for (const std::string unit : {"(mW/cmz?)", "(mW/cm2?)", "(mW/cmz)"}) {
        BOOST_TEST(ocr::words_from_tsv("5\t1\t1\t1\t1\t1\t10\t10\t80\t30\t90\t" + unit).at(0).text == "(mW/cm²)");
    }
}

BOOST_AUTO_TEST_CASE(a_number_that_is_parted_at_its_point_is_doubted) {
    const auto word = [](int left, const std::string& text) {
        return fmt::format("5\t1\t1\t1\t1\t1\t{}\t10\t30\t30\t95\t{}\n", left, text);
    };
    const auto doubted = [](const std::string& tsv) {
        return std::ranges::count_if(ocr::words_from_tsv(tsv), [](const Word& each) { return each.confidence < 0.6F; });
    };
    for (const char* text : {"2:51", "2;51", "2'51", "2·51", "2.:51", "-2:5dBi"})
        BOOST_TEST(doubted(word(0, text)) == 1);
    for (const char* text : {"2.51", "2,51", "2412-2462", "1/2", "2:"}) BOOST_TEST(doubted(word(0, text)) == 0);
    BOOST_TEST(doubted(word(0, "2") + word(45, "51")) == 2);
    BOOST_TEST(doubted(word(0, "2:") + word(45, "51")) == 2);
    BOOST_TEST(doubted(word(0, "2") + word(90, "51")) == 0);
}

BOOST_AUTO_TEST_CASE(programs_get_their_arguments_without_a_shell) {
    BOOST_TEST(ocr::run_program({"printf", "%s", "$(id); `id`"}, "") == "$(id); `id`");
    BOOST_TEST(ocr::run_program({"cat"}, std::string(1000000, 'x')).size() == 1000000);
    BOOST_CHECK_THROW(ocr::run_program({"false"}, ""), ocr::ProgramFailed);
    BOOST_CHECK_THROW(ocr::run_program({"rfaudit-no-such-program"}, ""), ocr::ProgramMissing);
}
