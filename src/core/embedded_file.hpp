#pragma once

#include <span>
#include <string_view>

namespace vkit {

/// A file from assets/ that the build put into the program (see cmake/embed.cmake).
struct EmbeddedFile {
    std::string_view path;
    std::string_view content;
};

using EmbeddedFiles = std::span<const EmbeddedFile>;

}  // namespace vkit
