#include "extractors/docx/bindings.hpp"

#include <algorithm>
#include <vector>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::docx {
namespace {

std::string in_capitals(std::string_view id) {
    std::string chars(id);
    for (char& byte : chars) byte = is_lower(byte) ? static_cast<char>(byte - 'a' + 'A') : byte;
    return chars;
}

// One step of a path: "ns0:power[2]".
pugi::xml_node step_down(pugi::xml_node parent, std::string_view step) {
    const std::size_t bracket = std::min(step.find('['), step.size());
    int left = whole_number(step.substr(std::min(bracket + 1, step.size())), 0);
    if (bracket == step.size()) left = 1;
    const std::string_view qualified = step.substr(0, bracket);
    const std::string_view name = qualified.substr(qualified.find(':') + 1);
    return parent.find_child([&](pugi::xml_node each) { return name_of(each) == name && --left == 0; });
}

// Word writes plain paths, with positions. pugixml's XPath cannot follow them, since it knows no namespaces.
std::optional<std::string> value_at(pugi::xml_node root, std::string_view path) {
    pugi::xml_node node = root.root();
    while (path.starts_with('/') && !node.empty()) {
        path.remove_prefix(1);
        const std::string_view step = path.substr(0, path.find('/'));
        path.remove_prefix(step.size());
        if (step.starts_with('@')) {
            const std::string_view name = step.substr(std::max<std::size_t>(step.find(':') + 1, 1));
            const std::string_view value = attribute(node, name.substr(0, name.find('[')));
            return value.empty() ? std::nullopt : std::optional<std::string>(value);
        }
        if (step != "text()") node = step_down(node, step);
    }
    const auto is_element = [](pugi::xml_node each) { return each.type() == pugi::node_element; };
    if (!is_element(node) || !node.find_child(is_element).empty()) return std::nullopt;
    return node.text().get();
}

// Nothing for a control that does not show its data as text: a date, a picture, a repeating section, rich text.
std::optional<std::string> as_shown(pugi::xml_node properties, const std::string& value) {
    if (!child(properties, "checkbox").empty()) return value == "true" || value == "1" ? "☒" : "☐";
    for (const pugi::xml_node kind : properties.children()) {
        if (is_one_of(name_of(kind), {"date", "picture", "repeatingSection"})) return std::nullopt;
        for (const pugi::xml_node item : kind.children()) {
            const std::string_view label = attribute(item, "displayText");
            if (attribute(item, "value") == value && !label.empty()) return std::string(label);
        }
    }
    if (child(properties, "text").empty() && value.starts_with("<?xml")) return std::nullopt;
    return value;
}

void gather_texts(pugi::xml_node parent, std::vector<pugi::xml_node>& texts) {
    for (const pugi::xml_node node : parent.children()) {
        if (name_of(node) == "t") texts.push_back(node);
        if (!is_one_of(name_of(node), {"del", "moveFrom"})) gather_texts(node, texts);
    }
}

std::string without_spaces(std::string chars) {
    std::erase_if(chars, [](char byte) { return byte == ' ' || byte == '\n' || byte == '\t'; });
    return chars;
}

}  // namespace

void Bindings::find_stores() {
    // The document's own properties have ids that the standard fixes.
    stores_ = {{"{6C3C8BC8-F283-45AE-878A-BAB7291924A1}", "docProps/core.xml"},
               {"{6668398D-A668-4E3E-A5EB-62B293D839F1}", "docProps/app.xml"}};
    for (const std::string& name : package_.names(package_.document(), "customXml")) {
        const pugi::xml_node data = package_.part(name);
        for (const std::string& properties : package_.names(data, "customXmlProps"))
            stores_.emplace(in_capitals(attribute(package_.part(properties), "itemID")), name);
    }
}

// Without a store of its own, a binding takes the first that has its path.
std::optional<std::string> Bindings::value_for(pugi::xml_node binding) {
    if (stores_.empty()) find_stores();
    const std::string wanted = in_capitals(attribute(binding, "storeItemID"));
    for (const auto& [id, name] : stores_) {
        if (id != wanted && stores_.contains(wanted)) continue;
        if (auto value = value_at(package_.part(name), attribute(binding, "xpath"))) return value;
    }
    return std::nullopt;
}

std::optional<Bindings::Change> Bindings::refresh(pugi::xml_node control) {
    const pugi::xml_node properties = child(control, "sdtPr");
    const pugi::xml_node binding = child(properties, "dataBinding");
    const auto value = binding.empty() ? std::nullopt : value_for(binding);
    const bool shows_prompt = is_on(properties, "showingPlcHdr");
    const auto shown = !value || (value->empty() && shows_prompt) ? std::nullopt : as_shown(properties, *value);
    if (!shown) return std::nullopt;

    pugi::xml_node content = child(control, "sdtContent");
    std::vector<pugi::xml_node> texts;
    gather_texts(content, texts);
    std::string saved;
    for (const pugi::xml_node text : texts) saved += text.text().get();
    if (without_spaces(saved) == without_spaces(*shown)) return std::nullopt;
    if (texts.empty()) {
        pugi::xml_node paragraph = descendant(content, "p");
        texts.push_back((paragraph.empty() ? content : paragraph).append_child("r").append_child("t"));
    }
    for (const pugi::xml_node text : texts) text.text().set(text == texts.front() ? shown->c_str() : "");
    return Change{shows_prompt ? "" : saved, *shown};
}

}  // namespace rfaudit::docx
