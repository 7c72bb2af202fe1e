#pragma once

#include "controllers/machine.hpp"

/// One 64x32 switch with no controller: each byte from the port is clocked into it over SPI.
namespace vkit::bare_switch {

std::unique_ptr<Machine> make_machine();

/// The switch's own commands, for a monitor to name.
std::span<const CommandSpec> commands();

}  // namespace vkit::bare_switch
