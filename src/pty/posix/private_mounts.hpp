#pragma once

#include <sys/types.h>

#include <filesystem>
#include <set>

namespace vkit::pty {

/// Gives this process and its future children a view of the file system of their own, in which
/// entries can be added to the system's folders. It needs no privilege, and changes nothing for
/// other processes. Its functions throw std::system_error.
class PrivateMounts {
public:
    /// The process must have only one thread.
    PrivateMounts();

    /// Makes `folder` one that can be written, with all that it held, or empty if it was missing.
    /// What the system adds to it later does not show, but what it adds to the folders in it does.
    void take_over(const std::filesystem::path& folder);

    /// Shows the file or folder `source` under a new name, in a folder that has been taken over.
    static void bind(const std::filesystem::path& source, const std::filesystem::path& name);
    /// Does nothing if there is no such name.
    static void unbind(const std::filesystem::path& name);

private:
    /// The file systems that stand in for the system's folders.
    std::set<dev_t> own_;
};

}  // namespace vkit::pty
