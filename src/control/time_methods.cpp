// Methods that move the clock, forward or back.
#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "control/run_job.hpp"
#include "controllers/protocol.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

void set_speed(Emulator& emulator, const Params& params) {
    emulator.scheduler().pace.speed = params.number("factor", Pace::slowest, Pace::fastest);
}

void set_fast_link(Emulator& emulator, const Params& params) {
    emulator.scheduler().pace.fast_link = params.boolean("on");
}

Json advance_clock(Requester& requester, const Params& params) {
    const Duration length = params.milliseconds("ms", end_of_time);
    const Time reached = run_job(requester, [&](Emulator& emulator) {
        if (length > end_of_time - emulator.now()) {
            throw InputError("that is too long; virtual time ends after 200 years");
        }
        return RunJob{.length = length};
    });
    return {{"time_ns", reached.count()}};
}

Json step_one_tick(Requester& requester) {
    const Time reached = run_job(requester, [](Emulator& emulator) {
        emulator.scheduler().pause();
        return RunJob{.length = emulator.board().firmware().tick};
    });
    return {{"time_ns", reached.count()}};
}

Json step_to_event(Requester& requester) {
    constexpr Duration longest_search = 1min;
    bool found = false;
    const Time reached = run_job(requester, [&](Emulator& emulator) {
        emulator.scheduler().pause();
        emulator.timeline().branch();
        const std::uint64_t rows = emulator.journal().row_count();
        const Time limit = emulator.now() + longest_search;
        const auto over = [rows, limit](Emulator& kit) {
            const Time next = std::min({kit.hardware().next_deadline(), kit.inputs().next_due(),
                                        kit.lockstep().horizon()});
            return kit.journal().row_count() != rows || next > limit;
        };
        const auto note_result = [&found, rows](Emulator& kit) {
            found = kit.journal().row_count() != rows;
        };
        return RunJob{
            .length = longest_search, .until = over, .exact = true, .finish = note_result};
    });
    return {{"time_ns", reached.count()}, {"found", found}};
}

void take_snapshot(Emulator& emulator, const Params& params) {
    emulator.timeline().snapshot(params.string("name"));
}

void restore_snapshot(Emulator& emulator, const Params& params) {
    emulator.timeline().restore(params.string("name"));
}

void drop_snapshot(Emulator& emulator, const Params& params) {
    emulator.timeline().delete_snapshot(params.string("name"));
}

Json list_snapshots(Emulator& emulator) {
    return collect<Json>(emulator.status().snapshots, [](const SnapshotInfo& snapshot) {
        return Json{{"name", snapshot.name}, {"time_ns", snapshot.time.count()}};
    });
}

Json report_history(Emulator& emulator) {
    const auto [first, last] = emulator.timeline().rewind_range();
    return {{"from_ns", first.count()}, {"to_ns", last.count()}};
}

void rewind_clock(Emulator& emulator, const Params& params) {
    if (!emulator.scheduler().pace.paused) {
        throw InputError("only a paused kit can be rewound; call pause first");
    }
    emulator.timeline().rewind(params.instant("time_ns"));
}

}  // namespace

std::vector<Method> time_methods() {
    using namespace param;
    return {
        {"pause", "Stop the clock", {}, [](Emulator& emulator) { emulator.scheduler().pause(); }},
        {"resume",
         "Start it again",
         {},
         [](Emulator& emulator) { emulator.scheduler().pace.paused = false; }},
        {"advance", "Run this much virtual time at full speed", {{"ms", number}}, advance_clock},
        {"step", "Pause, and run one tick of the firmware's timer", {}, step_one_tick},
        {"step_event", "Pause, and run to the next line of traffic", {}, step_to_event},
        {"speed", "Set the virtual seconds in a wall second", {{"factor", number}}, set_speed},
        {"fast_link", "Skip the host's waiting, or do not", {{"on", boolean}}, set_fast_link},
        {"snapshot", "Keep a copy of the kit", {{"name", string}}, take_snapshot},
        {"restore", "Go back to one", {{"name", string}}, restore_snapshot},
        {"delete_snapshot", "Forget one", {{"name", string}}, drop_snapshot},
        {"snapshots", "List them", {}, list_snapshots},
        {"history", "The instants that rewind reaches", {}, report_history},
        {"rewind", "Take a paused kit to one of them", {{"time_ns", integer}}, rewind_clock},
    };
}

}  // namespace vkit
