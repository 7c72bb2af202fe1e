#include "controllers/bare_switch/spi_critic.hpp"

#include <utility>

#include "devices/lcd64x32.hpp"

namespace vkit::bare_switch {

void SpiCritic::on_pins(SpiPins before, SpiPins after, const SpiBurst* burst, const Outputs& out) {
    if (after.select) {
        return;
    }
    if (before.select) {
        first_byte_ = true;
        idled_low_ = !before.clock && !after.clock;
        data_moved_while_high_ = false;
    }
    const bool data_moved = before.data != after.data;
    data_moved_while_high_ = data_moved_while_high_ || (data_moved && after.clock);
    if (!before.clock || after.clock) {
        return;
    }
    if (burst != nullptr) {
        if (burst->mode != SpiBurst().mode) {
            tell_mode({"the SPI is in mode {}, but the switch reads SDI as SCK falls and needs SCK "
                       "high when idle; use mode 2",
                       burst->mode},
                      out);
        }
    } else if (idled_low_) {
        tell_mode("SCK was low when SS fell, but the switch needs it high when idle, as in mode 2",
                  out);
    } else if (data_moved) {
        tell_mode("SDI changed just as SCK fell, where the switch reads it; set SDI first", out);
    }
}

void SpiCritic::on_byte(Byte byte, bool stray, const SpiBurst* burst, const Outputs& out) {
    const bool first = std::exchange(first_byte_, false);
    // A wrong mode moves the bits too, and either order may be used on purpose for pixels.
    if (!stray || mode_told_) {
        return;
    }
    const Byte a_bit_sooner = low_byte(byte << 1);
    if (first && burst == nullptr && !data_moved_while_high_ &&
        (Lcd64x32::is_command(a_bit_sooner) || Lcd64x32::is_command(a_bit_sooner | 1))) {
        tell_mode(
            "SDI changed after SCK fell, as in mode 3, so the switch read each bit late; "
            "set SDI first",
            out);
    } else if ((burst != nullptr ? burst->lsb_first : first) &&
               Lcd64x32::is_command(mirrored(byte)) && !std::exchange(order_told_, true)) {
        out.warn(WarningCode::spi_bit_order,
                 {"the switch read {2}, which is the command {2} backwards; send the highest bit "
                  "first",
                  byte, mirrored(byte)});
    }
}

void SpiCritic::tell_mode(const Text& text, const Outputs& out) {
    if (!std::exchange(mode_told_, true)) {
        out.warn(WarningCode::spi_mode, text);
    }
}

}  // namespace vkit::bare_switch
