// rfaudit serve: this process becomes rfaudit-serve, which finds its options on standard input. A password among its
// arguments would show in the list of processes.
#include <fmt/core.h>
#include <sys/mman.h>

#include <cerrno>
#include <filesystem>

#include "plugins/cli/commands.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/wire.hpp"

namespace rfaudit {
namespace {

// Beside the command in a build, and under the libraries' folder once installed.
std::string server_program() {
    const auto folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    for (const auto& path : {folder / "rfaudit-serve", folder / RFAUDIT_LIBRARIES / "rfaudit/rfaudit-serve"}) {
        if (std::filesystem::exists(path)) return path;
    }
    throw OptionError(fmt::format("rfaudit-serve is not in {0} or {0}/{1}/rfaudit; build or install it with rfaudit",
                                  folder.string(), RFAUDIT_LIBRARIES));
}

}  // namespace

void run_serve(const WorkbenchOptions& options) {
    require_known_rules(options.audit.ignore, rules_of(read_settings(options.audit)));
    const std::string program = server_program();
    const std::string message = wire::encode(options);
    const Descriptor input(::memfd_create("options", MFD_CLOEXEC));
    const bool is_handed_over = ::pwrite(input.get(), message.data(), message.size(), 0) == std::ssize(message) &&
                                ::dup2(input.get(), STDIN_FILENO) == STDIN_FILENO;
    if (is_handed_over) ::execl(program.c_str(), program.c_str(), wire::greeting().c_str(), nullptr);
    throw OptionError(fmt::format("cannot start {}: {}", program, cause_of(errno)));
}

}  // namespace rfaudit
