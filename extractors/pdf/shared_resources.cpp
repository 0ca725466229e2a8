#include "extractors/pdf/shared_resources.hpp"

#include <algorithm>

#include "extractors/limits.hpp"

namespace rfaudit::pdf {

SharedResources::SharedResources(const File& file) {
    for (const Object& layer : file.catalog()["OCProperties"]["D"]["OFF"].items()) {
        if (layer) layers_off_.insert(layer.identity());
    }
}

Font& SharedResources::font(const Object& dictionary) {
    auto& font = fonts_[dictionary.identity()];
    if (!font) font = load_font(dictionary);
    return *font;
}

const Decoded& SharedResources::form_content(const Object& form) {
    const auto found = forms_.find(form.identity());
    return found != forms_.end() ? found->second : forms_.emplace(form.identity(), form.decoded()).first->second;
}

bool SharedResources::is_switched_off(const Object& optional_content) const {
    const auto is_off = [&](const Object& layer) { return layers_off_.contains(layer.identity()); };
    if (layers_off_.empty()) return false;
    const auto members = optional_content["OCGs"].items();
    return members.empty() ? is_off(optional_content) : std::ranges::all_of(members, is_off);
}

void SharedResources::count_run(std::size_t bytes) {
    constexpr std::size_t cost_of_a_call = 1024;  // so that forms which multiply empty forms end too
    limits::enforce(limits::inflated_bytes, bytes_run_ += bytes + cost_of_a_call);
}

}  // namespace rfaudit::pdf
