#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {

void Subcommand::flag(const std::string& name, bool& value, const std::string& help) {
    app_->add_flag(name, value, help);
}

void Subcommand::option(const std::string& name, const std::string& placeholder,
                        std::optional<std::string>& value, const std::string& help, Need need) {
    const auto store = [&value](const CLI::results_t& words) {
        value = words.back();
        return true;
    };
    app_->add_option(name, store, help)->type_name(placeholder)->required(need == Need::required);
}

void Subcommand::list(const std::string& name, const std::string& placeholder,
                      std::vector<std::string>& values, const std::string& help, Need need) {
    CLI::Option* option = app_->add_option(name, values, help);
    option->type_name(placeholder)->required(need == Need::required);
    if (name.starts_with('-')) {
        // Or `--set a=b menu.toml` would take the project for a second setting.
        option->allow_extra_args(false);
    }
}

void Subcommand::footer(const std::string& text) {
    app_->footer(text);
}

CommandLine::CommandLine()
    : app_(std::make_unique<CLI::App>("A virtual engineering kit for NKK's LCD pushbuttons.",
                                      "vkit")) {
    app_->set_version_flag("--version", "vkit " VKIT_VERSION);
    app_->require_subcommand(1);
    app_->footer("Without a subcommand, vkit does 'run'. Each subcommand has its own --help.");
}

CommandLine::~CommandLine() = default;

Subcommand CommandLine::add(const std::string& name, const std::string& help,
                            std::function<int()> action) {
    const Subcommand subcommand = add_wrapper(
        name, help, [action = std::move(action)](const auto& /*command*/) { return action(); });
    entries_.back().wraps_command = false;
    return subcommand;
}

Subcommand CommandLine::add_wrapper(const std::string& name, const std::string& help,
                                    ActionWithCommand action) {
    entries_.push_back({app_->add_subcommand(name, help)->footer(""), std::move(action), true});
    return Subcommand(*entries_.back().app, typed_);
}

const CommandLine::Entry* CommandLine::find(const std::string& name) const {
    const auto found = std::ranges::find_if(
        entries_, [&](const Entry& entry) { return entry.app->get_name() == name; });
    return found == entries_.end() ? nullptr : &*found;
}

int CommandLine::run(std::vector<std::string> arguments) {
    typed_.insert(typed_.end(), arguments.begin(), arguments.end());
    const std::string first = arguments.empty() ? "" : arguments.front();
    const Entry* entry = find(first);
    if (entry == nullptr && first != "-h" && first != "--help" && first != "--version") {
        std::error_code ignored;
        if (!first.empty() && first.find_first_of("-./") == std::string::npos &&
            !std::filesystem::exists(first, ignored)) {
            const auto names = collect<std::string>(
                entries_, [](const Entry& known) { return known.app->get_name(); });
            throw InputError("'" + first + "' is neither a subcommand nor a file" +
                             did_you_mean(first, names));
        }
        entry = find(*arguments.insert(arguments.begin(), "run"));
    }

    std::vector<std::string> command;
    const auto dashes = std::ranges::find(arguments, "--");
    if (entry != nullptr && entry->wraps_command && dashes != arguments.end()) {
        command.assign(dashes + 1, arguments.end());
        arguments.erase(dashes, arguments.end());
    }

    try {
        std::ranges::reverse(arguments);  // CLI11 takes them from the back
        app_->parse(arguments);
    } catch (const CLI::Success& request) {
        return app_->exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError(std::string(error.what()) + "; see vkit " +
                         (entry != nullptr ? entry->app->get_name() + " " : "") + "--help");
    }
    return entry != nullptr ? entry->action(command) : exit_bad_input;
}

}  // namespace vkit
