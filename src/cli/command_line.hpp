#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming)
namespace CLI {
class App;
}

// A thin face on CLI11, whose header takes ten seconds to compile.
namespace vkit {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

/// Declares one subcommand's arguments. A name without dashes is positional. Values arrive as text.
/// Keep them in a shared_ptr that the action captures.
class Subcommand {
public:
    enum class Need { optional, required };

    Subcommand(CLI::App& app, const std::vector<std::string>& typed) : app_(&app), typed_(&typed) {}

    void flag(const std::string& name, bool& value, const std::string& help);
    void option(const std::string& name, const std::string& placeholder,
                std::optional<std::string>& value, const std::string& help,
                Need need = Need::optional);
    /// An option that may be repeated, or all the remaining positional arguments.
    void list(const std::string& name, const std::string& placeholder,
              std::vector<std::string>& values, const std::string& help,
              Need need = Need::optional);
    /// Text for the end of --help.
    void footer(const std::string& text);

    /// Holds the whole command, from "vkit" on, by the time an action runs.
    const std::vector<std::string>& typed() const { return *typed_; }

private:
    CLI::App* app_;
    const std::vector<std::string>* typed_;
};

class CommandLine {
public:
    /// Gets the words after `--`, and returns the exit status.
    using ActionWithCommand = std::function<int(const std::vector<std::string>&)>;

    CommandLine();
    ~CommandLine();

    /// `action` returns the exit status, or throws InputError or Failure.
    Subcommand add(const std::string& name, const std::string& help, std::function<int()> action);
    /// For a subcommand that takes another program's command line after `--`.
    Subcommand add_wrapper(const std::string& name, const std::string& help,
                           ActionWithCommand action);

    /// Without a subcommand, the arguments are those of `run`.
    int run(std::vector<std::string> arguments);

private:
    struct Entry {
        CLI::App* app;
        ActionWithCommand action;
        bool wraps_command;
    };

    const Entry* find(const std::string& name) const;

    std::unique_ptr<CLI::App> app_;
    std::vector<Entry> entries_;
    std::vector<std::string> typed_{"vkit"};
};

}  // namespace vkit
