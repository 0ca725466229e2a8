#include "extractors/pdf/store.hpp"

#include <openssl/provider.h>

#include <algorithm>
#include <cstring>

#include "extractors/limits.hpp"
#include "extractors/pdf/inflate.hpp"
#include "extractors/pdf/repair.hpp"
#include "extractors/pdf/tags.hpp"

namespace rfaudit::pdf {
namespace {

using PoDoFo::PdfError;
using PoDoFo::PdfObject;

// Reads in place. PoDoFo's own buffer device copies the file twice, and goes through an istream for each byte.
class ViewDevice : public PoDoFo::PdfInputDevice {
  public:
    explicit ViewDevice(std::string_view bytes) : bytes_(bytes) {}

    std::streamoff Tell() const override { return static_cast<std::streamoff>(at_); }
    int Look() const override { return Eof() ? EOF : static_cast<unsigned char>(bytes_[at_]); }
    int GetChar() const override { return Eof() ? EOF : static_cast<unsigned char>(bytes_[at_++]); }
    bool Eof() const override { return at_ >= bytes_.size(); }
    bool Bad() const override { return false; }

    void Seek(std::streamoff offset, std::ios_base::seekdir from) override {
        const auto size = static_cast<std::streamoff>(bytes_.size());
        const std::streamoff base = from == std::ios_base::beg ? 0 : from == std::ios_base::cur ? Tell() : size;
        if (offset < -base || offset > size - base) throw PdfError(PoDoFo::ePdfError_UnexpectedEOF, __FILE__, __LINE__);
        at_ = static_cast<std::size_t>(base + offset);
    }

    std::streamoff Read(char* buffer, std::streamsize length) override {
        const std::size_t count = bytes_.copy(buffer, static_cast<std::size_t>(std::max(length, 0L)), at_);
        at_ += count;
        return static_cast<std::streamoff>(count);
    }

  private:
    std::string_view bytes_;
    mutable std::size_t at_ = 0;
};

// The parser inflates object and cross-reference streams itself, without a limit; this tries large ones first.
class GuardedStream : public PoDoFo::PdfMemStream {
  public:
    using PdfMemStream::PdfMemStream;

  protected:
    void EndAppendImpl() override {
        PdfMemStream::EndAppendImpl();
        constexpr std::size_t best_deflate_ratio = 1032;
        const std::string_view raw(Get(), static_cast<std::size_t>(GetLength()));
        if (raw.size() * best_deflate_ratio < limits::stream_bytes.most) return;
        const auto& dictionary = m_pParent->GetDictionary();
        if (dictionary.HasKey("First") || dictionary.HasKey("W")) inflate(raw);
    }
};

// Hands the parser an object stream already inflated, and with its structure elements blanked.
class UntaggedStream : public GuardedStream {
  public:
    using GuardedStream::GuardedStream;

  protected:
    void EndAppendImpl() override {
        GuardedStream::EndAppendImpl();
        auto& dictionary = m_pParent->GetDictionary();
        const PdfObject* filter = dictionary.GetKey("Filter");
        const bool is_flate = filter != nullptr && filter->IsName() && filter->GetName() == "FlateDecode";
        const auto first = dictionary.GetKeyAsLong("First");
        if (first <= 0 || !is_flate || dictionary.HasKey("DecodeParms")) return;
        Decoded objects = inflate({Get(), static_cast<std::size_t>(GetLength())});
        if (!objects.whole || objects.bytes.empty()) return;
        objects_ = std::move(objects.bytes);
        blank_tags(objects_, static_cast<std::size_t>(first));
        dictionary.RemoveKey("Filter");
    }

    const char* GetInternalBuffer() const override { return objects_.empty() ? Get() : objects_.data(); }
    PoDoFo::pdf_long GetInternalBufferSize() const override {
        return objects_.empty() ? GetLength() : std::ssize(objects_);
    }

  private:
    std::string objects_;
};

// Takes the output of PoDoFo's filters, which clean up after a PdfError alone.
class CappedSink : public PoDoFo::PdfOutputStream {
  public:
    explicit CappedSink(std::string& bytes) : bytes_(bytes) {}

    PoDoFo::pdf_long Write(const char* data, PoDoFo::pdf_long length) override {
        if (bytes_.size() > limits::stream_bytes.most)
            throw PdfError(PoDoFo::ePdfError_OutOfMemory, __FILE__, __LINE__);
        bytes_.append(data, static_cast<std::size_t>(length));
        return length;
    }
    void Close() override {}

  private:
    std::string& bytes_;
};

void configure_podofo() {
    PdfError::EnableDebug(false);
    PdfError::EnableLogging(false);
    PoDoFo::PdfParser::SetIgnoreBrokenObjects(false);
    PoDoFo::PdfTokenizer::RecursionGuard::SetMaxRecursionDepth(static_cast<int>(limits::nesting.most));
}

void unlock(PoDoFo::PdfParser& parser, const std::string& password) {
    try {
        parser.SetPassword(in_latin1(password));
    } catch (const PdfError& error) {
        if (error.GetError() != PoDoFo::ePdfError_InvalidPassword) throw;
        parser.SetPassword(password);
    }
}

void parse(PoDoFo::PdfParser& parser, std::string_view bytes, const std::string& password) {
    try {
        parser.ParseFile(PoDoFo::PdfRefCountedInputDevice(new ViewDevice(bytes)), true);
    } catch (const PdfError& error) {
        if (error.GetError() != PoDoFo::ePdfError_InvalidPassword) throw;
        unlock(parser, password);
    }
}

}  // namespace

Store::Store(std::string_view bytes, const std::string& password, File::Tags tags) : parser_(&objects_), tags_(tags) {
    configure_podofo();
    constexpr std::string_view encrypt = "/Encrypt";
    if (memmem(bytes.data(), bytes.size(), encrypt.data(), encrypt.size()) != nullptr) load_ciphers();
    objects_.SetAutoDelete(true);
    objects_.SetStreamFactory(this);
    try {
        parse(parser_, bytes, password);
    } catch (const PdfError& error) {
        if (error.GetError() == PoDoFo::ePdfError_InvalidXRef) throw BadTableOrNesting(describe(error));
        throw Damaged(describe(error));
    } catch (const std::logic_error& error) {
        throw Damaged(error.what());  // a size from the file has reached one of PoDoFo's containers unchecked
    }
    if (parser_.GetTrailer() == nullptr) throw Damaged("it has no trailer");
    opening_ = false;
}

PoDoFo::PdfStream* Store::CreateStream(PdfObject* parent) {
    if (opening_ && tags_ == File::Tags::skip) return new UntaggedStream(parent);
    return new GuardedStream(parent);
}

PoDoFo::PdfDictionary& Store::edit(const Object& dictionary) {
    // Only the view is constant: every object belongs to this store.
    return const_cast<PdfObject*>(dictionary.identity())->GetDictionary();
}

const PdfObject* Store::resolve(const PdfObject* object) const {
    try {
        for (std::size_t hops = 0; object != nullptr && object->IsReference(); ++hops) {
            limits::enforce(limits::nesting, hops);
            object = objects_.GetObject(object->GetReference());
        }
        if (object == nullptr || object->IsNull()) return nullptr;
        if (tags_ == File::Tags::skip && object->IsName() && object->GetName().GetName() == blanked_tag)
            throw TagsNeeded();
        return object;
    } catch (const PdfError& error) {
        if (error.GetError() == PoDoFo::ePdfError_InvalidXRef) limits::refuse(limits::nesting);
        throw Damaged(describe(error));
    }
}

Decoded Store::decode(const PdfObject& stream) {
    const Object dictionary(&stream, this);
    const auto filters = dictionary["Filter"].items();
    Decoded decoded;
    try {
        const auto* data = dynamic_cast<const PoDoFo::PdfMemStream*>(stream.GetStream());
        if (data == nullptr || data->GetLength() == 0) return decoded;
        if (filters.size() == 1 && filters[0].name() == "FlateDecode" && !dictionary["DecodeParms"]) {
            decoded = inflate({data->Get(), static_cast<std::size_t>(data->GetLength())});
        } else {
            CappedSink sink(decoded.bytes);
            data->GetFilteredCopy(&sink);
        }
    } catch (const PdfError&) {
        decoded.whole = false;
    }
    limits::enforce(limits::stream_bytes, decoded.bytes.size());
    limits::enforce(limits::inflated_bytes, inflated_ += decoded.bytes.size());
    return decoded;
}

void load_ciphers() {
    // Volatile, so that the pointer is kept and a leak checker finds the provider still in use.
    [[maybe_unused]] static const auto* const volatile legacy = OSSL_PROVIDER_try_load(nullptr, "legacy", 1);
}

std::string describe(const PdfError& error) {
    const char* message = PdfError::ErrorMessage(error.GetError());
    if (message == nullptr) message = PdfError::ErrorName(error.GetError());
    return message == nullptr ? "unknown fault" : message;
}

}  // namespace rfaudit::pdf
