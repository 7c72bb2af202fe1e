// One 64x32 switch with no controller: each byte from the port is clocked into it over SPI, and a
// simulated processor can drive its pins.
#include <algorithm>

#include "controllers/bare_switch/spi_critic.hpp"
#include "controllers/controller_spec.hpp"
#include "controllers/led_signals.hpp"
#include "controllers/machine.hpp"
#include "controllers/parts.hpp"
#include "controllers/setting_table.hpp"
#include "controllers/stray_bytes.hpp"
#include "devices/contact.hpp"
#include "devices/lcd64x32.hpp"
#include "devices/spi_player.hpp"
#include "devices/uart.hpp"

namespace vkit::bare_switch {
namespace {

enum Wire : int { uart_rx, spi_ss, spi_sck, spi_sdi, spi_sdo, contact, first_led };

constexpr SpiWiring wiring{SignalGroup::spi, 1us, spi_ss, spi_sck, spi_sdi, spi_sdo};

constexpr Controller this_controller{"spi64x32"};
constexpr int port_baud = 115200;

std::span<const CommandSpec> commands() {
    constexpr auto glass = Resolution::lcd64x32;
    static const std::vector<CommandSpec> table{
        {"show image",
         Lcd64x32::image,
         {{.kind = Field::Kind::raw_block,
           .name = "image",
           .size = image_size(glass),
           .image = glass}}},
        {"set colour", Lcd64x32::colour, {field::raw_block("code", 1)}},
        {"set brightness", Lcd64x32::brightness, {field::raw_block("code", 1)}},
        {"reset", Lcd64x32::reset, {field::raw_block("key", 1)}},
    };
    return table;
}

class BareSwitch final : public Machine {
public:
    BareSwitch() { drive_ss(Time{}); }

    std::unique_ptr<Machine> clone() const override { return std::make_unique<BareSwitch>(*this); }

    void run_until(Time limit, Outputs& out) override {
        for (Time next = next_deadline({}); next <= limit; next = next_deadline({})) {
            out.now = next;
            if (next < line_.next_arrival()) {
                play(player_.take(), out);
            } else {
                const Byte byte = line_.take(out);
                out.emit(ByteReceived{byte});
                clock_in(byte, out);
            }
        }
    }
    Time next_deadline(Time /*now*/) const override {
        return std::min(line_.next_arrival(), player_.next_step());
    }

    SpiPlayer* spi_player() override { return &player_; }
    std::size_t unplayed() const override { return player_.queued(); }

    void send(Time now, ByteSpan bytes) override { line_.send(now, bytes); }
    std::size_t unsent() const override { return line_.queued(); }
    int baud() const override { return line_.baud(); }
    bool host_is_waiting() const override { return !line_.idle(); }

    void set_contact(int /*index*/, bool closed, Outputs& out) override {
        contact_.set(closed, out);
    }

    void set_power(bool on, Outputs& out) override {
        powered_ = on;
        lcd_ = {};
        critic_ = {};
        command_.clear();
        drive_ss(out.now);
        trace_leds(first_led, lcd_.backlight(), out);
    }

    void set_selected(bool selected, Outputs& out) override {
        if (selected == selected_) {
            return;
        }
        toggle_select(out);
        SpiMaster(lcd_, wiring, std::max(out.now, bus_free_), out).set_select(!selected);
        pass_on_complaint(out);
    }

    Screen screen(int /*index*/) const override {
        Screen screen = lcd_.screen();
        screen.pressed = contact_.closed();
        return screen;
    }

    std::optional<CommandRead> unfinished_command() const override {
        if (command_.empty()) {
            return std::nullopt;
        }
        const auto table = commands();
        return CommandRead{&*std::ranges::find(table, command_[0], &CommandSpec::opcode), command_};
    }

    std::vector<Signal> signals() const override {
        std::vector<Signal> signals{{"uart_rx", SignalGroup::uart, true},
                                    {"spi_ss", SignalGroup::spi, !selected_},
                                    {"spi_sck", SignalGroup::spi, lcd_.pins().clock},
                                    {"spi_sdi", SignalGroup::spi, lcd_.pins().data},
                                    {"spi_sdo", SignalGroup::spi, lcd_.data_out()},
                                    {"contact1", SignalGroup::contacts, contact_.closed()}};
        add_led_signals(signals, 0, lcd_.backlight());
        return signals;
    }

    std::vector<PropertyGroup> inspect(Time /*now*/) const override {
        const auto command = unfinished_command();
        const std::string waiting =
            command ? command->spec->name + (", " + std::to_string(command_.size() - 1)) + " of " +
                          std::to_string(command->spec->fields[0].size) + " bytes in"
                    : "none";
        return {{"Switch",
                 {{"SS", selected_ ? "low" : "high"},
                  {"Unfinished command", waiting},
                  {"Brightness", std::to_string(lcd_.screen().level)},
                  {"Contact", contact_.closed() ? "closed" : "open"}}}};
    }

    UnitState unit_state(int /*unit*/) const override {
        UnitState state;
        if (!selected_) {
            state.conditions.push_back(
                {"unselected", "The switch ignores bytes until SS goes low."});
        }
        if (lcd_.screen().backlight == Colour{}) {
            state.conditions.push_back(
                {"unlit", "The switch is dark until the host sets a colour, as with 40 FF 41 FF."});
        }
        return state;
    }

    const Memory& storage(int /*unit*/) const override { return no_storage_; }

private:
    void drive_ss(Time now) { lcd_.set_pins(now, {!selected_, true, true}); }

    void toggle_select(const Outputs& out) {
        selected_ = !selected_;
        if (const auto dropped = unfinished_command()) {
            out.emit(*dropped);
            command_.clear();
        }
        out.emit(Note{selected_ ? "SS low" : "SS high"});
    }

    void play(const SpiPlayer::Step& step, const Outputs& out) {
        const SpiPins before = lcd_.pins();
        SpiPins pins = Lcd64x32::idle_pins;
        pins.select = step.change.select.value_or(before.select);
        if (powered_) {
            pins.clock = step.change.clock.value_or(before.clock);
            pins.data = step.change.data.value_or(before.data);
        }
        if (pins.select != before.select) {
            toggle_select(out);
        }
        critic_.on_pins(before, pins, step.burst, out);
        SpiMaster(lcd_, wiring, out.now, out).drive(out.now, pins);
        if (selected_ && before.clock && !pins.clock && lcd_.between_bytes()) {
            const bool stray = command_.empty() && !lcd_.in_command();
            critic_.on_byte(lcd_.last_byte(), stray, step.burst, out);
            follow_command(lcd_.last_byte(), out);
        }
        pass_on_complaint(out);
    }

    void clock_in(Byte byte, const Outputs& out) {
        if (!powered_) {
            out.emit(ByteIgnored{byte, "the power is off"});
            return;
        }
        SpiMaster bus(lcd_, wiring, out.now, out);
        bus.exchange(byte);
        bus_free_ = bus.time();

        if (selected_) {
            follow_command(lcd_.last_byte(), out);
        } else {
            out.emit(ByteIgnored{byte, "SS is high"});
        }
        pass_on_complaint(out);
    }

    void follow_command(Byte byte, const Outputs& out) {
        if (lcd_.in_command()) {
            command_.push_back(byte);
        } else if (command_.empty()) {
            out.emit(strays_.ignored(byte, "no command", out.now));
        } else {
            command_.push_back(byte);
            CommandRead command = *unfinished_command();
            command.arguments.add(ByteSpan(command_).subspan(1));
            command.complete = true;
            out.emit(std::move(command));
            strays_.accepted(command_, out.now);
            command_.clear();
            trace_leds(first_led, lcd_.backlight(), out);
        }
    }

    void pass_on_complaint(const Outputs& out) {
        if (const auto complaint = lcd_.take_complaint()) {
            out.emit(*complaint);
        }
    }

    UartLine line_{port_baud, uart_rx};
    SpiPlayer player_;
    SpiCritic critic_;
    Lcd64x32 lcd_;
    Contact contact_{contact};
    bool powered_ = true;
    bool selected_ = true;
    Time bus_free_{};
    Bytes command_;  // as far as it has come
    StrayBytes strays_{this_controller};
    Memory no_storage_;
};

}  // namespace

std::vector<ControllerSpec> specs() {
    ControllerSpec spec{
        .id = this_controller,
        .place = 4,
        .title = this_controller.name,
        .settings = setting::for_port(),
        .make_machine = [](const Kit&, const Settings&, std::vector<Memory>)
            -> std::unique_ptr<Machine> { return std::make_unique<BareSwitch>(); },
        .baud_rates = {port_baud},
        .commands = commands(),
        .example = to_hex(Bytes{Lcd64x32::colour, 0xFF, Lcd64x32::brightness, 0xFF}, " "),
        .has_select_line = true,
    };
    // Enough to finish any image, and then a reset.
    spec.fresh_start.resize(image_size(parts::compact_64x32.resolution));
    append(spec.fresh_start, Bytes{Lcd64x32::reset, Lcd64x32::reset_key});
    spec.kits = {{spec.title,
                  "one bare 64x32 pushbutton: port bytes are its SPI bytes",
                  spec.id,
                  {&parts::compact_64x32}}};
    return {spec};
}

}  // namespace vkit::bare_switch
