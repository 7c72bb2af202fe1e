#include "controllers/s02/inspection.hpp"

#include "controllers/s02/v1_9/firmware.hpp"

namespace vkit::s02::v1_9 {

std::optional<CommandRead> Firmware::unfinished_command() const {
    return input_.reading() ? std::optional(input_.so_far()) : std::nullopt;
}

LedCodes Firmware::blink(int index) const {
    const LoopEngine::Channel& channel = loops_.channel(index);
    // Each frame starts the ON cycle anew.
    const bool cut_short = channel.expires != never && frame_time(channel.block) <= backlight_cycle;
    return channel.flips == never || cut_short ? LedCodes{} : channel.leds;
}

std::vector<Condition> Firmware::conditions() const {
    std::vector<Condition> all;
    if (stopped_by_) {
        all.push_back({"execution-disabled",
                       "Firmware 1.9 has stopped: no key is reported until the host sends 24."});
    }
    if (!loops_.uses_blocks()) {
        all.push_back({"lights-off",
                       "Block 0001 was blank at the boot, so firmware 1.9 keeps the lights off."});
    }
    return all;
}

std::vector<PropertyGroup> Firmware::inspect(const Hardware& hardware, Time now) const {
    const std::optional<Byte>& flag = input_.error_flag;
    std::vector<PropertyGroup> groups{describe_controller(
        hardware, step_ < Step::idle, input_.reading(), running_command(),
        {{"Key scan",
          stopped_by_ ? Text("stopped by {2} until a reboot", *stopped_by_).str() : "running"},
         {"Attribute blocks", loops_.uses_blocks() ? "in use" : "unused until a reboot"},
         {"Error flag", flag ? Text("set by {2}", *flag).str() : "clear"}})};
    for (int index = 0; index < switch_count; ++index) {
        const LoopEngine::Channel& channel = loops_.channel(index);
        groups.push_back(describe_switch(
            hardware, index, channel.shown.value_or(0),
            {{"Active LED codes", describe_leds(channel.leds)},
             {"Backlight cycle", channel.on_cycle ? "ON" : "OFF"},
             countdown("Backlight timer", now, channel.flips, backlight_cycle),
             countdown("Loop timer", now, channel.expires, frame_time(channel.block))},
            channel.shown && loops_.uses_blocks() ? &channel.block : nullptr));
    }
    return groups;
}

}  // namespace vkit::s02::v1_9
