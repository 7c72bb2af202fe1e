#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace vkit::pty {

/// The symbolic link of --link, which is removed with this object.
class Symlink {
public:
    virtual ~Symlink() = default;

    /// Throws InputError.
    virtual void point_at(const std::string& target) = 0;
    /// Keeps the claim. Leaves alone whatever has taken the link's place.
    virtual void remove() = 0;
};

/// Claims `path`, where it clears away nothing but a stale link. `own_pty` has only just been made,
/// so a link to it is stale too. Throws InputError.
std::unique_ptr<Symlink> claim_symlink(const std::filesystem::path& path,
                                       const std::string& own_pty);

}  // namespace vkit::pty
