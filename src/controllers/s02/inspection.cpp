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

std::vector<Property> describe_block(const AttributeBlock& block) {
    const Text loop = block.loops() ? Text("{4} to {4}", block.address, block.end_address) : "none";
    return {{"Loop", loop.str()},
            {"Timer1 x Timer2",
             Text("{} x {} = {}", block.timer1, block.timer2, block.timer1 * block.timer2).str()},
            {"On a press", describe_links(block.on_press)},
            {"At the loop's end", describe_links(block.on_loop_end)},
            {"LED codes", describe_leds(block.leds)}};
}

void add_links(StoredPage& page, PageLink::Kind kind, const std::array<int, switch_count>& links) {
    for (int index = 0; index < switch_count; ++index) {
        if (links[index] != 0) {
            page.links.push_back({kind, index, links[index]});
        }
    }
}

}  // namespace

Property countdown(const char* name, Time now, Time expires, Duration period) {
    if (expires == never) {
        return {name, "stopped"};
    }
    const Duration left = std::clamp(expires - now, 0ns, period);
    return {name,
            Text("{} of {} left", std::chrono::ceil<std::chrono::milliseconds>(left), period).str(),
            1 - std::chrono::duration<float>(left) / period};
}

std::string describe_leds(const LedCodes& leds) {
    return Text("{2} on, {2} off", leds.on_cycle, leds.off_cycle).str();
}

PropertyGroup describe_controller(const Hardware& hardware, bool booting, bool reading,
                                  bool running, std::vector<Property> own) {
    own.insert(own.begin(), {"State", booting   ? "off or booting"
                                      : reading ? "reading a command"
                                      : running ? "running a command"
                                                : "main loop"});
    own.insert(
        own.end(),
        {buffer_property("Receive buffer", hardware.received.size(), hardware.received.capacity()),
         buffer_property("Transmit buffer", hardware.transmitter.size(), protocol::buffer_size),
         // Neither firmware reads or drives them.
         {"Auxiliary pins 1-7", "inputs, pulled up: 1111111"}});
    return {"Controller", std::move(own)};
}

PropertyGroup describe_switch(const Hardware& hardware, int index, int address,
                              std::vector<Property> own, const AttributeBlock* block) {
    own.insert(own.begin(), {{"Address", hex_number(address, 4)},
                             {"Contact", hardware.contacts[index].closed() ? "closed" : "open"}});
    own.push_back({"Active block", block == nullptr ? "none" : hex_number(block->address, 4)});
    if (block != nullptr) {
        std::ranges::move(describe_block(*block), std::back_inserter(own));
    }
    return {"Switch " + std::to_string(index + 1), std::move(own)};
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
