#pragma once

#include <array>

#include "controllers/led_signals.hpp"
#include "controllers/s02/commands.hpp"
#include "controllers/s02/memory_map.hpp"
#include "controllers/s02/receive_buffer.hpp"
#include "controllers/s02/transmitter.hpp"
#include "controllers/stray_bytes.hpp"
#include "devices/contact.hpp"
#include "devices/sst25vf080b.hpp"

namespace vkit::s02 {

/// The signals that both boards have. Those of their displays follow.
namespace wire {
enum Number : int {
    uart_rx,
    uart_tx,
    flash_ce,
    flash_sck,
    flash_si,
    flash_so,
    contact1,
    contact2,
    first_led,
    first_display = first_led + switch_count * signals_per_backlight,
};
}  // namespace wire

/// Something that the firmware has started on the display side, and that takes effect at `done`.
struct DisplayWrite {
    enum class Kind {
        blank,      // as at power-up
        start,      // the boot is over
        image,      // from Hardware::image
        backlight,  // `value` is an LED code
        level,      // `value` is the brightness or contrast
    };

    Kind kind{};
    int index = 0;
    Byte value = 0;
    Time done{};
};

/// How a firmware drives the S0205's displays.
struct DisplayDrive {
    /// From one row to the next.
    Duration row_period{};
    Duration scp_period{};
    /// For each switch, the latch's outputs for its three LED lines.
    std::array<std::array<int, signals_per_backlight>, switch_count> latch_outputs{};
};

/// What the firmware can reach.
struct Hardware {
    ReceiveBuffer received;
    Transmitter transmitter;
    Sst25vf080b flash;
    std::array<Contact, switch_count> contacts{Contact(wire::contact1), Contact(wire::contact2)};
    /// The RAM that an image passes through on its way from the flash.
    std::array<Byte, image_size(Resolution::lcd64x32)> image{};
    Ring<DisplayWrite, 8> display_writes;
};

/// The firmware's surroundings, for the length of one call.
struct Io {
    const Model& model;
    StrayBytes& strays;
    Hardware& hardware;
    const Outputs& out;
    /// How long a display write keeps the processor.
    Duration (*display_time)(DisplayWrite::Kind);
    /// The processor's own time. A step starts at out.now, and each transfer moves this on; the
    /// next step waits until the board has caught up.
    Time clock;

    Time last_tick() const { return hardware.transmitter.tick_at(clock); }

    /// Sends a part of a reply, for which the host is waiting.
    void reply(ByteSpan bytes) const {
        hardware.transmitter.put(clock, bytes);
        hardware.transmitter.owe_all();
    }
    void reply(Byte byte) const { reply({&byte, 1}); }

    void display(DisplayWrite::Kind kind, int index, Byte value = 0) {
        clock += display_time(kind);
        hardware.display_writes.push({kind, index, value, clock});
    }

    std::span<Byte> image() const {
        return std::span(hardware.image).first(image_size(model.resolution));
    }
};

}  // namespace vkit::s02
