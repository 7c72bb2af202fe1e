#include "os/channel.hpp"

#include <fcntl.h>
#include <poll.h>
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
    bool closed = false;
};

/// Waits for `events` on `fd`, or for `closing` to be readable. Either may be -1, for none.
Readiness wait_for(int fd, short events, int closing, int timeout_ms = for_ever) {
    std::array<pollfd, 2> waits{{{fd, events, 0}, {closing, POLLIN, 0}}};
    while (::poll(waits.data(), waits.size(), timeout_ms) < 0 && errno == EINTR) {
    }
    return {waits[0].revents != 0, waits[1].revents != 0};
}

/// The standard streams may be files, and are shared with other programs, so they must stay
/// blocking descriptors. asio can wait on neither, which is why this polls.
class DescriptorChannel final : public Channel {
public:
    explicit DescriptorChannel(int closing) : closing_(closing) {}
    DescriptorChannel(Descriptor socket, int closing)
        : socket_(std::move(socket)),
          input_(socket_.get()),
          output_(socket_.get()),
          closing_(closing) {}

    std::string_view read(std::span<char> buffer) override {
        while (!wait_for(input_, POLLIN, closing_).closed) {
            const ssize_t size = ::read(input_, buffer.data(), buffer.size());
            if (size >= 0 || (errno != EAGAIN && errno != EINTR)) {
                return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
            }
        }
        return {};
    }

    void write(std::string_view text) override {
        while (!text.empty() && wait_for(output_, POLLOUT, closing_).ready) {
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
        const Readiness hang_up = wait_for(output_, 0, closing_, 0);
        return hang_up.ready || hang_up.closed;
    }

private:
    Descriptor socket_;
    int input_ = STDIN_FILENO;
    int output_ = STDOUT_FILENO;
    int closing_;
};

class ClosableServer : public ChannelServer {
public:
    void close() final { [[maybe_unused]] const ssize_t size = ::write(pipe_.input.get(), "", 1); }

protected:
    int closing() const { return pipe_.output.get(); }

private:
    Pipe pipe_;
};

class StandardStreamsServer final : public ClosableServer {
public:
    std::unique_ptr<Channel> accept() override {
        return std::exchange(taken_, true) ? nullptr
                                           : std::make_unique<DescriptorChannel>(closing());
    }

private:
    bool taken_ = false;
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

class SocketServer final : public ClosableServer {
public:
    explicit SocketServer(std::string path) : path_(std::move(path)) {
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
    ~SocketServer() override {
        if (inode_at(path_) == inode_) {
            ::unlink(path_.c_str());
        }
    }

    std::unique_ptr<Channel> accept() override {
        constexpr int retry_ms = 50;
        while (!wait_for(socket_.get(), POLLIN, closing()).closed) {
            if (Descriptor client{::accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC)}) {
                return std::make_unique<DescriptorChannel>(std::move(client), closing());
            }
            wait_for(-1, 0, closing(), retry_ms);  // with no descriptor to spare, the client waits
        }
        return nullptr;
    }

private:
    std::string path_;
    Descriptor socket_;
    ino_t inode_ = 0;
};

}  // namespace

std::string channel_address(const std::string& path) {
    return std::filesystem::absolute(path);
}

std::unique_ptr<ChannelServer> serve_at(const std::string& path) {
    return std::make_unique<SocketServer>(path);
}

std::unique_ptr<ChannelServer> serve_standard_streams() {
    return std::make_unique<StandardStreamsServer>();
}

std::unique_ptr<Channel> connect_to(const std::string& path) {
    return std::make_unique<DescriptorChannel>(
        local_socket<Local::socket>(
            path, [](auto& socket, const auto& address) { socket.connect(address); }),
        -1);
}

}  // namespace vkit::os
