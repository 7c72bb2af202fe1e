#pragma once

#include "scenario/cue_sheet.hpp"

namespace vkit::scenario {

inline constexpr auto& rehearse = cue_sheet_of;

}  // namespace vkit::scenario
