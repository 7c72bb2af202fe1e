#include "controllers/s02/v1_9/firmware.hpp"

#include "controllers/s02/flash_driver.hpp"
#include "controllers/s02/lost_bytes.hpp"
#include "controllers/s02/v1_9/flash_layout.hpp"

namespace vkit::s02::v1_9 {
namespace {

/// Assumed: it depends on the compiler's start-up code.
constexpr Duration time_without_uart = 5ms;
constexpr Duration boot_wait = 50ms;

}  // namespace

/// Whatever waited in either buffer is lost.
void Firmware::reset(Io& io) {
    const bool commanded = activity_ == Activity::rebooting;
    power_off();
    step_ = Step::set_up;
    listens_from_ = io.clock + time_without_uart;
    if (commanded) {
        activity_ = Activity::rebooting;
        reboot_watch_.begin();
    }

    lose_received(io, reboot_watch_);
    io.hardware.transmitter.reset(listens_from_ + boot_wait);
    for (int index = 0; index < switch_count; ++index) {
        io.display(DisplayWrite::Kind::blank, index);
    }
    busy_until_ = io.clock = listens_from_ + boot_wait;
}

void Firmware::receive(const Io& io, Byte byte) {
    if (io.out.now < listens_from_) {
        lose_arrival(io, reboot_watch_, byte);
    } else {
        io.hardware.received.put(byte, io.out);
    }
}

Time Firmware::wake_time(const Hardware& hardware) const {
    if (step_ == Step::off || hardware.transmitter.overfull()) {
        return never;
    }
    if (!hardware.received.empty()) {
        return busy_until_;
    }
    if (step_ != Step::idle) {
        return timeout_at_ != never ? timeout_at_ : busy_until_;
    }
    // A scan that comes late moves all those after it, so it is run even if it will find nothing.
    const bool scan_counts = contacts_changed(hardware) || next_scan_ <= busy_until_;
    return std::max(busy_until_, std::min(scan_counts ? next_scan_ : never, loops_.next_timer()));
}

Time Firmware::run(Io& io) {
    Time wake{};
    do {
        if (loops_.has_work()) {
            loops_.work(io);
        } else {
            step_ = take_step(io);
        }
        busy_until_ = io.clock;
        wake = wake_time(io.hardware);
    } while (wake <= io.out.now);
    return wake;
}

/// Does the present step, and returns the next.
Firmware::Step Firmware::take_step(Io& io) {
    switch (step_) {
    case Step::off:
        return Step::off;
    case Step::set_up:
        set_up(io);
        return Step::ready;
    case Step::ready:
        next_scan_ = io.last_tick() + spec.scan_period;
        report_ready(io);
        if (std::exchange(activity_, Activity::none) == Activity::rebooting) {
            io.hardware.transmitter.owe_all();
        }
        return Step::command;
    case Step::idle:
        if (!contacts_changed(io.hardware)) {
            catch_up_scans(io.clock - 1ns);
        }
        [[fallthrough]];
    case Step::command:
        if (serve_host(io)) {
            // A reboot has already moved on to the set-up.
            return step_ == Step::set_up ? Step::set_up : Step::command;
        }
        return Step::scan;
    case Step::scan:
        return io.clock >= next_scan_ ? Step::key1 : Step::loop1;
    case Step::key1:
        scan_key(io, 0);
        return Step::key2;
    case Step::key2:
        scan_key(io, 1);
        return Step::end_scan;
    case Step::end_scan:
        next_scan_ = io.last_tick() + spec.scan_period;
        return Step::loop1;
    case Step::loop1:
        loops_.check_loop(io, 0);
        return Step::loop2;
    case Step::loop2:
        loops_.check_loop(io, 1);
        return Step::blink;
    case Step::blink:
        loops_.check_blink(io, 0);
        loops_.check_blink(io, 1);
        break;
    }
    return Step::idle;  // for the passes that would find nothing to do
}

/// A setup block is obeyed, unchecked, unless its first byte is erased.
void Firmware::set_up(Io& io) {
    io.display(DisplayWrite::Kind::start, 0);
    unprotect_flash(io);
    const SetupBlock setup = SetupBlock::decode(read_block(io, setup_address));
    const bool has_setup = high_byte(setup.address) != 0xFF;
    update_level(io, has_setup ? setup.level : io.model.default_level_1_9);
    loops_.power_up(io, has_setup ? setup.switch2_start : first_address + 1);
}

/// The scans that would have found nothing are never run.
void Firmware::catch_up_scans(Time now) {
    if (step_ == Step::idle && busy_until_ < next_scan_ && next_scan_ <= now) {
        next_scan_ = next_on_grid(next_scan_, spec.scan_period, now);
    }
}

void Firmware::see_contact(const Io& io, int index, bool closed) {
    catch_up_scans(io.out.now);
    if (closed == io.hardware.contacts[index].closed() || step_ < Step::idle) {
        return;
    }
    if (stopped_by_ && closed) {
        io.out.warn(WarningCode::keys_stopped,
                    {"the press of switch {} is not reported, because command {2} stopped the key "
                     "scan of firmware 1.9; after erasing, downloading or disabling execution, "
                     "send 24",
                     index + 1, *stopped_by_});
    } else if (!stopped_by_ && !closed && !closed_[index] &&
               !std::exchange(noted_missed_press_, true)) {
        io.out.emit(
            Note{{"switch {} closed and opened again between two scans, and that went "
                  "unseen; firmware 1.9 scans every {}",
                  index + 1, spec.scan_period}});
    }
}

void Firmware::scan_key(Io& io, int index) {
    const bool closed = io.hardware.contacts[index].closed();
    if (std::exchange(closed_[index], closed) == closed) {
        return;
    }
    if (closed) {
        loops_.press(io, index);
    } else {
        report_release(io, index);
    }
}

void Firmware::stop_timers(Byte command) {
    loops_.stop_timers();
    next_scan_ = never;
    stopped_by_ = command;
}

/// Only the low three bits count.
void Firmware::update_level(Io& io, int level) {
    for (int index = 0; index < switch_count; ++index) {
        io.display(DisplayWrite::Kind::level, index, low_byte(level & SetupBlock::max_level));
    }
}

}  // namespace vkit::s02::v1_9
