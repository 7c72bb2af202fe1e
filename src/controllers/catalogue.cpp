#include "controllers/catalogue.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "controllers/controller_spec.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "specs_by_family.hpp"

namespace vkit {

std::span<const ControllerSpec> all_controllers() {
    static const std::vector<ControllerSpec> all = [] {
        std::vector<ControllerSpec> found;
        for (const auto& [family, specs] : specs_by_family()) {
            for (ControllerSpec& spec : specs()) {
                spec.family = family;
                found.push_back(std::move(spec));
            }
        }
        std::ranges::stable_sort(found, {}, &ControllerSpec::place);
        return found;
    }();
    return all;
}

const ControllerSpec& spec_of(Controller controller) {
    return *std::ranges::find(all_controllers(), controller, &ControllerSpec::id);
}

std::string controllers_that(bool ControllerSpec::* have) {
    std::vector<std::string> titles;
    for (const ControllerSpec& spec : all_controllers()) {
        if (spec.*have) {
            titles.emplace_back(spec.title);
        }
    }
    return join(titles, " and ");
}

std::span<const int> all_baud_rates() {
    static const std::vector<int> rates = [] {
        std::set<int> all;
        for (const ControllerSpec& spec : all_controllers()) {
            all.insert(spec.baud_rates.begin(), spec.baud_rates.end());
        }
        return std::vector(all.begin(), all.end());
    }();
    return rates;
}

std::string baud_rates_text(std::span<const int> rates) {
    return list_choices(collect<std::string>(rates, [](int rate) { return std::to_string(rate); }));
}

const ReportSpec* ControllerSpec::report_starting_with(int byte) const {
    const auto report = std::ranges::find_if(
        reports, [&](const ReportSpec& each) { return std::ranges::count(each.codes, byte) > 0; });
    return report == reports.end() ? nullptr : &*report;
}

const CommandSpec& ControllerSpec::command(std::string_view command_name) const {
    for (const auto table : {commands, setup.options, setup.serial_options, line_commands}) {
        for (const CommandSpec& candidate : table) {
            if (candidate.name == command_name) {
                return candidate;
            }
        }
    }
    throw std::logic_error("no command is called '" + std::string(command_name) + "'");
}

const ControllerSpec& Kit::spec() const {
    return spec_of(controller);
}

Colour SwitchType::backlight(bool first, bool second, bool third) const {
    const std::array lit{first, second, third};
    Colour sum;
    for (std::size_t line = 0; line < lit.size(); ++line) {
        if (lit[line]) {
            sum = {std::max(sum.red, leds[line].red), std::max(sum.green, leds[line].green),
                   std::max(sum.blue, leds[line].blue)};
        }
    }
    return sum;
}

std::span<const Kit> all_kits() {
    static const std::vector<Kit> kits = [] {
        std::vector<Kit> all;
        for (const ControllerSpec& spec : all_controllers()) {
            all.insert(all.end(), spec.kits.begin(), spec.kits.end());
        }
        std::ranges::stable_partition(all,
                                      [](const Kit& kit) { return kit.name == kit.spec().name(); });
        return all;
    }();
    return kits;
}

const Kit& find_kit(std::string_view name) {
    const std::string wanted = lower_case(name);
    for (const Kit& kit : all_kits()) {
        if (lower_case(kit.name) == wanted) {
            return kit;
        }
    }
    for (const ControllerSpec& spec : all_controllers()) {
        if (lower_case(spec.title) == wanted) {
            return default_kit(spec.id);
        }
    }
    throw InputError("unknown kit '" + std::string(name) + "'" +
                     did_you_mean(name, collect<std::string>(all_kits(), &Kit::name),
                                  "; 'vkit kits' lists them"));
}

const Kit& default_kit(Controller controller) {
    return *std::ranges::find(all_kits(), controller, &Kit::controller);
}

const Kit& default_kit() {
    return all_kits().front();
}

}  // namespace vkit
