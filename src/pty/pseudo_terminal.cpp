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

#include "core/error.hpp"
#include "pty/terminal.hpp"

namespace vkit::pty {
namespace {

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

std::string slave_name(const Descriptor& master) {
    std::array<char, 64> name{};
    ::ptsname_r(master.get(), name.data(), name.size());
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

int watch_opens(const Descriptor& inotify, const std::filesystem::path& path) {
    const int id = ::inotify_add_watch(inotify.get(), path.c_str(), IN_OPEN | IN_CLOSE);
    if (id < 0) {
        throw Failure("cannot watch " + path.string() + " for hosts: " + last_error() +
                      "; each kit needs two of fs.inotify.max_user_watches");
    }
    return id;
}

template <class Visitor>
void drain_events(const Descriptor& inotify, Visitor visit) {
    std::array<char, 4096> buffer;
    for (ssize_t size = 0; (size = ::read(inotify.get(), buffer.data(), buffer.size())) > 0;) {
        for (ssize_t offset = 0; offset < size;) {
            inotify_event event;
            std::memcpy(&event, &buffer[offset], sizeof event);
            visit(event);
            offset += static_cast<ssize_t>(sizeof event + event.len);
        }
    }
}

bool has_condition(const Descriptor& master, short condition) {
    pollfd request{master.get(), condition, 0};
    return ::poll(&request, 1, 0) > 0 && (request.revents & condition) != 0;
}

}  // namespace

PseudoTerminal::PseudoTerminal(asio::io_context& io, int baud, const TransportHandlers& handlers,
                               Handler on_change)
    : baud_(baud),
      master_(open_master()),
      name_(slave_name(master_)),
      slave_(open_slave(name_)),
      inotify_(open_inotify()),
      slave_watch_id_(watch_opens(inotify_, name_)),
      on_change_(std::move(on_change)),
      master_watch_(io, master_.get(), handlers.on_readable, handlers.on_writable),
      inotify_watch_(io, inotify_.get(),
                     [this] {
                         inotify_watch_.await_readable();
                         on_change_();
                     }),
      vacant_(io, [this] {
          on_change_();  // a client may have come this very moment
          restore_defaults();
      }) {
    // inotify merges like events in a row. The folder's own events keep the slave's apart.
    watch_opens(inotify_, std::filesystem::path(name_).parent_path());
    restore_defaults();
    inotify_watch_.await_readable();
}

bool PseudoTerminal::read(Bytes& bytes, std::size_t room) {
    std::array<Byte, 1 + chunk_size> packet;
    for (ssize_t size = 0; (size = ::read(master_.get(), packet.data(), 1 + room)) > 0;) {
        if (packet[0] == TIOCPKT_DATA) {
            append(bytes, ByteSpan(packet).subspan(1, size - 1));
            return true;
        }
        note_status(packet[0]);
    }
    return false;
}

std::size_t PseudoTerminal::write(ByteSpan bytes) {
    const ssize_t taken = std::max<ssize_t>(::write(master_.get(), bytes.data(), bytes.size()), 0);
    if (taken < std::ssize(bytes)) {
        master_watch_.await_writable();
    }
    return taken;
}

std::optional<LineFormat> PseudoTerminal::format() const {
    return format_of(master_.get());
}

bool PseudoTerminal::take_purge() {
    if (Byte status = 0; has_condition(master_, POLLPRI) && ::read(master_.get(), &status, 1) > 0) {
        note_status(status);
    }
    return std::exchange(purged_, false);
}

void PseudoTerminal::note_status(Byte status) {
    purged_ = purged_ || (status & TIOCPKT_FLUSHREAD) != 0;
}

std::vector<LocalTransport::Change> PseudoTerminal::take_changes() {
    std::vector<Change> changes;
    bool overflowed = false;
    drain_events(inotify_, [&](const inotify_event& event) {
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
    }
}

/// After lost events: lets go of the slave for a moment, to see whether anyone else holds it.
void PseudoTerminal::recount(std::vector<Change>& changes) {
    ::ioctl(slave_.get(), TIOCNXCL);
    slave_ = Descriptor();
    const bool held = !has_condition(master_, POLLHUP);
    slave_ = open_slave(name_);
    drain_events(inotify_, [](const inotify_event& /*own*/) {});
    set_clients(held ? 1 : 0, changes);
}

void PseudoTerminal::set_kit_baud(int baud) {
    baud_ = baud;
    on_change_();
    restore_defaults();
}

void PseudoTerminal::restore_defaults() {
    if (!attached()) {
        make_raw(slave_.get(), baud_);
    }
}

}  // namespace vkit::pty
