#include "extractors/pdf/jpeg.hpp"

#include <csetjmp>
#include <cstdio>
// These need the declarations above, and the second those of the first.
#include <jpeglib.h>
//
#include <jerror.h>

#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

// libjpeg's errors must not return, and exceptions cannot be thrown through C.
class Decoder {
  public:
    Decoder() {
        state_.err = jpeg_std_error(&errors_);
        state_.client_data = this;
        errors_.error_exit = give_up;
        errors_.emit_message = note;
        jpeg_create_decompress(&state_);
    }
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    ~Decoder() { jpeg_destroy_decompress(&state_); }

    ocr::Sample decode(std::string_view file, int least_width) {
        if (setjmp(exit_) == 0) {  // NOLINT(cert-err52-cpp)
            read(file, least_width);
        } else {
            // Some scanners give the height only after the data, which other readers allow for.
            const bool is_only_unusual = errors_.msg_code == JERR_EMPTY_IMAGE || errors_.msg_code == JERR_IMAGE_TOO_BIG;
            sample_ = {.damaged = !is_only_unusual};
        }
        return std::move(sample_);
    }

  private:
    [[noreturn]] static void give_up(j_common_ptr state) {
        std::longjmp(static_cast<Decoder*>(state->client_data)->exit_, 1);  // NOLINT(cert-err52-cpp)
    }

    static void note(j_common_ptr state, int /*level*/) {
        const int code = state->err->msg_code;
        const bool is_loss = code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC;
        static_cast<Decoder*>(state->client_data)->sample_.damaged |= is_loss;
    }

    void read(std::string_view file, int least_width) {
        jpeg_mem_src(&state_, reinterpret_cast<const unsigned char*>(file.data()), file.size());
        jpeg_read_header(&state_, TRUE);
        const std::size_t pixels = std::size_t{state_.image_width} * state_.image_height;
        const bool is_plain = state_.jpeg_color_space == JCS_GRAYSCALE || state_.num_components == 3;
        if (!is_plain || pixels > limits::stream_bytes.most / 2) return;
        state_.out_color_space = JCS_GRAYSCALE;
        state_.dct_method = JDCT_IFAST;
        while (state_.scale_denom < 8 && static_cast<int>(state_.image_width / state_.scale_denom / 2) >= least_width) {
            state_.scale_denom *= 2;
        }
        jpeg_start_decompress(&state_);
        sample_.image.emplace(static_cast<int>(state_.output_width), static_cast<int>(state_.output_height));
        while (state_.output_scanline < state_.output_height) {
            JSAMPROW row = sample_.image->row(static_cast<int>(state_.output_scanline)).data();
            jpeg_read_scanlines(&state_, &row, 1);
        }
    }

    jpeg_decompress_struct state_{};
    jpeg_error_mgr errors_{};
    std::jmp_buf exit_{};
    ocr::Sample sample_;
};

}  // namespace

ocr::Sample decode_jpeg(std::string_view file, int least_width) {
    const std::size_t start = file.find("\xFF\xD8");
    if (start == std::string_view::npos) return {.damaged = true};
    return Decoder().decode(file.substr(start), least_width);
}

}  // namespace rfaudit::pdf
