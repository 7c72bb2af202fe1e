#include "devices/lcd64x32.hpp"

#include <algorithm>

namespace vkit {
namespace {

// From the datasheet's command tables.
constexpr std::array<float, 4> channel_shares{0, 1.F / 4, 1.F / 2, 1};
constexpr std::array<float, 8> brightness_shares{1.F / 20, 1.F / 10, 1.F / 7, 1.F / 5,
                                                 1.F / 3,  1.F / 2,  2.F / 3, 1};

}  // namespace

Colour Lcd64x32::colour_of(Byte code) {
    return {channel_shares[code >> 6], channel_shares[code >> 4 & 3],
            channel_shares[code >> 2 & 3]};
}

void Lcd64x32::set_pins(Time now, SpiPins pins) {
    const SpiPins before = std::exchange(pins_, pins);
    if (pins.select && !before.select) {
        deselect();
    } else if (!pins.select && before.clock && !pins.clock) {
        check_clock(now);
        clock(pins.data);
    }
}

Byte Lcd64x32::transfer(Time /*now*/, Byte in) {
    if (pins_.select) {
        return data_out() ? 0xFF : 0x00;
    }
    const Byte out = high_byte(history_);
    if (bits_ == 0) {
        history_ = static_cast<std::uint16_t>(history_ << 8 | in);
        accept(in);
    } else {
        for (int i = 7; i >= 0; --i) {
            clock(bit(in, i));
        }
    }
    return out;
}

void Lcd64x32::write(ByteSpan bytes) {
    while (!bytes.empty()) {
        const std::size_t run = std::min(bytes.size(), Image().size() - filled_);
        if (command_ == image && bits_ == 0 && run >= 2) {
            history_ = static_cast<std::uint16_t>(bytes[run - 2] << 8 | bytes[run - 1]);
            accept_pixels(bytes.first(run));
            bytes = bytes.subspan(run);
        } else {
            transfer({}, bytes.front());
            bytes = bytes.subspan(1);
        }
    }
}

Screen Lcd64x32::screen() const {
    Screen screen;
    if (lcd_on_) {
        screen.pixels = Bitmap::decode(Resolution::lcd64x32, images_[shown_]);
    }
    screen.backlight = backlight();
    screen.luminance = brightness_shares[brightness_];
    screen.level = brightness_;
    return screen;
}

void Lcd64x32::check_clock(Time now) {
    const std::optional<Time> last = std::exchange(clocked_at_, now);
    if (last && now - *last < shortest_clock && !std::exchange(overclocked_, true)) {
        complain({"SCK fell twice within {}; keep the clock at or below 8 MHz", now - *last});
    }
}

void Lcd64x32::clock(bool data) {
    history_ = static_cast<std::uint16_t>(history_ << 1 | (data ? 1 : 0));
    bits_ = (bits_ + 1) % 8;
    if (bits_ == 0) {
        accept(low_byte(history_));
    }
}

void Lcd64x32::accept(Byte byte) {
    if (command_ == image) {
        accept_pixels({&byte, 1});
    } else if (command_) {
        accept_setting(*std::exchange(command_, std::nullopt), byte);
    } else if (is_command(byte)) {
        command_ = Command{byte};
    } else {
        complain({"the switch ignored {2}, which is no command; it takes 40, 41, 55 or 5E", byte});
    }
}

void Lcd64x32::accept_pixels(ByteSpan pixels) {
    Image& next = images_[1 - shown_];
    std::ranges::copy(pixels, next.data() + filled_);
    filled_ += pixels.size();
    if (filled_ == next.size()) {
        shown_ = 1 - shown_;
        lcd_on_ = true;
        filled_ = 0;
        command_.reset();
    }
}

void Lcd64x32::accept_setting(Command command, Byte data) {
    if (command == colour && is_colour_code(data)) {
        colour_ = data;
    } else if (command == colour) {
        complain({"the switch ignored colour {2}; a code's two low bits must be 1, as in {2}", data,
                  data | 0x03});
    } else if (command == brightness && data == brightness_code(data >> 5)) {
        brightness_ = data >> 5;
    } else if (command == brightness) {
        complain({"the switch ignored brightness {2}; its five low bits must be 1, as in {2}", data,
                  brightness_code(data >> 5)});
    } else if (data == reset_key) {
        lcd_on_ = false;
        colour_ = 0;
        brightness_ = 0;
    } else {
        complain({"the switch ignored 5E {2}; a reset is 5E 03", data});
    }
}

void Lcd64x32::deselect() {
    if (command_) {
        complain(
            {"SS rose after {} data bytes of command {2}, so the switch dropped it; keep SS low "
             "to a command's end",
             filled_, static_cast<int>(*command_)});
    } else if (bits_ != 0) {
        complain(
            {"SS rose {} bits into a byte, so the switch dropped them; send whole bytes", bits_});
    }
    command_.reset();
    filled_ = 0;
    bits_ = 0;
}

}  // namespace vkit
