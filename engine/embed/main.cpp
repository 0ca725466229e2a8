// Run by the build: embed_packs OUTPUT PACK... writes the source that defines stock_packs().
#include <fmt/core.h>

#include <cstdio>
#include <fstream>
#include <iterator>

#include "engine/rules/pack_tree.hpp"

namespace rfaudit {
namespace {

std::string literal(std::string_view text) {
    std::string written = "\"";
    for (const char byte : text) {
        const bool is_plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '?';
        written += is_plain ? std::string(1, byte) : fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
    }
    return written + "\"sv";
}

std::string initialiser(const PackValue& value) {
    return fmt::format("    {{PackValue::Kind{{{}}}, {{{}, {}}}, {{{}, {}}}, {:a}, {{{}, {}}}, {{{}, {}}}}},\n",
                       static_cast<int>(value.kind), value.key.first, value.key.size, value.content.first,
                       value.content.size, value.number, value.key_position.line, value.key_position.column,
                       value.position.line, value.position.column);
}

PackSource read_pack(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error(path + ": cannot be read");
    return {path, {std::istreambuf_iterator<char>(file), {}}};
}

std::string source_for(std::span<char*> paths) {
    std::string arrays;
    std::string packs;
    for (std::size_t index = 0; index < paths.size(); ++index) {
        const PackSource source = read_pack(paths[index]);
        const ParsedPack pack = parse_pack(source);
        arrays += fmt::format("constexpr PackValue values_{}[] = {{\n", index);
        for (const PackValue& value : pack.values) arrays += initialiser(value);
        arrays += "};\n";
        packs += fmt::format("    {{{},\n     {{{}, {}, values_{}}}}},\n", literal(source.text), literal(pack.name),
                             literal(pack.characters), index);
    }
    return fmt::format(R"(#include "engine/rules/pack_tree.hpp"
namespace rfaudit {{
using namespace std::literals;
{}constexpr StockPack packs[] = {{
{}}};
std::span<const StockPack> stock_packs() {{ return packs; }}
}}
)",
                       arrays, packs);
}

void embed(std::span<char*> arguments) {
    if (arguments.size() < 3) throw std::runtime_error("usage: embed_packs OUTPUT PACK...");
    const std::string source = source_for(arguments.subspan(2));
    if (!(std::ofstream(arguments[1]) << source << std::flush)) throw std::runtime_error("cannot write the source");
}

}  // namespace
}  // namespace rfaudit

int main(int count, char** words) {
    try {
        rfaudit::embed({words, static_cast<std::size_t>(count)});
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
