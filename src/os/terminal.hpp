// This process's standard streams, with no buffer in between.
#pragma once

#include <optional>
#include <string_view>

namespace vkit::os {

enum class StandardStream { input, output, errors };

bool is_terminal(StandardStream stream);

/// Waits until all is written. A terminal that has gone is no reason to stop, so that is let pass.
void print(StandardStream stream, std::string_view text);

/// Waits for the next character of standard input, in which \n ends a line. Nothing at its end.
std::optional<char> read_typed();
/// Whether read_typed() would return at once.
bool typed_is_waiting();
void discard_typed();

/// Call it before ending with an error. If the terminal would close with this program, as one that
/// a double click has opened does, this waits for Enter.
void keep_error_in_view();

/// Puts a null device in the place of any stream that is closed. Otherwise the next file to be
/// opened could take that place, and the log would be written into it.
void reserve_standard_streams();

}  // namespace vkit::os
