#pragma once

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// A folder's images at addresses from 1, as NKK's Communicator stores them.
Design read_folder(Loading& loading, const std::filesystem::path& folder);

/// One screen on every switch: still, or animated.
Design read_lone_image(Loading& loading, const std::filesystem::path& path);

/// The images at addresses from 1, in the order given.
Design read_images(Loading& loading, const std::vector<std::filesystem::path>& images,
                   const std::string& origin);

}  // namespace vkit
