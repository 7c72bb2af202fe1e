#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/embedded_file.hpp"

namespace vkit {

/// Where a project's files come from: the disk, or memory. Throws InputError.
class ProjectFiles {
public:
    ProjectFiles() = default;
    explicit ProjectFiles(EmbeddedFiles files) : embedded_(files) {}

    /// The path that a file in `folder` means by `typed`, read as Windows would read it.
    std::filesystem::path locate(const std::filesystem::path& folder,
                                 const std::string& typed) const;

    bool is_folder(const std::filesystem::path& path) const;
    bool exists(const std::filesystem::path& path) const;
    Bytes read(const std::filesystem::path& path, std::size_t limit);
    /// A look at a file's start, which does not make it a source. Empty if it cannot be read.
    Bytes head(const std::filesystem::path& path, std::size_t size) const;
    /// A folder's files in alphanumeric order, with the hidden ones but without subfolders.
    std::vector<std::filesystem::path> list(const std::filesystem::path& folder);

    /// The paths on disk that were read or listed, or that were asked for in vain.
    std::vector<std::filesystem::path> sources() const {
        return {sources_.begin(), sources_.end()};
    }

private:
    const EmbeddedFile* find(const std::filesystem::path& path) const;

    std::optional<EmbeddedFiles> embedded_;
    std::set<std::filesystem::path> sources_;
};

}  // namespace vkit
