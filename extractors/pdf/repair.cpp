#include "extractors/pdf/repair.hpp"

#include <dlfcn.h>
#include <qpdf/qpdf-c.h>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

void* qpdf_symbol(const char* name) {
    static void* const library = dlopen(RFAUDIT_QPDF_SONAME, RTLD_LAZY | RTLD_LOCAL);
    void* symbol = library == nullptr ? nullptr : dlsym(library, name);
    if (symbol == nullptr) {
        throw ReadError("the PDF is damaged or locked, and opening it takes " RFAUDIT_QPDF_SONAME "; install qpdf");
    }
    return symbol;
}

// A function of qpdf's C API, with the type that its header gives.
#define QPDF(function) reinterpret_cast<decltype(&qpdf_##function)>(qpdf_symbol("qpdf_" #function))

class Session {
  public:
    Session() : take_error_(QPDF(get_error)), cleanup_(QPDF(cleanup)), data_(QPDF(init)()) {
        QPDF(silence_errors)(data_);
        QPDF(set_suppress_warnings)(data_, QPDF_TRUE);
    }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() {
        take_error_(data_);  // qpdf prints one that nobody asked for
        cleanup_(&data_);
    }

    bool read(std::string_view bytes, const std::string& password) const {
        return (QPDF(read_memory)(data_, "PDF", bytes.data(), bytes.size(), password.c_str()) & QPDF_ERRORS) == 0;
    }

    [[nodiscard]] qpdf_data data() const { return data_; }

  private:
    decltype(&qpdf_get_error) take_error_;
    decltype(&qpdf_cleanup) cleanup_;
    qpdf_data data_;
};

void throw_on_failure(qpdf_data data, const std::string& password) {
    qpdf_error error = QPDF(get_error)(data);
    const bool locked = error != nullptr && QPDF(get_error_code)(data, error) == qpdf_e_password;
    const std::string cause = error == nullptr ? "" : QPDF(get_error_message_detail)(data, error);
    // qpdf drops what is nested too deeply and goes on, which would lose content unseen.
    while (qpdf_error warning = QPDF(next_warning)(data)) {
        const std::string_view text = QPDF(get_error_message_detail)(data, warning);
        if (text.find("deeply nested") != std::string_view::npos) limits::refuse(limits::nesting);
    }
    if (locked && password.empty()) throw ReadError("the PDF is locked; give its password with --password");
    if (locked) throw ReadError("the PDF is locked, and the password given with --password does not open it");
    if (error != nullptr) throw ReadError("the PDF is damaged beyond repair: " + cause);
}

}  // namespace

std::string rewrite(std::string_view bytes, const std::string& password) {
    if (const auto header = bytes.find("%PDF-"); header != std::string_view::npos) bytes.remove_prefix(header);
    const std::string latin1 = in_latin1(password);
    const bool takes_latin1 = latin1 != password && Session().read(bytes, latin1);
    const Session session;
    qpdf_data data = session.data();
    session.read(bytes, takes_latin1 ? latin1 : password);
    throw_on_failure(data, password);
    QPDF(init_write_memory)(data);
    QPDF(set_object_stream_mode)(data, qpdf_o_disable);
    QPDF(set_stream_data_mode)(data, qpdf_s_preserve);
    QPDF(set_preserve_encryption)(data, QPDF_FALSE);
    QPDF(set_static_ID)(data, QPDF_TRUE);
    QPDF(write)(data);
    throw_on_failure(data, password);
    return {reinterpret_cast<const char*>(QPDF(get_buffer)(data)), QPDF(get_buffer_length)(data)};
}

std::string in_latin1(const std::string& password) {
    std::string latin1;
    for (std::size_t at = 0; at < password.size(); ++at) {
        const auto byte = static_cast<unsigned char>(password[at]);
        const bool is_pair = (byte == 0xC2 || byte == 0xC3) && at + 1 < password.size();
        if (byte >= 0x80 && !is_pair) return password;
        latin1 += is_pair ? static_cast<char>(byte << 6 | (password[++at] & 0x3F)) : password[at];
    }
    return latin1;
}

}  // namespace rfaudit::pdf
