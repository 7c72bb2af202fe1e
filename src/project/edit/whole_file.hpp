#pragma once

#include <filesystem>
#include <functional>

#include "core/bytes.hpp"

// Writing a file in one step, without harm to another's work. Both throw Failure.
namespace vkit {

/// Never replaces a file.
void write_new_file(const std::filesystem::path& path, ByteSpan content);

/// `check` may throw. It runs at the last moment, since other editors heed no lock.
void replace_file_if(const std::filesystem::path& path, ByteSpan content,
                     const std::function<void()>& check);

}  // namespace vkit
