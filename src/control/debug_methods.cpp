// Methods for stopping at a mistake, keeping it as a test, and watching a test play.
#include <array>
#include <nlohmann/json.hpp>

#include "bench/bench.hpp"
#include "bench/retelling.hpp"
#include "checks/screen_difference.hpp"
#include "control/method_tables.hpp"
#include "control/run_job.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "scenario/cue_sheet.hpp"
#include "scenario/scenario.hpp"

namespace vkit {
namespace {

void set_breakpoint(Bench& bench, const Params& params) {
    bench.breakpoints().set(params.string("spec"));
}

Json list_breakpoints(Bench& bench) {
    return collect<Json>(bench.breakpoints().list(), [](const BreakpointInfo& breakpoint) {
        return Json{{"spec", breakpoint.spec}, {"count", breakpoint.count}};
    });
}

void clear_breakpoints(Bench& bench, const Params& params) {
    if (params.has("spec")) {
        bench.breakpoints().clear(params.string("spec"));
    } else {
        bench.breakpoints().clear_all();
    }
}

Json save_scenario(Requester& requester, const Params& params) {
    const std::filesystem::path path = params.string("path");
    const Chronicle::Story story = requester.ask([&](Bench& bench) {
        bench.check_output(path);
        return bench.timeline().story();
    });
    return {{"lines", save_as_scenario(story, path)},
            {"parts", story.chapters.size()},
            {"parts_left_out", story.left_out}};
}

void record_run(Bench& bench, const Params& params) {
    bench.timeline().record_from_power_up(output_path(bench, params));
}

void play_scenario(Requester& requester, const Params& params) {
    CueSheet sheet =
        scenario::cue_sheet_of(params.string("path"), params.string("pictures", failure_pictures));
    requester.with_bench([&](Bench& bench) {
        bench.playback().start(std::move(sheet), params.boolean("overwrite_flash"));
        bench.clock().pace.paused = params.boolean("paused");
    });
}

Json step_lines(Requester& requester, const Params& params) {
    const int count = params.integer("count", 1, scenario::limit::steps_run, 1);
    std::optional<PlaybackStatus> status;
    const auto over = [](Bench& bench) {
        return !bench.playback().playing() || bench.playback().limit_reached();
    };
    const auto lift_limit = [&](Bench& bench) {
        bench.playback().limit_lines(std::nullopt);
        status = bench.playback().status();
    };
    const Time reached = run_job(requester, [&](Bench& bench) {
        if (!bench.playback().playing()) {
            throw InputError("no scenario is playing; call play first");
        }
        bench.clock().pause();
        bench.playback().limit_lines(count);
        return RunJob{.until = over, .finish = lift_limit};
    });
    return {{"time_ns", reached.count()}, {"playback", playback_json(status)}};
}

}  // namespace

Json playback_json(const std::optional<PlaybackStatus>& playback) {
    // In the order of State.
    constexpr auto states = std::to_array({"playing", "passed", "failed", "abandoned"});
    if (!playback) {
        return {};
    }
    return {
        {"path", playback->path}, {"state", states.at(static_cast<std::size_t>(playback->state))},
        {"file", playback->file}, {"line", playback->line},
        {"text", playback->text}, {"report", text_or_null(playback->report)}};
}

std::vector<Method> debug_methods() {
    using namespace param;
    return {
        {"break",
         "Pause at a warning, refusal, command, report or address",
         {{"spec", words}},
         set_breakpoint},
        {"breakpoints", "List them", {}, list_breakpoints},
        {"clear_breakpoints", "Clear one, or all", {maybe("spec", words)}, clear_breakpoints},
        {"save_scenario", "Write the run so far as a test", {{"path", path}}, save_scenario},
        {"record_run", "Record the run so far, and what follows", {{"path", path}}, record_run},
        {"play",
         "Play a scenario on the kit, up to a failing line",
         {{"path", path},
          maybe("paused", boolean),
          maybe("overwrite_flash", boolean),
          maybe("pictures", path)},
         play_scenario},
        {"step_line", "Pause, and play its next line", {maybe("count", integer)}, step_lines},
        {"stop_playing",
         "Stop playing the scenario",
         {},
         [](Bench& bench) { bench.playback().close(); }},
    };
}

}  // namespace vkit
