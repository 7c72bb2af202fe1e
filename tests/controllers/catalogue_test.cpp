#include <gmock/gmock.h>

#include <map>
#include <sstream>

#include "controllers/board.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Catalogue, EachPartNumberHasTheManualsSwitches) {
    const std::map<char, std::string_view> parts{{'D', "IS01EBFRGB"},
                                                 {'S', "IS15EBFP4RGB"},
                                                 {'C', "IS15ESBFP4RGB"},
                                                 {'H', "IS15EBFP4RGB-09YN"}};
    for (const std::string code : {"DH", "SH", "CH", "DC", "DS", "CS", "HH", "CC", "SS"}) {
        const Kit& kit = find_kit("is-eng-kit-6-" + code);
        EXPECT_EQ(kit.controller, Controller{"s02g1"});
        EXPECT_EQ(kit.parts[0]->number, parts.at(code[0]));
        EXPECT_EQ(kit.parts[1]->number, parts.at(code[1]));
        EXPECT_EQ(kit.parts[0]->is_display(), code[0] == 'D');
    }
    for (const std::string code : {"DC", "SC", "BC", "EF"}) {
        const Kit& kit = find_kit("IS-ENG-KIT-5-" + code);
        EXPECT_EQ(kit.controller, Controller{"s0205"});
        EXPECT_EQ(kit.parts[0]->is_display(), code == "DC" || code == "EF");
    }
}

TEST(Catalogue, EveryPictureFitsItsWindow) {
    for (const Kit& kit : all_kits()) {
        for (const SwitchType* part : kit.parts) {
            const auto columns = static_cast<float>(width_of(part->resolution));
            const auto rows = static_cast<float>(height_of(part->resolution));
            EXPECT_LT(part->pixel_pitch.width * columns, part->viewing_area.width) << part->number;
            EXPECT_LT(part->pixel_pitch.height * rows, part->viewing_area.height) << part->number;
        }
    }
}

TEST(Catalogue, AnUnknownKitGetsASuggestion) {
    EXPECT_THAT([] { find_kit("s02g2"); }, ThrowsMessage<InputError>(HasSubstr("'s02g1'")));
}

TEST(Settings, EveryListedValueIsReadAndWrittenBack) {
    for (const SettingSpec& spec : all_settings()) {
        std::istringstream values{std::string(spec.values)};
        bool is_default = true;
        for (std::string value; std::getline(values, value, '|'); is_default = false) {
            const std::string assignment = std::string(spec.name) + "=" + value;
            Settings settings;
            apply_setting(settings, spec.controllers[0], assignment);
            EXPECT_EQ(changed_settings(settings, spec.controllers[0]),
                      is_default ? std::vector<std::string>{} : std::vector{assignment});
        }
    }
}

TEST(Settings, MistakesAreNamed) {
    for (const auto& [assignment, cause] :
         std::map<std::string, std::string>{{"reboot_ack=no", "did you mean 'reboot-ack'"},
                                            {"reboot-ack=maybe", "reboot-ack=yes|no"},
                                            {"reboot-ack", "reboot-ack=yes|no"},
                                            {"firmware-version=123", "firmware-version=10|XY"},
                                            {"layout=2x8", "the s02g1 has no setting"}}) {
        Settings settings;
        const std::string& text = assignment;
        EXPECT_THAT([&] { apply_setting(settings, Controller{"s02g1"}, text); },
                    ThrowsMessage<InputError>(HasSubstr(cause)));
        EXPECT_THAT(changed_settings(settings, Controller{"s02g1"}), testing::IsEmpty());
    }
}

TEST(Settings, FreeFormsHaveLimits) {
    const auto read_back = [](const std::string& assignment) {
        Settings settings;
        apply_setting(settings, Controller{"c1603"}, assignment);
        return changed_settings(settings, Controller{"c1603"}).at(0);
    };
    EXPECT_EQ(read_back("layout=5X2"), "layout=5x2");
    EXPECT_EQ(read_back("timer-scale=0.750"), "timer-scale=0.75");
    EXPECT_EQ(read_back("timer-scale=10"), "timer-scale=10");
    EXPECT_EQ(read_back("firmware-version=13"), "firmware-version=1.3");
    for (const char* bad :
         {"layout=5x4", "layout=0x3", "layout=3", "layout=-2x-2", "layout=2x2x2",
          "layout=4294967297x1", "timer-scale=0", "timer-scale=10.1",
          "timer-scale=", "timer-scale=500m", "timer-scale=0.5001", "firmware-version=1.x"}) {
        EXPECT_THROW(read_back(bad), InputError) << bad;
    }
}

TEST(Settings, OnlyWhatFitsIsCarriedToAnotherController) {
    const Settings settings = make_settings(
        Controller{"s0205"}, {}, {"layout=3x3", "firmware-version=1.3", "reboot-ack=no"});
    EXPECT_EQ(changed_settings(settings, Controller{"s0205"}),
              std::vector<std::string>{"reboot-ack=no"});
}

TEST(Board, RefusesWhatItDoesNotHave) {
    const Board board(find_kit("s02g1"));
    EXPECT_THROW(board.screen(2), InputError);
    EXPECT_THROW(board.screen(-1), InputError);
    EXPECT_THROW(board.storage(1), InputError);
    EXPECT_THROW(Board(board.kit(), {}, {Memory(4096)}), InputError);
}

}  // namespace
}  // namespace vkit
