#include "pty/symlink.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <climits>
#include <ctime>
#include <limits>

#include "os/posix/descriptor.hpp"

namespace vkit::pty {
namespace {

/// The nanoseconds of the modification time of every link that vkit makes.
constexpr long link_signature = 986'750'836;

/// FNV-1a, which unlike std::hash is the same in every build.
off_t lock_offset(const std::string& name) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char letter : name) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
    }
    return static_cast<off_t>(hash % std::numeric_limits<off_t>::max());
}

/// Where a link points does not tell whether it is stale, because a pty's number is reused at once.
/// So a running vkit holds a lock that stands for the link's name, and signs the link in its time
/// stamp. With the lock free, a link is stale if it is signed or points at nothing.
class SignedLink final : public Symlink {
public:
    SignedLink(std::filesystem::path path, const std::string& own_pty);
    ~SignedLink() override { remove(); }

    void point_at(const std::string& target) override;
    void remove() override;

private:
    [[noreturn]] void refuse(const std::string& cause) const;
    bool claim() const;
    void clear_stale(bool claimed, const std::string& own_pty) const;
    std::string current_target() const;

    std::filesystem::path path_;
    std::string name_;
    os::Descriptor folder_;
    std::string target_;
};

SignedLink::SignedLink(std::filesystem::path path, const std::string& own_pty)
    : path_(std::move(path)), name_(path_.filename()) {
    if (name_.empty()) {
        refuse("the path has no file name");
    }
    const std::filesystem::path folder = path_.has_parent_path() ? path_.parent_path() : ".";
    folder_ = os::Descriptor(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!folder_ || ::faccessat(folder_.get(), ".", W_OK, AT_EACCESS) != 0) {
        refuse(folder.string() + ": " + os::last_error());
    }
    clear_stale(claim(), own_pty);
}

/// Locks one byte of the folder, which leaves no file behind and ends with the process. False if
/// the file system has no such locks.
bool SignedLink::claim() const {
    struct flock lock = {
        .l_type = F_RDLCK, .l_whence = SEEK_SET, .l_start = lock_offset(name_), .l_len = 1};
    if (::fcntl(folder_.get(), F_OFD_SETLK, &lock) != 0) {
        return false;
    }
    // A folder takes only shared locks, but asking about an exclusive one reveals any other.
    lock.l_type = F_WRLCK;
    if (::fcntl(folder_.get(), F_OFD_GETLK, &lock) != 0) {
        return false;
    }
    if (lock.l_type != F_UNLCK) {
        refuse("it is in use by another vkit");
    }
    return true;
}

void SignedLink::clear_stale(bool claimed, const std::string& own_pty) const {
    struct stat link = {};
    if (::fstatat(folder_.get(), name_.c_str(), &link, AT_SYMLINK_NOFOLLOW) != 0) {
        if (errno != ENOENT) {
            refuse(os::last_error());
        }
        return;
    }
    if (!S_ISLNK(link.st_mode)) {
        refuse("it exists and is not a symbolic link");
    }
    const bool dangling =
        ::faccessat(folder_.get(), name_.c_str(), F_OK, 0) != 0 && errno == ENOENT;
    const bool abandoned = claimed && link.st_mtim.tv_nsec == link_signature;
    if (!dangling && !abandoned && current_target() != own_pty) {
        refuse("it is already a link to " + current_target() + "; remove it if that is not in use");
    }
    if (::unlinkat(folder_.get(), name_.c_str(), 0) != 0) {
        refuse("the stale link there cannot be removed: " + os::last_error());
    }
}

void SignedLink::point_at(const std::string& target) {
    remove();
    if (::symlinkat(target.c_str(), folder_.get(), name_.c_str()) != 0) {
        refuse(os::last_error());
    }
    target_ = target;
    const std::array<timespec, 2> times{{{0, UTIME_OMIT}, {::time(nullptr) - 1, link_signature}}};
    ::utimensat(folder_.get(), name_.c_str(), times.data(), AT_SYMLINK_NOFOLLOW);
}

void SignedLink::remove() {
    if (!target_.empty() && current_target() == target_) {
        ::unlinkat(folder_.get(), name_.c_str(), 0);
    }
    target_.clear();
}

std::string SignedLink::current_target() const {
    std::array<char, PATH_MAX> target{};
    const ssize_t size = ::readlinkat(folder_.get(), name_.c_str(), target.data(), target.size());
    return size > 0 ? std::string(target.data(), size) : "";
}

void SignedLink::refuse(const std::string& cause) const {
    throw InputError("cannot make the link " + path_.string() + ": " + cause);
}

}  // namespace

std::unique_ptr<Symlink> claim_symlink(const std::filesystem::path& path,
                                       const std::string& own_pty) {
    return std::make_unique<SignedLink>(path, own_pty);
}

}  // namespace vkit::pty
