#include "controllers/settings.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

/// A string literal as a template argument.
template <std::size_t Size>
struct Choices {
    constexpr Choices(const char (&literal)[Size]) { std::ranges::copy(literal, text.begin()); }

    constexpr std::string_view all() const { return {text.data(), Size - 1}; }

    constexpr std::string_view at(std::size_t index) const {
        std::string_view rest = all();
        for (; index > 0; --index) {
            rest.remove_prefix(rest.find('|') + 1);
        }
        return rest.substr(0, rest.find('|'));
    }

    std::array<char, Size> text{};
};

/// A setting that gives `Member` one of `Values`, which `Names` spells as "a|b|c".
template <auto Member, Choices Names, auto... Values>
SettingSpec choice(std::string_view name, std::string_view description,
                   std::vector<Controller> controllers) {
    using Value = std::remove_cvref_t<decltype(Settings{}.*Member)>;
    static constexpr std::array values{Value(Values)...};
    const auto parse = [](Settings& settings, std::string_view text) {
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (lower_case(text) == Names.at(index)) {
                settings.*Member = values[index];
                return true;
            }
        }
        return false;
    };
    const auto format = [](const Settings& settings) {
        return std::string(Names.at(std::ranges::find(values, settings.*Member) - values.begin()));
    };
    return {name, Names.all(), description, std::move(controllers), parse, format};
}

bool parse_firmware_version(Settings& settings, std::string_view text) {
    if (text.size() != 2 ||
        !std::ranges::all_of(text, [](char c) { return c > ' ' && c < 0x7F; })) {
        return false;
    }
    std::ranges::copy(bytes_of(text), settings.firmware_version.begin());
    return true;
}

std::string format_firmware_version(const Settings& settings) {
    return {settings.firmware_version.begin(), settings.firmware_version.end()};
}

std::vector<SettingSpec> make_settings() {
    using enum Controller;
    return {
        choice<&Settings::reboot_ack, "yes|no", true, false>(
            "reboot-ack", "Whether 24 answers 61 before it reboots", {s02g1, s0205, c1603}),
        choice<&Settings::accept_lowercase, "accept|reject", true, false>(
            "lowercase-hex", "What becomes of the hex digits a-f", {s02g1, s0205, c1603}),
        choice<&Settings::garble_on_baud_mismatch, "warn|garble", false, true>(
            "baud-mismatch", "Whether a host at the wrong baud rate also gets garbled bytes",
            {s02g1, s0205, c1603, spi64x32}),
        choice<&Settings::ascii_report_address, "raw|ascii", false, true>(
            "report-address", "How the address after FF or FE is sent", {s02g1, s0205}),
        choice<&Settings::timer_unit, "1ms|0.5ms", 1'000'000, 500'000>(
            "timer-unit", "The unit of Timer1 x Timer2", {s02g1, s0205}),
        choice<&Settings::show_bare_image, "show|ignore", true, false>(
            "bare-image", "What 2D does with an address that has no attribute block",
            {s02g1, s0205}),
        choice<&Settings::backlight_at_once, "next-cycle|at-once", false, true>(
            "backlight-update", "When the LED codes from 2C show", {s02g1, s0205}),
        {"firmware-version",
         "10|XY",
         "The two characters of the version that 26 52 58 reports",
         {s02g1, s0205},
         parse_firmware_version,
         format_firmware_version},
        choice<&Settings::bicolour, "rgb|bicolour", false, true>(
            "logic-board", "The kind of logic board that carries the switches", {c1603}),
        choice<&Settings::columns, "4x4|2x8|8x2|1x16|16x1", 4, 8, 2, 16, 1>(
            "layout", "The keys' arrangement, as rows x columns", {c1603}),
        choice<&Settings::units, "1|2|3|4|5|6|7|8", 1, 2, 3, 4, 5, 6, 7, Settings::max_units>(
            "units", "The number of controllers on the multi-drop bus", {c1603}),
    };
}

}  // namespace

bool SettingSpec::applies_to(Controller controller) const {
    return std::ranges::count(controllers, controller) > 0;
}

std::span<const SettingSpec> all_settings() {
    static const std::vector<SettingSpec> settings = make_settings();
    return settings;
}

void apply_setting(Settings& settings, Controller controller, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    const std::string name = lower_case(assignment.substr(0, equals));
    const auto specs = all_settings();
    const auto spec = std::ranges::find(specs, name, &SettingSpec::name);
    if (spec == specs.end()) {
        std::vector<std::string> names;
        names.reserve(specs.size());
        for (const SettingSpec& known : specs) {
            names.emplace_back(known.name);
        }
        const std::string suggestion = did_you_mean(name, names);
        throw InputError("unknown setting '" + name + "'" +
                         (suggestion.empty() ? "; 'vkit kits' lists them" : suggestion));
    }
    if (!spec->applies_to(controller)) {
        throw InputError("the " + std::string(name_of(controller)) + " has no setting '" + name +
                         "'; 'vkit kits' lists which kit has which");
    }
    if (equals == std::string_view::npos || !spec->parse(settings, assignment.substr(equals + 1))) {
        throw InputError("bad setting '" + std::string(assignment) + "'; write " + name + "=" +
                         std::string(spec->values));
    }
}

std::vector<std::string> changed_settings(const Settings& settings, Controller controller) {
    std::vector<std::string> assignments;
    for (const SettingSpec& spec : all_settings()) {
        if (spec.applies_to(controller) && spec.format(settings) != spec.format({})) {
            assignments.push_back(std::string(spec.name) + "=" + spec.format(settings));
        }
    }
    return assignments;
}

}  // namespace vkit
