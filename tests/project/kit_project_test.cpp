#include "project/compile/timer_pair.hpp"
#include "project/validate.hpp"
#include "studio.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// An S02G1's attribute download, with blanks between its fields for the reader.
std::string block_command(std::string fields) {
    std::erase(fields, ' ');
    return "*R" + fields;
}

/// For how many milliseconds each of the first `count` pictures stays on a switch.
std::vector<int> picture_times(Desk& desk, int number, std::size_t count) {
    desk.wait_until(24ms);
    std::vector<int> times;
    Bitmap shown = desk.screen(number).pixels;
    for (int elapsed = 10; times.size() < count && elapsed < 200'000; elapsed += 10) {
        desk.wait(10ms);
        if (desk.screen(number).pixels != shown) {
            shown = desk.screen(number).pixels;
            times.push_back(elapsed);
            elapsed = 0;
        }
    }
    return times;
}

TEST(KitProject, CompilesToTheManualsBlocks) {
    const Project project = load_toml(
        R"(
        kit = "s02g1"
        start = ["idle", "hint"]
        brightness = 5
        [screen.idle]
        image = "frames/*.png"
        frame_ms = 120
        backlight = "green"
        on_press = { 1 = "live", 2 = "hint" }
        [screen.live]
        text = "ON\nAIR"
        backlight = ["red", "off"]
        frame_ms = 3000
        on_end = { 1 = "idle" }
        [screen.hint]
        text = "PRESS")",
        {{"frames/b.PNG", dot_image(64, 32, 63)}, {"frames/a.png", dot_image(64, 32, 0)}});
    EXPECT_THAT(commands_of(project, "*"),
                ElementsAre(block_command("0001 0002 78 01 0004 0003 0000 0000 33 33"),
                            block_command("0002 0002 78 01 0004 0003 0000 0000 33 33"),
                            block_command("0004 0004 FA 0C 0000 0000 0001 0000 C3 03"),
                            block_command("0003 0003 00 00 0000 0000 0000 0000 FF FF"),
                            block_command("0000 0003 05" + std::string(22, '0'))));
    // Bit 0 of byte 8 is the top left pixel, and bit 7 of byte 1 the top right.
    EXPECT_THAT(commands_of(project, "(R0001"),
                ElementsAre("(R00010000000000000001" + std::string(496, '0')));
    EXPECT_THAT(commands_of(project, "(R0002"), ElementsAre("(R000280" + std::string(510, '0')));
    EXPECT_EQ(name_at(project, 2), "idle");
    EXPECT_EQ(name_at(project, 5), "");
    EXPECT_EQ(remarks_of(project), "");
}

TEST(KitProject, TheS0205HasItsOwnSelectorAndContrast) {
    const Project project = load_toml("kit = 's0205'\n[screen.a]\nimage = 'a.png'\n[screen.b]",
                                      {{"a.png", dot_image(36, 24, 35)}});
    EXPECT_THAT(commands_of(project), Contains("(Q00010000000010" + std::string(230, '0')));
    EXPECT_THAT(commands_of(project), Contains("*Q0000000204" + std::string(22, '0')));
}

TEST(KitProject, TimersComeAsNearAsAnyPairCan) {
    std::vector<bool> possible(TimerPair::max_product + 256);
    for (std::size_t first = 1; first <= 255; ++first) {
        for (std::size_t second = 1; second <= 255; ++second) {
            possible[first * second] = true;
        }
    }
    for (int time = 1; time <= TimerPair::max_product; time += 37) {
        int distance = 0;
        while (!possible[time - distance] && !possible[time + distance]) {
            ++distance;
        }
        ASSERT_EQ(std::abs(factor_timers(time).product() - time), distance) << time;
    }
}

TEST(KitProject, SaysWhatItRounded) {
    const Project project = load_toml("[screen.a]\nframe_ms = 257\nbacklight = '#FF8000'");
    EXPECT_THAT(remarks_of(project), HasSubstr("p.toml:3: note: #FF8000 is rounded to amber"));
    EXPECT_THAT(remarks_of(project),
                HasSubstr("p.toml:1: note: screen 'a': 257 ms is rounded to 25"));
}

TEST(KitProject, UnevenFramesKeepTheirTimesInAChain) {
    const Project project = load_toml(
        "start = ['', 'a']\n[screen.a]\ntext = ['1', '2', '3']\nframe_ms = [70, 70, 3000]");
    EXPECT_EQ(project.placements.back().last, 4);
    Desk desk = desk_with(project);
    EXPECT_THAT(picture_times(desk, 2, 5), ElementsAre(70, 70, 3000, 70, 70));
}

TEST(KitProject, UnevenFramesOnBothSwitchesAreRepeated) {
    const Project project =
        load_toml("start = ['a', 'a']\n[screen.a]\ntext = ['1', '2']\nframe_ms = [200, 500]");
    EXPECT_EQ(project.placements.back().last, 7);
    for (const int number : {1, 2}) {
        Desk desk = desk_with(project);
        EXPECT_THAT(picture_times(desk, number, 3), ElementsAre(200, 500, 200));
    }
}

TEST(KitProject, ATimeAboveTheTimersRangeTakesSeveralAddresses) {
    const Project project = load_toml(R"(
        [screen.a]
        text = "A"
        frame_ms = 120000
        on_end = ["b"]
        [screen.b])");
    Desk desk = desk_with(project);
    EXPECT_THAT(picture_times(desk, 1, 1), ElementsAre(120'000));
}

TEST(KitProject, APinnedStartScreenGetsAStandIn) {
    Desk desk = desk_with(load_toml(R"(
        [screen.a]
        address = 0x10
        text = ["1", "2"]
        [screen.b]
        address = 2)"));
    desk.wait(200ms);
    EXPECT_EQ(desk.read(), wire(R"(11 FF "0001" FE "0002" 83 FF "0010" 83 FF "0011")"));
}

TEST(KitProject, RefusesAddressesThatClash) {
    EXPECT_THAT(
        toml_refusal("[screen.a]\ntext = ['1', '2']\naddress = 4\n[screen.b]\naddress = 5"),
        HasSubstr("p.toml:4: screen 'b' cannot start at 0005: it would overlap screen 'a'"));
    EXPECT_THAT(toml_refusal("[screen.a]\ntext = ['1', '2']\naddress = 0x7FF"),
                HasSubstr("takes 2 addresses within 0001 to 07FF"));
    EXPECT_THAT(toml_refusal("[screen.a]\n[screen.b]\naddress = 1"),
                HasSubstr("switch 1 always starts at address 0001"));
}

TEST(KitProject, OneCodeLightsBothWiringsOfTheRedGreenKit) {
    Desk desk = desk_with(
        load_toml("kit = 'is-eng-kit-5-bc'\nstart = ['a', 'a']\n[screen.a]\nbacklight = 'green'"));
    desk.boot();
    EXPECT_EQ(desk.screen(1).backlight, (Colour{0, 1, 0}));
    EXPECT_EQ(desk.screen(2).backlight, (Colour{0, 1, 0}));
}

TEST(KitProject, EachFrameCanHaveItsOwnBacklight) {
    const Project project = load_toml(
        "[screen.a]\ntext = ['1', '2']\nframe_backlights = [[0, 85, 170], ['#F00', 'blue']]");
    EXPECT_THAT(commands_of(project, "*R0001"), ElementsAre(testing::EndsWith("1B1B")));
    EXPECT_THAT(commands_of(project, "*R0002"), ElementsAre(testing::EndsWith("C30F")));
}

TEST(KitProject, WarnsWhenReportsOutrunTheLine) {
    const auto remarks = [](int milliseconds) {
        return remarks_of(
            load_toml("start = ['a', 'a']\n[screen.a]\ntext = ['1', '2']\nframe_ms = " +
                      std::to_string(milliseconds)));
    };
    EXPECT_EQ(remarks(6), "");
    EXPECT_THAT(remarks(5), HasSubstr("take 2400 bytes/s"));
}

TEST(KitProject, WarnsOfScreensThatNothingLeadsTo) {
    const Project project = load_toml(R"(start = ["a", "a"]
        [screen.a]
        [screen.lost]
        on_press = ["a"]
        [screen.pinned]
        address = 9
        on_press = ["found"]
        [screen.found])");
    ASSERT_EQ(project.remarks.size(), 1);
    EXPECT_THAT(remarks_of(project), HasSubstr("p.toml:3: warning: screen 'lost' is unreachable"));
}

TEST(KitProject, EveryDemoLoadsOnEveryKitWithoutAWarning) {
    for (const Kit& kit : all_kits()) {
        const Project demo = load_demo(kit);
        EXPECT_EQ(demo.kit, &kit);
        EXPECT_EQ(demo.commands.empty(), kit.controller == Controller{"spi64x32"});
        if (&kit == &default_kit(kit.controller)) {
            EXPECT_EQ(validate(demo).remarks.size(), 0) << kit.name;
        }
    }
}

TEST(KitProject, Version1StillOpens) {
    const Project project = load_project(source_path("tests/fixtures/project/v1-s02g1.toml"));
    EXPECT_THAT(commands_of(project, "*"),
                ElementsAre(block_command("0040 0040 00 00 0001 0000 0000 0000 0F 0F"),
                            block_command("0001 0002 C8 01 0000 0010 0000 0000 33 33"),
                            block_command("0002 0002 C8 01 0000 0010 0000 0000 F3 F3"),
                            block_command("0010 0010 FA 04 0000 0000 0000 0003 C3 03"),
                            block_command("0003 0003 00 00 0000 0000 0000 0000 3F 3F"),
                            block_command("0000 0003 06" + std::string(22, '0'))));
    EXPECT_EQ(commands_of(project).back(), "'N03");
    EXPECT_EQ(name_at(project, 0x10), "alarm");
}

}  // namespace
}  // namespace vkit::test
