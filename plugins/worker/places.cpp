// It goes by the lists of members, so a place that is added to the model is visited too.
#include "plugins/worker/places.hpp"

#include <string_view>

#include "plugins/pipeline/members.hpp"

namespace rfaudit {
namespace {

struct Walk {
    const std::function<void(Place&)>& visit;

    template <class... Values>
    void each(std::string_view /*names*/, Values&... values) {
        (pass(values), ...);
    }

    void pass(Place& place) { visit(place); }

    template <class Item>
    void pass(std::vector<Item>& items) {
        for (Item& item : items) pass(item);
    }

    template <class Value>
    void pass(std::optional<Value>& value) {
        if (value) pass(*value);
    }

    template <class Value>
    void pass(Value& value) {
        if constexpr (requires { members(*this, value); }) members(*this, value);
    }
};

}  // namespace

void for_each_place(Report& report, const std::function<void(Place&)>& visit) {
    Walk{visit}.pass(report);
}

}  // namespace rfaudit
