#include "os/channel.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <asio/io_context.hpp>
#include <asio/local/stream_protocol.hpp>
#include <climits>
#include <filesystem>

#include "os/posix/descriptor.hpp"

namespace vkit::os {
namespace {

using Local = asio::local::stream_protocol;

constexpr std::size_t longest_socket_path = sizeof(sockaddr_un::sun_path) - 1;
constexpr int for_ever = -1;

struct Readiness {
    bool ready = false;
    bool cut_off = false;
};

/// Waits for `events` on `fd`, or for `cutoff` to be readable. Either may be -1, for none.
Readiness wait_for(int fd, short events, int cutoff, int timeout_ms = for_ever) {
    std::array<pollfd, 2> waits{{{fd, events, 0}, {cutoff, POLLIN, 0}}};
    while (::poll(waits.data(), waits.size(), timeout_ms) < 0 && errno == EINTR) {
    }
    return {waits[0].revents != 0, waits[1].revents != 0};
}

class DescriptorChannel final : public Channel {
public:
    explicit DescriptorChannel(int cutoff) : cutoff_(cutoff) {}
    DescriptorChannel(Descriptor socket, int cutoff)
        : socket_(std::move(socket)),
          input_(socket_.get()),
          output_(socket_.get()),
          cutoff_(cutoff) {}

    std::string_view read(std::span<char> buffer) override {
        while (!wait_for(input_, POLLIN, cutoff_).cut_off) {
            const ssize_t size = ::read(input_, buffer.data(), buffer.size());
            if (size >= 0 || (errno != EAGAIN && errno != EINTR)) {
                return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
            }
        }
        return {};
    }

    void write(std::string_view text) override {
        while (!text.empty() && wait_for(output_, POLLOUT, cutoff_).ready) {
            text.remove_prefix(offer(text));
        }
    }

    std::size_t offer(std::string_view text) override {
        ssize_t size = 0;
        if (socket_) {
            size = ::send(output_, text.data(), text.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        } else if (wait_for(output_, POLLOUT, -1, 0).ready) {
            // A write of this size, once poll() allows it, does not block.
            size = ::write(output_, text.data(), std::min<std::size_t>(text.size(), PIPE_BUF));
        }
        return size < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : checked(size);
    }

    bool gone() const override {
        const Readiness hang_up = wait_for(output_, 0, cutoff_, 0);
        return hang_up.ready || hang_up.cut_off;
    }

private:
    Descriptor socket_;
    int input_ = STDIN_FILENO;
    int output_ = STDOUT_FILENO;
    int cutoff_;
};

/// Gives the socket that `set_up` makes of a new `Socket` and the address of `path`. Throws Error.
template <class Socket, class SetUp>
Descriptor local_socket(const std::string& path, SetUp set_up) {
    if (path.size() > longest_socket_path) {
        throw Error("a socket's path is limited to " + std::to_string(longest_socket_path) +
                    " bytes; give a shorter or a relative one");
    }
    try {
        asio::io_context context;
        Socket socket(context, Local());
        ::fcntl(socket.native_handle(), F_SETFD, FD_CLOEXEC);
        set_up(socket, Local::endpoint(path));
        return Descriptor(socket.release());
    } catch (const std::system_error& error) {
        throw Error(error.code().message());
    }
}

ino_t inode_at(const std::string& path) {
    struct stat about{};
    return ::lstat(path.c_str(), &about) == 0 ? about.st_ino : 0;
}

void remove_stale_socket(const std::string& path) {
    struct stat about{};
    if (::lstat(path.c_str(), &about) != 0) {
        return;
    }
    if (!S_ISSOCK(about.st_mode)) {
        throw Error("something that is not a socket already has that name");
    }
    asio::error_code error;
    local_socket<Local::socket>(
        path, [&](auto& socket, const auto& address) { socket.connect(address, error); });
    if (!error) {
        throw Error("it is in use by another program");
    }
    if (error == asio::error::connection_refused) {
        ::unlink(path.c_str());
    }
}

class SocketListener final : public ChannelListener {
public:
    SocketListener(std::string path, int cutoff) : path_(std::move(path)), cutoff_(cutoff) {
        remove_stale_socket(path_);
        socket_ = local_socket<Local::acceptor>(path_, [](auto& acceptor, const auto& address) {
            // The name is born with the socket's own mode, so others can never connect.
            checked(::fchmod(acceptor.native_handle(), S_IRUSR | S_IWUSR));
            acceptor.native_non_blocking(true);
            acceptor.bind(address);
            acceptor.listen();
        });
        inode_ = inode_at(path_);
    }
    ~SocketListener() override {
        if (inode_at(path_) == inode_) {
            ::unlink(path_.c_str());
        }
    }

    std::unique_ptr<Channel> accept() override {
        constexpr int retry_ms = 50;
        while (!wait_for(socket_.get(), POLLIN, cutoff_).cut_off) {
            if (Descriptor client{::accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC)}) {
                return std::make_unique<DescriptorChannel>(std::move(client), cutoff_);
            }
            wait_for(-1, 0, cutoff_, retry_ms);  // with no descriptor to spare, the client waits
        }
        return nullptr;
    }

private:
    std::string path_;
    int cutoff_;
    Descriptor socket_;
    ino_t inode_ = 0;
};

}  // namespace

Cutoff::Cutoff() : handle(checked(::eventfd(0, EFD_CLOEXEC))) {}

Cutoff::~Cutoff() {
    ::close(fd_of(handle));
}

void Cutoff::trigger() const {
    ::eventfd_write(fd_of(handle), 1);
}

std::string channel_address(const std::string& path) {
    return std::filesystem::absolute(path);
}

std::unique_ptr<ChannelListener> listen_at(const std::string& path, const Cutoff& cutoff) {
    return std::make_unique<SocketListener>(path, fd_of(cutoff.handle));
}

std::unique_ptr<Channel> connect_to(const std::string& path) {
    return std::make_unique<DescriptorChannel>(
        local_socket<Local::socket>(
            path, [](auto& socket, const auto& address) { socket.connect(address); }),
        -1);
}

std::unique_ptr<Channel> standard_channel(const Cutoff& cutoff) {
    return std::make_unique<DescriptorChannel>(fd_of(cutoff.handle));
}

}  // namespace vkit::os
