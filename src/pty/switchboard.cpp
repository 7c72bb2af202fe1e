#include "pty/switchboard.hpp"

#include <algorithm>

#include "pty/pseudo_terminal.hpp"
#include "pty/serial_device.hpp"

namespace vkit {
namespace {

constexpr std::size_t max_leftovers = std::size_t{256} * 1024;
constexpr Duration lingering_silence = 1s;

}  // namespace

Port::Switchboard::Switchboard(asio::io_context& io, PortOptions options, int baud,
                               PortHandlers handlers)
    : io_(io),
      options_(std::move(options)),
      handlers_(std::move(handlers)),
      baud_check_(baud, handlers_.on_warning),
      leftovers_ready_(io, transport_handlers().on_readable),
      local_(open_local()),
      silence_(io, [this] { lingering_.reset(); }) {
    const auto on_caller = [this](pty::Caller caller) { answer(std::move(caller)); };
    if (options_.tcp) {
        listeners_.emplace_back(io, *options_.tcp, pty::SocketProtocol::raw, on_caller);
    }
    if (options_.rfc2217) {
        listeners_.emplace_back(io, *options_.rfc2217, pty::SocketProtocol::rfc2217, on_caller);
    }
    if (options_.link) {
        link_.emplace(*options_.link, options_.device ? "" : name());
    }
    await_input();
}

std::unique_ptr<pty::LocalTransport> Port::Switchboard::open_local() {
    if (options_.device) {
        return std::make_unique<pty::SerialDevice>(io_, *options_.device, baud_check_.baud(),
                                                   transport_handlers());
    }
    return std::make_unique<pty::PseudoTerminal>(io_, baud_check_.baud(), transport_handlers(),
                                                 [this] { follow_local_hosts(); });
}

pty::TransportHandlers Port::Switchboard::transport_handlers() {
    const auto on_writable = [this] {
        follow_local_hosts();
        send({});
    };
    return {handlers_.on_input ? handlers_.on_input : [] {}, on_writable};
}

void Port::Switchboard::note(const std::string& text) const {
    if (handlers_.on_note) {
        handlers_.on_note(text);
    }
}

void Port::Switchboard::publish() {
    published_ = true;
    if (link_ && local_) {
        link_->point_at(std::filesystem::absolute(name()));
    }
}

std::vector<std::string> Port::Switchboard::urls() const {
    std::vector<std::string> urls(listeners_.size());
    std::ranges::transform(listeners_, urls.begin(), &pty::Listener::url);
    return urls;
}

// Bytes.

pty::Transport* Port::Switchboard::speaker() const {
    return connection_ ? static_cast<pty::Transport*>(connection_.get()) : local_.get();
}

pty::Transport* Port::Switchboard::audience() const {
    if (lingering_) {
        return lingering_.get();
    }
    return attached() && !muted_ ? speaker() : nullptr;
}

void Port::Switchboard::await_input() {
    if (!leftovers_.empty()) {
        leftovers_ready_.set({});
    } else if (speaker() != nullptr) {
        speaker()->await_input();
    }
}

ByteSpan Port::Switchboard::read(std::size_t room) {
    input_.clear();
    if (room == 0 || !plugged()) {
        return {};
    }
    if (leftovers_.empty()) {
        read_speaker(room);
    } else {
        append(input_, ByteSpan(leftovers_).first(std::min(room, leftovers_.size())));
        leftovers_.erase(leftovers_.begin(), leftovers_.begin() + std::ssize(input_));
        muted_ = muted_ && !leftovers_.empty();
    }
    await_input();
    return input_;
}

void Port::Switchboard::read_speaker(std::size_t room) {
    // A short read shows that no more is waiting, which saves asking again.
    std::size_t before = 0;
    do {
        before = input_.size();
        speaker()->read(input_, std::min(room - before, pty::chunk_size));
    } while (input_.size() < room && input_.size() - before > pty::chunk_size / 2);

    if (input_.empty()) {
        if (connection_ && connection_->ended()) {
            end_connection();
        }
        return;
    }
    lingering_.reset();
    const std::optional<pty::LineFormat> format = speaker()->input_format();
    if (baud_check_.differs(format)) {
        follow_local_hosts();  // a new host has its own warning coming
        baud_check_.to_kit(input_, format);
    }
}

void Port::Switchboard::write(ByteSpan bytes) {
    if (bytes.empty()) {
        return;
    }
    // Otherwise the answer to a new host could be dropped, or flushed with the old host's input.
    if (!connection_) {
        follow_local_hosts();
    }
    if (lingering_) {
        silence_.set(lingering_silence);
    }
    if (const pty::Transport* host = audience()) {
        send(baud_check_.to_host(bytes, *host));
    }
}

void Port::Switchboard::send(ByteSpan bytes) {
    if (pty::Transport* host = audience(); host != nullptr && backlog_.send(*host, bytes)) {
        note("the host on " + host->name() + " is not reading; output is dropped until it does");
    }
}

void Port::Switchboard::set_line(int baud, bool garble) {
    baud_check_.set_garble(garble);
    if (baud != baud_check_.baud()) {
        baud_check_.set_baud(baud);
        if (local_) {
            local_->set_kit_baud(baud);
        }
    }
}

// Hosts coming and going.

void Port::Switchboard::follow_local_hosts() {
    if (!take_local_changes() || attached()) {
        return;
    }
    backlog_.clear();
    keep_leftovers(*local_);
    // If a host came meanwhile, some of those bytes may be its own.
    if (take_local_changes() && attached()) {
        muted_ = false;
    }
}

bool Port::Switchboard::take_local_changes() {
    if (!local_) {
        return false;
    }
    const std::vector<pty::LocalTransport::Change> changes = local_->take_changes();
    for (const auto change : changes) {
        if (change == pty::LocalTransport::Change::closed) {
            note("the host closed " + name());
        } else if (connection_ && !connection_->hung_up()) {
            note("a host opened " + name() + ", and must wait: the host on " + connection_->name() +
                 " has the kit");
        } else {
            note("a host opened " + name());
            host_arrived();
        }
    }
    return !changes.empty();
}

void Port::Switchboard::host_arrived() {
    lingering_.reset();
    backlog_.clear();
    baud_check_.host_arrived();
}

/// False if there is no room for them all.
bool Port::Switchboard::keep_leftovers(pty::Transport& departed) {
    Bytes bytes;
    while (leftovers_.size() + bytes.size() < max_leftovers &&
           departed.read(bytes, pty::chunk_size)) {
    }
    const bool all = leftovers_.size() + bytes.size() < max_leftovers;
    if (!bytes.empty()) {
        baud_check_.to_kit(bytes, departed.input_format());
        append(leftovers_, bytes);
        muted_ = true;
        await_input();
    }
    return all;
}

void Port::Switchboard::answer(pty::Caller caller) {
    if (const std::optional<std::string> reason = reason_to_refuse()) {
        note("refused a host on " + caller.address + ": " + *reason);
        caller.turn_away();
        return;
    }
    connection_ = std::make_unique<pty::Connection>(io_, std::move(caller), baud_check_.baud(),
                                                    transport_handlers());
    note("a host connected from " + connection_->name());
    host_arrived();
    await_input();
}

std::optional<std::string> Port::Switchboard::reason_to_refuse() {
    if (!plugged()) {
        return "the kit is unplugged";
    }
    if (connection_ && connection_->hung_up() && keep_leftovers(*connection_)) {
        end_connection();
    }
    follow_local_hosts();
    if (connection_ || pty_in_use()) {
        return "the host on " + speaker()->name() + " has the kit, which takes one at a time";
    }
    return std::nullopt;
}

void Port::Switchboard::end_connection() {
    take_local_changes();
    note("the host on " + connection_->name() + " disconnected");
    lingering_ = std::move(connection_);
    silence_.set(lingering_silence);
    if (pty_in_use()) {
        host_arrived();
    }
    await_input();
}

void Port::Switchboard::set_plugged(bool plug) {
    if (plug == plugged()) {
        return;
    }
    if (plug) {
        local_ = open_local();
        note("plugged in again as " + name());
        await_input();
        if (published_) {
            publish();
        }
        return;
    }
    if (link_) {
        link_->remove();
    }
    if (connection_) {
        std::exchange(connection_, nullptr)->cut();
    }
    lingering_.reset();
    local_.reset();
    backlog_.clear();
    leftovers_.clear();
    muted_ = false;
    note("unplugged");
}

}  // namespace vkit
