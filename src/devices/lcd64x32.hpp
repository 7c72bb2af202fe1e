// NKK's 64x32 switches and displays: LCD, RGB backlight and their own controller, on SPI.
//
// Pins       SS   slave select, active low     SDI  data in, sampled on SCK's falling edge
//            SCK  idles high, up to 8 MHz      SDO  SDI again, 16 clocks later
// Commands   55 + 256 bytes   an image, shown once its last byte is in
//            40 + RRGGBB11    backlight colour: each of off, 1/4, 1/2, full
//            41 + LLL11111    backlight brightness, 1/20 to full
//            5E + 03          back to the power-up state: LCD off, LEDs off, least brightness
// Behaviour  Unknown commands and irregular data change nothing. There is no time limit.
//            Only SS going high brings the switch back to the start of a byte and of a command, so
//            if it never does, a glitch on SCK shifts every later bit.
// Inexact    That irregular data is consumed is inferred. The crystal responds at once.
#pragma once

#include <array>
#include <optional>

#include "core/screen.hpp"
#include "devices/spi.hpp"

namespace vkit {

class Lcd64x32 {
public:
    static constexpr Duration shortest_clock = 125ns;  // 8 MHz
    static constexpr SpiPins idle_pins{.select = true, .clock = true, .data = true};

    enum Command : Byte { colour = 0x40, brightness = 0x41, image = 0x55, reset = 0x5E };
    static constexpr Byte reset_key = 0x03;

    static constexpr bool is_command(int byte) {
        return byte == image || byte == colour || byte == brightness || byte == reset;
    }
    static constexpr Byte brightness_code(int level) { return low_byte(level << 5 | 0x1F); }
    static constexpr bool is_colour_code(Byte code) { return (code & 0x03) == 0x03; }
    static Colour colour_of(Byte code);

    const SpiPins& pins() const { return pins_; }
    void set_pins(Time now, SpiPins pins);
    bool data_out() const { return bit(history_, 15); }

    /// Eight clocks at once. Returns what left through SDO.
    Byte transfer(Time now, Byte in);
    /// The same for many bytes.
    void write(ByteSpan bytes);

    /// Whether the latest clock completed a byte.
    bool between_bytes() const { return bits_ == 0; }
    /// The latest whole byte, as the switch framed it.
    Byte last_byte() const { return low_byte(history_ >> bits_); }
    /// Whether a command is waiting for its data.
    bool in_command() const { return command_.has_value(); }

    /// `pressed` and `address` are not the LCD's to fill in.
    Screen screen() const;
    Colour backlight() const { return colour_of(colour_); }

    /// The latest misuse, once.
    std::optional<Warning> take_complaint() { return std::exchange(complaint_, std::nullopt); }

private:
    using Image = std::array<Byte, image_size(Resolution::lcd64x32)>;

    void check_clock(Time now);
    void clock(bool data);
    void accept(Byte byte);
    void accept_pixels(ByteSpan pixels);
    void accept_setting(Command command, Byte data);
    void deselect();
    void complain(const Text& text) { complaint_ = {WarningCode::irregular_spi, text}; }

    SpiPins pins_ = idle_pins;
    std::uint16_t history_ = 0xFFFF;  // SDI at the last 16 clocks
    int bits_ = 0;
    std::optional<Time> clocked_at_;
    bool overclocked_ = false;

    std::optional<Command> command_;
    std::array<Image, 2> images_{};
    int shown_ = 0;           // the other image is being filled
    std::size_t filled_ = 0;  // bytes of it
    bool lcd_on_ = false;
    Byte colour_ = 0;
    int brightness_ = 0;

    std::optional<Warning> complaint_;
};

}  // namespace vkit
