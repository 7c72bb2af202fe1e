// The method that waits, in wall time, for something to happen.
#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <nlohmann/json.hpp>

#include "control/awaited.hpp"
#include "control/method_tables.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

constexpr Duration longest_wait = 24h;

void check_combination(const Params& params) {
    const auto count = [&](std::initializer_list<const char*> names) {
        return std::ranges::count_if(names, [&](const char* name) { return params.has(name); });
    };
    const auto needs = [&](const char* other, std::initializer_list<const char*> names) {
        for (const char* name : names) {
            if (params.has(name) && !params.has(other)) {
                throw InputError(fmt::format("'{}' needs '{}'", name, other));
            }
        }
    };
    needs("switch", {"text", "name", "address", "backlight", "matches", "unit"});
    needs("command", {"since_ns"});
    if (count({"switch", "command", "quiet_ms"}) != 1) {
        throw InputError("give exactly one of 'switch', 'command' and 'quiet_ms'");
    }
    if (params.has("switch") && count({"text", "name", "address", "backlight", "matches"}) == 0) {
        throw InputError(
            "say what the switch is to show: 'text', 'name', 'address', 'backlight' or 'matches'");
    }
}

/// Why a wait may have been in vain, and the last traffic.
std::string circumstances(Emulator& emulator) {
    constexpr std::size_t rows_shown = 12;
    std::string lines;
    if (emulator.scheduler().pace.paused) {
        lines +=
            "\n  the kit is paused, and wait_for does not move its clock; resume or advance it";
    }
    if (!emulator.board().powered()) {
        lines += "\n  the kit has no power";
    }
    if (!emulator.line().cable().status().host_attached) {
        lines += "\n  no host has the port open";
    }
    const std::vector<TrafficRow> rows = emulator.journal().last_rows(rows_shown);
    lines += rows.empty() ? "" : "\n  traffic just before:";
    for (const TrafficRow& row : rows) {
        lines += "\n  " + format_row(row);
    }
    return lines;
}

/// The emulator's thread may still be looking when the requester's leaves, so they share this.
struct PendingWait {
    void look(Emulator& emulator, bool last_time = false) {
        if (!over && (awaited->has_come(emulator) || (last_time && awaited->suffices()))) {
            over = true;
            came.set_value(emulator.now());
        }
    }

    std::unique_ptr<Awaited> awaited;
    bool over = false;
    std::promise<Time> came;
};

Json wait_until_met(Requester& requester, std::unique_ptr<Awaited> awaited, Duration timeout) {
    const WallTime deadline = WallClock::now() + timeout;
    // Visits pass events on to a subscriber, and notice that the kit has stopped.
    const Duration between_visits = awaited->fleeting() ? 20ms : 2ms;
    const auto pending = std::make_shared<PendingWait>(PendingWait{std::move(awaited)});
    std::future<Time> came = pending->came.get_future();
    Scheduler::DeadlineHook hook;
    // Set if the time runs out.
    std::optional<SaveState> last;
    std::string background;
    for (bool over = false; !over;) {
        requester.with_emulator([&](Emulator& emulator) {
            if (!hook && pending->awaited->fleeting()) {
                hook = std::make_shared<std::function<void()>>(
                    [pending, &emulator] { pending->look(emulator); });
                emulator.scheduler().add_deadline_hook(hook);
            }
            const bool late = WallClock::now() >= deadline;
            pending->look(emulator, late);
            if (late && !std::exchange(pending->over, true)) {
                last = emulator.state();
                background = circumstances(emulator);
            }
            over = pending->over;
        });
        if (!over) {
            came.wait_until(std::min(deadline, WallClock::now() + between_visits));
            if (requester.gone()) {
                throw Failure("the client has gone");
            }
        }
    }
    if (!last) {
        return {{"time_ns", came.get().count()}};
    }
    std::string complaint = pending->awaited->give_up(*last);
    if (complaint.empty()) {
        return {{"time_ns", last->hardware.now().count()}, {"updated", true}};
    }
    complaint.erase(complaint.find_last_not_of('\n') + 1);
    throw Failure(fmt::format("after {}, {}{}", format_duration(timeout), complaint, background));
}

Json wait_for(Requester& requester, const Params& params) {
    constexpr Duration usual_patience = 5s;
    check_combination(params);
    const Duration quiet = params.milliseconds("quiet_ms", longest_wait);
    const Duration timeout =
        params.milliseconds("timeout_ms", longest_wait, quiet + usual_patience);
    if (quiet > 0ns && timeout <= quiet) {
        throw InputError("'timeout_ms' must be longer than 'quiet_ms'");
    }
    return wait_until_met(requester,
                          params.has("switch")    ? awaited_screen(requester, params)
                          : params.has("command") ? awaited_command(requester, params)
                                                  : awaited_quiet(quiet),
                          timeout);
}

}  // namespace

std::vector<Method> wait_methods() {
    using namespace param;
    return {
        {"wait_for",
         "Wait for a screen, a command from the host, or quiet",
         {maybe("switch", integer), maybe("text", string), maybe("name", string),
          maybe("address", integer), maybe("backlight", colour), maybe("matches", path),
          maybe("command", string), maybe("quiet_ms", number), maybe("timeout_ms", number),
          maybe("unit", integer), maybe("update", boolean), maybe("pictures", path),
          maybe("since_ns", integer)},
         wait_for},
    };
}

}  // namespace vkit
