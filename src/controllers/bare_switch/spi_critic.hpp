#pragma once

#include "devices/spi.hpp"
#include "devices/spi_input.hpp"

namespace vkit::bare_switch {

/// Explains a wrong SPI mode or bit order, from what the switch's pins do. A driver repeats its
/// mistake in every byte, so each is told once.
class SpiCritic {
public:
    /// `burst` is null for pins that are toggled by hand.
    void on_pins(SpiPins before, SpiPins after, const SpiBurst* burst, const Outputs& out);
    /// The switch has read a whole byte. A `stray` one stood where a command should.
    void on_byte(Byte byte, bool stray, const SpiBurst* burst, const Outputs& out);

private:
    void tell_mode(const Text& text, const Outputs& out);

    bool mode_told_ = false;
    bool order_told_ = false;

    // Since SS fell.
    bool first_byte_ = true;
    bool idled_low_ = false;
    bool data_moved_while_high_ = false;
};

}  // namespace vkit::bare_switch
