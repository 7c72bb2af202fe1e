#include "session/unix_socket.hpp"

#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "core/error.hpp"

namespace vkit {
namespace {

constexpr std::size_t longest_socket_path = sizeof(sockaddr_un::sun_path) - 1;

/// Calls bind() or connect() with the address of `path`.
bool address_socket(int (*operation)(int, const sockaddr*, socklen_t),
                    const pty::Descriptor& socket, const std::string& path) {
    if (path.empty() || path.size() > longest_socket_path) {
        errno = path.empty() ? ENOENT : ENAMETOOLONG;
        return false;
    }
    sockaddr_un address{.sun_family = AF_UNIX};
    path.copy(address.sun_path, path.size());
    return operation(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) ==
           0;
}

ino_t inode_at(const std::string& path) {
    struct stat about{};
    return ::lstat(path.c_str(), &about) == 0 ? about.st_ino : 0;
}

}  // namespace

pty::Descriptor connect_to_socket(const std::string& path) {
    pty::Descriptor socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    return socket && address_socket(::connect, socket, path) ? std::move(socket)
                                                             : pty::Descriptor();
}

SocketListener::SocketListener(std::string path)
    : path_(std::move(path)),
      socket_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) {
    if (path_.size() > longest_socket_path) {
        refuse("a socket's path is limited to " + std::to_string(longest_socket_path) +
               " bytes; give a shorter or a relative one");
    }
    remove_stale_socket();
    // The name is born with the socket's own mode, so there is no moment when others could connect.
    if (!socket_ || ::fchmod(socket_.get(), S_IRUSR | S_IWUSR) != 0 ||
        !address_socket(::bind, socket_, path_) || ::listen(socket_.get(), SOMAXCONN) != 0) {
        refuse(pty::last_error());
    }
    inode_ = inode_at(path_);
}

SocketListener::~SocketListener() {
    if (inode_at(path_) == inode_) {
        ::unlink(path_.c_str());
    }
}

pty::Descriptor SocketListener::accept() const {
    return pty::Descriptor(
        ::accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
}

void SocketListener::remove_stale_socket() const {
    struct stat about{};
    if (::lstat(path_.c_str(), &about) != 0) {
        return;
    }
    if (!S_ISSOCK(about.st_mode)) {
        refuse("something that is not a socket already has that name");
    }
    if (connect_to_socket(path_)) {
        refuse("it is in use by another program");
    }
    if (errno == ECONNREFUSED) {
        ::unlink(path_.c_str());
    }
}

void SocketListener::refuse(const std::string& why) const {
    throw InputError("cannot make the control socket " + path_ + ": " + why);
}

}  // namespace vkit
