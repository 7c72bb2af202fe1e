#pragma once

#include "pty/descriptor.hpp"
#include "pty/transport.hpp"

namespace vkit::pty {

/// A pty that behaves like a USB serial port, however its clients come and go.
///
/// It holds the slave open itself, so the master never hangs up and the settings never fall back to
/// a terminal's, which echo and translate. Clients are counted with inotify instead.
class PseudoTerminal final : public LocalTransport {
public:
    /// `on_change` is called when take_changes() may have something. Throws Failure.
    PseudoTerminal(asio::io_context& io, int baud, const TransportHandlers& handlers,
                   Handler on_change);

    const std::string& name() const override { return name_; }
    bool read(Bytes& bytes, std::size_t room) override;
    std::size_t write(ByteSpan bytes) override;
    void await_input() override { master_watch_.await_readable(); }
    std::optional<LineFormat> format() const override;
    bool take_purge() override;

    std::vector<Change> take_changes() override;
    bool attached() const override { return clients_ > 0; }
    void set_kit_baud(int baud) override;

private:
    void set_clients(int clients, std::vector<Change>& changes);
    void recount(std::vector<Change>& changes);
    void note_status(Byte status);
    void restore_defaults();

    int baud_;
    Descriptor master_;
    std::string name_;
    Descriptor slave_;
    Descriptor inotify_;
    int slave_watch_id_ = -1;
    int clients_ = 0;
    bool purged_ = false;
    Handler on_change_;
    Watch master_watch_;
    Watch inotify_watch_;
    Alarm vacant_;
};

}  // namespace vkit::pty
