#include "os/folders.hpp"

#include <cstdlib>
#include <sstream>

#include "os/posix/descriptor.hpp"

namespace vkit::os {

std::optional<std::filesystem::path> settings_folder() {
    for (const auto& [variable, below] : {std::pair{"XDG_CONFIG_HOME", ""}, {"HOME", ".config"}}) {
        // A relative path would mean the current folder, which is the user's and not ours.
        if (const char* value = std::getenv(variable); value != nullptr && *value == '/') {
            return std::filesystem::path(value) / below;
        }
    }
    return std::nullopt;
}

std::vector<std::filesystem::path> font_folders() {
    const char* variable = std::getenv("XDG_DATA_DIRS");
    std::istringstream list(std::string(variable == nullptr ? "" : variable) +
                            ":/usr/local/share:/usr/share");
    std::vector<std::filesystem::path> folders;
    for (std::string folder; std::getline(list, folder, ':');) {
        folders.emplace_back(folder + "/fonts");
    }
    return folders;
}

std::filesystem::path program_path() {
    std::error_code unknown;
    static const std::filesystem::path path =
        std::filesystem::read_symlink("/proc/self/exe", unknown);
    return path;
}

bool may_write_in(const std::filesystem::path& folder) {
    return ::access(folder.c_str(), W_OK) == 0;
}

std::filesystem::path make_private_folder() {
    // A socket's path is limited to about a hundred bytes.
    constexpr std::size_t longest_parent = 80;
    std::error_code unusable;
    const std::string usual =
        std::filesystem::absolute(std::filesystem::temp_directory_path(unusable) / ".", unusable);
    for (const std::string& parent : {usual, std::string("/tmp")}) {
        std::string name = (std::filesystem::path(parent) / "vkit-XXXXXX").lexically_normal();
        if (parent.size() <= longest_parent && ::mkdtemp(name.data()) != nullptr) {
            return name;
        }
    }
    throw Failure("cannot make a temporary folder: " + last_error());
}

}  // namespace vkit::os
