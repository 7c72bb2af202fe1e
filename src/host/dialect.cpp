#include "host/dialect.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "dialect_by_family.hpp"

namespace vkit {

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

Bytes Dialect::checked(Bytes content, const Slot& slot, std::size_t fewest) const {
    if (content.size() < fewest || content.size() > size_of(slot.kind)) {
        throw Failure(fmt::format("{} bytes came, not {}", content.size(), size_of(slot.kind)));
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
