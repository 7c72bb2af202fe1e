#include <pugixml.hpp>

#include "harness.hpp"
#include "media/files.hpp"
#include "media/image_file.hpp"
#include "scenario/junit.hpp"
#include "scenario/meanings.hpp"

namespace vkit::scenario {
namespace {

using ScenarioCheck = ScenarioTest;

const std::string booted = "blank\nexpect 11 FF 00 01 FE 00 02\n";

TEST_F(ScenarioCheck, EachKindFailsWhenItShould) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"send 01\nexpect 79", "a.vks:4: byte 1 is 61, not 79"},
        {"expect 61", "nothing came within 1s"},
        {"send 01\nexpect 61 ??", "only 1 of 2 bytes came"},
        {"send 27\nexpect 61 6E within 99ms", "only 1 of 2 bytes came within 99ms"},
        {"send 27\nexpect 61 6E after 102ms", "sooner than 102ms"},
        {"send 26 52 58\nskip to \"S0205\"", "did not come within 1s; 10 other bytes did"},
        {"send 01\nwait 1s\nsilence 0s", "there are unread bytes"},
        {"send 27\nexpect 61\nsilence 1s", "into 1s of silence"},
        {"send 20\nwarning bad-data", "unchecked bad-command: "},
        {"send 20\nwarning bad-command\nwarning bad-command", "a.vks:5: no bad-command warning"},
        {"send 20\nwait 1s\nwarning none", "there are warnings"},
        {"screen 1 is light", "screen 1 differs from all light in 2048 pixels"},
        {"screen 2 at 1 1 is\n#?.\nend", "row  1  ?#?+?"},
        {"pixel 1 63 31 light", "in 1 pixel\n"},
        {"backlight 2 red within 3s", "backlight 2 is white, not red within 3s"},
        {"backlight 2 1 1 0.5", "is white, not 1 1 0.5"},
        {"brightness 1 6", "the brightness of switch 1 is 7, not 6"},
        {"baud 9600", "runs at 115200 baud"},
        {"at 1ms", "later than 1ms"},
        {"wait 2h\nwait 1753163h", "end of virtual time"},
        {"send 01 01\nrepeat 5\nexpect 61\nend", "in pass 3 of the repeat at line 4"},
    };
    for (const auto& [steps, cause] : cases) {
        const Outcome outcome = run(booted + steps);
        EXPECT_EQ(outcome.status, Outcome::Status::failed) << steps;
        EXPECT_THAT(complaints(outcome), HasSubstr(cause));
    }
    EXPECT_THAT(complaints("kit c1603\nbuzzer on"), HasSubstr("the buzzer is off, not on"));
}

TEST_F(ScenarioCheck, WrongBytesComeWithMeaningsAndTheTrafficBefore) {
    const std::string report = complaints(booted + "send 27 4E \"09\"\nexpect 61 79");
    EXPECT_THAT(report, HasSubstr("a.vks:4: byte 2 is 6E, not 79\n"
                                  "  expected  61 79   acknowledged, done\n"
                                  "  actual    61 6E   acknowledged, refused\n"
                                  "               ^^\n"));
    EXPECT_THAT(report, HasSubstr("host>kit  27 4E"));
    EXPECT_THAT(report, HasSubstr("bad-data"));
}

TEST_F(ScenarioCheck, MeaningsFollowTheController) {
    EXPECT_EQ(
        meaning_of(Pattern{0x83, 0xFF, 0x00, 0x11, 0x61, 'A', any_byte, 0x79}, Controller{"s0205"}),
        "switch 1 timer expired, switch 1 shows 0011, acknowledged, \"A?\", done");
    EXPECT_EQ(meaning_of(Pattern{0x83, 0xC0, 0x01, 0x02}, Controller{"c1603"}),
              "switch 3 pressed, switch 16 released, 2 data bytes");
}

TEST_F(ScenarioCheck, AFailedScreenLeavesAPicture) {
    EXPECT_THAT(complaints(booted + "screen 1 is light"), HasSubstr("-a-3-s02g1.png"));
    const auto picture = std::filesystem::directory_iterator(folder.path() / "pictures")->path();
    EXPECT_GT(inspect_image(read_file(picture, mebibyte), "picture").width, 3 * 64);
}

TEST_F(ScenarioCheck, UpdateWritesOnlyWhatDiffers) {
    const std::string dark = booted + "screen 1 matches shots/a.png";
    const std::string light = "blank\nscreen 1 matches shots/a.png";
    update = true;
    EXPECT_EQ(run(dark).updated.size(), 1U);
    EXPECT_EQ(run(dark).updated.size(), 0U);
    update = false;
    EXPECT_EQ(complaints(dark), "");
    EXPECT_THAT(complaints(light), HasSubstr("differs from shots/a.png in 2048 pixels"));
    update = true;
    EXPECT_EQ(run(light).updated.size(), 1U);
    EXPECT_THAT(complaints(light + "\nwait 1s\nscreen 1 matches shots/a.png"),
                HasSubstr("a.vks:4"));
}

TEST_F(ScenarioCheck, UpdateKeepsTheTimingOfLaterRuns) {
    update = true;
    EXPECT_EQ(complaints("blank\nscreen 1 matches a.png within 5s\nat 25ms"), "");
    EXPECT_TRUE(load_image(folder.path() / "a.png", Resolution::lcd64x32)[0].bitmap.dark(0, 0));
}

TEST_F(ScenarioCheck, UpdateOverwritesNothingButImages) {
    update = true;
    EXPECT_EQ(run("screen 1 matches a.vks").status, Outcome::Status::error);
}

TEST_F(ScenarioCheck, NothingCheckedIsAFailure) {
    EXPECT_THAT(complaints(run_path(folder.path())), HasSubstr("no scenario"));
    EXPECT_EQ(run("send 01\nwait 1s").status, Outcome::Status::failed);
    EXPECT_THAT(complaints(""), HasSubstr("a.vks:1: there is no check"));
}

TEST_F(ScenarioCheck, FaultsDoWhatTheirSpecsSay) {
    EXPECT_EQ(complaints(run_path(test::source_path("tests/scenario/faults"))), "");
}

TEST_F(ScenarioCheck, JunitKeepsAnyTextAsText) {
    const std::vector<Outcome> outcomes{
        {.file = "a.vks", .kit = "s02g1"},
        {.status = Outcome::Status::failed, .file = "<b>&\x01\xE9é.vks", .message = "\"]]>"},
        {.status = Outcome::Status::skipped, .file = "c.vks"}};
    pugi::xml_document document;
    ASSERT_TRUE(document.load_string(junit_xml(outcomes).c_str()));
    const pugi::xml_node suite = document.child("testsuites").child("testsuite");
    EXPECT_EQ(suite.attribute("tests").as_int(), 3);
    EXPECT_EQ(suite.attribute("failures").as_int(), 1);
    EXPECT_EQ(suite.attribute("skipped").as_int(), 1);
    const pugi::xml_node failed = suite.first_child().next_sibling();
    EXPECT_STREQ(failed.attribute("name").value(), "<b>&\\x01\\xE9é.vks");
    EXPECT_STREQ(failed.child("failure").attribute("message").value(), "\"]]>");
}

}  // namespace
}  // namespace vkit::scenario
