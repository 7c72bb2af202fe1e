#pragma once

#include <filesystem>
#include <string_view>

namespace vkit::test {

/// A file of the checkout, such as "tests/fixtures/flash/v1.flash".
std::filesystem::path source_path(std::string_view relative);

/// An empty folder that is removed with this object.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }

    /// Writes a file, and any folders that lead to it, and returns its path.
    std::filesystem::path write(std::string_view name, std::string_view content) const;

private:
    std::filesystem::path path_;
};

}  // namespace vkit::test
