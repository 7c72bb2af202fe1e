#include "controllers/s02/spi_displays.hpp"

namespace vkit::s02 {
namespace {

enum SpiWire : int { spi_sck = wire::first_display, spi_sdi, spi_ss1, spi_ss2, spi_sdo1, spi_sdo2 };

// Assumed: 8 MHz, the switch's limit.
constexpr std::array<SpiWiring, switch_count> switch_buses{{
    {SignalGroup::spi, 1us, spi_ss1, spi_sck, spi_sdi, spi_sdo1},
    {SignalGroup::spi, 1us, spi_ss2, spi_sck, spi_sdi, spi_sdo2},
}};

}  // namespace

Duration SpiDisplays::write_time(DisplayWrite::Kind kind) {
    if (kind == DisplayWrite::Kind::start) {
        return 0ns;
    }
    const int data = kind == DisplayWrite::Kind::image ? image_size(model.resolution) : 1;
    return switch_buses[0].transaction_time(1 + data);
}

void SpiDisplays::write(const DisplayWrite& write, ByteSpan image, const Outputs& out) {
    Lcd64x32& lcd = switches_[write.index];
    const auto send = [&](Byte command, ByteSpan data) {
        SpiMaster bus(lcd, switch_buses[write.index], out.now - write_time(write.kind), out);
        bus.select();
        bus.exchange(command);
        bus.write(data);
        bus.deselect();
    };

    switch (write.kind) {
    case DisplayWrite::Kind::start:
        warned_codes_.reset();
        return;
    case DisplayWrite::Kind::image:
        send(Lcd64x32::image, image);
        return;
    case DisplayWrite::Kind::level:
        send(Lcd64x32::brightness, std::array{Lcd64x32::brightness_code(write.value)});
        return;
    case DisplayWrite::Kind::blank:
        send(Lcd64x32::reset, std::array{Lcd64x32::reset_key});
        break;
    case DisplayWrite::Kind::backlight:
        send(Lcd64x32::colour, std::array{write.value});  // unchanged (ruling K16)
        break;
    }
    trace_leds(wire::first_led + write.index * signals_per_backlight, lcd.backlight(), out);
    if (const auto complaint = lcd.take_complaint(); complaint && !warned_codes_[write.value]) {
        warned_codes_.set(write.value);
        out.emit(*complaint);
    }
}

Screen SpiDisplays::screen(int index, const SwitchType& /*part*/) const {
    return switches_[index].screen();
}

void SpiDisplays::add_signals(std::vector<Signal>& signals) const {
    for (int index = 0; index < switch_count; ++index) {
        add_led_signals(signals, index, switches_[index].backlight());
    }
    for (const char* name : {"spi_sck", "spi_sdi", "spi_ss1", "spi_ss2"}) {
        signals.push_back({name, SignalGroup::spi, true});
    }
    signals.push_back({"spi_sdo1", SignalGroup::spi, switches_[0].data_out()});
    signals.push_back({"spi_sdo2", SignalGroup::spi, switches_[1].data_out()});
}

}  // namespace vkit::s02
