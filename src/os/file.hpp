#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <utility>

#include "core/bytes.hpp"

namespace vkit::os {

/// An open file with no buffer: what has been written outlasts the process. Its functions throw
/// Error.
class File {
public:
    enum class Access {
        read,
        /// Reading and writing a file that exists.
        update,
        /// Writing, to a file that is made or emptied first.
        overwrite,
    };

    File(const std::filesystem::path& path, Access access);
    /// A new file that takes the name `target` only at publish(), and otherwise leaves no trace. If
    /// a file has that name, it must be writable, and the draft gets its permissions.
    static File draft_of(const std::filesystem::path& target);

    File(File&& other) noexcept { *this = std::move(other); }
    File& operator=(File&& other) noexcept {
        std::swap(handle_, other.handle_);
        std::swap(draft_, other.draft_);
        return *this;
    }
    ~File();

    std::uint64_t size() const;
    /// Fills `buffer` unless the file ends first, and returns how much it read.
    std::size_t read_at(std::uint64_t offset, std::span<Byte> buffer) const;
    void write_at(std::uint64_t offset, ByteSpan bytes) const;
    /// After the last write(). This suits a pipe or a device too.
    void write(ByteSpan bytes) const;
    /// Waits until the content is on the disk itself.
    void sync() const;

    /// Keeps other lockers out for as long as the file is open. False if one has it already.
    bool try_lock() const;
    /// Whether the file has lost its name since it was opened.
    bool deleted() const;

    enum class Existing { replace, refuse };
    /// Gives a draft its name, in one step.
    void publish(const std::filesystem::path& target, Existing existing);
    /// Unlike the destructor, this reports an error.
    void close();

private:
    File() = default;

    std::intptr_t handle_ = -1;
    std::filesystem::path draft_;  // a draft's name for the time being, if it has one
};

/// Differs after every edit or replacement of a file or a folder. All zero if it is missing.
using FileStamp = std::array<std::int64_t, 4>;
FileStamp stamp_of(const std::filesystem::path& path);

}  // namespace vkit::os
