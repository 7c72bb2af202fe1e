#include "controllers/s02/manual/firmware.hpp"

#include <algorithm>

#include "controllers/s02/flash_driver.hpp"
#include "controllers/s02/lost_bytes.hpp"

namespace vkit::s02::manual {
namespace {

/// The power-up sequence runs at the very end of the boot, and needs no longer than this.
constexpr Duration power_up_time = 100us;

}  // namespace

Firmware::Firmware(const Model& model, const Settings& settings)
    : Firmware({.choices = settings.own_choices<Choices>(),
                .boot_time = settings.boot_time,
                .reboot_ack = settings.reboot_ack,
                .accept_lowercase = settings.accept_lowercase,
                .ascii_report_address = settings.ascii_report_address},
               {}) {
    const Choices& choices = program_.choices;
    program_.commands = &command_table(model, choices.disable_command, choices.block_upload);
}

ReceiveBuffer Firmware::receive_buffer() const {
    return {static_cast<std::size_t>(program_.choices.receive_buffer),
            ReceiveBuffer::WhenFull::drops_the_byte};
}

void Firmware::power_off() {
    *this = Firmware(program_, notes_);
}

void Firmware::reset(Io& io) {
    const bool commanded = activity_ == Activity::draining;
    power_off();
    step_ = Step::power_up;
    activity_ = commanded ? Activity::rebooting : Activity::none;
    boot_ends_ = io.clock + program_.boot_time;
    if (commanded) {
        reboot_watch_.begin();
    }

    lose_received(io, reboot_watch_);
    io.hardware.transmitter.reset(boot_ends_);
    for (int index = 0; index < switch_count; ++index) {
        io.display(DisplayWrite::Kind::blank, index);
    }
    busy_until_ = io.clock = boot_ends_ - power_up_time;
}

void Firmware::receive(const Io& io, Byte byte) {
    if (booting(io.out.now)) {
        lose_arrival(io, reboot_watch_, byte);
        return;
    }
    io.hardware.received.put(byte, io.out);
    notes_.see_backlog(io);
}

Time Firmware::run(Io& io) {
    Time wake{};
    do {
        if (std::exchange(waited_for_room_, false)) {
            pass_tick_ = io.last_tick();
        }
        // The steps of a pass follow one another until one of them takes time.
        do {
            step_ = take_step(io);
            waited_for_room_ = io.hardware.transmitter.overfull();
        } while (step_ > Step::commands && io.clock == io.out.now && !waited_for_room_);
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
    case Step::power_up:
        power_up(io);
        return Step::commands;
    case Step::idle:
        if (!contacts_changed(io.hardware)) {
            catch_up_scans(io.clock - 1ns);
        }
        [[fallthrough]];
    case Step::commands:  // 1
        if (serve_host(io)) {
            // A reboot has already moved on to the power-up.
            return step_ == Step::power_up ? Step::power_up : Step::commands;
        }
        return Step::scan;
    case Step::scan:  // 2
        pass_tick_ = io.last_tick();
        scan_switches(io);
        return Step::timer1;
    case Step::timer1:  // 3
        check_timer(io, 0);
        return Step::timer2;
    case Step::timer2:  // 4
        check_timer(io, 1);
        return Step::press1;
    case Step::press1:  // 5
        check_press(io, 0);
        return Step::press2;
    case Step::press2:  // 6
        check_press(io, 1);
        return Step::release1;
    case Step::release1:  // 7
        check_release(io, 0);
        return Step::release2;
    case Step::release2:  // 8
        check_release(io, 1);
        return Step::report_image1;
    case Step::report_image1:  // 9
        report_image(io, 0);
        return Step::load_image1;
    case Step::load_image1:
        load_image(io, 0);
        return Step::report_image2;
    case Step::report_image2:  // 10
        report_image(io, 1);
        return Step::load_image2;
    case Step::load_image2:
        load_image(io, 1);
        return Step::backlight;
    case Step::backlight:  // 11
        check_backlight(io);
        break;
    }
    return Step::idle;  // 12, without the passes that would find nothing to do
}

void Firmware::power_up(Io& io) {
    unprotect_flash(io);
    const SetupBlock setup = SetupBlock::decode(read_block_bytes(io, setup_address));
    loops_.power_up(io, 0, first_address);
    loops_.power_up(io, 1, setup.valid() ? setup.switch2_start : first_address + 1);
    update_level(io, setup.valid() ? setup.level : io.model.default_level);

    report_ready(io);
    notes_.see_boot(io, loops_);
    if (std::exchange(activity_, Activity::none) == Activity::rebooting) {
        io.hardware.transmitter.owe_all();
    }

    io.clock = boot_ends_;
    io.display(DisplayWrite::Kind::start, 0);
    next_scan_ = boot_ends_ + spec.scan_period;
    next_flip_ = boot_ends_ + backlight_cycle;
}

void Firmware::catch_up_scans(Time now) {
    if (step_ == Step::idle && busy_until_ <= now && next_scan_ <= now) {
        next_scan_ = next_on_grid(boot_ends_, spec.scan_period, now);
    }
}

void Firmware::scan_switches(const Io& io) {
    if (io.clock < next_scan_) {
        return;
    }
    next_scan_ = next_on_grid(boot_ends_, spec.scan_period, io.clock);
    for (int index = 0; index < switch_count; ++index) {
        const bool closed = io.hardware.contacts[index].closed();
        keys_[index] = {.closed = closed, .changed = closed != keys_[index].closed};
    }
}

void Firmware::check_timer(Io& io, int index) {
    if (loops_.channel(index).expires <= pass_tick_) {
        report_expiry(io, index);
        loops_.expire(io, index);
    }
}

void Firmware::check_press(Io& io, int index) {
    if (keys_[index].closed && std::exchange(keys_[index].changed, false)) {
        report_press(io, index);
        notes_.see_press(io, loops_, index);
        loops_.press(io, index);
    }
}

void Firmware::check_release(const Io& io, int index) {
    if (std::exchange(keys_[index].changed, false)) {
        report_release(io, index);
    }
}

void Firmware::report_image(const Io& io, int index) const {
    const LoopEngine::Channel& channel = loops_.channel(index);
    const bool is_blank_start =
        channel.change == LoopEngine::Cause::power_up && channel.block.address == 0;
    if (channel.change && (!is_blank_start || program_.choices.report_blank_start)) {
        report_address(io, index, channel.address, channel.change == LoopEngine::Cause::timer,
                       program_.ascii_report_address);
    }
}

void Firmware::load_image(Io& io, int index) {
    if (loops_.channel(index).change) {
        read_flash(io, image_offset(loops_.channel(index).address), io.image());
        io.display(DisplayWrite::Kind::image, index);
        update_backlight(io, index);
        loops_.image_loaded(index, pass_tick_);
    }
}

void Firmware::check_backlight(Io& io) {
    if (io.clock < next_flip_) {
        return;
    }
    next_flip_ = next_on_grid(boot_ends_, backlight_cycle, io.clock);
    on_cycle_ = !on_cycle_;
    for (int index = 0; index < switch_count; ++index) {
        update_backlight(io, index);
    }
}

void Firmware::update_backlight(Io& io, int index) const {
    const LedCodes& leds = loops_.channel(index).leds;
    io.display(DisplayWrite::Kind::backlight, index, on_cycle_ ? leds.on_cycle : leds.off_cycle);
}

void Firmware::update_level(Io& io, int level) {
    for (int index = 0; index < switch_count; ++index) {
        io.display(DisplayWrite::Kind::level, index, low_byte(level));
    }
}

}  // namespace vkit::s02::manual
