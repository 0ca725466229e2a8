#include "extractors/docx/package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <array>
#include <charconv>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::docx {
namespace {

constexpr std::size_t most_parts_of_a_kind = 12;

std::string_view local(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

[[noreturn]] void refuse_damaged(std::string_view cause) {
    throw ReadError(fmt::format("the Word file is damaged or cut short ({}); save it again from Word", cause));
}

zip* open_archive(std::string_view bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip* archive = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error);
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    if (archive != nullptr) return archive;
    zip_source_free(source);
    refuse_damaged(cause);
}

// With depth bounded once, the readers are free to recurse.
class DepthGuard : public pugi::xml_tree_walker {
  public:
    bool for_each(pugi::xml_node& /*node*/) override {
        limits::enforce(limits::nesting, static_cast<std::size_t>(depth()));
        return true;
    }
};

std::vector<std::string> targets(pugi::xml_node relationships, std::string_view kind, const std::string& folder) {
    std::vector<std::string> names;
    for (const pugi::xml_node link : relationships.children()) {
        const std::string_view type = attribute(link, "Type");
        const std::string target(attribute(link, "Target"));
        if (type.substr(type.rfind('/') + 1) != kind || names.size() == most_parts_of_a_kind) continue;
        names.push_back(target.starts_with('/') ? target.substr(1) : folder + target);
    }
    return names;
}

}  // namespace

std::string_view name_of(pugi::xml_node node) {
    return local(node.name());
}

pugi::xml_node child(pugi::xml_node node, std::string_view name) {
    return node.find_child([&](pugi::xml_node each) { return name_of(each) == name; });
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute each) { return local(each.name()) == name; }).value();
}

bool is_on(pugi::xml_node properties, std::string_view name) {
    const std::string_view value = value_of(properties, name);
    return !child(properties, name).empty() && value != "0" && value != "false" && value != "off";
}

int number_of(pugi::xml_node properties, std::string_view name) {
    const std::string_view value = value_of(properties, name);
    int number = 0;
    std::from_chars(value.data(), value.data() + value.size(), number);
    return number;
}

Package::Package(std::string_view bytes) : archive_(open_archive(bytes), zip_discard) {
    const std::vector<std::string> named = targets(load("_rels/.rels"), "officeDocument", "");
    const std::string main = named.empty() ? "word/document.xml" : named.front();
    document_ = load(main);
    if (name_of(document_) != "document" || child(document_, "body").empty()) {
        throw ReadError("the file is a ZIP archive, but holds no Word document");
    }
    folder_ = main.substr(0, main.rfind('/') + 1);
    relationships_ = load(folder_ + "_rels/" + main.substr(folder_.size()) + ".rels");
}

std::vector<pugi::xml_node> Package::parts(std::string_view kind) {
    std::vector<pugi::xml_node> roots;
    for (const std::string& name : targets(relationships_, kind, folder_)) roots.push_back(load(name));
    return roots;
}

// The size that the archive states is not trusted.
std::string Package::inflate(const std::string& name) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), name.c_str(), ZIP_FL_NOCASE),
                                                                 zip_fclose);
    if (!file) refuse_damaged(zip_strerror(archive_.get()));
    std::string bytes;
    std::array<char, 1U << 15U> buffer{};
    while (const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size())) {
        if (count < 0) refuse_damaged(zip_file_strerror(file.get()));
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
        limits::enforce(limits::stream_bytes, bytes.size());
    }
    limits::enforce(limits::inflated_bytes, inflated_ += bytes.size());
    return bytes;
}

// An empty node if there is no such part.
pugi::xml_node Package::load(const std::string& name) {
    if (zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) < 0) return {};
    const std::string bytes = inflate(name);
    pugi::xml_document& part = loaded_.emplace_back();
    const auto result =
        part.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status != pugi::status_ok) refuse_damaged(fmt::format("{}: {}", name, result.description()));
    DepthGuard guard;
    part.traverse(guard);
    return part.document_element();
}

}  // namespace rfaudit::docx
