#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "core/bitmap.hpp"

namespace vkit {

/// The images that `matches` names, each read once.
class References {
public:
    explicit References(bool updating) : updating_(updating) {}

    /// Throws InputError, unless the file is one that this run may write.
    void load(const std::filesystem::path& path, Resolution resolution);
    /// Empty until update(), if the file could not be read.
    const std::optional<Bitmap>& image(const std::filesystem::path& path);

    /// A check has passed with the image, so no later check of this run may change it.
    void confirm(const std::filesystem::path& path) { entry(path).confirmed = true; }
    bool may_update(const std::filesystem::path& path);
    /// Writes the file. Throws Failure.
    void update(const std::filesystem::path& path, const Bitmap& image);

private:
    struct Entry {
        std::optional<Bitmap> image;
        bool confirmed = false;
    };

    Entry& entry(const std::filesystem::path& path) { return entries_[path.lexically_normal()]; }

    bool updating_;
    std::map<std::filesystem::path, Entry> entries_;
};

}  // namespace vkit
