#include "controllers/s02/v1_9/loop_engine.hpp"

#include "controllers/s02/v1_9/flash_layout.hpp"

namespace vkit::s02::v1_9 {
namespace {

/// Assumed. The processor's own instructions take most of it.
constexpr Duration image_load_time = 1ms;
constexpr int erased_address = 0xFFFF;
constexpr int frame_counter_mask = 0xFFFFFF;

}  // namespace

void LoopEngine::power_up(Io& io, int second_start) {
    cause_ = Cause::power_up;
    uses_blocks_ = AttributeBlock::decode(read_block(io, first_address)).address <= last_address;
    if (uses_blocks_) {
        take_block(io, 0, first_address);
        take_block(io, 1, second_start);
    } else {
        channels_[0].frame = first_address;
        channels_[1].frame = first_address + 1;
        if (AttributeBlock::decode(read_block(io, second_start)).address == second_start) {
            warn_of_lights(io);
        }
    }
    load_both();
}

void LoopEngine::set_images(Io& io, std::array<int, switch_count> addresses) {
    cause_ = Cause::host;
    for (int index = 0; index < switch_count; ++index) {
        if (uses_blocks_) {
            take_block(io, index, addresses[index]);
        } else {
            channels_[index].frame = addresses[index];
            warn_of_lights(io);
        }
    }
    load_both();
}

void LoopEngine::set_leds(Io& io, int index, LedCodes leds) {
    if (!uses_blocks_) {
        warn_of_lights(io);
        return;
    }
    channels_[index].leds = leds;
    has_hosts_colours_[index] = true;
    start_backlight(io, index);
}

/// Both switches are loaded again, even one whose press address is 0000.
void LoopEngine::press(Io& io, int index) {
    if (uses_blocks_) {
        cause_ = Cause::press;
        // A copy, because following the first link may replace the block.
        const auto links = channels_[index].block.on_press;
        for (int target = 0; target < switch_count; ++target) {
            if (links[target] == 0) {
                note_reload(io, target);
            }
            const int own = channels_[target].block.address;
            take_block(io, target, links[target] != 0 ? links[target] : own);
        }
        load_both();
    }
    tasks_.push({Task::Kind::report_press, index});
}

void LoopEngine::check_loop(Io& io, int index) {
    Channel& channel = channels_[index];
    if (io.clock < channel.expires) {
        return;
    }
    cause_ = Cause::timer;
    const bool at_end = channel.frame == channel.block.end_address;
    const auto jumps = at_end ? channel.block.on_loop_end : std::array<int, switch_count>{};
    if (const int other = 1 - index; jumps[other] != 0) {
        take_block(io, other, jumps[other]);
        load(other);
        tasks_.push({Task::Kind::start_timers, other});
    }
    if (jumps[index] != 0) {
        take_block(io, index, jumps[index]);
    } else {
        channel.frame = at_end ? channel.block.address : (channel.frame + 1) & frame_counter_mask;
        channel.leds = AttributeBlock::decode(read_block(io, channel.frame)).leds;
        has_hosts_colours_[index] = false;
    }
    load(index);
    tasks_.push({Task::Kind::start_timers, index});
    tasks_.push({Task::Kind::report_expiry, index});
}

void LoopEngine::check_blink(Io& io, int index) {
    Channel& channel = channels_[index];
    if (io.clock >= channel.flips) {
        channel.on_cycle = !channel.on_cycle;
        io.display(DisplayWrite::Kind::backlight, index,
                   channel.on_cycle ? channel.leds.on_cycle : channel.leds.off_cycle);
        channel.flips = io.last_tick() + backlight_cycle;
    }
}

void LoopEngine::stop_timers() {
    for (Channel& channel : channels_) {
        channel.expires = never;
        channel.flips = never;
    }
}

void LoopEngine::work(Io& io) {
    const auto [kind, index] = tasks_.pop();
    Channel& channel = channels_[index];
    switch (kind) {
    case Task::Kind::load_image:
        read_image(io, channel.frame);
        io.clock = io.out.now + image_load_time - io.display_time(DisplayWrite::Kind::image);
        io.display(DisplayWrite::Kind::image, index);
        break;
    case Task::Kind::show_image:
        channel.shown = channel.frame & erased_address;
        report_address(io, index, *channel.shown, cause_ == Cause::timer);
        break;
    case Task::Kind::start_timers:
        start_timers(io, index);
        break;
    case Task::Kind::report_press:
        report_press(io, index);
        break;
    case Task::Kind::report_expiry:
        report_expiry(io, index);
        break;
    }
}

/// The switch takes the address that is stored in the block, whatever that is.
void LoopEngine::take_block(Io& io, int index, int address) {
    Channel& channel = channels_[index];
    const int before = channel.block.address;
    channel.block = AttributeBlock::decode(read_block(io, address));
    channel.frame = channel.block.address;
    channel.leds = channel.block.leds;
    has_hosts_colours_[index] = false;
    warn_of_block(io, index, address, before);
}

void LoopEngine::warn_of_block(const Io& io, int index, int address, int before) {
    const AttributeBlock& block = channels_[index].block;
    const bool valid = block.address == address && address <= last_address;
    const bool sound = valid && (!block.loops() || block.end_in_range());
    const bool stays_erased = address == erased_address && before == erased_address;
    if (sound || stays_erased || !warned_.is_news(address, cause_ == Cause::timer)) {
        return;
    }
    if (valid) {
        io.out.warn(WarningCode::loop_range,
                    {"the loop from {4} has the end address {4}, so it runs on past 07FF; give it "
                     "one from {4} to 07FF",
                     address, block.end_address, address});
    } else if (address == erased_address) {
        io.out.warn(WarningCode::no_attribute,
                    {"switch {} follows a link to FFFF, as every link of an erased attribute block "
                     "is; download a block (2A) for each address that is shown",
                     index + 1});
    } else {
        io.out.warn(WarningCode::no_attribute,
                    {"address {4} has no valid attribute block, and firmware 1.9 obeys what it "
                     "finds there, so switch {} shows {4}; download a block for it (2A)",
                     address, index + 1, block.address});
    }
}

/// A press is about to send the switch back to its block.
void LoopEngine::note_reload(const Io& io, int index) {
    const Channel& channel = channels_[index];
    if (has_hosts_colours_[index] && !std::exchange(noted_colours_, true)) {
        io.out.emit(
            Note{"a press loads both attribute blocks again, so the colours from 2C are "
                 "gone; send 2C again after each press"});
    }
    if (channel.frame != channel.block.address && !std::exchange(noted_restart_, true)) {
        io.out.emit(
            Note{{"a press loads both attribute blocks again, so the loop of switch {} "
                  "starts over, although its press address is 0000",
                  index + 1}});
    }
}

void LoopEngine::warn_of_lights(const Io& io) {
    if (!std::exchange(warned_of_lights_, true)) {
        io.out.warn(WarningCode::lights_off,
                    "attribute block 0001 was blank at the boot, so firmware 1.9 keeps the lights "
                    "off and uses no block; download that block (2A), and reboot (24)");
    }
}

void LoopEngine::load_both() {
    load(0);
    load(1);
    for (int index = 0; index < switch_count && uses_blocks_; ++index) {
        tasks_.push({Task::Kind::start_timers, index});
    }
}

void LoopEngine::load(int index) {
    tasks_.push({Task::Kind::load_image, index});
    tasks_.push({Task::Kind::show_image, index});
}

/// They count from after the image was loaded, so a loop drifts by that time.
void LoopEngine::start_timers(Io& io, int index) {
    Channel& channel = channels_[index];
    channel.expires = channel.block.loops() ? io.last_tick() + frame_time(channel.block) : never;
    start_backlight(io, index);
}

void LoopEngine::start_backlight(Io& io, int index) {
    Channel& channel = channels_[index];
    const bool white =
        io.model.zero_codes_are_white && channel.leds.on_cycle == 0 && channel.leds.off_cycle == 0;
    channel.on_cycle = true;
    io.display(DisplayWrite::Kind::backlight, index,
               white ? LedCodes::white : channel.leds.on_cycle);
    channel.flips = white ? never : io.last_tick() + backlight_cycle;
}

}  // namespace vkit::s02::v1_9
