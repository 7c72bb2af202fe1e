// Methods for what the kit is doing and saying.
#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

Json list_conditions(const Board& board) {
    Json list = Json::array();
    for (int unit = 0; unit < board.unit_count(); ++unit) {
        for (const auto& [code, message] : board.unit_state(unit).conditions) {
            list.push_back({{"unit", unit + 1}, {"code", code}, {"message", message}});
        }
    }
    return list;
}

Json hit_json(const BreakpointHit& hit) {
    return {{"spec", hit.spec}, {"time_ns", hit.time.count()}, {"message", hit.message}};
}

Json report_status(Emulator& emulator) {
    const Board& board = emulator.board();
    const EmulatorStatus status = emulator.status();
    const Cable::Status cable = emulator.line().cable().status();
    const std::vector<std::filesystem::path>& sources = status.choice.sources;
    Json result{{"kit", board.kit().name},
                {"controller", name_of(board.kit().controller)},
                {"firmware", board.firmware().name},
                {"settings", changed_settings(board.settings(), board.kit().controller)},
                {"switches", board.switch_count()},
                {"units", board.unit_count()},
                {"port", status.port},
                {"urls", cable.urls},
                {"baud", board.baud()},
                {"host_attached", status.host_attached},
                {"plugged", emulator.hardware().plugged()},
                {"powered", board.powered()},
                {"time_ns", emulator.now().count()},
                {"paused", status.paused},
                {"speed", status.speed},
                {"fast_link", status.fast_link},
                {"simulator", emulator.lockstep().attached()},
                {"project", text_or_null(sources.empty() ? "" : sources.front().string())},
                {"sources", sources},
                {"project_error", text_or_null(status.project_error)},
                {"flash", text_or_null(status.flash)},
                {"recording", text_or_null(status.recording)},
                {"film", text_or_null(status.film)},
                {"breakpoint", status.hit ? hit_json(*status.hit) : Json()},
                {"playback", playback_json(status.playback)},
                {"warnings", emulator.journal().warning_count()},
                {"conditions", list_conditions(board)},
                {"waiting", nullptr}};
    if (const auto time = emulator.captures().probe.triggered()) {
        result["triggered_ns"] = time->count();
    }
    for (int unit = 0; unit < board.unit_count(); ++unit) {
        if (const auto id = board.unit_state(unit).id) {
            result["unit_ids"].push_back(hex_number(*id, 2));
        }
    }
    if (const auto command = board.unfinished_command()) {
        result["waiting"] = {{"hex", to_hex(command->wire)}, {"message", command->meaning()}};
    }
    if (board.spec().has_buzzer) {
        result["buzzer"] = board.buzzing();
    }
    return result;
}

Json list_diagnostics(Requester& requester) {
    Json list = Json::array();
    for (const auto& [time, unit, warning, from_window] :
         requester.ask([](Emulator& emulator) { return emulator.journal().take_diagnostics(); })) {
        list.push_back({{"time_ns", time.count()},
                        {"code", name_of(warning.code)},
                        {"message", warning.message()}});
        if (unit > 0) {
            list.back()["unit"] = unit + 1;
        }
        if (from_window) {
            list.back()["from"] = "window";
        }
    }
    return list;
}

Json list_traffic(Emulator& emulator, const Params& params) {
    constexpr int screenful = 40;
    const int count = params.integer("rows", 0, Journal::rows_kept, screenful);
    return collect<Json>(emulator.journal().last_rows(count),
                         [](const TrafficRow& row) { return format_row(row); });
}

TrafficRow::Kind find_row_kind(const std::string& name) {
    std::vector<std::string> names;
    for (int index = 0; index <= static_cast<int>(TrafficRow::Kind::error); ++index) {
        const auto kind = static_cast<TrafficRow::Kind>(index);
        if (names.emplace_back(name_of(kind)) == name) {
            return kind;
        }
    }
    throw InputError("there is no kind of event '" + name + "'; choose " + list_choices(names));
}

void subscribe_requester(Requester& requester, const Params& params) {
    requester.subscribe(collect<TrafficRow::Kind>(params.strings("kinds"), find_row_kind));
}

void unsubscribe_requester(Requester& requester) {
    requester.subscribe(std::nullopt);
}

}  // namespace

std::vector<Method> status_methods() {
    using namespace param;
    return {
        {"status", "The kit, its port and its clock", {}, report_status},
        {"diagnostics", "The warnings since the last call", {}, list_diagnostics},
        {"traffic", "The last lines of the log", {maybe("rows", integer)}, list_traffic},
        {"subscribe",
         "Follow the traffic as it happens",
         {maybe("kinds", strings)},
         subscribe_requester},
        {"unsubscribe", "Stop following it", {}, unsubscribe_requester},
    };
}

}  // namespace vkit
