#pragma once

#include <filesystem>
#include <string>

#include "pty/descriptor.hpp"

namespace vkit::pty {

/// A symbolic link to the port, which replaces nothing but a stale link.
///
/// Where a link points does not tell whether it is stale, because a pty's number is reused at once.
/// So a running vkit holds a lock that stands for the link's name, and signs the link in its time
/// stamp. With the lock free, a link is stale if it is signed or points at nothing.
class Link {
public:
    /// Claims `path` and clears away a stale link. `own_pty` has only just been made, so a link to
    /// it is stale too. Throws InputError.
    Link(std::filesystem::path path, const std::string& own_pty);
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;
    ~Link() { remove(); }

    /// Throws InputError.
    void point_at(const std::string& target);
    /// Keeps the claim. Leaves alone whatever has taken the link's place.
    void remove();

private:
    [[noreturn]] void refuse(const std::string& cause) const;
    bool claim() const;
    void clear_stale(bool claimed, const std::string& own_pty) const;
    std::string current_target() const;

    std::filesystem::path path_;
    std::string name_;
    Descriptor folder_;
    std::string target_;
};

}  // namespace vkit::pty
