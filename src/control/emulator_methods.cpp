// Methods for the emulator as a whole: its power, what is on it, and recording.
#include "control/method_tables.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

void set_power(Emulator& emulator, const Params& params) {
    emulator.timeline().apply(input::Power{params.boolean("on")});
}

ImageOptions image_options_in(const Params& params) {
    ImageOptions image{.fit = params.boolean("fit") ? Fit::contain : Fit::exact,
                       .dither = params.boolean("dither"),
                       .invert = params.boolean("invert"),
                       .alpha = params.boolean("alpha")};
    if (params.has("threshold")) {
        image.threshold = static_cast<int>(params.integer("threshold", 1, 255));
    }
    return image;
}

void open_contents(Requester& requester, const Params& params) {
    KitChoice choice{.kit = params.has("kit") ? &find_kit(params.string("kit")) : nullptr,
                     .image = image_options_in(params),
                     .blank = params.boolean("blank"),
                     .settings = params.strings("settings")};
    if (params.has("project")) {
        choice.sources = {params.string("project")};
    }
    for (const std::string& source : params.strings("sources")) {
        choice.sources.emplace_back(source);
    }
    requester.with_emulator([&](Emulator& emulator) {
        const Board& board = emulator.board();
        choice.previous_kit = &board.kit();
        choice.reading = emulator.state().contents->choice.reading;
        if (!params.has("settings")) {
            choice.previous_settings = changed_settings(board.settings(), board.kit().controller);
        }
    });
    Contents contents = load_contents(choice);
    requester.with_emulator([&](Emulator& emulator) {
        emulator.loader().open(std::move(contents), params.boolean("overwrite_flash"));
    });
}

void begin_recording(Emulator& emulator, const Params& params) {
    emulator.timeline().start_recording(output_path(emulator, params));
}

}  // namespace

std::vector<Method> emulator_methods() {
    using namespace param;
    return {
        {"power", "Switch the kit on or off", {{"on", boolean}}, set_power},
        {"power_cycle",
         "Switch it off and on",
         {},
         [](Emulator& emulator) { emulator.timeline().apply(input::PowerCycle{}); }},
        {"open",
         "Start afresh, with another project or kit",
         {maybe("project", path), maybe("kit", string), maybe("blank", boolean),
          maybe("overwrite_flash", boolean), maybe("settings", strings), maybe("sources", paths),
          maybe("fit", boolean), maybe("threshold", integer), maybe("dither", boolean),
          maybe("invert", boolean), maybe("alpha", boolean)},
         open_contents},
        {"firmware",
         "Restart the kit with another firmware, and the same memory",
         {{"name", string}},
         [](Emulator& emulator, const Params& params) {
             emulator.loader().change_firmware(params.string("name"));
         }},
        {"record", "Restart the kit, and record a scenario", {{"path", path}}, begin_recording},
        {"stop_recording",
         "Finish that scenario",
         {},
         [](Emulator& emulator) { emulator.timeline().stop_recording(); }},
        {"quit", "End vkit", {}, [](Emulator& emulator) { emulator.quit(); }},
    };
}

}  // namespace vkit
