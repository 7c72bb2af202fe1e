#pragma once

#include "controllers/row_refresh.hpp"
#include "controllers/s02/hardware.hpp"
#include "devices/stp08dp05.hpp"

namespace vkit::s02 {

/// The S0205's display side: two 36x24 modules that get a row from RAM at every tick, the PWM that
/// makes their LCD voltage, and the latch that drives their LEDs.
class RefreshedDisplays {
public:
    static constexpr const Model& model = s0205;

    explicit RefreshedDisplays(const DisplayDrive& drive)
        : drive_(drive), refresh_(switch_count, wire::first_display, drive.scp_period) {}

    static Duration write_time(DisplayWrite::Kind kind);
    /// The light that an LED code gives on this part.
    static Colour colour_of(Byte code, const SwitchType& part);

    void write(const DisplayWrite& write, ByteSpan image, const Outputs& out);

    /// See RowRefresh::catch_up.
    void catch_up(Time horizon, const Outputs& out);
    Time settles_at(Time now) const { return refresh_.settles_at(now); }

    Screen screen(int index, const SwitchType& part) const;
    void add_signals(std::vector<Signal>& signals) const;

private:
    void set_leds(int index, Byte code, const Outputs& out);
    void shift_leds_by_edges(const Outputs& out);
    Colour led_lines(int index) const;

    DisplayDrive drive_;
    RowRefresh refresh_;
    std::array<std::array<Byte, image_size(Resolution::lcd36x24)>, switch_count> images_{};
    int contrast_ = 0;
    Byte led_bits_ = 0;
    Stp08dp05 led_latch_;
};

}  // namespace vkit::s02
