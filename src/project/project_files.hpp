#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/embedded_file.hpp"

namespace vkit {

/// Where a project's files come from: the disk, or memory. Throws InputError.
class ProjectFiles {
public:
    using Path = std::filesystem::path;

    ProjectFiles() = default;
    explicit ProjectFiles(EmbeddedFiles files) : embedded_(files) {}

    /// The path that a file in `folder` means by `typed`, read as Windows would read it.
    Path locate(const Path& folder, const std::string& typed) const;

    bool is_folder(const Path& path) const;
    bool exists(const Path& path) const;
    Bytes read(const Path& path, std::size_t limit);
    /// A look at a file's start, which does not make it a source. Empty if it cannot be read.
    Bytes head(const Path& path, std::size_t size) const;

    enum class Names { visible, hidden };
    /// A folder's files in alphanumeric order, without subfolders.
    std::vector<Path> list(const Path& folder, Names names = Names::visible);

    /// The file itself, or the files that match if its name has a * or ?.
    std::vector<Path> expand(const Path& pattern);

    /// The paths on disk that were read or listed, or that were asked for in vain.
    std::vector<Path> sources() const;

private:
    const EmbeddedFile* find(const Path& path) const;

    std::optional<EmbeddedFiles> embedded_;
    std::vector<Path> sources_;
};

/// Why alphanumeric order may surprise, if "10.bmp" comes before "2.bmp" in `paths`.
std::optional<std::string> surprising_order(const std::vector<std::filesystem::path>& paths);

}  // namespace vkit
