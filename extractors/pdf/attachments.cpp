#include "extractors/pdf/attachments.hpp"

#include <algorithm>
#include <cstring>
#include <unordered_set>

#include "extractors/limits.hpp"
#include "extractors/pdf/file.hpp"
#include "extractors/pdf/inflate.hpp"

namespace rfaudit::pdf {
namespace {

// From the first `part` on; empty if there is none.
std::string_view from(std::string_view bytes, std::string_view part) {
    return bytes.substr(std::min(bytes.find(part), bytes.size()));
}

// As a whole name, since a short one turns up by chance in compressed data.
bool has_name(std::string_view bytes, std::string_view name) {
    for (bytes = from(bytes, name); !bytes.empty(); bytes = from(bytes, name)) {
        bytes.remove_prefix(name.size());
        if (bytes.substr(0, 1).find_first_of(" \t\r\n/<>%") == 0) return true;
    }
    return false;
}

// Spares most files a second parse. Every attachment is named under the key /EF, in the open or in an object stream.
// Where those are encrypted, the dictionary of the attachment's own stream is not.
bool may_have_attachments(std::string_view file) {
    if (has_name(file, "/EF")) return true;
    std::size_t inflated = 0;
    for (std::string_view bytes = from(file, "/ObjStm"); !bytes.empty(); bytes = from(bytes, "/ObjStm")) {
        bytes = from(bytes, "stream");
        bytes.remove_prefix(std::min(bytes.find_first_not_of("\r\n", std::strlen("stream")), bytes.size()));
        const Decoded objects = inflate(bytes);
        inflated += objects.bytes.size();
        if (inflated > limits::stream_bytes.most || has_name(objects.bytes, "/EF")) return true;
        if (objects.whole) continue;
        const auto signs = {"/EmbeddedFile", "/Params", "/DL"};
        return !has_name(file, "/Encrypt") ||
               std::ranges::any_of(signs, [&](auto sign) { return has_name(file, sign); });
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
