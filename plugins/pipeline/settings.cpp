// Reads the rule packs and waivers that options name, in whatever encoding they were saved.
#include "plugins/pipeline/settings.hpp"

#include "engine/verdict/check.hpp"
#include "extractors/document.hpp"
#include "extractors/text/decode.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/waivers.hpp"

namespace rfaudit {
namespace {

template <class Read>
auto naming_the_file(const std::string& path, Read read) {
    try {
        return read(path);
    } catch (const ReadError& error) {
        throw OptionError(path + ": " + error.what());
    }
}

std::string text_of(const std::string& path) {
    return naming_the_file(path, [](const std::string& file) { return decode_text(InputFile(file).whole()); });
}

std::vector<std::string> packs_at(const std::string& path) {
    if (!is_folder(path)) return {path};
    std::vector<std::string> packs;
    for (const std::string& name : naming_the_file(path, names_in)) {
        const bool is_pack = name.ends_with(".toml") || name.ends_with(".TOML");
        if (is_pack && !name.starts_with('.')) packs.push_back(joined_path(path, name));
    }
    if (packs.empty()) throw OptionError(path + ": no rule pack (*.toml) in this folder");
    return packs;
}

}  // namespace

bool covers(std::string_view ignored, std::string_view rule) {
    if (ignored.ends_with(".*")) ignored.remove_suffix(2);
    return rule.starts_with(ignored) && (rule.size() == ignored.size() || rule[ignored.size()] == '.');
}

Settings read_settings(const AuditOptions& options) {
    if (!(options.caps.seconds > 0)) throw OptionError("the time limit must be above zero");
    if (options.caps.megabytes == 0) throw OptionError("the memory limit must be above zero");
    Settings settings{.options = options};
    for (const std::string& path : options.rule_paths) {
        for (const std::string& pack : packs_at(path)) settings.user_packs.push_back({pack, text_of(pack)});
    }
    const std::string& waivers = options.waivers_path;
    if (!waivers.empty()) settings.waivers = parse_waivers(text_of(waivers), waivers);
    return settings;
}

Rulebook rules_of(const Settings& settings) {
    try {
        Rulebook rules = load_rulebook(settings.user_packs);
        validate(Assumptions{settings.options.assume}, rules);
        return rules;
    } catch (const RuleError& error) {
        throw OptionError(error.what());
    } catch (const std::invalid_argument& error) {
        throw OptionError(error.what());
    }
}

}  // namespace rfaudit
