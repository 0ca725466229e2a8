// The rfaudit command: its arguments, its help, and how each kind of failure ends it.
#include <fcntl.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "plugins/cli/commands.hpp"
#include "plugins/cli/interrupt.hpp"
#include "plugins/cli/output.hpp"

namespace rfaudit {
namespace {

constexpr const char* exit_codes =
    "Exit status:\n"
    "  0  no error was found\n"
    "  1  a finding is an error (see --fail-on)\n"
    "  2  a wrong call, a mistake in a rule pack or waiver file, or output that could not be written\n"
    "  3  a document is unreadable, or could be checked only in part";

// Each use takes one value, so that the paths after it stay paths.
void add_repeatable(CLI::App& command, const char* name, std::vector<std::string>& values, const char* type,
                    const char* help) {
    command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

CLI::Option* add_choice(CLI::App& command, const char* name, const std::vector<std::string>& choices,
                        const std::function<void(const std::string&)>& choose, const char* help) {
    return command.add_option_function(name, choose, help)
        ->type_name(CLI::detail::join(choices, "|"))
        ->check(CLI::IsMember(choices).description(""));
}

void add_rules(CLI::App& command, AuditOptions& options) {
    add_repeatable(command, "--rules", options.rule_paths, "PATH",
                   "A rule pack, or a folder of them, over the stock rules; repeatable");
}

void add_judging(CLI::App& command, AuditOptions& options) {
    add_repeatable(command, "--ignore", options.ignore, "RULE", "Drop the findings of a rule or a group; repeatable");
    add_repeatable(command, "--assume", options.assume, "NAME=VALUE",
                   "Supply an input that reports omit, as in distance=20cm; repeatable");
}

void add_reading(CLI::App& command, AuditOptions& options) {
    command.add_option("--password", options.password, "The password of locked PDFs")->envname("RFAUDIT_PASSWORD");
    add_choice(
        command, "--ocr", {"auto", "never"}, [&](const std::string& choice) { options.ocr = choice == "auto"; },
        "Whether scanned pages are read with tesseract (default: auto)");
    command.add_option("--time-limit", options.caps.seconds, "Give up on a document after this long (default: 120)")
        ->type_name("SECONDS");
    command
        .add_option("--memory-limit", options.caps.megabytes, "Give up on a document that needs more (default: 2048)")
        ->type_name("MB")
        ->check(CLI::Range(256, 1 << 30).description(""));
}

void add_output(CLI::App& command, std::string& output) {
    command.add_option("-o,--output", output, "Write to this file instead of standard output")->type_name("FILE");
}

CLI::App* add_check(CLI::App& app, CheckArguments& arguments, AuditOptions& options) {
    CLI::App& check =
        *app.add_subcommand("check", "Audit reports and calculation sheets, or folders and archives of them");
    check.add_option("PATH", arguments.paths, "A report, a folder, or - for standard input")->type_name("");
    check.add_option("--files-from", arguments.files_from, "Also audit the paths listed in this file, or in -")
        ->type_name("FILE");
    check.add_flag("--skip-others", arguments.skip_others, "Skip named files that are no report, as in a folder");
    check.add_flag("--application", arguments.application,
                   "Take each folder or ZIP as one application, and compare its exhibits");
    check.add_option("--baseline", arguments.baseline, "Say what is fixed, remains or is new since this JSON result")
        ->type_name("FILE");
    add_choice(
        check, "-f,--format", format_names(), [&](const std::string& choice) { arguments.format = choice; },
        "The output format (default: text)");
    add_output(check, arguments.output);
    check.add_option("--annotate", arguments.annotate, "Write a marked-up copy of each PDF into this folder")
        ->type_name("DIR");
    check.add_flag("--all", arguments.all, "Show the confirmed numbers too, and in text the device");
    check.add_flag("--explain", options.explain, "Show what each number was taken for and why, in text and JSON");
    add_choice(
        check, "--color", {"auto", "always", "never"}, [&](const std::string& choice) { arguments.colour = choice; },
        "Colour in text (default: auto, on a terminal unless NO_COLOR is set)");
    check.add_option("-j,--jobs", arguments.jobs, "Documents audited at a time (default: one for each core)")
        ->type_name("N")
        ->check(CLI::Range(1, 512).description(""));
    add_rules(check, options);
    check.add_option("--waivers", options.waivers_path, "Set aside the findings that this TOML file lists")
        ->type_name("FILE");
    add_judging(check, options);
    const auto fail_on = [&](const std::string& choice) {
        arguments.fail_on = choice == "never" ? FailOn::never : choice == "warning" ? FailOn::warning : FailOn::error;
    };
    add_choice(check, "--fail-on", {"error", "warning", "never"}, fail_on,
               "The least severe finding that gives exit status 1 (default: error)");
    add_reading(check, options);
    return &check;
}

// What the commands other than `check` are given.
struct OtherArguments {
    std::string path;
    std::string output;
    std::string rule;
    std::string pack;
    bool markdown = false;
    CalcArguments calc;
};

CLI::App* add_extract(CLI::App& app, OtherArguments& arguments, AuditOptions& options) {
    CLI::App& extract = *app.add_subcommand("extract", "Print a report's records as JSON, to correct and check again");
    extract.add_option("FILE", arguments.path, "A report, or - for standard input")->type_name("")->required();
    add_output(extract, arguments.output);
    add_rules(extract, options);
    add_reading(extract, options);
    return &extract;
}

CLI::App* add_rules_command(CLI::App& app, OtherArguments& arguments, AuditOptions& options) {
    CLI::App& rules = *app.add_subcommand("rules", "List the rules, explain one, or try a pack");
    CLI::Option* id = rules.add_option("ID", arguments.rule, "A rule, or a group such as mpe")->type_name("");
    CLI::Option* markdown =
        rules.add_flag("--markdown", arguments.markdown, "Print the whole rule reference")->excludes(id);
    rules.add_option("--check", arguments.pack, "Load a pack, or a folder of them, and run its examples")
        ->type_name("PACK")
        ->excludes(id, markdown);
    add_rules(rules, options);
    rules.footer("");
    return &rules;
}

CLI::App* add_calc(CLI::App& app, CalcArguments& arguments, AuditOptions& options) {
    CLI::App& calc = *app.add_subcommand("calc", "Work one rule on values that you give");
    calc.add_option("ID", arguments.id, "The rule")->type_name("")->required();
    calc.add_option("INPUT", arguments.given, "NAME=VALUE, with its unit")->type_name("");
    calc.add_option("--unit", arguments.unit, "The unit of the result")->type_name("UNIT");
    add_rules(calc, options);
    calc.footer("Example:\n  rfaudit calc mpe.power-density power=14dBm gain=2.5dBi distance=20cm");
    return &calc;
}

CLI::App* add_serve(CLI::App& app, WorkbenchOptions& options) {
    CLI::App& serve =
        *app.add_subcommand("serve", "Start the workbench in a browser, and the HTTP hook for other tools");
    const auto add_number = [&](const char* name, auto& value, const char* type, double least, double most,
                                const char* help) {
        serve.add_option(name, value, help)->type_name(type)->check(CLI::Range(least, most).description(""));
    };
    add_number("--port", options.port, "N", 0, 65535, "The port; 0 picks a free one (default: 8447)");
    serve.add_flag_callback(
        "--no-browser", [&] { options.browser = false; }, "Only print the address");
    serve.add_option("--listen", options.listen, "The IP address to listen on (default: 127.0.0.1)")
        ->type_name("ADDRESS");
    serve.add_option("--public-url", options.public_url, "The address under which a proxy offers it")->type_name("URL");
    add_number("-j,--jobs", options.jobs, "N", 1, 512, "Documents audited at a time (default: one for each core)");
    add_number("--queue", options.queue, "N", 1, 256, "Documents arriving, waiting or being audited (default: 64)");
    add_number("--body-limit", options.body_megabytes, "MB", 1, 256, "The largest file that is taken (default: 100)");
    add_number("--client-timeout", options.patience, "SECONDS", 0.1, 3600,
               "Give up on a client that pauses this long (default: 20)");
    add_rules(serve, options.audit);
    add_judging(serve, options.audit);
    add_reading(serve, options.audit);
    serve.footer("The first line of output is the address, with its token. RFAUDIT_TOKEN sets the token.");
    return &serve;
}

int run(int count, char** words) {
    CLI::App app("Recomputes the numbers in RF-exposure reports, and checks their conclusions.", "rfaudit");
    app.set_version_flag("--version", std::string("rfaudit ") + product_version(), "Print the version and exit");
    app.footer(exit_codes);
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(34);

    AuditOptions options;
    CheckArguments check_arguments;
    const CLI::App* check = add_check(app, check_arguments, options);
    OtherArguments other;
    const CLI::App* extract = add_extract(app, other, options);
    const CLI::App* rules = add_rules_command(app, other, options);
    const CLI::App* calc = add_calc(app, other.calc, options);
    WorkbenchOptions workbench;
    const CLI::App* serve = add_serve(app, workbench);

    try {
        app.parse(count, words);
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text);
        write_whole("", text.str());
        return exit_code::clean;
    } catch (const CLI::ParseError& error) {
        throw OptionError(std::string(error.what()) + "; see rfaudit --help");
    }
    if (check->parsed()) run_check(check_arguments, options);
    if (serve->parsed()) run_serve(workbench);
    if (extract->parsed()) return run_extract(other.path, other.output, options);
    if (rules->count("--check") > 0) return run_rules_check(other.pack, options);
    if (rules->parsed()) return run_rules(other.rule, other.markdown, options);
    if (calc->parsed()) return run_calc(other.calc, options);
    std::fputs(app.help().c_str(), stderr);
    return exit_code::wrong_call;
}

void prepare_process() {
    // A closed pipe and a file-size limit are met as errors of write(), so that cleaning up still happens.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGCHLD, SIG_DFL);
    // If a standard descriptor is closed, a worker's socket must not take its number.
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(standard, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);
    }
}

}  // namespace
}  // namespace rfaudit

int main(int count, char** words) {
    rfaudit::prepare_process();
    try {
        return rfaudit::run(count, words);
    } catch (const rfaudit::Cancelled&) {
        rfaudit::die_of_interruption();
    } catch (const std::exception& error) {
        rfaudit::complain(error.what());
        return rfaudit::exit_code::wrong_call;
    }
}
