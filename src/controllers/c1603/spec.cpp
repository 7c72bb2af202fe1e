#include "controllers/board.hpp"
#include "controllers/c1603/choices.hpp"
#include "controllers/c1603/line_control.hpp"
#include "controllers/c1603/setup_mode.hpp"
#include "controllers/setting_table.hpp"
#include "core/error.hpp"
#include "core/strings.hpp"

namespace vkit::c1603 {
namespace {

Bytes assign_one_address(const Board& board, int index, int address) {
    const CommandSpec& assign = board.spec().command("assign address");
    const int keys = board.switches_per_unit();
    return board.addressed_to(index / keys, assign.with({index % keys + 1, address}));
}

Bytes report_codes(Byte before_first) {
    Bytes codes;
    for (int number = 1; number <= max_switches; ++number) {
        codes.push_back(low_byte(before_first + number));
    }
    return codes;
}

/// 0 unless `digits` is a whole number of at most three digits.
int small_number(std::string_view digits) {
    return digits.size() <= 3 ? whole_number(digits).value_or(0) : 0;
}

std::optional<Layout> read_layout(std::string_view text) {
    const std::size_t cross = text.find_first_of("xX");
    const Layout layout{small_number(text.substr(0, cross)),
                        cross == std::string_view::npos ? 0 : small_number(text.substr(cross + 1))};
    const int keys = layout.rows * layout.columns;
    return keys >= 1 && keys <= max_switches ? std::optional(layout) : std::nullopt;
}

std::string write_layout(Layout layout) {
    return std::to_string(layout.rows) + "x" + std::to_string(layout.columns);
}

// A scale is how long a timer of one second lasts, so the code for durations reads it exactly.
std::optional<int> read_scale(std::string_view text) {
    try {
        const Duration second = parse_duration(std::string(text) + "s");
        const bool fits = text.find_first_not_of("0123456789.") == std::string_view::npos &&
                          second >= 100ms && second <= 10s && second % 1ms == 0ns;
        return fits ? std::optional(static_cast<int>(second / 1ms)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::string write_scale(int thousandths) {
    std::string text = std::to_string(thousandths / 1000) + "." +
                       std::to_string(1000 + thousandths % 1000).substr(1);
    text.erase(text.find_last_not_of('0') + 1);
    return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

using Version = decltype(Choices::firmware_version);

/// "1.4", or "14" as the other controllers write it.
std::optional<Version> read_digits(std::string_view text) {
    const auto digit = [](char c) { return c >= '0' && c <= '9'; };
    const bool shaped = text.size() == 2 || (text.size() == 3 && text[1] == '.');
    return shaped && digit(text.front()) && digit(text.back())
               ? std::optional(Version{text.front(), text.back()})
               : std::nullopt;
}

std::string write_digits(Version version) {
    return {version[0], '.', version[1]};
}

std::vector<SettingSpec> settings() {
    using namespace setting;
    using namespace parts;
    SettingSpec version = any_of<&Choices::firmware_version, read_digits, write_digits>(
        "firmware-version", "1.4", "X.Y", "The two digits of the version that 26 52 58 reports");
    version.reading = {"C14", "c1603/c14-setup-mode.vks", {"1.3"}};
    return for_firmware(
        "c1603",
        {
            choice<&Choices::switch_type, "rgb|bicolour|compact|display|single-colour",
                   &standard_36x24, &logic_board_red_green, &compact_36x24, &display_36x24,
                   &logic_board_single_colour>("logic-board",
                                               "The kind of logic board that carries the switches"),
            any_of<&Choices::layout, read_layout, write_layout>(
                "layout", "4x4|2x8|8x2|1x16|16x1|3x3|5x3", "ROWSxCOLUMNS",
                "The keys' arrangement, as rows x columns, with at most sixteen keys"),
            choice<&Settings::units, "1|2|3|4|5|6|7|8", 1, 2, 3, 4, 5, 6, 7, Settings::max_units>(
                "units", "The number of controllers on the multi-drop bus"),
            any_of<&Choices::timer_scale, read_scale, write_scale>(
                "timer-scale", "1|0.5", "X",
                "Each timer lasts X times the manual's value: 0.1 to 10, in steps of 0.001")
                .reads("C2", "c1603/c02-frame-and-timers.vks"),
            choice<&Choices::restore_while_set, "set|clear", true, false>(
                "restore-addresses",
                "The state of Flag-B bit 1 in which a boot restores the last addresses")
                .reads("C4", "c1603/c04-codes-and-addresses.vks"),
            choice<&Choices::keep_codes_while_set, "set|clear", true, false>(
                "keep-led-codes",
                "The state of Flag-B bit 0 in which an assignment keeps the LED codes")
                .reads("C4", "c1603/c04-codes-and-addresses.vks"),
            choice<&Choices::flags_as_printed, "bit4|printed", false, true>(
                "image-press-flag",
                "Whether options 6D and 6E and the repeat use Flag-A bit 4, or bits 5 and 3 as "
                "printed")
                .reads("C5", "c1603/c05-image-press-flag.vks"),
            choice<&Choices::ascii_legend, "raw|ascii", false, true>("legend-upload",
                                                                     "How 29 sends a legend block")
                .reads("C1", "c1603/c01-line-and-storage.vks"),
            choice<&Choices::done_after_reload, "no|yes", false, true>(
                "reload-done", "Whether 23 answers 79 after its 61")
                .reads("C7", "c1603/c07-suppressed-replies.vks"),
            version,
        });
}

}  // namespace

std::vector<ControllerSpec> specs() {
    ControllerSpec spec{
        .id = this_controller,
        .place = 3,
        .title = "IS-C1603",
        .kits = {{this_controller.name, "IS-C1603 with sixteen 36x24 pushbuttons", this_controller,
                  std::vector<const SwitchType*>(max_switches, &parts::standard_36x24)}},
        .settings = settings(),
        .firmwares = {{.scan_period = frame_time, .longest_timeout = byte_timeout}},
        .make_machine = make_machine,
        .baud_rates = {baud_rates.begin(), baud_rates.end()},
        .commands = command_table().specs(),
        .setup = {.options = option_table().specs(),
                  .serial_options = serial_option_table().specs()},
        .line_commands = LineControl::commands(),
        .reports = {{"pressed", report_codes(press_report)},
                    {"released", report_codes(release_report)}},
        .example = hex_number(opcode::address, 2) + R"( 30 "0102")",
        .show_address = assign_one_address,
        .last_address = last_address,
        .default_level = max_brightness,
        .has_firmware = true,
        .has_buzzer = true,
        .has_own_supply = true,
        .has_multi_drop = true,
    };
    SetupMode& setup = spec.setup;
    setup.serial_opener = "serial set-up";
    setup.closers = {"leave set-up mode", "store baud rate"};
    setup.enter = spec.command("set-up mode").with();
    setup.leave = spec.command(setup.closers.front()).with();
    for (const CommandSpec& option : setup.options) {
        const std::string_view name = option.name;
        if (name != setup.serial_opener && name != setup.closers.front() &&
            name != "reserved option") {
            setup.whole_options.push_back(&option);
        }
    }
    return {spec};
}

}  // namespace vkit::c1603
