#pragma once

#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "controllers/catalogue.hpp"
#include "controllers/firmware_spec.hpp"
#include "controllers/settings.hpp"
#include "core/command.hpp"
#include "core/memory.hpp"

namespace vkit {

class Board;
class Machine;

/// One kind of thing that a controller says unasked.
struct ReportSpec {
    /// As in "switch 1 pressed".
    const char* verb = "";
    /// The report's first byte, for each switch.
    Bytes codes;
    /// Whether an address follows.
    bool has_address = false;
};

/// A command that opens a list of options, which another byte closes. Empty if there is none.
struct SetupMode {
    Bytes enter;
    Bytes leave;
    std::span<const CommandSpec> options;
    /// The name of the option that opens serial set-up, and what may follow it.
    std::string_view serial_opener;
    std::span<const CommandSpec> serial_options;
    /// The names of the options, in either list, that end the command.
    std::vector<std::string_view> closers;
    /// The options that do something with only `enter` before them and `leave` after.
    std::vector<const CommandSpec*> whole_options;
};

/// All that the rest of vkit may know of a controller. Each controller's folder has its own.
struct ControllerSpec {
    Controller id;
    /// Where it stands in lists. The first is the default, and one that names no place comes last.
    int place = std::numeric_limits<int>::max();
    /// The name of its folder, its dialect and its compiler. Filled in by all_controllers().
    std::string_view family;
    /// As NKK writes it: "IS-C1603".
    const char* title = "";
    /// The first bears the controller's name. The others are part numbers.
    std::vector<Kit> kits;
    std::vector<SettingSpec> settings;
    /// In the order of the setting `firmware`, which it has if there are several.
    std::vector<FirmwareSpec> firmwares{1};
    /// Power has just been applied, at time 0. `storage` has one Memory for each unit, or none.
    std::unique_ptr<Machine> (*make_machine)(const Kit&, const Settings&,
                                             std::vector<Memory> storage) = nullptr;

    // The protocol.

    /// The rate of a new controller comes first.
    std::vector<int> baud_rates;
    std::span<const CommandSpec> commands;
    SetupMode setup;
    /// Bytes that steer the line between commands, and get no answer.
    std::span<const CommandSpec> line_commands;
    std::vector<ReportSpec> reports;
    /// A harmless command, as a user would type it.
    std::string example;
    /// Without firmware: the bytes that bring it from any state to that of power-up.
    Bytes fresh_start;
    /// The bytes that put `address` on one switch and leave the others. Null without addresses.
    Bytes (*show_address)(const Board&, int index, int address) = nullptr;

    // What it has.

    /// Pictures are stored at 1 to this. 0 if it stores nothing.
    int last_address = 0;
    /// What its adjustable level is.
    const char* level_name = "brightness";
    /// The level of a blank controller.
    int default_level = 0;
    /// It answers commands. A bare switch does not, so it cannot be detected or read back.
    bool has_firmware = false;
    /// A write can only clear bits, and a command erases the whole chip.
    bool has_erase_rule = false;
    bool has_buzzer = false;
    /// It stays on when its cable is pulled.
    bool has_own_supply = false;
    /// Several units can share the line.
    bool has_multi_drop = false;
    /// The host drives its SS line.
    bool has_select_line = false;

    std::string_view name() const { return id.name; }
    Resolution resolution() const { return kits.front().parts.front()->resolution; }
    /// "0012", or "12" where an address is one byte.
    std::string address_text(int address) const {
        return hex_number(address, last_address > 0xFF || last_address == 0 ? 4 : 2);
    }
    /// Null if the byte begins none.
    const ReportSpec* report_starting_with(int byte) const;
    /// The first command or option of that name. It is a bug to ask for one that does not exist.
    const CommandSpec& command(std::string_view command_name) const;
};

/// Each family's folder defines one, called `specs`.
using FamilySpecs = std::vector<ControllerSpec>();

std::span<const ControllerSpec> all_controllers();
const ControllerSpec& spec_of(Controller controller);

/// "S02G1 and S0205", for a message about what the others lack.
std::string controllers_that(bool ControllerSpec::* have);

/// Every rate that some controller runs at, slowest first.
std::span<const int> all_baud_rates();
/// "9600, 19200 or 57600".
std::string baud_rates_text(std::span<const int> rates = all_baud_rates());

}  // namespace vkit
