// Settings that are readings of a manual, and the scenarios that are to settle them.
#include "harness.hpp"
#include "media/files.hpp"
#include "scenario/parser.hpp"
#include "scenario/virtual_target.hpp"

namespace vkit::scenario {
namespace {

/// Whether the file fails with the setting, in a part and a check that a real kit can be given.
bool tells_apart(const std::filesystem::path& path, Controller controller,
                 const std::string& assignment) {
    References references(false);
    Planner planner(references);
    const test::ScratchFolder pictures;
    for (Part& part : load_scenario(path)) {
        const auto is_default = [](const auto& set) { return set.value == "firmware=manual"; };
        if (part.virtual_only || !std::ranges::all_of(part.settings, is_default) ||
            part.kit->controller != controller) {
            continue;
        }
        std::erase_if(part.steps,
                      [](const Step& step) { return step.as<step::Warns>() != nullptr; });
        Plan plan = planner.plan({part}).front();
        apply_setting(plan.settings, controller, assignment);
        VirtualTarget target(plan.make_hardware());
        if (run_plan(plan, target, {&references, pictures.path()}).status ==
            Outcome::Status::failed) {
            return true;
        }
    }
    return false;
}

TEST(Readings, EachHasARulingAndAScenarioThatARealKitWouldFailUnderTheOtherValues) {
    const std::string rulings = read_text(test::source_path("docs/fidelity.md"), mebibyte) +
                                read_text(test::source_path("docs/fidelity-c1603.md"), mebibyte);
    for (const ControllerSpec& controller : all_controllers()) {
        for (const SettingSpec& setting : controller.settings) {
            if (!setting.reading) {
                continue;
            }
            const std::string name(setting.name);
            SCOPED_TRACE(name + " of the " + controller.title);
            EXPECT_THAT(rulings,
                        testing::ContainsRegex("\n[| []+" + std::string(setting.reading->ruling) +
                                               "[] ][^\n]*`" + name + "="));

            const auto path = test::source_path("conformance") / setting.reading->scenario;
            EXPECT_FALSE(setting.reading->others.empty());
            for (const std::string& value : setting.reading->others) {
                EXPECT_TRUE(tells_apart(path, controller.id, (name + "=").append(value))) << value;
            }
        }
    }
}

}  // namespace
}  // namespace vkit::scenario
