// Methods that look inside the controller.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "core/collect.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

SaveState copy_state(Requester& requester) {
    return requester.ask([](Emulator& emulator) { return emulator.state(); });
}

Json properties_object(const std::vector<Property>& properties) {
    Json object = Json::object();
    for (const Property& property : properties) {
        object[property.name] = property.value;
    }
    return object;
}

Json inspect_board(Emulator& emulator) {
    Json groups = Json::object();
    for (const PropertyGroup& group : emulator.board().inspect()) {
        groups[group.title] = properties_object(group.properties);
    }
    return groups;
}

Json describe_page(const StoredPage& page, const SaveState& state) {
    Json links = Json::array();
    for (const PageLink& link : page.links) {
        links.push_back({{"on", link.kind == PageLink::Kind::press ? "press" : "loop_end"},
                         {"switch", link.switch_index + 1},
                         {"address", link.target}});
    }
    Json ranges = Json::array();
    for (const auto& [name, offset, size] : page.ranges) {
        ranges.push_back({{"name", name}, {"offset", offset}, {"size", size}});
    }
    return {{"address", page.address},
            {"name", text_or_null(state.screen_name(page.address))},
            {"last_frame", page.last_frame},
            {"backlight", page.backlight ? colour_json(*page.backlight) : Json()},
            {"links", std::move(links)},
            {"ranges", std::move(ranges)},
            {"attributes", properties_object(page.attributes)}};
}

Json list_pages(Requester& requester, const Params& params) {
    const SaveState state = copy_state(requester);
    const Board& board = state.hardware.board();
    return collect<Json>(board.pages(unit_index(board, params)),
                         [&](const StoredPage& page) { return describe_page(page, state); });
}

Json read_memory(Requester& requester, const Params& params) {
    const Memory memory = requester.ask([&](Emulator& emulator) {
        return emulator.board().storage(unit_index(emulator.board(), params));
    });
    const auto size = static_cast<std::int64_t>(memory.size());
    const std::int64_t offset = params.integer("offset", 0, size);
    return {{"hex", to_hex(memory.read(offset, params.integer("size", 0, size - offset)))}};
}

Json list_stuck_bits(Requester& requester) {
    const SaveState state = copy_state(requester);
    const Memory* stuck = state.hardware.board().stuck_bits();
    const Bytes bits = stuck != nullptr ? stuck->read(0, stuck->size()) : Bytes();
    Json list = Json::array();
    for (auto end = bits.begin();;) {
        const auto start = std::find_if(end, bits.end(), [](Byte byte) { return byte != 0; });
        if (start == bits.end()) {
            return list;
        }
        end = std::find(start, bits.end(), 0);
        list.push_back({{"offset", start - bits.begin()}, {"hex", to_hex(ByteSpan(start, end))}});
    }
}

}  // namespace

std::vector<Method> memory_methods() {
    using namespace param;
    return {
        {"inspect", "The firmware's state, for people to read", {}, inspect_board},
        {"pages", "The addresses that hold something", {maybe("unit", integer)}, list_pages},
        {"memory",
         "Bytes of the non-volatile memory",
         {{"offset", integer}, {"size", integer}, maybe("unit", integer)},
         read_memory},
        {"stuck_bits", "The bits that were written as 1, but stayed 0", {}, list_stuck_bits},
    };
}

}  // namespace vkit
