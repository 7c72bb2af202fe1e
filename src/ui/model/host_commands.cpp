#include "ui/model/host_commands.hpp"

#include <algorithm>

namespace vkit::ui {

std::string OfferedCommand::syntax() const {
    return before.empty() ? spec->syntax()
                          : to_hex(before, " ") + ' ' + spec->syntax() + ' ' + to_hex(after, " ");
}

Bytes OfferedCommand::wrap(ByteSpan wire) const {
    Bytes whole = before;
    append(whole, wire);
    append(whole, after);
    return whole;
}

std::vector<OfferedCommand> offered_commands(const Board& board) {
    std::vector<OfferedCommand> offers;
    for (const CommandSpec& spec : board.commands()) {
        offers.push_back({&spec});
    }
    const SetupMode& setup = board.spec().setup;
    for (const CommandSpec* option : setup.whole_options) {
        offers.push_back({option, setup.enter, setup.leave});
    }
    return offers;
}

std::string list_prefix(const OfferedCommand& offer, const std::vector<OfferedCommand>& offers) {
    const auto looks_the_same = [&](const OfferedCommand& other) {
        return other.before == offer.before && other.spec->opcode == offer.spec->opcode &&
               std::string_view(other.spec->name) == offer.spec->name;
    };
    if (std::ranges::count_if(offers, looks_the_same) > 1) {
        const std::string syntax = offer.syntax();
        return syntax.substr(0, syntax.find(" \""));
    }
    return to_hex(offer.before) + (offer.before.empty() ? "" : " ") +
           hex_number(offer.spec->opcode, 2);
}

}  // namespace vkit::ui
