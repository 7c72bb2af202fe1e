#include "controllers/s02/manual/loop_engine.hpp"

#include <algorithm>

#include "controllers/s02/flash_driver.hpp"

namespace vkit::s02::manual {
namespace {

/// The attribute block of `address`, if it has a valid one.
std::optional<AttributeBlock> read_block(Io& io, int address) {
    if (address > last_address) {
        return std::nullopt;
    }
    const AttributeBlock block = AttributeBlock::decode(read_block_bytes(io, address));
    return block.address == address ? std::optional(block) : std::nullopt;
}

}  // namespace

BlockBytes read_block_bytes(Io& io, int address) {
    BlockBytes bytes{};
    read_flash(io, block_offset(address), bytes);
    return bytes;
}

void LoopEngine::power_up(Io& io, int index, int address) {
    if (const auto block = read_block(io, address)) {
        activate(io, index, *block, Cause::power_up);
    } else {
        show(index, address, Cause::power_up);
    }
}

void LoopEngine::assign_from_host(Io& io, int index, int address) {
    if (const auto block = read_block(io, address)) {
        activate(io, index, *block, Cause::host);
        return;
    }
    io.out.warn(WarningCode::no_attribute,
                {"address {4} has no valid attribute block, so switch {} {}; download a block for "
                 "it (2A)",
                 address, index + 1, show_bare_image_ ? "shows only its image" : "was left alone"});
    if (show_bare_image_) {
        channels_[index].block = {};
        show(index, address, Cause::host);
    }
}

void LoopEngine::press(Io& io, int index) {
    if (!enabled_) {
        return;
    }
    // A copy, because following the first link may replace the block.
    const auto links = channels_[index].block.on_press;
    for (int target = 0; target < switch_count; ++target) {
        follow_link(io, target, links[target], Cause::press);
    }
}

void LoopEngine::expire(Io& io, int index) {
    Channel& channel = channels_[index];
    int next = channel.address + 1;
    if (channel.address == channel.block.last_frame()) {
        next = channel.block.address;
        const auto links = channel.block.on_loop_end;
        bool left_the_loop = false;
        for (int target = 0; target < switch_count; ++target) {
            if (follow_link(io, target, links[target], Cause::timer) && target == index) {
                left_the_loop = true;
            }
        }
        if (left_the_loop) {
            return;
        }
    }
    if (const auto frame = read_block(io, next)) {
        channel.leds = frame->leds;
    }
    show(index, next, Cause::timer);
}

void LoopEngine::image_loaded(int index, Time last_tick) {
    Channel& channel = channels_[index];
    channel.change.reset();
    if (enabled_ && channel.block.loops()) {
        channel.period =
            std::max(timer_unit_ * channel.block.timer1 * channel.block.timer2, protocol::tick);
        channel.expires = last_tick + channel.period;
    }
}

void LoopEngine::disable() {
    enabled_ = false;
    for (Channel& channel : channels_) {
        channel.expires = never;
    }
}

// Ruling K6.
bool LoopEngine::follow_link(Io& io, int index, int address, Cause cause) {
    if (address == 0) {
        return false;
    }
    const auto block = read_block(io, address);
    if (block) {
        activate(io, index, *block, cause);
    } else if (warned_.is_news(address, cause == Cause::timer)) {
        io.out.warn(
            WarningCode::no_attribute,
            {"a {} leads switch {} to address {4}, which has no valid attribute block, so nothing "
             "changed; download a block for it (2A), or link to 0000",
             cause == Cause::press ? "press" : "loop's end", index + 1, address});
    }
    return block.has_value();
}

void LoopEngine::activate(const Io& io, int index, const AttributeBlock& block, Cause cause) {
    channels_[index].block = block;
    channels_[index].leds = block.leds;
    show(index, block.address, cause);
    const bool sound = !block.loops() || (block.timer2 != 0 && block.end_in_range());
    if (sound || !enabled_ || !warned_.is_news(block.address, cause == Cause::timer)) {
        return;
    }
    if (block.timer2 == 0) {
        io.out.warn(
            WarningCode::zero_timer,
            {"block {4} has Timer1 set and Timer2 zero, so it steps at every tick and floods "
             "the line; set Timer2 to at least 01, or Timer1 to 00 for a still image",
             block.address});
    }
    if (!block.end_in_range()) {
        io.out.warn(
            WarningCode::loop_range,
            {"the loop from {4} has the end address {4}, so it runs on to 07FF; give it one "
             "from {4} to 07FF",
             block.address, block.end_address, block.address});
    }
}

// Ruling K7.
void LoopEngine::show(int index, int address, Cause cause) {
    channels_[index].address = address;
    channels_[index].change = cause;
    channels_[index].expires = never;
}

}  // namespace vkit::s02::manual
