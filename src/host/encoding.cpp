#include "host/encoding.hpp"

#include <algorithm>

#include "controllers/c1603/protocol.hpp"
#include "controllers/kits/memory_map.hpp"
#include "controllers/kits/model.hpp"

namespace vkit::encoding {
namespace {

constexpr Byte setting_opcode = 0x21;
constexpr Byte setup_opcode = 0x26;
constexpr Byte draw_opcode = 0x27;
constexpr Byte download_image = 0x28;
constexpr Byte upload_image = 0x29;
constexpr Byte download_block = 0x2A;
constexpr Byte upload_block = 0x2B;

constexpr Byte unit_id_option = 0x42;

/// As the S02G1's manual prints it (ruling K12).
constexpr Byte s02g1_block_upload_selector = 0x56;

constexpr std::size_t block_size = 16;

Bytes opening(Controller controller, Byte opcode) {
    switch (controller) {
    case Controller::s02g1:
        return {opcode,
                opcode == upload_block ? s02g1_block_upload_selector : kits::s02g1.selector};
    case Controller::s0205:
        return {opcode, kits::s0205.selector};
    default:
        return {opcode};
    }
}

/// A kit's attribute block starts with its address, so its download has no other.
bool holds_own_address(Controller controller, Slot::Kind kind) {
    return kind == Slot::Kind::block && controller != Controller::c1603;
}

/// A bad digit counts as 0: the controller will refuse the command.
int hex_pair_at(ByteSpan command, std::size_t index) {
    return hex_value(command[index]).value_or(0) << 4 | hex_value(command[index + 1]).value_or(0);
}

Byte download_opcode(Slot::Kind kind) {
    return kind == Slot::Kind::image ? download_image : download_block;
}

}  // namespace

int last_address(Controller controller) {
    return controller == Controller::c1603 ? c1603::last_address : kits::last_address;
}

std::string address_text(Controller controller, int address) {
    return hex_number(address, controller == Controller::c1603 ? 2 : 4);
}

std::size_t size_of(Controller controller, Slot::Kind kind) {
    if (kind == Slot::Kind::block) {
        return block_size;
    }
    return controller == Controller::c1603 ? c1603::legend_size
                                           : image_size(resolution_of(controller));
}

std::string describe(Controller controller, const Slot& slot) {
    if (slot == Slot{Slot::Kind::block, 0}) {
        return "the setup block";
    }
    return (slot.kind == Slot::Kind::image ? "image " : "attribute block ") +
           address_text(controller, slot.address);
}

Bytes download(Controller controller, const Slot& slot, ByteSpan content) {
    Bytes command = opening(controller, download_opcode(slot.kind));
    if (!holds_own_address(controller, slot.kind)) {
        append(command, bytes_of(address_text(controller, slot.address)));
    }
    append(command, ascii_hex(content));
    return command;
}

Bytes upload(Controller controller, const Slot& slot) {
    Bytes command =
        opening(controller, slot.kind == Slot::Kind::image ? upload_image : upload_block);
    append(command, bytes_of(address_text(controller, slot.address)));
    return command;
}

std::optional<SlotWrite> parse_download(Controller controller, ByteSpan command) {
    for (const Slot::Kind kind : {Slot::Kind::image, Slot::Kind::block}) {
        const Bytes start = opening(controller, download_opcode(kind));
        const std::size_t address_size = address_text(controller, 0).size() / 2;
        const std::size_t skipped = holds_own_address(controller, kind) ? 0 : address_size;
        if (command.size() != start.size() + 2 * (skipped + size_of(controller, kind)) ||
            !std::ranges::equal(start, command.first(start.size()))) {
            continue;
        }
        const ByteSpan digits = command.subspan(start.size());
        if (!std::ranges::all_of(digits, [](Byte digit) { return hex_value(digit).has_value(); })) {
            break;
        }
        const Bytes data = parse_hex(std::string(digits.begin(), digits.end()));
        const int address = address_size == 1 ? data[0] : data[0] << 8 | data[1];
        const int first_address = holds_own_address(controller, kind) ? 0 : 1;
        if (address >= first_address && address <= last_address(controller)) {
            const ByteSpan content = ByteSpan(data).subspan(skipped);
            return SlotWrite{{kind, address}, {content.begin(), content.end()}};
        }
    }
    return std::nullopt;
}

std::optional<Slot> slot_drawn_on(Controller controller, ByteSpan command) {
    if (controller != Controller::c1603 || command.size() < 3 || command[0] != draw_opcode) {
        return std::nullopt;
    }
    return Slot{Slot::Kind::image, hex_pair_at(command, 1)};
}

bool has_switch_list(ByteSpan command) {
    const std::string text(command.begin(), command.end());
    return std::ranges::any_of(std::array{"*", "!CC", ",0", "-0"},
                               [&](const char* start) { return text.starts_with(start); });
}

Bytes erase() {
    return {0x21, 0x55, 0xAA, 0x52, 0x52};
}

bool wipes_memory(Controller controller, ByteSpan command) {
    if (controller != Controller::c1603) {
        return !std::ranges::search(command, erase()).empty();
    }
    constexpr Byte factory_state = 0x4F;
    if (command.empty() || command[0] != setup_opcode) {
        return false;
    }
    for (std::size_t i = 1; i < command.size(); i += command[i] == unit_id_option ? 2 : 1) {
        if (command[i] == factory_state) {
            return true;
        }
    }
    return false;
}

Bytes set_list(Setting setting, ByteSpan values) {
    Bytes command{setting_opcode};
    append(command, bytes_of(hex_number(static_cast<Byte>(setting), 2)));
    append(command, ascii_hex(values));
    return command;
}

Bytes set_value(Setting setting, int value) {
    return set_list(setting, Bytes(2, low_byte(value)));
}

Bytes set_string(Setting setting, int owner, ByteSpan text, bool repeat) {
    Bytes command = set_list(setting, Bytes{low_byte(owner)});
    command.push_back(low_byte(text.size() | (repeat ? c1603::string_repeats : 0)));
    append(command, text);
    return command;
}

Bytes setup_options(std::string_view options) {
    Bytes command{setup_opcode};
    append(command, bytes_of(options));
    command.push_back('X');
    return command;
}

Bytes upload_addresses() {
    return {0x2D, 0x52};
}

Bytes assign_addresses(ByteSpan addresses) {
    Bytes command{0x2D, 0x30};
    append(command, ascii_hex(addresses));
    return command;
}

Bytes with_default_addresses(Bytes addresses) {
    while (addresses.size() < c1603::max_switches) {
        addresses.push_back(low_byte(addresses.size() + 1));
    }
    return addresses;
}

Bytes set_baud(int rate) {
    const auto choice = std::ranges::find(c1603::baud_rates, rate) - c1603::baud_rates.begin();
    return {setup_opcode, 'S', low_byte(c1603::first_baud_option + choice), 'I'};
}

Bytes upload_baud() {
    return setup_options("SS");
}

Bytes upload_unit_id() {
    return setup_options("A");
}

Bytes set_unit_id(Byte id) {
    return setup_options(std::string{unit_id_option, static_cast<char>(id)});
}

bool sets_unit_id(ByteSpan command) {
    return command.size() > 2 && std::ranges::equal(command, set_unit_id(command[2]));
}

Bytes keeping_multi_drop(ByteSpan command) {
    if (command.size() == set_value(Setting::flag_c, 0).size()) {
        const int flags = hex_pair_at(command, 3);
        if (std::ranges::equal(command, set_value(Setting::flag_c, flags))) {
            return set_value(Setting::flag_c, flags | c1603::flag_c::multi_drop);
        }
    }
    return {command.begin(), command.end()};
}

}  // namespace vkit::encoding
