#include "bench/bench.hpp"

#include <fmt/core.h>

#include "bench/pacer.hpp"
#include "devices/uart.hpp"
#include "rig/fault_state.hpp"

namespace vkit {
namespace {

/// The wall time after which a long run gives way.
constexpr Duration bench_turn = 2ms;

/// No more of the host's bytes are taken than this, so that the rest holds the host back.
constexpr std::size_t wire_room = 1024;
/// Half of that room lasts 44 ms at the highest rate, so the wire never runs dry between top-ups.
constexpr Duration top_up_interval = 20ms;

bool erases_flash(const Event& event, const Kit& kit) {
    const auto* command = event.as<CommandRead>();
    return command != nullptr && kit.controller != Controller::c1603 &&
           trigger_of(*command) == Fault::Trigger::erase;
}

}  // namespace

bool Bench::run_toward(Time limit, bool listen) {
    const WallTime end_of_turn = WallClock::now() + bench_turn;
    for (bool first = true; now() < limit; first = false) {
        // Asking a quiet port costs more than running a second.
        if (listen && (first || rig_.unsent() > 0)) {
            take_input();
        }
        run_rig(std::min(limit, end_of_slice()));
        if (now() < limit && WallClock::now() > end_of_turn) {
            return false;
        }
    }
    return true;
}

Time Bench::end_of_slice() const {
    if (probing() || rig_.unsent() > 0) {
        return now() + top_up_interval;
    }
    return std::max(rig_.next_deadline(), now() + 1s);
}

bool Bench::skip_host_wait() {
    const WallTime end_of_turn = WallClock::now() + bench_turn;
    Time next_top_up = now() + top_up_interval;
    while (rig_.host_is_waiting()) {
        if (now() >= next_top_up) {
            take_input();
            next_top_up = now() + top_up_interval;
            if (WallClock::now() > end_of_turn) {
                return false;
            }
        }
        // The host waits at least until the last of its bytes is on the line.
        const auto queued = static_cast<std::int64_t>(board().unsent());
        const Duration wire_time =
            Duration(1s) * UartLine::bits_per_byte / board().baud() * (queued - 1);
        const Time stop = std::max(rig_.next_deadline(), std::min(now() + wire_time, next_top_up));
        if (!may_skip_to(stop)) {
            break;
        }
        run_rig(stop);
    }
    return true;
}

/// A command that lacks bytes may send its 61, but beyond that skipping would invent a timeout.
bool Bench::may_skip_to(Time deadline) {
    constexpr Duration time_to_acknowledge = 2ms;
    if (deadline > end_of_time) {
        return false;
    }
    if (board().unsent() > 0 || !board().unfinished_command()) {
        starved_since_ = never;
        return true;
    }
    starved_since_ = std::min(starved_since_, now());
    return deadline <= starved_since_ + time_to_acknowledge;
}

void Bench::run_rig(Time limit) {
    stay_in_the_past();
    rig_.run_until(limit, *this);
    unwritten_ = true;
    if (history_.wants_copy(now())) {
        keep_copy();
    }
}

void Bench::take_input() {
    if (rig_.unsent() > wire_room / 2) {
        return;
    }
    const ByteSpan bytes = cable_.read(wire_room - rig_.unsent());
    if (!bytes.empty()) {
        apply(input::Send{{bytes.begin(), bytes.end()}});
    }
}

void Bench::apply(Input input) {
    rig_.check(input);
    stay_in_the_past();
    if (history_.wants_copy(now())) {
        keep_copy();
    }
    if (recorder_) {
        recorder_->input(rig_, input);
    }
    rig_.apply(input, *this);
    unwritten_ = true;
    history_.add_input(now(), std::move(input));
}

bool Bench::mid_command() const {
    return rig_.unsent() > 0 || (rig_.next_deadline() != never && board().unfinished_command());
}

void Bench::flush() {
    // A glance at the past leaves the flash file and the host in the present.
    if (!present_) {
        if (flash_) {
            flash_->save(board());
        }
        cable_.write(outgoing_);
        outgoing_.clear();
        follow_rig_with_cable();
    }
    journal_.flush_listeners();
}

void Bench::follow_rig_with_cable() {
    if (std::exchange(unplugs_followed_, rig_.unplug_count()) != rig_.unplug_count()) {
        cable_.set_plugged(false);
    }
    cable_.set_plugged(rig_.plugged());
    cable_.set_line(board().baud(), board().settings().garble_on_baud_mismatch);
}

void Bench::do_chores() {
    constexpr Duration patience = 250ms;
    write_out(false);
    unwritten_ = false;
    if (command_to_note() && now() - last_received_ >= patience) {
        unfinished_noted_ = true;
        const CommandRead command = *board().unfinished_command();
        note(fmt::format("waiting for the rest of a command, after {} of its bytes: {}",
                         command.wire.size(), command.meaning()));
    }
}

bool Bench::has_chores() const {
    return (unwritten_ && (vcd_ || recorder_)) || (!pace_.paused && command_to_note());
}

bool Bench::command_to_note() const {
    return !unfinished_noted_ && !present_ && board().unfinished_command();
}

void Bench::on_event(const Event& event) {
    if (const auto* sent = event.as<ByteSent>()) {
        outgoing_.push_back(sent->value);
    } else if (event.as<ByteReceived>() != nullptr) {
        last_received_ = event.time;
        unfinished_noted_ = false;
        return;
    } else if (erases_flash(event, board().kit())) {
        // What a host stores next is not the project's.
        screen_names_ = std::make_shared<ScreenNames>();
    }
    journal_.add(event);
    if (recorder_) {
        recorder_->on_event(event);
    }
}

void Bench::on_edge(const Edge& edge) {
    probe_.on_edge(edge);
    if (vcd_) {
        vcd_->on_edge(edge);
    }
}

SignalGroups Bench::probes() const {
    SignalGroups groups = probe_.probes();
    if (vcd_) {
        groups.add(vcd_->probes());
    }
    return groups;
}

void Bench::note(std::string text) {
    journal_.add(now(), TrafficRow::Kind::note, std::move(text));
}

void Bench::warn(const Warning& warning) {
    journal_.add({now(), 0, warning});
}

void Bench::fail(const std::string& problem) {
    failed_ = true;
    journal_.add(now(), TrafficRow::Kind::error, problem);
}

BenchStatus Bench::status() const {
    const Cable::Status cable = cable_.status();
    BenchStatus status{.port = cable.port,
                       .host_attached = cable.host_attached,
                       .paused = pace_.paused,
                       .speed = pace_.speed,
                       .fast_link = pace_.fast_link,
                       .choice = choice_,
                       .remarks = remarks_,
                       .project_error = project_error_,
                       .flash = options_.flash.value_or(""),
                       .recording = recorder_ ? recording_ : ""};
    for (const Fault& fault : rig_.faults()) {
        status.faults.push_back(fault.text);
    }
    for (const auto& [name, rig] : snapshots_) {
        status.snapshots.push_back({name, rig.now()});
    }
    return status;
}

}  // namespace vkit
