#include "plugins/serve/store.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/serve/toml_text.hpp"

namespace rfaudit::workbench {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), cause_of(errno)));
}

Descriptor opened_folder(const fs::path& folder) {
    fs::path made;
    for (const fs::path& part : folder) {
        if (!is_folder(made /= part) && ::mkdir(made.c_str(), S_IRWXU) != 0 && errno != EEXIST) fail_to_write(made);
    }
    Descriptor opened(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!opened) fail_to_write(folder);
    return opened;
}

// Until the descriptor is closed.
Descriptor locked(const fs::path& folder) {
    Descriptor lock = opened_folder(folder);
    if (::flock(lock.get(), LOCK_EX) != 0) fail_to_write(folder);
    return lock;
}

// Under the lock, so one name serves every draft, and what a kill leaves of one is overwritten by the next.
void replace(const fs::path& path, std::string_view text) {
    const Descriptor folder = opened_folder(path.parent_path());
    const fs::path draft = path.parent_path() / ".draft";
    const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR));
    while (!text.empty()) {
        const auto written = file ? ::write(file.get(), text.data(), text.size()) : -1;
        if (written < 0) fail_to_write(path);
        text.remove_prefix(static_cast<std::size_t>(written));
    }
    if (::fsync(file.get()) != 0 || ::rename(draft.c_str(), path.c_str()) != 0) fail_to_write(path);
    ::fsync(folder.get());
}

std::string slug_of(const std::string& name) {
    std::string slug;
    for (const char byte : name.substr(0, 40)) {
        const auto letter = static_cast<unsigned char>(byte);
        const bool is_plain = letter < 0x80 && std::isalnum(letter) != 0;
        if (is_plain) slug += static_cast<char>(std::tolower(letter));
        if (!is_plain && !slug.empty() && !slug.ends_with('-')) slug += '-';
    }
    return slug.empty() || slug.ends_with('-') ? slug : slug + '-';
}

void inherit(Template& taught, const Template& earlier) {
    taught.revision = earlier.revision + 1;
    for (const TemplateColumn& column : earlier.columns) {
        const auto is_same = [&](const auto& other) {
            return other.index == column.index && other.part == column.part;
        };
        if (std::ranges::none_of(taught.columns, is_same)) taught.columns.push_back(column);
    }
    for (const std::string& input : earlier.inputs) {
        const auto is_same = [&](const std::string& other) {
            return other.starts_with(input.substr(0, input.find('=') + 1));
        };
        if (std::ranges::none_of(taught.inputs, is_same)) taught.inputs.push_back(input);
    }
}

}  // namespace

fs::path data_folder() {
    const auto folder_in = [](const char* variable) {
        const char* value = std::getenv(variable);
        return fs::path(value != nullptr && *value == '/' ? value : "");
    };
    if (const fs::path data = folder_in("XDG_DATA_HOME"); !data.empty()) return data / "rfaudit";
    if (const fs::path home = folder_in("HOME"); !home.empty()) return home / ".local/share/rfaudit";
    throw OptionError("set HOME or XDG_DATA_HOME to the folder under which templates and waivers are kept");
}

std::vector<fs::path> Store::packs() const {
    const fs::path folder = folder_ / "templates";
    std::vector<fs::path> packs;
    for (const std::string& name : is_folder(folder) ? names_in(folder) : std::vector<std::string>()) {
        if (name.ends_with(".toml") && !name.starts_with('.')) packs.push_back(folder / name);
    }
    return packs;
}

std::string Store::stamp() const {
    std::vector<fs::path> files = packs();
    files.push_back(waivers());
    std::string stamp;
    for (const fs::path& file : files) {
        struct stat status {};
        ::stat(file.c_str(), &status);
        stamp += fmt::format("{} {} {} {}.{}\n", file.string(), status.st_ino, status.st_size, status.st_ctim.tv_sec,
                             status.st_ctim.tv_nsec);
    }
    return stamp;
}

AuditOptions Store::added_to(AuditOptions options) const {
    for (const fs::path& pack : packs()) options.rule_paths.push_back(pack);
    if (fs::exists(waivers())) options.waivers_path = waivers();
    return options;
}

std::vector<SavedTemplate> Store::templates() const {
    std::vector<SavedTemplate> saved;
    for (PackSource& pack : read_settings(added_to({})).user_packs)
        saved.push_back({fs::path(pack.name).stem(), std::move(pack.text)});
    return saved;
}

void Store::keep_in_history(const SavedTemplate& saved) const {
    fs::path copy;
    for (int number = 1; copy.empty() || fs::exists(copy); ++number)
        copy = folder_ / "history" / fmt::format("{}.{}.toml", saved.id, number);
    replace(copy, saved.text);
}

void Store::remember(Template taught, const AuditOptions& options) const {
    const Descriptor lock = locked(folder_);
    const std::string key = template_key(taught.headers);
    const std::string digest = sha256(key).substr(0, 8);
    taught.id = slug_of(taught.name) + digest;
    for (const SavedTemplate& earlier : templates()) {
        if (!earlier.id.ends_with(digest)) continue;
        taught.id = earlier.id;
        keep_in_history(earlier);
    }
    const Rulebook rules = rules_of(read_settings(added_to(options)));
    for (const Template& earlier : rules.templates) {
        if (earlier.id == taught.id && template_key(earlier.headers) == key) inherit(taught, earlier);
    }
    replace(folder_ / "templates" / (taught.id + ".toml"), template_text(taught));
}

bool Store::forget(const std::string& id) const {
    const Descriptor lock = locked(folder_);
    for (const SavedTemplate& saved : templates()) {
        if (saved.id != id) continue;
        keep_in_history(saved);
        return fs::remove(folder_ / "templates" / (saved.id + ".toml"));
    }
    return false;
}

void Store::waive(const std::string& fingerprint, const std::string& reason) const {
    const Descriptor lock = locked(folder_);
    std::vector<Waiver> all = read_settings(added_to({})).waivers;
    const bool was_waived = std::erase_if(all, [&](const Waiver& each) { return each.fingerprint == fingerprint; }) > 0;
    if (!reason.empty()) all.push_back({fingerprint, reason});
    if (was_waived || !reason.empty()) replace(waivers(), waivers_text(all));
}

}  // namespace rfaudit::workbench
