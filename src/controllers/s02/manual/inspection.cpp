#include "controllers/s02/inspection.hpp"

#include "controllers/s02/manual/firmware.hpp"

namespace vkit::s02::manual {

std::optional<CommandRead> Firmware::unfinished_command() const {
    return reader_.reading() ? std::optional(reader_.so_far(*program_.commands)) : std::nullopt;
}

std::optional<int> Firmware::address(int index) const {
    const int shown = loops_.channel(index).address;
    return shown != 0 ? std::optional(shown) : std::nullopt;
}

std::vector<Condition> Firmware::conditions() const {
    if (loops_.enabled()) {
        return {};
    }
    return {
        {"execution-disabled", "Execution is disabled: nothing moves on until the host sends 24."}};
}

std::vector<PropertyGroup> Firmware::inspect(const Hardware& hardware, Time now) const {
    std::vector<PropertyGroup> groups{describe_controller(
        hardware, booting(now), reader_.reading(), running_command(),
        {{"Execution", loops_.enabled() ? "enabled" : "disabled until a reboot"},
         {"Backlight cycle", on_cycle_ ? "ON" : "OFF"},
         countdown("Backlight timer", now, next_flip_, backlight_cycle)})};
    for (int index = 0; index < switch_count; ++index) {
        const LoopEngine::Channel& channel = loops_.channel(index);
        groups.push_back(
            describe_switch(hardware, index, channel.address,
                            {{"Active LED codes", describe_leds(channel.leds)},
                             countdown("Loop timer", now, channel.expires, channel.period)},
                            channel.block.address == 0 ? nullptr : &channel.block));
    }
    return groups;
}

}  // namespace vkit::s02::manual
