#include "controllers/settings.hpp"

#include <algorithm>

#include "controllers/controller_spec.hpp"
#include "controllers/setting_table.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

std::string name_in(std::string_view assignment) {
    return lower_case(assignment.substr(0, assignment.find('=')));
}

const SettingSpec* find_setting(std::span<const SettingSpec> specs, std::string_view assignment) {
    const auto spec = std::ranges::find(specs, name_in(assignment), &SettingSpec::name);
    return spec == specs.end() ? nullptr : &*spec;
}

bool assign(Settings& settings, const SettingSpec& spec, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    return equals != std::string_view::npos && spec.parse(settings, assignment.substr(equals + 1));
}

/// Whether `assignment` chooses a firmware that lacks the setting of `other`.
bool takes_away(std::string_view assignment, std::string_view other) {
    const SettingSpec* chooser = find_setting(all_settings(), assignment);
    const SettingSpec* spec = find_setting(all_settings(), other);
    Settings settings;
    return chooser != nullptr && spec != nullptr && assign(settings, *chooser, assignment) &&
           !spec->applies_under(settings);
}

[[noreturn]] void refuse_name(Controller controller, const std::string& name) {
    if (find_setting(all_settings(), name) != nullptr) {
        throw InputError("the " + std::string(name_of(controller)) + " has no setting '" + name +
                         "'; 'vkit kits' lists which kit has which");
    }
    const auto names = collect<std::string>(all_settings(), &SettingSpec::name);
    throw InputError("unknown setting '" + name + "'" +
                     did_you_mean(name, names, "; 'vkit kits' lists them"));
}

}  // namespace

std::vector<SettingSpec> setting::for_port() {
    return {
        choice<&Settings::garble_on_baud_mismatch, "warn|garble", false, true>(
            "baud-mismatch", "Whether a host at the wrong baud rate also gets garbled bytes"),
        choice<&Settings::cooked_port, "raw|cooked", false, true>(
            "port-start",
            "Whether the pty starts cooked at 9600 baud and keeps its settings, as a real port "
            "does"),
    };
}

std::vector<SettingSpec> setting::for_firmware(const std::string& folder,
                                               const std::vector<SettingSpec>& own) {
    std::vector<SettingSpec> all{
        choice<&Settings::reboot_ack, "yes|no", true, false>(
            "reboot-ack", "Whether 24 answers 61 before it reboots")
            .reads("A2", folder + "/a02-reboot.vks"),
        choice<&Settings::accept_lowercase, "accept|reject", true, false>(
            "lowercase-hex", "What becomes of the hex digits a-f")
            .reads("A6", folder + "/a06-lowercase-hex.vks"),
        choice<&Settings::boot_time, "20ms|500ms", protocol::boot_time.count(), 500'000'000>(
            "boot-time", "How long a boot takes")
            .reads("A1", folder + "/a01-boot.vks"),
    };
    std::ranges::move(for_port(), std::back_inserter(all));
    all.insert(all.end(), own.begin(), own.end());
    return all;
}

std::string SettingSpec::usage() const {
    return std::string(name) + "=" + std::string(values) + (free_form.empty() ? "" : "|") +
           std::string(free_form);
}

bool SettingSpec::applies_under(const Settings& settings) const {
    return settings.firmware == 0 || !reading || name == firmware_setting;
}

SettingSpec SettingSpec::reads(std::string_view ruling, std::string scenario) && {
    const std::vector<std::string_view> all = split_at(values, '|');
    reading = {ruling, std::move(scenario), {all.begin() + 1, all.end()}};
    return std::move(*this);
}

std::span<const SettingSpec> all_settings() {
    static const std::vector<SettingSpec> settings = [] {
        std::vector<SettingSpec> all;
        for (const ControllerSpec& controller : all_controllers()) {
            for (const SettingSpec& spec : controller.settings) {
                const auto same = std::ranges::find(all, spec.usage(), &SettingSpec::usage);
                (same == all.end() ? all.emplace_back(spec) : *same)
                    .controllers.push_back(controller.id);
            }
        }
        return all;
    }();
    return settings;
}

void apply_setting(Settings& settings, Controller controller, std::string_view assignment) {
    const SettingSpec* spec = find_setting(spec_of(controller).settings, assignment);
    if (spec == nullptr) {
        refuse_name(controller, name_in(assignment));
    }
    if (!assign(settings, *spec, assignment)) {
        throw InputError("bad setting '" + std::string(assignment) + "'; write " + spec->usage() +
                         (spec->free_form.empty() ? "" : ". " + std::string(spec->description)));
    }
}

void check_firmware_has(const Settings& settings, Controller controller,
                        std::string_view assignment) {
    const ControllerSpec& spec = spec_of(controller);
    if (!find_setting(spec.settings, assignment)->applies_under(settings)) {
        const auto choice = [&](int index) {
            return "firmware=" + std::string(spec.firmwares[index].name);
        };
        throw InputError("the setting " + name_in(assignment) + " belongs to " + choice(0) +
                         ", and " + choice(settings.firmware) +
                         " leaves no choice there; give only one of the two");
    }
}

Settings make_settings(Controller controller, const std::vector<std::string>& asked,
                       const std::vector<std::string>& wishes) {
    Settings settings;
    for (const std::string& assignment : asked) {
        apply_setting(settings, controller, assignment);
    }
    for (const std::string& assignment : asked) {
        check_firmware_has(settings, controller, assignment);
    }
    std::vector<std::string> chosen = asked;
    for (const std::string& wish : wishes) {
        const SettingSpec* spec = find_setting(spec_of(controller).settings, wish);
        if (spec != nullptr && !excludes(chosen, wish) && assign(settings, *spec, wish)) {
            chosen.push_back(wish);
        }
    }
    return settings;
}

bool excludes(const std::vector<std::string>& assignments, std::string_view other) {
    return std::ranges::any_of(assignments, [&](const std::string& assignment) {
        return assigns(assignment, name_in(other)) || takes_away(assignment, other) ||
               takes_away(other, assignment);
    });
}

bool assigns(std::string_view assignment, std::string_view name) {
    return name_in(assignment) == name;
}

std::vector<std::string> changed_settings(const Settings& settings, Controller controller) {
    std::vector<std::string> assignments;
    for (const SettingSpec& spec : spec_of(controller).settings) {
        if (spec.format(settings) != spec.format({})) {
            assignments.push_back(std::string(spec.name) + "=" + spec.format(settings));
        }
    }
    return assignments;
}

}  // namespace vkit
