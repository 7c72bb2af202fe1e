#pragma once

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// Gives a design its addresses, and adds its commands and placements to the project.
void compile(const Design& design, Loading& loading);

// The parts of compile().

void compile_kit_screens(const Design& design, Loading& loading);
/// Returns the time of one animation step in milliseconds, if there is an animation.
std::optional<Stated<int>> compile_c1603_screens(const Design& design, Loading& loading);
void compile_c1603_settings(const Design& design, const std::optional<Stated<int>>& animation_ms,
                            Loading& loading);

/// Adds the downloads for one address.
void store_page(const RawPage& page, Loading& loading);

/// "8 frames of 120 ms", or "" for a still screen.
std::string describe_timing(const ScreenDesign& screen);

}  // namespace vkit
