#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/strings.hpp"
#include "core/time.hpp"

namespace vkit::ui {

/// Whether `text` has `part` in it, in any letter case.
bool mentions(std::string_view text, std::string_view part);

/// "1:02:03" or "2:03", with `decimals` digits of the second after it.
std::string clock_text(Time time, int decimals);

/// The last part of a path, whether or not a slash ends it.
std::string file_name_of(const std::filesystem::path& path);

/// `text` with a capital first letter.
std::string capitalised(std::string_view text);

}  // namespace vkit::ui
