#pragma once

#include <filesystem>
#include <list>

#include "pty/cable.hpp"
#include "pty/connection.hpp"
#include "pty/line_check.hpp"
#include "pty/symlink.hpp"
#include "pty/usb_device.hpp"

namespace vkit {

struct PortOptions {
    std::optional<std::filesystem::path> link;
    /// An existing serial device, in place of the pty.
    std::optional<std::filesystem::path> device;
    /// "[HOST:]PORT". Port 0 takes any free one.
    std::optional<std::string> tcp;
    std::optional<std::string> rfc2217;
    /// Where the pty is plugged in too, from publish() on. It must outlive the port.
    pty::UsbDevice* usb = nullptr;
    /// What the host opens to reach `device`, such as the other port of a null-modem pair.
    std::optional<std::string> far_end;
};

struct PortCallbacks {
    /// There is something for read(). Called only by the event loop, so it may use the port.
    os::Callback on_input;
    /// A line for the log: a host came, left, was refused or has stopped reading. This and
    /// on_warning may be called from inside the port's own functions, and must not change it.
    std::function<void(const std::string&)> on_note;
    std::function<void(const Warning&)> on_warning;
};

/// The kit's serial connector: a pty or a device, and perhaps sockets. Use it from the event loop's
/// thread.
///
/// The first host to come has the kit. A later socket client is refused, and a later client of the
/// pty, which cannot be refused, waits. A device gives way to a socket, because nothing tells
/// whether anyone is at its far end.
class Port final : public Cable {
public:
    /// How much is kept for a host that does not read.
    static constexpr std::size_t most_output = std::size_t{1} << 20;

    Port(os::EventLoop& loop, PortOptions options, PortCallbacks callbacks);

    /// A step of its own, since an emulator has its cable before it knows its rate. Throws
    /// InputError if a link, device or address cannot be used.
    void open(int baud);
    /// Makes the link: call it when all else is ready. Throws InputError.
    void publish();

    /// What does not fit waits, and in the end blocks the host; garbling may add to what does.
    /// After a call with no room on_input stays silent, so call again once there is some. Throws
    /// Failure if the device has disappeared.
    ByteSpan read(std::size_t room) override;
    /// Sends at once, so pass all that is due in one call. With no host the bytes are dropped.
    void write(ByteSpan bytes) override;
    void follow(const KitState& kit) override;
    /// Throws InputError if the link or device can no longer be used.
    void set_plugged(bool plug) override;
    Status status() const override;
    std::size_t wire_room() const override;
    bool between_hosts() const override { return muted_ && !lingering_; }
    /// Whether any host has come so far.
    bool had_host() const { return had_host_; }

private:
    static constexpr Duration lingering_silence = 1s;

    struct Listener {
        std::string url;
        std::optional<os::TcpListener> socket;
    };

    void open_local();
    void listen(std::string_view address, pty::SocketProtocol protocol);
    os::Stream::Callbacks stream_callbacks();
    std::string local_name() const { return local_ ? local_->name() : ""; }

    /// Where input comes from, and where output goes. Either may be null.
    pty::Transport* speaker() const;
    pty::Transport* audience() const;
    void await_input();
    void read_speaker(std::size_t room);
    void send(ByteSpan bytes);

    bool attached() const { return connection_ || (local_ && local_->attached()); }
    bool pty_in_use() const { return !options_.device && local_ && local_->attached(); }

    // In port_hosts.cpp.
    void follow_local_hosts();
    bool take_local_changes();
    void answer(os::TcpListener& listener, pty::SocketProtocol protocol);
    std::optional<std::string> reason_to_refuse();
    void host_arrived();
    void end_connection();
    bool keep_leftovers(pty::Transport& departed);

    os::EventLoop& loop_;
    PortOptions options_;
    PortCallbacks callbacks_;
    pty::LineCheck line_check_;
    Bytes input_;
    /// Output that the host has no room for yet. It stands in for a serial driver's input buffer:
    /// it is emptied when the host flushes its input, and once it is full, newer bytes are lost.
    Bytes output_;
    bool overflowing_ = false;

    /// What a host wrote before it left, and the kit has yet to take.
    Bytes leftovers_;
    os::Alarm leftovers_ready_;
    KitState kit_;
    /// The kit has taken bytes, and has not been idle since.
    bool answers_due_ = false;
    /// Those answers are for a host that has left.
    bool muted_ = false;
    /// The pty has been read since its hosts were last counted, so those bytes may be a newcomer's.
    bool unattributed_ = false;
    /// They were counted in this turn, which saves a system call for an answer that is ready at
    /// once.
    bool just_looked_ = false;

    bool had_host_ = false;
    bool plugged_ = true;
    std::unique_ptr<pty::LocalTransport> local_;  // null while unplugged, or if there can be none
    std::unique_ptr<pty::Connection> connection_;
    /// A socket client that has finished sending, as `nc` does at once, still hears the answers
    /// until the kit falls silent or another host comes.
    std::unique_ptr<pty::Connection> lingering_;
    os::Alarm silence_;
    std::list<Listener> listeners_;
    std::unique_ptr<pty::Symlink> link_;
    bool published_ = false;
};

}  // namespace vkit
