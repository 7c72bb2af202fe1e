#include "faults/fault_state.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {
namespace {

Time later_by(Time time, Duration duration) {
    return time + std::min(duration, end_of_time - time + 1ns);
}

}  // namespace

Fault::Trigger trigger_of(const CommandRead& command) {
    using enum CommandSpec::Effect;
    const CommandSpec::Effect effect = command.effect();
    return effect == writes   ? Fault::Trigger::write
           : effect == erases ? Fault::Trigger::erase
                              : Fault::Trigger::none;
}

std::uint64_t Rng::next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

bool Rng::chance(double share) {
    constexpr int mantissa_bits = 53;
    return static_cast<double>(next() >> (64 - mantissa_bits)) < std::ldexp(share, mantissa_bits);
}

FaultState::FaultState(Fault given, Time now, std::uint64_t seed)
    : fault(std::move(given)), begins(later_by(now, fault.after)), earliest_(begins) {
    if (fault.trigger != Fault::Trigger::none) {
        begins = never;
    }
    // The luck depends on the seed and the spec alone, so a live run repeats whenever it is given.
    Rng mixer(seed);
    for (const Byte character : bytes_of(fault.text)) {
        mixer = Rng(mixer.next() ^ character);
    }
    for (Tally& tally : tallies_) {
        tally.rng = Rng(mixer.next());
    }
}

void FaultState::begin() {
    begun = true;
    ends = fault.length ? later_by(begins, *fault.length) : never;
}

bool FaultState::hits(Fault::Direction direction, Byte byte) {
    using enum Fault::Kind;
    if (!(is(drop) || is(corrupt) || is(delay)) ||
        fault.direction.value_or(direction) != direction ||
        fault.only_byte.value_or(byte) != byte) {
        return false;
    }
    Tally& tally = tallies_[static_cast<int>(direction)];
    if (++tally.seen < fault.nth || tally.hit == fault.count || !tally.rng.chance(fault.rate)) {
        return false;
    }
    ++tally.hit;
    return true;
}

bool FaultState::spent() const {
    const auto full = [&](const Tally& tally) { return tally.hit == fault.count; };
    return std::ranges::count_if(tallies_, full) == (fault.direction ? 1 : 2);
}

bool FaultState::triggered_by(const CommandRead& command, Time now) {
    return armed() && now >= earliest_ && trigger_of(command) == fault.trigger &&
           ++commands_seen_ == fault.nth;
}

bool FaultState::triggered_within(const CommandRead& unfinished, Time now) const {
    const CommandSpec* command = unfinished.spec;
    return armed() && now >= earliest_ && fault.trigger == Fault::Trigger::write &&
           commands_seen_ + 1 == fault.nth && command != nullptr &&
           command->effect == CommandSpec::Effect::writes &&
           2 * unfinished.wire.size() > command->wire_size();
}

}  // namespace vkit
