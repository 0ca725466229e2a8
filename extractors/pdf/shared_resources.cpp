#include "extractors/pdf/shared_resources.hpp"

#include "extractors/limits.hpp"

namespace rfaudit::pdf {

Font& SharedResources::letters() {
    if (!letters_) letters_ = unicode_font();
    return *letters_;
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

void SharedResources::count_run(std::size_t bytes) {
    constexpr std::size_t cost_of_a_call = 1024;  // so that forms which multiply empty forms end too
    limits::enforce(limits::inflated_bytes, bytes_run_ += bytes + cost_of_a_call);
}

}  // namespace rfaudit::pdf
