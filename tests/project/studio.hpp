#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>

#include "project/project.hpp"
#include "support/desk.hpp"

namespace vkit::test {

/// From a file's name to its content.
using Files = std::map<std::string, std::string>;

Project load_files(const Files& files, const std::string& path, const LoadOptions& options = {});
/// The file is called p.toml.
Project load_toml(const std::string& text, Files others = {});

/// The message that a load is refused with, or "loaded".
std::string refusal_of(const Files& files, const std::string& path,
                       const LoadOptions& options = {});
std::string toml_refusal(const std::string& text, Files others = {});

/// Notes and warnings, one a line.
std::string remarks_of(const Project& project);

/// The name of the screen that holds `address`, or "".
std::string name_at(const Project& project, int address);

/// The commands that start with `opening`, as their characters.
std::vector<std::string> commands_of(const Project& project, std::string_view opening = "");

/// A white PNG with one dark pixel, at (`x`, 0).
std::string dot_image(int width, int height, int x = 0);

/// A board that holds the project, with power just applied.
Desk desk_with(const Project& project);

}  // namespace vkit::test
