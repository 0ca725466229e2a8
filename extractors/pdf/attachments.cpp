#include "extractors/pdf/attachments.hpp"

#include <algorithm>
#include <cstring>
#include <unordered_set>

#include "extractors/limits.hpp"
#include "extractors/pdf/file.hpp"
#include "extractors/pdf/inflate.hpp"

namespace rfaudit::pdf {
namespace {

// From the first `part` on; empty if there is none. memmem() is many times as fast as find() on compressed data.
std::string_view from(std::string_view bytes, std::string_view part) {
    const auto* found = static_cast<const char*>(::memmem(bytes.data(), bytes.size(), part.data(), part.size()));
    return found == nullptr ? std::string_view() : bytes.substr(static_cast<std::size_t>(found - bytes.data()));
}

// Spares most files a second parse. Every attachment is named under the key /EF, in the open or in an object stream.
bool may_have_attachments(std::string_view bytes) {
    if (!from(bytes, "/EF").empty()) return true;
    std::size_t inflated = 0;
    for (bytes = from(bytes, "/ObjStm"); !bytes.empty(); bytes = from(bytes, "/ObjStm")) {
        bytes = from(bytes, "stream");
        bytes.remove_prefix(std::min(bytes.find_first_not_of("\r\n", std::strlen("stream")), bytes.size()));
        const Decoded objects = inflate(bytes);  // which fails if they are encrypted
        inflated += objects.bytes.size();
        if (!objects.whole || inflated > limits::stream_bytes.most || !from(objects.bytes, "/EF").empty()) return true;
    }
    return false;
}

// A portfolio puts the number of a file's folder before its name, as in "<2>report.pdf".
std::string name_in(const Object& specification) {
    std::string name = specification[specification["UF"].string().empty() ? "F" : "UF"].text();
    const std::size_t end = name.find_first_not_of("0123456789", 1);
    if (name.starts_with('<') && end != std::string::npos && name[end] == '>') name.erase(0, end + 1);
    return inner_name(name);
}

class Collector {
  public:
    explicit Collector(Allowance& allowance) : allowance_(allowance) {}

    std::vector<InnerFile> collect(const File& file) {
        add_tree(file.catalog()["Names"]["EmbeddedFiles"], 0);
        add_all(file.catalog()["AF"]);
        for (const PageObject& page : file.pages()) {
            add_all(page.dictionary["AF"]);
            for (const Object& annotation : page.dictionary["Annots"].items()) add(annotation["FS"]);
        }
        std::ranges::stable_sort(files_, {}, &InnerFile::name);
        return std::move(files_);
    }

  private:
    void add_tree(const Object& node, std::size_t depth) {
        limits::enforce(limits::nesting, depth);
        if (!node || !seen_.insert(node.identity()).second) return;
        add_all(node["Names"]);  // the keys among them are strings, which hold no file
        for (const Object& kid : node["Kids"].items()) add_tree(kid, depth + 1);
    }

    void add_all(const Object& specifications) {
        for (const Object& specification : specifications.items()) add(specification);
    }

    void add(const Object& specification) {
        if (!specification.has("EF")) return;
        const Object streams = specification["EF"];
        const Object stream = streams[streams.has("F") ? "F" : "UF"];
        if (!seen_.insert((stream ? stream : specification).identity()).second) return;
        limits::enforce(limits::inner_files, files_.size() + 1);
        InnerFile& file = files_.emplace_back(InnerFile{name_in(specification)});
        try {
            if (allowance_.left() == 0) limits::refuse(limits::unpacked_bytes);
            Decoded decoded = decoded_or_spent(stream);
            if (!decoded.whole) throw ReadError("the attachment is damaged; fetch the PDF again");
            file.bytes = std::move(decoded.bytes);
        } catch (const ReadError& error) {
            file.error = error.what();
        }
    }

    // A stream that is refused for its size has cost that much.
    Decoded decoded_or_spent(const Object& stream) {
        Decoded decoded;
        try {
            decoded = stream.decoded();
        } catch (const ReadError&) {
            allowance_.spend(limits::stream_bytes.most);
            throw;
        }
        allowance_.spend(decoded.bytes.size());
        return decoded;
    }

    Allowance& allowance_;
    std::vector<InnerFile> files_;
    std::unordered_set<const void*> seen_;
};

}  // namespace

std::vector<InnerFile> attachments_of(std::string_view bytes, const std::string& password, Allowance& allowance) {
    if (!may_have_attachments(bytes)) return {};
    const Allowance at_first = allowance;
    for (const File::Repair repair : {File::Repair::if_refused, File::Repair::always}) {
        try {
            return Collector(allowance).collect(File(bytes, password, repair));
        } catch (const Damaged&) {
            allowance = at_first;
        }
    }
    throw ReadError("the PDF's list of attachments is damaged beyond repair");
}

}  // namespace rfaudit::pdf
