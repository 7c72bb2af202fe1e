#pragma once

#include <sys/types.h>

#include <string>

#include "pty/descriptor.hpp"

namespace vkit {

/// Connects to a Unix socket. Holds -1, with errno set, if that fails.
pty::Descriptor connect_to_socket(const std::string& path);

/// A listening Unix socket that only its owner may use. Its name goes with this object.
class SocketListener {
public:
    /// Replaces nothing but a socket that nobody listens on. Throws InputError.
    explicit SocketListener(std::string path);
    SocketListener(const SocketListener&) = delete;
    SocketListener& operator=(const SocketListener&) = delete;
    ~SocketListener();

    /// Readable when a client waits.
    int descriptor() const { return socket_.get(); }
    /// A non-blocking connection, or -1.
    pty::Descriptor accept() const;

private:
    void remove_stale_socket() const;
    [[noreturn]] void refuse(const std::string& why) const;

    std::string path_;
    pty::Descriptor socket_;
    ino_t inode_ = 0;
};

}  // namespace vkit
