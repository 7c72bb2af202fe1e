#include "client/dialects/c1603.hpp"

#include <algorithm>
#include <string>

#include "client/conversation.hpp"
#include "controllers/c1603/storage.hpp"

namespace vkit::c1603 {
namespace {

Bytes in_setup_mode(ByteSpan options) {
    const SetupMode& setup = spec_of(this_controller).setup;
    Bytes command = setup.enter;
    append(command, options);
    append(command, setup.leave);
    return command;
}

/// The byte whose digits stand at `index`, or 0.
int hex_pair_at(ByteSpan command, std::size_t index) {
    const auto digit = [&](std::size_t at) {
        return at < command.size() ? hex_value(command[at]).value_or(0) : 0;
    };
    return digit(index) << 4 | digit(index + 1);
}

bool is_in_group(Byte address) {
    return address >= first_animated_address;
}

Byte start_of_group(Byte address) {
    return low_byte(address - (is_in_group(address) ? address % animation_length : 0));
}

/// Whether an animation would explain the difference between two lists of addresses.
bool differ_only_by_steps(ByteSpan a, ByteSpan b) {
    return std::ranges::equal(a, b, {}, start_of_group, start_of_group);
}

Bytes ask_for_addresses(Conversation& kit) {
    return kit.ask_for_hex(command_named("upload addresses").with());
}

Byte read_unit_id_of(Conversation& kit) {
    const auto read = [&] {
        Bytes id = kit.ask(setup_command({"read unit id"}));
        if (id.size() != 1) {
            throw BadExchange(BadExchange::Kind::garbled, "the unit id came as " + to_hex(id, " "));
        }
        return id;
    };
    return kit.read_twice(read).front();
}

/// No command reads the power-up table, but a boot shows it. A key that is held then runs its
/// page's attributes at once, and only its report gives that away.
Bytes addresses_after_boot(Conversation& kit) {
    kit.reboot();
    if (kit.hears_report_within(2 * frame_time)) {
        throw BadExchange(BadExchange::Kind::garbled,
                          "a key is held down or stuck, so the power-up addresses cannot be read; "
                          "release it");
    }
    return ask_for_addresses(kit);
}

/// An image is the whole legend block. With fewer switches, an attribute block reads shorter.
class C1603Dialect final : public Dialect {
public:
    using Dialect::Dialect;

    Bytes attention(std::optional<Byte> unit, bool wake) const override {
        Bytes bytes = unit ? Bytes{select_unit, *unit} : Bytes{};
        bytes.insert(bytes.end(), wake ? 1 : 0, xon);
        return bytes;
    }

    Bytes version_query() const override { return setup_command({"read version"}); }

    /// " (C1603 -A V1.4 )", between a 61 and a 79 unless Flag-B says otherwise.
    std::optional<Identity> recognise(std::string_view heard) const override {
        const std::size_t start = heard.ends_with(" )") ? heard.rfind(" (C160") : std::string::npos;
        if (start == std::string::npos) {
            return std::nullopt;
        }
        const std::string_view version = heard.substr(std::max(start, heard.rfind('V') + 1));
        return Identity{spec().id, 0, std::string(version.substr(0, version.size() - 2)),
                        start > 0 && heard[start - 1] == protocol::acknowledged, false};
    }

    ReplyForm reply_form(ByteSpan command) const override {
        static const Byte upload_legend = command_named("upload legend").opcode;
        static const Byte reload_led_codes = command_named("reload LED codes").opcode;
        static const Bytes read_unit_id = setup_command({"read unit id"});
        if (command[0] == upload_legend && command.size() > 2 && hex_value(command[1]) &&
            hex_value(command[2]) && hex_pair_at(command, 1) != 0) {
            return {.raw_size = legend_size};
        }
        return {std::ranges::equal(command, read_unit_id) ? 1U : 0U,
                command[0] != reload_led_codes};
    }

    /// Some of its options toggle or step.
    bool can_repeat(ByteSpan command) const override {
        return command.front() != spec().setup.enter.front();
    }

    void quieten(Conversation& kit) const override {
        kit.ask(setup_command({"switch press strings off", "press addresses off",
                               "image press strings off", "attributes off"}));
    }

    Bytes wipe() const override { return setup_command({"factory reset at the next boot"}); }

    std::size_t size_of(Slot::Kind kind) const override {
        return kind == Slot::Kind::image ? legend_size : max_switches;
    }

    Byte blank() const override { return 0x00; }

    Bytes download(const Slot& slot, ByteSpan content) const override {
        return command_named(slot.kind == Slot::Kind::image ? "download legend"
                                                            : "download attributes")
            .with({slot.address, content});
    }

    Bytes upload(Conversation& kit, const Slot& slot) const override {
        if (slot.kind == Slot::Kind::image) {
            Bytes legend = kit.ask(command_named("upload legend").with({slot.address}));
            // A real controller may send it in ASCII hex (ruling C1).
            const auto is_digit = [](Byte byte) { return hex_value(byte).has_value(); };
            if (legend.size() == 2 * size_of(slot.kind) && std::ranges::all_of(legend, is_digit)) {
                legend = parse_hex(std::string(legend.begin(), legend.end()));
            }
            return checked(std::move(legend), slot, legend_size);
        }
        return checked(kit.ask_for_hex(command_named("upload attributes").with({slot.address})),
                       slot, 1);
    }

    Bytes stored(const Memory& storage, const Slot& slot) const override {
        const auto ranges = Storage::ranges(low_byte(slot.address));
        const StorageRange& range = ranges[slot.kind == Slot::Kind::image ? 0 : 1];
        return storage.read(range.offset, range.size);
    }

    std::optional<Write> slot_written(const CommandSpec& command,
                                      const Arguments& arguments) const override {
        const std::string_view name = command.name;
        const bool is_block = name == "download attributes";
        const bool draws = command.opcode == command_named("clear image").opcode;
        if (!is_block && !draws && name != "download legend") {
            return std::nullopt;
        }
        return Write{{is_block ? Slot::Kind::block : Slot::Kind::image, arguments.number(0)},
                     !draws};
    }

    Bytes addresses_shown(Conversation& kit) const override {
        return kit.read_twice([&] { return ask_for_addresses(kit); }, differ_only_by_steps);
    }

    Board blank_board(const Kit& kit, int switches) const override {
        Storage storage = Storage::factory();
        storage.set(Parameter::switch_count, low_byte(switches));
        return Board(kit, {}, {storage.memory()});
    }

    bool use_all_switches(Conversation& kit) const override {
        const auto in_use = static_cast<int>(addresses_shown(kit).size());
        if (in_use == max_switches) {
            return false;
        }
        const CommandSpec& set_count = command_named("set switch count");
        const auto store_count = [&](int count) {
            kit.retry([&] { kit.tell(set_count.with({count})); });
        };
        store_count(max_switches);
        kit.reboot();
        const int reboots = kit.possible_reboots();
        store_count(in_use);
        if (reboots != kit.possible_reboots() || addresses_shown(kit).size() != max_switches) {
            throw Failure("the c1603 could not be made to use all its switches");
        }
        return true;
    }

    std::optional<KitSettings> read_settings(Conversation& kit) const override {
        KitSettings settings{.start = kit.read_twice([&] { return addresses_after_boot(kit); },
                                                     differ_only_by_steps)};
        kit.quieten();
        settings.unit_id = read_unit_id_of(kit);
        settings.on_bus = kit.options().unit.has_value();
        const Bytes digits = kit.read_twice(
            [&] { return kit.ask(setup_command({"serial set-up", "read baud rate"})); });
        settings.baud = kit.identity().baud;
        for (const int rate : baud_rates) {
            if (std::string(digits.begin(), digits.end()).ends_with(std::to_string(rate))) {
                settings.baud = rate;
            }
        }
        return settings;
    }

    /// An animation may have stepped before `start` was read. It is taken to begin with its group.
    void watch_settings(Conversation& kit, KitSettings& settings) const override {
        if (settings.animates || std::ranges::none_of(settings.start, is_in_group) ||
            addresses_shown(kit) == settings.start) {
            return;
        }
        settings.animates = true;
        std::ranges::transform(settings.start, settings.start.begin(), start_of_group);
    }

    /// "read version" is one bit from "set unit id", which takes the byte after it for the id.
    void check_settings_unharmed(Conversation& kit) const override {
        const Bytes id{read_unit_id_of(kit)};
        if (id == spec().setup.leave) {
            throw Failure("a damaged command seems to have set the unit id to " + to_hex(id) +
                          "; if that is not its id, send a project with the right unit_id");
        }
    }

    Byte unit_id(const Memory& storage) const override {
        return Storage(storage).get(Parameter::unit_id);
    }

    bool sets_unit_id(ByteSpan command) const override {
        return command.size() > 2 && std::ranges::equal(command, set_unit_id_command(command[2]));
    }

    Bytes keeping_on_bus(Bytes command) const override {
        const CommandSpec& set_flags = command_named("set Flag-C");
        const int flags = hex_pair_at(command, 3);
        return command == set_flags.with({flags}) ? set_flags.with({flags | flag_c::multi_drop})
                                                  : command;
    }
};

}  // namespace

const Dialect& dialect(Controller controller) {
    static const C1603Dialect one(controller);
    return one;
}

const CommandSpec& command_named(std::string_view name) {
    return spec_of(this_controller).command(name);
}

Bytes setup_command(const std::vector<std::string_view>& options) {
    Bytes opcodes;
    for (const std::string_view option : options) {
        opcodes.push_back(command_named(option).opcode);
    }
    return in_setup_mode(opcodes);
}

Bytes set_unit_id_command(Byte id) {
    return in_setup_mode(command_named("set unit id").with({int{id}}));
}

Bytes set_baud_command(int rate) {
    const std::string choice = "choose " + std::to_string(rate) + " baud";
    Bytes command = setup_command({"serial set-up", choice, "store baud rate"});
    command.pop_back();  // storing the rate ends set-up mode
    return command;
}

}  // namespace vkit::c1603
