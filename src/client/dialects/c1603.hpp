#pragma once

#include <string_view>
#include <vector>

#include "client/dialect.hpp"

// What the dialect shares with the compiler.
namespace vkit::c1603 {

/// The command or option of that name.
const CommandSpec& command_named(std::string_view name);

/// Set-up mode, with these options, and its end.
Bytes setup_command(const std::vector<std::string_view>& options);

Bytes set_unit_id_command(Byte id);
/// It takes effect at the next boot.
Bytes set_baud_command(int rate);

}  // namespace vkit::c1603
