#include "pty/pseudo_terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <utility>

#include "os/posix/descriptor.hpp"
#include "pty/posix/tty_harm.hpp"

namespace vkit::pty {
namespace {

using os::Descriptor;
using os::last_error;

constexpr int terminal_flags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;

// Restoring the settings at once would overwrite those of a client that reopens the port.
constexpr Duration vacancy = 100ms;

Descriptor open_master() {
    Descriptor master(::posix_openpt(terminal_flags));
    // In packet mode each read starts with a status byte, which tells of a client's tcflush().
    const int on = 1;
    if (!master || ::grantpt(master.get()) != 0 || ::unlockpt(master.get()) != 0 ||
        ::ioctl(master.get(), TIOCPKT, &on) != 0) {
        throw Failure("cannot make a pseudo-terminal: " + last_error());
    }
    return master;
}

std::string slave_name(int master) {
    std::array<char, 64> name{};
    ::ptsname_r(master, name.data(), name.size());
    return name.data();
}

Descriptor open_slave(const std::string& name) {
    Descriptor slave(::open(name.c_str(), terminal_flags));
    if (!slave) {
        throw Failure("cannot open " + name + ": " + last_error());
    }
    return slave;
}

Descriptor open_inotify() {
    Descriptor inotify(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    if (!inotify) {
        throw Failure("cannot watch the port for hosts: " + last_error() +
                      "; each kit needs one of fs.inotify.max_user_instances");
    }
    return inotify;
}

int watch_opens(int inotify, const std::filesystem::path& path) {
    const int id = ::inotify_add_watch(inotify, path.c_str(), IN_OPEN | IN_CLOSE);
    if (id < 0) {
        throw Failure("cannot watch " + path.string() + " for hosts: " + last_error() +
                      "; each kit needs two of fs.inotify.max_user_watches");
    }
    return id;
}

template <class Visitor>
void drain_events(os::Stream& inotify, Visitor visit) {
    std::array<Byte, 4096> buffer;
    for (ssize_t size = 0; (size = std::ssize(inotify.read(buffer))) > 0;) {
        for (ssize_t offset = 0; offset < size;) {
            inotify_event event;
            std::memcpy(&event, &buffer[offset], sizeof event);
            visit(event);
            offset += static_cast<ssize_t>(sizeof event + event.len);
        }
    }
}

bool has_condition(int master, short condition) {
    pollfd request{master, condition, 0};
    return ::poll(&request, 1, 0) > 0 && (request.revents & condition) != 0;
}

/// It holds the slave open itself, so the master never hangs up and the settings never fall back to
/// a terminal's, which echo and translate. Clients are counted with inotify instead.
class PseudoTerminal final : public LocalTransport {
public:
    PseudoTerminal(os::EventLoop& loop, int baud, const os::Stream::Callbacks& callbacks,
                   os::Callback on_change);

    const std::string& name() const override { return name_; }
    bool read(Bytes& bytes, std::size_t room) override;
    std::size_t write(ByteSpan bytes) override { return master_->write(bytes); }
    void await_input() override { master_->await_input(); }
    std::optional<LineFormat> format() override;
    std::vector<Harm> harm_to_input(ByteSpan bytes) override;
    std::vector<Harm> harm_to_output(ByteSpan bytes) override;
    bool take_purge() override;

    std::vector<Change> take_changes() override;
    bool attached() const override { return clients_ > 0; }
    bool may_have_input() const override { return has_condition(master_fd_, POLLIN); }
    void set_kit_baud(int baud) override;
    void set_cooked(bool cooked) override;

private:
    const std::optional<os::TtySettings>& host_settings();
    void take_status();
    void set_clients(int clients, std::vector<Change>& changes);
    void recount(std::vector<Change>& changes);
    void note_status(Byte status);
    void restore_defaults();

    int baud_;
    std::unique_ptr<os::Stream> master_;
    int master_fd_ = -1;
    std::string name_;
    Descriptor slave_;
    std::unique_ptr<os::Stream> inotify_;
    int slave_watch_id_ = -1;
    int clients_ = 0;
    bool purged_ = false;
    std::optional<os::TtySettings> settings_;
    WallTime settings_expiry_;
    /// How the port started, if that was cooked.
    std::optional<os::TtySettings> cooked_;
    /// The host has turned IXON on since it came. This lasts until it has left and been read out.
    bool flow_control_began_ = false;
    os::Callback on_change_;
    os::Alarm vacant_;
};

PseudoTerminal::PseudoTerminal(os::EventLoop& loop, int baud,
                               const os::Stream::Callbacks& callbacks, os::Callback on_change)
    : baud_(baud), on_change_(std::move(on_change)), vacant_(loop, [this] {
          on_change_();  // a client may have come this very moment
          restore_defaults();
      }) {
    Descriptor master = open_master();
    master_fd_ = master.get();
    master_ = os::stream_of(loop, std::move(master), callbacks);
    name_ = slave_name(master_fd_);
    slave_ = open_slave(name_);
    restore_defaults();

    Descriptor inotify = open_inotify();
    slave_watch_id_ = watch_opens(inotify.get(), name_);
    // inotify merges like events in a row. The folder's own events keep the slave's apart.
    watch_opens(inotify.get(), std::filesystem::path(name_).parent_path());
    inotify_ = os::stream_of(loop, std::move(inotify), {[this] {
                                 inotify_->await_input();
                                 on_change_();
                             }});
    inotify_->await_input();
}

bool PseudoTerminal::read(Bytes& bytes, std::size_t room) {
    std::array<Byte, 1 + chunk_size> buffer;
    for (ByteSpan packet; !(packet = master_->read(std::span(buffer).first(1 + room))).empty();) {
        if (packet[0] == TIOCPKT_DATA) {
            append(bytes, packet.subspan(1));
            settings_expiry_ = {};
            return true;
        }
        note_status(packet[0]);
    }
    flow_control_began_ = flow_control_began_ && attached();
    return false;
}

/// Empty if they say nothing of the bytes in hand.
const std::optional<os::TtySettings>& PseudoTerminal::host_settings() {
    // One system call serves a command and an answer that follows at once.
    constexpr Duration lifetime = 200us;
    const WallTime now = WallClock::now();
    if (now < settings_expiry_) {
        return settings_;
    }
    settings_expiry_ = now + lifetime;
    settings_ = os::tty_settings(master_fd_);
    // A tidy host puts back what it found. On a real port its bytes would have left before that.
    if (settings_ == cooked_) {
        take_status();
        settings_ = flow_control_began_ ? std::nullopt : settings_;
    }
    return settings_;
}

/// A pty keeps no more than the rate and the stop bits. Rate 0 means hang up.
std::optional<LineFormat> PseudoTerminal::format() {
    const std::optional<os::TtySettings>& settings = host_settings();
    if (!settings || settings->baud == 0) {
        return std::nullopt;
    }
    return LineFormat{.baud = settings->baud,
                      .stop_bits = (settings->control & CSTOPB) != 0 ? 2 : 1};
}

std::vector<Harm> PseudoTerminal::harm_to_input(ByteSpan bytes) {
    return harm_to_commands(host_settings().value_or(os::TtySettings{}), bytes);
}

std::vector<Harm> PseudoTerminal::harm_to_output(ByteSpan bytes) {
    return harm_to_answers(host_settings().value_or(os::TtySettings{}), bytes);
}

bool PseudoTerminal::take_purge() {
    take_status();
    return std::exchange(purged_, false);
}

void PseudoTerminal::take_status() {
    if (Byte status = 0; has_condition(master_fd_, POLLPRI) && ::read(master_fd_, &status, 1) > 0) {
        note_status(status);
    }
}

void PseudoTerminal::note_status(Byte status) {
    purged_ = purged_ || (status & TIOCPKT_FLUSHREAD) != 0;
    flow_control_began_ = flow_control_began_ || (status & TIOCPKT_DOSTOP) != 0;
}

std::vector<LocalTransport::Change> PseudoTerminal::take_changes() {
    std::vector<Change> changes;
    bool overflowed = false;
    drain_events(*inotify_, [&](const inotify_event& event) {
        overflowed = overflowed || (event.mask & IN_Q_OVERFLOW) != 0;
        if (event.wd == slave_watch_id_) {
            set_clients(clients_ + ((event.mask & IN_OPEN) != 0 ? 1 : -1), changes);
        }
    });
    if (overflowed) {
        recount(changes);
    }

    if (std::ranges::count(changes, Change::closed) > 0) {
        ::tcflush(slave_.get(), TCIFLUSH);  // what it left unread is not for the next client
        if (!attached()) {
            // A real port forgets these at its last close, but for this one that never comes.
            ::ioctl(slave_.get(), TIOCNXCL);
            ::tcflow(slave_.get(), TCOON);
            vacant_.set(vacancy);
        }
    }
    return changes;
}

void PseudoTerminal::set_clients(int clients, std::vector<Change>& changes) {
    const bool was_attached = attached();
    clients_ = std::max(clients, 0);
    if (attached() != was_attached) {
        changes.push_back(attached() ? Change::opened : Change::closed);
        settings_expiry_ = {};
    }
}

/// After lost events: lets go of the slave for a moment, to see whether anyone else holds it.
void PseudoTerminal::recount(std::vector<Change>& changes) {
    ::ioctl(slave_.get(), TIOCNXCL);
    slave_ = Descriptor();
    const bool held = !has_condition(master_fd_, POLLHUP);
    slave_ = open_slave(name_);
    drain_events(*inotify_, [](const inotify_event& /*own*/) {});
    set_clients(held ? 1 : 0, changes);
}

void PseudoTerminal::set_kit_baud(int baud) {
    baud_ = baud;
    on_change_();
    restore_defaults();
}

void PseudoTerminal::set_cooked(bool cooked) {
    cooked_.reset();
    if (cooked && !attached()) {
        os::make_cooked(slave_.get());
        take_status();
        flow_control_began_ = false;
    }
    if (cooked) {
        cooked_ = os::tty_settings(master_fd_);
    }
    restore_defaults();
}

void PseudoTerminal::restore_defaults() {
    if (!attached() && !cooked_) {
        os::make_raw(slave_.get(), baud_);
    }
}

}  // namespace

bool has_pseudo_terminals() {
    return true;
}

std::unique_ptr<LocalTransport> open_pseudo_terminal(os::EventLoop& loop, int baud,
                                                     const os::Stream::Callbacks& callbacks,
                                                     os::Callback on_change) {
    return std::make_unique<PseudoTerminal>(loop, baud, callbacks, std::move(on_change));
}

}  // namespace vkit::pty
