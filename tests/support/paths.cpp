#include "support/paths.hpp"

#include <fstream>
#include <random>

namespace vkit::test {

std::filesystem::path source_path(std::string_view relative) {
    return std::filesystem::path(VKIT_SOURCE_DIR) / relative;
}

ScratchFolder::ScratchFolder() {
    std::random_device luck;
    do {
        path_ = std::filesystem::temp_directory_path() / ("vkit-" + std::to_string(luck()));
    } while (!std::filesystem::create_directory(path_));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view name, std::string_view content) const {
    std::filesystem::path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

}  // namespace vkit::test
