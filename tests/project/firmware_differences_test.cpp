#include "project/validate.hpp"
#include "studio.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

std::string differences_of(const Project& project) {
    std::string text;
    for (const Remark& remark : firmware_differences(project)) {
        text += remark.str() + "\n";
    }
    return text;
}

std::string differences_in(const std::string& toml) {
    return differences_of(load_toml(toml));
}

TEST(FirmwareDifferences, APressThatLeavesAnAnimationAloneWouldRestartIt) {
    const std::string screens =
        "start = ['key', 'clock']\n"
        "screen.clock = { text = ['1', '2'], frame_ms = 500, on_press = { 2 = 'clock' } }\n";
    EXPECT_THAT(differences_in(screens + "screen.key.on_press = { 1 = 'key' }"),
                testing::StartsWith("p.toml:2: warning: on firmware 1.9, a press on switch 1 "
                                    "restarts the animation of 'clock' on switch 2,"));
    EXPECT_EQ(differences_in(screens + "screen.key.on_press = { 2 = 'clock' }"), "");
}

TEST(FirmwareDifferences, OnlyScreensThatCanBeSeenTogetherCount) {
    EXPECT_EQ(differences_in("start = ['idle', 'idle']\n"
                             "screen.idle.on_press = ['stop', 'run']\n"
                             "screen.stop.on_press = ['idle', 'idle']\n"
                             "screen.run = { text = ['1', '2'], on_press = ['idle', 'idle'] }"),
              "");
}

TEST(FirmwareDifferences, EachKindIsNamed) {
    const auto block = [](const char* address, const std::string& fields) {
        return "raw." + std::string(address) + ".block = '" + fields + "'\n";
    };
    const std::string still = "0000 00 00 0000 0000 0000 0000 C3 C3";
    const std::string second = block("0002", still);
    for (const auto& [toml, difference] : std::vector<std::pair<std::string, std::string>>{
             {second, "the lights stay off"},
             {block("0001", still), "switch 2 starts at address FFFF"},
             {block("0001", "0000 00 00 0009 0000 0000 0000 C3 C3") + second, "0009 has no block"},
             {block("0001", "0001 05 00 0000 0000 0000 0000 C3 C3") + second, "counts as 256"},
             {block("0001", "0000 05 64 0000 0000 0000 0000 C3 C3") + second, "past 07FF"},
             {block("0001", "0003 05 64 0000 0000 0000 0000 C3 C3") + second, "are lit white"},
             {block("0001", "0002 05 64 0000 0000 0000 0000 C3 33") + second, "does not blink"},
             {block("0001", "0002 05 01 0000 0000 0000 0000 C3 C3") + second, "will run slow"},
             {block("0001", "0000 00 00 0000 0000 0000 0000 00 00") + second, "give white"},
             {block("0001", still) + second + block("0000", "0002 09" + repeated("00", 11)),
              "the setup block is obeyed"},
             {"commands = ['26 51 2A']",
              "p.toml:2: warning: on firmware 1.9, the s0205 answered"}}) {
        EXPECT_THAT(differences_in("kit = 's0205'\n" + toml), HasSubstr(difference));
    }
}

TEST(FirmwareDifferences, TheExamplesHaveNone) {
    for (const auto& example :
         std::filesystem::directory_iterator(source_path("examples/projects"))) {
        EXPECT_EQ(differences_of(load_project(example.path())), "");
    }
}

}  // namespace
}  // namespace vkit::test
