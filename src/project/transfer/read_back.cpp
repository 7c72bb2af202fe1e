#include "project/transfer/read_back.hpp"

#include <algorithm>

#include "controllers/c1603/protocol.hpp"
#include "project/strings.hpp"

namespace vkit {
namespace {

/// No command reads the power-up table, but a boot shows it.
C1603Contents read_c1603_settings(Conversation& kit) {
    kit.reboot();
    C1603Contents contents{.start = kit.ask_for_hex(encoding::upload_addresses())};
    mute_presses(kit);
    // Nor may a press change the addresses while they are watched: option 51.
    kit.ask(encoding::setup_options("\x51"));
    contents.unit_id = kit.ask(encoding::upload_unit_id()).at(0);
    contents.on_bus = kit.options().unit.has_value();
    const Bytes digits = kit.ask(encoding::upload_baud());
    contents.baud = whole_number(without_blanks(std::string(digits.begin(), digits.end())))
                        .value_or(kit.identity().baud);
    return contents;
}

/// An animation may have stepped before `start` was read. It is taken to begin with its group.
void watch_for_animation(Conversation& kit, C1603Contents& contents) {
    const auto is_in_group = [](Byte address) { return address >= c1603::first_animated_address; };
    if (contents.animates || std::ranges::none_of(contents.start, is_in_group) ||
        kit.ask_for_hex(encoding::upload_addresses()) == contents.start) {
        return;
    }
    contents.animates = true;
    for (Byte& address : contents.start) {
        address =
            low_byte(address - (is_in_group(address) ? address % c1603::animation_length : 0));
    }
}

}  // namespace

KitContents read_back(Conversation& kit, int last_address, Progress& progress) {
    using encoding::Slot;
    const Controller controller = kit.controller();
    const bool is_c1603 = controller == Controller::c1603;
    KitContents contents{kit.identity(), last_address};
    std::vector<Slot> slots;
    if (is_c1603) {
        contents.c1603 = read_c1603_settings(kit);
    } else {
        slots.push_back({Slot::Kind::block, 0});
    }
    for (int address = 1; address <= last_address; ++address) {
        slots.push_back({Slot::Kind::block, address});
        slots.push_back({Slot::Kind::image, address});
    }

    const Byte blank = is_c1603 ? 0x00 : 0xFF;
    progress.begin("Reading", slots.size());
    for (const Slot& slot : slots) {
        Bytes content = read_slot(kit, slot);
        content.resize(encoding::size_of(controller, slot.kind));
        if (std::ranges::count(content, blank) != std::ssize(content)) {
            contents.slots[slot] = std::move(content);
        }
        if (is_c1603) {
            watch_for_animation(kit, contents.c1603);
        }
        progress.advance(1);
    }
    kit.reboot();
    return contents;
}

}  // namespace vkit
