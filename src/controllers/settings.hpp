#pragma once

#include <any>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "controllers/catalogue.hpp"
#include "controllers/protocol.hpp"

namespace vkit {

/// The name of the setting that chooses among a controller's firmwares. All other readings belong
/// to the first of those.
inline constexpr std::string_view firmware_setting = "firmware";

/// What --set chooses: readings of the manuals that could be wrong, and how the bench is built.
struct Settings {
    static constexpr int max_units = 8;

    /// An index into ControllerSpec::firmwares.
    int firmware = 0;
    bool reboot_ack = true;
    bool accept_lowercase = true;
    Duration boot_time = protocol::boot_time;
    bool ascii_report_address = true;
    bool garble_on_baud_mismatch = false;
    bool cooked_port = false;
    /// Controllers on the multi-drop bus.
    int units = 1;
    /// The choices that only the controller's own folder understands. Empty at their defaults.
    std::any own;

    template <class Own>
    Own own_choices() const {
        const auto* chosen = std::any_cast<Own>(&own);
        return chosen != nullptr ? *chosen : Own{};
    }
};

/// A point on which a manual is unclear, so that a real kit may differ from the default.
struct Reading {
    /// Its id on the fidelity pages: "K2".
    std::string_view ruling;
    /// The scenario that would settle it on a real kit, as a path in conformance/.
    std::string scenario;
    /// The values under which a host is worth trying too.
    std::vector<std::string> others;
};

struct SettingSpec {
    std::string_view name;
    /// As "a|b|c". The default comes first.
    std::string_view values;
    std::string_view description;
    /// False if the setting does not take that value.
    bool (*parse)(Settings&, std::string_view value) = nullptr;
    std::string (*format)(const Settings&) = nullptr;
    /// The form of the values that it takes besides those listed, if it takes any: "ROWSxCOLUMNS".
    std::string_view free_form;
    /// Empty for a setting that says how the bench is built.
    std::optional<Reading> reading;
    /// Filled in by all_settings().
    std::vector<Controller> controllers;

    /// "name=a|b|FORM".
    std::string usage() const;
    /// Whether it means anything under the firmware that `settings` has.
    bool applies_under(const Settings& settings) const;
    /// Marks it as a reading, of which every listed value is worth trying.
    SettingSpec reads(std::string_view ruling, std::string scenario) &&;
};

/// The settings of every controller. Those that several have in the same form stand once.
std::span<const SettingSpec> all_settings();

/// Applies "name=value". Throws InputError if either is unknown, or the controller lacks the
/// setting.
void apply_setting(Settings& settings, Controller controller, std::string_view assignment);

/// Throws InputError if the assignment, once applied, is for another firmware than `settings` has.
void check_firmware_has(const Settings& settings, Controller controller,
                        std::string_view assignment);

/// Both of those for each that is `asked`. Each of `wishes` then applies if the controller has that
/// setting, and nothing before it excludes it.
Settings make_settings(Controller controller, const std::vector<std::string>& asked,
                       const std::vector<std::string>& wishes = {});

/// Whether one of `assignments` is for the same setting as `other`, or for another firmware.
bool excludes(const std::vector<std::string>& assignments, std::string_view other);

/// Whether it is an assignment to that setting.
bool assigns(std::string_view assignment, std::string_view name);

/// "name=value" for each of the controller's settings that is not at its default.
std::vector<std::string> changed_settings(const Settings& settings, Controller controller);

}  // namespace vkit
