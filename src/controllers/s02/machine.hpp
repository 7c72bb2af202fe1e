#pragma once

#include "controllers/machine.hpp"
#include "controllers/settings.hpp"

namespace vkit::s02 {

/// An S02G1 or S0205 board. With no `storage` its flash is erased.
std::unique_ptr<Machine> make_machine(const Kit& kit, const Settings& settings,
                                      std::vector<Memory> storage);

}  // namespace vkit::s02
