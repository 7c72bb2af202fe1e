#pragma once

#include <functional>
#include <vector>

#include "emulator/host_line.hpp"

namespace vkit {

/// Keeps a kit in step with a simulator that has a virtual clock of its own.
///
/// The simulator runs first, and hands over what it did, with the instant that it has reached: the
/// horizon. Whoever moves the kit's clock cannot pass that, and the simulator waits until the kit
/// is there. So pausing, stepping and breakpoints hold both, and the wall clock changes nothing.
class Lockstep {
public:
    static constexpr std::size_t most_cues = 100'000;

    /// What the simulator did, and when.
    using Cue = std::pair<Time, InputQueue::Payload>;

    /// What the kit has done that the simulator could notice.
    struct News {
        std::vector<std::pair<Time, Byte>> bytes;
        /// The bare switch's contact closing or opening.
        std::vector<std::pair<Time, bool>> contact;
        /// The kit went to another moment, where the simulator must start afresh.
        bool jumped = false;
    };

    Lockstep(const SaveState& state, InputQueue& inputs, Timeline& timeline, HostLine& line,
             Journal& journal, std::function<void(const Warning&)> warn)
        : state_(state),
          inputs_(inputs),
          timeline_(timeline),
          line_(line),
          journal_(journal),
          warn_(std::move(warn)) {}

    /// Someone watches the kit in a window, so it keeps to the wall clock.
    bool watched = false;
    /// Where a request that the horizon holds up wants the clock to be.
    Time job_target{};

    /// Restarts the kit, so that both begin at time 0. Throws InputError.
    void attach();
    void detach();
    bool attached() const { return horizon_ != never; }

    /// `never`, without a simulator.
    Time horizon() const { return horizon_; }
    /// Throws InputError, and then changes nothing.
    void extend(Time horizon, std::vector<Cue> cues);
    /// Empty until the kit has reached the horizon, or jumped.
    std::optional<News> take_news();

    /// Gives the kit one of the simulator's inputs, which has come due.
    void give(InputQueue::Payload payload);

    SignalGroups probes() const;
    void on_event(const Event& event);
    void on_edge(const Edge& edge);
    /// The kit has left its run, by any jump but a look at the past.
    void on_departure();

private:
    /// All that ends with a jump.
    struct Run {
        News news;
        int contact_signal = -1;
        pty::LineFormat uart;
        Time last_agreed{};
        bool mismatch_told = false;
    };

    Time now() const { return state_.hardware.now(); }
    void start_afresh(bool jumped);
    pty::LineFormat kit_format() const { return {.baud = state_.hardware.board().baud()}; }
    bool uart_agrees() const;
    void tell_mismatch();
    void transmit(UartBytes uart);
    void receive(std::vector<std::pair<Time, Byte>>& bytes);

    const SaveState& state_;
    InputQueue& inputs_;
    Timeline& timeline_;
    HostLine& line_;
    Journal& journal_;
    std::function<void(const Warning&)> warn_;

    Time horizon_ = never;
    Run run_;
};

}  // namespace vkit
