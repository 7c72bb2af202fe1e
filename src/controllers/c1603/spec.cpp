#include "controllers/board.hpp"
#include "controllers/c1603/c1603.hpp"
#include "controllers/c1603/line_control.hpp"
#include "controllers/c1603/setup_mode.hpp"
#include "controllers/parts.hpp"

namespace vkit::c1603 {
namespace {

Bytes assign_one_address(const Board& board, int index, int address) {
    const CommandSpec& assign = board.spec().command("assign address");
    return board.addressed_to(index / max_switches,
                              assign.with({index % max_switches + 1, address}));
}

Bytes report_codes(Byte before_first) {
    Bytes codes;
    for (int number = 1; number <= max_switches; ++number) {
        codes.push_back(low_byte(before_first + number));
    }
    return codes;
}

}  // namespace

ControllerSpec spec() {
    constexpr Controller id = Controller::c1603;
    ControllerSpec spec{
        .id = id,
        .title = "IS-C1603",
        .kits = {{"c1603", "IS-C1603 with sixteen 36x24 pushbuttons", id,
                  std::vector<const Part*>(max_switches, &parts::standard_36x24)}},
        .make_machine = make_machine,
        .baud_rates = {baud_rates.begin(), baud_rates.end()},
        .commands = command_table().specs(),
        .setup = {.options = option_table().specs(),
                  .serial_options = serial_option_table().specs()},
        .line_commands = LineControl::commands(),
        .reports = {{"pressed", report_codes(press_report)},
                    {"released", report_codes(release_report)}},
        .example = R"(2E 30 "0102")",
        .show_address = assign_one_address,
        .last_address = last_address,
        .default_level = max_brightness,
        .columns = 4,
        .has_firmware = true,
        .has_buzzer = true,
        .has_own_supply = true,
        .has_multi_drop = true,
    };
    spec.setup.enter = spec.command("set-up mode").with();
    spec.setup.leave = spec.command("leave set-up mode").with();
    for (const CommandSpec& option : spec.setup.options) {
        const std::string_view name = option.name;
        if (name != "serial set-up" && name != "leave set-up mode" && name != "reserved option") {
            spec.setup.whole_options.push_back(&option);
        }
    }
    return spec;
}

}  // namespace vkit::c1603
