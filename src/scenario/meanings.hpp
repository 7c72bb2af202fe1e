#pragma once

#include <span>
#include <string>

#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// What bytes from a controller mean, going by the bytes alone: "acknowledged, refused". That lets
/// it explain bytes that were only expected, and those of a physical kit.
std::string meaning_of(std::span<const std::int16_t> bytes, Controller controller,
                       const Settings& settings = {});

inline constexpr std::size_t no_focus = -1;

/// Lines that set expected bytes over actual ones, with meanings, and mark byte `focus`.
std::string compare_bytes(const Pattern& expected, const Pattern& actual, std::size_t focus,
                          Controller controller, const Settings& settings);

}  // namespace vkit::scenario
