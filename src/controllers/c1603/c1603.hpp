#pragma once

#include <memory>
#include <vector>

#include "controllers/command_table.hpp"
#include "controllers/machine.hpp"
#include "controllers/settings.hpp"

/// The IS-C1603, which drives up to sixteen 36x24 switches.
namespace vkit::c1603 {

/// `settings.units` controllers on one serial line, with power just applied at time 0. `storage`
/// has one Memory for each; if it is empty they are blank, with ids 41, 42 and so on. Throws
/// InputError if it does not fit.
std::unique_ptr<Machine> make_machine(const Kit& kit, const Settings& settings,
                                      std::vector<Memory> storage);

/// The manual's commands. 26 stands alone here: what follows it is one of setup_options().
const CommandSet& commands();

/// What set-up mode takes, one option after another, until 58 or 1B ends it.
const CommandSet& setup_options();

}  // namespace vkit::c1603
