// Pictures on pages of text: what their pixels show, which are read, and what is said of those that are not.
#include <zlib.h>

#include <cmath>
#include <random>

#include "extractors/ocr/survey.hpp"
#include "extractors/pdf/raster.hpp"
#include "extractors/pdf/reading.hpp"

using namespace made;
using namespace rfaudit;
using Kind = ocr::Survey::Kind;

namespace {

using Rows = std::vector<std::vector<std::string>>;
const Rows results{{"Mode", "Power (dBm)", "Density"}, {"LTE", "24.5", "0.1255"}, {"NR", "33.5", "1.5803"}};
const std::string crop = "/CropBox[40 630 360 730]";
const std::string heading = text(50, 770, "RF exposure");

std::string unruled(const Rows& rows) {
    std::string content;
    double y = 686;
    for (const auto& row : rows) {
        double x = 56;
        for (const std::string& cell : row) content += text(std::exchange(x, x + 100), y, cell);
        y -= 20;
    }
    return content;
}

ocr::Image picture_of(const std::string& content, int dots_per_inch = 150) {
    return rendered(Pdf{.content = content, .page_entries = crop}.bytes(), dots_per_inch);
}

std::string samples_of(const ocr::Image& image, int top, int bottom) {
    std::string samples;
    for (int y = top; y < bottom; ++y) samples.append(image.row(y).begin(), image.row(y).end());
    return samples;
}

std::string deflated(const std::string& data) {
    std::string packed(compressBound(data.size()), '\0');
    uLongf size = packed.size();
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(data.data()), data.size());
    return packed.substr(0, size);
}

std::string grey_entries(int width, int height) {
    return fmt::format("/Subtype/Image/Width {}/Height {}/ColorSpace/DeviceGray/BitsPerComponent 8", width, height);
}

Pdf with_image(const std::string& object, const std::string& words = heading) {
    return {.content = words + "q 320 0 0 100 40 630 cm /I Do Q ",
            .resources = "/XObject<</I 5 0 R>>",
            .objects = {object}};
}

Pdf pasted(const std::string& content, const std::string& words = heading) {
    const ocr::Image image = picture_of(content, 200);
    return with_image(stream(samples_of(image, 0, image.height()), grey_entries(image.width(), image.height())), words);
}

ocr::Sample decoded(const std::string& data, const std::string& entries) {
    const std::string bytes = with_image(stream(data, entries)).bytes();
    const pdf::File file(bytes, {});
    return pdf::decode_image(file.pages()[0].resources["XObject"]["I"], 10000);
}

std::vector<int> greys_of(const std::string& data, const std::string& entries) {
    const std::string samples = samples_of(decoded(data, "/Width 2/Height 2" + entries).image.value(), 0, 2);
    std::vector<int> greys;
    for (const char grey : samples) greys.push_back(static_cast<unsigned char>(grey));
    return greys;
}

std::string jpeg_of(const std::string& content) {
    return ocr::run_program({"pdftoppm", "-jpeg", "-cropbox", "-"},
                            Pdf{.content = content, .page_entries = crop}.bytes());
}

bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

const ReadOptions by_words{.is_about_exposure = [](std::string_view text) { return holds(text, "exposure"); },
                           .matches =
                               [](std::string_view list, std::string_view text) {
                                   return (list == "quoted_limits" && holds(text, "Reference levels")) ||
                                          (list == "device_figures" && holds(text, "dBm")) ||
                                          (list == "limits_heading" && text == "Limits");
                               }};

ReadOptions without_ocr() {
    ReadOptions options = by_words;
    options.ocr = false;
    return options;
}

// A page for each content.
std::string joined(const std::vector<std::string>& contents) {
    std::vector<std::string> objects{"<</Pages 2 0 R>>", "", "<</Font<</H<</Subtype/Type1/BaseFont/Helvetica>>>>>>"};
    std::string kids;
    for (const std::string& content : contents) {
        kids += fmt::format("{} 0 R ", objects.size() + 1);
        objects.push_back(
            fmt::format("<</Type/Page/MediaBox[40 630 360 730]/Resources 3 0 R/Contents {} 0 R>>", objects.size() + 2));
        // Glyphs of no font make the page's text unusable, and show nothing.
        objects.push_back(stream(content + "BT /X 1 Tf 45 635 Td (" + std::string(60, '\1') + ") Tj ET"));
    }
    objects[1] = fmt::format("<</Type/Pages/Count {}/Kids[{}]>>", contents.size(), kids);
    return file_of(objects);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(decoding)

BOOST_AUTO_TEST_CASE(samples_of_each_kind_become_greys) {
    using Greys = std::vector<int>;
    const std::string grey = "/ColorSpace/DeviceGray/BitsPerComponent ";
    BOOST_TEST(greys_of("\x1F\xF5", grey + "4") == (Greys{17, 255, 255, 85}));
    BOOST_TEST(greys_of("\x80\x40", "/ImageMask true/Decode[1 0]") == (Greys{0, 255, 255, 0}));
    BOOST_TEST(greys_of("\x40\x80", "/BitsPerComponent 1/ColorSpace[/Indexed/DeviceRGB 1<202020808080>]") ==
               (Greys{32, 128, 128, 32}));
    // Sub, then Paeth, whose guesses are 10 (above) and 15 (above).
    BOOST_TEST(greys_of(deflated("\x01\x0A\x05\x04\x01\x02"),
                        grey + "8/Filter/FlateDecode/DecodeParms<</Predictor 15/Columns 2>>") ==
               (Greys{10, 15, 11, 17}));
}

BOOST_AUTO_TEST_CASE(data_that_breaks_off_is_damage) {
    const std::string jpeg = jpeg_of(table(results));
    BOOST_TEST(!decoded(jpeg, "/Filter/DCTDecode").damaged);
    BOOST_TEST(decoded(jpeg.substr(0, jpeg.size() / 2), "/Filter/DCTDecode").damaged);
    BOOST_TEST(decoded("no picture", "/Filter/DCTDecode").damaged);
    BOOST_TEST(decoded(deflated(std::string(50, 'x')), grey_entries(10, 10) + "/Filter/FlateDecode").damaged);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(surveys)

BOOST_AUTO_TEST_CASE(a_table_is_known_however_it_is_drawn) {
    const Rows whole_numbers{{"MHz", "mW", "cm"}, {"2412", "100", "20"}};
    for (const int dots_per_inch : {80, 110, 220}) {
        for (const std::string& content :
             {table(results), unruled(results), table(whole_numbers), "0.6 g 50 640 300 60 re f 0 g " + table(results),
              "50 680 300 20 re f 1 g " + unruled({results[0]}) + "0 g " + table({{}, results[1], results[2]})}) {
            BOOST_TEST((ocr::survey_of(picture_of(content, dots_per_inch)).kind == Kind::table),
                       dots_per_inch << " dpi: " << content);
        }
    }
    BOOST_TEST((ocr::survey_of(picture_of("0 0 600 800 re f 1 g " + unruled(results))).kind == Kind::table));
}

BOOST_AUTO_TEST_CASE(prose_is_told_from_a_worked_sum) {
    const std::string line = text(50, 700, "The antenna is kept well away. It faces the wall.");
    BOOST_TEST(
        (ocr::survey_of(picture_of(line + text(50, 685, "No other radio is fitted, or may be."))).kind == Kind::words));
    BOOST_TEST(
        (ocr::survey_of(picture_of(line + text(50, 685, "So S = 56.23 / 5026.5 = 0.0892"))).kind == Kind::figures));
}

BOOST_AUTO_TEST_CASE(a_plot_and_a_photograph_are_no_print) {
    std::string plot = "65 645 280 78 re 65 660 m ";
    for (int x = 0; x < 280; x += 2) plot += fmt::format("{} {:.1f} l ", 65 + x, 680 + 25 * std::sin(x / 9.0));
    plot += "S ";
    for (int step = 0; step < 6; ++step) {
        plot += text(50, 645 + 15 * step, fmt::format("{}.5", step), 5) +
                text(65 + 52 * step, 636, fmt::format("2.4{}", step), 5);
    }
    BOOST_TEST((ocr::survey_of(picture_of(plot, 220)).kind == Kind::no_print));
    std::mt19937 random(3);
    ocr::Image photograph(400, 300);
    for (int at = 0; at < 400 * 300; ++at) {
        const double light = 140 + 70 * std::sin(at % 400 / 23.0) * std::cos(at / 400.0 / 31);
        photograph.set(at % 400, at / 400, static_cast<std::uint8_t>(light + static_cast<double>(random() % 40)));
    }
    BOOST_TEST((ocr::survey_of(photograph).kind == Kind::no_print));
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(pasted_tables)

BOOST_AUTO_TEST_CASE(one_without_rules_is_read) {
    BOOST_TEST(holds(sketch(read_pdf(pasted(unruled(results)).bytes(), by_words).pages.at(0)), "NR  33.5  1.5803"));
}

BOOST_AUTO_TEST_CASE(one_cut_into_strips_is_one_picture) {
    const ocr::Image image = picture_of(table(results), 144);
    Pdf pdf{.content = heading, .resources = "/XObject<<"};
    for (int strip = 0; strip < 20; ++strip) {
        pdf.objects.push_back(stream(samples_of(image, strip * 10, strip * 10 + 10), grey_entries(image.width(), 10)));
        pdf.resources += fmt::format("/I{} {} 0 R", strip, strip + 5);
        pdf.content += fmt::format("q 320 0 0 5 40 {} cm /I{} Do Q ", 725 - 5 * strip, strip);
    }
    pdf.resources += ">>";
    BOOST_TEST(read_pdf(pdf.bytes(), without_ocr()).pages.at(0).fault == "page.picture-needs-ocr");
}

BOOST_AUTO_TEST_CASE(quoted_limits_are_passed_over_unless_the_device_is_in_them) {
    const std::string title = text(100, 712, "Reference levels for fields");
    const Page limits =
        read_pdf(pasted(title + table({{"Range", "E field", "H field"}, {"400", "27.5", "0.073"}})).bytes(), by_words)
            .pages.at(0);
    BOOST_TEST(sketch(limits) == "RF exposure");
    BOOST_TEST(limits.fault == "");
    BOOST_TEST(holds(sketch(read_pdf(pasted(title + table(results)).bytes(), by_words).pages.at(0)), "1.5803"));
}

BOOST_AUTO_TEST_CASE(a_heading_of_limits_hides_no_calculation) {
    const auto under_limits = [](const std::string& picture) {
        return read_pdf(pasted(picture, heading + text(50, 740, "Limits")).bytes(), by_words);
    };
    BOOST_TEST(holds(sketch(under_limits(table(results)).pages.at(0)), "1.5803"));
    const Document quoted = under_limits(table({{"Range", "E field", "H field"}, {"400", "27.5", "0.073"}}));
    BOOST_TEST(!holds(sketch(quoted.pages.at(0)), "27.5"));
    BOOST_TEST(quoted.notices.at(0).key == "file.limits-passed-over");
}

BOOST_AUTO_TEST_CASE(an_unread_one_is_a_fault_where_it_could_be_the_calculation) {
    const auto fault_under = [](const std::string& words) {
        return read_pdf(pasted(table(results), words).bytes(), without_ocr()).pages.at(0).fault;
    };
    BOOST_TEST(fault_under(heading) == "page.picture-needs-ocr");
    BOOST_TEST(fault_under(heading + text(200, 680, "COPY")) == "page.picture-needs-ocr");
    BOOST_TEST(fault_under(heading + text(50, 740, "Limits")) == "page.picture-needs-ocr");
    BOOST_TEST(fault_under(text(50, 770, "Parts list")) == "");
    const Pdf broken = with_image(stream("\xFF\xD8", "/Subtype/Image/Filter/DCTDecode"));
    BOOST_TEST(read_pdf(broken.bytes(), by_words).pages.at(0).fault == "page.picture-damaged");
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(whole_pages)

BOOST_AUTO_TEST_CASE(a_corrupt_scan_is_no_blank_page) {
    const std::string blank = deflated(std::string(90000, '\xFF'));
    const auto fault_of = [](const std::string& data, const std::string& filter) {
        Pdf pdf = with_image(stream(data, grey_entries(300, 300) + filter), "");
        pdf.page_entries = crop;
        return read_pdf(pdf.bytes(), {}).pages.at(0).fault;
    };
    BOOST_TEST(fault_of(blank, "/Filter/FlateDecode") == "");
    BOOST_TEST(fault_of(blank.substr(0, 30), "/Filter/FlateDecode") == "page.undecodable");
    BOOST_TEST(fault_of("no picture at all", "/Filter/JPXDecode") == "page.undecodable");
}

BOOST_AUTO_TEST_CASE(of_garbled_pages_those_with_numbers_decide_whether_the_rest_are_read) {
    const std::string prose = text(50, 700, "Hold the button down");
    const Document manual = read_pdf(joined({prose, prose, table(results), prose}), by_words);
    BOOST_TEST((manual.pages[2].scanned && !manual.pages[0].scanned && manual.pages[0].fault.empty()));
    BOOST_TEST(manual.notices.at(0).detail == "3");

    ReadOptions on_three_cores = by_words;
    on_three_cores.cores = 3;
    const Document report =
        read_pdf(joined({prose, text(50, 700, "It complies"), table(results) + text(50, 712, "RF exposure"), prose}),
                 on_three_cores);
    BOOST_TEST(sketch(report.pages[0]) == "Hold the button down");
    BOOST_TEST(sketch(report.pages[1]) == "It complies");
    BOOST_TEST(holds(sketch(report.pages[2]), "1.5803"));
}

BOOST_AUTO_TEST_SUITE_END()
