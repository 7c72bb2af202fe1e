#pragma once

#include <bitset>

#include "controllers/s02/hardware.hpp"
#include "devices/lcd64x32.hpp"

namespace vkit::s02 {

/// The S02G1's display side: two 64x32 switches that share SCK and SDI, each with its own SS.
class SpiDisplays {
public:
    static constexpr const Model& model = s02g1;

    explicit SpiDisplays(const DisplayDrive& /*drive*/) {}

    static Duration write_time(DisplayWrite::Kind kind);
    /// The light that an LED code gives.
    static Colour colour_of(Byte code, const SwitchType& /*part*/) {
        return Lcd64x32::colour_of(code);
    }

    /// Runs the transfer that ends now.
    void write(const DisplayWrite& write, ByteSpan image, const Outputs& out);

    // The switches refresh themselves.
    void catch_up(Time /*horizon*/, const Outputs& /*out*/) {}
    static Time settles_at(Time /*now*/) { return never; }

    Screen screen(int index, const SwitchType& part) const;
    void add_signals(std::vector<Signal>& signals) const;

private:
    std::array<Lcd64x32, switch_count> switches_{};
    /// Bad LED codes that have had their warning. The backlight timer sends them again for ever.
    std::bitset<256> warned_codes_;
};

}  // namespace vkit::s02
