// Methods for the serial line, the other wires and their faults.
#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

void send_bytes(Requester& requester, const Params& params) {
    if (params.has("hex") == params.has("bytes")) {
        throw InputError(params.has("hex") ? "give 'hex' or 'bytes', and not both"
                                           : "the parameter 'hex' is missing");
    }
    if (params.string("from", "window") != "window") {
        throw InputError("'from' is \"window\", or is left out to play the host");
    }
    if (params.has("hex") && params.string("hex").find('"') != std::string::npos) {
        throw InputError("'hex' takes only hex digits; give quoted text as bytes='27 4E \"07\"'");
    }
    Bytes bytes =
        params.has("hex") ? parse_hex(params.string("hex")) : parse_bytes(params.string("bytes"));
    requester.with_emulator([&](Emulator& emulator) {
        emulator.line().send(std::move(bytes),
                             params.has("from") ? InputSource::window : InputSource::script);
    });
}

Json list_commands(Emulator& emulator) {
    return collect<Json>(emulator.board().commands(), [](const CommandSpec& command) {
        return Json{{"name", command.name}, {"syntax", command.syntax()}};
    });
}

Json read_sent(Requester& requester) {
    const auto sent =
        requester.ask([](Emulator& emulator) { return emulator.journal().take_sent(); }).unpack();
    Json result{{"hex", to_hex(sent.bytes)}, {"times_ns", collect<Json>(sent.times, &Time::count)}};
    if (sent.dropped > 0) {
        result["dropped"] = sent.dropped;
    }
    return result;
}

template <bool Selected>
void drive_select(Emulator& emulator) {
    emulator.timeline().apply(input::Select{Selected});
}

void add_fault(Emulator& emulator, const Params& params) {
    emulator.timeline().apply(parse_fault(params.string("spec")));
}

void clear_faults(Emulator& emulator, const Params& params) {
    // A whole spec, as `faults` lists it, names its kind too.
    const std::string spec = params.string("spec", "");
    emulator.timeline().apply(
        parse_fault(spec.empty() ? "off" : spec.substr(0, spec.find(':')) + ":off"));
}

Json list_faults(Emulator& emulator) {
    return emulator.status().faults;
}

template <bool Plugged>
void move_plug(Emulator& emulator) {
    if (emulator.hardware().plugged() != Plugged) {
        emulator.timeline().apply(parse_fault(Plugged ? "unplug:off" : "unplug"));
    }
}

Json list_signals(Emulator& emulator) {
    return collect<Json>(emulator.board().signals(), &Signal::name);
}

void choose_probes(Emulator& emulator, const Params& params) {
    emulator.captures().probe.choose(emulator.board(), params.strings("signals"),
                                     params.string("trigger", ""));
}

Json list_edges(Requester& requester) {
    Json list = Json::array();
    for (const Trace& trace :
         requester.ask([](Emulator& emulator) { return emulator.captures().probe.traces(); })) {
        list.push_back({{"name", trace.name},
                        {"since_ns", trace.since.count()},
                        {"level", trace.level ? 1 : 0},
                        {"flips_ns", collect<Json>(trace.flips, &Time::count)}});
        if (trace.until != never) {
            list.back()["until_ns"] = trace.until.count();
        }
    }
    return list;
}

}  // namespace

std::vector<Method> wire_methods() {
    using namespace param;
    return {
        {"send",
         "Write bytes, as a host would",
         {maybe("hex", words), maybe("bytes", string), maybe("from", string)},
         send_bytes},
        {"commands", "What the controller understands", {}, list_commands},
        {"read", "What the kit has sent since the last call", {}, read_sent},
        {"select", "Drive the bare switch's SS low", {}, drive_select<true>},
        {"deselect", "Drive it high", {}, drive_select<false>},
        {"fault", "Inject a fault, written as for --fault", {{"spec", string}}, add_fault},
        {"clear_faults",
         "End all faults, or those of one kind",
         {maybe("spec", string)},
         clear_faults},
        {"faults", "List the faults in force", {}, list_faults},
        {"unplug", "Pull the cable", {}, move_plug<false>},
        {"replug", "Put it back", {}, move_plug<true>},
        {"signals", "The wires that can be probed", {}, list_signals},
        {"probe",
         "Keep the latest edges of these wires, or those around a trigger",
         {maybe("signals", strings), maybe("trigger", string)},
         choose_probes},
        {"edges", "List those edges", {}, list_edges},
    };
}

}  // namespace vkit
