#include "project/transfer/slots.hpp"

#include <fmt/core.h>

namespace vkit {

Bytes read_slot(Conversation& kit, const encoding::Slot& slot) {
    const Controller controller = kit.controller();
    const bool is_c1603 = controller == Controller::c1603;
    const bool is_image = slot.kind == encoding::Slot::Kind::image;
    const std::string what = "reading " + encoding::describe(controller, slot);
    const Bytes command = encoding::upload(controller, slot);
    Bytes content;
    try {
        content = is_c1603 && is_image ? kit.ask(command) : kit.ask_for_hex(command);
    } catch (const Failure& failure) {
        throw Failure(what + ": " + failure.what());
    }
    const std::size_t size = encoding::size_of(controller, slot.kind);
    if (content.size() > size || (content.size() < size && (is_image || !is_c1603))) {
        throw Failure(fmt::format("{}: {} bytes came, not {}", what, content.size(), size));
    }
    return content;
}

void mute_presses(Conversation& kit) {
    if (kit.controller() == Controller::c1603) {
        // Options 69, 6B and 6D: no switch press string, press address or image press string.
        kit.ask(encoding::setup_options("\x69\x6B\x6D"));
    }
}

void try_to_reboot(Conversation& kit) {
    try {
        kit.settle();
        kit.reboot();
    } catch (const Failure&) {
        return;  // the first failure is the one to report
    }
}

}  // namespace vkit
