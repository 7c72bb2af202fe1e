#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "controllers/catalogue.hpp"
#include "core/bytes.hpp"
#include "core/time.hpp"

namespace vkit {

/// What --set chooses: readings of the manuals that could be wrong, and how the bench is built.
struct Settings {
    static constexpr int max_units = 8;

    bool reboot_ack = true;
    bool accept_lowercase = true;
    bool garble_on_baud_mismatch = false;

    // S02G1 and S0205.
    bool ascii_report_address = false;
    Duration timer_unit = 1ms;
    bool show_bare_image = true;
    bool backlight_at_once = false;
    std::array<Byte, 2> firmware_version{'1', '0'};

    // IS-C1603.
    bool bicolour = false;
    /// Keys in one row of a unit's panel.
    int columns = 4;
    /// Controllers on the multi-drop bus.
    int units = 1;

    bool operator==(const Settings&) const = default;
};

struct SettingSpec {
    std::string_view name;
    /// The default comes first.
    std::string_view values;
    std::string_view description;
    std::vector<Controller> controllers;
    /// False if the value is not one of `values`.
    bool (*parse)(Settings&, std::string_view value);
    std::string (*format)(const Settings&);

    bool applies_to(Controller controller) const;
};

std::span<const SettingSpec> all_settings();

/// Applies "name=value". Throws InputError if either is unknown, or the controller lacks the
/// setting.
void apply_setting(Settings& settings, Controller controller, std::string_view assignment);

/// "name=value" for each of the controller's settings that is not at its default.
std::vector<std::string> changed_settings(const Settings& settings, Controller controller);

}  // namespace vkit
