#include "client/read_back.hpp"

#include <vector>

namespace vkit {
namespace {

KitContents read_contents(Conversation& kit, int last_address, Progress& progress) {
    const Dialect& dialect = kit.dialect();
    kit.confirm_identity();
    KitContents contents{kit.identity(), last_address};
    contents.settings = dialect.read_settings(kit);
    kit.quieten();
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
    return contents;
}

}  // namespace

KitContents read_back(Conversation& kit, int last_address, Progress& progress) {
    KitContents contents;
    try {
        contents = read_contents(kit, last_address, progress);
    } catch (const Failure&) {
        kit.reboot_if_possible();
        throw;
    }
    kit.conclude(true);
    return contents;
}

}  // namespace vkit
