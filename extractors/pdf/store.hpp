// The objects of one file as PoDoFo holds them. Only the few sources that call PoDoFo include this.
#pragma once

#include <podofo/podofo-base.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

class Store : private PoDoFo::PdfVecObjects::StreamFactory {
  public:
    // Throws Damaged if PoDoFo refuses the file or the password.
    Store(std::string_view bytes, const std::string& password, File::Tags tags);

    PoDoFo::PdfVecObjects& objects() { return objects_; }
    [[nodiscard]] const PoDoFo::PdfObject& trailer() const { return *parser_.GetTrailer(); }

    PoDoFo::PdfDictionary& edit(const Object& dictionary);

    // Follows references and loads what they lead to; null if that is nothing. Throws TagsNeeded.
    const PoDoFo::PdfObject* resolve(const PoDoFo::PdfObject* object) const;

    // A stream's content, decrypted and decompressed within the limits.
    Decoded decode(const PoDoFo::PdfObject& stream);

  private:
    PoDoFo::PdfStream* CreateStream(PoDoFo::PdfObject* parent) override;

    PoDoFo::PdfVecObjects objects_;
    PoDoFo::PdfParser parser_;
    std::size_t inflated_ = 0;
    File::Tags tags_;
    bool opening_ = true;
};

// PoDoFo reports nesting past its limit with the code for a bad cross-reference table.
class BadTableOrNesting : public Damaged {
  public:
    using Damaged::Damaged;
};

// PoDoFo's ciphers fail until OpenSSL has loaded these, which takes as long as reading a short report.
void load_ciphers();

std::string describe(const PoDoFo::PdfError& error);

}  // namespace rfaudit::pdf
