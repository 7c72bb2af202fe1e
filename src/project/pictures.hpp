#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "project/loading.hpp"

namespace vkit {

/// Whether a file is a picture of any format, readable or not, by its content or else its name.
bool is_picture(const ProjectFiles& files, const std::filesystem::path& path);

/// A folder and a pattern leave out a file whose name starts with a dot.
bool is_hidden(const std::filesystem::path& path);

/// Warns that a folder or a pattern leaves the file out, if it is a picture. Returns whether it is.
bool pass_over_picture(Loading& loading, const std::filesystem::path& path);

/// The file itself, or the pictures that match if its name has a * or ?.
std::vector<std::filesystem::path> find_pictures(Loading& loading,
                                                 const std::filesystem::path& pattern);

/// Warns if "10.bmp" comes before "2.bmp".
void check_order(Loading& loading, const std::vector<std::filesystem::path>& paths,
                 const std::string& origin);

/// An image file's frames, as large as `options` make them.
std::vector<ImageFrame> read_image(Loading& loading, const std::filesystem::path& path,
                                   const ImageOptions& options);

/// A still image has no time.
inline int milliseconds_of(const ImageFrame& frame) {
    return static_cast<int>(frame.delay.value_or(0ms) / 1ms);
}

}  // namespace vkit
