#include "project/validate.hpp"
#include "studio.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsSupersetOf;

Project c1603_project(const std::string& text) {
    return load_toml("kit = 'c1603'\n" + text);
}

std::string c1603_refusal(const std::string& text) {
    return toml_refusal("kit = 'c1603'\n" + text);
}

TEST(C1603Project, Version1CompilesToTheManualsCommands) {
    const Project project = load_project(source_path("tests/fixtures/project/v1-c1603.toml"));
    EXPECT_EQ(remarks_of(project), "");
    EXPECT_THAT(commands_of(project, "(01"), ElementsAre(EndsWith("2104000000")));
    EXPECT_THAT(commands_of(project, "(40"), ElementsAre(EndsWith("0800010203")));
    EXPECT_THAT(commands_of(project), IsSupersetOf(std::vector<std::string>{
                                          "*01" + std::string(30, '0') + "80",
                                          "!CC0180" + repeated("02", 14),
                                          "!BB01\x11k",
                                          std::string("!AB02\x02\x00\x02", 8),
                                          "!980A0A",
                                          "!990101",
                                          "!E11414",
                                          "!E20404",
                                          "!E34444",
                                          "!E4C8C8",
                                          "!EC0A0A",
                                          "!EEB3B3",
                                          "!EFF8F8",
                                          "!ED8C8C",
                                          "!E91010",
                                          "&IIIIIIJJX",
                                          "&BBX",
                                          "&S3I",
                                      }));
    EXPECT_EQ(Board(*project.kit, {}, validate(project).storage).baud(), 57600);
}

TEST(C1603Project, APressSendsItsStringAndTurnsThePage) {
    const Project project = c1603_project(R"(
        start = ["menu"]
        [screen.menu]
        press_string = "go"
        on_press = { 1 = "back", 3 = "menu" }
        [screen.back]
        backlight = "red")");
    Desk desk = desk_with(project);
    desk.boot();
    desk.press(1);
    desk.wait(50ms);
    EXPECT_EQ(name_at(project, *desk.screen(1).address), "back");
    EXPECT_EQ(name_at(project, *desk.screen(2).address), "(blank)");
    EXPECT_EQ(name_at(project, *desk.screen(3).address), "menu");
    EXPECT_EQ(desk.screen(1).backlight, (Colour{1, 0, 0}));
    EXPECT_EQ(desk.press(3), wire(R"(83 "go")"));
}

TEST(C1603Project, FramesFillTheirGroup) {
    const auto pattern = [](const std::string& screen) {
        std::string letters;
        std::map<std::string, char> names;
        for (const std::string& legend :
             commands_of(c1603_project("[screen.a]\n" + screen), "(8")) {
            const auto letter = static_cast<char>('a' + names.size());
            letters += names.emplace(legend.substr(3), letter).first->second;
        }
        return letters;
    };
    EXPECT_EQ(pattern("text = ['1', '2']"), "abababab");
    EXPECT_EQ(pattern("text = ['1', '2']\nframe_ms = [300, 100]"), "aaabaaab");
    EXPECT_EQ(pattern("text = ['1', '2', '3']"), "aaabbbcc");
    EXPECT_THAT(remarks_of(c1603_project("[screen.a]\ntext = ['1', '2', '3']")),
                HasSubstr("rounded to 300, 300, 200 ms"));
}

TEST(C1603Project, TimersAllowForFewerSwitches) {
    Desk desk =
        desk_with(c1603_project("switches = 4\n[screen.a]\ntext = ['1', '2']\nframe_ms = 250"));
    desk.wait_until(260ms);
    EXPECT_EQ(desk.screen(1).address, 0x80);
    desk.wait(20ms);
    EXPECT_EQ(desk.screen(1).address, 0x81);
}

TEST(C1603Project, RestoringAddressesBeginsWithTheStartScreens) {
    Desk desk =
        desk_with(c1603_project("flags.restore_addresses = true\n[screen.a]\naddress = 0x30"));
    desk.boot();
    EXPECT_EQ(desk.screen(1).address, 0x30);
}

TEST(C1603Project, WithoutScreensItSendsOnlyWhatItStates) {
    EXPECT_THAT(commands_of(c1603_project("flags.beep = false")), ElementsAre("!EE2323"));
}

TEST(C1603Project, EveryUnitOfABusGetsItAndStaysOnTheBus) {
    const Project project = c1603_project("unit_id = 7\n[screen.a]\naddress = 0x30");
    Desk desk("c1603", {"units=2"});
    desk.board = Board(*project.kit, desk.board.settings(),
                       validate(project, desk.board.settings()).storage);
    desk.wait(100ms);
    desk.read();
    EXPECT_EQ(desk.ask(R"(FF 42 2E 52 "01")"), wire(R"(61 "30" 79)"));
    EXPECT_EQ(desk.ask(R"(FF 41 2E 52 "01")"), wire(R"(61 "30" 79)"));
}

TEST(C1603Project, RefusesWhatTheControllerCannotDo) {
    EXPECT_THAT(c1603_refusal("[screen.a]\non_end = ['a']"),
                HasSubstr("the c1603 has no 'on_end'"));
    EXPECT_THAT(c1603_refusal("[screen.a]\ntext = [" + repeated("'x',", 9) + "]"),
                HasSubstr("has 9 frames, and the C1603 animates 8 at most"));
    EXPECT_THAT(c1603_refusal("[screen.a]\ntext = ['1', '2']\naddress = 0x81"),
                HasSubstr("multiple of 8"));
    EXPECT_THAT(c1603_refusal("[screen.a]\ntext = ['1', '2']\n[screen.b]\naddress = 0x90"),
                HasSubstr("within 01 to 7F"));
    EXPECT_THAT(c1603_refusal("[screen.a]\npress_string = '0123456789ABCDEF'"),
                HasSubstr("has 16 bytes"));
    EXPECT_THAT(c1603_refusal("[flags]\nbeap = true"), HasSubstr("did you mean 'beep'?"));
    std::string screens;
    for (int i = 0; i < 17; ++i) {
        screens += "[screen.s" + std::to_string(i) + "]\ntext = ['1', '2']\n";
    }
    EXPECT_THAT(c1603_refusal(screens), HasSubstr("too many images"));
}

}  // namespace
}  // namespace vkit::test
