#include "emulator/host_line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"

namespace vkit {

void HostLine::send(Bytes bytes, InputSource sender) {
    if (hardware_.unsent() + inputs_.bytes_waiting() + bytes.size() > most_unsent) {
        throw InputError(fmt::format("no more than {} MiB may wait for the wire; let time pass",
                                     most_unsent >> 20));
    }
    if (bytes.empty()) {
        return;
    }
    timeline_.branch();
    const bool goes_on = sender == speaker_ && !inputs_.any_waiting_from(sender);
    if (host_held_ || (in_use() ? goes_on : !inputs_.any_waiting())) {
        put_on_wire(std::move(bytes), sender);
    } else {
        inputs_.add_waiting(sender, std::move(bytes));
    }
}

void HostLine::hold_host(bool held) {
    host_held_ = held;
    speaker_ = held ? InputSource::script : speaker_;
}

void HostLine::take_input() {
    if (host_held_ || timeline_.rewound()) {
        return;
    }
    if (cable_.between_hosts()) {
        // A long run has no flush, yet the next host's turn may come within it.
        outgoing_.clear();
        cable_.follow(kit_state());
    }
    if (shared() && !in_use()) {
        speaker_ = inputs_.first_waiting().value_or(InputSource::script);
        while (inputs_.first_waiting() == speaker_) {
            put_on_wire(inputs_.take_waiting(), speaker_);
        }
    }
    const std::size_t wire_room = cable_.wire_room();
    std::size_t room = hardware_.unsent() > wire_room / 2 ? 0 : wire_room - hardware_.unsent();
    if (shared()) {
        // Only the kit can tell where the host's command ends, so it gets a byte at a time.
        room = speaker_ == InputSource::host && expects_more() ? 1 : 0;
    }
    if (const ByteSpan bytes = room > 0 ? cable_.read(room) : ByteSpan(); !bytes.empty()) {
        put_on_wire({bytes.begin(), bytes.end()}, InputSource::host);
    }
}

void HostLine::put_on_wire(Bytes bytes, InputSource sender) {
    speaker_ = sender;
    ++write_count_;
    timeline_.apply(input::Send{std::move(bytes)});
}

void HostLine::flush() {
    cable_.write(outgoing_);
    outgoing_.clear();
    if (std::exchange(unplugs_followed_, hardware_.unplug_count()) != hardware_.unplug_count()) {
        cable_.set_plugged(false);
    }
    cable_.set_plugged(hardware_.plugged());
    cable_.follow(kit_state());
}

Cable::KitState::Activity HostLine::activity() const {
    using enum Cable::KitState::Activity;
    if (speaker_ != InputSource::host || !busy()) {
        return idle;
    }
    // A command is also unfinished while the kit is held up by its own output, but then the next
    // byte is never far off.
    constexpr Duration longer_than_a_byte = 2ms;
    const Time deadline = hardware_.next_deadline();
    if (deadline > hardware_.now() + longer_than_a_byte && starved()) {
        return in_use() ? awaiting_bytes : idle;
    }
    return deadline != never || in_use() ? answering : idle;
}

Cable::KitState HostLine::kit_state() const {
    const Settings& settings = hardware_.board().settings();
    return {.baud = hardware_.board().baud(),
            .garble = settings.garble_on_baud_mismatch,
            .cooked = settings.cooked_port,
            .activity = activity()};
}

bool HostLine::busy() const {
    return hardware_.unsent() > 0 || hardware_.board().host_is_waiting() || starved();
}

bool HostLine::expects_more() const {
    const Board& board = hardware_.board();
    bool setting_up = false;
    for (int unit = 0; unit < board.unit_count() && hardware_.unsent() == 0; ++unit) {
        setting_up |= board.unit_state(unit).in_setup;
    }
    return setting_up || starved();
}

Duration HostLine::patience() const {
    constexpr Duration time_to_refuse = 100ms;
    return std::max<Duration>(1s, hardware_.board().firmware().longest_timeout + time_to_refuse);
}

bool HostLine::in_use() const {
    return hardware_.unsent() > 0 ||
           (hardware_.now() - last_progress_ < patience() && (busy() || expects_more()));
}

bool HostLine::mid_command() const {
    return hardware_.unsent() > 0 || (starved() && hardware_.next_deadline() != never);
}

bool HostLine::awaits_host() const {
    return serving_host() && expects_more() && hardware_.next_deadline() != never &&
           cable_.status().host_attached;
}

bool HostLine::has_wait_to_note(bool paused) const {
    if (timeline_.rewound()) {
        return false;
    }
    return paused ? !pause_noted_ && speaker_ == InputSource::host && hardware_.unsent() > 0
                  : !unfinished_noted_ && starved();
}

void HostLine::note_wait(bool paused) {
    constexpr Duration worth_a_note = 250ms;
    pause_noted_ = pause_noted_ && paused;
    if (has_wait_to_note(false) && hardware_.now() - last_progress_ >= worth_a_note) {
        unfinished_noted_ = true;
        const CommandRead command = *hardware_.board().unfinished_command();
        journal_.note(fmt::format("waiting for the rest of a command, after {} of its bytes: {}",
                                  command.wire.size(), command.meaning()));
    }
    if (!paused || !has_wait_to_note(true)) {
        standstill_.first = never;
    } else if (standstill_.first != hardware_.now()) {
        // A script that moves the clock itself needs no telling.
        standstill_ = {hardware_.now(), WallClock::now()};
    } else if (WallClock::now() - standstill_.second >= worth_a_note) {
        pause_noted_ = true;
        journal_.note("the kit is paused, so the host's bytes wait; resume or advance it");
    }
}

void HostLine::on_event(const Event& event) {
    if (const auto* sent = event.as<ByteSent>()) {
        outgoing_.push_back(sent->value);
    } else if (event.as<ByteReceived>() != nullptr || event.as<Reply>() != nullptr) {
        last_progress_ = event.time;
        unfinished_noted_ = false;
    }
}

void HostLine::on_jump() {
    unplugs_followed_ = hardware_.unplug_count();
    last_progress_ = hardware_.now();
    unfinished_noted_ = false;
}

}  // namespace vkit
