#pragma once

#include <optional>
#include <string_view>

#include "controllers/catalogue.hpp"
#include "core/bytes.hpp"

// The commands that a host sends, from the manuals. On purpose they are not built from the firmware
// models' command tables: each is a check on the other.
namespace vkit::encoding {

inline constexpr Byte reboot = 0x24;

/// 07FF, or FF on the C1603.
int last_address(Controller controller);

/// "0012", or "12" on the C1603.
std::string address_text(Controller controller, int address);

/// One piece of memory that a host can write and read back.
struct Slot {
    /// On the C1603 an image is the whole legend block.
    enum class Kind { block, image };

    Kind kind{};
    int address = 0;

    auto operator<=>(const Slot&) const = default;
};

/// A kit's attribute block counts its leading address.
std::size_t size_of(Controller controller, Slot::Kind kind);

/// "image 0012" or "attribute block 0012".
std::string describe(Controller controller, const Slot& slot);

Bytes download(Controller controller, const Slot& slot, ByteSpan content);
Bytes upload(Controller controller, const Slot& slot);

struct SlotWrite {
    Slot slot;
    Bytes content;
};

/// What `command` stores, if it is a well-formed download.
std::optional<SlotWrite> parse_download(Controller controller, ByteSpan command);

/// The legend that a C1603's command 27 changes.
std::optional<Slot> slot_drawn_on(Controller controller, ByteSpan command);

/// Whether a C1603's command has one entry for each switch.
bool has_switch_list(ByteSpan command);

/// The kits' command to erase the flash.
Bytes erase();

/// Whether `command` erases the flash, or returns a C1603 to its factory state.
bool wipes_memory(Controller controller, ByteSpan command);

/// The sub-commands of the C1603's command 21.
enum class Setting : Byte {
    animation_timer = 0x98,
    animation_multiplier = 0x99,
    switch_press_string = 0xAA,
    switch_release_string = 0xAB,
    image_press_string = 0xBB,
    image_release_string = 0xBC,
    power_up_addresses = 0xCC,
    off_time = 0xE1,
    on_ratio = 0xE2,
    pressed_code = 0xE3,
    host_timer = 0xE4,
    switch_count = 0xE9,
    repeat_timer = 0xEC,
    flag_c = 0xED,
    flag_a = 0xEE,
    flag_b = 0xEF,
};

Bytes set_list(Setting setting, ByteSpan values);
/// For the settings whose value is sent twice.
Bytes set_value(Setting setting, int value);
Bytes set_string(Setting setting, int owner, ByteSpan text, bool repeat = false);

/// The C1603's command 26 with these options, and its terminator.
Bytes setup_options(std::string_view options);

/// The C1603's command to upload the address of every switch.
Bytes upload_addresses();
Bytes assign_addresses(ByteSpan addresses);
/// A list for fewer than sixteen switches, filled up with the others' factory addresses.
Bytes with_default_addresses(Bytes addresses);

/// The C1603's command to change to 9600, 19200 or 57600 baud at its next boot.
Bytes set_baud(int rate);

Bytes upload_baud();
Bytes upload_unit_id();
Bytes set_unit_id(Byte id);
bool sets_unit_id(ByteSpan command);

/// The command, but if it sets Flag-C, with the multi-drop bit: a unit without it would answer
/// every command on its bus.
Bytes keeping_multi_drop(ByteSpan command);

}  // namespace vkit::encoding
