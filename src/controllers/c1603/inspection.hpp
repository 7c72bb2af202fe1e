#pragma once

#include "controllers/c1603/firmware.hpp"
#include "controllers/inspection.hpp"

// One unit, as the inspector and the memory browser show it.
namespace vkit::c1603 {

std::vector<PropertyGroup> inspect_firmware(const Firmware& firmware, Time now);

std::vector<StoredPage> list_pages(const State& state, const SwitchType& part);

}  // namespace vkit::c1603
