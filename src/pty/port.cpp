#include "pty/port.hpp"

#include <algorithm>
#include <utility>

#include "pty/pseudo_terminal.hpp"
#include "pty/serial_device.hpp"

namespace vkit {

Port::Port(os::EventLoop& loop, PortOptions options, PortCallbacks callbacks)
    : loop_(loop),
      options_(std::move(options)),
      callbacks_(std::move(callbacks)),
      line_check_(callbacks_.on_warning, callbacks_.on_note),
      leftovers_ready_(loop, callbacks_.on_input),
      silence_(loop, [this] { lingering_.reset(); }) {}

void Port::open(int baud) {
    line_check_.set_baud(baud);
    open_local();
    if (options_.tcp) {
        listen(*options_.tcp, pty::SocketProtocol::raw);
    }
    // On a system with no ptys, a host must still have some way in.
    if (options_.rfc2217 || (!local_ && !options_.tcp)) {
        listen(options_.rfc2217.value_or("0"), pty::SocketProtocol::rfc2217);
    }
    if (options_.link) {
        link_ = pty::claim_symlink(*options_.link, options_.device ? "" : local_name());
        options_.link = std::filesystem::absolute(*options_.link).lexically_normal();
    }
    await_input();
}

void Port::open_local() {
    const int baud = line_check_.baud();
    local_ = options_.device ? pty::open_serial_device(loop_, options_.device->string(), baud,
                                                       stream_callbacks())
                             : pty::open_pseudo_terminal(loop_, baud, stream_callbacks(),
                                                         [this] { follow_local_hosts(); });
    if (local_) {
        local_->set_cooked(kit_.cooked);
    }
}

void Port::listen(std::string_view address, pty::SocketProtocol protocol) {
    Listener& listener = listeners_.emplace_back();
    listener.socket.emplace(loop_, os::parse_listen_address(address),
                            [this, &listener, protocol] { answer(*listener.socket, protocol); });
    listener.url = (protocol == pty::SocketProtocol::raw ? "socket://" : "rfc2217://") +
                   listener.socket->address();
}

os::Stream::Callbacks Port::stream_callbacks() {
    const auto on_writable = [this] {
        follow_local_hosts();
        send({});
    };
    return {callbacks_.on_input, on_writable};
}

void Port::publish() {
    if (!std::exchange(published_, true) && !local_ && !options_.tcp && !options_.rfc2217) {
        callbacks_.on_note(
            "for a COM port, make a null-modem pair such as COM7 and COM8 with com0com, start vkit "
            "with --device COM7, and let the host open COM8");
    }
    if (link_ && local_) {
        link_->point_at(std::filesystem::absolute(local_->name()).string());
    }
    if (options_.usb != nullptr && local_) {
        options_.usb->plug(local_->name());
    }
}

Cable::Status Port::status() const {
    Status status{.device = local_name(), .host_attached = attached()};
    for (const Listener& listener : listeners_) {
        status.urls.push_back(listener.url);
    }
    const bool only_sockets = plugged_ && !local_ && !status.urls.empty();
    status.port = options_.far_end ? *options_.far_end
                  : options_.link  ? options_.link->string()
                  : only_sockets   ? status.urls.front()
                                   : status.device;
    return status;
}

std::size_t Port::wire_room() const {
    // A purge cannot reach what is on the wire, so that is kept to a tenth of a second.
    const bool short_queue = connection_ && connection_->can_purge();
    return short_queue ? static_cast<std::size_t>(line_check_.baud()) / 100 : Cable::wire_room();
}

pty::Transport* Port::speaker() const {
    return connection_ ? static_cast<pty::Transport*>(connection_.get()) : local_.get();
}

pty::Transport* Port::audience() const {
    if (lingering_) {
        return lingering_.get();
    }
    return attached() && !muted_ ? speaker() : nullptr;
}

void Port::await_input() {
    if (!leftovers_.empty()) {
        leftovers_ready_.set({});
    } else if (speaker() != nullptr) {
        speaker()->await_input();
    }
}

ByteSpan Port::read(std::size_t room) {
    input_.clear();
    if (answers_due_ && leftovers_.empty() && local_ && !connection_) {
        if (!local_->may_have_input()) {
            local_->await_input();
            return {};
        }
        follow_local_hosts();  // a newcomer's bytes must not be taken before its turn
    }
    if (room == 0 || (speaker() == nullptr && leftovers_.empty())) {
        return {};
    }
    if (!leftovers_.empty()) {
        append(input_, ByteSpan(leftovers_).first(std::min(room, leftovers_.size())));
        leftovers_.erase(leftovers_.begin(), leftovers_.begin() + std::ssize(input_));
        had_host_ = answers_due_ = true;
    } else if (!muted_ || (attached() && kit_.activity == KitState::Activity::awaiting_bytes)) {
        // A script may open the port anew for each part of a command.
        read_speaker(room);
    } else {
        return {};
    }
    if (!input_.empty()) {
        kit_.activity = KitState::Activity::answering;
    }
    await_input();
    return input_;
}

void Port::read_speaker(std::size_t room) {
    speaker()->read(input_, std::min(room, pty::chunk_size));
    if (input_.empty()) {
        if (connection_ && connection_->ended()) {
            end_connection();
        }
        return;
    }
    lingering_.reset();
    muted_ = false;
    answers_due_ = true;
    unattributed_ = just_looked_ = !connection_;
    // A new host is announced before its first command, and has its own warnings coming.
    line_check_.to_kit(input_, *speaker(), [this] {
        if (!connection_) {
            follow_local_hosts();
        }
    });
}

void Port::write(ByteSpan bytes) {
    if (bytes.empty()) {
        return;
    }
    // Otherwise the answer to a new host could be dropped, or flushed with the old host's input.
    if (!connection_ && !just_looked_) {
        follow_local_hosts();
    }
    if (lingering_) {
        silence_.set(lingering_silence);
    }
    if (pty::Transport* host = audience()) {
        send(line_check_.to_host(bytes, *host));
    }
}

void Port::send(ByteSpan bytes) {
    pty::Transport* const host = audience();
    if (host == nullptr) {
        return;
    }
    if (!output_.empty()) {
        const std::size_t done = host->take_purge() ? output_.size() : host->write(output_);
        output_.erase(output_.begin(), output_.begin() + static_cast<std::ptrdiff_t>(done));
    }
    if (output_.empty()) {
        overflowing_ = false;
        bytes = bytes.subspan(bytes.empty() ? 0 : host->write(bytes));
        if (bytes.empty()) {
            return;
        }
        host->take_purge();  // an earlier one does not concern these bytes
    }
    const std::size_t kept = std::min(bytes.size(), most_output - output_.size());
    append(output_, bytes.first(kept));
    if (kept < bytes.size() && !std::exchange(overflowing_, true)) {
        callbacks_.on_note("the host on " + host->name() +
                           " is not reading; output is dropped until it does");
    }
}

void Port::follow(const KitState& kit) {
    const KitState before = std::exchange(kit_, kit);
    just_looked_ = false;
    line_check_.set_garble(kit.garble);
    if (kit.baud != line_check_.baud()) {
        line_check_.set_baud(kit.baud);
        if (local_) {
            local_->set_kit_baud(kit.baud);
        }
    }
    if (kit.cooked != before.cooked && local_) {
        local_->set_cooked(kit.cooked);
    }

    const bool was_muted = muted_;
    if (kit.activity == KitState::Activity::idle && leftovers_.empty()) {
        answers_due_ = muted_ = false;
    }
    if (was_muted && (!muted_ || kit.activity != before.activity)) {
        await_input();
    }
}

}  // namespace vkit
