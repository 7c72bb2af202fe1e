#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "controllers/board.hpp"
#include "controllers/controller_spec.hpp"

namespace vkit {

class Conversation;

/// What answered on a line.
struct Identity {
    Controller controller{};
    int baud = 0;
    /// "1.0".
    std::string version;
    /// Some controllers can be told to leave out the 61 and the 79 of their replies.
    bool sends_61 = true;
    bool sends_79 = true;
};

/// One piece of memory that a host can write and read back.
struct Slot {
    enum class Kind { block, image };

    Kind kind{};
    int address = 0;

    auto operator<=>(const Slot&) const = default;
};

/// Whether a slot holds `content`. A controller with fewer switches in use reads out only the start
/// of a block.
bool agrees(ByteSpan held, ByteSpan content);

/// What a controller tells of its settings.
struct KitSettings {
    /// What each switch shows after a boot.
    Bytes start;
    /// Whether an address was seen to step.
    bool animates = false;
    Byte unit_id = 0;
    /// Whether it was reached by that id, on a multi-drop bus.
    bool on_bus = false;
    int baud = 0;
};

/// How a host speaks to one family of controllers. It takes every opcode from the command table.
/// The defaults suit a controller that has no such feature.
class Dialect {
public:
    struct ReplyForm {
        /// Its first bytes are raw, and so may look like 6E or 79.
        std::size_t raw_size = 0;
        bool has_79 = true;
    };

    struct Write {
        Slot slot;
        /// False for a drawing, whose result depends on the slot's old content and the kit's fonts.
        bool whole = true;
    };

    explicit Dialect(Controller controller)
        : spec_(&spec_of(controller)), factory_(Board(spec_->kits.front()).storage()) {}
    virtual ~Dialect() = default;

    const ControllerSpec& spec() const { return *spec_; }
    /// Its name in capitals, for a sentence.
    std::string short_title() const;

    // Finding it.

    /// Selects `unit`, and with `wake` restarts a controller that was told to stop sending. Other
    /// controllers ignore these bytes.
    virtual Bytes attention(std::optional<Byte> /*unit*/, bool /*wake*/) const { return {}; }
    virtual Bytes version_query() const = 0;
    /// Whether `heard` ends in the answer to that. `sends_79` is false if it has yet to show.
    virtual std::optional<Identity> recognise(std::string_view heard) const = 0;

    /// The settings, as "name=value", in which a kit's behaviour shows that it differs from the
    /// defaults. It may reboot the kit.
    virtual std::vector<std::string> find_firmware(Conversation& /*kit*/) const { return {}; }

    // Talking to it.

    virtual ReplyForm reply_form(ByteSpan /*command*/) const { return {}; }
    /// Whether a command that stores nothing on a blank board does no harm if it is run twice.
    virtual bool can_repeat(ByteSpan /*command*/) const { return true; }
    /// Until the next boot, keeps timers and presses from changing addresses, and from sending what
    /// could pass for a reply.
    virtual void quieten(Conversation& kit) const = 0;
    /// Erases the memory, or asks for that at the next boot.
    virtual Bytes wipe() const = 0;

    // Its memory.

    virtual int first_address(Slot::Kind /*kind*/) const { return 1; }
    virtual std::size_t size_of(Slot::Kind kind) const = 0;
    virtual Byte blank() const = 0;
    virtual Bytes download(const Slot& slot, ByteSpan content) const = 0;
    /// Reads a slot from a kit, once. Throws BadExchange.
    virtual Bytes upload(Conversation& kit, const Slot& slot) const = 0;
    /// Whether this is what a slot would hold if an upload of it had been taken for a download.
    virtual bool is_begun_download(const Slot& /*slot*/, ByteSpan /*content*/) const {
        return false;
    }
    /// Reads a slot from a virtual board's storage.
    virtual Bytes stored(const Memory& storage, const Slot& slot) const = 0;
    virtual std::optional<Write> slot_written(const CommandSpec& command,
                                              const Arguments& arguments) const = 0;

    /// "image 0012" or "attribute block 0012".
    std::string describe(const Slot& slot) const;
    bool is_blank(ByteSpan content) const;
    /// What the slot holds when the controller leaves the factory, or has been wiped.
    Bytes as_new(const Slot& slot) const;
    bool is_unused(const Slot& slot, ByteSpan held) const;
    /// Whether a download would turn `held` into `wanted`.
    bool can_overwrite(ByteSpan held, ByteSpan wanted) const;

    // Its settings.

    /// The address on each switch that is in use. Empty if it cannot tell, and uses them all.
    virtual Bytes addresses_shown(Conversation& /*kit*/) const { return {}; }
    /// As from the factory, but with this many switches in use, if that can be chosen.
    virtual Board blank_board(const Kit& kit, int /*switches*/) const { return Board(kit); }
    /// Makes it run with all its switches until the next boot. True if that took a reboot.
    virtual bool use_all_switches(Conversation& /*kit*/) const { return false; }
    virtual std::optional<KitSettings> read_settings(Conversation& /*kit*/) const { return {}; }
    /// Called again and again after that, for what shows only with time.
    virtual void watch_settings(Conversation& /*kit*/, KitSettings& /*settings*/) const {}

    /// After an exchange has gone wrong: throws Failure if a damaged query seems to have stored a
    /// setting.
    virtual void check_settings_unharmed(Conversation& /*kit*/) const {}

    // On a multi-drop bus.

    virtual Byte unit_id(const Memory& /*storage*/) const { return 0; }
    virtual bool sets_unit_id(ByteSpan /*command*/) const { return false; }
    /// The command, changed if it would make the unit answer every command on its bus.
    virtual Bytes keeping_on_bus(Bytes command) const { return command; }

protected:
    /// Throws BadExchange unless `content` has from `fewest` bytes to the size of the slot.
    Bytes checked(Bytes content, const Slot& slot, std::size_t fewest) const;

private:
    const ControllerSpec* spec_;
    Memory factory_;
};

/// Each file of dialects/ defines one, called `dialect`, for the controllers of its family.
using FamilyDialect = const Dialect&(Controller);

/// One for each controller that has firmware.
std::span<const Dialect* const> all_dialects();
const Dialect& dialect_of(Controller controller);

}  // namespace vkit
