#include "ui/model/host_commands.hpp"

#include <algorithm>

#include "controllers/c1603/c1603.hpp"
#include "controllers/c1603/storage.hpp"

namespace vkit::ui {
namespace {

Bytes set_both_images(const Board& board, int index, int address) {
    Bytes wire{0x2D};
    for (int each = 0; each < board.switch_count(); ++each) {
        const int shown = each == index ? address : board.screen(each).address.value_or(address);
        append(wire, ascii_hex(std::array{high_byte(shown), low_byte(shown)}));
    }
    return wire;
}

Bytes assign_one_address(const Board& board, int index, int address) {
    const int switches = board.switch_count() / board.unit_count();
    Bytes wire{0x2E, 0x30};
    append(wire, ascii_hex(std::array{low_byte(index % switches + 1), low_byte(address)}));
    return addressed_to(board, index / switches, wire);
}

}  // namespace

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
    constexpr Byte enter_setup = 0x26;
    constexpr Byte leave_setup = 0x58;
    // Serial set-up is a mode within the mode, and the other two only end it.
    constexpr std::array<Byte, 3> not_whole_options{0x53, leave_setup, 0x1B};

    std::vector<OfferedCommand> offers;
    for (const CommandSpec& spec : board.commands()) {
        offers.push_back({&spec});
    }
    if (board.kit().controller != Controller::c1603) {
        return offers;
    }
    for (const CommandSpec& option : c1603::setup_options().specs()) {
        if (std::ranges::count(not_whole_options, option.opcode) == 0 &&
            !std::string_view(option.name).starts_with("reserved")) {
            offers.push_back({&option, {enter_setup}, {leave_setup}});
        }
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

int switches_in_use(const Board& board, int unit) {
    return board.kit().controller == Controller::c1603
               ? c1603::Storage(board.storage(unit)).switch_count()
               : board.switch_count();
}

Bytes addressed_to(const Board& board, int unit, ByteSpan command) {
    Bytes wire;
    if (board.kit().controller == Controller::c1603) {
        const c1603::Storage stored(board.storage(unit));
        if (c1603::has(stored.get(c1603::Parameter::flag_c), c1603::flag_c::multi_drop)) {
            wire.push_back(c1603::select_unit);
            wire.push_back(stored.get(c1603::Parameter::unit_id));
        }
    }
    append(wire, command);
    return wire;
}

Bytes show_page_command(const Board& board, int index, int address) {
    switch (board.kit().controller) {
    case Controller::s02g1:
    case Controller::s0205:
        return set_both_images(board, index, address);
    case Controller::c1603:
        return assign_one_address(board, index, address);
    case Controller::spi64x32:
        break;
    }
    return {};
}

}  // namespace vkit::ui
