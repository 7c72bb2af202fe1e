#include "media/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "core/error.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t output_buffer_size = std::size_t{64} * 1024;

std::string last_system_error() {
    return std::generic_category().message(errno);
}

std::string size_text(std::size_t size) {
    return size % mebibyte == 0 ? std::to_string(size / mebibyte) + " MiB"
                                : std::to_string(size) + " bytes";
}

const char* kind_of_file(mode_t mode) {
    if (S_ISDIR(mode)) {
        return "a folder";
    }
    if (S_ISFIFO(mode)) {
        return "a pipe";
    }
    return S_ISSOCK(mode) ? "a socket" : "a device";
}

struct ClosedAtExit {
    int descriptor;
    ~ClosedAtExit() { ::close(descriptor); }
};

/// Unlike fs::canonical, this also follows a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
    constexpr int longest_chain = 40;
    std::error_code error;
    for (int hops = 0; hops < longest_chain && fs::is_symlink(path, error); ++hops) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

/// Calls make(name), which sets errno as open() does, until a hidden name in `folder` is free.
/// Empty if it fails for another reason.
template <class Make>
fs::path claim_draft_name(const fs::path& folder, const Make& make) {
    for (unsigned count = 0;; ++count) {
        const std::string tag = std::to_string(::getpid()) + "-" + std::to_string(count);
        fs::path name = folder / (".vkit-" + tag + ".tmp");
        if (make(name)) {
            return name;
        }
        if (errno != EEXIST) {
            return {};
        }
    }
}

/// The one path by which a file that has no name can be given one.
constexpr const char* own_descriptors = "/proc/self/fd/";

}  // namespace

Bytes read_file(const fs::path& path, std::size_t limit) {
    const auto refusal = [&](const std::string& cause) {
        return InputError(path.string() + ": " + cause);
    };
    const auto too_large = [&] { return refusal("larger than the limit of " + size_text(limit)); };

    // Look before opening: opening a pipe waits for a writer, and opening a serial port resets it.
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0) {
        throw refusal(last_system_error());
    }
    if (!S_ISREG(status.st_mode)) {
        throw refusal(std::string("is ") + kind_of_file(status.st_mode) + ", not a file");
    }
    if (std::cmp_greater(status.st_size, limit)) {
        throw too_large();
    }
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        throw refusal(last_system_error());
    }
    const ClosedAtExit closer{descriptor};

    // The size is only a hint: the file may be growing.
    Bytes content(static_cast<std::size_t>(status.st_size) + 1);
    std::size_t size = 0;
    while (const ssize_t count = ::read(descriptor, &content[size], content.size() - size)) {
        if (count < 0 && errno != EINTR) {
            throw refusal(last_system_error());
        }
        size += count < 0 ? 0 : count;
        if (size > limit) {
            throw too_large();
        }
        if (size == content.size()) {
            content.resize(2 * size);
        }
    }
    content.resize(size);
    return content;
}

std::string read_text(const fs::path& path, std::size_t limit) {
    return decode_text(read_file(path, limit), path.string());
}

void write_file(const fs::path& path, ByteSpan content) {
    OutputFile file(path, OutputFile::Mode::atomic);
    file.write(content);
    file.close();
}

void write_file(const fs::path& path, std::string_view content) {
    write_file(path, bytes_of(content));
}

OutputFile::OutputFile(fs::path path, Mode mode) : path_(std::move(path)) {
    struct stat status{};
    const bool exists = ::stat(path_.c_str(), &status) == 0;
    if (mode == Mode::in_place || (exists && !S_ISREG(status.st_mode))) {
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    } else if (exists ? ::access(path_.c_str(), W_OK) == 0 : errno == ENOENT) {
        open_draft();
    }
    if (descriptor_ < 0) {
        fail();
    }
    if (exists && !target_.empty()) {
        ::fchmod(descriptor_, status.st_mode & 0777);
    }
}

OutputFile::~OutputFile() {
    if (descriptor_ >= 0) {
        drain();
        ::close(descriptor_);
    }
    if (!draft_.empty()) {
        ::unlink(draft_.c_str());
    }
}

/// Where the file system allows, a draft has no name until it is whole, so that a signal or a crash
/// leaves nothing behind.
void OutputFile::open_draft() {
    target_ = follow_links(path_);
    const fs::path folder = target_.parent_path();
    if (::access(own_descriptors, X_OK) == 0) {
        descriptor_ = ::open((folder / ".").c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    }
    if (descriptor_ < 0) {
        draft_ = claim_draft_name(folder, [&](const fs::path& name) {
            descriptor_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            return descriptor_ >= 0;
        });
    }
}

void OutputFile::write(ByteSpan bytes) {
    append(buffer_, bytes);
    if (buffer_.size() >= output_buffer_size) {
        flush();
    }
}

void OutputFile::flush() {
    if (!drain()) {
        fail();
    }
}

void OutputFile::close() {
    if (descriptor_ < 0) {
        return;
    }
    flush();
    // Without the sync, a crash could leave the new name on an empty file.
    if (!target_.empty() && ::fsync(descriptor_) != 0) {
        fail();
    }
    if (!target_.empty() && draft_.empty()) {
        const std::string nameless = own_descriptors + std::to_string(descriptor_);
        draft_ = claim_draft_name(target_.parent_path(), [&](const fs::path& name) {
            return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(),
                            AT_SYMLINK_FOLLOW) == 0;
        });
        if (draft_.empty()) {
            fail();
        }
    }
    if (::close(std::exchange(descriptor_, -1)) != 0) {
        fail();
    }
    if (!draft_.empty() && ::rename(draft_.c_str(), target_.c_str()) != 0) {
        fail();
    }
    draft_.clear();
}

bool OutputFile::drain() {
    while (!buffer_.empty()) {
        const ssize_t count = ::write(descriptor_, buffer_.data(), buffer_.size());
        if (count >= 0) {
            buffer_.erase(buffer_.begin(), buffer_.begin() + count);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

void OutputFile::fail() const {
    const std::string cause = last_system_error();
    throw Failure(path_.string() + ": cannot write: " + cause);
}

}  // namespace vkit
