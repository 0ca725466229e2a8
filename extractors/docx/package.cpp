#include "extractors/docx/package.hpp"

#include "extractors/document.hpp"

namespace rfaudit::docx {

Package::Package(std::string_view bytes) : archive_(bytes, {"Word", "Word"}) {
    const std::vector<std::string> named = names({}, "officeDocument");
    document_ = part(named.empty() ? "word/document.xml" : named.front());
    if (name_of(document_) != "document" || child(document_, "body").empty()) {
        throw ReadError("the file is a ZIP archive, but holds no Word document");
    }
}

pugi::xml_node Package::part(const std::string& name) {
    const pugi::xml_node root = archive_.xml_of(name);
    if (!root.empty()) names_.emplace(root.root(), name);
    return root;
}

Package::Relationships Package::relationships_of(pugi::xml_node node) {
    const std::string& name = names_[node.root()];
    const std::string folder = name.substr(0, name.rfind('/') + 1);
    return {folder, archive_.xml_of(folder + "_rels/" + name.substr(folder.size()) + ".rels")};
}

std::vector<std::string> Package::names(pugi::xml_node node, std::string_view kind) {
    const Relationships relationships = relationships_of(node);
    std::vector<std::string> found;
    for (const pugi::xml_node link : relationships.list.children()) {
        const std::string_view type = attribute(link, "Type");
        if (type.substr(type.rfind('/') + 1) == kind)
            found.push_back(resolved(relationships.folder, attribute(link, "Target")));
    }
    return found;
}

std::vector<pugi::xml_node> Package::parts(std::string_view kind) {
    std::vector<pugi::xml_node> roots;
    for (const std::string& name : names(document_, kind)) roots.push_back(part(name));
    return roots;
}

std::string Package::target(pugi::xml_node node, std::string_view id) {
    const Relationships relationships = relationships_of(node);
    const pugi::xml_node link =
        relationships.list.find_child([&](pugi::xml_node each) { return attribute(each, "Id") == id; });
    const std::string_view target = attribute(link, "Target");
    const bool is_part = !target.empty() && attribute(link, "TargetMode") != "External";
    return is_part ? resolved(relationships.folder, target) : std::string(target);
}

}  // namespace rfaudit::docx
