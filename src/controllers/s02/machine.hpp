#pragma once

#include "controllers/firmware_spec.hpp"
#include "controllers/machine.hpp"
#include "controllers/settings.hpp"

namespace vkit::s02 {

/// In the order of Settings::firmware.
std::vector<FirmwareSpec> firmwares();

/// An S02G1 or S0205 board. With no `storage` its flash is erased.
std::unique_ptr<Machine> make_machine(const Kit& kit, const Settings& settings,
                                      std::vector<Memory> storage);

}  // namespace vkit::s02
