#pragma once

#include <string>
#include <vector>

#include "control/method.hpp"

// Methods as `vkit ctl` spells them.
namespace vkit {

/// The parameters that a shell's words stand for: values in the order of the method's table, or
/// NAME=VALUE. Throws InputError.
Json params_from_words(const Method& method, const std::vector<std::string>& words);

/// "press <switch> [unit]".
std::string usage_of(const Method& method);

}  // namespace vkit
