#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vkit {

/// `text` with its ASCII capitals made small.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);

std::string join(const std::vector<std::string>& words, std::string_view separator);

/// "a, b or c".
std::string list_choices(const std::vector<std::string>& choices);

/// "; did you mean 'x'?" for the known name nearest to `name`, or `otherwise` if none is near.
std::string did_you_mean(std::string_view name, const std::vector<std::string>& known,
                         std::string otherwise = "");

}  // namespace vkit
