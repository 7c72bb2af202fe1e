// Hosts coming and going.
#include <utility>

#include "pty/port.hpp"

namespace vkit {

void Port::follow_local_hosts() {
    if (!take_local_changes() || attached()) {
        return;
    }
    output_.clear();
    const std::size_t earlier = leftovers_.size();
    keep_leftovers(*local_);
    const bool kept = leftovers_.size() > earlier;
    muted_ = muted_ || answers_due_;
    // If a host came meanwhile, some of those bytes may be its own.
    if (take_local_changes() && attached()) {
        muted_ = muted_ && !kept;
    }
}

bool Port::take_local_changes() {
    if (!local_) {
        return false;
    }
    const std::vector<pty::LocalTransport::Change> changes = local_->take_changes();
    for (const auto change : changes) {
        if (change == pty::LocalTransport::Change::closed) {
            callbacks_.on_note("the host closed " + local_->name());
        } else if (connection_ && !connection_->hung_up()) {
            callbacks_.on_note("a host opened " + local_->name() + ", and must wait: the host on " +
                               connection_->name() + " has the kit");
        } else {
            callbacks_.on_note("a host opened " + local_->name());
            host_arrived();
        }
    }
    unattributed_ = false;
    return !changes.empty();
}

void Port::host_arrived() {
    had_host_ = true;
    lingering_.reset();
    output_.clear();
    line_check_.host_arrived();
    muted_ = muted_ || (answers_due_ && !unattributed_);
    await_input();
}

/// False if there is no room for them all.
bool Port::keep_leftovers(pty::Transport& departed) {
    for (Bytes bytes; leftovers_.size() < pty::max_ahead; bytes.clear()) {
        if (!departed.read(bytes, pty::chunk_size)) {
            return true;
        }
        if (!bytes.empty()) {
            line_check_.to_kit(bytes, departed, [] {});
            append(leftovers_, bytes);
            muted_ = true;
            await_input();
        }
    }
    return false;
}

void Port::answer(os::TcpListener& listener, pty::SocketProtocol protocol) {
    auto newcomer = pty::Connection::accept(loop_, listener, stream_callbacks());
    if (!newcomer) {
        return;
    }
    if (const std::optional<std::string> reason = reason_to_refuse()) {
        callbacks_.on_note("refused a host on " + newcomer->name() + ": " + *reason);
        newcomer->reset_at_close();
        return;
    }
    connection_ = std::move(newcomer);
    connection_->start(protocol, line_check_.baud());
    callbacks_.on_note("a host connected from " + connection_->name());
    host_arrived();
}

std::optional<std::string> Port::reason_to_refuse() {
    if (!plugged_) {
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

void Port::end_connection() {
    take_local_changes();
    if (connection_->from_browser()) {
        callbacks_.on_note("dropped the host on " + connection_->name() +
                           ": it opened with an HTTP or TLS request, as a web browser does; none "
                           "of it reached the kit");
        std::exchange(connection_, nullptr)->reset_at_close();
    } else {
        callbacks_.on_note("the host on " + connection_->name() + " disconnected");
        lingering_ = std::move(connection_);
        silence_.set(lingering_silence);
    }
    muted_ = muted_ || answers_due_;
    if (pty_in_use()) {
        host_arrived();
    }
    await_input();
}

void Port::set_plugged(bool plug) {
    if (plug == plugged_) {
        return;
    }
    if (plug) {
        open_local();
        plugged_ = true;
        callbacks_.on_note("plugged in again as " + (local_ ? local_->name() : status().port));
        await_input();
        if (published_) {
            publish();
        }
        return;
    }
    if (link_) {
        link_->remove();
    }
    if (options_.usb != nullptr) {
        options_.usb->unplug();
    }
    if (connection_) {
        std::exchange(connection_, nullptr)->reset_at_close();
    }
    plugged_ = false;
    lingering_.reset();
    local_.reset();
    output_.clear();
    leftovers_.clear();
    answers_due_ = muted_ = false;
    callbacks_.on_note("unplugged");
}

}  // namespace vkit
