#include "os/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cstdio>

#include "os/posix/descriptor.hpp"

namespace vkit::os {
namespace {

namespace fs = std::filesystem;

/// The one path by which a file that has no name can be given one.
constexpr const char* own_descriptors = "/proc/self/fd/";

struct stat status_of(std::intptr_t handle) {
    struct stat status{};
    checked(::fstat(fd_of(handle), &status));
    return status;
}

/// Calls step(done), which acts as read() or write() does, until `size` is done or the file ends.
template <class Step>
std::size_t transfer(std::size_t size, Step step) {
    std::size_t done = 0;
    for (ssize_t count = 0; done < size && (count = step(done)) != 0;) {
        done += count < 0 && errno == EINTR ? 0 : checked(count);
    }
    return done;
}

/// Calls make(name), which fails as open() does, until a hidden name beside `target` is free.
template <class Make>
fs::path claim_draft_name(const fs::path& target, Make make) {
    for (unsigned count = 0;; ++count) {
        const std::string tag = std::to_string(::getpid()) + "-" + std::to_string(count);
        fs::path name = target.parent_path() / (".vkit-" + tag + ".tmp");
        if (make(name) >= 0) {
            return name;
        }
        if (errno != EEXIST) {
            throw Error(last_error());
        }
    }
}

}  // namespace

File::File(const fs::path& path, Access access) {
    const int flags = access == Access::read     ? O_RDONLY | O_NONBLOCK
                      : access == Access::update ? O_RDWR
                                                 : O_WRONLY | O_CREAT | O_TRUNC;
    handle_ = checked(::open(path.c_str(), flags | O_CLOEXEC, 0666));
}

/// Where the file system allows, a draft has no name, so that a kill too leaves nothing behind.
File File::draft_of(const fs::path& target) {
    struct stat old{};
    const bool exists = ::stat(target.c_str(), &old) == 0;
    if (exists ? ::access(target.c_str(), W_OK) != 0 : errno != ENOENT) {
        throw Error(last_error());
    }
    File file;
    if (::access(own_descriptors, X_OK) == 0) {
        file.handle_ =
            ::open((target.parent_path() / ".").c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
    }
    if (file.handle_ < 0) {
        file.draft_ = claim_draft_name(target, [&](const fs::path& name) {
            return file.handle_ = ::open(name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        });
    }
    if (exists) {
        ::fchmod(fd_of(file.handle_), old.st_mode & 0777);
    }
    return file;
}

File::~File() {
    if (handle_ >= 0) {
        ::close(fd_of(handle_));
    }
    if (!draft_.empty()) {
        ::unlink(draft_.c_str());
    }
}

std::uint64_t File::size() const {
    return status_of(handle_).st_size;
}

std::size_t File::read_at(std::uint64_t offset, std::span<Byte> buffer) const {
    return transfer(buffer.size(), [&](std::size_t done) {
        return ::pread(fd_of(handle_), &buffer[done], buffer.size() - done,
                       static_cast<off_t>(offset + done));
    });
}

void File::write_at(std::uint64_t offset, ByteSpan bytes) const {
    transfer(bytes.size(), [&](std::size_t done) {
        return ::pwrite(fd_of(handle_), &bytes[done], bytes.size() - done,
                        static_cast<off_t>(offset + done));
    });
}

void File::write(ByteSpan bytes) const {
    transfer(bytes.size(), [&](std::size_t done) {
        return ::write(fd_of(handle_), &bytes[done], bytes.size() - done);
    });
}

void File::sync() const {
    checked(::fdatasync(fd_of(handle_)));
}

bool File::try_lock() const {
    const int result = ::flock(fd_of(handle_), LOCK_EX | LOCK_NB);
    return (result == 0 || errno != EWOULDBLOCK) && checked(result) == 0;
}

bool File::deleted() const {
    return status_of(handle_).st_nlink == 0;
}

void File::publish(const fs::path& target, Existing existing) {
    if (draft_.empty()) {
        const std::string nameless = own_descriptors + std::to_string(handle_);
        draft_ = claim_draft_name(target, [&](const fs::path& name) {
            return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW);
        });
    }
    const unsigned flags = existing == Existing::refuse ? RENAME_NOREPLACE : 0;
    if (::renameat2(AT_FDCWD, draft_.c_str(), AT_FDCWD, target.c_str(), flags) != 0) {
        // Network file systems lack that flag.
        checked(errno == EINVAL ? ::link(draft_.c_str(), target.c_str()) : -1);
        ::unlink(draft_.c_str());
    }
    draft_.clear();
}

void File::close() {
    checked(::close(fd_of(std::exchange(handle_, -1))));
}

FileStamp stamp_of(const fs::path& path) {
    struct stat about{};
    if (::stat(path.c_str(), &about) != 0) {
        return {};
    }
    return {static_cast<std::int64_t>(about.st_ino), about.st_size, about.st_ctim.tv_sec,
            about.st_ctim.tv_nsec};
}

}  // namespace vkit::os
