#include "bench/host_line.hpp"

#include <fmt/core.h>

namespace vkit {
namespace {

/// No more of the host's bytes are taken than this, so that the rest holds the host back.
constexpr std::size_t wire_room = 1024;

}  // namespace

void HostLine::take_input() {
    if (rig_.unsent() > wire_room / 2) {
        return;
    }
    const ByteSpan bytes = cable_.read(wire_room - rig_.unsent());
    if (!bytes.empty()) {
        timeline_.apply(input::Send{{bytes.begin(), bytes.end()}});
    }
}

void HostLine::flush() {
    cable_.write(outgoing_);
    outgoing_.clear();
    if (std::exchange(unplugs_followed_, rig_.unplug_count()) != rig_.unplug_count()) {
        cable_.set_plugged(false);
    }
    cable_.set_plugged(rig_.plugged());
    cable_.set_line(rig_.board().baud(), rig_.board().settings().garble_on_baud_mismatch);
}

bool HostLine::mid_command() const {
    return rig_.unsent() > 0 ||
           (rig_.next_deadline() != never && rig_.board().unfinished_command());
}

bool HostLine::has_wait_to_note() const {
    return !wait_noted_ && !timeline_.rewound() && rig_.board().unfinished_command();
}

void HostLine::note_wait() {
    constexpr Duration patience = 250ms;
    if (has_wait_to_note() && rig_.now() - last_received_ >= patience) {
        wait_noted_ = true;
        const CommandRead command = *rig_.board().unfinished_command();
        journal_.note(fmt::format("waiting for the rest of a command, after {} of its bytes: {}",
                                  command.wire.size(), command.meaning()));
    }
}

void HostLine::on_event(const Event& event) {
    if (const auto* sent = event.as<ByteSent>()) {
        outgoing_.push_back(sent->value);
    } else if (event.as<ByteReceived>() != nullptr) {
        last_received_ = event.time;
        wait_noted_ = false;
    }
}

void HostLine::on_jump() {
    unplugs_followed_ = rig_.unplug_count();
    last_received_ = rig_.now();
    wait_noted_ = false;
}

}  // namespace vkit
