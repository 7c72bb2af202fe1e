#pragma once

#include <array>
#include <cstdint>

/// A bit-banged driver for the 64x32 switch. `Port` has set_ss(), set_sck() and set_sdi(): on the
/// product they write GPIO registers, and in a test they are vkit's.
template <class Port>
class SpiDriver {
public:
    explicit SpiDriver(Port& port) : port_(&port) {}

    /// Each channel is 0 (off) to 3 (full).
    void set_colour(int red, int green, int blue) {
        command(0x40, red << 6 | green << 4 | blue << 2 | 0x03);
    }

    /// 0 to 7.
    void set_brightness(int level) { command(0x41, level << 5 | 0x1F); }

    void reset() { command(0x5E, 0x03); }

    /// Darkens a pixel for the next show(). A row's first byte holds its rightmost pixels.
    void plot(int x, int y) { image_[y * 8 + 7 - x / 8] |= 1 << x % 8; }

    void show() {
        port_->set_ss(false);
        write(0x55);
        for (const std::uint8_t byte : image_) {
            write(byte);
        }
        port_->set_ss(true);
    }

private:
    void command(int code, int data) {
        port_->set_ss(false);
        write(code);
        write(data);
        port_->set_ss(true);
    }

    void write(int byte) {
        for (int mask = 0x80; mask != 0; mask >>= 1) {
            port_->set_sdi((byte & mask) != 0);
            port_->set_sck(false);
            port_->set_sck(true);
        }
        port_->set_sdi(true);
    }

    Port* port_;
    std::array<std::uint8_t, 256> image_{};
};
