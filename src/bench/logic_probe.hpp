#pragma once

#include <deque>
#include <string>
#include <vector>

#include "bench/view.hpp"
#include "core/observer.hpp"

namespace vkit {

/// Keeps the latest edges of the chosen wires. Each wire has its own allowance, so that a clock
/// line cannot crowd out a slow one.
class LogicProbe {
public:
    static constexpr std::size_t flips_kept = 16384;

    /// `choice` is as for choose_signals(), but none means none. Throws InputError.
    void choose(const Board& board, const std::vector<std::string>& choice);

    SignalGroups probes() const { return probes_; }
    void on_edge(const Edge& edge);

    /// Forgets the past, after `board` has taken the place of the one that was probed. Names that
    /// the new board lacks are dropped.
    void restart(const Board& board);

    std::vector<Trace> traces() const;
    /// Grows with every change to traces().
    std::uint64_t revision() const { return revision_; }

private:
    struct Wire {
        Signal signal;  // with its level at `since`
        bool chosen = false;
        Time since{};
        std::deque<Time> flips;
    };

    std::vector<std::string> choice_;
    std::vector<Wire> wires_;
    SignalGroups probes_;
    std::uint64_t revision_ = 0;
};

}  // namespace vkit
