#pragma once

#include "project/compile/compiler.hpp"

namespace vkit::c1603 {

const Compiler& compiler();

/// Returns the time of one animation step in milliseconds, if there is an animation.
std::optional<Stated<int>> compile_screens(const Design& design, Loading& loading);
void compile_settings(const Design& design, const std::optional<Stated<int>>& animation_ms,
                      Loading& loading);

/// `name` is that of a command that sets a string.
Bytes string_command(std::string_view name, int owner, ByteSpan text, bool repeat = false);

/// A list for fewer than sixteen switches, filled up with the others' factory addresses.
Bytes with_default_addresses(Bytes addresses);

}  // namespace vkit::c1603
