// Methods for stopping at a mistake, keeping it as a test, and watching a test play.
#include <array>
#include <nlohmann/json.hpp>

#include "checks/screen_difference.hpp"
#include "control/method_tables.hpp"
#include "control/run_job.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"
#include "emulator/save_as_scenario.hpp"
#include "scenario/cue_sheet.hpp"
#include "scenario/scenario.hpp"

namespace vkit {
namespace {

void set_breakpoint(Emulator& emulator, const Params& params) {
    emulator.breakpoints().set(params.string("spec"));
}

Json list_breakpoints(Emulator& emulator) {
    return collect<Json>(emulator.breakpoints().list(), [](const BreakpointInfo& breakpoint) {
        return Json{{"spec", breakpoint.spec}, {"count", breakpoint.count}};
    });
}

void clear_breakpoints(Emulator& emulator, const Params& params) {
    if (params.has("spec")) {
        emulator.breakpoints().clear(params.string("spec"));
    } else {
        emulator.breakpoints().clear_all();
    }
}

Json save_scenario(Requester& requester, const Params& params) {
    const std::filesystem::path path = params.string("path");
    const InputHistory::Excerpt excerpt = requester.ask([&](Emulator& emulator) {
        emulator.check_output(path);
        return emulator.timeline().excerpt();
    });
    return {{"lines", save_as_scenario(excerpt, path)},
            {"parts", excerpt.parts.size()},
            {"parts_left_out", excerpt.left_out}};
}

void record_run(Emulator& emulator, const Params& params) {
    emulator.timeline().record_from_power_up(output_path(emulator, params));
}

void play_scenario(Requester& requester, const Params& params) {
    CueSheet sheet =
        scenario::cue_sheet_of(params.string("path"), params.string("pictures", failure_pictures));
    requester.with_emulator([&](Emulator& emulator) {
        emulator.playback().start(std::move(sheet), params.boolean("overwrite_flash"));
        emulator.scheduler().pace.paused = params.boolean("paused");
    });
}

Json step_lines(Requester& requester, const Params& params) {
    const int count = params.integer("count", 1, scenario::limit::steps_run, 1);
    std::optional<PlaybackStatus> status;
    const auto over = [](Emulator& emulator) {
        return !emulator.playback().playing() || emulator.playback().limit_reached();
    };
    const auto lift_limit = [&](Emulator& emulator) {
        emulator.playback().limit_lines(std::nullopt);
        status = emulator.playback().status();
    };
    const Time reached = run_job(requester, [&](Emulator& emulator) {
        if (!emulator.playback().playing()) {
            throw InputError("no scenario is playing; call play first");
        }
        emulator.scheduler().pause();
        emulator.playback().limit_lines(count);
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
         [](Emulator& emulator) { emulator.playback().close(); }},
    };
}

}  // namespace vkit
