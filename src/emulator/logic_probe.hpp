#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "core/observer.hpp"
#include "emulator/view.hpp"

namespace vkit {

/// Keeps the latest edges of the chosen wires. Each wire has its own allowance, so that a clock
/// line cannot crowd out a slow one. Once a trigger has fired, it keeps the edges around that
/// instant instead: a quarter of each allowance before, and the rest after.
class LogicProbe {
public:
    static constexpr std::size_t flips_kept = 16384;

    /// `choice` is as for choose_signals(), but none means none. `trigger` is "command", "warning",
    /// a command's name, a warning's code, or empty. Throws InputError.
    void choose(const Board& board, const std::vector<std::string>& choice,
                const std::string& trigger = "");

    SignalGroups probes() const { return probes_; }
    void on_edge(const Edge& edge);
    void on_event(const Event& event) {
        if (!trigger_.empty() && !triggered_) {
            try_trigger(event);
        }
    }

    /// Forgets the past, after `board` has taken the place of the one that was probed. Names that
    /// the new board lacks are dropped, and the trigger waits anew.
    void restart(const Board& board);

    std::vector<Trace> traces() const;
    std::optional<Time> triggered() const { return triggered_; }
    /// Grows with every change to traces().
    std::uint64_t revision() const { return revision_; }

private:
    struct Wire {
        Signal signal;  // with its level at `since`
        bool chosen = false;
        Time since{};
        std::deque<Time> flips;
        Time until = never;
    };

    void try_trigger(const Event& event);

    std::vector<std::string> choice_;
    std::string trigger_;
    std::optional<Time> triggered_;
    std::vector<Wire> wires_;
    SignalGroups probes_;
    std::uint64_t revision_ = 0;
};

/// What LogicProbe::choose() takes as a trigger on this board, each once.
std::vector<std::string> trigger_names(const Board& board);

}  // namespace vkit
