#include "bench/logic_probe.hpp"

#include "core/error.hpp"
#include "media/vcd_writer.hpp"

namespace vkit {

void LogicProbe::choose(const Board& board, const std::vector<std::string>& choice) {
    const std::vector<Signal> signals = board.signals();
    const std::vector<bool> chosen =
        choice.empty() ? std::vector<bool>(signals.size()) : choose_signals(signals, choice);
    choice_ = choice;
    wires_.clear();
    probes_ = {};
    ++revision_;
    for (std::size_t index = 0; index < signals.size(); ++index) {
        wires_.push_back({signals[index], chosen[index], board.now()});
        if (chosen[index]) {
            probes_.add(signals[index].group);
        }
    }
}

void LogicProbe::restart(const Board& board) {
    if (choice_.empty()) {
        return;
    }
    std::vector<std::string> still_there;
    for (const std::string& name : choice_) {
        try {
            choose_signals(board.signals(), {name});
            still_there.push_back(name);
        } catch (const InputError&) {
            continue;  // another kit has other wires
        }
    }
    choose(board, still_there);
}

void LogicProbe::on_edge(const Edge& edge) {
    if (!probes_.any() || !wires_[edge.signal].chosen) {
        return;
    }
    Wire& wire = wires_[edge.signal];
    const bool level = wire.signal.level != (wire.flips.size() % 2 == 1);
    if (edge.level == level) {
        return;
    }
    // A byte shows its edges at its end, so its first may precede the start of probing.
    wire.since = std::min(wire.since, edge.time);
    wire.flips.push_back(edge.time);
    if (wire.flips.size() > flips_kept) {
        wire.since = wire.flips.front();
        wire.signal.level = !wire.signal.level;
        wire.flips.pop_front();
    }
    ++revision_;
}

std::vector<Trace> LogicProbe::traces() const {
    std::vector<Trace> traces;
    for (const Wire& wire : wires_) {
        if (wire.chosen) {
            traces.push_back({wire.signal.name, wire.signal.group, wire.since, wire.signal.level,
                              std::vector<Time>(wire.flips.begin(), wire.flips.end())});
        }
    }
    return traces;
}

}  // namespace vkit
