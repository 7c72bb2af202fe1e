#include "controllers/s02/machine.hpp"

#include <algorithm>

#include "controllers/s02/inspection.hpp"
#include "controllers/s02/manual/firmware.hpp"
#include "controllers/s02/refreshed_displays.hpp"
#include "controllers/s02/spi_displays.hpp"
#include "controllers/s02/v1_9/firmware.hpp"
#include "core/error.hpp"

namespace vkit::s02 {
namespace {

/// Wires a firmware to its chips, and runs them from one deadline to the next.
template <class Displays, class Firmware>
class S02Machine final : public Machine {
public:
    S02Machine(const Kit& kit, const Settings& settings, Memory flash)
        : parts_{*kit.parts[0], *kit.parts[1]},
          firmware_(Displays::model, settings),
          hardware_{.received = firmware_.receive_buffer(),
                    .transmitter = Transmitter(wire::uart_tx, Firmware::spec.tick),
                    .flash = Sst25vf080b(std::move(flash))} {
        Observer nobody;
        Outputs out(nobody, Time{});
        set_power(true, out);
    }

    std::unique_ptr<Machine> clone() const override { return std::make_unique<S02Machine>(*this); }

    /// What falls on one instant happens in this order: an LCD row, a byte's arrival, the tick, the
    /// end of a display write, the main program.
    void run_until(Time limit, Outputs& out) override {
        Io surroundings = io(out);
        Time wake = firmware_.wake_time(hardware_);
        for (Time now = next_step(wake); now <= limit; now = next_step(wake)) {
            out.now = now;
            if (out.probing()) {
                displays_.catch_up(limit, out);
            }
            if (rx_line_.next_arrival() == now) {
                const Byte byte = rx_line_.take(out);
                out.emit(ByteReceived{byte});
                firmware_.receive(surroundings, byte);
            }
            hardware_.transmitter.run(out);
            while (next_display_write() == now) {
                displays_.catch_up(limit, out);
                finish_display_write(out);
            }
            wake = firmware_.wake_time(hardware_);
            if (wake <= now) {
                surroundings.clock = now;
                wake = firmware_.run(surroundings);
            }
        }
        out.now = limit;
        displays_.catch_up(limit, out);
    }

    Time next_deadline(Time now) const override {
        return std::min(next_step(firmware_.wake_time(hardware_)), displays_.settles_at(now));
    }

    void send(Time now, ByteSpan bytes) override { rx_line_.send(now, bytes); }
    std::size_t unsent() const override { return rx_line_.queued(); }
    int baud() const override { return s02::baud; }

    bool host_is_waiting() const override {
        return !rx_line_.idle() || !hardware_.received.empty() || firmware_.running_command() ||
               hardware_.transmitter.owing();
    }

    void set_contact(int index, bool closed, Outputs& out) override {
        firmware_.see_contact(io(out), index, closed);
        hardware_.contacts[index].set(closed, out);
    }

    void set_power(bool on, Outputs& out) override {
        if (on) {
            Io surroundings = io(out);
            firmware_.reset(surroundings);
            return;
        }
        firmware_.power_off();
        hardware_.received.clear();
        hardware_.transmitter.reset(out.now);
        hardware_.display_writes.clear();
        hardware_.flash.power_cycle(out.now);
        displays_ = Displays(Firmware::drive);
        for (int index = 0; index < switch_count; ++index) {
            trace_leds(wire::first_led + index * signals_per_backlight, {}, out);
        }
    }

    void set_erase_time(std::optional<Duration> time) override {
        hardware_.flash.set_chip_erase_time(time.value_or(Sst25vf080b::typical_chip_erase_time));
    }

    Screen screen(int index) const override {
        Screen screen = displays_.screen(index, parts_[index]);
        const LedCodes leds = firmware_.blink(index);
        screen.blink = Blink::between(Displays::colour_of(leds.on_cycle, parts_[index]),
                                      Displays::colour_of(leds.off_cycle, parts_[index]));
        screen.pressed = hardware_.contacts[index].closed();
        screen.address = firmware_.address(index);
        return screen;
    }

    std::optional<CommandRead> unfinished_command() const override {
        return firmware_.unfinished_command();
    }

    std::vector<Signal> signals() const override {
        std::vector<Signal> signals{
            {"uart_rx", SignalGroup::uart, true},
            {"uart_tx", SignalGroup::uart, true},
            {"flash_ce", SignalGroup::flash, true},
            {"flash_sck", SignalGroup::flash, false},
            {"flash_si", SignalGroup::flash, false},
            {"flash_so", SignalGroup::flash, true},
            {"contact1", SignalGroup::contacts, hardware_.contacts[0].closed()},
            {"contact2", SignalGroup::contacts, hardware_.contacts[1].closed()}};
        displays_.add_signals(signals);
        return signals;
    }

    std::vector<PropertyGroup> inspect(Time now) const override {
        return firmware_.inspect(hardware_, now);
    }

    UnitState unit_state(int /*unit*/) const override {
        return {.conditions = firmware_.conditions()};
    }

    const Memory& storage(int /*unit*/) const override { return hardware_.flash.cells(); }
    const Memory* stuck_bits() const override { return &hardware_.flash.stuck_bits(); }

    std::vector<StoredPage> pages(int unit) const override {
        return list_pages(Displays::model, storage(unit),
                          [&](Byte code) { return Displays::colour_of(code, parts_[0]); });
    }

private:
    Io io(const Outputs& out) {
        return {Displays::model, strays_, hardware_, out, &Displays::write_time, out.now};
    }

    Time next_display_write() const {
        return hardware_.display_writes.empty() ? never : hardware_.display_writes.front().done;
    }

    Time next_step(Time firmware_wakes) const {
        const Time serial =
            std::min(rx_line_.next_arrival(), hardware_.transmitter.next_deadline());
        return std::min(serial, std::min(next_display_write(), firmware_wakes));
    }

    void finish_display_write(const Outputs& out) {
        const ByteSpan image =
            ByteSpan(hardware_.image).first(image_size(Displays::model.resolution));
        displays_.write(hardware_.display_writes.pop(), image, out);
    }

    std::array<SwitchType, switch_count> parts_;
    Firmware firmware_;
    StrayBytes strays_{Displays::model.controller};
    UartLine rx_line_{s02::baud, wire::uart_rx};
    Hardware hardware_;
    Displays displays_{Firmware::drive};
};

template <class Displays>
std::unique_ptr<Machine> machine_with(const Kit& kit, const Settings& settings, Memory flash) {
    if (firmwares()[settings.firmware].name == v1_9::Firmware::spec.name) {
        return std::make_unique<S02Machine<Displays, v1_9::Firmware>>(kit, settings,
                                                                      std::move(flash));
    }
    return std::make_unique<S02Machine<Displays, manual::Firmware>>(kit, settings,
                                                                    std::move(flash));
}

}  // namespace

std::vector<FirmwareSpec> firmwares() {
    return {manual::Firmware::spec, v1_9::Firmware::spec};
}

std::unique_ptr<Machine> make_machine(const Kit& kit, const Settings& settings,
                                      std::vector<Memory> storage) {
    Memory flash = storage.empty() ? Memory(Sst25vf080b::size) : std::move(storage.front());
    if (flash.size() != Sst25vf080b::size) {
        throw InputError("the stored memory has " + std::to_string(flash.size()) +
                         " bytes, but this kit's flash has " + std::to_string(Sst25vf080b::size));
    }
    if (kit.controller == s02g1.controller) {
        return machine_with<SpiDisplays>(kit, settings, std::move(flash));
    }
    return machine_with<RefreshedDisplays>(kit, settings, std::move(flash));
}

}  // namespace vkit::s02
