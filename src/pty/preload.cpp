#include "pty/preload.hpp"

#include <cstdlib>

namespace vkit {
namespace {

std::pair<std::string, std::string> appended(const char* variable, const std::string& item) {
    const char* items = std::getenv(variable);
    return {variable, items != nullptr && *items != '\0' ? items + (":" + item) : item};
}

}  // namespace

std::optional<std::filesystem::path> find_preload_library() {
    std::error_code error;
    const auto program_folder =
        std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
    if (error) {
        return std::nullopt;
    }
    for (const auto& folder : {program_folder, program_folder / VKIT_PRELOAD_FOLDER}) {
        if (std::filesystem::exists(folder / VKIT_PRELOAD_NAME, error)) {
            return (folder / VKIT_PRELOAD_NAME).lexically_normal();
        }
    }
    return std::nullopt;
}

std::vector<std::pair<std::string, std::string>> preload_environment(
    const std::filesystem::path& library) {
    // LD_PRELOAD has no way to quote a space, but the search path may hold one.
    if (library.string().find(' ') != std::string::npos) {
        return {appended("LD_PRELOAD", library.filename()),
                appended("LD_LIBRARY_PATH", library.parent_path())};
    }
    return {appended("LD_PRELOAD", library)};
}

}  // namespace vkit
