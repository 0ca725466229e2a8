// A PDF's objects, streams and pages. This hides PoDoFo, whose API changes from version to version, from the reader.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace PoDoFo {
class PdfObject;
}

namespace rfaudit::pdf {

// The file's structure is broken here; a repair may mend it.
class Damaged : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

struct Decoded {
    std::string bytes;
    bool whole = true;  // false if the data breaks off or fails its checksum
};

class Store;

// A view of one object, with references followed. What is absent or of another type reads as empty, so look-ups can be
// chained. Objects load on first use, so any look-up may throw Damaged.
class Object {
  public:
    Object() = default;
    Object(const PoDoFo::PdfObject* object, Store* store);

    explicit operator bool() const { return object_ != nullptr; }
    Object operator[](std::string_view key) const;
    [[nodiscard]] bool has(std::string_view key) const;  // true also for a reference to nothing
    [[nodiscard]] bool is_number() const;
    [[nodiscard]] bool is_array() const;
    [[nodiscard]] bool is_stream() const;
    [[nodiscard]] bool is_true() const;
    [[nodiscard]] float number(float otherwise = 0) const;
    [[nodiscard]] int integer(int otherwise = 0) const;
    [[nodiscard]] std::string_view name() const;
    [[nodiscard]] std::string_view string() const;
    // A text string or text stream, in UTF-8.
    [[nodiscard]] std::string text() const;
    // An array's items; any other object is its own only item.
    [[nodiscard]] std::vector<Object> items() const;
    [[nodiscard]] std::vector<float> numbers() const;
    [[nodiscard]] Decoded decoded() const;
    // A stream's data, decrypted but still compressed. It lives as long as the file.
    [[nodiscard]] std::string_view raw() const;
    // Tells objects apart, for as long as the file is open.
    [[nodiscard]] const PoDoFo::PdfObject* identity() const { return object_; }

  private:
    const PoDoFo::PdfObject* object_ = nullptr;
    Store* store_ = nullptr;
};

// A page with what it inherits from the page tree. The dictionary is empty where the tree points at nothing.
struct PageObject {
    Object dictionary;
    Object resources;
    Object media_box;
    Object crop_box;
    Object rotate;
};

// Something that is needed was taken for a structure element and left out; the file must be opened with its tags.
class TagsNeeded : public std::exception {};

class File {
  public:
    enum class Repair { if_refused, always };
    enum class Tags { keep, skip };  // without them a file opens sooner, but cannot be written again

    // `bytes` must outlive the file. Throws ReadError.
    File(std::string_view bytes, const std::string& password, Repair repair = Repair::if_refused,
         Tags tags = Tags::keep);
    ~File();

    [[nodiscard]] Object catalog() const;
    [[nodiscard]] const std::vector<PageObject>& pages() const { return pages_; }
    [[nodiscard]] bool repaired() const { return !rewritten_.empty(); }
    [[nodiscard]] Store& store() const { return *store_; }

  private:
    void open(std::string_view bytes, const std::string& password, Tags tags);

    std::string rewritten_;
    std::unique_ptr<Store> store_;
    std::vector<PageObject> pages_;
};

}  // namespace rfaudit::pdf
