#include "extractors/picture/as_pdf.hpp"

#include <dlfcn.h>
#include <leptonica/allheaders.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"

namespace rfaudit {
namespace {

constexpr limits::Limit picture_pixels{100000000, "pixels in one picture"};
constexpr limits::Limit picture_pages{100, "pictures in one file"};
constexpr int dots_per_inch = 300;

void* leptonica_symbol(const char* name) {
    static void* const library = dlopen(RFAUDIT_LEPTONICA_SONAME, RTLD_LAZY | RTLD_LOCAL);
    void* symbol = library == nullptr ? nullptr : dlsym(library, name);
    if (symbol == nullptr) {
        throw ReadError(
            "this is a picture, and reading it takes OCR; install it with `sudo apt-get install "
            "tesseract-ocr tesseract-ocr-eng poppler-utils`");
    }
    return symbol;
}

// A function of Leptonica, with the type that its header gives.
#define LEPT(function) reinterpret_cast<decltype(&::function)>(leptonica_symbol(#function))

struct Release {
    void operator()(PIX* picture) const { LEPT(pixDestroy)(&picture); }
    void operator()(PIXAC* pictures) const { LEPT(pixacompDestroy)(&pictures); }
    void operator()(BOXA* boxes) const { LEPT(boxaDestroy)(&boxes); }
    void operator()(l_uint8* bytes) const { LEPT(lept_free)(bytes); }
};
template <class Object>
using Owned = std::unique_ptr<Object, Release>;

template <class Object>
Owned<Object> owned(Object* object) {
    if (object == nullptr) throw ReadError("the picture is damaged or cut short; fetch the file again");
    return Owned<Object>(object);
}

// What is transparent is shown on white. A screenshot of a dark theme is inverted.
Owned<PIX> dark_on_light(PIX* picture) {
    const auto unmapped = owned(LEPT(pixRemoveColormap)(picture, REMOVE_CMAP_BASED_ON_SRC));
    const auto opaque = owned(LEPT(pixRemoveAlpha)(unmapped.get()));
    auto grey = owned(LEPT(pixConvertTo8)(opaque.get(), 0));
    constexpr float dark = 90;
    float median = 255;
    LEPT(pixGetRankValueMasked)(grey.get(), nullptr, 0, 0, 2, 0.5F, &median, nullptr);
    if (median < dark) LEPT(pixInvert)(grey.get(), grey.get());
    // The ripples that JPEG leaves around print would be read as points and colons.
    constexpr int ripple = 35;
    const int paper = static_cast<int>(median < dark ? 255 - median : median);
    LEPT(pixGammaTRC)(grey.get(), grey.get(), 1, 0, paper - ripple);
    return grey;
}

// The median height of what is shaped like a letter, in pixels; 0 if nothing is.
float letter_height(PIX* grey) {
    constexpr int ink = 160;
    const auto marks = owned(LEPT(pixThresholdToBinary)(grey, ink));
    const auto boxes = owned(LEPT(pixConnCompBB)(marks.get(), 8));
    const auto geometry = LEPT(boxaGetBoxGeometry);
    std::vector<int> heights;
    for (int box = LEPT(boxaGetCount)(boxes.get()) - 1; box >= 0; --box) {
        int width = 0;
        int height = 0;
        geometry(boxes.get(), box, nullptr, nullptr, &width, &height);
        if (height >= 5 && width >= 2 && width <= 4 * height) heights.push_back(height);
    }
    std::ranges::sort(heights);
    return heights.empty() ? 0 : static_cast<float>(heights[heights.size() / 2]);
}

// The resolution that a file states says little: a screenshot's is the screen's, and a photograph's is made up. It
// only tells that a fax has pixels that are not square.
Owned<PIX> sized_for_ocr(PIX* grey) {
    constexpr float letter_of_ten_points = 26;
    constexpr float longest_side = 4900;  // within A3, which is rendered in full
    int across = 0;
    int down = 0;
    LEPT(pixGetResolution)(grey, &across, &down);
    const float stretch = std::min(across, down) > 0 ? static_cast<float>(across) / static_cast<float>(down) : 1;
    const float aspect = std::clamp(stretch, 0.25F, 4.0F);
    const auto width = static_cast<float>(LEPT(pixGetWidth)(grey));
    const float height = static_cast<float>(LEPT(pixGetHeight)(grey)) * aspect;
    const float letter = letter_height(grey) * aspect;
    const float wanted = letter > 0 ? std::clamp(letter_of_ten_points / letter, 0.5F, 4.0F) : 1;
    // Print that is near the right size gains nothing from being resampled.
    const float scale = std::min(wanted > 0.7F && wanted < 1.3F ? 1 : wanted, longest_side / std::max(width, height));
    return owned(LEPT(pixScaleGeneral)(grey, scale, scale * aspect, 0, 0));
}

void limit_pixels(int width, int height) {
    limits::enforce(picture_pixels, static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
}

}  // namespace

std::string picture_as_pdf(std::string_view bytes) {
    const auto* const data = reinterpret_cast<const l_uint8*>(bytes.data());
    LEPT(setMsgSeverity)(L_SEVERITY_NONE);
    int width = 0;
    int height = 0;
    LEPT(pixReadHeaderMem)(data, bytes.size(), nullptr, &width, &height, nullptr, nullptr, nullptr);
    limit_pixels(width, height);

    const bool is_tiff = bytes.starts_with("II") || bytes.starts_with("MM");
    const auto pages = owned(LEPT(pixacompCreate)(1));
    std::size_t next = 0;  // where a TIFF's next picture starts; 0 after the last
    for (std::size_t count = 1; count == 1 || next != 0; ++count) {
        limits::enforce(picture_pages, count);
        const auto picture = owned(is_tiff ? LEPT(pixReadMemFromMultipageTiff)(data, bytes.size(), &next)
                                           : LEPT(pixReadMem)(data, bytes.size()));
        limit_pixels(LEPT(pixGetWidth)(picture.get()), LEPT(pixGetHeight)(picture.get()));
        const auto sized = sized_for_ocr(dark_on_light(picture.get()).get());
        constexpr int margin = 40;
        const auto page = owned(LEPT(pixAddBorder)(sized.get(), margin, 255));
        if (LEPT(pixacompAddPix)(pages.get(), page.get(), IFF_PNG) != 0) throw std::bad_alloc();
    }
    l_uint8* pdf = nullptr;
    std::size_t size = 0;
    LEPT(pixacompConvertToPdfData)(pages.get(), dots_per_inch, 1, L_FLATE_ENCODE, 0, nullptr, &pdf, &size);
    return {reinterpret_cast<const char*>(owned(pdf).get()), size};
}

}  // namespace rfaudit
