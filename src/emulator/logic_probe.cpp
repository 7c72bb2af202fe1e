#include "emulator/logic_probe.hpp"

#include <algorithm>
#include <iterator>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/vcd_writer.hpp"

namespace vkit {

std::vector<std::string> trigger_names(const Board& board) {
    std::vector<std::string> names{"command", "warning"};
    const ControllerSpec& spec = board.spec();
    for (const auto table : {spec.commands, spec.line_commands}) {
        for (const CommandSpec& command : table) {
            if (std::ranges::count(names, command.name) == 0) {
                names.emplace_back(command.name);
            }
        }
    }
    std::ranges::move(warning_code_names(), std::back_inserter(names));
    return names;
}

void LogicProbe::choose(const Board& board, const std::vector<std::string>& choice,
                        const std::string& trigger) {
    if (const auto known = trigger_names(board);
        !trigger.empty() && std::ranges::count(known, trigger) == 0) {
        throw InputError(
            "a trigger is command, warning, a command's name or a warning's code, not '" + trigger +
            "'" + did_you_mean(trigger, known));
    }
    const std::vector<Signal> signals = board.signals();
    const std::vector<bool> chosen =
        choice.empty() ? std::vector<bool>(signals.size()) : choose_signals(signals, choice);
    choice_ = choice;
    trigger_ = trigger;
    triggered_.reset();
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
    choose(board, still_there,
           std::ranges::count(trigger_names(board), trigger_) > 0 ? trigger_ : "");
}

void LogicProbe::try_trigger(const Event& event) {
    const auto* command = event.as<CommandRead>();
    const auto* warning = event.as<Warning>();
    if ((command != nullptr && (trigger_ == "command" ||
                                (command->spec != nullptr && trigger_ == command->spec->name))) ||
        (warning != nullptr && (trigger_ == "warning" || trigger_ == name_of(warning->code)))) {
        triggered_ = event.time;
        ++revision_;
    }
}

void LogicProbe::on_edge(const Edge& edge) {
    if (!probes_.any() || !wires_[edge.signal].chosen) {
        return;
    }
    Wire& wire = wires_[edge.signal];
    const bool level = wire.signal.level != (wire.flips.size() % 2 == 1);
    if (edge.level == level || wire.until != never) {
        return;
    }
    ++revision_;
    if (triggered_ && wire.flips.size() == flips_kept &&
        wire.flips[flips_kept / 4] >= *triggered_) {
        wire.until = edge.time;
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
}

std::vector<Trace> LogicProbe::traces() const {
    std::vector<Trace> traces;
    for (const Wire& wire : wires_) {
        if (wire.chosen) {
            traces.push_back({wire.signal.name, wire.signal.group, wire.since, wire.signal.level,
                              std::vector<Time>(wire.flips.begin(), wire.flips.end()), wire.until});
        }
    }
    return traces;
}

}  // namespace vkit
