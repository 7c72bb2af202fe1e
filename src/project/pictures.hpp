#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// Whether a file is a picture of any format, readable or not, by its content or else its name.
bool is_picture(const ProjectFiles& files, const std::filesystem::path& path);

/// Warns that a folder or a pattern leaves the file out, if it is a picture. Returns whether it is.
bool pass_over_picture(Loading& loading, const std::filesystem::path& path);

/// The file itself, or the pictures that match if its name has a * or ?.
std::vector<std::filesystem::path> find_pictures(Loading& loading,
                                                 const std::filesystem::path& pattern);

/// An image file's frames, as large as `options` make them.
std::vector<ImageFrame> read_image(Loading& loading, const std::filesystem::path& path,
                                   const ImageOptions& options);

/// An image file's frames, for the kit's glass. A still image has no time.
std::vector<FrameDesign> read_frames(Loading& loading, const std::filesystem::path& path,
                                     const ImageOptions& options);

}  // namespace vkit
