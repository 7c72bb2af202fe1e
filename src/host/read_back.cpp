#include "host/read_back.hpp"

#include <vector>

namespace vkit {

KitContents read_back(Conversation& kit, int last_address, Progress& progress) {
    const Dialect& dialect = kit.dialect();
    KitContents contents{kit.identity(), last_address};
    contents.settings = dialect.read_settings(kit);
    std::vector<Slot> slots;
    for (int address = 0; address <= last_address; ++address) {
        for (const Slot::Kind kind : {Slot::Kind::block, Slot::Kind::image}) {
            if (address >= dialect.first_address(kind)) {
                slots.push_back({kind, address});
            }
        }
    }

    progress.begin("Reading", slots.size());
    for (const Slot& slot : slots) {
        Bytes content = kit.read(slot);
        content.resize(dialect.size_of(slot.kind), dialect.blank());
        if (!dialect.is_blank(content)) {
            contents.slots[slot] = std::move(content);
        }
        if (contents.settings) {
            dialect.watch_settings(kit, *contents.settings);
        }
        progress.advance(1);
    }
    kit.reboot();
    return contents;
}

}  // namespace vkit
