#include "client/dialect.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "client/conversation.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "dialect_by_family.hpp"

namespace vkit {

bool agrees(ByteSpan held, ByteSpan content) {
    return std::ranges::equal(held, content.first(held.size()));
}

std::string Dialect::short_title() const {
    return upper_case(spec().name());
}

std::string Dialect::describe(const Slot& slot) const {
    if (slot == Slot{Slot::Kind::block, 0}) {
        return "the setup block";
    }
    return (slot.kind == Slot::Kind::image ? "image " : "attribute block ") +
           spec().address_text(slot.address);
}

bool Dialect::is_blank(ByteSpan content) const {
    return std::ranges::count(content, blank()) == std::ssize(content);
}

Bytes Dialect::as_new(const Slot& slot) const {
    return stored(factory_, slot);
}

bool Dialect::is_unused(const Slot& slot, ByteSpan held) const {
    return is_blank(held) || agrees(held, as_new(slot));
}

bool Dialect::can_overwrite(ByteSpan held, ByteSpan wanted) const {
    // Programming NOR flash can only clear bits.
    return !spec().has_erase_rule || std::ranges::equal(held, wanted, [](Byte old, Byte next) {
        return (old & next) == next;
    });
}

Bytes Dialect::checked(Bytes content, const Slot& slot, std::size_t fewest) const {
    if (content.size() < fewest || content.size() > size_of(slot.kind)) {
        throw BadExchange(BadExchange::Kind::garbled,
                          fmt::format("{} bytes came, not {}", content.size(), size_of(slot.kind)));
    }
    return content;
}

std::span<const Dialect* const> all_dialects() {
    static const std::vector<const Dialect*> all = [] {
        std::vector<const Dialect*> found;
        for (const ControllerSpec& spec : all_controllers()) {
            if (spec.has_firmware) {
                found.push_back(&dialect_by_family().at(spec.family)(spec.id));
            }
        }
        return found;
    }();
    return all;
}

const Dialect& dialect_of(Controller controller) {
    for (const Dialect* dialect : all_dialects()) {
        if (dialect->spec().id == controller) {
            return *dialect;
        }
    }
    throw InputError(fmt::format("the {} takes no commands", spec_of(controller).name()));
}

}  // namespace vkit
