#pragma once

#include <algorithm>

#include "controllers/s02/messages.hpp"

namespace vkit::s02::v1_9 {

/// Timer1 x Timer2 ms, where a Timer2 of 0 counts as 256.
constexpr Duration frame_time(const AttributeBlock& block) {
    return 1ms * block.timer1 * (block.timer2 == 0 ? 256 : block.timer2);
}

/// Follows attribute blocks through loops, jumps and presses, and checks none of them.
///
/// Loading an image takes time, and a report may have to wait for room. So each call decides what
/// is to be done, and work() then does that a piece at a time.
class LoopEngine {
public:
    /// What the firmware keeps in RAM for one switch.
    struct Channel {
        AttributeBlock block;
        /// The place in the block's loop. The counter has 24 bits, of which 16 are reported.
        int frame = 0;
        /// The address of the image that was loaded last.
        std::optional<int> shown;
        /// Those of the frame's own block, or from 2C.
        LedCodes leds;
        bool on_cycle = true;
        Time expires = never;
        Time flips = never;
    };

    const Channel& channel(int index) const { return channels_[index]; }
    /// False if the boot found no block 0001. The lights then stay off.
    bool uses_blocks() const { return uses_blocks_; }
    Time next_timer() const {
        return std::min(
            {channels_[0].expires, channels_[1].expires, channels_[0].flips, channels_[1].flips});
    }

    void power_up(Io& io, int second_start);
    /// Command 2D.
    void set_images(Io& io, std::array<int, switch_count> addresses);
    /// Command 2C.
    void set_leds(Io& io, int index, LedCodes leds);
    void press(Io& io, int index);
    void check_loop(Io& io, int index);
    void check_blink(Io& io, int index);
    void stop_timers();

    bool has_work() const { return !tasks_.empty(); }
    void work(Io& io);

private:
    enum class Cause { power_up, host, press, timer };

    struct Task {
        enum class Kind { load_image, show_image, start_timers, report_press, report_expiry };

        Kind kind{};
        int index = 0;
    };

    void take_block(Io& io, int index, int address);
    void warn_of_block(const Io& io, int index, int address, int before);
    void note_reload(const Io& io, int index);
    void warn_of_lights(const Io& io);
    void load_both();
    void load(int index);
    void start_timers(Io& io, int index);
    void start_backlight(Io& io, int index);

    std::array<Channel, switch_count> channels_{};
    bool uses_blocks_ = true;
    Ring<Task, 8> tasks_;
    /// Of the tasks.
    Cause cause_{};

    // For the warnings and notes, most of which come once in each boot.
    WarnedAddresses warned_;
    std::array<bool, switch_count> has_hosts_colours_{};
    bool warned_of_lights_ = false;
    bool noted_restart_ = false;
    bool noted_colours_ = false;
};

}  // namespace vkit::s02::v1_9
