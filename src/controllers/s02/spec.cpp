#include <algorithm>

#include "controllers/board.hpp"
#include "controllers/parts.hpp"
#include "controllers/s02/machine.hpp"
#include "controllers/s02/manual/choices.hpp"
#include "controllers/setting_table.hpp"

namespace vkit::s02 {
namespace {

Bytes set_both_images(const Board& board, int index, int address) {
    const auto shown = [&](int each) {
        const int present = board.screen(each).address.value_or(address);
        return each == index || present > last_address ? address : present;
    };
    return board.spec().command("set images").with({shown(0), shown(1)});
}

std::optional<Version> read_version(std::string_view text) {
    const auto visible = [](char c) { return c > ' ' && c <= '~'; };
    return text.size() == 2 && std::ranges::all_of(text, visible)
               ? std::optional(Version{bytes_of(text)[0], bytes_of(text)[1]})
               : std::nullopt;
}

std::string write_version(Version version) {
    return {version.begin(), version.end()};
}

std::vector<SettingSpec> settings_for(const Model& model) {
    using namespace setting;
    using enum Spellings;
    using manual::Choices;
    SettingSpec version = any_of<&Choices::firmware_version, read_version, write_version>(
        "firmware-version", "10", "XY", "The two characters of the version that 26 52 58 reports");
    version.reading = {"K18", "kits/k18-version.vks", {"19"}};
    std::vector<SettingSpec> own{
        choice<&Settings::ascii_report_address, "ascii|raw", true, false>(
            "report-address", "How the address after FF or FE is sent")
            .reads("K2", "kits/k02-report-address.vks"),
        choice<&Choices::timer_unit, "1ms|0.5ms", 1'000'000, 500'000>("timer-unit",
                                                                      "The unit of Timer1 x Timer2")
            .reads("K4", "kits/k04-loop-period.vks"),
        choice<&Choices::show_bare_image, "show|ignore", true, false>(
            "bare-image", "What 2D does with an address that has no attribute block")
            .reads("K9", "kits/k09-set-addresses.vks"),
        choice<&Choices::backlight_at_once, "next-cycle|at-once", false, true>(
            "backlight-update", "When the LED codes from 2C show")
            .reads("K15", "kits/k15-backlight-cycle.vks"),
        version,
        choice<&Choices::report_blank_start, "report|silent", true, false>(
            "blank-start", "Whether a boot reports a start address that has no attribute block")
            .reads("K3", "kits/k03-blank-power-up.vks"),
        choice<&Choices::receive_buffer, "256|64", int{protocol::buffer_size}, 64>(
            "receive-buffer", "How many bytes can wait while the firmware is busy")
            .reads("A7", "kits/a07-buffers.vks"),
        choice<&Choices::disable_command, "both|5A|2A", both, printed, other>(
            "disable-command", "Which byte after 26 51 disables execution")
            .reads("K11", "kits/k11-disable-command.vks"),
    };
    if (model.block_upload_selector != model.selector) {
        own.push_back(choice<&Choices::block_upload, "both|56|52", both, printed, other>(
                          "block-upload", "Which selector after 2B uploads an attribute block")
                          .reads("K12", "s02g1/k12-block-upload-selector.vks"));
    }
    own.push_back(
        choice<&Settings::firmware, "manual|1.9", 0, 1>(
            firmware_setting, "Whether to do as the manual says, or as NKK's firmware 1.9 does")
            .reads("K20", "kits/k20-firmware.vks"));
    return for_firmware("kits", own);
}

ControllerSpec spec_for(const Model& model, int place, std::vector<Kit> kits) {
    const auto codes = [](const auto& pair) { return Bytes(pair.begin(), pair.end()); };
    ControllerSpec spec{
        .id = model.controller,
        .place = place,
        .title = model.name,
        .kits = std::move(kits),
        .settings = settings_for(model),
        .firmwares = firmwares(),
        .make_machine = make_machine,
        .baud_rates = {baud},
        .commands = command_table(model).specs(),
        .reports = {{"pressed", codes(report::pressed)},
                    {"timer expired", codes(report::timer_expired)},
                    {"released", codes(report::released)},
                    {"shows", codes(report::address), true}},
        .show_address = set_both_images,
        .last_address = last_address,
        .level_name = model.level_name,
        .default_level = model.default_level,
        .has_firmware = true,
        .has_erase_rule = true,
    };
    spec.example =
        to_hex(Bytes{spec.command(model.level_command).opcode, model.level_selector}, " ") +
        R"( "03")";
    return spec;
}

// clang-format off
ControllerSpec s02g1_spec() {
    const SwitchType* h = &parts::standard_64x32;
    const SwitchType* s = &parts::long_travel_64x32;
    const SwitchType* c = &parts::compact_64x32;
    const SwitchType* d = &parts::display_64x32;
    constexpr Controller id = s02g1.controller;
    return spec_for(s02g1, 1, {
        {id.name, "two 64x32 RGB pushbuttons", id, {h, h}},
        {"IS-ENG-KIT-6-DH", "64x32 display and pushbutton", id, {d, h}},
        {"IS-ENG-KIT-6-SH", "64x32 long-travel and standard pushbuttons", id, {s, h}},
        {"IS-ENG-KIT-6-CH", "64x32 compact and standard pushbuttons", id, {c, h}},
        {"IS-ENG-KIT-6-DC", "64x32 display and compact pushbutton", id, {d, c}},
        {"IS-ENG-KIT-6-DS", "64x32 display and long-travel pushbutton", id, {d, s}},
        {"IS-ENG-KIT-6-CS", "64x32 compact and long-travel pushbuttons", id, {c, s}},
        {"IS-ENG-KIT-6-HH", "two 64x32 standard pushbuttons", id, {h, h}},
        {"IS-ENG-KIT-6-CC", "two 64x32 compact pushbuttons", id, {c, c}},
        {"IS-ENG-KIT-6-SS", "two 64x32 long-travel pushbuttons", id, {s, s}},
    });
}

ControllerSpec s0205_spec() {
    using namespace parts;
    constexpr Controller id = s0205.controller;
    return spec_for(s0205, 2, {
        {id.name, "two 36x24 RGB pushbuttons", id, {&standard_36x24, &standard_36x24}},
        {"IS-ENG-KIT-5-DC", "36x24 RGB display and compact pushbutton", id,
         {&display_36x24, &compact_36x24}},
        {"IS-ENG-KIT-5-SC", "36x24 RGB standard and compact pushbuttons", id,
         {&standard_36x24, &compact_36x24}},
        {"IS-ENG-KIT-5-BC", "36x24 red/green standard and compact pushbuttons", id,
         {&standard_red_green, &compact_red_green}},
        {"IS-ENG-KIT-5-EF", "36x24 yellow/green display and compact pushbutton", id,
         {&display_yellow_green, &compact_yellow_green}},
    });
}
// clang-format on

}  // namespace

std::vector<ControllerSpec> specs() {
    return {s02g1_spec(), s0205_spec()};
}

}  // namespace vkit::s02
