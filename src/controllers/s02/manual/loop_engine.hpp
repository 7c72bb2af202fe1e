#pragma once

#include "controllers/s02/manual/choices.hpp"

namespace vkit::s02::manual {

BlockBytes read_block_bytes(Io& io, int address);

/// Decides what each switch shows: follows attribute blocks through loops, jumps and presses.
/// The main loop reports each change and moves the image.
class LoopEngine {
public:
    /// Why a switch got its address.
    enum class Cause { power_up, host, press, timer };

    /// What the firmware keeps in RAM for one switch.
    struct Channel {
        /// The block of the loop's first address (ruling K5).
        AttributeBlock block;
        int address = 0;
        LedCodes leds{LedCodes::white, LedCodes::white};
        /// Set from when `address` changes until its image has been loaded.
        std::optional<Cause> change;
        Duration period{};
        Time expires = never;
    };

    explicit LoopEngine(const Choices& choices)
        : timer_unit_(choices.timer_unit), show_bare_image_(choices.show_bare_image) {}

    const Channel& channel(int index) const { return channels_[index]; }
    bool enabled() const { return enabled_; }
    Time next_expiry() const { return std::min(channels_[0].expires, channels_[1].expires); }

    /// Shows `address` whether or not it has a block (ruling K3).
    void power_up(Io& io, int index, int address);
    /// Command 2D (ruling K9).
    void assign_from_host(Io& io, int index, int address);
    void press(Io& io, int index);
    void expire(Io& io, int index);
    /// Ends a change. The loop timer, if there is one, counts from `last_tick` (ruling K4).
    void image_loaded(int index, Time last_tick);

    void set_leds(int index, LedCodes leds) { channels_[index].leds = leds; }
    /// Stops timers and presses from acting, until the next boot (ruling K10).
    void disable();

private:
    bool follow_link(Io& io, int index, int address, Cause cause);
    void activate(const Io& io, int index, const AttributeBlock& block, Cause cause);
    void show(int index, int address, Cause cause);

    Duration timer_unit_;
    bool show_bare_image_;
    std::array<Channel, switch_count> channels_{};
    bool enabled_ = true;
    WarnedAddresses warned_;
};

}  // namespace vkit::s02::manual
