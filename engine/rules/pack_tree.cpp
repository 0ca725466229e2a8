#include "engine/rules/pack_tree.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

namespace rfaudit {
namespace {

using Kind = PackValue::Kind;

PackValue::Position position_of(const toml::source_region& source) {
    return {std::max(source.begin.line, 1U), std::max(source.begin.column, 1U)};
}

class Flattener {
  public:
    ParsedPack flattened(std::string name, const toml::table& top) && {
        pack_.name = std::move(name);
        append(top);
        // Breadth first, so that the values in a table or a list lie side by side.
        for (std::size_t at = 0; at < nodes_.size(); ++at) append_children(at);
        return std::move(pack_);
    }

  private:
    static PackValue::Run run(std::size_t first, std::size_t size) {
        return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(size)};
    }

    PackValue::Run stored(std::string_view text) {
        pack_.characters += text;
        return run(pack_.characters.size() - text.size(), text.size());
    }

    PackValue value_of(const toml::node& node) {
        if (node.is_table()) return {.kind = Kind::table};
        if (node.is_array()) return {.kind = Kind::list};
        if (const auto* text = node.as_string()) return {.kind = Kind::text, .content = stored(text->get())};
        if (const auto* flag = node.as_boolean()) return {.kind = Kind::flag, .number = flag->get() ? 1.0 : 0.0};
        if (const auto number = node.value<double>()) return {.kind = Kind::number, .number = *number};
        return {};
    }

    PackValue& append(const toml::node& node) {
        nodes_.push_back(&node);
        PackValue& value = pack_.values.emplace_back(value_of(node));
        value.position = position_of(node.source());
        return value;
    }

    void append_children(std::size_t parent) {
        const std::size_t first = nodes_.size();
        if (const auto* table = nodes_[parent]->as_table()) {
            for (const auto& [key, node] : *table) {
                PackValue& value = append(node);
                value.key = stored(key.str());
                value.key_position = position_of(key.source());
            }
        } else if (const auto* list = nodes_[parent]->as_array()) {
            for (const toml::node& node : *list) append(node);
        } else {
            return;
        }
        pack_.values[parent].content = run(first, nodes_.size() - first);
    }

    ParsedPack pack_;
    std::vector<const toml::node*> nodes_;  // of each value
};

}  // namespace

ParsedPack parse_pack(const PackSource& source) {
    try {
        return Flattener().flattened(source.name, toml::parse(source.text, source.name));
    } catch (const toml::parse_error& error) {
        fail_at(source.name, position_of(error.source()), error.description());
    }
}

void fail_at(std::string_view pack, PackValue::Position position, std::string_view message) {
    throw RuleError(fmt::format("{}:{}:{}: {}", pack, position.line, position.column, message));
}

}  // namespace rfaudit
