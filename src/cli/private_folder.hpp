#pragma once

#include <filesystem>

#include "os/folders.hpp"

namespace vkit {

/// A temporary folder that goes, with all that is in it, when this object does.
class PrivateFolder {
public:
    PrivateFolder() = default;
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_ = os::make_private_folder();
};

}  // namespace vkit
