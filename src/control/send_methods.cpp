// Methods that send the project in the emulator to another kit.
#include <array>
#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "core/collect.hpp"
#include "emulator/edit_state.hpp"
#include "emulator/emulator.hpp"
#include "os/serial_port_list.hpp"

namespace vkit {
namespace {

Json list_ports(Requester& /*requester*/) {
    return collect<Json>(os::list_serial_ports(), [](const os::ListedPort& port) {
        return Json{{"port", port.name}, {"description", text_or_null(port.description)}};
    });
}

Json send_status(Emulator& emulator) {
    constexpr std::array states{"idle", "sending", "needs_consent", "done", "failed"};
    const SendJob::Status status = emulator.edit_state()->send_job.status();
    return {{"state", states[static_cast<std::size_t>(status.state)]},
            {"port", text_or_null(status.port)},
            {"found", text_or_null(status.found)},
            {"stage", text_or_null(status.stage)},
            {"progress", status.progress},
            {"message", text_or_null(status.message)}};
}

Json begin_sending(Emulator& emulator, const Params& params) {
    const KitChoice& choice = emulator.state().contents->choice;
    if (choice.sources.empty()) {
        throw InputError("there is no project on the bench to send; open one first");
    }
    // With the kit named, what arrives is what the emulator shows.
    emulator.edit_state()->send_job.start({.sources = choice.sources,
                                           .port = params.string("port"),
                                           .load = {.kit = &emulator.board().kit(),
                                                    .slide_show = params.boolean("slide_show"),
                                                    .image = choice.image},
                                           .download = {.may_erase = params.boolean("erase")}});
    return send_status(emulator);
}

}  // namespace

std::vector<Method> send_methods() {
    using namespace param;
    return {
        {"serial_ports", "The serial ports of this computer", {}, list_ports},
        {"send_project",
         "Start to send the project to a kit, as vkit send does",
         {{"port", string}, maybe("erase", boolean), maybe("slide_show", boolean)},
         begin_sending},
        {"send_status", "How far that has come", {}, send_status},
        {"stop_sending",
         "Stop it",
         {},
         [](Emulator& emulator) { emulator.edit_state()->send_job.stop(); }},
    };
}

}  // namespace vkit
