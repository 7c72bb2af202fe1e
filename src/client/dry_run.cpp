#include "client/dry_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "client/board_line.hpp"
#include "client/conversation.hpp"

namespace vkit {
namespace {

bool is_among(std::span<const CommandSpec> table, const CommandSpec* command) {
    return std::ranges::any_of(table, [&](const CommandSpec& each) { return &each == command; });
}

class DryRunner {
public:
    DryRunner(Board board, std::optional<Byte> unit)
        : line_(std::move(board)), talk_(line_, {.unit = unit}), saved_{line_, talk_} {}

    void play(const HostCommand& command) {
        ByteSpan rest = command.bytes;
        while (!rest.empty()) {
            std::size_t size = std::ranges::find_if(rest, protocol::starts_command) - rest.begin();
            if (size > 0) {
                result_.warnings.push_back(
                    {command.origin, fmt::format("{:.60} is no part of a command, and is not sent",
                                                 format_bytes(rest.first(size)))});
            } else {
                size = play_first(rest, command.origin);
            }
            rest = rest.subspan(size);
        }
    }

    DryRun finish() {
        result_.storage = line_.board.storage();
        for (auto& [slot, stored] : result_.slots) {
            stored.content = talk_.dialect().stored(result_.storage, slot);
        }
        return std::move(result_);
    }

private:
    /// Only the board knows where a command ends. If that is before the bytes do, it goes back and
    /// takes the one command alone. Returns its size.
    std::size_t play_first(ByteSpan bytes, const std::string& origin) {
        std::optional<std::string> failure = attempt([&] { talk_.catch_up(); });
        line_.commands.clear();
        line_.warnings.clear();
        Memory before = line_.board.storage();
        if (!failure) {
            failure = attempt([&] { talk_.ask(bytes); });
        }
        if (const std::size_t size = first_size(failure.has_value());
            size > 0 && size < bytes.size()) {
            take_back();
            before = line_.board.storage();
            bytes = bytes.first(size);
            failure = attempt([&] { talk_.ask(bytes); });
        }
        if (failure) {
            throw Rejection({origin, *failure + reason()});
        }
        record({{bytes.begin(), bytes.end()}, origin},
               !line_.board.storage().shares_all_pages(before));
        return bytes.size();
    }

    /// Returns to the end of the last step. That is rare, so the steps are replayed from the last
    /// time, which costs less than a copy of the board at each.
    void take_back() {
        line_ = saved_.line;
        talk_ = saved_.talk;
        for (; saved_.steps < result_.steps.size(); ++saved_.steps) {
            talk_.ask(result_.steps[saved_.steps].command.bytes);
        }
        talk_.catch_up();
        line_.commands.clear();
        line_.warnings.clear();
        saved_.line = line_;
        saved_.talk = talk_;
    }

    template <class Action>
    static std::optional<std::string> attempt(const Action& action) {
        try {
            action();
            return std::nullopt;
        } catch (const Failure& failure) {
            return failure.what();
        }
    }

    /// The first command that the board read, with any options after it. 0 if it was at fault.
    std::size_t first_size(bool failed) const {
        const SetupMode& setup = talk_.dialect().spec().setup;
        std::size_t size = 0;
        for (const CommandRead& read : line_.commands) {
            if (!read.complete) {
                return failed ? 0 : size;
            }
            if (size > 0 && !is_among(setup.options, read.spec) &&
                !is_among(setup.serial_options, read.spec)) {
                break;
            }
            size += read.wire.size();
        }
        return size;
    }

    std::string reason() const {
        const auto found = std::ranges::find_if(line_.warnings, [](const Warning& warning) {
            return warning.code == WarningCode::bad_command ||
                   warning.code == WarningCode::bad_data || warning.code == WarningCode::timeout;
        });
        return found == line_.warnings.end() ? "" : ": " + found->message();
    }

    void record(HostCommand command, bool stores) {
        const std::string& origin = command.origin;
        // A reboot ends the wait for a reset, and is not undone by it.
        reset_is_due_ = reset_is_due_ && command.bytes.front() != protocol::reboot;
        if (stores && std::exchange(reset_is_due_, false)) {
            result_.warnings.push_back(
                {origin,
                 fmt::format("the factory reset before this acts at the next boot, and undoes it; "
                             "put a reboot ({:02X}) after the reset",
                             protocol::reboot)});
        }
        std::optional<Slot> slot;
        bool writes = stores;
        bool erases = false;
        for (const CommandRead& read : line_.commands) {
            if (!read.complete) {
                continue;
            }
            note_effect(read, origin);
            writes = writes || read.effect() == CommandSpec::Effect::writes || read.wipes();
            erases = erases || read.effect() == CommandSpec::Effect::erases;
            if (const auto write = talk_.dialect().slot_written(*read.spec, read.arguments)) {
                slot = write->slot;
                result_.slots[*slot] = {.origin = origin, .exact = write->whole};
            }
        }
        if (stores && !slot && !result_.setting) {
            result_.setting = origin;
        }
        for (const Warning& warning : line_.warnings) {
            result_.warnings.push_back({origin, warning.message()});
            if (warning.code == WarningCode::write_without_erase && slot && !result_.clash) {
                result_.clash = {origin, talk_.dialect().describe(*slot) +
                                             " is written a second time, with other data"};
            }
        }
        result_.steps.push_back({std::move(command), slot, writes, erases});
    }

    void note_effect(const CommandRead& command, const std::string& origin) {
        if (command.wipes()) {
            result_.wipe = result_.wipe.value_or(origin);
            result_.slots.clear();
            result_.clash.reset();
            reset_is_due_ = command.effect() == CommandSpec::Effect::factory_reset;
        }
        if (std::ranges::count(command.spec->fields, Field::Kind::per_switch, &Field::kind) > 0) {
            result_.needs_all_switches = true;
        }
    }

    BoardLine line_;
    Conversation talk_;
    struct {
        BoardLine line;
        Conversation talk;
        std::size_t steps = 0;
    } saved_;
    bool reset_is_due_ = false;
    DryRun result_;
};

}  // namespace

bool DryRun::can_verify(const Step& step) const {
    const auto stored = step.slot ? slots.find(*step.slot) : slots.end();
    return stored != slots.end() && stored->second.exact;
}

std::vector<const DryRun::Step*> DryRun::last_steps_for(std::set<Slot> wanted) const {
    std::vector<const Step*> found;
    for (const Step& step : std::views::reverse(steps)) {
        if (step.slot && wanted.erase(*step.slot) > 0) {
            found.push_back(&step);
        }
    }
    return found;
}

std::size_t DryRun::size_of(const std::set<Slot>& some) const {
    std::size_t size = 0;
    for (const Slot& slot : some) {
        size += slots.at(slot).content.size();
    }
    return size;
}

DryRun make_dry_run(std::span<const HostCommand> commands, Board board, std::optional<Byte> unit) {
    DryRunner runner(std::move(board), unit);
    for (const HostCommand& command : commands) {
        runner.play(command);
    }
    return runner.finish();
}

}  // namespace vkit
