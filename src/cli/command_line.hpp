#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

// A thin face on CLI11, whose header takes ten seconds to compile.
namespace vkit {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

struct ArgumentParser;

/// The base of a struct of arguments. Each member declares its own argument as it is initialised,
/// and holds the user's text by the time the action runs:
///
///     Flag strict = flag("--strict", "Fail on warnings too");
///
/// --help lists them in that order, and ends with the struct's `footer` if it has one. A name
/// without dashes is positional.
struct ArgumentGroup {
    using Flag = const bool&;
    using Option = const std::optional<std::string>&;
    using List = const std::vector<std::string>&;
    enum class Need { optional, required };

    Flag flag(const char* name, const char* help) const;
    Option option(const char* name, const char* placeholder, const char* help,
                  Need need = Need::optional) const;
    /// An option that may be repeated, or all the remaining positional arguments.
    List list(const char* name, const char* placeholder, const char* help,
              Need need = Need::optional) const;
    /// Another program's command line, after `--`.
    List wrapped_command() const;
    /// The whole command, from "vkit" on.
    List typed() const;

    ArgumentParser* parser = nullptr;
};

struct Subcommand {
    struct Declared {
        std::function<int()> action;
        std::string footer;
    };

    /// `action` returns the exit status, or throws InputError or Failure.
    template <class Group>
    Subcommand(const char* its_name, const char* its_help, int (*action)(const Group&))
        : name(its_name), help(its_help), declare([action](ArgumentGroup base) {
              const Group arguments{base};
              Declared declared{[action, arguments] { return action(arguments); }};
              if constexpr (requires { arguments.footer; }) {
                  declared.footer = arguments.footer;
              }
              return declared;
          }) {}

    const char* name;
    const char* help;
    std::function<Declared(ArgumentGroup)> declare;
};

/// Gives the exit status, or throws. Without a subcommand, the `words` are those of `run`.
int run_subcommand(std::span<const Subcommand> subcommands, std::vector<std::string> words);

/// Throws Failure if what was printed could not be written.
void flush_standard_output();

}  // namespace vkit
