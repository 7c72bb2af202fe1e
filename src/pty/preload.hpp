#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace vkit {

/// The library that gives the pty named by VKIT_PORT its modem lines: beside the running program in
/// a build tree, or where it was installed with it.
std::optional<std::filesystem::path> find_preload_library();

/// The variables, as name and value, that make a child process load `library` as well as whatever
/// this process's environment already preloads.
std::vector<std::pair<std::string, std::string>> preload_environment(
    const std::filesystem::path& library);

}  // namespace vkit
