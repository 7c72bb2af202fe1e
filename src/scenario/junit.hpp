#pragma once

#include <span>
#include <string>

#include "scenario/runner.hpp"

namespace vkit::scenario {

/// One test case for each outcome.
std::string junit_xml(std::span<const Outcome> outcomes);

}  // namespace vkit::scenario
