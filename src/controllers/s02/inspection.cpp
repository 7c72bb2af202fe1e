#include "controllers/s02/inspection.hpp"

#include <algorithm>

#include "core/names.hpp"

namespace vkit::s02 {
namespace {

std::string describe_links(const std::array<int, switch_count>& links) {
    std::vector<std::string> parts;
    for (int index = 0; index < switch_count; ++index) {
        if (links[index] != 0) {
            parts.push_back(Text("switch {} to {4}", index + 1, links[index]).str());
        }
    }
    return parts.empty() ? "nothing" : join(parts, ", ");
}

std::string describe_leds(const LedCodes& leds) {
    return Text("{2} on, {2} off", leds.on_cycle, leds.off_cycle).str();
}

std::vector<Property> describe_block(const AttributeBlock& block) {
    const Text loop = block.loops() ? Text("{4} to {4}", block.address, block.end_address) : "none";
    return {{"Loop", loop.str()},
            {"Timer1 x Timer2",
             Text("{} x {} = {}", block.timer1, block.timer2, block.timer1 * block.timer2).str()},
            {"On a press", describe_links(block.on_press)},
            {"At the loop's end", describe_links(block.on_loop_end)},
            {"LED codes", describe_leds(block.leds)}};
}

Property countdown(const char* name, Time now, Time expires, Duration period) {
    if (expires == never) {
        return {name, "stopped"};
    }
    const Duration left = std::clamp(expires - now, 0ns, period);
    return {name,
            Text("{} of {} left", std::chrono::ceil<std::chrono::milliseconds>(left), period).str(),
            1 - std::chrono::duration<float>(left) / period};
}

PropertyGroup describe_switch(int index, const LoopEngine::Channel& channel, bool closed,
                              Time now) {
    PropertyGroup group{
        "Switch " + std::to_string(index + 1),
        {{"Address", hex_number(channel.address, 4)},
         {"Contact", closed ? "closed" : "open"},
         {"Active LED codes", describe_leds(channel.leds)},
         countdown("Loop timer", now, channel.expires, channel.period),
         {"Active block",
          channel.block.address == 0 ? "none" : hex_number(channel.block.address, 4)}}};
    if (channel.block.address != 0) {
        std::ranges::move(describe_block(channel.block), std::back_inserter(group.properties));
    }
    return group;
}

const char* describe_state(const Firmware& firmware, Time now) {
    if (firmware.booting(now)) {
        return "off or booting";
    }
    if (firmware.reader().reading()) {
        return "reading a command";
    }
    return firmware.running_command() ? "running a command" : "main loop";
}

void add_links(StoredPage& page, PageLink::Kind kind, const std::array<int, switch_count>& links) {
    for (int index = 0; index < switch_count; ++index) {
        if (links[index] != 0) {
            page.links.push_back({kind, index, links[index]});
        }
    }
}

}  // namespace

std::vector<PropertyGroup> inspect_board(const Firmware& firmware, const Hardware& hardware,
                                         Time now) {
    std::vector<PropertyGroup> groups{
        {"Controller",
         {{"State", describe_state(firmware, now)},
          {"Execution", firmware.loops().enabled() ? "enabled" : "disabled until a reboot"},
          {"Backlight cycle", firmware.on_cycle() ? "ON" : "OFF"},
          countdown("Backlight timer", now, firmware.next_flip(), backlight_cycle),
          buffer_property("Receive buffer", hardware.received.size(), hardware.received.capacity()),
          buffer_property("Transmit buffer", hardware.transmitter.size(), protocol::buffer_size),
          // The factory firmware never reads or drives them.
          {"Auxiliary pins 1-7", "inputs, pulled up: 1111111"}}}};
    for (int index = 0; index < switch_count; ++index) {
        groups.push_back(describe_switch(index, firmware.loops().channel(index),
                                         hardware.contacts[index].closed(), now));
    }
    return groups;
}

std::vector<StoredPage> list_pages(const Model& model, const Memory& flash,
                                   const std::function<Colour(Byte)>& colour_of) {
    std::vector<StoredPage> pages;
    Bytes image(image_size(model.resolution));
    const Bytes erased(image.size(), 0xFF);
    BlockBytes bytes{};
    for (int address = first_address; address <= last_address; ++address) {
        flash.read(image_offset(address), image);
        flash.read(block_offset(address), bytes);
        const AttributeBlock block = AttributeBlock::decode(bytes);
        if (block.address != address && image == erased) {
            continue;
        }
        StoredPage& page = pages.emplace_back();
        page.address = page.last_frame = address;
        page.image = Bitmap::decode(model.resolution, image);
        page.ranges = {{"Image", image_offset(address), image.size()},
                       {"Attribute block", block_offset(address), bytes.size()}};
        if (block.address == address) {
            page.backlight = colour_of(block.leds.on_cycle);
            page.attributes = describe_block(block);
            add_links(page, PageLink::Kind::press, block.on_press);
            if (block.loops()) {
                page.last_frame = block.last_frame();
                add_links(page, PageLink::Kind::loop_end, block.on_loop_end);
            }
        }
    }
    return pages;
}

}  // namespace vkit::s02
