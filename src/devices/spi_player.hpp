// Plays bursts and pin changes on SS, SCK and SDI, one edge at a time.
//
// Behaviour  A burst waits for the one before it. Pin changes keep their own instants, so SS can
//            rise in the middle of a byte. Within an instant, a burst's edge comes first.
// Inexact    In modes 0 and 3, SDI changes as SCK falls, and a chip that samples there could read
//            either bit. Here it reads the wrong one, so that such a driver never seems to work.
#pragma once

#include <deque>

#include "devices/spi_input.hpp"

namespace vkit {

class SpiPlayer {
public:
    struct Step {
        /// Its `after` counts from power-up.
        PinChange change;
        /// Null for a change by hand. It lasts until the next call.
        const SpiBurst* burst = nullptr;
    };

    void add(Time now, const SpiBurst& burst);
    void add(Time now, const PinChanges& pins);

    /// Bytes and changes that are still to come.
    std::size_t queued() const { return bytes_queued_ + changes_.size(); }
    /// When take() is due, or `never`.
    Time next_step() const;
    Step take();

private:
    void begin_byte(Time start);
    PinChange edge_of_byte() const;

    std::deque<PinChange> changes_;
    /// The first is being played, or was the last to be.
    std::deque<SpiBurst> bursts_;
    std::size_t bytes_queued_ = 0;
    std::size_t byte_ = 0;
    int half_bit_ = 0;
    Time byte_start_{};
    Time next_edge_ = never;
};

}  // namespace vkit
