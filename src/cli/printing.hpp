// All that a subcommand prints goes through here, so no name or file can steer the terminal.
#pragma once

#include <fmt/core.h>

#include <cstdio>
#include <utility>

#include "core/strings.hpp"

namespace vkit {

/// To standard output. flush_standard_output() tells of a failure.
template <class... Values>
void print_output(fmt::format_string<Values...> format, Values&&... values) {
    std::fputs(printable(fmt::format(format, std::forward<Values>(values)...)).c_str(), stdout);
}

/// To standard error, after what has been printed so far.
template <class... Values>
void print_message(fmt::format_string<Values...> format, Values&&... values) {
    std::fflush(stdout);
    std::fputs(printable(fmt::format(format, std::forward<Values>(values)...)).c_str(), stderr);
}

}  // namespace vkit
