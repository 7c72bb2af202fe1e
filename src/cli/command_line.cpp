#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <any>
#include <cstdio>
#include <filesystem>
#include <list>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {

struct ArgumentParser {
    /// The subcommand that is being declared.
    CLI::App* app = nullptr;
    std::vector<std::string> typed{"vkit"};
    /// Null unless the subcommand takes one.
    std::vector<std::string>* wrapped_command = nullptr;
    std::list<std::any> values;

    template <class Value>
    Value& new_value() {
        return values.emplace_back().emplace<Value>();
    }
};

ArgumentGroup::Flag ArgumentGroup::flag(const char* name, const char* help) const {
    bool& value = parser->new_value<bool>();
    parser->app->add_flag(name, value, std::string(help));
    return value;
}

ArgumentGroup::Option ArgumentGroup::option(const char* name, const char* placeholder,
                                            const char* help, Need need) const {
    auto& value = parser->new_value<std::optional<std::string>>();
    const auto store = [&value](const CLI::results_t& words) {
        value = words.back();
        return true;
    };
    CLI::Option* added = parser->app->add_option(name, store, help);
    added->type_name(placeholder)->required(need == Need::required);
    return value;
}

ArgumentGroup::List ArgumentGroup::list(const char* name, const char* placeholder, const char* help,
                                        Need need) const {
    auto& values = parser->new_value<std::vector<std::string>>();
    CLI::Option* added = parser->app->add_option(name, values, help);
    added->type_name(placeholder)->required(need == Need::required);
    if (added->nonpositional()) {
        // Or `--set a=b menu.toml` would take the project for a second setting.
        added->allow_extra_args(false);
    }
    return values;
}

ArgumentGroup::List ArgumentGroup::wrapped_command() const {
    parser->wrapped_command = &parser->new_value<std::vector<std::string>>();
    return *parser->wrapped_command;
}

ArgumentGroup::List ArgumentGroup::typed() const {
    return parser->typed;
}

namespace {

/// Puts `run` in front of words that name no subcommand. Empty if they ask about vkit itself.
std::string choose_subcommand(const std::vector<std::string>& names,
                              std::vector<std::string>& words) {
    std::string first = words.empty() ? "" : words.front();
    if (first == "-h" || first == "--help" || first == "--version") {
        return "";
    }
    if (std::ranges::count(names, first) > 0) {
        return first;
    }
    std::error_code ignored;
    if (!first.empty() && first.find_first_of("-./") == std::string::npos &&
        !std::filesystem::exists(first, ignored)) {
        throw InputError("'" + first + "' is neither a subcommand nor a file" +
                         did_you_mean(first, names));
    }
    return *words.insert(words.begin(), "run");
}

}  // namespace

int run_subcommand(std::span<const Subcommand> subcommands, std::vector<std::string> words) {
    ArgumentParser parser;
    parser.typed.insert(parser.typed.end(), words.begin(), words.end());
    const std::string chosen =
        choose_subcommand(collect<std::string>(subcommands, &Subcommand::name), words);

    CLI::App app("A virtual engineering kit for NKK's LCD pushbuttons.", "vkit");
    app.set_version_flag("--version", "vkit " VKIT_VERSION);
    app.require_subcommand(1);
    app.footer("Without a subcommand, vkit does 'run'. Each subcommand has its own --help.");
    std::function<int()> action;
    for (const Subcommand& subcommand : subcommands) {
        parser.app = app.add_subcommand(subcommand.name, subcommand.help);
        // To declare them all would slow every start. `vkit --help run` needs those of run.
        if (chosen.empty() ? std::ranges::count(words, subcommand.name) > 0
                           : chosen == subcommand.name) {
            Subcommand::Declared declared = subcommand.declare({&parser});
            parser.app->footer(declared.footer);
            action = std::move(declared.action);
        }
    }

    const auto dashes = std::ranges::find(words, "--");
    if (!chosen.empty() && parser.wrapped_command != nullptr && dashes != words.end()) {
        parser.wrapped_command->assign(dashes + 1, words.end());
        words.erase(dashes, words.end());
    }
    try {
        std::ranges::reverse(words);  // CLI11 takes them from the back
        app.parse(words);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError(std::string(error.what()) + "; see vkit " +
                         (chosen.empty() ? "" : chosen + " ") + "--help");
    }
    return chosen.empty() ? exit_bad_input : action();
}

void flush_standard_output() {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
        throw Failure("cannot write to standard output");
    }
}

}  // namespace vkit
