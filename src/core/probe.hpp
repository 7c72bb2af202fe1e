#pragma once

#include <string>

#include "core/time.hpp"

namespace vkit {

/// Signals are probed in groups, because a bus runs either edge by edge or byte by byte.
enum class SignalGroup { uart, flash, spi, lcd, leds, contacts };

class SignalGroups {
public:
    static constexpr SignalGroups all() { return SignalGroups(~0U); }

    constexpr SignalGroups() = default;

    constexpr bool any() const { return bits_ != 0; }
    constexpr bool has(SignalGroup group) const { return (bits_ & mask(group)) != 0; }
    constexpr void add(SignalGroup group) { bits_ |= mask(group); }
    constexpr void add(SignalGroups groups) { bits_ |= groups.bits_; }

private:
    explicit constexpr SignalGroups(unsigned bits) : bits_(bits) {}
    static constexpr unsigned mask(SignalGroup group) { return 1U << static_cast<int>(group); }

    unsigned bits_ = 0;
};

/// One wire of a board.
struct Signal {
    std::string name;
    SignalGroup group{};
    /// Its level now; for a bus, between transfers.
    bool level = false;
};

/// A wire taking a level, which may be the one it had.
struct Edge {
    Time time{};
    /// An index into Board::signals().
    int signal = 0;
    bool level = false;

    bool operator==(const Edge&) const = default;
};

/// A transfer reports all its edges at once, so edges of different buses arrive out of order, but
/// never by more than this. The edges of one signal are in order.
inline constexpr Duration edge_skew = 4ms;

}  // namespace vkit
