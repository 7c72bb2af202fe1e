#pragma once

#include "controllers/c1603/commands.hpp"

// Manual section 6.11. Each option of command 26 is read and run like a small command.
namespace vkit::c1603 {

const Table& option_table();

/// What may follow option 53.
const Table& serial_option_table();

}  // namespace vkit::c1603
