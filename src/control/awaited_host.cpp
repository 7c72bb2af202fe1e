// Waiting for the host to say something, or nothing.
#include <fmt/core.h>

#include <algorithm>

#include "control/awaited.hpp"
#include "emulator/command_pattern.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

/// Like `expect` in a scenario, it reads on from where the last one stopped. So it does not matter
/// whether the host or the request came first.
class AwaitedCommand final : public Awaited {
public:
    AwaitedCommand(const ControllerSpec& spec, const Params& params)
        : pattern_(spec, params.string("command")), since_(params.instant("since_ns")) {}

    /// A host can send more commands between two visits than the journal keeps.
    bool fleeting() const override { return true; }

    bool has_come(Emulator& emulator) override {
        auto& commands = emulator.journal().unclaimed_commands();
        // Each command is a row, so no more than these are new.
        const auto newest =
            std::min<std::uint64_t>(commands.size(), emulator.journal().row_count() -
                                                         rows_searched_ + (unanswered_ ? 1 : 0));
        rows_searched_ = emulator.journal().row_count();
        const auto found =
            std::find_if(commands.end() - static_cast<std::ptrdiff_t>(newest), commands.end(),
                         [this](const Journal::Command& command) { return fits(command); });
        if (found == commands.end()) {
            return false;
        }
        // So that the next request sees what the command did.
        unanswered_ = found + 1 == commands.end() && emulator.board().host_is_waiting();
        if (!unanswered_) {
            commands.erase(commands.begin(), found + 1);
        }
        return !unanswered_;
    }

    std::string give_up(const SaveState& /*last*/) override {
        const std::string command = pattern_.str();
        return unanswered_
                   ? "the kit has not finished with the command " + command
                   : "the host has not sent " + command + ", or an earlier wait has read it";
    }

private:
    bool fits(const Journal::Command& command) const {
        return command.time >= since_ && pattern_.fits(command.spec, bytes_of(command.wire));
    }

    CommandPattern pattern_;
    Time since_;
    std::uint64_t rows_searched_ = 0;
    bool unanswered_ = false;
};

/// It counts from the request, since a host may be about to answer something that came just before.
class AwaitedQuiet final : public Awaited {
public:
    explicit AwaitedQuiet(Duration time) : time_(time) {}

    bool has_come(Emulator& emulator) override {
        const WallTime wall = WallClock::now();
        HostLine& line = emulator.line();
        line.take_input();
        const bool busy = line.busy() || line.shared();
        if (std::exchange(writes_, line.write_count()) != line.write_count() || busy) {
            since_ = wall;
        }
        quiet_for_ = wall - since_;
        return !busy && quiet_for_ >= time_;
    }

    std::string give_up(const SaveState& last) override {
        if (const auto unfinished = last.hardware.board().unfinished_command()) {
            return "the line is not quiet: the kit is waiting for the rest of a command, " +
                   unfinished->meaning();
        }
        return fmt::format("the line has been quiet for {} ms, not {}", quiet_for_ / 1ms,
                           time_ / 1ms);
    }

private:
    Duration time_;
    std::optional<std::uint64_t> writes_;
    WallTime since_;
    Duration quiet_for_{};
};

}  // namespace

std::unique_ptr<Awaited> awaited_command(Requester& requester, const Params& params) {
    return std::make_unique<AwaitedCommand>(
        *requester.ask([](Emulator& emulator) { return &emulator.board().spec(); }), params);
}

std::unique_ptr<Awaited> awaited_quiet(Duration time) {
    return std::make_unique<AwaitedQuiet>(time);
}

}  // namespace vkit
