#include "extractors/pdf/file.hpp"

#include <algorithm>
#include <unordered_set>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"
#include "extractors/pdf/characters.hpp"
#include "extractors/pdf/repair.hpp"
#include "extractors/pdf/store.hpp"

namespace rfaudit::pdf {
namespace {

const PoDoFo::PdfObject* entry(const PoDoFo::PdfObject* object, std::string_view key) {
    if (object == nullptr || !object->IsDictionary()) return nullptr;
    return object->GetDictionary().GetKey(PoDoFo::PdfName(key.data(), static_cast<long>(key.size())));
}

// A file that breaks off after its last complete revision would otherwise be read as that older revision.
bool is_cut_short(std::string_view bytes) {
    for (const std::string_view sign_of_object : {"endobj", " 0 obj"}) {
        if (const auto last = bytes.rfind(sign_of_object); last != std::string_view::npos) bytes.remove_prefix(last);
    }
    return bytes.find("startxref") == std::string_view::npos && bytes.find("trailer") == std::string_view::npos;
}

class PageTreeWalk {
  public:
    std::vector<PageObject> pages_under(const Object& root) {
        if (!root.has("Kids")) throw Damaged("it has no page tree");
        visit(root, {}, 0);
        return std::move(pages_);
    }

  private:
    void visit(const Object& node, PageObject page, std::size_t depth) {
        limits::enforce(limits::nesting, depth);
        const auto inherit = [&](Object& attribute, std::string_view key) {
            if (const Object own = node[key]) attribute = own;
        };
        page.dictionary = node;
        inherit(page.resources, "Resources");
        inherit(page.media_box, "MediaBox");
        inherit(page.crop_box, "CropBox");
        inherit(page.rotate, "Rotate");
        if (!node.has("Kids")) {
            pages_.push_back(page);
            limits::enforce(limits::pages, pages_.size());
            return;
        }
        if (!branches_.insert(node.identity()).second) throw ReadError("the PDF is damaged: its page tree loops");
        for (const Object& kid : node["Kids"].items()) visit(kid, page, depth + 1);
    }

    std::vector<PageObject> pages_;
    std::unordered_set<const void*> branches_;
};

}  // namespace

Object::Object(const PoDoFo::PdfObject* object, Store* store)
    : object_(object == nullptr ? nullptr : store->resolve(object)), store_(store) {}

Object Object::operator[](std::string_view key) const {
    return {entry(object_, key), store_};
}

bool Object::has(std::string_view key) const {
    return entry(object_, key) != nullptr;
}

bool Object::is_number() const {
    return object_ != nullptr && (object_->IsNumber() || object_->IsReal());
}

bool Object::is_array() const {
    return object_ != nullptr && object_->IsArray();
}

bool Object::is_stream() const {
    // Asking PoDoFo's HasStream() would load and decrypt the data.
    const auto* parsed = dynamic_cast<const PoDoFo::PdfParserObject*>(object_);
    return parsed != nullptr && parsed->HasStreamToParse();
}

bool Object::is_true() const {
    return object_ != nullptr && object_->IsBool() && object_->GetBool();
}

float Object::number(float otherwise) const {
    constexpr double largest = 1e9;
    return is_number() ? static_cast<float>(std::clamp(object_->GetReal(), -largest, largest)) : otherwise;
}

int Object::integer(int otherwise) const {
    return is_number() ? static_cast<int>(number()) : otherwise;
}

std::string_view Object::name() const {
    return object_ != nullptr && object_->IsName() ? object_->GetName().GetName() : std::string_view();
}

std::string_view Object::string() const {
    if (object_ == nullptr || !(object_->IsString() || object_->IsHexString())) return {};
    const PoDoFo::PdfString& string = object_->GetString();
    if (!string.IsValid()) return {};
    return {string.GetString(), static_cast<std::size_t>(string.GetLength())};
}

std::string Object::text() const {
    if (is_stream()) return from_text_string(decoded().bytes);
    const std::string bytes(string());
    // PoDoFo takes the byte order mark off.
    return from_text_string(!bytes.empty() && object_->GetString().IsUnicode() ? "\xFE\xFF" + bytes : bytes);
}

std::vector<Object> Object::items() const {
    if (!is_array()) return object_ == nullptr ? std::vector<Object>() : std::vector{*this};
    std::vector<Object> items;
    items.reserve(object_->GetArray().size());
    for (const PoDoFo::PdfObject& item : object_->GetArray()) items.emplace_back(&item, store_);
    return items;
}

std::vector<float> Object::numbers() const {
    std::vector<float> numbers;
    for (const Object& item : items()) numbers.push_back(item.number());
    return numbers;
}

Decoded Object::decoded() const {
    return is_stream() ? store_->decode(*object_) : Decoded{.whole = false};
}

std::string_view Object::raw() const {
    try {
        const auto* data = is_stream() ? dynamic_cast<const PoDoFo::PdfMemStream*>(object_->GetStream()) : nullptr;
        if (data == nullptr || data->GetLength() == 0) return {};
        return {data->Get(), static_cast<std::size_t>(data->GetLength())};
    } catch (const PoDoFo::PdfError& error) {
        throw Damaged(describe(error));
    }
}

File::File(std::string_view bytes, const std::string& password, Repair repair, Tags tags) {
    if (is_cut_short(bytes)) throw ReadError("the PDF is cut short; fetch the file again");
    if (repair == Repair::if_refused) {
        try {
            open(bytes, password, tags);
            return;
        } catch (const Damaged&) {
            store_.reset();
        }
    }
    rewritten_ = rewrite(bytes, password);
    try {
        open(rewritten_, {}, tags);
    } catch (const BadTableOrNesting&) {
        limits::refuse(limits::nesting);  // a rewritten file's table is sound
    } catch (const Damaged& damage) {
        throw ReadError(std::string("the PDF is damaged beyond repair: ") + damage.what());
    }
}

File::~File() = default;

void File::open(std::string_view bytes, const std::string& password, Tags tags) {
    store_ = std::make_unique<Store>(bytes, password, tags);
    pages_ = PageTreeWalk().pages_under(catalog()["Pages"]);
    if (pages_.empty()) throw Damaged("it has no pages");
}

Object File::catalog() const {
    return Object(&store_->trailer(), store_.get())["Root"];
}

}  // namespace rfaudit::pdf
